//! From a decision list to what it accepts, in a diagram.
//!
//! A late, wide rule loses pieces to hundreds of earlier ones, and subtracting them one by one cuts
//! the same pieces again and again. So the list is halved: it accepts what its first half does, and
//! what the second accepts where the first has no match.

use tritset_trie::{Budget, Result};

use super::{Diagram, Edge};
use crate::literals::Literal;

/// A string, and whether it accepts the keys that it is the first to match.
type Rule<'a> = (&'a [Literal], bool);

/// The keys that some rules accept, and those that they match.
struct Outcome {
    accepted: Edge,
    matched: Edge,
}

impl Diagram {
    /// The binary strings whose first matching rule accepts.
    pub fn accepted_by<'a>(
        &mut self,
        rules: impl IntoIterator<Item = Rule<'a>>,
        budget: &mut Budget,
    ) -> Result<Edge> {
        let rules = Vec::from_iter(rules);
        let runs = Vec::from_iter(rules.chunk_by(|earlier, later| earlier.1 == later.1));
        self.accepted_by_runs(&runs, budget)
    }

    /// What the last rules match is of no interest, and is the largest part to work out.
    fn accepted_by_runs(&mut self, runs: &[&[Rule]], budget: &mut Budget) -> Result<Edge> {
        if runs.len() < 2 {
            return Ok(self.outcome(runs, budget)?.accepted);
        }
        let (early, late) = runs.split_at(runs.len() / 2);
        let (early, late) = (self.outcome(early, budget)?, self.accepted_by_runs(late, budget)?);
        self.or_else(&early, late, budget)
    }

    fn outcome(&mut self, runs: &[&[Rule]], budget: &mut Budget) -> Result<Outcome> {
        match runs {
            [] => Ok(Outcome { accepted: Edge::EMPTY, matched: Edge::EMPTY }),
            [run] => {
                let matched = self.union_of(run.iter().map(|&(string, _)| string), budget)?;
                Ok(Outcome { accepted: if run[0].1 { matched } else { Edge::EMPTY }, matched })
            }
            _ => {
                let (early, late) = runs.split_at(runs.len() / 2);
                let (early, late) = (self.outcome(early, budget)?, self.outcome(late, budget)?);
                let accepted = self.or_else(&early, late.accepted, budget)?;
                Ok(Outcome { accepted, matched: self.or(early.matched, late.matched, budget)? })
            }
        }
    }

    /// What the early rules accept, and what they leave of `late`.
    fn or_else(&mut self, early: &Outcome, late: Edge, budget: &mut Budget) -> Result<Edge> {
        let left = self.and(late, !early.matched, budget)?;
        self.or(early.accepted, left, budget)
    }
}
