//! A short spelling of what two covers have in common.
//!
//! A string that lies within one of the other side is in the result as it is, and holds all its
//! meets with the others. So a cover and a part of it give that part, and two versions of a formula
//! give their common clauses. Only the strings that are left meet in pairs. If that makes the result
//! longer than an operand, a diagram says whether it is that operand, or has a shorter cover.

use tritset_negative::Polarity::Positive;
use tritset_ternary::diagram::{Diagram, Isop};
use tritset_ternary::literals::{LiteralLists, absorbed, for_each_match, unsubsumed};
use tritset_trie::{Budget, Result, SparseRows, room_of};

use super::spelling::{Spelling, likely_literals};

/// Each way to shorten the result gets so many steps, and the second number for each literal.
const TRIAL_STEPS: u64 = 1 << 22;
const TRIAL_STEPS_PER_LITERAL: u64 = 64;
/// What sorting a literal into the meet of two strings costs.
const STEPS_TO_MEET: usize = 8;

pub(super) fn spell(
    left: LiteralLists,
    right: LiteralLists,
    width: usize,
    budget: &mut Budget,
) -> Result<Spelling> {
    let (short, long) = if left.len() <= right.len() { (left, right) } else { (right, left) };
    let short_rest = unsubsumed(&short.without(&long, budget)?, &long, width, budget)?;
    if short_rest.is_empty() {
        return Spelling::of(Positive, &short, width, budget);
    }
    let long_rest = unsubsumed(&long.without(&short, budget)?, &short, width, budget)?;
    let mut strings = short.without(&short_rest, budget)?;
    let long_within = long.without(&long_rest, budget)?.without(&strings, budget)?;
    strings.append(&long_within);

    let room = room_of(budget) / SparseRows::bytes_for(1, likely_literals(&[&short, &long])) as u64;
    let mut length = strings.len() as u64;
    for_each_match(&long_rest, &short_rest, width, budget, |_, _| length += 1)?;
    let steps = TRIAL_STEPS + TRIAL_STEPS_PER_LITERAL * (short.size() + long.size()) as u64;
    let mut best = None;
    if length <= room {
        let mut meet = Vec::new();
        for_each_match(&long_rest, &short_rest, width, budget, |first, second| {
            meet.clear();
            meet.extend(long_rest.get(first).iter().chain(short_rest.get(second)));
            strings.push_unsorted(&mut meet);
        })?;
        budget.spend(STEPS_TO_MEET * strings.size())?;
        // Meets repeat and absorb one another, and a string may lie within one from the other side.
        let trial = budget.attempt(steps, |budget| absorbed(&strings, width, budget))?;
        best = Some(trial.unwrap_or(strings));
    }
    let limit = best.as_ref().map_or(room, |best| best.len() as u64);
    if limit > short.len() as u64 {
        let trial = budget
            .attempt(steps, |budget| in_diagram([&short, &long], limit - 1, width, budget))?;
        best = trial.flatten().or(best);
    }
    best.map_or(Ok(Spelling::TooLong(length)), |best| Spelling::of(Positive, &best, width, budget))
}

/// A cover of at most `limit` strings, if the diagram knows one.
fn in_diagram(
    operands: [&LiteralLists; 2],
    limit: u64,
    width: usize,
    budget: &mut Budget,
) -> Result<Option<LiteralLists>> {
    let (mut diagram, [first, second]) =
        Diagram::in_good_order(&operands, width, budget, |diagram, budget| {
            let [first, second] = operands.map(|list| diagram.union_of(list.iter(), budget));
            Ok([first?, second?])
        })?;
    let both = diagram.and(first, second, budget)?;
    let mut same = [first, second].into_iter().zip(operands).filter(|&(set, _)| set == both);
    if let Some((_, operand)) = same.find(|(_, operand)| operand.len() as u64 <= limit) {
        return Ok(Some(operand.clone()));
    }
    let (mut isop, mut strings) = (Isop::default(), LiteralLists::default());
    let Some(cover) = isop.search(&mut diagram, [both; 2], limit, budget)? else { return Ok(None) };
    isop.for_each(&diagram, cover, |string| strings.push_unsorted(&mut string.to_vec()));
    Ok(Some(strings))
}
