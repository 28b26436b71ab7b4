//! Building the intersection of two sets, which is also how unions and differences are built.
//!
//! The operations on masks are quick, but on strings that overlap they may spell a simple set at
//! great length. The routes on lists of literals, `difference` and `intersection`, find out how long
//! a spelling is before they write it, and take the shortest. A result from masks that is longer
//! than the operands gets a second opinion from them.

use tritset_negative::Polarity::{Negative, Positive};
use tritset_negative::SignedCover;
use tritset_ternary::literals::{Literal, LiteralLists};
use tritset_trie::{Budget, Mask, Result, out_of_budget, room_of, too_long, with_mask};

use super::contest::contest;
use super::shape::Kernel;
use super::{difference, intersection};
use crate::{Polarity, Set};

/// A second opinion may cost this part of what the first did, and the second number of steps beside.
const OPINION_SHARE: u64 = 16;
const OPINION_STEPS: u64 = 1 << 16;

/// The stored strings of a set, read in a polarity that need not be the set's.
pub(crate) type Operand<'a> = (&'a Set, Polarity);

/// What a route on lists arrives at.
#[derive(Debug)]
pub(super) enum Spelling {
    Strings(Polarity, LiteralLists),
    /// The shortest spelling that was found takes so many strings, and has no room.
    TooLong(u64),
}

/// The most strings like those of `lists` that a budget has room for.
pub(super) fn room_for(lists: [&LiteralLists; 2], budget: &Budget) -> u64 {
    // A string of a result has about the literals of one from each side.
    let mean = |list: &LiteralLists| list.literals().len().div_ceil(list.len().max(1));
    let bytes = size_of::<usize>()
        + size_of::<Literal>() * mean(lists[0]).max(mean(lists[1])).max(LEAST_LITERALS);
    room_of(budget) / bytes as u64
}

/// Strings of a long result are taken to have at least so many literals, however short the operands'.
const LEAST_LITERALS: usize = 32;

/// The intersection as a general set. Where lengths are alike, it has the polarity `preferred`.
pub(crate) fn intersect(
    operands: [Operand; 2],
    preferred: Polarity,
    budget: &mut Budget,
) -> Result<Set> {
    let sets = operands.map(|(set, _)| set);
    let (width, likely) = (sets[0].width(), Kernel::likely(&sets));
    if operands.iter().all(|&(_, polarity)| polarity == Negative) {
        if likely == Kernel::Masks || sets.iter().all(|set| set.store().background().is_none()) {
            return with_mask!(width, M => on_masks::<M>(operands, budget));
        }
        budget.spend(16 * super::shape::literal_count(&sets))?;
        return Ok(Set::from_trie(sets[0].store().union(sets[1].store()).into(), Negative));
    }
    let on_lists = if likely == Kernel::Masks { Kernel::Diagram } else { likely };
    let outcome = contest(&sets, budget, |kernel, budget| {
        if kernel == on_lists {
            return on_literals(operands, kernel, preferred, budget);
        } else if kernel != Kernel::Masks {
            return Err(out_of_budget(budget));
        }
        let before = budget.spent();
        let first = with_mask!(width, M => on_masks::<M>(operands, budget))?;
        if let Some(part) = shorter_part(operands, first.string_count()) {
            return Ok(Ok(part));
        }
        if first.string_count() <= sets[0].string_count() + sets[1].string_count() {
            return Ok(Ok(first));
        }
        let steps = OPINION_STEPS + (budget.spent() - before) / OPINION_SHARE;
        let second =
            budget.attempt(steps, |budget| on_literals(operands, on_lists, preferred, budget))?;
        let shorter = second.and_then(|second| second.ok());
        Ok(Ok(shorter
            .filter(|second| second.string_count() < first.string_count())
            .unwrap_or(first)))
    })?;
    outcome.map_err(|strings| too_long(budget, strings))
}

/// Of two positive operands, one of fewer than `length` strings that are all stored in the other.
fn shorter_part(mut operands: [Operand; 2], length: usize) -> Option<Set> {
    operands.sort_by_key(|(set, _)| set.string_count());
    let [(part, Positive), (whole, Positive)] = operands else { return None };
    let is_part = part.string_count() < length
        && with_mask!(part.width(), M => part.store().each_cube::<M>().all(|cube| whole.store().contains(&cube)));
    is_part.then(|| Set::from_trie(part.trie().clone(), Positive))
}

fn on_masks<M: Mask>(operands: [Operand; 2], budget: &mut Budget) -> Result<Set> {
    let [first, second] = operands.map(|(set, polarity)| {
        Ok(SignedCover::<M> { width: set.width(), polarity, cubes: set.cubes(budget)? })
    });
    let (first, second): (Result<_>, Result<_>) = (first, second);
    Set::of_result(first?.intersection(&second?, budget)?, budget)
}

/// The set, or how many strings it takes if those are too many.
pub(super) fn on_literals(
    mut operands: [Operand; 2],
    kernel: Kernel,
    preferred: Polarity,
    budget: &mut Budget,
) -> Result<Result<Set, u64>> {
    operands.sort_by_key(|&(_, polarity)| polarity == Negative);
    let [(first, _), (second, polarity)] = operands;
    let width = first.width();
    let left = LiteralLists::of_store(first.store(), budget)?;
    let right = LiteralLists::of_store(second.store(), budget)?;
    let spelling = match polarity {
        Positive => intersection::spell(left, right, width, budget)?,
        Negative => difference::spell(&left, &right, width, kernel, preferred, budget)?,
    };
    Ok(match spelling {
        Spelling::TooLong(strings) => Err(strings),
        Spelling::Strings(polarity, strings) => {
            budget.spend(4 * strings.size())?;
            Ok(Set::from_trie(strings.to_store(width).into(), polarity))
        }
    })
}
