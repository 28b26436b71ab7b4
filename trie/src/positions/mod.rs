//! A set of positions of any size.

mod far;
mod ops;

use std::cmp::Ordering;
use std::fmt;

pub use self::ops::PositionsIter;
use crate::{MAX_WIDTH, Mask};

/// The words after the first that hold the positions below [`MAX_WIDTH`], a bit for each.
const HIGH_WORDS: usize = MAX_WIDTH / 64 - 1;

/// A set of positions, counted from 0: the variables of a term, or a sharing group.
///
/// It holds any `usize`, and positions below 64 need no allocation. An operation that is given a
/// position which its operand lacks reports that position.
///
/// ```
/// use tritset::Positions;
///
/// let (a, b) = (Positions::from([0, 2, 70]), Positions::from([2, 3]));
/// assert_eq!((&a | &b).to_string(), "{0, 2, 3, 70}");
/// assert_eq!(&a - &b, "{0, 70}".parse()?);
///
/// for position in &a & &b {
///     assert_eq!(position, 2);
/// }
/// # Ok::<(), tritset::Error>(())
/// ```
#[derive(Default, Eq)]
pub struct Positions {
    low: u64,
    /// The words after `low`. The last is never zero, so equal sets are stored alike. What follows
    /// the first [`HIGH_WORDS`] of them is the business of [`far`].
    high: Vec<u64>,
}

impl Positions {
    /// The empty set.
    #[inline]
    pub const fn new() -> Self {
        Positions { low: 0, high: Vec::new() }
    }

    /// The positions `0..width`, for a width that strings can have.
    ///
    /// A greater width gives `0..=MAX_WIDTH`, which every operation on strings refuses.
    #[inline]
    pub fn below(width: usize) -> Self {
        let held = width.min(MAX_WIDTH);
        let mut all = Self::from_words((0..held).step_by(64).map(|start| u64::below(held - start)));
        if width > MAX_WIDTH {
            all.insert_far(MAX_WIDTH);
        }
        all
    }

    /// Adds a position.
    #[inline]
    pub fn insert(&mut self, position: usize) {
        if position < 64 {
            self.low |= 1 << position;
            return;
        }
        if position >= MAX_WIDTH {
            return self.insert_far(position);
        }
        if self.high.len() < position / 64 {
            self.high.resize(position / 64, 0);
        }
        self.high[position / 64 - 1] |= 1 << (position % 64);
    }

    /// Takes a position out.
    #[inline]
    pub fn remove(&mut self, position: usize) {
        if position < 64 {
            self.low &= !(1 << position);
        } else if position >= MAX_WIDTH {
            self.remove_far(position);
        } else if let Some(word) = self.high.get_mut(position / 64 - 1) {
            *word &= !(1 << (position % 64));
            self.trim();
        }
    }

    /// Whether `position` is in the set.
    #[inline]
    pub fn contains(&self, position: usize) -> bool {
        if position >= MAX_WIDTH {
            return self.far().binary_search(&(position as u64)).is_ok();
        }
        Mask::contains(self, position)
    }

    /// The number of positions.
    #[inline]
    pub fn len(&self) -> usize {
        if self.has_far() { self.iter().count() } else { Mask::len(self) }
    }

    /// Whether there is no position.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.low == 0 && self.high.is_empty()
    }

    /// The highest position.
    #[inline]
    pub fn last(&self) -> Option<usize> {
        if let Some(&last) = self.far().last() {
            return Some(last as usize);
        }
        let top = self.high.last().unwrap_or(&self.low);
        Some(self.high.len() * 64 + top.checked_ilog2()? as usize)
    }

    /// The positions, ascending.
    #[inline]
    pub fn iter(&self) -> PositionsIter<'_> {
        PositionsIter::new(self)
    }

    /// `self ∪ other`.
    #[inline]
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        self.zip_with(other, self.high.len().max(other.high.len()), |a, b| a | b)
    }

    /// `self ∩ other`.
    #[inline]
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.zip_with(other, self.high.len().min(other.high.len()), |a, b| a & b)
    }

    /// `self \ other`.
    #[inline]
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        self.zip_with(other, self.high.len(), |a, b| a & !b)
    }

    /// The positions that are in just one of the two.
    #[must_use]
    pub fn symmetric_difference(&self, other: &Self) -> Self {
        self.zip_with(other, self.high.len().max(other.high.len()), |a, b| a ^ b)
    }

    /// `self ∩ other = ∅`.
    #[inline]
    pub fn is_disjoint(&self, other: &Self) -> bool {
        !self.intersects(other)
    }

    /// `self ⊇ other`.
    #[inline]
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }

    /// `self ∩ other ≠ ∅`.
    #[inline]
    pub fn intersects(&self, other: &Self) -> bool {
        if self.has_far() {
            return self.intersects_far(other);
        }
        Mask::intersects(self, other)
    }

    /// `self ⊆ other`.
    #[inline]
    pub fn is_subset(&self, other: &Self) -> bool {
        if self.has_far() {
            return self.is_subset_far(other);
        }
        Mask::is_subset(self, other)
    }

    #[inline]
    fn zip_with(&self, other: &Self, high_words: usize, op: impl Fn(u64, u64) -> u64) -> Self {
        let mut result = Positions { low: op(self.low, other.low), high: Vec::new() };
        if high_words > 0 {
            if high_words > HIGH_WORDS {
                return self.zip_far(other, &op);
            }
            result.high = (1..=high_words).map(|i| op(self.word(i), other.word(i))).collect();
            result.trim();
        }
        result
    }

    #[inline]
    fn trim(&mut self) {
        while self.high.last() == Some(&0) {
            self.high.pop();
        }
    }
}

