//! The set that users get: strings in a trie, covering whichever side is shorter.

mod algebra;
mod compare;
mod edit;
mod explicit;
mod members;
mod query;
mod rearrange;
mod relate;
mod restrict;
mod stored;
mod text;

use std::ops::RangeBounds;

use tritset_negative::SignedCover;
use tritset_trie::{CubeTrie, Mask, Pattern, Result, Strings, Trie};

use crate::Polarity;
pub use query::Query;

/// A set of binary strings of one width, kept as strings over {0, 1, \*}.
///
/// The strings cover the set or its complement: see [`Polarity`]. Operations take operands of
/// either polarity, and give their result in the one that they find shorter.
///
/// In a *sharing set* ([`Set::into_sharing`]) the all-zero string is never a member, whatever the
/// strings cover.
///
/// ```
/// use tritset::{Budget, Set};
///
/// let (even, small): (Set, _) = ("{***0}".parse()?, Set::from_range(4, ..6)?);
/// let both = even.intersection(&small, &mut Budget::default())?;
/// assert!(both.contains_u64(4) && !both.contains_u64(5));
/// assert_eq!(both.count(&mut Budget::default())?, 3);
/// # Ok::<(), tritset::Error>(())
/// ```
///
/// # Why there is no `==` and no `|`
/// One set has many spellings, so comparing two is a search, and a union may be exponentially
/// longer than its operands. Both need a budget and a way to fail, which an operator has not: it
/// could only hang or panic. So they are the methods [`Set::equals`] and [`Set::union`], and for
/// the same reason there is no `Hash`, `Extend` or `len`. To compare spellings, compare
/// [`Set::polarity`] and [`Set::trie`].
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
    /// ```
    /// use tritset::{Budget, Polarity, Set};
    ///
    /// let all_but_one = Set::from_patterns(3, Polarity::Negative, ["111".parse()?])?;
    /// assert_eq!(all_but_one.count(&mut Budget::default())?, 7);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Set::empty`], or if a pattern has another width.
    pub fn from_patterns(
        width: usize,
        polarity: Polarity,
        patterns: impl IntoIterator<Item = Pattern>,
    ) -> Result<Set> {
        Ok(Set::from_trie(Trie::from_patterns(width, patterns)?, polarity))
    }

    /// The numbers of `range`, each written with `width` binary digits, highest first.
    ///
    /// ```
    /// use tritset::Set;
    ///
    /// let ports = Set::from_range(16, 1024..)?;
    /// assert_eq!(ports.string_count(), 6);
    /// assert!(ports.contains_u64(8080) && !ports.contains_u64(80));
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Pattern::prefixes_of_range`].
    pub fn from_range(width: usize, range: impl RangeBounds<u128>) -> Result<Set> {
        Set::from_patterns(width, Polarity::Positive, Pattern::prefixes_of_range(width, range)?)
    }

    /// The positive set of some patterns in text, such as `["100*", "010*"]`.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// assert_eq!(Set::from_strs(4, ["100*", "010*"])?.count(&mut Budget::default())?, 4);
    /// # Ok::<(), tritset::Error>(())
    /// ```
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
    ///
    /// ```
    /// use tritset::{Polarity, Set, Trie};
    ///
    /// let trie: Trie = "{11*}".parse()?;
    /// assert_eq!(Set::from_trie(trie, Polarity::Negative).to_string(), "not {11*}");
    /// # Ok::<(), tritset::Error>(())
    /// ```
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
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// assert_eq!(Set::full(3)?.into_sharing().count(&mut Budget::default())?, 7);
    /// # Ok::<(), tritset::Error>(())
    /// ```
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

    /// The stored strings, ascending, which `for string in &set` gives too. They cover the members
    /// or the rest, as [`Set::polarity`] says; [`Set::members`] lists the members.
    ///
    /// ```
    /// use tritset::Set;
    ///
    /// let set: Set = "{1*, 00}".parse()?;
    /// for string in &set {
    ///     assert_eq!(string.width(), 2);
    /// }
    /// assert_eq!(set.strings().next(), Some("00".parse()?));
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn strings(&self) -> impl Iterator<Item = Pattern> {
        self.store().iter()
    }

    #[inline]
    pub(crate) fn store(&self) -> &CubeTrie {
        CubeTrie::of(&self.strings)
    }

    #[inline]
    pub(crate) fn store_mut(&mut self) -> &mut CubeTrie {
        CubeTrie::of_mut(&mut self.strings)
    }

    /// Whether the strings, read by their polarity, take in an all-zero string that is no member.
    #[inline]
    pub(crate) fn hides_zero(&self) -> bool {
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

/// The stored strings, as [`Set::strings`].
impl<'a> IntoIterator for &'a Set {
    type Item = Pattern;
    type IntoIter = Strings<'a>;

    fn into_iter(self) -> Strings<'a> {
        self.strings.iter()
    }
}
