//! A query as a test on the entries of a string.
//!
//! At each position a query rejects some of the three symbols. Where it rejects the background, a
//! string must have an entry: that position is *required*. So a string passes if none of its
//! entries is rejected, and as many of them stand at required positions as there are such.

use smallvec::SmallVec;

use crate::mask::ones;
use crate::sparse::TRITS;
use crate::trie::probe::{Query, Relation};
use crate::trie::rows::Word;
use crate::{Cube, Entry, Mask, Trit};

/// For 64 positions, a mask for each symbol. The fourth is unused, and spares a check of bounds.
pub(super) type BySymbol = [u64; 4];

/// A query, prepared for testing many strings on one background.
pub struct Demand {
    rejected: SmallVec<[BySymbol; 16]>,
    background: Trit,
    required: usize,
}

impl Demand {
    /// The test for strings of `width` positions that stand in `relation` to `cube`.
    pub fn new<M: Mask>(
        relation: Relation,
        cube: &Cube<M>,
        width: usize,
        background: Trit,
    ) -> Self {
        let query = Query { relation, cube };
        let rejected: SmallVec<_> = (0..width.div_ceil(64))
            .map(|index| {
                let (probe, all) = (query.probe(index), u64::below(width - 64 * index));
                let misses = |word| probe.misses(word) & all;
                [misses(Word::of_zeros(all)), misses(Word::of_ones(all)), misses(Word::stars()), 0]
            })
            .collect();
        let required = rejected.iter().map(|word: &BySymbol| word[background as usize]);
        let required = required.filter(|&word| word != 0).map(|word| word.len()).sum();
        Demand { rejected, background, required }
    }

    /// The rejected entries, 64 positions at a time.
    #[inline(always)]
    pub(super) fn rejected(&self) -> &[BySymbol] {
        &self.rejected
    }

    /// How many positions are required.
    #[inline(always)]
    pub(super) fn required_count(&self) -> usize {
        self.required
    }

    /// The required positions.
    pub(super) fn required(&self) -> impl Iterator<Item = usize> {
        let words = self.rejected.iter().map(|word| word[self.background as usize]).enumerate();
        words.flat_map(|(index, word)| ones(word).map(move |bit| 64 * index + bit))
    }

    /// The entries that a string may have at a required position: two at most.
    pub(super) fn choices(&self, position: usize) -> impl Iterator<Item = Entry> {
        let entries = TRITS.into_iter().map(move |trit| Entry::new(position, trit));
        entries.filter(|&entry| !self.rejects(entry))
    }

    #[inline(always)]
    pub(super) fn rejects(&self, entry: Entry) -> bool {
        self.rejected[entry.position() / 64][entry.symbol()] >> (entry.position() % 64) & 1 == 1
    }

    /// Whether the string with these entries is one of those sought.
    #[inline(always)]
    pub fn accepts(&self, row: &[Entry]) -> bool {
        let (mut refused, mut met) = (0, 0);
        for entry in row {
            let (word, bit) = (&self.rejected[entry.position() / 64], entry.position() % 64);
            refused |= word[entry.symbol()] >> bit;
            met += (word[self.background as usize] >> bit & 1) as usize;
        }
        refused & 1 == 0 && met == self.required
    }
}
