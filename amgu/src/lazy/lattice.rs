//! Join, order and extend on systems. All are exact, and each forces as little as it can.

use tritset_set::Set;
use tritset_trie::{Budget, Positions, Result};

use super::QUICK_STEPS;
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
        let extended = forced.map_or_else(|| met.extend_by_copies(goal, prime, budget), Ok)?;
        System::union(self.width, [&others, &extended], budget)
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
        let (mut copies, mut weight) = (vec![self.irrel(&inside, budget)?.pruned(budget)?], 0);
        let closed = self.closed(&inside, budget)?;
        for string in 0..prime.string_count() {
            let allowed = placed(prime.strings.both(string));
            let mut copy = closed.irrel(&inside.difference(&allowed), budget)?;
            // A union that meets the goal at all must have each variable at which the string has 1.
            for required in placed(prime.strings.get(2 * string)).iter() {
                copy = copy.bound(&Positions::from([required]), &allowed, budget)?;
            }
            let [copy, _] = copy.split(&inside, budget)?;
            weight += copy.weight();
            budget.hold(size_of::<u32>() * weight)?;
            copies.push(copy);
        }
        System::union(self.width, &copies, budget)
    }
}
