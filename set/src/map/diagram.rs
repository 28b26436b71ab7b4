//! The keys that some entries win, worked out in a decision diagram.
//!
//! A late, wide rule loses pieces to hundreds of earlier ones, and subtracting them one by one cuts
//! the same pieces again and again. In a diagram each is cut once. The list is halved: the chosen
//! entries win what they win in the first half, and what they win in the second that the first does
//! not match. Covers of both polarities are then measured before the shorter is written.

use tritset_ternary::diagram::{Diagram, Edge, Isop, Order};
use tritset_ternary::literals::{Literal, LiteralLists};
use tritset_trie::{Budget, Result, room_of};

use crate::{Polarity, Set};

/// The steps for finding a cover that is shorter than the paths: enough for some thousand strings.
const SEARCH_STEPS: u64 = 1 << 26;

/// Consecutive entries that are all chosen, or none.
pub(super) struct Run {
    pub chosen: bool,
    pub strings: LiteralLists,
}

/// The set that the chosen runs win, or how many strings it takes if those are too many.
pub(super) fn set_of_runs(
    runs: &[Run],
    width: usize,
    budget: &mut Budget,
) -> Result<Result<Set, u64>> {
    let order = Order::from_left(runs.iter().map(|run| &run.strings), width);
    let mut diagram = Diagram::new(order, budget)?;
    let won = outcome(&mut diagram, runs, budget)?.won;

    let mut isop = Isop::default();
    let mut paths = |polarity, side| -> Result<_> {
        let cover = isop.paths(&diagram, side, budget)?;
        Ok((isop.length(), polarity, side, cover))
    };
    let (positive, negative) = (paths(Polarity::Positive, won)?, paths(Polarity::Negative, !won)?);
    let (mut length, polarity, side, mut cover) =
        if negative.0 < positive.0 { negative } else { positive };
    let search = |budget: &mut Budget| isop.search(&mut diagram, [side; 2], length, budget);
    if let Some(shorter) = budget.attempt(SEARCH_STEPS, search)?.flatten() {
        (length, cover) = (isop.length(), shorter);
    }

    if length.saturating_mul((width * size_of::<Literal>()) as u64) > room_of(budget) {
        return Ok(Err(length));
    }
    budget.spend(length as usize * width)?;
    let mut strings = LiteralLists::default();
    isop.write(&diagram, cover, &mut strings);
    Ok(Ok(Set::from_trie(strings.to_store(width).into(), polarity)))
}

/// The keys that some runs match, and those of them that go to a chosen one.
struct Outcome {
    matched: Edge,
    won: Edge,
}

fn outcome(diagram: &mut Diagram, runs: &[Run], budget: &mut Budget) -> Result<Outcome> {
    match runs {
        [] => Ok(Outcome { matched: Edge::EMPTY, won: Edge::EMPTY }),
        [run] => {
            let matched = diagram.union_of(run.strings.iter(), budget)?;
            Ok(Outcome { matched, won: if run.chosen { matched } else { Edge::EMPTY } })
        }
        _ => {
            let (early, late) = runs.split_at(runs.len() / 2);
            let (early, late) = (outcome(diagram, early, budget)?, outcome(diagram, late, budget)?);
            let won_late = diagram.and(late.won, !early.matched, budget)?;
            Ok(Outcome {
                matched: diagram.or(early.matched, late.matched, budget)?,
                won: diagram.or(early.won, won_late, budget)?,
            })
        }
    }
}
