//! Freeness and linearity across a call.
//!
//! The goal's variables take their flags from its success. Any other variable changes only through
//! a run-time variable `w` that it has in common with the goal, and whatever `w` is bound to is then
//! a subterm of each goal variable in the group of `w`.

use tritset_trie::{Budget, Positions, Result};

use super::{Flags, Modes, ModesState};
use crate::Domain;

impl<D: Domain> Modes<D> {
    /// The flags after a call. Only those of the variables `wanted` are meaningful.
    pub(super) fn flags_after_call(
        &self,
        call: &ModesState<D::State>,
        goal: &[usize],
        prime: &ModesState<D::State>,
        wanted: &Positions,
        budget: &mut Budget,
    ) -> Result<Flags> {
        if self.is_off() {
            return Ok(Flags::default());
        }
        let inside: Positions = goal.iter().copied().collect();
        let outside = wanted.difference(&inside);
        let stay_free = placed(&prime.flags.free, goal);

        // `w` stays unbound if its group has a variable that is free afterwards.
        let mut free = call.flags.free.intersection(&outside);
        if !free.is_empty() {
            free =
                free.difference(&self.reached_past(&call.sharing, &inside, &stay_free, budget)?);
        }
        let mut nonlinear = Positions::new();
        if self.linearity {
            let at_risk = outside.difference(&call.flags.nonlinear).difference(&free);
            nonlinear = (call.flags.nonlinear.difference(&inside))
                .union(&placed(&prime.flags.nonlinear, goal))
                .union(&self.spoilt_by_call(call, goal, prime, at_risk, budget)?);
        }
        Ok(Flags { free: free.union(&stay_free), nonlinear })
    }

    /// Those of the linear variables `at_risk`, none of them in the goal, that may not stay linear.
    fn spoilt_by_call(
        &self,
        call: &ModesState<D::State>,
        goal: &[usize],
        prime: &ModesState<D::State>,
        at_risk: Positions,
        budget: &mut Budget,
    ) -> Result<Positions> {
        if at_risk.is_empty() {
            return Ok(at_risk);
        }
        let ground = self.base.ground(&prime.sharing, budget)?;
        let linear = Positions::below(goal.len()).difference(&prime.flags.nonlinear);
        let inside: Positions = goal.iter().copied().collect();

        // `w` is bound to a linear term if its group has a variable that is linear afterwards.
        let witnesses = placed(&linear.union(&ground), goal);
        let mut spoilt = self.reached_past(&call.sharing, &inside, &witnesses, budget)?;

        // Otherwise it takes two run-time variables that come to share. One is in some `y` that stays
        // linear, so the other is not in `y`, but in a goal variable that `y` shares with afterwards.
        let holds_two = at_risk.difference(&call.flags.free);
        let grounded = placed(&ground, goal);
        for y in linear.difference(&ground).iter() {
            if holds_two.is_subset(&spoilt) {
                break;
            }
            let mut partners = self.base.sharers(&prime.sharing, &Positions::from([y]), budget)?;
            partners.remove(y);
            if partners.is_empty() {
                continue;
            }
            let y = Positions::from([goal[y]]);
            let first =
                self.reached_past(&call.sharing, &y, &grounded, budget)?.intersection(&holds_two);
            if !first.is_subset(&spoilt) {
                let partners = placed(&partners, goal);
                let second =
                    self.reached_past(&call.sharing, &partners, &grounded.union(&y), budget)?;
                spoilt = spoilt.union(&first.intersection(&second));
            }
        }
        Ok(spoilt.intersection(&at_risk))
    }

    /// The union of the groups that meet `variables` and do not meet `avoided`.
    fn reached_past(
        &self,
        sharing: &D::State,
        variables: &Positions,
        avoided: &Positions,
        budget: &mut Budget,
    ) -> Result<Positions> {
        let variables = variables.difference(avoided);
        if variables.is_empty() {
            return Ok(variables);
        }
        self.base.sharers_avoiding(sharing, &variables, avoided, budget)
    }
}

/// Variables of the success, as variables of the call.
fn placed(variables: &Positions, goal: &[usize]) -> Positions {
    variables.iter().map(|variable| goal[variable]).collect()
}
