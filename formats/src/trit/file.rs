//! A `.trit` file that answers queries without being loaded.

use std::path::Path;
use std::{fmt, io};

use rayon::prelude::*;
use tritset_set::{Count, Polarity, Query, Set};
use tritset_trie::{Budget, Pattern, Relation, check_binary};

use super::Labels;
use super::bytes::{Bytes, Storage};
use super::error::TritError;
use super::layout::{Header, Stored};
use super::pages::Mapped;

/// The queries of a batch that one thread takes at a time.
const BATCH: usize = 64;
/// Loading this many strings takes about as long as one query saves by it.
const STRINGS_A_QUERY: u64 = 32;
/// Loading and indexing a sparse set takes about as long as reading through it so many times.
const SCANS_A_LOAD: usize = 8;

/// A set in the `.trit` format, queried in place: on disk, or in bytes that the caller holds.
///
/// Opening reads the header alone. A query reads the parts on its way and checks their
/// checksums, so it gives the right answer or an error, whatever has happened to the rest.
///
/// ```
/// use tritset::io::{Document, Format, TritFile};
/// use tritset::Budget;
///
/// let mut bytes = Vec::new();
/// let document = Document::new("not {111}".parse()?);
/// document.write(Format::Trit, &mut bytes, &mut Budget::default())?;
///
/// let file = TritFile::from_bytes(bytes)?;
/// assert!(file.contains_binary(&"110".parse()?)?);
/// assert!(file.meets(&"11*".parse()?, &mut Budget::default())?);
/// assert!(!file.contains(&"11*".parse()?, &mut Budget::default())?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// A query returns [`TritError::Damaged`] if it meets damage, and [`TritError::Set`] if its
/// pattern has another width than the file.
#[derive(Clone)]
pub struct TritFile<B = Mapped> {
    storage: Storage<B>,
    header: Header,
}

impl TritFile {
    /// Opens the file at `path`, and reads its pages as queries need them.
    ///
    /// While it is open the file may be deleted or replaced by renaming, as tritset does. If it is
    /// cut short or overwritten, a query gives the answer of the file as it was, or an error.
    ///
    /// # Errors
    /// [`TritError::Io`] unless it is a regular file that can be read, or as
    /// [`from_bytes`](Self::from_bytes).
    pub fn open(path: impl AsRef<Path>) -> Result<Self, TritError> {
        Self::from_storage(Storage::open(path.as_ref())?)
    }
}

impl<B: AsRef<[u8]>> TritFile<B> {
    /// Opens the file with these bytes, which need no alignment. A memory map will do, if the
    /// caller can vouch that the file does not change.
    ///
    /// # Errors
    /// If they are no `.trit` file, a truncated or newer one, or one with a damaged header.
    pub fn from_bytes(bytes: B) -> Result<Self, TritError> {
        Self::from_storage(Storage::in_memory(bytes))
    }

    fn from_storage(storage: Storage<B>) -> Result<Self, TritError> {
        Ok(TritFile { header: Header::decode(storage.bytes())?, storage })
    }

    /// The same file read as a sharing set, whatever it says of itself.
    #[must_use]
    pub fn into_sharing(mut self) -> Self {
        self.header.shape_mut().sharing = true;
        self
    }

    /// The number of positions.
    pub fn width(&self) -> usize {
        self.header.shape().width
    }

    /// Which side the stored strings cover.
    pub fn polarity(&self) -> Polarity {
        self.header.shape().polarity
    }

    /// Whether this is a sharing set, of which the all-zero string is never a member.
    pub fn is_sharing(&self) -> bool {
        self.header.shape().sharing
    }

    /// The number of stored strings.
    pub fn string_count(&self) -> u64 {
        self.header.strings()
    }

    /// The names of the positions, if the file has names.
    ///
    /// # Errors
    /// [`TritError::Damaged`] if they are.
    pub fn names(&self) -> Result<Option<Vec<String>>, TritError> {
        Ok(self.stored().labels()?.names)
    }

    /// Checks every byte of the file.
    ///
    /// # Errors
    /// [`TritError::Damaged`] for the first damaged part.
    pub fn verify(&self) -> Result<(), TritError> {
        self.stored().verify()?;
        self.names().map(drop)
    }

    /// Verifies the file and loads its set.
    ///
    /// # Errors
    /// As [`verify`](Self::verify), or [`TritError::Io`] for 2³² strings or more.
    pub fn to_set(&self) -> Result<Set, TritError> {
        self.load().map(|(set, _)| set)
    }

