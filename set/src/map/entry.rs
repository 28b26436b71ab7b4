//! One entry of a map.

use std::fmt;

use tritset_trie::Pattern;
use tritset_trie::map::{Rank, Record};

/// A string of a [`Map`](super::Map) with its priority and its value. It prints as `STRING VALUE`.
pub struct Entry<'a, V> {
    width: usize,
    record: Record<'a>,
    value: &'a V,
}

impl<'a, V> Entry<'a, V> {
    #[inline]
    pub(super) fn new(width: usize, record: Record<'a>, value: &'a V) -> Self {
        Entry { width, record, value }
    }

    /// The string.
    pub fn pattern(&self) -> Pattern {
        self.record.pattern(self.width)
    }

    /// The priority. In a map that was built or read from a list, that is its place there, from 0.
    pub fn priority(&self) -> i32 {
        Rank::of(self.record).priority()
    }

    /// The value.
    #[inline]
    pub fn value(&self) -> &'a V {
        self.value
    }
}

impl<V> Clone for Entry<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Entry<'_, V> {}

impl<V: fmt::Display> fmt::Display for Entry<'_, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.pattern(), self.value)
    }
}

impl<V: fmt::Debug> fmt::Debug for Entry<'_, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entry")
            .field("priority", &self.priority())
            .field("pattern", &self.pattern())
            .field("value", self.value)
            .finish()
    }
}
