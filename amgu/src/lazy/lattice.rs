//! Join, order and extend on systems. All are exact, and each forces as little as it can.

use tritset_set::Set;
use tritset_trie::{Budget, Positions, Result};

use super::cost::{PATIENT_STEPS, QUICK_STEPS};
use super::solver::MaximalGroups;
use super::system::System;
use crate::{Adaptive, Domain, Ternary};

impl System {
    /// The groups of both. Nothing is forced, and a part that both have is kept once.
    pub(super) fn join(&self, other: &System, budget: &mut Budget) -> Result<System> {
        let added = other.parts_beyond(self, budget)?;
        System::union(self.width, [self].into_iter().chain(&added), budget)
    }

    /// Whether `other` has all groups of this system.
    ///
    /// Parts that both have cancel. If `other` then has the maximal groups of the rest, that rest is
    /// forced, and of `other` the groups within its variables.
    pub(super) fn leq(&self, other: &System, budget: &mut Budget) -> Result<bool> {
        let parts = self.parts_beyond(other, budget)?;
        let own = System::union(self.width, &parts, budget)?;
        let outside = Positions::below(self.width).difference(&own.variables().collect());
        let other = other.irrel(&outside, budget)?.pruned(budget)?;
        for part in parts.iter().filter(|part| part.binding_count() > 0) {
            if !other.has_group(&part.variables().collect(), budget)? {
                return Ok(false);
            }
        }
        let ground = MaximalGroups::of(&other, budget)?.ground();
        Ok(own.variables().all(|variable| !ground.contains(variable))
            && Adaptive.leq(&own.force(budget)?, &other.force(budget)?, budget)?)
    }

    /// [`Domain::extend`]. The parts that `goal` meets are forced only if that is quick.
    pub(super) fn extend(
        &self,
        goal: &[usize],
        prime: &Set,
        budget: &mut Budget,
    ) -> Result<System> {
        let [met, others] = self.split(&goal.iter().copied().collect(), budget)?;
        let forced = budget.attempt(QUICK_STEPS, |budget| {
            System::of_set(&Ternary.extend(&met.force(budget)?, goal, prime, budget)?, budget)
        })?;
        let extended = match forced {
            Some(extended) => extended,
            None if prime.string_count() > 1 && is_closed(prime, budget)? => {
                met.extend_by_unifying(goal, prime, budget)?
            }
            None => met.extend_by_copies(goal, prime, budget)?,
        };
        System::union(self.width, [&others, &extended], budget)
    }

    /// Extends without forcing, for a `prime` that is closed under union: its variables are unified
    /// with those of the goal.
    pub(super) fn extend_by_unifying(
        &self,
        goal: &[usize],
        prime: &Set,
        budget: &mut Budget,
    ) -> Result<System> {
        let closed = self.closed(&goal.iter().copied().collect(), budget)?;
        let hidden = System::of_set(prime, budget)?.renamed(0, |_| None, budget)?;
        let mut both = System::union(self.width, [&closed, &hidden], budget)?;
        for (column, &variable) in (closed.columns as u32..).zip(goal) {
            both.bindings.push(closed.columns_of([variable]));
            both.bindings.push([column]);
        }
        Ok(both)
    }

    /// Extends without forcing: a copy of the system for each string of `prime`, with bindings that
    /// keep the unions that the string allows.
    pub(super) fn extend_by_copies(
        &self,
        goal: &[usize],
        prime: &Set,
        budget: &mut Budget,
    ) -> Result<System> {
        let (inside, prime) = (goal.iter().copied().collect(), System::of_set(prime, budget)?);
        let placed = |list: &[u32]| list.iter().map(|&at| goal[at as usize]).collect::<Positions>();
        if prime.string_count() == 0 {
            return self.irrel(&inside, budget);
        }
        let (mut copies, mut weight) = (Vec::new(), 0);
        let closed = self.closed(&inside, budget)?;
        for string in 0..prime.string_count() {
            let allowed = placed(prime.strings.both(string));
            let mut copy = closed.irrel(&inside.difference(&allowed), budget)?;
            // A union that meets the goal at all must have each variable at which the string has 1.
            for required in placed(prime.strings.get(2 * string)).iter() {
                copy = copy.bound(&Positions::from([required]), &allowed, budget)?;
            }
            // Each copy has the groups that do not meet the goal, and one is enough for those.
            if string > 0 {
                [copy, _] = copy.split(&inside, budget)?;
            }
            weight += copy.weight();
            budget.hold(size_of::<u32>() * weight)?;
            copies.push(copy);
        }
        System::union(self.width, &copies, budget)
    }
}

/// Whether `set` is quickly seen to have every union of its groups.
fn is_closed(set: &Set, budget: &mut Budget) -> Result<bool> {
    let test = |budget: &mut Budget| Adaptive.leq(&Adaptive.up_closure(set, budget)?, set, budget);
    Ok(budget.attempt(PATIENT_STEPS, test)? == Some(true))
}
