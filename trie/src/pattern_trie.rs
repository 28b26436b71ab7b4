//! The trie as users see it: the same store, spoken to in patterns whose width is checked.

use std::fmt;
use std::iter::FusedIterator;
use std::str::FromStr;

use crate::{
    Cube, CubeTrie, Error, Pattern, Relation, Result, braces, check_same_width, check_width,
    with_mask,
};

/// Distinct ternary strings of one width, in a Patricia trie with branches for 0, 1 and \*.
///
/// It stores what it is given, as a `BTreeSet` would: `1*` and `10` are two strings, and nothing is
/// merged or complemented. A query walks only the branches that can hold an answer. To work with
/// the binary strings that the patterns stand for, make it a `Set`.
///
/// | Stored strings that… | Test | Iterator |
/// | --- | --- | --- |
/// | have a binary string in common with the query | [`any_matches`](Self::any_matches) | [`matching`](Self::matching) |
/// | stand for all that the query does | [`any_subsumes`](Self::any_subsumes) | [`subsuming`](Self::subsuming) |
/// | stand for nothing that the query does not | [`any_subsumed_by`](Self::any_subsumed_by) | [`subsumed_by`](Self::subsumed_by) |
///
/// ```
/// use tritset::Trie;
///
/// let mut trie = Trie::new(4)?;
/// for string in ["10**", "1*01", "0110"] {
///     trie.insert(&string.parse()?)?;
/// }
/// assert_eq!(trie.to_string(), "{0110, 10**, 1*01}");
/// assert!(trie.any_subsumes(&"1001".parse()?)?);
/// assert_eq!(trie.matching(&"***1".parse()?)?.count(), 2);
/// # Ok::<(), tritset::Error>(())
/// ```
///
/// # Errors
/// A method that takes a pattern returns [`Error::WidthMismatch`] if that has another width.
#[derive(Clone)]
pub struct Trie(CubeTrie);

impl Trie {
    /// A trie with no string.
    ///
    /// # Errors
    /// [`Error::TooWide`].
    pub fn new(width: usize) -> Result<Trie> {
        Trie::from_patterns(width, [])
    }

    /// The trie of `patterns`. That is quicker than inserting them one by one.
    ///
    /// # Errors
    /// Also [`Error::TooWide`].
    pub fn from_patterns(
        width: usize,
        patterns: impl IntoIterator<Item = Pattern>,
    ) -> Result<Trie> {
        check_width(width)?;
        with_mask!(width, M => {
            let cube = |pattern: Pattern| {
                check_same_width(width, pattern.width()).map(|()| Cube::<M>::from_pattern(&pattern))
            };
            let mut outcome = Ok(());
            let cubes = patterns.into_iter().map(cube).map_while(|cube| cube.map_err(|error| outcome = Err(error)).ok());
            let store = CubeTrie::collect(width, cubes);
            outcome.map(|()| Trie(store))
        })
    }

    /// Parses what `Display` prints, also where that has no string to show the width.
    ///
    /// # Errors
    /// If `text` is no list of strings of `width` positions.
    pub fn parse_with_width(width: usize, text: &str) -> Result<Trie> {
        Trie::from_patterns(width, braces::patterns(text, 0)?)
    }

    /// The number of positions.
    #[inline]
    pub fn width(&self) -> usize {
        self.0.width()
    }

    /// The number of strings.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there is no string.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether this very string is stored.
    pub fn contains(&self, pattern: &Pattern) -> Result<bool> {
        check_same_width(self.width(), pattern.width())?;
        Ok(self.0.contains(pattern.cube()))
    }

    /// Stores `pattern`, and says whether it is new.
    ///
    /// ```
    /// use tritset::Trie;
    ///
    /// let mut trie: Trie = "{1*}".parse()?;
    /// assert!(trie.insert(&"10".parse()?)?);
    /// assert!(!trie.insert(&"10".parse()?)?);
    /// assert_eq!(trie.to_string(), "{10, 1*}");
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn insert(&mut self, pattern: &Pattern) -> Result<bool> {
        check_same_width(self.width(), pattern.width())?;
        Ok(self.0.insert(pattern.cube()))
    }

