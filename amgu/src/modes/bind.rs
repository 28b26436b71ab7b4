//! Freeness and linearity across one binding: the operator of Hill, Zaffanella and Bagnara.

use std::borrow::Cow;

use tritset_trie::{Budget, Positions, Result};

use super::{Flags, Modes, ModesState};
use crate::{Binding, Case, Domain};

/// What is known of one side of a binding before it is made.
struct Side {
    free: bool,
    linear: bool,
    /// The variables that may share with it.
    sharers: Positions,
}

impl<D: Domain> Modes<D> {
    /// `binding` with the best case that is known to apply, and the flags that hold after it.
    pub(super) fn bind<'a>(
        &self,
        state: &ModesState<D::State>,
        binding: &'a Binding,
        budget: &mut Budget,
    ) -> Result<(Cow<'a, Binding>, Flags)> {
        if self.is_off() || binding.is_trivial() {
            return Ok((Cow::Borrowed(binding), state.flags.clone()));
        }
        binding.check(self.width(state))?;
        let x = Positions::from([binding.variable()]);
        let mut x = self.side(state, &x, &Positions::new(), budget)?;
        let mut t =
            self.side(state, binding.term_variables(), binding.repeated_variables(), budget)?;
        x.free = state.flags.free.contains(binding.variable());
        t.free = binding.aliased().is_some_and(|y| state.flags.free.contains(y));
        x.linear |= matches!(binding.case(), Case::VariableLinear | Case::BothLinear);
        t.linear |= matches!(binding.case(), Case::TermLinear | Case::BothLinear);

        let case = match (x.linear, t.linear) {
            _ if x.free || t.free || binding.case() == Case::Free => Case::Free,
            (true, true) => Case::BothLinear,
            (true, false) => Case::VariableLinear,
            (false, true) => Case::TermLinear,
            (false, false) => Case::General,
        };
        Ok((Cow::Owned(binding.clone().assuming(case)), self.flags_after(&state.flags, &x, &t)))
    }

    /// A term is linear if each of its variables that is not ground is linear, occurs once, and
    /// shares with none of the others.
    fn side(
        &self,
        state: &ModesState<D::State>,
        variables: &Positions,
        repeated: &Positions,
        budget: &mut Budget,
    ) -> Result<Side> {
        let doubtful = match self.linearity {
            true => variables.intersection(&state.flags.nonlinear),
            false => variables.difference(&state.flags.free),
        };
        let doubtful = doubtful.union(repeated);
        let mut side = Side { free: false, linear: true, sharers: Positions::new() };
        if !doubtful.is_empty() {
            side.sharers = self.base.sharers(&state.sharing, variables, budget)?;
            if side.sharers.intersects(&doubtful) {
                return Ok(Side { linear: false, ..side });
            }
        }
        let mut so_far = Positions::new();
        for variable in variables.difference(&doubtful).iter() {
            if so_far.contains(variable) {
                let sharers = self.base.sharers(&state.sharing, variables, budget)?;
                return Ok(Side { linear: false, sharers, ..side });
            }
            so_far = so_far.union(&self.base.sharers(
                &state.sharing,
                &Positions::from([variable]),
                budget,
            )?);
        }
        Ok(Side { sharers: so_far, ..side })
    }

    fn flags_after(&self, before: &Flags, x: &Side, t: &Side) -> Flags {
        let either = x.sharers.union(&t.sharers);
        let free = match (x.free, t.free) {
            (true, true) => before.free.clone(),
            (true, false) => before.free.difference(&x.sharers),
            (false, true) => before.free.difference(&t.sharers),
            (false, false) => before.free.difference(&either),
        };
        if !self.linearity {
            return Flags { free, nonlinear: Positions::new() };
        }
        let spoilt = match (x.linear, t.linear) {
            (true, true) => x.sharers.intersection(&t.sharers),
            (true, false) => x.sharers.clone(),
            (false, true) => t.sharers.clone(),
            (false, false) => either,
        };
        Flags { nonlinear: before.nonlinear.union(&spoilt).difference(&free), free }
    }
}
