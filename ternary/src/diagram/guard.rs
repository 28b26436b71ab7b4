//! The test that a node makes: several literals at once, as a Patricia trie skips a run of symbols.

use crate::literals::{Literal, bit, literal, position};

/// A guard lies within one block of this many levels, so that it fits two words.
const BLOCK: u32 = u32::BITS;

/// Some literals on levels. It is *hit* if all of them hold, and *missed* if not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Guard {
    /// The first level of its block.
    pub(super) start: u32,
    /// The levels of the block that it tests, and those of them that must be 1.
    pub(super) care: u32,
    pub(super) ones: u32,
}

impl Guard {
    /// The guard of the leaf, which lies below every level.
    pub(super) const LEAF: Guard = Guard { start: u32::MAX / 2, care: 0, ones: 0 };

    /// The guard of one literal on a level.
    #[inline]
    pub(super) fn of(literal: Literal) -> Guard {
        let level = position(literal) as u32;
        let offset = level % BLOCK;
        Guard { start: level - offset, care: 1 << offset, ones: u32::from(bit(literal)) << offset }
    }

    /// Its first level.
    #[inline]
    pub(super) fn level(self) -> u32 {
        self.start + self.care.trailing_zeros()
    }

    #[inline]
    pub(super) fn is_empty(self) -> bool {
        self.care == 0
    }

    #[inline]
    pub(super) fn is_single(self) -> bool {
        self.care & self.care.wrapping_sub(1) == 0
    }

    /// Its literals, on levels.
    pub(super) fn literals(self) -> impl Iterator<Item = Literal> {
        let rests = std::iter::successors(Some(self), |rest| Some(rest.without(rest.first())));
        let rests = rests.take_while(|rest| !rest.is_empty());
        rests.map(|rest| literal(rest.level() as usize, rest.first().ones != 0))
    }

    #[inline]
    fn masked(self, mask: u32) -> Guard {
        Guard { care: self.care & mask, ones: self.ones & mask, ..self }
    }

    #[inline]
    pub(super) fn first(self) -> Guard {
        self.masked(self.care.wrapping_neg())
    }

    #[inline]
    pub(super) fn last(self) -> Guard {
        self.masked(1 << (self.care | 1).ilog2())
    }

    /// The opposite of a guard of one literal.
    #[inline]
    pub(super) fn flipped(self) -> Guard {
        Guard { ones: self.ones ^ self.care, ..self }
    }

    /// The literals of both, which are in one block.
    #[inline]
    pub(super) fn with(self, other: Guard) -> Guard {
        Guard { care: self.care | other.care, ones: self.ones | other.ones, ..self }
    }

    /// The literals on the levels that `other`, which is in the same block, does not test.
    #[inline]
    pub(super) fn without(self, other: Guard) -> Guard {
        self.masked(!other.care)
    }

    /// The literals above `level`.
    #[inline]
    pub(super) fn above(self, level: u32) -> Guard {
        self.masked(!u32::MAX.unbounded_shl(level.saturating_sub(self.start)))
    }

    /// Whether it has all literals of `other`, which begins no lower.
    #[inline]
    pub(super) fn begins_with(self, other: Guard) -> bool {
        self.masked(other.care) == other
    }

    /// The literals with which both begin.
    #[inline]
    pub(super) fn common_prefix(self, other: Guard) -> Guard {
        let differences = (self.care ^ other.care) | (self.ones ^ other.ones);
        let before = !differences & differences.wrapping_sub(1);
        self.masked(if self.start == other.start { before } else { 0 })
    }

    /// The longest beginning of this guard that can be tested at once against a node with the
    /// guard `other`, which begins no higher.
    #[inline]
    pub(super) fn in_step_with(self, other: Guard) -> Guard {
        if self.level() < other.level() {
            return self.above(other.level());
        }
        self.common_prefix(other).with(self.first())
    }
}
