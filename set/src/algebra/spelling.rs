//! Building the intersection of two sets, which is also how unions and differences are built.
//!
//! The operations on masks are quick, but on strings that overlap they may spell a simple set at
//! great length. The routes on lists of literals, `difference` and `intersection`, find out how long
//! a spelling is before they write it, and take the shortest. They go first wherever one operand is
//! a version of the other, whatever the shape of the strings.

use tritset_negative::Polarity::{Negative, Positive};
use tritset_negative::SignedCover;
use tritset_ternary::literals::LiteralLists;
use tritset_trie::{Budget, Collector, Mask, Result, out_of_budget, room_of, too_long, with_mask};

use super::contest::{LONG_ROUND, contest_led_by};
use super::shape::{Kernel, TABLE_WIDTH, are_clauses, are_versions, literal_count};
use super::{difference, intersection};
use crate::{Polarity, Set};

/// What hashing a literal of a stored string costs, and what storing one does.
const STEPS_TO_JOIN: usize = 16;
const STEPS_TO_STORE: usize = 4;
/// Strings of a long result are taken to have at least so many literals, however short the operands'.
const LEAST_LITERALS: usize = 32;

/// The stored strings of a set, read in a polarity that need not be the set's.
pub(crate) type Operand<'a> = (&'a Set, Polarity);

/// What a route on lists arrives at.
#[derive(Debug)]
pub(crate) enum Spelling {
    Written(Set),
    /// The shortest spelling that was found takes so many strings, and has no room.
    TooLong(u64),
}

impl Spelling {
    pub(super) fn of(
        polarity: Polarity,
        strings: &LiteralLists,
        width: usize,
        budget: &mut Budget,
    ) -> Result<Spelling> {
        budget.spend(STEPS_TO_STORE * strings.size())?;
        Ok(Spelling::Written(Set::from_trie(strings.to_store(width).into(), polarity)))
    }

    /// The set, or the error that says how long it is.
    pub(crate) fn into_set(self, budget: &Budget) -> Result<Set> {
        match self {
            Spelling::Written(set) => Ok(set),
            Spelling::TooLong(strings) => Err(too_long(budget, strings)),
        }
    }
}

/// The literals that a string of a result is taken to have, going by those of its operands.
pub(super) fn likely_literals(operands: &[&LiteralLists]) -> usize {
    let mean = |list: &&LiteralLists| list.literals().len().div_ceil(list.len().max(1));
    operands.iter().map(mean).fold(LEAST_LITERALS, usize::max)
}

/// The most strings of a result that can be stored. There is always room for twice the operands.
pub(super) fn room_for(operands: &[&LiteralLists], width: usize, budget: &Budget) -> u64 {
    let at_hand: usize = operands.iter().map(|list| list.len()).sum();
    let bytes = Collector::bytes_for_string(width, likely_literals(operands));
    (room_of(budget) / bytes as u64).max(2 * at_hand as u64)
}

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
        budget.spend(STEPS_TO_JOIN * literal_count(&sets))?;
        return Ok(Set::from_trie(sets[0].store().union(sets[1].store()).into(), Negative));
    }
    let on_lists = match likely {
        Kernel::Masks if are_clauses(&sets) => Kernel::Clauses,
        Kernel::Masks => Kernel::Diagram,
        _ => likely,
    };
    // A narrow difference is read from a truth table, which finds a short cover by itself. And the
    // meets of unrelated clauses are what they are, so nothing beats one-word masks at them.
    let is_meeting = operands[0].1 == operands[1].1;
    let suits_masks =
        likely == Kernel::Masks || (likely == Kernel::Clauses && is_meeting && width <= 64);
    let may_be_short = (width > TABLE_WIDTH || is_meeting) && suits_masks && are_versions(sets);
    let first = if suits_masks && !may_be_short { Kernel::Masks } else { on_lists };
    let spelling = contest_led_by(first, LONG_ROUND, budget, |kernel, budget| match kernel {
        Kernel::Masks => {
            with_mask!(width, M => on_masks::<M>(operands, budget)).map(Spelling::Written)
        }
        _ if kernel == on_lists => on_literals(operands, kernel, preferred, budget),
        _ => Err(out_of_budget(budget)),
    })?;
    spelling.into_set(budget)
}

fn on_masks<M: Mask>(operands: [Operand; 2], budget: &mut Budget) -> Result<Set> {
    let [first, second] = operands
        .map(|(set, polarity)| set.cover::<M>(budget).map(|it| SignedCover { polarity, ..it }));
    Set::of_result(first?.intersection(&second?, budget)?, budget)
}

pub(super) fn on_literals(
    mut operands: [Operand; 2],
    kernel: Kernel,
    preferred: Polarity,
    budget: &mut Budget,
) -> Result<Spelling> {
    operands.sort_by_key(|&(_, polarity)| polarity == Negative);
    let [(first, _), (second, polarity)] = operands;
    let width = first.width();
    let left = LiteralLists::of_store(first.store(), budget)?;
    let right = LiteralLists::of_store(second.store(), budget)?;
    match polarity {
        Positive => intersection::spell(left, right, width, budget),
        Negative => difference::spell(&left, &right, width, kernel, preferred, budget),
    }
}
