//! The refinements `+free` and `+linear`, over any base.
//!
//! A state is that of the base with [`Flags`] beside it. [`bind`] carries them across a binding,
//! [`extend`] across a call, and [`domain`] across the other operations.

mod bind;
mod domain;
mod extend;

use tritset_trie::{Budget, Positions, Result};

use crate::Domain;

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
