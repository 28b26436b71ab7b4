//! Strings as bit sets hold them: entry `p` of a list, or bit `p` of its words, is position `p`.

use crate::{Cube, Error, MAX_WIDTH, Mask, Pattern, Positions, Result, Trit, check_width};

impl Pattern {
    /// The binary string with 1 where `bits` is true.
    ///
    /// ```
    /// use tritset::Pattern;
    ///
    /// let string = Pattern::from_bools(&[true, false, false])?;
    /// assert_eq!(string.to_string(), "100");
    /// assert_eq!(string.to_bools(), Some(vec![true, false, false]));
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooWide`].
    pub fn from_bools(bits: &[bool]) -> Result<Self> {
        check_width(bits.len())?;
        Pattern::from_trits(bits.iter().map(|&bit| Trit::from(bit)))
    }

    /// The symbols as truth values, if there is no star.
    pub fn to_bools(&self) -> Option<Vec<bool>> {
        self.is_binary().then(|| self.trits().map(|trit| trit == Trit::One).collect())
    }

    /// The binary string whose position `p` is bit `p % 64` of `words[p / 64]`. Missing words are 0.
    ///
    /// That is the layout of a bit set, and the mirror image of [`from_u64`](Self::from_u64).
    ///
    /// ```
    /// use tritset::Pattern;
    ///
    /// let string = Pattern::from_words(5, &[0b00011])?;
    /// assert_eq!((string.to_string(), string.to_words()), ("11000".into(), Some(vec![0b00011])));
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSuchPosition`] for a 1 past the width, or [`Error::TooWide`].
    pub fn from_words(width: usize, words: &[u64]) -> Result<Self> {
        Pattern::from_ones(width, &positions_of(words, width)?)
    }

    /// As [`from_words`](Self::from_words) where `mask` has 1, with stars elsewhere.
    ///
    /// # Errors
    /// [`Error::NoSuchPosition`] if either has a 1 past the width, or [`Error::TooWide`].
    pub fn from_masked_words(width: usize, value: &[u64], mask: &[u64]) -> Result<Self> {
        let (value, mask) = (positions_of(value, width)?, positions_of(mask, width)?);
        Ok(Pattern { width, cube: Cube { ones: &mask & &value, zeros: &mask - &value } })
    }

    /// The words that [`from_words`](Self::from_words) takes, if there is no star.
    pub fn to_words(&self) -> Option<Vec<u64>> {
        let words = (0..self.width.div_ceil(64)).map(|index| self.cube.ones.word(index));
        self.is_binary().then(|| words.collect())
    }
}

fn positions_of(words: &[u64], width: usize) -> Result<Positions> {
    check_width(width)?;
    let last = words.iter().rposition(|&word| word != 0);
    match last.map(|index| 64 * index + words[index].ilog2() as usize) {
        Some(position) if position >= width => Err(Error::NoSuchPosition { position, width }),
        _ => Ok(Positions::from_words(words.iter().copied().take(MAX_WIDTH / 64))),
    }
}
