//! A ternary string as algorithms see it.

use std::cmp::Ordering;

use crate::{Mask, Pattern, Positions, Trit};

/// A string over {0, 1, \*} without its width: every position in neither mask is a star.
///
/// With a mask for each specified symbol, rather than for care and value, each test is a subset
/// or a disjointness test, which needs no temporary mask at any width.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[repr(C)]
pub struct Cube<M> {
    /// The positions that are 1.
    pub ones: M,
    /// The positions that are 0. None of them is in `ones`.
    pub zeros: M,
}

impl<M: Mask> Cube<M> {
    /// The string of stars alone, which stands for everything.
    #[inline]
    pub fn stars() -> Self {
        Cube::default()
    }

    /// The star-free string with these ones, among the positions `all`.
    #[inline]
    pub fn point(ones: M, all: &M) -> Self {
        Cube { zeros: all.difference(&ones), ones }
    }

    /// The string with 1 at `ones` and stars elsewhere.
    #[inline]
    pub fn of_ones(ones: M) -> Self {
        Cube { ones, zeros: M::default() }
    }

    /// The string with 0 at `zeros` and stars elsewhere.
    #[inline]
    pub fn of_zeros(zeros: M) -> Self {
        Cube { ones: M::default(), zeros }
    }

    /// The symbol at `position`.
    #[inline]
    pub fn get(&self, position: usize) -> Trit {
        if self.ones.contains(position) {
            Trit::One
        } else if self.zeros.contains(position) {
            Trit::Zero
        } else {
            Trit::Star
        }
    }

    /// Puts `trit` at `position`.
    #[inline]
    pub fn set(&mut self, position: usize, trit: Trit) {
        self.ones.remove(position);
        self.zeros.remove(position);
        match trit {
            Trit::Zero => self.zeros.insert(position),
            Trit::One => self.ones.insert(position),
            Trit::Star => {}
        }
    }

    /// This string with `trit` at `position`.
    #[inline]
    #[must_use]
    pub fn with(&self, position: usize, trit: Trit) -> Self {
        let mut cube = self.clone();
        cube.set(position, trit);
        cube
    }

    /// The positions that are not stars.
    #[inline]
    pub fn care(&self) -> M {
        self.ones.union(&self.zeros)
    }

    /// The number of positions that are not stars.
    #[inline]
    pub fn specified(&self) -> usize {
        self.ones.len() + self.zeros.len()
    }

    /// Whether every position is a star.
    #[inline]
    pub fn is_stars(&self) -> bool {
        self.ones.is_empty() && self.zeros.is_empty()
    }

    /// Whether the two strings stand for a common binary string.
    #[inline]
    pub fn matches(&self, other: &Self) -> bool {
        !(self.ones.intersects(&other.zeros) | self.zeros.intersects(&other.ones))
    }

    /// Whether this string stands for everything that `other` does.
    #[inline]
    pub fn subsumes(&self, other: &Self) -> bool {
        self.ones.is_subset(&other.ones) & self.zeros.is_subset(&other.zeros)
    }

    /// The positions where one string has 0 and the other 1.
    #[inline]
    pub fn conflicts(&self, other: &Self) -> M {
        self.ones.intersection(&other.zeros).union(&self.zeros.intersection(&other.ones))
    }

    /// The string of what both stand for, if they match.
    #[inline]
    pub fn meet(&self, other: &Self) -> Option<Self> {
        self.matches(other).then(|| Cube {
            ones: self.ones.union(&other.ones),
            zeros: self.zeros.union(&other.zeros),
        })
    }

    /// The string of `{a ∨ b}` for all `a` in this one and `b` in `other`: ternary-or.
    #[inline]
    #[must_use]
    pub fn or(&self, other: &Self) -> Self {
        Cube { ones: self.ones.union(&other.ones), zeros: self.zeros.intersection(&other.zeros) }
    }

    /// This string with stars at `positions`.
    #[inline]
    #[must_use]
    pub fn without(&self, positions: &M) -> Self {
        Cube { ones: self.ones.difference(positions), zeros: self.zeros.difference(positions) }
    }

    /// The same string on another kind of mask, which must be able to hold it.
    #[inline]
    pub fn cast<N: Mask>(&self) -> Cube<N> {
        Cube { ones: self.ones.cast(), zeros: self.zeros.cast() }
    }

    /// The string whose position `i` is position `columns[i]` of this one.
    #[inline]
    pub fn gather<N: Mask>(&self, columns: &[usize]) -> Cube<N> {
        Cube { ones: self.ones.gather(columns), zeros: self.zeros.gather(columns) }
    }

    /// The string whose position `columns[i]` is position `i` of this one, with stars elsewhere.
    #[inline]
    pub fn scatter<N: Mask>(&self, columns: &[usize]) -> Cube<N> {
        Cube { ones: self.ones.scatter(columns), zeros: self.zeros.scatter(columns) }
    }

    /// Compares from the left, with 0 before 1 before \*: the order of the trie.
    #[inline]
    pub fn cmp_text(&self, other: &Self) -> Ordering {
        let words = |cube: &Self| cube.ones.word_count().max(cube.zeros.word_count());
        for index in 0..words(self).max(words(other)) {
            let (ones, zeros) = (self.ones.word(index), self.zeros.word(index));
            let (other_ones, other_zeros) = (other.ones.word(index), other.zeros.word(index));
            let differ = (ones ^ other_ones) | (zeros ^ other_zeros);
            if differ != 0 {
                let first = differ & differ.wrapping_neg();
                let before = (zeros | (ones & !other_zeros)) & first != 0;
                return if before { Ordering::Less } else { Ordering::Greater };
            }
        }
        Ordering::Equal
    }

    /// The cube of a pattern, whose width must suit the mask.
    #[inline]
    pub fn from_pattern(pattern: &Pattern) -> Self {
        pattern.cube().cast()
    }

    /// This string as a pattern of `width` positions, which must hold all that it specifies.
    #[inline]
    pub fn to_pattern(&self, width: usize) -> Pattern {
        Pattern::from_cube(width, self.cast::<Positions>())
    }

    /// The bytes that one string of `width` positions takes, for [`Budget::hold`](crate::Budget::hold).
    #[inline]
    pub fn bytes(width: usize) -> usize {
        size_of::<Self>() + if M::NARROW { 0 } else { 32 + width / 4 }
    }

    /// The steps that one operation on two strings of `width` positions costs.
    #[inline]
    pub fn steps(width: usize) -> usize {
        if M::NARROW { 1 } else { 4 + width / 128 }
    }
}
