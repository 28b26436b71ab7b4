//! The set that users get: strings in a trie, covering whichever side is shorter.

mod algebra;
mod compare;
mod edit;
mod members;
mod query;

use std::fmt;

use tritset_negative::SignedCover;
use tritset_trie::{
    Cube, CubeTrie, Mask, Pattern, Result, Trie, check_same_width, check_width, with_mask,
};

use crate::Polarity;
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
            CubeTrie::from_cubes(width, patterns.into_iter().map(cube).collect::<Result<_>>()?)
        });
        Ok(Set::from_trie(strings.into(), polarity))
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

    /// The set that the strings of `trie` cover, or with [`Polarity::Negative`] leave uncovered.
    #[inline]
    pub fn from_trie(trie: Trie, polarity: Polarity) -> Set {
        let review_at = Set::next_review(CubeTrie::of(&trie).len());
        Set { strings: trie, polarity, sharing: false, review_at }
    }

    /// The stored strings. They cover the members or the rest, as [`Set::polarity`] says.
    #[inline]
    pub fn trie(&self) -> &Trie {
        &self.strings
    }

    /// This set as a sharing set: without the all-zero string, now and after any edit.
    #[must_use]
    pub fn into_sharing(mut self) -> Set {
        self.sharing = true;
        self
    }

    /// The same strings, read as a sharing set or as a general one. [`Set::to_general`] keeps the
    /// members instead, which differs at the all-zero string.
    #[inline]
    #[must_use]
    pub fn with_sharing(self, sharing: bool) -> Set {
        Set { sharing, ..self }
    }

    /// Whether this is a sharing set.
    #[inline]
    pub fn is_sharing(&self) -> bool {
        self.sharing
    }

    /// The number of positions.
    #[inline]
    pub fn width(&self) -> usize {
        self.store().width()
    }

    /// Which side the stored strings cover.
    #[inline]
    pub fn polarity(&self) -> Polarity {
        self.polarity
    }

    /// The number of stored strings. [`Set::count`] gives the number of members.
    #[inline]
    pub fn string_count(&self) -> usize {
        self.store().len()
    }

    /// The stored strings, ascending.
    pub fn strings(&self) -> impl Iterator<Item = Pattern> {
        self.store().iter()
    }

    #[inline]
    pub(crate) fn store(&self) -> &CubeTrie {
        CubeTrie::of(&self.strings)
    }

    /// Whether the strings, read by their polarity, take in an all-zero string that is no member.
    fn hides_zero(&self) -> bool {
        self.sharing && self.spells_zero()
    }
}

/// The stored strings as a list. Whether the all-zero string counts is for the caller to mind.
#[doc(hidden)]
impl<'a, M: Mask> From<&'a Set> for SignedCover<'a, M> {
    #[inline]
    fn from(set: &'a Set) -> Self {
        SignedCover { width: set.width(), polarity: set.polarity, cubes: set.store().cubes() }
    }
}

/// The general set with just these strings.
#[doc(hidden)]
impl<M: Mask> From<SignedCover<'_, M>> for Set {
    #[inline]
    fn from(cover: SignedCover<'_, M>) -> Set {
        let strings = CubeTrie::from_cubes(cover.width, cover.cubes.into_owned());
        Set::from_trie(strings.into(), cover.polarity)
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
