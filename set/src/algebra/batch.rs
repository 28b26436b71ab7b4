//! Many questions about the members of one formula, such as "which features are dead?".
//!
//! Whether a member of a negative set matches a pattern is a SAT question, and so is whether a
//! positive set misses something of a pattern. One [`Oracle`] answers a whole batch of them.

use tritset_negative::sat::Oracle;
use tritset_ternary::literals::{LiteralLists, literal};
use tritset_trie::{Budget, Cube, Pattern, Positions, Result, check_same_width};

use super::shape::are_clauses;
use crate::{Polarity, Query, Set};

impl Set {
    /// As [`Set::query_all`], if the answers are the solver's to give.
    pub(crate) fn query_all_by_solver(
        &self,
        query: Query,
        patterns: &[Pattern],
        budget: &Budget,
    ) -> Option<Result<Vec<bool>>> {
        let needs_search = matches!(
            (query, self.polarity()),
            (Query::Meets, Polarity::Negative) | (Query::Member, Polarity::Positive)
        );
        let suits =
            needs_search && !patterns.iter().all(Pattern::is_binary) && are_clauses(&[self]);
        suits.then(|| self.ask_oracle(patterns, budget))
    }

    fn ask_oracle(&self, patterns: &[Pattern], budget: &Budget) -> Result<Vec<bool>> {
        let (width, is_positive) = (self.width(), self.polarity() == Polarity::Positive);
        let mut questions = LiteralLists::default();
        for pattern in patterns {
            check_same_width(width, pattern.width())?;
            questions.push_cube(&Cube::<Positions>::from_pattern(pattern));
        }
        let preparing = &mut budget.clone();
        let mut strings = LiteralLists::of_store(self.store(), preparing)?;
        if self.is_sharing() && !is_positive {
            strings.push((0..width).map(|position| literal(position, false)));
        }
        let mut oracle = Oracle::new(&strings, width, &questions, preparing)?;
        let answers = patterns.iter().zip(questions.iter()).map(|(pattern, question)| {
            if self.is_sharing() && is_positive && pattern.ones().is_empty() {
                return Ok(false);
            }
            Ok(oracle.allows(question, &mut budget.clone())? != is_positive)
        });
        answers.collect()
    }
}
