//! A table in which a new entry takes the place of an old one, like the computed table of a decision
//! diagram package.
//!
//! What recurs in an analysis mostly recurs soon, and for a small program a table that kept
//! everything would cost more in fresh memory than it saved.

const LEAST_PLACES: usize = 128;
const MOST_PLACES: usize = 1 << 15;

pub(super) trait Words: PartialEq {
    fn words(&self) -> &[u64];
}

impl Words for u64 {
    fn words(&self) -> &[u64] {
        std::slice::from_ref(self)
    }
}

pub(super) struct Cache<K, V> {
    /// None, or a power of two.
    places: Vec<Option<(K, V)>>,
    inserted: usize,
}

impl<K: Words, V> Cache<K, V> {
    pub fn new() -> Self {
        Cache { places: Vec::new(), inserted: 0 }
    }

    #[inline]
    fn place(&self, key: &K) -> usize {
        let mix = |hash: u64, word: &u64| {
            (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        (key.words().iter().fold(0, mix) >> 48) as usize & self.places.len().wrapping_sub(1)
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
        self.places.resize_with((4 * old.len()).max(LEAST_PLACES), || None);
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
        for key in 0..200_000 {
            cache.insert(key, key + 1);
            assert_eq!(cache.get(&key), Some(&(key + 1)));
            assert!(cache.get(&(key / 2)).is_none_or(|&value| value == key / 2 + 1));
        }
        assert_eq!(cache.places.len(), MOST_PLACES);
    }
}
