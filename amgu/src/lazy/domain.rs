//! Each operation of [`Lazy`]: on a set while that is quick, and else on a system.

use tritset_set::Set;
use tritset_trie::{
    Budget, Positions, Result, check_columns, check_positions, check_same_width, check_width,
};

use super::Lazy;
use super::cost::NARROW;
use super::state::{Backlog, Effort, LazyState, Stored};
use super::system::System;
use crate::exact::TABLE_FINGERPRINT;
use crate::{Adaptive, Binding, Case, Domain, Widening};

fn effort_for(binding: &Binding) -> Effort {
    if binding.case() == Case::General { Effort::Quick } else { Effort::Patient }
}

impl Domain for Lazy {
    type State = LazyState;

    fn import(&self, groups: &Set, budget: &mut Budget) -> Result<LazyState> {
        Adaptive.import(groups, budget).map(LazyState::of_set)
    }

    fn groups(&self, state: &LazyState, budget: &mut Budget) -> Result<Set> {
        Ok(state.set(budget)?.into_owned())
    }

    fn width(&self, state: &LazyState) -> usize {
        state.width()
    }

    fn size(&self, state: &LazyState) -> usize {
        match &state.0 {
            Stored::Set(set) => set.string_count(),
            Stored::Pending(pending) => {
                pending.system.string_count() + pending.system.binding_count()
            }
        }
    }

    fn init(&self, width: usize, budget: &mut Budget) -> Result<LazyState> {
        check_width(width)?;
        match width {
            0..=NARROW => Adaptive.init(width, budget).map(LazyState::of_set),
            _ => System::fresh(width, budget).map(LazyState::of_system),
        }
    }

    fn augment(&self, state: &LazyState, count: usize, budget: &mut Budget) -> Result<LazyState> {
        let width = state.width().saturating_add(count);
        check_width(width)?;
        state.apply(
            if width <= NARROW { Effort::Unlimited } else { Effort::Quick },
            |set, budget| Adaptive.augment(set, count, budget),
            |system, budget| {
                system.product(&System::fresh(count, budget)?, budget).map(LazyState::of_system)
            },
            budget,
        )
    }

    fn product(
        &self,
        left: &LazyState,
        right: &LazyState,
        budget: &mut Budget,
    ) -> Result<LazyState> {
        check_width(left.width() + right.width())?;
        if let (Stored::Set(left), Stored::Set(right)) = (&left.0, &right.0) {
            return Adaptive.product(left, right, budget).map(LazyState::of_set);
        }
        let (left, right) = (left.system(budget)?, right.system(budget)?);
        left.product(&right, budget).map(LazyState::of_system)
    }

