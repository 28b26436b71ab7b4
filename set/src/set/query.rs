//! Questions about one pattern, answered from the part of the trie that it touches.

use rayon::prelude::*;
use tritset_negative::sat;
use tritset_trie::{
    Budget, Cube, Mask, Pattern, Positions, Relation, Result, check_same_width, with_mask,
};

use crate::{Polarity, Set};

/// A smaller batch is answered on the calling thread.
const PARALLEL_BATCH: usize = 256;

/// A yes-or-no question to ask of a set about a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Query {
    /// [`Set::contains`].
    #[default]
    Member,
    /// [`Set::any_matches`].
    Match,
    /// [`Set::any_subsumes`].
    Subsumed,
}

impl Set {
    /// Whether all that `pattern` stands for is in the set.
    ///
    /// The budget is drawn on only for a pattern with stars that no one stored string subsumes.
    #[inline]
    pub fn contains(&self, pattern: &Pattern, budget: &mut Budget) -> Result<bool> {
        check_same_width(self.width(), pattern.width())?;
        with_mask!(self.width(), M => {
            let cube = Cube::<M>::from_pattern(pattern);
            if self.sharing && cube.ones.is_empty() {
                return Ok(false);
            }
            if self.polarity == Polarity::Negative {
                return Ok(!self.store().any(Relation::Matches, &cube));
            }
            if self.store().any(Relation::Subsumes, &cube) {
                return Ok(true);
            }
            Ok(cube.care() != <M as Mask>::below(self.width()) && self.covers_together(&cube, budget)?)
        })
    }

    /// Whether some stored string matches `pattern`.
    #[inline]
    pub fn any_matches(&self, pattern: &Pattern) -> Result<bool> {
        self.any(Relation::Matches, pattern)
    }

    /// Whether some stored string subsumes `pattern`.
    #[inline]
    pub fn any_subsumes(&self, pattern: &Pattern) -> Result<bool> {
        self.any(Relation::Subsumes, pattern)
    }

    /// Whether `pattern` subsumes some stored string.
    #[inline]
    pub fn any_subsumed_by(&self, pattern: &Pattern) -> Result<bool> {
        self.any(Relation::SubsumedBy, pattern)
    }

    /// The stored strings that match `pattern`, lazily and in no stated order.
    pub fn matching(&self, pattern: &Pattern) -> Result<impl Iterator<Item = Pattern> + use<'_>> {
        self.find(Relation::Matches, pattern)
    }

    /// The stored strings that subsume `pattern`, lazily and in no stated order.
    pub fn subsuming(&self, pattern: &Pattern) -> Result<impl Iterator<Item = Pattern> + use<'_>> {
        self.find(Relation::Subsumes, pattern)
    }

    /// The stored strings that `pattern` subsumes, lazily and in no stated order.
    pub fn subsumed_by(
        &self,
        pattern: &Pattern,
    ) -> Result<impl Iterator<Item = Pattern> + use<'_>> {
        self.find(Relation::SubsumedBy, pattern)
    }

    /// The answer for each pattern, in their order, worked out on all cores. Each pattern gets a
    /// copy of `budget`.
    ///
    /// # Errors
    /// That of the first pattern that has one.
    pub fn query_all(
        &self,
        query: Query,
        patterns: &[Pattern],
        budget: &Budget,
    ) -> Result<Vec<bool>> {
        let answer = |pattern| match query {
            Query::Member => self.contains(pattern, &mut budget.clone()),
            Query::Match => self.any_matches(pattern),
            Query::Subsumed => self.any_subsumes(pattern),
        };
        if patterns.len() < PARALLEL_BATCH {
            return patterns.iter().map(answer).collect();
        }
        let chunks = patterns.par_chunks(PARALLEL_BATCH / 4);
        let answers: Vec<Result<Vec<bool>>> =
            chunks.map(|chunk| chunk.iter().map(answer).collect()).collect();
        Ok(answers.into_iter().collect::<Result<Vec<_>>>()?.concat())
    }

    /// Whether the strings, read by their polarity, take in the all-zero string.
    pub(super) fn spells_zero(&self) -> bool {
        let zero = Cube::of_zeros(Positions::below(self.width()));
        self.store().any(Relation::Subsumes, &zero) == (self.polarity == Polarity::Positive)
    }

    #[inline(always)]
    fn any(&self, relation: Relation, pattern: &Pattern) -> Result<bool> {
        check_same_width(self.width(), pattern.width())?;
        Ok(self.store().any_pattern(relation, pattern))
    }

    fn find(
        &self,
        relation: Relation,
        pattern: &Pattern,
    ) -> Result<impl Iterator<Item = Pattern> + use<'_>> {
        let width = self.width();
        check_same_width(width, pattern.width())?;
        let found = self.store().find(relation, Cube::<Positions>::from_pattern(pattern));
        Ok(found.map(move |cube| cube.to_pattern(width)))
    }

    fn covers_together<M: Mask>(&self, cube: &Cube<M>, budget: &mut Budget) -> Result<bool> {
        let care = cube.care();
        let inside: Vec<_> = self
            .store()
            .find(Relation::Matches, cube.clone())
            .map(|stored| stored.without(&care))
            .collect();
        Ok(sat::uncovered(&inside, self.width(), budget)?.is_none())
    }
}
