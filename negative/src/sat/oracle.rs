//! Many questions to one formula: does some uncovered string have these literals?
//!
//! One solver answers them all and keeps what it learns. Most questions never reach it, since a
//! model that was found for an earlier one answers them too. To make that likely, each search
//! prefers the literals that later questions ask for and that no model has had yet.

use tritset_ternary::literals::{Literal, LiteralLists, position};
use tritset_trie::{Budget, Result};

use super::Solver;

/// Models are kept in blocks of 64, and when there are this many blocks the oldest is used again.
const MOST_BLOCKS: usize = 16;

/// A solver with the models that it has found.
#[derive(Debug)]
pub struct Oracle {
    solver: Solver,
    /// For each literal, which models of the block have it.
    blocks: Vec<Vec<u64>>,
    models: usize,
    /// For each literal, whether any model had it.
    seen: Vec<bool>,
    /// The literals of the questions to come that no model has had.
    wanted: Vec<Literal>,
}

impl Oracle {
    /// An oracle for what `strings` leave uncovered, which is going to be asked `questions`.
    pub fn new(
        strings: &LiteralLists,
        width: usize,
        questions: &LiteralLists,
        budget: &mut Budget,
    ) -> Result<Oracle> {
        let mut asked = vec![false; 2 * width];
        let mut wanted = questions.literals().to_vec();
        wanted.retain(|&literal| !std::mem::replace(&mut asked[literal as usize], true));
        let solver = Solver::new(strings, width, budget)?;
        Ok(Oracle { solver, blocks: Vec::new(), models: 0, seen: vec![false; 2 * width], wanted })
    }

    /// Whether some uncovered string has all the literals of `question`.
    pub fn allows(&mut self, question: &[Literal], budget: &mut Budget) -> Result<bool> {
        if self.remembers(question) {
            return Ok(true);
        }
        self.solver.backtrack(0);
        let state = &self.solver.state;
        if question.iter().any(|&literal| state.holds(literal ^ 1)) {
            return Ok(false);
        }
        self.wanted.retain(|&l| !self.seen[l as usize] && state.is_open(position(l)));
        self.solver.prefer(self.wanted.iter().copied());
        let found = self.solver.solve(question, budget)?;
        if found {
            self.remember_model();
        }
        Ok(found)
    }

    fn remembers(&self, question: &[Literal]) -> bool {
        if let [only] = question {
            return self.seen[*only as usize];
        }
        let common = |block: &Vec<u64>| {
            let narrow =
                |models: u64, &l: &Literal| Some(models & block[l as usize]).filter(|&m| m != 0);
            question.iter().try_fold(u64::MAX, narrow).is_some()
        };
        self.blocks.iter().any(common)
    }

    fn remember_model(&mut self) {
        let (block, place) = (self.models / 64 % MOST_BLOCKS, self.models % 64);
        if block == self.blocks.len() {
            self.blocks.push(vec![0; self.seen.len()]);
        } else if place == 0 {
            self.blocks[block].fill(0);
        }
        for &literal in self.solver.model() {
            self.blocks[block][literal as usize] |= 1 << place;
            self.seen[literal as usize] = true;
        }
        self.models += 1;
    }
}
