//! Questions to a set in a file.
//!
//! Within a pattern, a set is settled by the stored strings that match the pattern. So a question
//! that one walk cannot answer loads just those strings, and asks them as a [`Set`].

use tritset_set::{Polarity, Query, Set};
use tritset_trie::{
    Budget, Cube, CubeTrie, Pattern, Positions, Relation, check_same_width, with_mask,
};

use super::error::TritError;
use super::row;
use super::tree::{Found, Tree};

impl<'a> Tree<'a> {
    pub fn answer(
        self,
        query: Query,
        pattern: &Pattern,
        budget: &mut Budget,
    ) -> Result<bool, TritError> {
        let is_positive = self.header.polarity == Polarity::Positive;
        let has_no_group = self.header.sharing && pattern.ones().is_empty();
        let is_matched = || self.any(Relation::Matches, pattern);
        let is_subsumed = || self.any(Relation::Subsumes, pattern);
        check_same_width(self.header.width, pattern.width())?;
        match query {
            Query::Match => is_matched(),
            Query::Subsumed => is_subsumed(),
            Query::Member if has_no_group => Ok(false),
            Query::Member if !is_positive => Ok(!is_matched()?),
            Query::Member if pattern.is_binary() => is_subsumed(),
            Query::Member if is_subsumed()? => Ok(true),
            Query::Member => Ok(self.set_near(pattern, budget)?.contains(pattern, budget)?),
            Query::Meets if is_positive && !has_no_group => is_matched(),
            Query::Meets if !is_positive && is_subsumed()? => Ok(false),
            Query::Meets => Ok(self.set_near(pattern, budget)?.meets(pattern, budget)?),
            _ => {
                let near = self.set_near(pattern, budget)?;
                Ok(near.query_all(query, std::slice::from_ref(pattern), budget)? == [true])
            }
        }
    }

    /// Whether some stored string stands in `relation` to `pattern`.
    pub fn any(self, relation: Relation, pattern: &Pattern) -> Result<bool, TritError> {
        Ok(self.rows(relation, pattern)?.next_row()?.is_some())
    }

    /// A set that agrees with this one on all that `pattern` stands for.
    pub fn set_near(self, pattern: &Pattern, budget: &Budget) -> Result<Set, TritError> {
        let (mut found, width) = (self.rows(Relation::Matches, pattern)?, self.header.width);
        let strings = with_mask!(width, M => {
            let mut cubes = Vec::new();
            while let Some(row) = found.next_row()? {
                cubes.push(row::decode::<M>(row));
                budget.hold(cubes.len() * Cube::<M>::bytes(width))?;
            }
            CubeTrie::from_cubes(width, cubes)
        });
        Ok(Set::from_trie(strings.into(), self.header.polarity).with_sharing(self.header.sharing))
    }

    fn rows(self, relation: Relation, pattern: &Pattern) -> Result<Found<'a>, TritError> {
        check_same_width(self.header.width, pattern.width())?;
        let mut query = Vec::new();
        row::encode(&Cube::<Positions>::from_pattern(pattern), self.header.width, &mut query);
        Ok(self.find(relation, query))
    }
}
