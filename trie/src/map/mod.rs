//! The trie behind maps: ternary strings with ranks, searched for the match of lowest rank.
//!
//! It is a Patricia trie in that a node tests only positions where its strings differ, and a
//! string is compared whole only in a bucket at the end. It differs from the trie of sets in three
//! ways, because the strings of a rule table have long runs of stars, anywhere:
//!
//! - A node tests many positions at once, from any part of the string. A *table* is a mask of
//!   positions with a hash table over what the strings have there.
//! - A string with a star at one of those positions is not copied into every child. It goes to
//!   another table of the same node, with another mask. So each string is stored once.
//! - Each table knows its lowest rank, and a search ends at the first that cannot beat its match.
//!
//! One such node is the classifier TupleMerge (Daly and others, 2019). Here masks come from the
//! strings alone, with no notion of a field, and a crowded bucket becomes a node in its turn.
//!
//! `plan` chooses masks and `build` lays the trie out, in the words that `layout` describes.
//! `first` is the quick search for a binary key; [`search`] answers all else, in memory or in a
//! file. `edit` changes a trie in place, and [`verify`] checks one that came from outside.

mod build;
mod edit;
mod first;
mod layout;
mod plan;
mod rank;
mod records;
mod search;
mod verify;

use smallvec::SmallVec;

use self::layout::{Link, NO_RANK, mask_words, record_words};
use crate::{Budget, Mask, Pattern, Result};

pub use self::layout::Record;
pub use self::rank::Rank;
pub use self::records::Records;
pub use self::search::{Damage, Wanted, Words, search};
pub use self::verify::verify;

/// What a search is charged beside the words that it reads: for setting out, and for sorting a match.
const STEPS_PER_SEARCH: usize = 64;
const STEPS_PER_MATCH: usize = 16;

/// Strings of one width, each with a rank of its own below `u64::MAX`.
///
/// Callers see to it that strings fit the width, and that no rank is given twice.
#[derive(Clone)]
pub struct RankedTrie {
    width: usize,
    words: Vec<u64>,
    root: Link,
}

impl RankedTrie {
    /// The trie of `records`.
    pub fn new(records: &Records) -> Self {
        let mut list: Vec<_> = records.iter().collect();
        list.sort_unstable_by_key(|record| record.rank());
        let mut words = Vec::with_capacity(2 * records.words().len());
        let root = build::build(&mut words, &list, 0);
        words.shrink_to_fit();
        RankedTrie { width: records.width(), words, root }
    }

    /// The width of the strings.
    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    /// The bytes that the trie takes on the heap.
    pub fn heap_bytes(&self) -> usize {
        self.words.capacity() * size_of::<u64>()
    }

    /// The words and the link to the root. [`verify`] accepts those of a trie that was never edited.
    pub fn image(&self) -> (&[u64], u64) {
        (&self.words, self.root.0)
    }

    /// The first record that matches a binary key, of which position `p` is bit `p % 64` of word
    /// `p / 64`. The key must have as many words as the width needs.
    #[inline]
    pub fn first_for_key(&self, key: &[u64]) -> Option<Record<'_>> {
        debug_assert_eq!(key.len(), self.width.div_ceil(64));
        first::first(&self.words, self.root, if key.is_empty() { &[0] } else { key })
    }

    /// The first record that has a binary string in common with `query`.
    pub fn first(&self, query: &Pattern) -> Option<Record<'_>> {
        let cube = query.cube();
        let mut key = SmallVec::<[u64; 8]>::new();
        for index in 0..mask_words(self.width) {
            let (ones, zeros) = (cube.ones.word(index), cube.zeros.word(index));
            if ones | zeros != u64::below(self.width - 64 * index) {
                return self.matches(query, Wanted::First).pop();
            }
            key.push(ones);
        }
        first::first(&self.words, self.root, &key)
    }

    /// The records that have a binary string in common with `query`, by ascending rank.
    pub fn matches(&self, query: &Pattern, wanted: Wanted) -> Vec<Record<'_>> {
        self.below(self.root, 0, Records::of(NO_RANK, query).get(0), wanted).0
    }

    /// The records of lower rank that have a binary string in common with `record`, ascending.
    pub fn matches_before(
        &self,
        record: Record<'_>,
        budget: &mut Budget,
    ) -> Result<Vec<Record<'_>>> {
        let (found, words_read) = self.below(self.root, 0, record, Wanted::All);
        budget.spend(STEPS_PER_SEARCH + words_read + STEPS_PER_MATCH * found.len())?;
        Ok(found)
    }

    /// The records that have just this string, by ascending rank.
    pub fn equal_to(&self, pattern: &Pattern) -> Vec<Record<'_>> {
        let wanted = Records::of(0, pattern);
        let same = |found: &Record<'_>| found.pairs() == wanted.get(0).pairs();
        let mut found = Vec::new();
        self.each_candidate(self.root, 0, wanted.get(0), &mut |record| {
            found.extend(Some(record).filter(same));
        });
        found.sort_unstable_by_key(|record| record.rank());
        found
    }

    /// All records, by ascending rank.
    pub fn records(&self) -> Vec<Record<'_>> {
        self.records_below(self.root, 0)
    }

    fn records_below(&self, link: Link, depth: u32) -> Vec<Record<'_>> {
        let mut stars = vec![0; record_words(mask_words(self.width))];
        stars[0] = NO_RANK;
        self.below(link, depth, Record(&stars), Wanted::All).0
    }

    /// The matches that come before `query`, and the number of words read to find them.
    fn below(
        &self,
        link: Link,
        depth: u32,
        query: Record<'_>,
        wanted: Wanted,
    ) -> (Vec<Record<'_>>, usize) {
        let found = search::places(&self.words[..], link, depth, query, wanted)
            .expect("a trie in memory is whole");
        let record = |(_, at)| Record(&self.words[at..][..query.0.len()]);
        (found.places.into_iter().map(record).collect(), found.words_read)
    }
}

#[cfg(test)]
mod tests;
