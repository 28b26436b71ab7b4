//! What [`Positions`] has in common with the sets of `std`: loops, operators and text.

use std::iter::FusedIterator;
use std::str::FromStr;
use std::{fmt, ops, slice, vec};

use super::{HIGH_WORDS, Positions};
use crate::{Error, Result, braces};

/// The positions of a [`Positions`], ascending.
#[derive(Clone, Debug)]
pub struct PositionsIter<'a> {
    /// The bits of the current word that are still to come, and the position of its first bit.
    word: u64,
    start: usize,
    later_words: slice::Iter<'a, u64>,
}

impl<'a> PositionsIter<'a> {
    #[inline]
    pub(super) fn new(positions: &'a Positions) -> Self {
        PositionsIter { word: positions.low, start: 0, later_words: positions.high.iter() }
    }
}

impl Iterator for PositionsIter<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.word == 0 {
            let next = *self.later_words.next()?;
            if self.start == 64 * HIGH_WORDS {
                // Past the last word of bits, each entry is a position.
                return Some(next as usize);
            }
            (self.word, self.start) = (next, self.start + 64);
        }
        let bit = self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        Some(self.start + bit)
    }
}

impl FusedIterator for PositionsIter<'_> {}

impl<'a> IntoIterator for &'a Positions {
    type Item = usize;
    type IntoIter = PositionsIter<'a>;

    #[inline]
    fn into_iter(self) -> PositionsIter<'a> {
        self.iter()
    }
}

impl IntoIterator for Positions {
    type Item = usize;
    type IntoIter = vec::IntoIter<usize>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from_iter(&self).into_iter()
    }
}

/// An operator on references and on values, and its assigning form.
macro_rules! operator {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, $method:ident) => {
        impl ops::$Op<&Positions> for &Positions {
            type Output = Positions;

            #[inline]
            fn $op(self, other: &Positions) -> Positions {
                self.$method(other)
            }
        }

        impl ops::$Op for Positions {
            type Output = Positions;

            #[inline]
            fn $op(self, other: Positions) -> Positions {
                self.$method(&other)
            }
        }

        impl ops::$Assign<&Positions> for Positions {
            #[inline]
            fn $assign(&mut self, other: &Positions) {
                *self = self.$method(other);
            }
        }
    };
}

operator!(BitOr::bitor, BitOrAssign::bitor_assign, union);
operator!(BitAnd::bitand, BitAndAssign::bitand_assign, intersection);
operator!(BitXor::bitxor, BitXorAssign::bitxor_assign, symmetric_difference);
operator!(Sub::sub, SubAssign::sub_assign, difference);

/// As `{0, 2, 70}`.
impl fmt::Display for Positions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        braces::write(f, self)
    }
}

impl FromStr for Positions {
    type Err = Error;

    fn from_str(text: &str) -> Result<Positions> {
        let items = braces::items(text, 0)?;
        items.map(|(offset, item)| item.parse().map_err(|_| braces::fault(text, offset))).collect()
    }
}
