//! A set as the papers print it: `{100*, 010*}`, after `not` if its strings are negative.

use std::fmt;
use std::str::FromStr;

use tritset_trie::{Error, Pattern, Result, braces};

use crate::{Polarity, Set};

const NEGATIVE: &str = "not";

impl Set {
    /// Parses what `Display` prints, also where that has no string to show the width.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let everything = Set::parse_with_width(3, "not {}")?;
    /// assert_eq!(everything.count(&mut Budget::default())?, 8);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `text` is no list of strings of `width` positions.
    pub fn parse_with_width(width: usize, text: &str) -> Result<Set> {
        let (polarity, patterns) = parse(text)?;
        Set::from_patterns(width, polarity, patterns)
    }
}

fn parse(text: &str) -> Result<(Polarity, Vec<Pattern>)> {
    let (polarity, list) = match text.trim_start().strip_prefix(NEGATIVE) {
        Some(list) => (Polarity::Negative, list),
        None => (Polarity::Positive, text),
    };
    Ok((polarity, braces::patterns(text, text.len() - list.len())?))
}

/// Parses what `Display` prints, as a general set. `{}` needs [`Set::parse_with_width`].
impl FromStr for Set {
    type Err = Error;

    fn from_str(text: &str) -> Result<Set> {
        let (polarity, patterns) = parse(text)?;
        Set::from_patterns(patterns.first().ok_or(Error::UnknownWidth)?.width(), polarity, patterns)
    }
}

/// The stored strings, such as `{100*, 010*}`, after `not` if they are negative.
impl fmt::Display for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.polarity == Polarity::Negative {
            write!(f, "{NEGATIVE} ")?;
        }
        self.strings.fmt(f)
    }
}

impl fmt::Debug for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.sharing { "sharing set" } else { "set" };
        write!(f, "{kind} of width {}: {self}", self.width())
    }
}
