//! Listing the uncovered strings in ascending order, on one solver.
//!
//! The walk gives the leftmost open position 0, and later 1. The assignment stays in place from one
//! string to the next, so a string costs only the propagation of what changed. On real formulas
//! propagation alone keeps the walk out of dead branches. Where it does not, the walk turns
//! *careful* until its next string: it enters a branch only if the solver finds a model there.

use tritset_ternary::literals::{Literal, LiteralLists, bit, literal, position};
use tritset_trie::{Budget, Mask, Positions, Result};

use super::Solver;

/// The walk turns careful after this many dead ends in a row.
const DEAD_ENDS: usize = 16;

/// The strings that a list of strings leaves uncovered, one at a time.
#[derive(Debug)]
pub struct Listing {
    solver: Solver,
    /// The choices that lead to the current branch. One of 0 has its other side still to come.
    path: Vec<Literal>,
    /// Whether the branch of `path` has been dealt with.
    spent: bool,
}

impl Listing {
    /// A listing that stands before its first string.
    pub fn new(strings: &LiteralLists, width: usize, budget: &mut Budget) -> Result<Listing> {
        Ok(Listing { solver: Solver::new(strings, width, budget)?, path: Vec::new(), spent: false })
    }

    /// Moves to the next string, and says whether there is one.
    pub fn advance(&mut self, budget: &mut Budget) -> Result<bool> {
        let mut dead_ends = 0;
        // While careful: a model of the branch that the walk was last in.
        let mut guide: Vec<bool> = Vec::new();
        loop {
            if self.spent && !self.leave_branch() {
                return Ok(false);
            }
            self.solver.state.pay(budget)?;
            let guided = self.path.last().is_some_and(|&l| guide.get(position(l)) == Some(&bit(l)));
            self.spent = !self.follow_path();
            if !self.spent && dead_ends >= DEAD_ENDS && !guided {
                self.spent = !self.solver.resume(&self.path, budget)?;
                if !self.spent {
                    guide = (0..self.solver.state.width()).map(|at| self.bit(at)).collect();
                    self.solver.backtrack(self.path.len());
                    self.spent = !self.follow_path();
                }
            }
            if self.spent {
                dead_ends += 1;
            } else if let Some(open) = self.first_open() {
                self.path.push(literal(open, false));
            } else {
                self.spent = true;
                return Ok(true);
            }
        }
    }

    /// The ones of the current string.
    pub fn ones(&self) -> Positions {
        let width = self.solver.state.width();
        Positions::from_words((0..width).step_by(64).map(|start| {
            (start..width.min(start + 64))
                .rev()
                .fold(0, |word, at| word << 1 | u64::from(self.bit(at)))
        }))
    }

    #[inline]
    fn bit(&self, position: usize) -> bool {
        self.solver.state.holds(literal(position, true))
    }

    /// Turns the last choice of 0 into 1, if there is one.
    fn leave_branch(&mut self) -> bool {
        while let Some(choice) = self.path.pop() {
            if !bit(choice) {
                self.solver.backtrack(self.path.len());
                self.path.push(choice ^ 1);
                return true;
            }
        }
        false
    }

    /// Makes the choices of the path that are not in force, and says whether they are consistent.
    fn follow_path(&mut self) -> bool {
        while let Some(&choice) = self.path.get(self.solver.state.level()) {
            let level = self.solver.state.level();
            if self.solver.state.holds(choice ^ 1) {
                self.path.truncate(level + 1);
                return false;
            }
            self.solver.state.choose(choice);
            if self.solver.state.propagate().is_some() {
                self.solver.backtrack(level);
                self.path.truncate(level + 1);
                return false;
            }
        }
        !self.solver.state.contradictory
    }

    fn first_open(&self) -> Option<usize> {
        let state = &self.solver.state;
        if state.trail().len() == state.width() {
            return None;
        }
        // A position before the last choice is open only if the clause that forced it is forgotten.
        let start = self.path.last().map_or(0, |&choice| position(choice));
        (start..state.width()).chain(0..start).find(|&position| state.is_open(position))
    }
}
