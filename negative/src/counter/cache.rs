//! The counts of the components that the search has finished.
//!
//! A component is known by its positions and its unsatisfied long clauses, compared in full, so a
//! count is never a guess. Entries can be taken back in the reverse order of their coming.

use std::ops::Range;

use num_bigint::BigUint;

const NONE: u32 = u32::MAX;
const FIRST_BUCKETS: usize = 256;

/// What the search knows of a component.
#[derive(Debug)]
pub(super) struct Known {
    pub(super) count: BigUint,
    /// Its choice in the trace, if one is kept.
    pub(super) choice: u32,
}

#[derive(Debug)]
struct Entry {
    hash: u32,
    /// The entry that came before this one in its bucket.
    older: u32,
    key: Range<usize>,
    known: Known,
}

#[derive(Debug)]
pub(super) struct Cache {
    entries: Vec<Entry>,
    /// The newest entry of each bucket.
    buckets: Vec<u32>,
    keys: Vec<u8>,
    /// The key that is looked for.
    wanted: Vec<u8>,
    count_bytes: usize,
}

impl Cache {
    pub(super) fn new() -> Cache {
        let buckets = vec![NONE; FIRST_BUCKETS];
        Cache { entries: Vec::new(), buckets, keys: Vec::new(), wanted: Vec::new(), count_bytes: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.keys.len() + self.entries.len() * size_of::<Entry>() + self.count_bytes
    }

    /// What is known of the component with these ascending numbers.
    pub(super) fn get(&mut self, numbers: &[u32]) -> Option<&Known> {
        let hash = self.encode(numbers);
        let mut index = self.buckets[self.bucket(hash)];
        while let Some(entry) = self.entries.get(index as usize) {
            if entry.hash == hash && self.keys[entry.key.clone()] == self.wanted {
                return Some(&entry.known);
            }
            index = entry.older;
        }
        None
    }

    pub(super) fn insert(&mut self, numbers: &[u32], known: Known) {
        let hash = self.encode(numbers);
        let key = self.keys.len()..self.keys.len() + self.wanted.len();
        self.keys.extend_from_slice(&self.wanted);
        self.count_bytes += known.count.bits() as usize / 8;
        self.entries.push(Entry { hash, older: NONE, key, known });
        let mut unlinked = self.entries.len() - 1;
        if self.entries.len() > self.buckets.len() {
            (self.buckets, unlinked) = (vec![NONE; 4 * self.buckets.len()], 0);
        }
        for index in unlinked..self.entries.len() {
            let bucket = self.bucket(self.entries[index].hash);
            self.entries[index].older = std::mem::replace(&mut self.buckets[bucket], index as u32);
        }
    }

    /// Forgets all but the first `length` entries.
    pub(super) fn truncate(&mut self, length: usize) {
        while self.entries.len() > length
            && let Some(entry) = self.entries.pop()
        {
            let bucket = self.bucket(entry.hash);
            self.buckets[bucket] = entry.older;
            self.keys.truncate(entry.key.start);
            self.count_bytes -= entry.known.count.bits() as usize / 8;
        }
    }

    fn bucket(&self, hash: u32) -> usize {
        hash as usize & (self.buckets.len() - 1)
    }

    /// Makes `wanted` the gaps between the numbers, seven bits to a byte, and gives its hash.
    fn encode(&mut self, numbers: &[u32]) -> u32 {
        self.wanted.clear();
        let mut last = 0;
        for &number in numbers {
            let mut gap = number - std::mem::replace(&mut last, number);
            while gap >= 0x80 {
                self.wanted.push(gap as u8 | 0x80);
                gap >>= 7;
            }
            self.wanted.push(gap as u8);
        }
        tritset_ternary::hasher().hash_one(&self.wanted) as u32
    }
}
