//! Laying out a list of records as nodes and buckets, from the top down.

use super::layout::{Hash, Head, Link, MAX_DEPTH, NO_RANK, Record, Slot, table_words};
use super::plan::{Planner, lead};

/// Up to this many records are scanned rather than given a node.
pub(super) const SMALL_BUCKET: usize = 32;
/// The search of a node that is there anyway ends with a scan of at most this many records.
const SMALL_REST: usize = 8;
/// A node has at most this many tables. What they leave goes to a node below the last.
const MAX_TABLES: usize = 255;
/// Slots for each distinct hash. More slots merge fewer buckets, and take more of the cache.
const SLOTS_PER_HASH: usize = 3;

/// Appends the nodes and buckets of `records`, which ascend by rank, to `words`.
pub(super) fn build(words: &mut Vec<u64>, records: &[Record<'_>], depth: u32) -> Link {
    Builder { words, planner: Planner::default() }.subtree(records, depth)
}

struct Builder<'w, 'a> {
    words: &'w mut Vec<u64>,
    planner: Planner<'a>,
}

/// A table before it is laid out.
struct Part<'a> {
    mask: Vec<u64>,
    records: Vec<Record<'a>>,
    /// Whether its records stay in one bucket, however many they are.
    is_scanned: bool,
}

impl Part<'_> {
    fn bound(&self) -> u64 {
        self.records.first().map_or(NO_RANK, |record| record.rank())
    }
}

impl<'a> Builder<'_, 'a> {
    fn subtree(&mut self, records: &[Record<'a>], depth: u32) -> Link {
        if records.len() <= SMALL_BUCKET || depth >= MAX_DEPTH {
            return self.bucket(records);
        }
        match self.divide(records, depth) {
            Some(parts) => self.node(&parts, records.len(), depth),
            None => self.bucket(records),
        }
    }

    fn bucket(&mut self, records: &[Record<'_>]) -> Link {
        let link = Link::to_bucket(self.words.len());
        self.words.push(Head { count: records.len(), spare: 0 }.word());
        records.iter().for_each(|record| self.words.extend_from_slice(record.0));
        link
    }

    /// The tables of a node, by ascending bound, if any pays. One has the empty mask, and takes the
    /// strings that fit no other, then and later.
    fn divide(&mut self, records: &[Record<'a>], depth: u32) -> Option<Vec<Part<'a>>> {
        let (mut parts, mut rest, mut cost) = (Vec::new(), records.to_vec(), 0.0);
        while rest.len() > SMALL_REST
            && parts.len() + 1 < MAX_TABLES
            && let Some((mask, its_cost)) = self.planner.choose(&rest)
        {
            let mut taken = Vec::with_capacity(rest.len());
            taken.extend(rest.extract_if(.., |record| record.specifies(&mask)));
            parts.push(Part { mask, records: taken, is_scanned: false });
            cost += its_cost;
        }
        let mask = vec![0; parts.first()?.mask.len()];
        cost += rest.len() as f32;
        parts.push(Part { mask: mask.clone(), records: rest, is_scanned: false });
        // Only at the root is a key as good as random.
        if depth == 0
            && let Some(length) = lead(records, cost).filter(|&length| length > SMALL_BUCKET)
        {
            let last = records[length - 1].rank();
            parts.iter_mut().for_each(|part| part.records.retain(|record| record.rank() > last));
            parts.retain(|part| !part.records.is_empty() || part.mask == mask);
            parts.push(Part { mask, records: records[..length].to_vec(), is_scanned: true });
        }
        parts.sort_by_key(Part::bound);
        Some(parts)
    }

    fn node(&mut self, parts: &[Part<'a>], strings: usize, depth: u32) -> Link {
        let at = self.words.len();
        self.words.push(Head { count: parts.len(), spare: strings }.word());
        for part in parts {
            self.words.extend([part.bound(), 0, 0]);
            self.words.extend(&part.mask);
        }
        for (index, part) in parts.iter().enumerate() {
            let slots_at = self.words.len();
            let slots = self.table(part, depth);
            let table_at = at + 1 + index * table_words(part.mask.len());
            self.words[table_at + 1..][..2].copy_from_slice(&[slots_at as u64, slots as u64]);
        }
        Link::to_node(at)
    }

    /// Appends the slots of a table and all that is below them. Gives the number of slots.
    fn table(&mut self, part: &Part<'a>, depth: u32) -> usize {
        let hashes: Vec<Hash> =
            part.records.iter().map(|record| record.hash(depth, &part.mask)).collect();
        let slots = (SLOTS_PER_HASH * distinct(&hashes)).saturating_sub(1).max(1);
        let at = self.words.len();
        self.words.resize(at + slots, 0);

        // A counting sort by slot, which keeps the order of rank.
        let mut next = vec![0u32; slots];
        for hash in &hashes {
            next[hash.slot(slots)] += 1;
            self.words[at + hash.slot(slots)] |= hash.filter();
        }
        let mut total = 0;
        for next in &mut next {
            total += std::mem::replace(next, total);
        }
        let mut sorted = part.records.clone();
        for (hash, &record) in hashes.iter().zip(&part.records) {
            let next = &mut next[hash.slot(slots)];
            sorted[*next as usize] = record;
            *next += 1;
        }

        let mut start = 0;
        for (slot, end) in next.into_iter().map(|end| end as usize).enumerate() {
            if start < end {
                let link = match part.is_scanned {
                    true => self.bucket(&sorted[start..end]),
                    false => self.subtree(&sorted[start..end], depth + 1),
                };
                self.words[at + slot] = Slot::new(link, self.words[at + slot]).0;
            }
            start = end;
        }
        slots
    }
}

/// Nearly the number of distinct hashes: one in sixteen at worst is taken for another.
fn distinct(hashes: &[Hash]) -> usize {
    let mut seen = vec![0u8; hashes.len()];
    for hash in hashes {
        let bit = hash.slot(8 * hashes.len());
        seen[bit / 8] |= 1 << (bit % 8);
    }
    seen.iter().map(|byte| byte.count_ones() as usize).sum()
}
