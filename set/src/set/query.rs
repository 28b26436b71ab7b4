//! Questions about the members that one pattern stands for, answered from the part of the trie
//! that it touches. Each has the same answer in either polarity.

use rayon::prelude::*;
use tritset_negative::sat;
use tritset_trie::{
    Budget, Cube, Mask, Pattern, Positions, Relation, Result, check_binary, check_same_width,
    with_mask,
};

use crate::{Count, Polarity, Set};

/// A smaller batch is answered on the calling thread.
const PARALLEL_BATCH: usize = 256;

/// A yes-or-no question to ask of a set about a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Query {
    /// [`Set::contains`].
    #[default]
    Member,
    /// [`Set::any_matches`], which is about stored strings.
    Match,
    /// [`Set::any_subsumes`], which is about stored strings.
    Subsumed,
    /// [`Set::meets`].
    Meets,
}

impl Set {
    /// Whether all that `pattern` stands for is in the set.
    ///
    /// The budget is drawn on only for a pattern with stars that no one stored string subsumes.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let set: Set = "not {111}".parse()?;
    /// assert!(set.contains(&"0**".parse()?, &mut Budget::default())?);
    /// assert!(!set.contains(&"1**".parse()?, &mut Budget::default())?);
    /// # Ok::<(), tritset::Error>(())
    /// ```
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

    /// Whether the binary string `key` is a member. That is one walk of the trie, and needs no budget.
    ///
    /// ```
    /// use tritset::{Pattern, Set};
    ///
    /// let set: Set = "not {111}".parse()?;
    /// assert!(set.contains_binary(&Pattern::from_bools(&[true, false, true])?)?);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotBinary`](tritset_trie::Error::NotBinary) if it has a star, or if it has another width.
    #[inline]
    pub fn contains_binary(&self, key: &Pattern) -> Result<bool> {
        let is_covered = self.strings.any_subsumes(key)?;
        check_binary(key)?;
        let is_no_group = self.sharing && key.ones().is_empty();
        Ok(is_covered == (self.polarity == Polarity::Positive) && !is_no_group)
    }

    /// Whether `key`, as [`Pattern::from_u64`] writes it, is a member. One too large for the width
    /// is none.
    ///
    /// ```
    /// use tritset::Set;
    ///
    /// let set: Set = "not {111}".parse()?;
    /// assert!(set.contains_u64(6) && !set.contains_u64(7) && !set.contains_u64(8));
    /// # Ok::<(), tritset::Error>(())
    /// ```
    #[inline]
    pub fn contains_u64(&self, key: u64) -> bool {
        self.contains_u128(key.into())
    }

    /// As [`Set::contains_u64`].
    #[inline]
    pub fn contains_u128(&self, key: u128) -> bool {
        Pattern::from_u128(self.width(), key).and_then(|key| self.contains_binary(&key)) == Ok(true)
    }

    /// Whether some member matches `pattern`. For a negative set that is a SAT question.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let set: Set = "not {111}".parse()?;
    /// assert!(set.meets(&"11*".parse()?, &mut Budget::default())?);
    /// assert!(!set.meets(&"111".parse()?, &mut Budget::default())?);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn meets(&self, pattern: &Pattern, budget: &mut Budget) -> Result<bool> {
        if pattern.is_binary() {
            return self.contains_binary(pattern);
        }
        if self.polarity == Polarity::Positive && !(self.sharing && pattern.ones().is_empty()) {
            return self.strings.any_matches(pattern);
        }
        Ok(!self.part_matching(pattern)?.is_empty(budget)?)
    }

    /// The members that match `pattern`, ascending, found as by [`Set::members`].
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let set: Set = "not {111}".parse()?;
    /// let members = set.members_matching(&"*11".parse()?, &Budget::default())?;
    /// assert_eq!(members.collect::<Result<Vec<_>, _>>()?, ["011".parse()?]);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn members_matching(
        &self,
        pattern: &Pattern,
        budget: &Budget,
    ) -> Result<impl Iterator<Item = Result<Pattern>> + Send + use<>> {
        Ok(self.part_matching(pattern)?.members(budget))
    }

    /// The number of members that match `pattern`.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let set: Set = "not {111}".parse()?;
    /// assert_eq!(set.count_matching(&"1**".parse()?, &mut Budget::default())?, 3);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn count_matching(&self, pattern: &Pattern, budget: &mut Budget) -> Result<Count> {
        self.part_matching(pattern)?.count(budget)
    }

    /// The answer for each pattern, in their order, worked out on all cores. Each pattern gets a
    /// copy of `budget`.
    ///
    /// ```
    /// use tritset::{Budget, Query, Set};
    ///
    /// let set: Set = "not {111}".parse()?;
    /// let patterns = ["11*".parse()?, "111".parse()?];
    /// assert_eq!(set.query_all(Query::Meets, &patterns, &Budget::default())?, [true, false]);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// That of the first pattern that has one.
    pub fn query_all(
        &self,
        query: Query,
        patterns: &[Pattern],
        budget: &Budget,
    ) -> Result<Vec<bool>> {
        if let Some(answers) = self.query_all_by_solver(query, patterns, budget) {
            return answers;
        }
        let answer = |pattern| match query {
            Query::Member => self.contains(pattern, &mut budget.clone()),
            Query::Meets => self.meets(pattern, &mut budget.clone()),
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

    /// The set of the members that match `pattern`, from the stored strings that do.
    fn part_matching(&self, pattern: &Pattern) -> Result<Set> {
        let width = self.width();
        check_same_width(width, pattern.width())?;
        Ok(with_mask!(width, M => self.restricted(&Cube::<M>::from_pattern(pattern))))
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
