//! A Bloom filter over the rows.
//!
//! Most strings that are inserted are new, and many that are looked up are absent. One word of the
//! filter says so, where the tree would take a walk and the windows of a whole bucket.

use super::rows::{Rows, Word};

/// A filter is made with a word for this many rows, and made again at twice as many.
const ROWS_PER_WORD: usize = 5;

#[derive(Clone)]
pub(super) struct Filter {
    words: Vec<u64>,
    /// The rows that were added, with those that have since been removed.
    added: usize,
    /// Whether one of those has a star.
    has_stars: bool,
}

impl Filter {
    pub fn new(rows: &Rows) -> Self {
        let words = vec![0; rows.len() / ROWS_PER_WORD + 1];
        let mut filter = Filter { words, added: 0, has_stars: false };
        rows.ids().for_each(|id| filter.mark(rows, id));
        filter
    }

    pub fn heap_bytes(&self) -> usize {
        self.words.capacity() * size_of::<u64>()
    }

    /// False only if no row has a star.
    #[inline]
    pub fn may_have_stars(&self) -> bool {
        self.has_stars
    }

    /// False only if `row` is not among the rows.
    #[inline]
    pub fn may_have(&self, row: &[Word]) -> bool {
        let (index, bits) = self.place(row);
        self.words[index] & bits == bits
    }

    /// Takes in the new row `id`.
    pub fn insert(&mut self, rows: &Rows, id: u32) {
        if self.added < 2 * ROWS_PER_WORD * self.words.len() {
            self.mark(rows, id);
        } else {
            *self = Filter::new(rows);
        }
    }

    #[inline]
    fn mark(&mut self, rows: &Rows, id: u32) {
        let row = rows.get(id);
        let (index, bits) = self.place(row);
        self.words[index] |= bits;
        self.added += 1;
        self.has_stars = self.has_stars || rows.has_star(row);
    }

    /// The word of `row`, and its four bits in that word.
    #[inline]
    fn place(&self, row: &[Word]) -> (usize, u64) {
        let hash = row.iter().fold(1, |hash, word| super::distinct::hash(word, hash));
        let index = (u128::from(hash) * self.words.len() as u128) >> 64;
        (index as usize, (1..5).fold(0, |bits, part| bits | 1 << (hash >> (6 * part) & 63)))
    }
}
