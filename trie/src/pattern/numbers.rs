//! Strings as numbers, spelled as people write them: the highest bit is on the left.
//!
//! So strings sort as their numbers do, and a prefix of a string is a prefix of an address. Past
//! 128 positions a number has leading zeros.

use std::ops::{Bound, RangeBounds};

use crate::{Cube, Error, Mask, Pattern, Positions, Result, check_bits, check_width};

const BITS: usize = u128::BITS as usize;

impl Pattern {
    /// `value` in binary, with `width` digits.
    ///
    /// ```
    /// use tritset::Pattern;
    ///
    /// let six = Pattern::from_u64(4, 6)?;
    /// assert_eq!((six.to_string(), six.to_u64()), ("0110".into(), Some(6)));
    /// assert!(Pattern::from_u64(2, 6).is_err());
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyBits`] if it has more, or [`Error::TooWide`].
    #[inline]
    pub fn from_u64(width: usize, value: u64) -> Result<Self> {
        Pattern::from_u128(width, value.into())
    }

    /// As [`from_u64`](Self::from_u64).
    ///
    /// # Errors
    /// [`Error::TooManyBits`] if `value` has more than `width` digits, or [`Error::TooWide`].
    #[inline]
    pub fn from_u128(width: usize, value: u128) -> Result<Self> {
        let ones = positions_of(value, width)?;
        Ok(Pattern { width, cube: Cube::point(ones, &Positions::below(width)) })
    }

    /// The digits of `value` where `mask` has 1, and stars elsewhere.
    ///
    /// ```
    /// use tritset::Pattern;
    ///
    /// let rule = Pattern::from_masked(4, 0b1000, 0b1010)?;
    /// assert_eq!((rule.to_string(), rule.to_masked()), ("1*0*".into(), Some((0b1000, 0b1010))));
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyBits`] if either has more than `width` digits, or [`Error::TooWide`].
    pub fn from_masked(width: usize, value: u128, mask: u128) -> Result<Self> {
        let (value, mask) = (positions_of(value, width)?, positions_of(mask, width)?);
        Ok(Pattern { width, cube: Cube { ones: &mask & &value, zeros: &mask - &value } })
    }

    /// The first `length` of the `width` digits of `value`, and then stars: `10.0.0.0/8`.
    ///
    /// ```
    /// use tritset::Pattern;
    ///
    /// assert_eq!(Pattern::from_prefix(8, 0xA0, 3)?.to_string(), "101*****");
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyBits`] if `value` or `length` exceeds the width, or [`Error::TooWide`].
    pub fn from_prefix(width: usize, value: u128, length: usize) -> Result<Self> {
        let (value, mask) = (positions_of(value, width)?, Positions::below(length));
        check_bits(length, width)?;
        Ok(Pattern { width, cube: Cube { ones: &mask & &value, zeros: &mask - &value } })
    }

    /// The fewest prefixes that cover the numbers of `range`, ascending and with no overlap.
    ///
    /// ```
    /// use tritset::Pattern;
    ///
    /// let prefixes = Pattern::prefixes_of_range(4, 3..=9)?;
    /// assert_eq!(prefixes, ["0011".parse()?, "01**".parse()?, "100*".parse()?]);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyBits`] if a number of the range has more than `width` digits, or if the
    /// range has no end and the width is above 128; or [`Error::TooWide`].
    pub fn prefixes_of_range(width: usize, range: impl RangeBounds<u128>) -> Result<Vec<Self>> {
        check_width(width)?;
        let mut next = match range.start_bound() {
            Bound::Included(&start) => Some(start),
            Bound::Excluded(&start) => start.checked_add(1),
            Bound::Unbounded => Some(0),
        };
        let last = match range.end_bound() {
            Bound::Included(&end) => Some(end),
            Bound::Excluded(&end) => end.checked_sub(1),
            Bound::Unbounded if width > BITS => {
                return Err(Error::TooManyBits { bits: width, width: BITS });
            }
            Bound::Unbounded => Some(low_bits(width).max(next.unwrap_or(0))),
        };
        let mut prefixes = Vec::new();
        while let Some((first, last)) = next.zip(last).filter(|(first, last)| first <= last) {
            check_fits(last, width)?;
            // The largest block that is aligned at `first` and ends by `last`.
            let fitting = (last - first).checked_add(1).map_or(u128::BITS, u128::ilog2);
            let stars = fitting.min(first.trailing_zeros()) as usize;
            prefixes.push(Pattern::from_prefix(width, first, width - stars)?);
            next = (first | low_bits(stars)).checked_add(1);
        }
        Ok(prefixes)
    }

    /// The number that the string spells, if it has no star and the number fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.to_u128()?.try_into().ok()
    }

    /// As [`to_u64`](Self::to_u64).
    pub fn to_u128(&self) -> Option<u128> {
        number_of(&self.cube.ones, self.width).filter(|_| self.is_binary())
    }

    /// The value and the mask that [`from_masked`](Self::from_masked) takes, if they fit. The value
    /// has 0 at the stars.
    pub fn to_masked(&self) -> Option<(u128, u128)> {
        number_of(&self.cube.ones, self.width).zip(number_of(&self.cube.care(), self.width))
    }
}

/// The number with `count` ones, of at most 128.
fn low_bits(count: usize) -> u128 {
    u128::MAX.unbounded_shr((BITS - count) as u32)
}

#[inline]
fn check_fits(number: u128, width: usize) -> Result<()> {
    check_bits(BITS - number.leading_zeros() as usize, width)
}

/// Where `number` has ones when it is written with `width` digits.
#[inline]
fn positions_of(number: u128, width: usize) -> Result<Positions> {
    check_width(width)?;
    check_fits(number, width)?;
    if width > BITS {
        return Ok((0..BITS)
            .filter(|bit| number >> bit & 1 == 1)
            .map(|bit| width - 1 - bit)
            .collect());
    }
    let mirrored = number.reverse_bits().unbounded_shr((BITS - width) as u32);
    let words = [mirrored as u64, (mirrored >> 64) as u64];
    Ok(Positions::from_words(words.into_iter().take(width.div_ceil(64))))
}

fn number_of(ones: &Positions, width: usize) -> Option<u128> {
    let add = |number, position| Some(number | 1u128.checked_shl((width - 1 - position) as u32)?);
    ones.iter().try_fold(0, add)
}
