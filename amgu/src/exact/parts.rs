//! Cutting a sharing set in two, and joining two.

use tritset_negative::Polarity::{Negative, Positive};
use tritset_negative::{SignedCover, sharing as negative};
use tritset_set::Set;
use tritset_ternary::cover::{charge, simplify};
use tritset_ternary::sharing as positive;
use tritset_trie::{Budget, Mask, Result};

use super::Storage;

pub(super) fn rel<M: Mask>(
    storage: Storage,
    state: &Set,
    variables: &M,
    budget: &mut Budget,
) -> Result<Set> {
    let SignedCover { width, polarity, cubes } = SignedCover::<M>::from(state);
    let cubes = match polarity {
        Positive => positive::rel(&cubes, variables, width, budget)?,
        Negative => negative::rel(&cubes, variables),
    };
    storage.store(SignedCover::new(width, polarity, cubes), budget)
}

pub(super) fn irrel<M: Mask>(
    storage: Storage,
    state: &Set,
    variables: &M,
    budget: &mut Budget,
) -> Result<Set> {
    storage.store(irrelevant(&SignedCover::from(state), variables, budget)?, budget)
}

/// The groups that do not meet `variables`.
pub(super) fn irrelevant<M: Mask>(
    form: &SignedCover<'_, M>,
    variables: &M,
    budget: &mut Budget,
) -> Result<SignedCover<'static, M>> {
    charge::<M>(form.cubes.len(), form.width, budget)?;
    let cubes = match form.polarity {
        Positive => positive::irrel(&form.cubes, variables).collect(),
        Negative => negative::irrel(&form.cubes, variables, form.width, budget)?,
    };
    Ok(SignedCover::new(form.width, form.polarity, cubes))
}

pub(super) fn join<M: Mask>(
    storage: Storage,
    left: &Set,
    right: &Set,
    budget: &mut Budget,
) -> Result<Set> {
    let (left, right) = (SignedCover::<M>::from(left), SignedCover::<M>::from(right));
    if left.polarity == Negative || right.polarity == Negative {
        return storage.store(left.union(&right, budget)?, budget);
    }
    let mut cubes = [left.cubes, right.cubes].concat();
    simplify(&mut cubes, left.width, budget)?;
    storage.store(SignedCover::new(left.width, Positive, cubes), budget)
}
