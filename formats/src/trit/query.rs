//! Questions to a set in a file.
//!
//! Within a pattern, a set is settled by the stored strings that match the pattern. So a question
//! that one walk cannot answer loads just those strings, and asks them as a set.

use tritset_set::{Polarity, Query};
use tritset_trie::{Budget, Pattern, Relation, check_same_width};

use super::error::TritError;
use super::layout::Stored;

impl Stored<'_> {
    pub fn answer(
        self,
        query: Query,
        pattern: &Pattern,
        budget: &mut Budget,
    ) -> Result<bool, TritError> {
        let is_positive = self.shape().polarity == Polarity::Positive;
        let has_no_group = self.shape().sharing && pattern.ones().is_empty();
        let is_matched = || self.any(Relation::Matches, pattern);
        let is_subsumed = || self.any(Relation::Subsumes, pattern);
        check_same_width(self.shape().width, pattern.width())?;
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
}
