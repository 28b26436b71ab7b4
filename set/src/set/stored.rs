//! Questions about the strings that a set happens to store, which are those of its trie.

use tritset_trie::{Pattern, Result};

use crate::Set;

/// # Questions about stored strings
/// **These answers change with the spelling.** An operation or an edit may flip the polarity, and
/// the stored strings are then the *non*-members. To ask about members, use [`Set::contains`],
/// [`Set::meets`] and [`Set::members_matching`]; to keep strings as given, use a
/// [`Trie`](tritset_trie::Trie).
///
/// ```
/// use tritset::{Budget, CompressOptions, Set};
///
/// let set = Set::from_range(3, ..7)?.compress(&CompressOptions::new(), &mut Budget::default())?;
/// assert_eq!(set.to_string(), "not {111}");
///
/// let pattern = "1**".parse()?;
/// assert_eq!(Vec::from_iter(set.matching(&pattern)?), ["111".parse()?]); // No member!
/// assert_eq!(set.count_matching(&pattern, &mut Budget::default())?, 3);
/// # Ok::<(), tritset::Error>(())
/// ```
impl Set {
    /// Whether some stored string matches `pattern`.
    ///
    /// **In a negative set the stored strings are no members.** For those, see [`Set::meets`].
    #[inline]
    pub fn any_matches(&self, pattern: &Pattern) -> Result<bool> {
        self.strings.any_matches(pattern)
    }

    /// Whether some stored string subsumes `pattern`.
    ///
    /// **In a negative set the stored strings are no members.** For those, see [`Set::contains`].
    #[inline]
    pub fn any_subsumes(&self, pattern: &Pattern) -> Result<bool> {
        self.strings.any_subsumes(pattern)
    }

    /// Whether `pattern` subsumes some stored string.
    ///
    /// **In a negative set the stored strings are no members.** For those, see [`Set::meets`].
    #[inline]
    pub fn any_subsumed_by(&self, pattern: &Pattern) -> Result<bool> {
        self.strings.any_subsumed_by(pattern)
    }

    /// The stored strings that match `pattern`, lazily and in no stated order.
    ///
    /// **In a negative set the stored strings are no members.** For those, see [`Set::members_matching`].
    pub fn matching(&self, pattern: &Pattern) -> Result<impl Iterator<Item = Pattern> + use<'_>> {
        self.strings.matching(pattern)
    }

    /// The stored strings that subsume `pattern`, lazily and in no stated order.
    ///
    /// **In a negative set the stored strings are no members.** For those, see [`Set::members_matching`].
    pub fn subsuming(&self, pattern: &Pattern) -> Result<impl Iterator<Item = Pattern> + use<'_>> {
        self.strings.subsuming(pattern)
    }

    /// The stored strings that `pattern` subsumes, lazily and in no stated order.
    ///
    /// **In a negative set the stored strings are no members.** For those, see [`Set::members_matching`].
    pub fn subsumed_by(
        &self,
        pattern: &Pattern,
    ) -> Result<impl Iterator<Item = Pattern> + use<'_>> {
        self.strings.subsumed_by(pattern)
    }
}
