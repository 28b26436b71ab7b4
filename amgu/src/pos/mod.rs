//! The refinement `+pos`, over any base.

mod clauses;
mod domain;
mod formula;

use std::borrow::Cow;
use std::sync::Arc;

use tritset_trie::{Budget, Result, check_columns, check_same_width};

use crate::Domain;
pub use formula::Formula;

/// A base domain that also tracks groundness dependencies, as a positive Boolean function.
///
/// Pos knows that `x = f(y, z)` makes `x` ground exactly when `y` and `z` are, and keeps "`x` or
/// `y` is ground" across a join. Each operation runs on the formula first, and what that proves
/// ground leaves the sharing set. That matters most over [`Downward`](crate::Downward) and after
/// a widening, which lose such dependencies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pos<D> {
    base: D,
}

/// A state of [`Pos`].
#[derive(Clone, Debug)]
pub struct PosState<S> {
    sharing: S,
    /// It holds of every instance too, so binding more variables never makes it false.
    formula: Arc<Formula>,
}

impl<S> PosState<S> {
    fn new(sharing: S, formula: Formula) -> Self {
        PosState { sharing, formula: Arc::new(formula) }
    }

    fn with_sharing(&self, sharing: S) -> Self {
        PosState { sharing, formula: Arc::clone(&self.formula) }
    }
}

impl<D: Domain> Pos<D> {
    /// `base` with `+pos`.
    pub fn new(base: D) -> Self {
        Pos { base }
    }

    /// `sharing`, with its ground variables and no dependency.
    fn without_formula(
        &self,
        sharing: D::State,
        budget: &mut Budget,
    ) -> Result<PosState<D::State>> {
        let ground = self.base.ground(&sharing, budget)?;
        let formula = Formula::of_ground(self.base.width(&sharing), ground);
        Ok(PosState::new(sharing, formula))
    }

    /// The sharing of `state`, once all that `formula` proves ground is so.
    fn grounded<'a>(
        &self,
        state: &'a PosState<D::State>,
        formula: &Formula,
        budget: &mut Budget,
    ) -> Result<Cow<'a, D::State>> {
        let news = formula.ground().difference(state.formula.ground());
        if news.is_empty() {
            return Ok(Cow::Borrowed(&state.sharing));
        }
        self.base.make_ground(&state.sharing, &news, budget).map(Cow::Owned)
    }

    /// The state in which each part has been told what the other proves ground. `sharing` knows
    /// what `formula` does already.
    fn reduced(
        &self,
        mut sharing: D::State,
        mut formula: Formula,
        budget: &mut Budget,
    ) -> Result<PosState<D::State>> {
        loop {
            let ground = self.base.ground(&sharing, budget)?;
            if ground.is_subset(formula.ground()) {
                return Ok(PosState::new(sharing, formula));
            }
            formula = formula.and_ground(&ground, budget)?;
            let news = formula.ground().difference(&ground);
            if news.is_empty() {
                return Ok(PosState::new(sharing, formula));
            }
            sharing = self.base.make_ground(&sharing, &news, budget)?;
        }
    }

    /// The formula after a call.
    fn after_call(
        &self,
        call: &PosState<D::State>,
        goal: &[usize],
        prime: &PosState<D::State>,
        budget: &mut Budget,
    ) -> Result<Formula> {
        check_columns(goal, self.width(call))?;
        check_same_width(goal.len(), self.width(prime))?;
        call.formula.and(&prime.formula, goal.iter().copied(), self.width(call), budget)
    }
}
