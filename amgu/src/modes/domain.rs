//! Each operation of [`Modes`]: that of its base, and what it does to the flags.

use tritset_set::Set;
use tritset_trie::{Budget, Positions, Result, check_same_width};

use super::{Flags, Modes, ModesState};
use crate::refinement::ask_base;
use crate::{Backlog, Binding, Domain, Widening};

impl<D: Domain> Domain for Modes<D> {
    type State = ModesState<D::State>;

    ask_base! {
        groups(budget: &mut Budget) -> Result<Set>;
        width() -> usize;
        size() -> usize;
        sharers(variables: &Positions, budget: &mut Budget) -> Result<Positions>;
        sharers_avoiding(variables: &Positions, avoided: &Positions, budget: &mut Budget) -> Result<Positions>;
        ground(budget: &mut Budget) -> Result<Positions>;
        may_share(x: usize, y: usize, budget: &mut Budget) -> Result<bool>;
        has_group(group: &Positions, budget: &mut Budget) -> Result<bool>;
        backlog() -> Backlog;
    }

    fn import(&self, groups: &Set, budget: &mut Budget) -> Result<Self::State> {
        Ok(self.without_modes(self.base.import(groups, budget)?))
    }

    fn rel(
        &self,
        state: &Self::State,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        Ok(state.with_sharing(self.base.rel(&state.sharing, variables, budget)?))
    }

    fn irrel(
        &self,
        state: &Self::State,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        Ok(state.with_sharing(self.base.irrel(&state.sharing, variables, budget)?))
    }

    fn cross_union(
        &self,
        left: &Self::State,
        right: &Self::State,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        Ok(self.without_modes(self.base.cross_union(&left.sharing, &right.sharing, budget)?))
    }

    fn up_closure(&self, state: &Self::State, budget: &mut Budget) -> Result<Self::State> {
        Ok(self.without_modes(self.base.up_closure(&state.sharing, budget)?))
    }

    fn join(
        &self,
        left: &Self::State,
        right: &Self::State,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let sharing = self.base.join(&left.sharing, &right.sharing, budget)?;
        let nonlinear = (left.flags.nonlinear.intersection(&right.flags.nonlinear))
            .union(&self.less_linear(left, right, budget)?)
            .union(&self.less_linear(right, left, budget)?);
        let free = left.flags.free.intersection(&right.flags.free);
        Ok(ModesState { sharing, flags: Flags { free, nonlinear } })
    }

    fn project(
        &self,
        state: &Self::State,
        keep: &[usize],
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let sharing = self.base.project(&state.sharing, keep, budget)?;
        Ok(ModesState { sharing, flags: state.flags.project(keep) })
    }

    fn augment(
        &self,
        state: &Self::State,
        count: usize,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let mut result = state.with_sharing(self.base.augment(&state.sharing, count, budget)?);
        if self.freeness {
            result.flags.free.extend(self.width(state)..self.width(&result));
        }
        Ok(result)
    }

    fn leq(&self, left: &Self::State, right: &Self::State, budget: &mut Budget) -> Result<bool> {
        check_same_width(self.width(left), self.width(right))?;
        Ok(right.flags.free.is_subset(&left.flags.free)
            && self.less_linear(left, right, budget)?.is_empty()
            && self.base.leq(&left.sharing, &right.sharing, budget)?)
    }

    fn equivalent(
        &self,
        left: &Self::State,
        right: &Self::State,
        budget: &mut Budget,
    ) -> Result<bool> {
        check_same_width(self.width(left), self.width(right))?;
        Ok(left.flags.free == right.flags.free
            && self.less_linear(left, right, budget)?.is_empty()
            && self.less_linear(right, left, budget)?.is_empty()
            && self.base.equivalent(&left.sharing, &right.sharing, budget)?)
    }

    fn init(&self, width: usize, budget: &mut Budget) -> Result<Self::State> {
        let sharing = self.base.init(width, budget)?;
        let free = Positions::below(if self.freeness { width } else { 0 });
        Ok(ModesState { sharing, flags: Flags { free, nonlinear: Positions::new() } })
    }

    fn amgu(
        &self,
        state: &Self::State,
        binding: &Binding,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let (binding, flags) = self.bind(state, binding, budget)?;
        Ok(ModesState { sharing: self.base.amgu(&state.sharing, &binding, budget)?, flags })
    }