/// Algorithms are handed only positions that were checked against a width.
impl Mask for Positions {
    const NARROW: bool = false;

    #[inline]
    fn from_words(words: impl IntoIterator<Item = u64>) -> Self {
        let mut words = words.into_iter();
        let mut positions = Positions { low: words.next().unwrap_or(0), high: words.collect() };
        positions.trim();
        positions
    }
    #[inline]
    fn word(&self, index: usize) -> u64 {
        match index {
            0 => self.low,
            _ => self.high.get(index - 1).copied().unwrap_or(0),
        }
    }
    #[inline]
    fn word_count(&self) -> usize {
        1 + self.high.len()
    }
    #[inline]
    fn below(width: usize) -> Self {
        Positions::below(width)
    }
    #[inline]
    fn insert(&mut self, position: usize) {
        Positions::insert(self, position);
    }
    #[inline]
    fn remove(&mut self, position: usize) {
        Positions::remove(self, position);
    }
    #[inline]
    fn union(&self, other: &Self) -> Self {
        Positions::union(self, other)
    }
    #[inline]
    fn intersection(&self, other: &Self) -> Self {
        Positions::intersection(self, other)
    }
    #[inline]
    fn difference(&self, other: &Self) -> Self {
        Positions::difference(self, other)
    }
    #[inline]
    fn intersects(&self, other: &Self) -> bool {
        self.low & other.low != 0 || self.high.iter().zip(&other.high).any(|(a, b)| a & b != 0)
    }
    #[inline]
    fn is_subset(&self, other: &Self) -> bool {
        self.low & !other.low == 0
            && self.high.len() <= other.high.len()
            && self.high.iter().zip(&other.high).all(|(a, b)| a & !b == 0)
    }
    #[inline]
    fn is_empty(&self) -> bool {
        Positions::is_empty(self)
    }
    #[inline]
    fn iter(&self) -> impl Iterator<Item = usize> {
        Positions::iter(self)
    }
    #[inline]
    fn add(&mut self, other: &Self) {
        if other.has_far() {
            return *self = self.union(other);
        }
        self.low |= other.low;
        if self.high.len() < other.high.len() {
            self.high.resize(other.high.len(), 0);
        }
        self.high.iter_mut().zip(&other.high).for_each(|(a, b)| *a |= b);
    }
}

// Written out so that a set below 64 positions never reaches the allocator or `memcmp`.
impl Clone for Positions {
    #[inline]
    fn clone(&self) -> Self {
        let high = if self.high.is_empty() { Vec::new() } else { self.high.clone() };
        Positions { low: self.low, high }
    }
}

impl PartialEq for Positions {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.low == other.low && self.high.iter().eq(&other.high)
    }
}

impl std::hash::Hash for Positions {
    #[inline]
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        state.write_u64(self.low);
        self.high.iter().for_each(|&word| state.write_u64(word));
    }
}

/// A subset comes before its supersets. Below [`MAX_WIDTH`] it is the order of the sets as binary
/// numbers.
impl Ord for Positions {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (self.high.len().cmp(&other.high.len()))
            .then_with(|| self.high.iter().rev().cmp(other.high.iter().rev()))
            .then(self.low.cmp(&other.low))
    }
}

impl PartialOrd for Positions {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromIterator<usize> for Positions {
    #[inline]
    fn from_iter<I: IntoIterator<Item = usize>>(positions: I) -> Self {
        Self::of(positions)
    }
}

impl Extend<usize> for Positions {
    #[inline]
    fn extend<I: IntoIterator<Item = usize>>(&mut self, positions: I) {
        positions.into_iter().for_each(|position| self.insert(position));
    }
}

impl<const N: usize> From<[usize; N]> for Positions {
    #[inline]
    fn from(positions: [usize; N]) -> Self {
        Self::of(positions)
    }
}

impl fmt::Debug for Positions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