    fn rel(
        &self,
        state: &LazyState,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<LazyState> {
        check_positions(variables, state.width())?;
        let rel = |set: &Set, budget: &mut Budget| Adaptive.rel(set, variables, budget);
        let on_system = |system: &System, budget: &mut Budget| {
            let [met, _] = system.split(variables, budget)?;
            rel(&met.force(budget)?, budget).map(LazyState::of_set)
        };
        state.apply(Effort::Unlimited, rel, on_system, budget)
    }

    fn irrel(
        &self,
        state: &LazyState,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<LazyState> {
        check_positions(variables, state.width())?;
        state.apply(
            Effort::Unlimited,
            |set, budget| Adaptive.irrel(set, variables, budget),
            // `+pos` follows a binding with this, which must not hide that the binding was weakened.
            |system, budget| {
                Ok(LazyState::pending(system.irrel(variables, budget)?, self.backlog(state)))
            },
            budget,
        )
    }

    fn cross_union(
        &self,
        left: &LazyState,
        right: &LazyState,
        budget: &mut Budget,
    ) -> Result<LazyState> {
        check_same_width(left.width(), right.width())?;
        let (left, right) = (left.set(budget)?, right.set(budget)?);
        Adaptive.cross_union(&left, &right, budget).map(LazyState::of_set)
    }

    fn up_closure(&self, state: &LazyState, budget: &mut Budget) -> Result<LazyState> {
        self.bind_unknown(state, &Positions::below(state.width()), budget)
    }

    fn bind_unknown(
        &self,
        state: &LazyState,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<LazyState> {
        check_positions(variables, state.width())?;
        state.apply(
            Effort::Quick,
            |set, budget| Adaptive.bind_unknown(set, variables, budget),
            |system, budget| system.closed(variables, budget).map(LazyState::of_system),
            budget,
        )
    }

    fn join(&self, left: &LazyState, right: &LazyState, budget: &mut Budget) -> Result<LazyState> {
        if let (Stored::Set(left), Stored::Set(right)) = (&left.0, &right.0) {
            return Adaptive.join(left, right, budget).map(LazyState::of_set);
        }
        check_same_width(left.width(), right.width())?;
        let (left, right) = (left.system(budget)?, right.system(budget)?);
        LazyState::forced_if_quick(left.join(&right, budget)?, budget)
    }

    fn leq(&self, left: &LazyState, right: &LazyState, budget: &mut Budget) -> Result<bool> {
        if let (Stored::Set(left), Stored::Set(right)) = (&left.0, &right.0) {
            return Adaptive.leq(left, right, budget);
        }
        check_same_width(left.width(), right.width())?;
        let (left, right) = (left.system(budget)?, right.system(budget)?);
        left.leq(&right, budget)
    }

    fn project(&self, state: &LazyState, keep: &[usize], budget: &mut Budget) -> Result<LazyState> {
        check_columns(keep, state.width())?;
        state.apply(
            Effort::Unlimited,
            |set, budget| Adaptive.project(set, keep, budget),
            |system, budget| LazyState::projection(system, keep, Backlog::Exact, budget),
            budget,
        )
    }

    fn amgu(&self, state: &LazyState, binding: &Binding, budget: &mut Budget) -> Result<LazyState> {
        binding.check(state.width())?;
        if binding.is_trivial() {
            return Ok(state.clone());
        }
        state.apply(
            effort_for(binding),
            |set, budget| Adaptive.amgu(set, binding, budget),
            |system, budget| {
                let (after, backlog) = system.amgu(binding, budget)?;
                Ok(LazyState::pending(after, backlog))
            },
            budget,
        )
    }

    fn amgu_project(
        &self,
        state: &LazyState,
        binding: &Binding,
        keep: &[usize],
        budget: &mut Budget,
    ) -> Result<LazyState> {
        binding.check(state.width())?;
        let kept = check_columns(keep, state.width())?;
        if binding.is_trivial() {
            return self.project(state, keep, budget);
        }
        state.apply(
            effort_for(binding),
            |set, budget| Adaptive.amgu_project(set, binding, keep, budget),
            |system, budget| {
                let before = system.seen_through(&kept.union(&binding.variables()), budget)?;
                let (after, backlog) = before.amgu(binding, budget)?;
                LazyState::projection(&after, keep, backlog, budget)
            },
            budget,
        )
    }

    fn extend(
        &self,
        call: &LazyState,
        goal: &[usize],
        prime: &LazyState,
        budget: &mut Budget,
    ) -> Result<LazyState> {
        check_columns(goal, call.width())?;
        check_same_width(goal.len(), prime.width())?;
        let prime = prime.set(budget)?;
        call.apply(
            Effort::Patient,
            |set, budget| Adaptive.extend(set, goal, &prime, budget),
            |system, budget| system.extend(goal, &prime, budget).map(LazyState::of_system),
            budget,
        )
    }

    fn extend_project(
        &self,
        call: &LazyState,
        goal: &[usize],
        prime: &LazyState,
        keep: &[usize],
        budget: &mut Budget,
    ) -> Result<LazyState> {
        let used = check_columns(goal, call.width())?.union(&check_columns(keep, call.width())?);
        check_same_width(goal.len(), prime.width())?;
        let prime = prime.set(budget)?;
        call.apply(
            Effort::Patient,
            |set, budget| Adaptive.extend_project(set, goal, &prime, keep, budget),
            |system, budget| {
                let after = system.seen_through(&used, budget)?.extend(goal, &prime, budget)?;
                LazyState::projection(&after, keep, Backlog::Exact, budget)
            },
            budget,
        )
    }

    fn sharers(
        &self,
        state: &LazyState,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<Positions> {
        check_positions(variables, state.width())?;
        match &state.0 {
            Stored::Set(set) => Adaptive.sharers(set, variables, budget),
            Stored::Pending(pending) => pending.maximal_groups(budget)?.sharers(variables, budget),
        }
    }

    fn sharers_avoiding(
        &self,
        state: &LazyState,
        variables: &Positions,
        avoided: &Positions,
        budget: &mut Budget,
    ) -> Result<Positions> {
        match &state.0 {
            Stored::Set(set) => Adaptive.sharers_avoiding(set, variables, avoided, budget),
            Stored::Pending(_) => {
                self.sharers(&self.irrel(state, avoided, budget)?, variables, budget)
            }
        }
    }

    fn ground(&self, state: &LazyState, budget: &mut Budget) -> Result<Positions> {
        match &state.0 {
            Stored::Set(set) => Adaptive.ground(set, budget),
            Stored::Pending(pending) => Ok(pending.maximal_groups(budget)?.ground()),
        }
    }

    fn has_group(&self, state: &LazyState, group: &Positions, budget: &mut Budget) -> Result<bool> {
        check_positions(group, state.width())?;
        match &state.0 {
            Stored::Set(set) => Adaptive.has_group(set, group, budget),
            Stored::Pending(pending) => pending.system.has_group(group, budget),
        }
    }

    fn fingerprint(&self, state: &LazyState, budget: &mut Budget) -> Result<u64> {
        match &state.0 {
            // The fingerprint of a wide set is that of its pairs, which Fecht's widening keeps.
            Stored::Pending(pending) if state.width() > TABLE_FINGERPRINT => {
                Adaptive.fingerprint(&pending.subsets_of_groups(budget)?, budget)
            }
            _ => Adaptive.fingerprint(&*state.set(budget)?, budget),
        }
    }

    fn widen(
        &self,
        state: &LazyState,
        widening: Widening,
        budget: &mut Budget,
    ) -> Result<LazyState> {
        let set = match (&state.0, widening) {
            (Stored::Pending(pending), Widening::Fecht | Widening::Panic) => {
                pending.subsets_of_groups(budget)?
            }
            _ => self.groups(state, budget)?,
        };
        Adaptive.widen(&set, widening, budget).map(LazyState::of_set)
    }

    fn postpone(&self, state: &LazyState, budget: &mut Budget) -> Result<Option<LazyState>> {
        match &state.0 {
            Stored::Set(set) => Ok(Some(LazyState::of_system(System::of_set(set, budget)?))),
            Stored::Pending(_) => Ok(None),
        }
    }

    fn force(&self, state: &LazyState, budget: &mut Budget) -> Result<LazyState> {
        self.groups(state, budget).map(LazyState::of_set)
    }

    fn backlog(&self, state: &LazyState) -> Backlog {
        match &state.0 {
            Stored::Set(_) => Backlog::Empty,
            Stored::Pending(pending) => pending.backlog,
        }
    }
}