    fn amgu_project(
        &self,
        state: &Self::State,
        binding: &Binding,
        keep: &[usize],
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let (binding, flags) = self.bind(state, binding, budget)?;
        let sharing = self.base.amgu_project(&state.sharing, &binding, keep, budget)?;
        Ok(ModesState { sharing, flags: flags.project(keep) })
    }

    fn extend(
        &self,
        call: &Self::State,
        goal: &[usize],
        prime: &Self::State,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let sharing = self.base.extend(&call.sharing, goal, &prime.sharing, budget)?;
        let all = Positions::below(self.width(call));
        Ok(ModesState { sharing, flags: self.flags_after_call(call, goal, prime, &all, budget)? })
    }

    fn extend_project(
        &self,
        call: &Self::State,
        goal: &[usize],
        prime: &Self::State,
        keep: &[usize],
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let sharing =
            self.base.extend_project(&call.sharing, goal, &prime.sharing, keep, budget)?;
        let wanted = keep.iter().copied().collect();
        let flags = self.flags_after_call(call, goal, prime, &wanted, budget)?;
        Ok(ModesState { sharing, flags: flags.project(keep) })
    }

    fn product(
        &self,
        left: &Self::State,
        right: &Self::State,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let mut result =
            left.with_sharing(self.base.product(&left.sharing, &right.sharing, budget)?);
        let offset = self.width(left);
        result.flags.free.extend(right.flags.free.iter().map(|variable| offset + variable));
        result
            .flags
            .nonlinear
            .extend(right.flags.nonlinear.iter().map(|variable| offset + variable));
        Ok(result)
    }

    fn make_ground(
        &self,
        state: &Self::State,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let mut result =
            state.with_sharing(self.base.make_ground(&state.sharing, variables, budget)?);
        result.flags.free = state.flags.free.difference(variables);
        if !result.flags.free.is_empty() {
            let bound = self.base.sharers(&state.sharing, variables, budget)?;
            result.flags.free = result.flags.free.difference(&bound);
        }
        Ok(result)
    }

    fn bind_unknown(
        &self,
        state: &Self::State,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let mut result =
            state.with_sharing(self.base.bind_unknown(&state.sharing, variables, budget)?);
        if !self.is_off() {
            let bound = self.base.sharers(&state.sharing, variables, budget)?;
            result.flags.free = state.flags.free.difference(&bound);
            if self.linearity {
                result.flags.nonlinear = state.flags.nonlinear.union(&bound);
            }
        }
        Ok(result)
    }

    fn assume_free(&self, state: &Self::State, variables: &Positions) -> Self::State {
        let mut result = state.with_sharing(self.base.assume_free(&state.sharing, variables));
        if self.freeness {
            let present = variables.intersection(&Positions::below(self.width(state)));
            result.flags.free = state.flags.free.union(&present);
        }
        result.flags.nonlinear = state.flags.nonlinear.difference(variables);
        result
    }

    fn free(&self, state: &Self::State) -> Positions {
        state.flags.free.clone()
    }

    fn linear(&self, state: &Self::State, budget: &mut Budget) -> Result<Positions> {
        let all = Positions::below(self.width(state));
        let doubtful = if self.linearity {
            state.flags.nonlinear.clone()
        } else {
            all.difference(&state.flags.free)
        };
        Ok(all.difference(&self.not_ground(&state.sharing, doubtful, budget)?))
    }

    fn postpone(&self, state: &Self::State, budget: &mut Budget) -> Result<Option<Self::State>> {
        Ok(self.base.postpone(&state.sharing, budget)?.map(|sharing| state.with_sharing(sharing)))
    }

    fn force(&self, state: &Self::State, budget: &mut Budget) -> Result<Self::State> {
        Ok(state.with_sharing(self.base.force(&state.sharing, budget)?))
    }

    fn fingerprint(&self, state: &Self::State, budget: &mut Budget) -> Result<u64> {
        let sharing = self.base.fingerprint(&state.sharing, budget)?;
        if self.is_off() {
            return Ok(sharing);
        }
        let nonlinear = self.not_ground(&state.sharing, state.flags.nonlinear.clone(), budget)?;
        Ok(tritset_ternary::hasher().hash_one((sharing, &state.flags.free, nonlinear)))
    }

    fn widen(
        &self,
        state: &Self::State,
        widening: Widening,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        Ok(state.with_sharing(self.base.widen(&state.sharing, widening, budget)?))
    }
}
