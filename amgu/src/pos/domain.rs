//! Each operation of [`Pos`]: on the formula first, and then on the base.

use tritset_set::Set;
use tritset_trie::{Budget, Positions, Result, check_positions};

use super::{Pos, PosState};
use crate::refinement::ask_base;
use crate::{Backlog, Binding, Domain, Widening};

/// Any widening but the panic widening leaves a formula of up to this many clauses alone.
const CLAUSES_KEPT: usize = 128;

/// Implements the operations that leave the formula as it is.
macro_rules! keep_formula {
    ($($name:ident),+) => {$(
        fn $name(
            &self,
            state: &Self::State,
            variables: &Positions,
            budget: &mut Budget,
        ) -> Result<Self::State> {
            Ok(state.with_sharing(self.base.$name(&state.sharing, variables, budget)?))
        }
    )+};
}

impl<D: Domain> Domain for Pos<D> {
    type State = PosState<D::State>;

    ask_base! {
        groups(budget: &mut Budget) -> Result<Set>;
        width() -> usize;
        size() -> usize;
        sharers(variables: &Positions, budget: &mut Budget) -> Result<Positions>;
        ground(budget: &mut Budget) -> Result<Positions>;
        free() -> Positions;
        linear(budget: &mut Budget) -> Result<Positions>;
        may_share(x: usize, y: usize, budget: &mut Budget) -> Result<bool>;
        has_group(group: &Positions, budget: &mut Budget) -> Result<bool>;
        backlog() -> Backlog;
        fingerprint(budget: &mut Budget) -> Result<u64>;
    }

    keep_formula!(rel, irrel, bind_unknown);

    fn import(&self, groups: &Set, budget: &mut Budget) -> Result<Self::State> {
        self.without_formula(self.base.import(groups, budget)?, budget)
    }

    fn cross_union(
        &self,
        left: &Self::State,
        right: &Self::State,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        self.without_formula(self.base.cross_union(&left.sharing, &right.sharing, budget)?, budget)
    }

    fn up_closure(&self, state: &Self::State, budget: &mut Budget) -> Result<Self::State> {
        Ok(state.with_sharing(self.base.up_closure(&state.sharing, budget)?))
    }

    fn join(
        &self,
        left: &Self::State,
        right: &Self::State,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let sharing = self.base.join(&left.sharing, &right.sharing, budget)?;
        Ok(PosState::new(sharing, left.formula.or(&right.formula, budget)?))
    }

    fn project(
        &self,
        state: &Self::State,
        keep: &[usize],
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let sharing = self.base.project(&state.sharing, keep, budget)?;
        Ok(PosState::new(sharing, state.formula.project(keep, budget)?))
    }

    fn augment(
        &self,
        state: &Self::State,
        count: usize,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let sharing = self.base.augment(&state.sharing, count, budget)?;
        Ok(PosState::new(sharing, state.formula.augment(count)))
    }

    fn product(
        &self,
        left: &Self::State,
        right: &Self::State,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let sharing = self.base.product(&left.sharing, &right.sharing, budget)?;
        let (offset, width) = (self.width(left), self.base.width(&sharing));
        Ok(PosState::new(sharing, left.formula.and(&right.formula, offset..width, width, budget)?))
    }

    fn leq(&self, left: &Self::State, right: &Self::State, budget: &mut Budget) -> Result<bool> {
        Ok(self.base.leq(&left.sharing, &right.sharing, budget)?
            && left.formula.entails(&right.formula, budget)?)
    }

    fn amgu(
        &self,
        state: &Self::State,
        binding: &Binding,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        binding.check(self.width(state))?;
        let formula = state.formula.and_binding(binding, budget)?;
        let before = self.grounded(state, &formula, budget)?;
        self.reduced(self.base.amgu(&before, binding, budget)?, formula, budget)
    }

    fn amgu_project(
        &self,
        state: &Self::State,
        binding: &Binding,
        keep: &[usize],
        budget: &mut Budget,
    ) -> Result<Self::State> {
        binding.check(self.width(state))?;
        let formula = state.formula.and_binding(binding, budget)?;
        let before = self.grounded(state, &formula, budget)?;
        let sharing = self.base.amgu_project(&before, binding, keep, budget)?;
        self.reduced(sharing, formula.project(keep, budget)?, budget)
    }

    fn extend(
        &self,
        call: &Self::State,
        goal: &[usize],
        prime: &Self::State,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let formula = self.after_call(call, goal, prime, budget)?;
        let before = self.grounded(call, &formula, budget)?;
        self.reduced(self.base.extend(&before, goal, &prime.sharing, budget)?, formula, budget)
    }

    fn extend_project(
        &self,
        call: &Self::State,
        goal: &[usize],
        prime: &Self::State,
        keep: &[usize],
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let formula = self.after_call(call, goal, prime, budget)?;
        let before = self.grounded(call, &formula, budget)?;
        let sharing = self.base.extend_project(&before, goal, &prime.sharing, keep, budget)?;
        self.reduced(sharing, formula.project(keep, budget)?, budget)
    }

    fn make_ground(
        &self,
        state: &Self::State,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        check_positions(variables, self.width(state))?;
        let formula = state.formula.and_ground(variables, budget)?;
        self.reduced(self.grounded(state, &formula, budget)?.into_owned(), formula, budget)
    }

    fn assume_free(&self, state: &Self::State, variables: &Positions) -> Self::State {
        state.with_sharing(self.base.assume_free(&state.sharing, variables))
    }

    fn postpone(&self, state: &Self::State, budget: &mut Budget) -> Result<Option<Self::State>> {
        Ok(self.base.postpone(&state.sharing, budget)?.map(|sharing| state.with_sharing(sharing)))
    }

    fn force(&self, state: &Self::State, budget: &mut Budget) -> Result<Self::State> {
        Ok(state.with_sharing(self.base.force(&state.sharing, budget)?))
    }

    fn widen(
        &self,
        state: &Self::State,
        widening: Widening,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let sharing = self.base.widen(&state.sharing, widening, budget)?;
        let most = if widening == Widening::Panic { 0 } else { CLAUSES_KEPT };
        if state.formula.size() <= most {
            return Ok(state.with_sharing(sharing));
        }
        Ok(PosState::new(sharing, state.formula.weakened(most)))
    }
}
