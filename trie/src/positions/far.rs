//! Positions from [`MAX_WIDTH`](crate::MAX_WIDTH) on, which no string has.
//!
//! They come from a caller's mistake, and must be kept exactly so that the error can name them. A
//! bit for each would let one large number take all memory. So they follow the full run of words
//! as an ascending list, and the sets that algorithms work on pay nothing for them.

use super::{HIGH_WORDS, Positions};

impl Positions {
    #[inline]
    pub(super) fn has_far(&self) -> bool {
        self.high.len() > HIGH_WORDS
    }

    #[inline]
    pub(super) fn far(&self) -> &[u64] {
        self.high.get(HIGH_WORDS..).unwrap_or_default()
    }

    #[cold]
    pub(super) fn insert_far(&mut self, position: usize) {
        if let Err(index) = self.far().binary_search(&(position as u64)) {
            self.high.resize(self.high.len().max(HIGH_WORDS), 0);
            self.high.insert(HIGH_WORDS + index, position as u64);
        }
    }

    #[cold]
    pub(super) fn remove_far(&mut self, position: usize) {
        if let Ok(index) = self.far().binary_search(&(position as u64)) {
            self.high.remove(HIGH_WORDS + index);
            self.trim();
        }
    }

    #[cold]
    pub(super) fn intersects_far(&self, other: &Self) -> bool {
        self.iter().any(|position| other.contains(position))
    }

    #[cold]
    pub(super) fn is_subset_far(&self, other: &Self) -> bool {
        self.iter().all(|position| other.contains(position))
    }

    /// The positions of either set for which `op`, on their two bits, gives 1.
    #[cold]
    pub(super) fn zip_far(&self, other: &Self, op: &dyn Fn(u64, u64) -> u64) -> Self {
        let is_kept = |&position: &usize| {
            op(self.contains(position).into(), other.contains(position).into()) & 1 == 1
        };
        self.iter().chain(other).filter(is_kept).collect()
    }
}
