//! The set that users get: strings in a trie, covering whichever side is shorter.

mod algebra;
mod compare;
mod edit;
mod members;
mod query;

use std::fmt;

use tritset_trie::{Cube, Pattern, Result, Trie, check_same_width, check_width, with_mask};

use crate::{Polarity, raw};
pub use query::Query;

/// A set of binary strings of one width, kept as strings over {0, 1, \*}.
///
/// The strings cover the set or its complement: see [`Polarity`]. Operations take operands of
/// either polarity, and give their result in the one that they find shorter. The same set has many
/// spellings, so sets are compared with [`Set::equals`] and not with `==`.
///
/// In a *sharing set* ([`Set::into_sharing`]) the all-zero string is never a member, whatever the
/// strings cover.
///
/// # Errors
/// An operation that takes a [`Budget`](tritset_trie::Budget) returns
/// [`Error::Budget`](tritset_trie::Error::Budget) when that is spent, and one with two operands
/// returns [`Error::WidthMismatch`](tritset_trie::Error::WidthMismatch) if their widths differ.
/// Either way the operands are as they were.
#[derive(Clone)]
pub struct Set {
    pub(crate) strings: Trie,
    pub(crate) polarity: Polarity,
    pub(crate) sharing: bool,
    /// The number of strings at which an edit next looks for a shorter spelling.
    pub(crate) review_at: u32,
}

impl Set {
    /// The set with no member.
    ///
    /// # Errors
    /// [`Error::TooWide`](tritset_trie::Error::TooWide) above the limit on width.
    pub fn empty(width: usize) -> Result<Set> {
        Set::from_patterns(width, Polarity::Positive, [])
    }

    /// The set of all binary strings of `width` positions.
    ///
    /// # Errors
    /// As [`Set::empty`].
    pub fn full(width: usize) -> Result<Set> {
        Set::from_patterns(width, Polarity::Negative, [])
    }

    /// The set with just these strings, repeats aside. [`Set::compress`] makes them fewer.
    ///
    /// # Errors
    /// As [`Set::empty`], or if a pattern has another width.
    pub fn from_patterns(
        width: usize,
        polarity: Polarity,
        patterns: impl IntoIterator<Item = Pattern>,
    ) -> Result<Set> {
        check_width(width)?;
        let strings = with_mask!(width, M => {
            let cube = |pattern: Pattern| {
                check_same_width(width, pattern.width()).map(|()| Cube::<M>::from_pattern(&pattern))
            };
            Trie::from_cubes(width, patterns.into_iter().map(cube).collect::<Result<_>>()?)
        });
        Ok(raw::from_trie(strings, polarity, false))
    }

    /// The positive set of some patterns in text, such as `["100*", "010*"]`.
    ///
    /// # Errors
    /// As [`Set::from_patterns`], or if a text is no [`Pattern`].
    pub fn from_strs(
        width: usize,
        texts: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Set> {
        let patterns: Result<Vec<_>> =
            texts.into_iter().map(|text| text.as_ref().parse()).collect();
        Set::from_patterns(width, Polarity::Positive, patterns?)
    }

    /// This set as a sharing set: without the all-zero string, now and after any edit.
    #[must_use]
    pub fn into_sharing(mut self) -> Set {
        self.sharing = true;
        self
    }

    /// Whether this is a sharing set.
    #[inline]
    pub fn is_sharing(&self) -> bool {
        self.sharing
    }

    /// The number of positions.
    #[inline]
    pub fn width(&self) -> usize {
        self.strings.width()
    }

    /// Which side the stored strings cover.
    #[inline]
    pub fn polarity(&self) -> Polarity {
        self.polarity
    }

    /// The number of stored strings. [`Set::count`] gives the number of members.
    #[inline]
    pub fn string_count(&self) -> usize {
        self.strings.len()
    }

    /// The stored strings, ascending.
    pub fn strings(&self) -> impl Iterator<Item = Pattern> {
        self.strings.iter()
    }

    /// Whether the strings, read by their polarity, take in an all-zero string that is no member.
    fn hides_zero(&self) -> bool {
        self.sharing && self.spells_zero()
    }
}

/// The strings as the papers print them, such as `{100*, 010*}`, after `not` if they are negative.
impl fmt::Display for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.polarity == Polarity::Negative { "not {" } else { "{" })?;
        for (index, string) in self.strings().enumerate() {
            write!(f, "{}{string}", if index == 0 { "" } else { ", " })?;
        }
        f.write_str("}")
    }
}

impl fmt::Debug for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.sharing { "sharing set" } else { "set" };
        write!(f, "{kind} of width {}: {self}", self.width())
    }
}
