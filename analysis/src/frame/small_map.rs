//! A map that is a short list for as long as that is the faster.

use std::collections::HashMap;
use std::hash::Hash;

use ahash::RandomState;
use smallvec::SmallVec;

/// Up to this many entries are searched one by one.
const SHORT: usize = 16;

/// A goal has a few arguments as a rule, but it may have thousands.
pub(super) struct SmallMap<K, V> {
    first: SmallVec<[(K, V); SHORT]>,
    /// The entries beyond the first [`SHORT`].
    rest: Option<HashMap<K, V, RandomState>>,
}

impl<K: Copy + Eq + Hash, V: Copy> SmallMap<K, V> {
    #[inline]
    pub fn new() -> Self {
        SmallMap { first: SmallVec::new(), rest: None }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.first.is_empty()
    }

    #[inline]
    pub fn get(&self, key: K) -> Option<V> {
        match self.first.iter().find(|entry| entry.0 == key) {
            Some(entry) => Some(entry.1),
            None => self.rest.as_ref()?.get(&key).copied(),
        }
    }

    /// The value that `key` has already. If it has none, it gets `value`.
    #[inline]
    pub fn earlier_or_insert(&mut self, key: K, value: V) -> Option<V> {
        let earlier = self.get(key);
        if earlier.is_none() {
            match self.first.len() < SHORT {
                true => self.first.push((key, value)),
                false => self.insert_beyond_first(key, value),
            }
        }
        earlier
    }

    #[cold]
    fn insert_beyond_first(&mut self, key: K, value: V) {
        let empty = || HashMap::with_hasher(RandomState::with_seeds(1, 2, 3, 4));
        self.rest.get_or_insert_with(empty).insert(key, value);
    }
}
