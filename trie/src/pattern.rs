//! A ternary string as users see it.

use std::cmp::Ordering;
use std::fmt::{self, Write};
use std::str::FromStr;

use crate::{Cube, Error, Positions, Result, check_positions, check_width};

/// One symbol of a [`Pattern`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Trit {
    /// `0`.
    Zero,
    /// `1`.
    One,
    /// `*`, which stands for both.
    Star,
}

impl From<bool> for Trit {
    #[inline]
    fn from(bit: bool) -> Self {
        if bit { Trit::One } else { Trit::Zero }
    }
}

impl From<Trit> for char {
    fn from(trit: Trit) -> char {
        match trit {
            Trit::Zero => '0',
            Trit::One => '1',
            Trit::Star => '*',
        }
    }
}

/// A string over {0, 1, \*}, which stands for the binary strings that it matches.
///
/// It parses from text such as `10*1`, where `-`, `x` and `X` also mean `*`. Positions count
/// from 0, from the left. Patterns of one width sort from the left, with 0 before 1 before \*.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Pattern {
    width: usize,
    cube: Cube<Positions>,
}

impl Pattern {
    /// The pattern with these symbols, from the left.
    ///
    /// # Errors
    /// [`Error::TooWide`] if there are too many.
    pub fn from_trits(trits: impl IntoIterator<Item = Trit>) -> Result<Self> {
        let mut pattern = Pattern { width: 0, cube: Cube::stars() };
        for trit in trits {
            check_width(pattern.width + 1)?;
            match trit {
                Trit::Zero => pattern.cube.zeros.insert(pattern.width),
                Trit::One => pattern.cube.ones.insert(pattern.width),
                Trit::Star => {}
            }
            pattern.width += 1;
        }
        Ok(pattern)
    }

    /// The binary string of `width` positions with 1 at `ones`: a sharing group.
    ///
    /// # Errors
    /// [`Error::TooWide`], or [`Error::NoSuchPosition`] if `ones` reaches past the width.
    pub fn from_ones(width: usize, ones: &Positions) -> Result<Self> {
        check_width(width)?;
        check_positions(ones, width)?;
        Ok(Pattern { width, cube: Cube::point(ones.clone(), &Positions::below(width)) })
    }

    /// The number of positions.
    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    /// The symbol at `position`, if the pattern is that wide.
    pub fn get(&self, position: usize) -> Option<Trit> {
        (position < self.width).then(|| self.cube.get(position))
    }

    /// The symbols, from the left.
    pub fn trits(&self) -> impl ExactSizeIterator<Item = Trit> {
        (0..self.width).map(|position| self.cube.get(position))
    }

    /// The positions that are 1.
    pub fn ones(&self) -> Positions {
        self.cube.ones.clone()
    }

    /// The positions that are 0.
    pub fn zeros(&self) -> Positions {
        self.cube.zeros.clone()
    }

    /// The positions that are \*.
    pub fn stars(&self) -> Positions {
        Positions::below(self.width).difference(&self.cube.care())
    }

    /// Whether some binary string is matched by both. Patterns of different widths never match.
    pub fn matches(&self, other: &Pattern) -> bool {
        self.width == other.width && self.cube.matches(&other.cube)
    }

    /// Whether this pattern stands for every binary string that `other` stands for.
    pub fn subsumes(&self, other: &Pattern) -> bool {
        self.width == other.width && self.cube.subsumes(&other.cube)
    }

    #[inline]
    pub(crate) fn from_cube(width: usize, cube: Cube<Positions>) -> Self {
        debug_assert!(cube.care().last().is_none_or(|last| last < width));
        Pattern { width, cube }
    }

    #[inline]
    pub(crate) fn cube(&self) -> &Cube<Positions> {
        &self.cube
    }
}

impl FromStr for Pattern {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let trit = |symbol| match symbol {
            '0' => Some(Trit::Zero),
            '1' => Some(Trit::One),
            '*' | '-' | 'x' | 'X' => Some(Trit::Star),
            _ => None,
        };
        if let Some((index, found)) = text.chars().enumerate().find(|(_, c)| trit(*c).is_none()) {
            return Err(Error::BadSymbol { found, column: index + 1 });
        }
        check_width(text.len())?;
        Pattern::from_trits(text.chars().filter_map(trit))
    }
}

impl Ord for Pattern {
    fn cmp(&self, other: &Self) -> Ordering {
        self.width.cmp(&other.width).then_with(|| self.cube.cmp_text(&other.cube))
    }
}

impl PartialOrd for Pattern {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.trits().map(char::from).collect::<String>())
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.trits().try_for_each(|trit| f.write_char(trit.into()))?;
        f.write_char('"')
    }
}
