//! A table in which a new entry takes the place of an old one, like the computed table of a decision
//! diagram package.
//!
//! What recurs in an analysis mostly recurs soon, and for a small program a table that kept
//! everything would cost more in fresh memory than it saved.

use std::hash::{Hash, Hasher};

const LEAST_PLACES: usize = 128;
const MOST_PLACES: usize = 1 << 15;
/// The table grows by this factor once it has seen twice as many entries as it has places.
const GROWTH: usize = 4;

/// Fibonacci hashing, word by word. It is the same on every machine, so that the entries that are
/// displaced are too, and with them the steps that an analysis takes.
#[derive(Default)]
struct WordHasher(u64);

impl Hasher for WordHasher {
    #[inline]
    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            self.write_u64(u64::from_le_bytes(word));
        }
    }

    /// The high bits, which the multiplication has mixed best.
    #[inline]
    fn finish(&self) -> u64 {
        self.0 >> 48
    }
}

pub(super) struct Cache<K, V> {
    /// None, or a power of two.
    places: Vec<Option<(K, V)>>,
    inserted: usize,
}

impl<K: Hash + Eq, V> Cache<K, V> {
    pub fn new() -> Self {
        Cache { places: Vec::new(), inserted: 0 }
    }

    #[inline]
    fn place(&self, key: &K) -> usize {
        let mut hasher = WordHasher::default();
        key.hash(&mut hasher);
        hasher.finish() as usize & self.places.len().wrapping_sub(1)
    }

    #[inline]
    pub fn get(&self, key: &K) -> Option<&V> {
        let (found, value) = self.places.get(self.place(key))?.as_ref()?;
        (found == key).then_some(value)
    }

    pub fn insert(&mut self, key: K, value: V) {
        if self.inserted >= 2 * self.places.len() && self.places.len() < MOST_PLACES {
            self.grow();
        }
        self.inserted += 1;
        self.put(key, value);
    }

    fn put(&mut self, key: K, value: V) {
        let place = self.place(&key);
        self.places[place] = Some((key, value));
    }

    #[cold]
    fn grow(&mut self) {
        let old = std::mem::take(&mut self.places);
        self.places.resize_with((GROWTH * old.len()).max(LEAST_PLACES), || None);
        old.into_iter().flatten().for_each(|(key, value)| self.put(key, value));
    }

    pub fn clear(&mut self) {
        self.places.fill_with(|| None);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_is_right_or_absent_and_the_newest_is_present() {
        let mut cache = Cache::new();
        for key in 0..200_000u64 {
            cache.insert(key, key + 1);
            assert_eq!(cache.get(&key), Some(&(key + 1)));
            assert!(cache.get(&(key / 2)).is_none_or(|&value| value == key / 2 + 1));
        }
        assert_eq!(cache.places.len(), MOST_PLACES);
    }
}
