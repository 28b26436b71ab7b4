//! A set of positions of any size.

use std::cmp::Ordering;
use std::fmt;

use crate::mask::ones;
use crate::{MAX_WIDTH, Mask};

/// A set of positions, counted from 0: the variables of a term, or a sharing group.
///
/// Positions below 64 need no allocation. A position above [`MAX_WIDTH`] is kept as `MAX_WIDTH`,
/// which no set has, so the operation that it is given to reports it.
#[derive(Default, Eq)]
pub struct Positions {
    low: u64,
    /// The words after `low`. The last is never zero, so equal sets are stored alike.
    high: Vec<u64>,
}

impl Positions {
    /// The empty set.
    #[inline]
    pub const fn new() -> Self {
        Positions { low: 0, high: Vec::new() }
    }

    /// The positions `0..width`.
    #[inline]
    pub fn below(width: usize) -> Self {
        let width = width.min(MAX_WIDTH + 1);
        Self::from_words((0..width).step_by(64).map(|start| u64::below(width - start)))
    }

    /// Adds a position.
    #[inline]
    pub fn insert(&mut self, position: usize) {
        if position < 64 {
            self.low |= 1 << position;
            return;
        }
        let position = position.min(MAX_WIDTH);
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
        } else if let Some(word) = self.high.get_mut(position / 64 - 1) {
            *word &= !(1 << (position % 64));
            self.trim();
        }
    }

    /// Whether `position` is in the set.
    #[inline]
    pub fn contains(&self, position: usize) -> bool {
        Mask::contains(self, position)
    }

    /// The number of positions.
    #[inline]
    pub fn len(&self) -> usize {
        Mask::len(self)
    }

    /// Whether there is no position.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.low == 0 && self.high.is_empty()
    }

    /// The highest position.
    #[inline]
    pub fn last(&self) -> Option<usize> {
        let top = self.high.last().unwrap_or(&self.low);
        Some(self.high.len() * 64 + top.checked_ilog2()? as usize)
    }

    /// The positions, ascending.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = usize> + Clone {
        let (mut index, mut rest) = (0, ones(self.low));
        std::iter::from_fn(move || {
            loop {
                if let Some(bit) = rest.next() {
                    return Some(index * 64 + bit);
                }
                rest = ones(*self.high.get(index)?);
                index += 1;
            }
        })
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

    /// `self ∩ other ≠ ∅`.
    #[inline]
    pub fn intersects(&self, other: &Self) -> bool {
        self.low & other.low != 0 || self.high.iter().zip(&other.high).any(|(a, b)| a & b != 0)
    }

    /// `self ⊆ other`.
    #[inline]
    pub fn is_subset(&self, other: &Self) -> bool {
        self.low & !other.low == 0
            && self.high.len() <= other.high.len()
            && self.high.iter().zip(&other.high).all(|(a, b)| a & !b == 0)
    }

    #[inline]
    fn zip_with(&self, other: &Self, high_words: usize, op: impl Fn(u64, u64) -> u64) -> Self {
        let mut result = Positions { low: op(self.low, other.low), high: Vec::new() };
        if high_words > 0 {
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
        Positions::intersects(self, other)
    }
    #[inline]
    fn is_subset(&self, other: &Self) -> bool {
        Positions::is_subset(self, other)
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

/// The order of the sets as binary numbers: a subset comes before its supersets.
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