    pub(super) fn load(&self) -> Result<(Set, Labels), TritError> {
        if u32::try_from(self.string_count()).is_err() {
            let message = "the file has too many strings to load; query it in place";
            return Err(io::Error::new(io::ErrorKind::OutOfMemory, message).into());
        }
        // One reading serves the check and the set, in case the file changes meanwhile.
        let bytes = self.storage.bytes().whole()?;
        let stored = self.header.stored(Bytes::Memory(&bytes));
        Ok((stored.shape().set(stored.load()?), stored.labels()?))
    }

    /// Whether all that `pattern` stands for is in the set, as [`Set::contains`] tells it.
    ///
    /// The budget is drawn on only for a pattern with stars that no one stored string subsumes.
    pub fn contains(&self, pattern: &Pattern, budget: &mut Budget) -> Result<bool, TritError> {
        self.stored().answer(Query::Member, pattern, budget)
    }

    /// Whether the binary string `key` is a member, as [`Set::contains_binary`] tells it.
    pub fn contains_binary(&self, key: &Pattern) -> Result<bool, TritError> {
        check_binary(key)?;
        self.contains(key, &mut Budget::default())
    }

    /// Whether some member matches `pattern`, as [`Set::meets`] tells it.
    pub fn meets(&self, pattern: &Pattern, budget: &mut Budget) -> Result<bool, TritError> {
        self.stored().answer(Query::Meets, pattern, budget)
    }

    /// The members that match `pattern`, as [`Set::members_matching`] lists them.
    pub fn members_matching(
        &self,
        pattern: &Pattern,
        budget: &Budget,
    ) -> Result<impl Iterator<Item = tritset_trie::Result<Pattern>> + Send + use<B>, TritError>
    {
        Ok(self.stored().set_near(pattern, budget)?.members_matching(pattern, budget)?)
    }

    /// The number of members that match `pattern`.
    pub fn count_matching(
        &self,
        pattern: &Pattern,
        budget: &mut Budget,
    ) -> Result<Count, TritError> {
        Ok(self.stored().set_near(pattern, budget)?.count_matching(pattern, budget)?)
    }

    /// Whether some stored string matches `pattern`.
    ///
    /// **In a negative set the stored strings are no members.** For those, see [`Self::meets`].
    pub fn any_matches(&self, pattern: &Pattern) -> Result<bool, TritError> {
        self.stored().any(Relation::Matches, pattern)
    }

    /// Whether some stored string subsumes `pattern`.
    ///
    /// **In a negative set the stored strings are no members.** For those, see [`Self::contains`].
    pub fn any_subsumes(&self, pattern: &Pattern) -> Result<bool, TritError> {
        self.stored().any(Relation::Subsumes, pattern)
    }

    /// Whether `pattern` subsumes some stored string.
    ///
    /// **In a negative set the stored strings are no members.** For those, see [`Self::meets`].
    pub fn any_subsumed_by(&self, pattern: &Pattern) -> Result<bool, TritError> {
        self.stored().any(Relation::SubsumedBy, pattern)
    }

    /// The answer for each pattern, in their order, worked out on all cores. Each pattern gets a
    /// copy of `budget`. A batch so large that it would touch most pages anyway is answered from
    /// [`to_set`](Self::to_set), which is quicker.
    ///
    /// # Errors
    /// That of the first pattern that has one.
    pub fn query_all(
        &self,
        query: Query,
        patterns: &[Pattern],
        budget: &Budget,
    ) -> Result<Vec<bool>, TritError> {
        let stored = self.stored();
        let is_large =
            patterns.len() > BATCH && patterns.len() as u64 > self.string_count() / STRINGS_A_QUERY;
        let mut scans = patterns.iter().filter(|pattern| stored.is_scanned_for(pattern));
        if is_large || scans.nth(SCANS_A_LOAD).is_some() {
            return Ok(self.to_set()?.query_all(query, patterns, budget)?);
        }
        let answer = |pattern| stored.answer(query, pattern, &mut budget.clone());
        if patterns.len() <= BATCH {
            return patterns.iter().map(answer).collect();
        }
        let answers: Vec<Result<Vec<bool>, _>> =
            patterns.par_chunks(BATCH).map(|chunk| chunk.iter().map(answer).collect()).collect();
        Ok(answers.into_iter().collect::<Result<Vec<_>, _>>()?.concat())
    }

    fn stored(&self) -> Stored<'_> {
        self.header.stored(self.storage.bytes())
    }
}

impl<B: AsRef<[u8]>> fmt::Debug for TritFile<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TritFile")
            .field("width", &self.width())
            .field("polarity", &self.polarity())
            .field("sharing", &self.is_sharing())
            .field("strings", &self.string_count())
            .finish()
    }
}
