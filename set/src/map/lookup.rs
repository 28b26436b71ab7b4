//! Finding the entries that match a key.

use rayon::prelude::*;
use tritset_trie::map::Wanted;
use tritset_trie::{Pattern, Result, check_same_width};

use super::{Entries, Entry, Map};

/// A thread takes at least this many keys of a batch: some 100 µs of work, which pays for waking it.
const KEYS_PER_TASK: usize = 2048;

impl<V> Map<V> {
    /// The value of the first entry that matches `key`.
    ///
    /// A key may have stars. An entry then matches if it has a binary string in common with the
    /// key, and the search is slower, at worst as slow as a scan.
    #[inline]
    pub fn lookup(&self, key: &Pattern) -> Result<Option<&V>> {
        Ok(self.first_match(key)?.map(|entry| entry.value()))
    }

    /// As [`lookup`](Self::lookup), for a binary key whose position `p` is bit `p % 64` of word
    /// `p / 64`. Bits past the width are ignored. This spares making a [`Pattern`].
    ///
    /// ```
    /// let map = tritset::Map::from_strs(4, [("11**", "deny"), ("1***", "allow")])?;
    /// // The key 1000, whose position 0 is the lowest bit.
    /// assert_eq!(map.lookup_words(&[0b0001])?, Some(&"allow"));
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::WidthMismatch`](tritset_trie::Error::WidthMismatch) unless there are just as many
    /// words as the width needs.
    #[inline]
    pub fn lookup_words(&self, key: &[u64]) -> Result<Option<&V>> {
        if key.len() != self.width().div_ceil(64) {
            check_same_width(self.width(), 64 * key.len())?;
        }
        Ok(self.trie.first_for_key(key).map(|record| self.value(record)))
    }

    /// [`lookup`](Self::lookup) for each key, in their order, worked out on all cores.
    ///
    /// ```
    /// let map = tritset::Map::from_strs(2, [("1*", 7)])?;
    /// assert_eq!(map.lookup_batch(&["10".parse()?, "00".parse()?])?, [Some(&7), None]);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn lookup_batch(&self, keys: &[Pattern]) -> Result<Vec<Option<&V>>>
    where
        V: Sync,
    {
        keys.iter().try_for_each(|key| check_same_width(self.width(), key.width()))?;
        let lookup = |key| self.trie.first(key).map(|record| self.value(record));
        if keys.len() < 2 * KEYS_PER_TASK {
            return Ok(keys.iter().map(lookup).collect());
        }
        Ok(keys.par_iter().with_min_len(KEYS_PER_TASK).map(lookup).collect())
    }

    /// The first entry that matches `key`: the one whose value [`lookup`](Self::lookup) gives.
    ///
    /// ```
    /// let map = tritset::Map::from_strs(4, [("11**", "deny"), ("1***", "allow")])?;
    /// let entry = map.first_match(&"1010".parse()?)?.unwrap();
    /// assert_eq!((entry.priority(), entry.to_string()), (1, "1*** allow".to_owned()));
    /// # Ok::<(), tritset::Error>(())
    /// ```
    #[inline]
    pub fn first_match(&self, key: &Pattern) -> Result<Option<Entry<'_, V>>> {
        check_same_width(self.width(), key.width())?;
        Ok(self.trie.first(key).map(|record| self.entry(record)))
    }

    /// All entries that match `key`, in their order.
    ///
    /// ```
    /// let map = tritset::Map::from_strs(4, [("11**", 1), ("0***", 2), ("***1", 3)])?;
    /// let values: Vec<_> = map.all_matches(&"1101".parse()?)?.map(|entry| *entry.value()).collect();
    /// assert_eq!(values, [1, 3]);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn all_matches(&self, key: &Pattern) -> Result<Entries<'_, V>> {
        check_same_width(self.width(), key.width())?;
        Ok(self.entries(self.trie.matches(key, Wanted::All)))
    }
}