    /// Takes this very string out, and says whether it was there.
    ///
    /// ```
    /// use tritset::Trie;
    ///
    /// let mut trie: Trie = "{1*}".parse()?;
    /// assert!(!trie.remove(&"10".parse()?)?);
    /// assert!(trie.remove(&"1*".parse()?)?);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn remove(&mut self, pattern: &Pattern) -> Result<bool> {
        check_same_width(self.width(), pattern.width())?;
        Ok(self.0.remove(pattern.cube()))
    }

    /// Stores all of `patterns`, or none if one has another width.
    pub fn try_extend(&mut self, patterns: impl IntoIterator<Item = Pattern>) -> Result<()> {
        let patterns = Vec::from_iter(patterns);
        patterns.iter().try_for_each(|pattern| check_same_width(self.width(), pattern.width()))?;
        patterns.iter().try_for_each(|pattern| self.insert(pattern).map(drop))
    }

    /// The strings, ascending: from the left, 0 before 1 before \*.
    ///
    /// ```
    /// use tritset::Trie;
    ///
    /// let trie: Trie = "{*0, 11, 0*}".parse()?;
    /// assert_eq!(Vec::from_iter(trie.iter().map(|string| string.to_string())), ["0*", "11", "*0"]);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn iter(&self) -> Strings<'_> {
        Strings { strings: Box::new(self.0.iter()), left: self.len() }
    }

    /// Whether some stored string matches `pattern`.
    ///
    /// ```
    /// use tritset::Trie;
    ///
    /// let trie: Trie = "{10*, 011}".parse()?;
    /// assert!(trie.any_matches(&"**0".parse()?)?);
    /// assert!(!trie.any_matches(&"11*".parse()?)?);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    #[inline]
    pub fn any_matches(&self, pattern: &Pattern) -> Result<bool> {
        self.any(Relation::Matches, pattern)
    }

    /// Whether some stored string subsumes `pattern`.
    ///
    /// ```
    /// use tritset::Trie;
    ///
    /// let trie: Trie = "{10*, 011}".parse()?;
    /// assert!(trie.any_subsumes(&"100".parse()?)?);
    /// assert!(!trie.any_subsumes(&"1**".parse()?)?);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    #[inline]
    pub fn any_subsumes(&self, pattern: &Pattern) -> Result<bool> {
        self.any(Relation::Subsumes, pattern)
    }

    /// Whether `pattern` subsumes some stored string.
    ///
    /// ```
    /// use tritset::Trie;
    ///
    /// let trie: Trie = "{10*, 011}".parse()?;
    /// assert!(trie.any_subsumed_by(&"1**".parse()?)?);
    /// assert!(!trie.any_subsumed_by(&"100".parse()?)?);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    #[inline]
    pub fn any_subsumed_by(&self, pattern: &Pattern) -> Result<bool> {
        self.any(Relation::SubsumedBy, pattern)
    }

    /// The stored strings that match `pattern`, lazily and in no stated order.
    ///
    /// ```
    /// use tritset::Trie;
    ///
    /// let trie: Trie = "{10*, 011}".parse()?;
    /// assert_eq!(Vec::from_iter(trie.matching(&"**0".parse()?)?), ["10*".parse()?]);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn matching(&self, pattern: &Pattern) -> Result<impl Iterator<Item = Pattern> + use<'_>> {
        self.find(Relation::Matches, pattern)
    }

    /// The stored strings that subsume `pattern`, lazily and in no stated order.
    ///
    /// ```
    /// use tritset::Trie;
    ///
    /// let trie: Trie = "{10*, 011}".parse()?;
    /// assert_eq!(Vec::from_iter(trie.subsuming(&"101".parse()?)?), ["10*".parse()?]);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn subsuming(&self, pattern: &Pattern) -> Result<impl Iterator<Item = Pattern> + use<'_>> {
        self.find(Relation::Subsumes, pattern)
    }

    /// The stored strings that `pattern` subsumes, lazily and in no stated order.
    ///
    /// ```
    /// use tritset::Trie;
    ///
    /// let trie: Trie = "{10*, 011}".parse()?;
    /// assert_eq!(Vec::from_iter(trie.subsumed_by(&"**1".parse()?)?), ["011".parse()?]);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn subsumed_by(
        &self,
        pattern: &Pattern,
    ) -> Result<impl Iterator<Item = Pattern> + use<'_>> {
        self.find(Relation::SubsumedBy, pattern)
    }

    #[inline(always)]
    fn any(&self, relation: Relation, pattern: &Pattern) -> Result<bool> {
        check_same_width(self.width(), pattern.width())?;
        Ok(self.0.any_pattern(relation, pattern))
    }

    fn find(
        &self,
        relation: Relation,
        pattern: &Pattern,
    ) -> Result<impl Iterator<Item = Pattern> + use<'_>> {
        let width = self.width();
        check_same_width(width, pattern.width())?;
        let found = self.0.find(relation, pattern.cube().clone());
        Ok(found.map(move |cube| Pattern::from_cube(width, cube)))
    }
}

/// The stored strings of a trie or a set, ascending.
pub struct Strings<'a> {
    strings: Box<dyn Iterator<Item = Pattern> + Send + Sync + 'a>,
    left: usize,
}

impl Iterator for Strings<'_> {
    type Item = Pattern;

    fn next(&mut self) -> Option<Pattern> {
        self.left = self.left.checked_sub(1)?;
        self.strings.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl ExactSizeIterator for Strings<'_> {}

impl FusedIterator for Strings<'_> {}

impl fmt::Debug for Strings<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Strings").field("left", &self.left).finish_non_exhaustive()
    }
}

impl<'a> IntoIterator for &'a Trie {
    type Item = Pattern;
    type IntoIter = Strings<'a>;

    fn into_iter(self) -> Strings<'a> {
        self.iter()
    }
}

/// Tries are equal if they store the same strings.
impl PartialEq for Trie {
    fn eq(&self, other: &Trie) -> bool {
        (self.width(), self.len()) == (other.width(), other.len()) && self.iter().eq(other)
    }
}

impl Eq for Trie {}

/// As the papers print them: `{010*, 100*}`.
impl fmt::Display for Trie {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        braces::write(f, self)
    }
}

impl fmt::Debug for Trie {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "trie of width {}: {self}", self.width())
    }
}

/// Parses what `Display` prints. `{}` needs [`Trie::parse_with_width`].
impl FromStr for Trie {
    type Err = Error;

    fn from_str(text: &str) -> Result<Trie> {
        let patterns = braces::patterns(text, 0)?;
        Trie::from_patterns(patterns.first().ok_or(Error::UnknownWidth)?.width(), patterns)
    }
}

impl CubeTrie {
    /// The store inside `trie`.
    #[inline]
    pub fn of(trie: &Trie) -> &CubeTrie {
        &trie.0
    }

    /// The store inside `trie`, to change.
    #[inline]
    pub fn of_mut(trie: &mut Trie) -> &mut CubeTrie {
        &mut trie.0
    }
}

#[doc(hidden)]
impl From<CubeTrie> for Trie {
    #[inline]
    fn from(store: CubeTrie) -> Trie {
        Trie(store)
    }
}
