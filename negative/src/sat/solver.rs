//! An incremental SAT solver: conflict-driven clause learning under assumptions.
//!
//! It chooses a value, propagates, and at a conflict learns a clause and jumps back to where that
//! clause forces something. Assumptions are the first choices, so what is learnt holds without
//! them and serves the next question. The solver is our own because its work must be counted in
//! steps, and because listing and counting drive the same propagator by themselves.

use tritset_ternary::literals::{Literal, LiteralLists, bit, literal, position};
use tritset_trie::{Budget, Result};

use super::activity::Activity;
use super::learning::Learner;
use super::propagator::Propagator;

/// The conflicts between two restarts are this many times a term of Luby's sequence.
const RESTART_UNIT: u64 = 100;
/// What choosing a position costs.
const STEPS_PER_CHOICE: usize = 16;

/// Finds binary strings that none of some strings matches.
#[derive(Debug)]
pub struct Solver {
    pub(super) state: Propagator,
    learner: Learner,
    activity: Activity,
    /// The value that each position is tried with first: the last that it had.
    phases: Vec<bool>,
}

impl Solver {
    /// A solver for what `strings` leave uncovered.
    pub fn new(strings: &LiteralLists, width: usize, budget: &mut Budget) -> Result<Solver> {
        Ok(Solver {
            state: Propagator::new(strings, width, budget)?,
            learner: Learner::new(width),
            activity: Activity::new(width),
            phases: vec![false; width],
        })
    }

    /// Whether some uncovered string has all of `assumptions`. If so, [`Solver::model`] gives it.
    pub fn solve(&mut self, assumptions: &[Literal], budget: &mut Budget) -> Result<bool> {
        self.backtrack(0);
        self.resume(assumptions, budget)
    }

    /// The literals of the string that was just found, one for each position and in no order.
    pub fn model(&self) -> &[Literal] {
        self.state.trail()
    }

    /// Has the next search try these literals before their opposites.
    pub fn prefer(&mut self, literals: impl IntoIterator<Item = Literal>) {
        self.backtrack(0);
        literals.into_iter().for_each(|literal| self.phases[position(literal)] = bit(literal));
    }

    /// Rules out all that `string` matches, for the searches to come.
    pub fn add(&mut self, string: &[Literal], budget: &mut Budget) -> Result<()> {
        self.backtrack(0);
        self.state.pay(budget)?;
        budget.hold(size_of_val(&self.state.clauses[..]))?;
        self.state.forbid(string);
        Ok(())
    }

    /// Takes back all that was supposed or chosen.
    pub fn suppose_nothing(&mut self) {
        self.backtrack(0);
    }

    /// Adds `literal` to what is supposed, and says whether that is news. Some uncovered string must
    /// have it with all the rest.
    pub fn suppose(&mut self, literal: Literal, budget: &mut Budget) -> Result<bool> {
        let is_news = !self.follows(literal);
        if is_news {
            self.state.choose(literal);
            let conflict = self.state.propagate();
            debug_assert!(conflict.is_none());
            self.state.pay(budget)?;
        }
        Ok(is_news)
    }

    /// Whether every uncovered string with what is supposed is known to have `literal`.
    pub fn follows(&self, literal: Literal) -> bool {
        self.state.holds(literal)
    }

    /// As [`Solver::solve`], where the levels in force are those of the first assumptions.
    pub(super) fn resume(&mut self, assumptions: &[Literal], budget: &mut Budget) -> Result<bool> {
        let (mut restarts, mut conflicts_left) = (1, RESTART_UNIT);
        while !self.state.contradictory {
            self.state.pay(budget)?;
            if let Some(conflict) = self.state.propagate() {
                if self.state.level() == 0 {
                    self.state.contradictory = true;
                    break;
                }
                let bump = |position| self.activity.bump(position);
                let level = self.learner.analyse(&mut self.state, conflict, bump);
                self.activity.decay();
                self.backtrack(level);
                self.learner.store_and_assign(&mut self.state);
                conflicts_left = conflicts_left.saturating_sub(1);
            } else if conflicts_left == 0 {
                restarts += 1;
                conflicts_left = RESTART_UNIT * luby(restarts);
                self.backtrack(assumptions.len());
            } else if let Some(&assumption) = assumptions.get(self.state.level()) {
                if self.state.holds(assumption ^ 1) {
                    break;
                }
                self.state.choose(assumption);
            } else if let Some(open) = self.activity.next(|position| self.state.is_open(position)) {
                self.state.unpaid += STEPS_PER_CHOICE;
                self.state.choose(literal(open, self.phases[open]));
            } else {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Takes back all levels above `level`.
    #[inline]
    pub(super) fn backtrack(&mut self, level: usize) {
        for &literal in self.state.assigned_above(level) {
            self.phases[position(literal)] = bit(literal);
            self.activity.release(position(literal));
        }
        self.state.backtrack(level);
    }
}

/// Term `index` of 1, 1, 2, 1, 1, 2, 4, 1, …, counted from 1.
fn luby(mut index: u64) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}
