//! The refinements `+free` and `+linear`, over any base.

mod bind;
mod extend;

use std::hash::{BuildHasher, Hash};

use tritset_set::Set;
use tritset_trie::{Budget, Positions, Result};

use crate::{Backlog, Binding, Domain, Widening};

/// A base domain that also tracks which variables are free, which are linear, or both.
///
/// A free variable is unbound, and a linear one is bound to a term that holds no variable twice.
/// Either lets a binding do without part of the closure (Hill, Zaffanella and Bagnara), with or
/// without the occurs check.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Modes<D> {
    pub(crate) base: D,
    pub(crate) freeness: bool,
    pub(crate) linearity: bool,
}

/// A state of [`Modes`].
#[derive(Clone, Debug)]
pub struct ModesState<S> {
    sharing: S,
    flags: Flags,
}

/// What is known beside the sharing. A refinement that is off leaves its set empty.
#[derive(Clone, Debug, Default)]
struct Flags {
    free: Positions,
    /// The variables that may be non-linear unless they are ground. Ground ones are weeded out only
    /// where they would matter, which saves most operations a pass over the groups.
    nonlinear: Positions,
}

impl Flags {
    fn project(&self, keep: &[usize]) -> Flags {
        let gather = |set: &Positions| {
            if set.is_empty() {
                return Positions::new();
            }
            (0..keep.len()).filter(|&index| set.contains(keep[index])).collect()
        };
        Flags { free: gather(&self.free), nonlinear: gather(&self.nonlinear) }
    }
}

impl<D: Domain> Modes<D> {
    /// `base` with both refinements off, in which it computes just what `base` does.
    pub fn new(base: D) -> Self {
        Modes { base, freeness: false, linearity: false }
    }

    /// This domain with `+free`.
    #[must_use]
    pub fn with_freeness(self) -> Self {
        Modes { freeness: true, ..self }
    }

    /// This domain with `+linear`.
    #[must_use]
    pub fn with_linearity(self) -> Self {
        Modes { linearity: true, ..self }
    }

    fn is_off(&self) -> bool {
        !self.freeness && !self.linearity
    }

    /// `sharing` with no variable known to be free, and only the ground ones linear.
    fn without_modes(&self, sharing: D::State) -> ModesState<D::State> {
        let mut flags = Flags::default();
        if self.linearity {
            flags.nonlinear = Positions::below(self.base.width(&sharing));
        }
        ModesState { sharing, flags }
    }

    /// Those of `variables` that are not ground in `sharing`.
    fn not_ground(
        &self,
        sharing: &D::State,
        variables: Positions,
        budget: &mut Budget,
    ) -> Result<Positions> {
        if variables.is_empty() {
            return Ok(variables);
        }
        Ok(variables.difference(&self.base.ground(sharing, budget)?))
    }

    /// The variables that may be non-linear in `state` and are not flagged so in `other`.
    fn less_linear(
        &self,
        state: &ModesState<D::State>,
        other: &ModesState<D::State>,
        budget: &mut Budget,
    ) -> Result<Positions> {
        let flagged = state.flags.nonlinear.difference(&other.flags.nonlinear);
        self.not_ground(&state.sharing, flagged, budget)
    }
}

impl<S> ModesState<S> {
    fn with_sharing(&self, sharing: S) -> Self {
        ModesState { sharing, flags: self.flags.clone() }
    }
}

impl<D: Domain> Domain for Modes<D> {
    type State = ModesState<D::State>;

    fn import(&self, groups: &Set, budget: &mut Budget) -> Result<Self::State> {
        Ok(self.without_modes(self.base.import(groups, budget)?))
    }

    fn groups(&self, state: &Self::State, budget: &mut Budget) -> Result<Set> {
        self.base.groups(&state.sharing, budget)
    }

    fn width(&self, state: &Self::State) -> usize {
        self.base.width(&state.sharing)
    }

    fn size(&self, state: &Self::State) -> usize {
        self.base.size(&state.sharing)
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
        tritset_trie::check_same_width(self.width(left), self.width(right))?;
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
        tritset_trie::check_same_width(self.width(left), self.width(right))?;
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

    fn sharers(
        &self,
        state: &Self::State,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<Positions> {
        self.base.sharers(&state.sharing, variables, budget)
    }

    fn sharers_avoiding(
        &self,
        state: &Self::State,
        variables: &Positions,
        avoided: &Positions,
        budget: &mut Budget,
    ) -> Result<Positions> {
        self.base.sharers_avoiding(&state.sharing, variables, avoided, budget)
    }

    fn ground(&self, state: &Self::State, budget: &mut Budget) -> Result<Positions> {
        self.base.ground(&state.sharing, budget)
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

    fn may_share(
        &self,
        state: &Self::State,
        x: usize,
        y: usize,
        budget: &mut Budget,
    ) -> Result<bool> {
        self.base.may_share(&state.sharing, x, y, budget)
    }

    fn has_group(
        &self,
        state: &Self::State,
        group: &Positions,
        budget: &mut Budget,
    ) -> Result<bool> {
        self.base.has_group(&state.sharing, group, budget)
    }

    fn postpone(&self, state: &Self::State, budget: &mut Budget) -> Result<Option<Self::State>> {
        Ok(self.base.postpone(&state.sharing, budget)?.map(|sharing| state.with_sharing(sharing)))
    }

    fn force(&self, state: &Self::State, budget: &mut Budget) -> Result<Self::State> {
        Ok(state.with_sharing(self.base.force(&state.sharing, budget)?))
    }

    fn backlog(&self, state: &Self::State) -> Backlog {
        self.base.backlog(&state.sharing)
    }

    fn fingerprint(&self, state: &Self::State, budget: &mut Budget) -> Result<u64> {
        let sharing = self.base.fingerprint(&state.sharing, budget)?;
        if self.is_off() {
            return Ok(sharing);
        }
        let nonlinear = self.not_ground(&state.sharing, state.flags.nonlinear.clone(), budget)?;
        Ok(hash((sharing, &state.flags.free, nonlinear)))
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

fn hash(value: impl Hash) -> u64 {
    BuildHasher::hash_one(&ahash::RandomState::with_seeds(1, 2, 3, 4), value)
}
