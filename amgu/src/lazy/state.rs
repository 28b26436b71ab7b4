//! A state of the lazy domain, and how it moves between its two forms.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use tritset_negative::{Polarity, race};
use tritset_set::Set;
use tritset_trie::{Budget, Result};

use super::cost::{NARROW, PATIENT_STEPS, QUICK_STEPS};
use super::solver::MaximalGroups;
use super::system::System;
use crate::{Adaptive, Domain};

/// A state of [`Lazy`](crate::Lazy).
#[derive(Clone, Debug)]
pub struct LazyState(pub(super) Stored);

#[derive(Clone, Debug)]
pub(super) enum Stored {
    Set(Set),
    Pending(Arc<Pending>),
}

#[derive(Debug)]
pub(super) struct Pending {
    pub(super) system: System,
    pub(super) backlog: Backlog,
    /// They answer most questions, so they are kept once they have been asked for.
    maximal_groups: OnceLock<MaximalGroups>,
}

/// What a state has left undone. For the analyser; no part of the supported interface.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backlog {
    /// Nothing.
    Empty,
    /// Bindings are pending, and the operation that gave the state was exact.
    Exact,
    /// The binding that gave the state is pending without what was known of its sides.
    Weakened,
}

/// How long an operation on a set is tried before it is left pending instead.
#[derive(Clone, Copy)]
pub(super) enum Effort {
    Quick,
    Patient,
    Unlimited,
}

impl Pending {
    pub(super) fn maximal_groups(&self, budget: &mut Budget) -> Result<&MaximalGroups> {
        if let Some(known) = self.maximal_groups.get() {
            return Ok(known);
        }
        let found = MaximalGroups::of(&self.system, budget)?;
        Ok(self.maximal_groups.get_or_init(|| found))
    }

    /// The set of all subsets of the groups, which has the same pairs.
    pub(super) fn subsets_of_groups(&self, budget: &mut Budget) -> Result<Set> {
        self.maximal_groups(budget)?.subsets(self.system.width, budget)
    }
}

impl LazyState {
    pub(crate) fn of_set(set: Set) -> Self {
        LazyState(Stored::Set(set))
    }

    pub(super) fn of_system(system: System) -> Self {
        LazyState::pending(system, Backlog::Exact)
    }

    pub(super) fn pending(system: System, backlog: Backlog) -> Self {
        let pending = Pending { system, backlog, maximal_groups: OnceLock::new() };
        LazyState(Stored::Pending(Arc::new(pending)))
    }

    /// `system`, as an ordinary set again if it has become small.
    pub(super) fn forced_if_quick(system: System, budget: &mut Budget) -> Result<Self> {
        if system.width <= NARROW
            && let Some(set) = budget.attempt(QUICK_STEPS, |budget| system.force(budget))?
        {
            return Ok(LazyState::of_set(set));
        }
        Ok(LazyState::of_system(system))
    }

    /// The projection of `system` on `keep`.
    pub(super) fn projection(
        system: &System,
        keep: &[usize],
        backlog: Backlog,
        budget: &mut Budget,
    ) -> Result<Self> {
        let system = system.projected(keep, budget)?.pruned(budget)?;
        match backlog {
            // A set could not tell that precision was lost.
            Backlog::Weakened => Ok(LazyState::pending(system, backlog)),
            _ => LazyState::forced_if_quick(system, budget),
        }
    }

    #[inline]
    pub(super) fn width(&self) -> usize {
        match &self.0 {
            Stored::Set(set) => set.width(),
            Stored::Pending(pending) => pending.system.width,
        }
    }

    /// The groups as a set, forced if need be.
    pub(super) fn set(&self, budget: &mut Budget) -> Result<Cow<'_, Set>> {
        match &self.0 {
            Stored::Set(set) => Ok(Cow::Borrowed(set)),
            Stored::Pending(pending) => {
                Adaptive.import(&pending.system.force(budget)?, budget).map(Cow::Owned)
            }
        }
    }

    pub(super) fn system(&self, budget: &mut Budget) -> Result<Cow<'_, System>> {
        match &self.0 {
            Stored::Set(set) => System::of_set(set, budget).map(Cow::Owned),
            Stored::Pending(pending) => Ok(Cow::Borrowed(&pending.system)),
        }
    }

    /// The result of `on_set` if the state is a set and `effort` is enough, and else of `on_system`.
    #[inline]
    pub(super) fn apply(
        &self,
        effort: Effort,
        on_set: impl Fn(&Set, &mut Budget) -> Result<Set>,
        on_system: impl Fn(&System, &mut Budget) -> Result<LazyState>,
        budget: &mut Budget,
    ) -> Result<LazyState> {
        let set = match &self.0 {
            Stored::Set(set) => set,
            Stored::Pending(pending) => return on_system(&pending.system, budget),
        };
        let at_once = |budget: &mut Budget| on_set(set, budget).map(LazyState::of_set);
        let steps = match effort {
            Effort::Quick => QUICK_STEPS,
            Effort::Patient => PATIENT_STEPS,
            Effort::Unlimited => return at_once(budget),
        };
        if let Some(result) = budget.attempt(steps, at_once)? {
            return Ok(result);
        }
        let later = |budget: &mut Budget| on_system(&System::of_set(set, budget)?, budget);
        match set.polarity() {
            Polarity::Positive => later(budget),
            // A system needs positive strings, which may be far more than the negative ones.
            Polarity::Negative => race(budget, &[&later, &at_once]),
        }
    }
}
