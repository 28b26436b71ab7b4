//! A `.trit` file that answers queries without being loaded.

use std::path::Path;
use std::{fmt, io};

use rayon::prelude::*;
use tritset_set::{Polarity, Query, Set};
use tritset_trie::{
    Budget, Cube, CubeTrie, Mask, Pattern, Positions, Relation, check_same_width, with_mask,
};

use super::error::TritError;
use super::header::Header;
use super::map::Mapped;
use super::tree::{Found, Tree};
use super::{names, row, verify};

/// The queries of a batch that one thread takes at a time.
const BATCH: usize = 64;
/// Loading this many strings takes about as long as one query saves by it.
const STRINGS_A_QUERY: u64 = 32;

/// A set in the `.trit` format, queried in place: in a memory map or in any other bytes.
///
/// Opening reads the header alone. A query reads the nodes and strings on its way and checks their
/// checksums, so it gives the right answer or an error, whatever has happened to the rest.
///
/// # Errors
/// A query returns [`TritError::Damaged`] if it meets damage, and [`TritError::Set`] if its
/// pattern has another width than the file.
#[derive(Clone)]
pub struct TritFile<B = Mapped> {
    bytes: B,
    header: Header,
}

impl TritFile {
    /// Maps the file at `path` into memory.
    ///
    /// While it is open the file may be deleted or replaced by renaming, as tritset does. It must
    /// not be changed in place: reading a part that has been cut off ends the process.
    ///
    /// # Errors
    /// [`TritError::Io`] unless it is a regular file that can be read, or as
    /// [`from_bytes`](Self::from_bytes).
    pub fn open(path: impl AsRef<Path>) -> Result<Self, TritError> {
        Self::from_bytes(Mapped::open(path.as_ref())?)
    }
}

impl<B: AsRef<[u8]>> TritFile<B> {
    /// Opens the file with these bytes, which need no alignment.
    ///
    /// # Errors
    /// If they are no `.trit` file, a truncated or newer one, or one with a damaged header.
    pub fn from_bytes(bytes: B) -> Result<Self, TritError> {
        Ok(TritFile { header: Header::decode(bytes.as_ref())?, bytes })
    }

    /// The same file read as a sharing set, whatever it says of itself.
    #[must_use]
    pub fn into_sharing(mut self) -> Self {
        self.header.sharing = true;
        self
    }

    /// The number of positions.
    pub fn width(&self) -> usize {
        self.header.width
    }

    /// Which side the stored strings cover.
    pub fn polarity(&self) -> Polarity {
        self.header.polarity
    }

    /// Whether this is a sharing set, of which the all-zero string is never a member.
    pub fn is_sharing(&self) -> bool {
        self.header.sharing
    }

    /// The number of stored strings.
    pub fn string_count(&self) -> u64 {
        self.header.root.strings
    }

    /// The names of the positions, if the file has names.
    ///
    /// # Errors
    /// [`TritError::Damaged`] if they are.
    pub fn names(&self) -> Result<Option<Vec<String>>, TritError> {
        names::decode(self.bytes.as_ref(), &self.header)
    }

    /// Checks every byte of the file.
    ///
    /// # Errors
    /// [`TritError::Damaged`] for the first damaged part.
    pub fn verify(&self) -> Result<(), TritError> {
        verify::verify(self.tree())?;
        self.names().map(drop)
    }

    /// Verifies the file and loads its set.
    ///
    /// # Errors
    /// As [`verify`](Self::verify), or [`TritError::Io`] for 2³² strings or more.
    pub fn to_set(&self) -> Result<Set, TritError> {
        if u32::try_from(self.string_count()).is_err() {
            let message = "the file has too many strings to load; query it in place";
            return Err(io::Error::new(io::ErrorKind::OutOfMemory, message).into());
        }
        self.verify()?;
        let rows = &self.bytes.as_ref()[self.header.row_offset(0)..self.header.names_offset()];
        let rows = rows.chunks_exact(row::bytes(self.width()));
        let strings = with_mask!(self.width(), M => {
            CubeTrie::from_distinct(self.width(), rows.map(row::decode::<M>).collect())
        });
        Ok(Set::from_trie(strings.into(), self.polarity()).with_sharing(self.is_sharing()))
    }

