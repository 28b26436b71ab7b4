//! Trying the kernels in turn, with most of the budget for the likely one.

use tritset_trie::{Budget, Result, out_of_budget};

use super::formula::OverSets;
use super::shape::Kernel;
use crate::Set;

/// In the first round the likely kernel gets this many steps, and the second number for each string.
/// That is about a tenth of a second, and enough for most real sets.
const FIRST_ROUND: u64 = 1 << 27;
const STEPS_PER_STRING: u64 = 1 << 13;
/// A rule of a table gets more, since a later rule that covers it does not end the work on it.
const STEPS_PER_RULE: u64 = 1 << 17;
/// A route that cannot go on from where it was, and is seldom beaten, gets this first round instead.
pub(super) const LONG_ROUND: u64 = Budget::DEFAULT_STEPS;
/// Each round allows this many times the steps of the one before.
const GROWTH: u64 = 8;
/// The likely kernel gets this many times the steps of each other.
const HEAD_START: u64 = 16;
/// In the last round it leaves this part of the budget to the others.
const LEFT_TO_OTHERS: u64 = 6;

/// The result of the first kernel with which `route` finishes on the strings of `sets`.
///
/// Unlike [`race`](tritset_negative::race), which trusts no estimate, this costs next to nothing
/// where the guess is right. A route may keep its state and go on in the next round.
pub(super) fn contest<T>(
    sets: &[&Set],
    budget: &mut Budget,
    route: impl FnMut(Kernel, &mut Budget) -> Result<T>,
) -> Result<T> {
    let (likely, strings) =
        (Kernel::likely(sets), sets.iter().map(|set| set.string_count() as u64));
    let first_round = match likely {
        Kernel::Masks => LONG_ROUND,
        Kernel::Clauses | Kernel::Diagram => FIRST_ROUND + STEPS_PER_STRING * strings.sum::<u64>(),
    };
    contest_led_by(likely, first_round, budget, route)
}

/// As [`contest`], on the sets and the tables of a formula.
pub(super) fn contest_on<T>(
    formula: &OverSets,
    budget: &mut Budget,
    route: impl FnMut(Kernel, &mut Budget) -> Result<T>,
) -> Result<T> {
    if !formula.has_table() {
        return contest(&formula.sets(), budget, route);
    }
    let rules: usize = formula.all_tables().iter().map(|table| table.strings().len()).sum();
    contest_led_by(Kernel::Diagram, FIRST_ROUND + STEPS_PER_RULE * rules as u64, budget, route)
}

/// As [`contest`], for a caller that has its own guess, and the steps to give it at first.
pub(super) fn contest_led_by<T>(
    likely: Kernel,
    mut allowance: u64,
    budget: &mut Budget,
    mut route: impl FnMut(Kernel, &mut Budget) -> Result<T>,
) -> Result<T> {
    let [likely, second, third] = likely.then_others();
    loop {
        let is_last = allowance >= budget.remaining() - budget.remaining() / LEFT_TO_OTHERS;
        // In the last round the likely kernel comes again, since the others may fail at once.
        for (turn, kernel) in [likely, second, third, likely].into_iter().enumerate() {
            let left = budget.remaining();
            let steps = match (is_last, turn) {
                (false, 0) => allowance,
                (false, 1 | 2) => allowance / HEAD_START,
                (false, _) => break,
                (true, 0) => left - left / LEFT_TO_OTHERS,
                (true, 1) => left / 2,
                (true, _) => left,
            };
            if let Some(result) = budget.attempt(steps, |budget| route(kernel, budget))? {
                return Ok(result);
            }
        }
        if is_last {
            return Err(out_of_budget(budget));
        }
        allowance = allowance.saturating_mul(GROWTH);
    }
}

/// What `slot` holds, which `make` is asked for if it holds nothing yet.
pub(super) fn get_or_make<T>(
    slot: &mut Option<T>,
    make: impl FnOnce() -> Result<T>,
) -> Result<&mut T> {
    let value = match slot.take() {
        Some(value) => value,
        None => make()?,
    };
    Ok(slot.insert(value))
}
