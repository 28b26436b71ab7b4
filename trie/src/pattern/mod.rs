//! A ternary string as users see it.

#[cfg(feature = "bitvec")]
mod bit_slices;
mod bits;
mod numbers;

use std::borrow::Borrow;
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
///
/// | Made from | By | Back by |
/// | --- | --- | --- |
/// | a number, highest bit first | [`from_u64`](Self::from_u64), [`from_u128`](Self::from_u128) | [`to_u64`](Self::to_u64), [`to_u128`](Self::to_u128) |
/// | a value and a mask, or a prefix | [`from_masked`](Self::from_masked), [`from_prefix`](Self::from_prefix) | [`to_masked`](Self::to_masked) |
/// | `&[bool]` | [`from_bools`](Self::from_bools) | [`to_bools`](Self::to_bools) |
/// | the words of a bit set | [`from_words`](Self::from_words), [`from_masked_words`](Self::from_masked_words) | [`to_words`](Self::to_words) |
/// | a `BitSlice`, with the feature `bitvec` | `from_bitslice` | `to_bitvec` |
/// | shorter strings | [`concat`](Self::concat) | |
///
/// ```
/// use tritset::Pattern;
///
/// let rule: Pattern = "10*1".parse()?;
/// assert!(rule.matches(&Pattern::from_u64(4, 0b1011)?));
/// assert_eq!(rule, Pattern::from_masked(4, 0b1001, 0b1101)?);
/// # Ok::<(), tritset::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Pattern {
    width: usize,
    cube: Cube<Positions>,
}

impl Pattern {
    /// The pattern with these symbols, from the left.
    ///
    /// ```
    /// use tritset::{Pattern, Trit};
    ///
    /// assert_eq!(Pattern::from_trits([Trit::One, Trit::Star])?.to_string(), "1*");
    /// # Ok::<(), tritset::Error>(())
    /// ```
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
    /// ```
    /// use tritset::Pattern;
    ///
    /// assert_eq!(Pattern::from_ones(4, &[0, 3].into())?.to_string(), "1001");
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooWide`], or [`Error::NoSuchPosition`] if `ones` reaches past the width.
    pub fn from_ones(width: usize, ones: &Positions) -> Result<Self> {
        check_width(width)?;
        check_positions(ones, width)?;
        Ok(Pattern { width, cube: Cube::point(ones.clone(), &Positions::below(width)) })
    }

    /// The pattern of `width` stars, which stands for every string.
    ///
    /// # Errors
    /// [`Error::TooWide`].
    pub fn all_stars(width: usize) -> Result<Self> {
        check_width(width)?;
        Ok(Pattern { width, cube: Cube::stars() })
    }

    /// The `parts` one after the other, such as the fields of a rule.
    ///
    /// ```
    /// use tritset::Pattern;
    ///
    /// let fields = [Pattern::from_prefix(4, 0b1000, 2)?, Pattern::from_u64(3, 5)?];
    /// assert_eq!(Pattern::concat(&fields)?.to_string(), "10**101");
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooWide`].
    pub fn concat(parts: impl IntoIterator<Item = impl Borrow<Pattern>>) -> Result<Self> {
        let mut whole = Pattern { width: 0, cube: Cube::stars() };
        for part in parts {
            let (Pattern { width, cube }, start) = (part.borrow(), whole.width);
            check_width(start + width)?;
            whole.cube.ones.extend(cube.ones.iter().map(|position| start + position));
            whole.cube.zeros.extend(cube.zeros.iter().map(|position| start + position));
            whole.width += width;
        }
        Ok(whole)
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

    /// Whether there is no star, so that the pattern stands for itself alone.
    #[inline]
    pub fn is_binary(&self) -> bool {
        self.cube.specified() == self.width
    }

    /// Whether some binary string is matched by both. Patterns of different widths never match.
    ///
    /// ```
    /// use tritset::Pattern;
    ///
    /// let pattern: Pattern = "1*0".parse()?;
    /// assert!(pattern.matches(&"*10".parse()?));
    /// assert!(!pattern.matches(&"**1".parse()?));
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn matches(&self, other: &Pattern) -> bool {
        self.width == other.width && self.cube.matches(&other.cube)
    }

    /// Whether this pattern stands for every binary string that `other` stands for.
    ///
    /// ```
    /// use tritset::Pattern;
    ///
    /// let pattern: Pattern = "1**".parse()?;
    /// assert!(pattern.subsumes(&"1*0".parse()?));
    /// assert!(!pattern.subsumes(&"*10".parse()?));
    /// # Ok::<(), tritset::Error>(())
    /// ```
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