    /// Whether all that `pattern` stands for is in the set, as [`Set::contains`] tells it.
    ///
    /// The budget is drawn on only for a pattern with stars that no one stored string subsumes.
    pub fn contains(&self, pattern: &Pattern, budget: &mut Budget) -> Result<bool, TritError> {
        check_same_width(self.width(), pattern.width())?;
        if self.is_sharing() && pattern.ones().is_empty() {
            return Ok(false);
        }
        if self.polarity() == Polarity::Negative {
            return Ok(!self.any_matches(pattern)?);
        }
        if self.any_subsumes(pattern)? {
            return Ok(true);
        }
        Ok(!pattern.stars().is_empty()
            && with_mask!(self.width(), M => self.covers_together::<M>(pattern, budget))?)
    }

    /// Whether some stored string matches `pattern`.
    pub fn any_matches(&self, pattern: &Pattern) -> Result<bool, TritError> {
        Ok(self.find(Relation::Matches, pattern)?.next_row()?.is_some())
    }

    /// Whether some stored string subsumes `pattern`.
    pub fn any_subsumes(&self, pattern: &Pattern) -> Result<bool, TritError> {
        Ok(self.find(Relation::Subsumes, pattern)?.next_row()?.is_some())
    }

    /// Whether `pattern` subsumes some stored string.
    pub fn any_subsumed_by(&self, pattern: &Pattern) -> Result<bool, TritError> {
        Ok(self.find(Relation::SubsumedBy, pattern)?.next_row()?.is_some())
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
        if patterns.len() > BATCH && patterns.len() as u64 > self.string_count() / STRINGS_A_QUERY {
            return Ok(self.to_set()?.query_all(query, patterns, budget)?);
        }
        let file = TritFile { bytes: self.bytes.as_ref(), header: self.header.clone() };
        let answer = |pattern| match query {
            Query::Member => file.contains(pattern, &mut budget.clone()),
            Query::Match => file.any_matches(pattern),
            Query::Subsumed => file.any_subsumes(pattern),
            other => unreachable!("{other:?} is not a query of this release"),
        };
        if patterns.len() <= BATCH {
            return patterns.iter().map(answer).collect();
        }
        let answers: Vec<Result<Vec<bool>, _>> =
            patterns.par_chunks(BATCH).map(|chunk| chunk.iter().map(answer).collect()).collect();
        Ok(answers.into_iter().collect::<Result<Vec<_>, _>>()?.concat())
    }

    fn tree(&self) -> Tree<'_> {
        Tree { file: self.bytes.as_ref(), header: &self.header }
    }

    fn find(&self, relation: Relation, pattern: &Pattern) -> Result<Found<'_>, TritError> {
        check_same_width(self.width(), pattern.width())?;
        let mut query = Vec::new();
        row::encode(&Cube::<Positions>::from_pattern(pattern), self.width(), &mut query);
        Ok(self.tree().find(relation, query))
    }

    /// Whether the stored strings that match `pattern` leave none of it out.
    fn covers_together<M: Mask>(
        &self,
        pattern: &Pattern,
        budget: &mut Budget,
    ) -> Result<bool, TritError> {
        let (mut found, mut cubes) = (self.find(Relation::Matches, pattern)?, Vec::new());
        while let Some(row) = found.next_row()? {
            cubes.push(row::decode::<M>(row));
            budget.hold(cubes.len() * Cube::<M>::bytes(self.width()))?;
        }
        let near =
            Set::from_trie(CubeTrie::from_cubes(self.width(), cubes).into(), Polarity::Positive);
        Ok(near.contains(pattern, budget)?)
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
