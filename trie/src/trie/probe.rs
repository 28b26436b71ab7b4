//! Every query as one test on stored bits: `stored & care == want`.

use super::rows::{Word, window};
use crate::{Cube, Mask};

/// How a stored string stands to a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// They stand for a common binary string.
    Matches,
    /// The stored string subsumes the query.
    Subsumes,
    /// The query subsumes the stored string.
    SubsumedBy,
}

impl Relation {
    /// Whether `stored` stands so to `query`.
    #[inline]
    pub fn holds<M: Mask>(self, stored: &Cube<M>, query: &Cube<M>) -> bool {
        match self {
            Relation::Matches => stored.matches(query),
            Relation::Subsumes => stored.subsumes(query),
            Relation::SubsumedBy => query.subsumes(stored),
        }
    }
}

/// What a query asks of a piece of a stored string: that its bits at `care` are `want`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Probe<T> {
    pub care: T,
    pub want: T,
}

impl Probe<Word> {
    #[inline(always)]
    pub fn new(relation: Relation, query: Word) -> Self {
        let none_of = |ones, zeros| Probe { care: Word { ones, zeros }, want: Word::stars() };
        match relation {
            Relation::Matches => none_of(query.zeros, query.ones),
            Relation::Subsumes => none_of(!query.ones, !query.zeros),
            Relation::SubsumedBy => Probe { care: query, want: query },
        }
    }

    /// The positions at which `stored` fails the test.
    #[inline(always)]
    pub fn misses(self, stored: Word) -> u64 {
        (stored.ones & self.care.ones ^ self.want.ones)
            | (stored.zeros & self.care.zeros ^ self.want.zeros)
    }
}

/// A string and how the strings that are sought stand to it.
pub(super) struct Query<'a, M> {
    pub relation: Relation,
    pub cube: &'a Cube<M>,
}

impl<M: Mask> Query<'_, M> {
    /// The test for word `index` of a stored string.
    #[inline(always)]
    pub fn probe(&self, index: usize) -> Probe<Word> {
        let word = Word { ones: self.cube.ones.word(index), zeros: self.cube.zeros.word(index) };
        Probe::new(self.relation, word)
    }

    /// The test for the window of a stored string that starts at position `start`.
    #[inline(always)]
    pub fn window_probe(&self, start: usize) -> Probe<u32> {
        Probe {
            care: window(start, |index| self.probe(index).care),
            want: window(start, |index| self.probe(index).want),
        }
    }

    /// Whether a stored string may have 0, 1 and \* at `position`.
    #[inline(always)]
    pub fn admits(&self, position: usize) -> [bool; 3] {
        let probe = self.probe(position / 64);
        let admits = |symbol| probe.misses(symbol) >> (position % 64) & 1 == 0;
        [admits(Word::of_zeros(u64::MAX)), admits(Word::of_ones(u64::MAX)), admits(Word::stars())]
    }

    /// Whether `row` is one of the strings sought.
    #[inline(always)]
    pub fn accepts(&self, row: &[Word]) -> bool {
        row.iter().enumerate().all(|(index, &word)| self.probe(index).misses(word) == 0)
    }
}
