//! Cutting a sharing set in two, and joining two.

use tritset_negative::Polarity::{Negative, Positive};
use tritset_negative::{Form, Set, raw, sharing as negative};
use tritset_ternary::cover::{charge, tidy};
use tritset_ternary::sharing as positive;
use tritset_trie::{Budget, Mask, Result};

use super::Storage;

pub(super) fn rel<M: Mask>(
    storage: Storage,
    state: &Set,
    variables: &M,
    budget: &mut Budget,
) -> Result<Set> {
    let Form { width, polarity, cubes } = raw::form::<M>(state);
    let cubes = match polarity {
        Positive => positive::rel(&cubes, variables, width, budget)?,
        Negative => negative::rel(&cubes, variables),
    };
    storage.store(Form::new(width, polarity, cubes), budget)
}

pub(super) fn irrel<M: Mask>(
    storage: Storage,
    state: &Set,
    variables: &M,
    budget: &mut Budget,
) -> Result<Set> {
    storage.store(irrelevant(&raw::form(state), variables, budget)?, budget)
}

/// The groups that do not meet `variables`.
pub(super) fn irrelevant<M: Mask>(
    form: &Form<'_, M>,
    variables: &M,
    budget: &mut Budget,
) -> Result<Form<'static, M>> {
    charge::<M>(form.cubes.len(), form.width, budget)?;
    let cubes = match form.polarity {
        Positive => positive::irrel(&form.cubes, variables).collect(),
        Negative => negative::irrel(&form.cubes, variables, form.width, budget)?,
    };
    Ok(Form::new(form.width, form.polarity, cubes))
}

pub(super) fn join<M: Mask>(
    storage: Storage,
    left: &Set,
    right: &Set,
    budget: &mut Budget,
) -> Result<Set> {
    let (left, right) = (raw::form::<M>(left), raw::form::<M>(right));
    if left.polarity == Negative || right.polarity == Negative {
        return storage.store(left.union(&right, budget)?, budget);
    }
    let mut cubes = [left.cubes, right.cubes].concat();
    tidy(&mut cubes, left.width, budget)?;
    storage.store(Form::new(left.width, Positive, cubes), budget)
}
