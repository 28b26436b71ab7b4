//! Records outside a trie, and their way from and to patterns.

use super::layout::{Record, mask_words, record_words};
use crate::{Cube, Mask, Pattern, Positions};

/// A list of ranked strings of one width, packed.
#[derive(Clone, Debug)]
pub struct Records {
    width: usize,
    words: Vec<u64>,
}

impl Records {
    /// An empty list.
    pub fn new(width: usize) -> Self {
        Records { width, words: Vec::new() }
    }

    /// The list of one pattern.
    pub(super) fn of(rank: u64, pattern: &Pattern) -> Self {
        let mut records = Records::new(pattern.width());
        records.push_pattern(rank, pattern);
        records
    }

    /// Adds a pattern of the list's width.
    pub fn push_pattern(&mut self, rank: u64, pattern: &Pattern) {
        let cube = pattern.cube();
        self.words.reserve(self.stride());
        self.words.push(rank);
        for index in 0..mask_words(self.width) {
            let ones = cube.ones.word(index);
            self.words.extend([ones | cube.zeros.word(index), ones]);
        }
    }

    /// Adds the string of `record`, which has the list's width, under a new rank.
    pub fn push_record(&mut self, rank: u64, record: Record<'_>) {
        self.words.push(rank);
        self.words.extend_from_slice(&record.0[1..]);
    }

    /// The records, in the order in which they were added.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Record<'_>> {
        self.words.chunks_exact(self.stride()).map(Record)
    }

    pub(super) fn get(&self, index: usize) -> Record<'_> {
        Record(&self.words[index * self.stride()..][..self.stride()])
    }

    pub(super) fn width(&self) -> usize {
        self.width
    }

    pub(super) fn words(&self) -> &[u64] {
        &self.words
    }

    fn stride(&self) -> usize {
        record_words(mask_words(self.width))
    }
}

impl Record<'_> {
    /// The string, on a mask that can hold it.
    pub fn cube<M: Mask>(self) -> Cube<M> {
        let ones = self.pairs().iter().map(|&[_, ones]| ones);
        let zeros = self.pairs().iter().map(|[care, ones]| care & !ones);
        Cube { ones: M::from_words(ones), zeros: M::from_words(zeros) }
    }

    /// The string, which has `width` positions.
    pub fn pattern(self, width: usize) -> Pattern {
        Pattern::from_cube(width, self.cube::<Positions>())
    }
}
