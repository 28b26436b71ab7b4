//! What the explicit domains have in common: those that write out each group, generator or clique.
//!
//! Each of them is a [`Store`], written once for any [`Mask`]. [`explicit_domain!`] makes a
//! [`Domain`](crate::Domain) of it, which checks the operands and picks the mask by the width.

pub(crate) mod cliques;
mod completion;
mod domain;
mod equation;
pub(crate) mod groups;
mod pair;
pub(crate) mod redundancy;
mod work;

use std::fmt::Debug;

use tritset_trie::{Cube, Mask, Result};

use crate::Widening;
pub(crate) use completion::completions;
pub(crate) use domain::{Masks, explicit_domain};
pub(crate) use equation::{Equation, Operators};
pub(crate) use pair::Pair;
pub(crate) use work::Work;

/// What a renaming of variables does to the groups.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Renaming {
    /// Every variable stays, so distinct groups stay distinct.
    Faithful,
    /// Some variables go.
    Forgetful,
}

/// A description of sharing on masks of type `M`. The methods are those of
/// [`Domain`](crate::Domain), on operands that have been checked.
pub(crate) trait Store<M: Mask>: Clone + Debug {
    /// The same kind of description on other masks.
    type On<N: Mask>: Store<N>;

    /// The description of `groups`, which are ascending, distinct and not empty.
    fn of_groups(groups: Vec<M>, work: &mut Work) -> Result<Self>;

    /// The description of the groups that `strings` cover.
    fn of_strings(strings: &[Cube<M>], work: &mut Work) -> Result<Self> {
        Self::of_groups(groups::members(strings, work)?, work)
    }

    /// A cover of the groups.
    fn strings(&self, work: &mut Work) -> Result<Vec<Cube<M>>>;

    fn size(&self) -> usize;

    /// Visits groups that between them have every pair, and every variable, that any group has.
    fn each_span(&self, visit: impl FnMut(&M));

    /// The image under `rename`, which takes unions to unions.
    fn image<N: Mask>(
        &self,
        rename: impl Fn(&M) -> N,
        renaming: Renaming,
        work: &mut Work,
    ) -> Result<Self::On<N>>;

    fn rel(&self, variables: &M, work: &mut Work) -> Result<Self>;

    fn irrel(&self, variables: &M, work: &mut Work) -> Result<Self>;

    fn cross_union(&self, other: &Self, work: &mut Work) -> Result<Self>;

    fn up_closure(&self, work: &mut Work) -> Result<Self>;

    fn join(&self, other: &Self, work: &mut Work) -> Result<Self>;

    /// The join with a description whose variables all come after those of this one.
    fn beside(&self, other: &Self, work: &mut Work) -> Result<Self> {
        self.join(other, work)
    }

    fn leq(&self, other: &Self, work: &mut Work) -> Result<bool>;

    fn equivalent(&self, other: &Self, work: &mut Work) -> Result<bool> {
        Ok(self.leq(other, work)? && other.leq(self, work)?)
    }

    /// The term of `equation` has a variable.
    fn amgu(&self, equation: &Equation<M>, work: &mut Work) -> Result<Self>;

    /// `prime` has been renamed to the variables `goal`.
    fn extend(&self, goal: &M, prime: &Self, work: &mut Work) -> Result<Self>;

    fn widen(&self, widening: Widening, work: &mut Work) -> Result<Self>;
}
