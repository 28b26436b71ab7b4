//! Cross-union, up-closure and extend, on whichever side is cheaper.

use tritset_negative::Polarity::{Negative, Positive};
use tritset_negative::{Route, SignedCover, race, sharing as negative};
use tritset_set::Set;
use tritset_ternary::cover::Columns;
use tritset_ternary::sharing as positive;
use tritset_trie::{Budget, Mask, Result, check_columns, check_same_width};

use super::Storage;
use super::columns::{dropped, projected};

/// Up to this width the positive strings of any set come quickly from its truth table.
const ALWAYS_CONVERTIBLE: usize = 16;

/// What the negative route of an operation has to do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NegativeWork {
    /// A closure, which is cheap at any width.
    ClosureAlone,
    /// Resolution too, which may blow up.
    Resolution,
}

/// Races the two routes, the likelier first.
#[inline]
pub(super) fn cheapest<T, M: Mask>(
    operand: &SignedCover<'_, M>,
    work: NegativeWork,
    by_positive: Route<'_, T>,
    by_negative: Route<'_, T>,
    budget: &mut Budget,
) -> Result<T> {
    if operand.polarity == Negative
        && (work == NegativeWork::ClosureAlone || operand.width > ALWAYS_CONVERTIBLE)
    {
        race(budget, &[by_negative, by_positive])
    } else {
        race(budget, &[by_positive, by_negative])
    }
}

pub(super) fn cross_union<M: Mask>(
    storage: Storage,
    left: &Set,
    right: &Set,
    budget: &mut Budget,
) -> Result<Set> {
    let (left, right, width) =
        (SignedCover::<M>::from(left), SignedCover::<M>::from(right), left.width());
    let on_side = |polarity, budget: &mut Budget| {
        let left = left.borrowed().into_polarity(polarity, budget)?.without_zero(budget)?.cubes;
        let right = right.borrowed().into_polarity(polarity, budget)?.without_zero(budget)?.cubes;
        let cubes = match polarity {
            Positive => positive::cross_union(&left, &right, width, budget)?,
            Negative => negative::cross_union(&left, &right, width, budget)?,
        };
        Ok(SignedCover::new(width, polarity, cubes))
    };
    let result = cheapest(
        &left,
        NegativeWork::Resolution,
        &|budget| on_side(Positive, budget),
        &|budget| on_side(Negative, budget),
        budget,
    )?;
    storage.store(result, budget)
}

pub(super) fn up_closure<M: Mask>(
    storage: Storage,
    state: &Set,
    budget: &mut Budget,
) -> Result<Set> {
    let (form, width) = (SignedCover::<M>::from(state), state.width());
    let by_positive = |budget: &mut Budget| {
        Ok(SignedCover::new(
            width,
            Positive,
            positive::up_closure(&form.strings_in(Positive, budget)?, width, budget)?,
        ))
    };
    let by_negative = |budget: &mut Budget| {
        let cubes = match form.polarity {
            Positive => negative::closure_of_positive(&form.cubes, width, budget)?,
            Negative => negative::up_closure(&form.cubes, width, budget)?,
        };
        Ok(SignedCover::new(width, Negative, cubes))
    };
    let result = cheapest(&form, NegativeWork::Resolution, &by_positive, &by_negative, budget)?;
    storage.store(result, budget)
}

pub(super) fn extend<M: Mask>(
    storage: Storage,
    call: &Set,
    goal: &[usize],
    prime: &Set,
    keep: Option<&[usize]>,
    budget: &mut Budget,
) -> Result<Set> {
    let variables: M = check_columns(goal, call.width())?.cast();
    check_same_width(goal.len(), prime.width())?;
    let (call, prime, width) =
        (SignedCover::<M>::from(call), SignedCover::<M>::from(prime), call.width());
    let columns = Columns::new(goal.iter().copied());
    let on_side = |polarity, budget: &mut Budget| {
        let call = call.strings_in(polarity, budget)?;
        let prime = columns.scatter_all(&prime.strings_in(polarity, budget)?);
        let cubes = match polarity {
            Positive => {
                positive::extend(&call, &variables, &prime, &dropped(keep, width), width, budget)?
            }
            Negative => negative::extend(&call, &variables, &prime, width, budget)?,
        };
        projected(SignedCover::new(width, polarity, cubes), keep, budget)
    };
    let result = cheapest(
        &call,
        NegativeWork::Resolution,
        &|budget| on_side(Positive, budget),
        &|budget| on_side(Negative, budget),
        budget,
    )?;
    storage.store(result, budget)
}
