//! Unicost set covering: the fewest columns that meet every row.
//!
//! First `core` makes every choice that cannot be wrong. A greedy pass covers what is left, and
//! `search` then swaps columns for as long as the caller's persistence allows. An exact search would
//! prove the minimum, but does not end on the matrices of random sets.

mod core;
mod matrix;
mod search;
mod selection;

use tritset_trie::{Budget, Result};

use self::core::Core;
pub use self::matrix::{Lists, Matrix};
use self::selection::Selection;

/// The most steps of one search, which keeps its weights within 32 bits.
const LONGEST_SEARCH: u64 = 1 << 31;
/// A search gets these steps on top, or it would not repay the making of a large matrix.
const STEPS_PER_ENTRY: u64 = 4;
/// The greedy weight of a row with one column; a row with `n` has an `n`th of it.
const SCARCE: u32 = 60;

/// How long to look for a cover smaller than the greedy one.
#[derive(Clone, Copy, Debug)]
pub struct Persistence {
    /// The most steps.
    pub steps: u64,
    /// The most swaps without progress, for each row of the core.
    pub swaps_per_row: usize,
}

/// A small cover. The columns below `known`, if there are any, are a cover to start from.
///
/// # Errors
/// [`Error::Budget`](tritset_trie::Error::Budget) if `budget` does not pay for a first cover.
pub fn solve(
    matrix: Matrix,
    known: usize,
    persistence: Persistence,
    budget: &mut Budget,
) -> Result<Vec<u32>> {
    let core = Core::of(matrix, budget)?;
    let mut best = greedy(&core.matrix, 0, budget)?;
    let survivors = core.origins.partition_point(|&origin| (origin as usize) < known);
    // A start that is much longer than the greedy cover will not shrink below it.
    if survivors > 0 && survivors <= best.len() + best.len() / 8 {
        best = std::cmp::min_by_key(best, greedy(&core.matrix, survivors, budget)?, Vec::len);
    }
    if !best.is_empty() {
        let floor = core.lower_bound();
        let patience = persistence.swaps_per_row * core.matrix.rows.len();
        let steps = persistence.steps + STEPS_PER_ENTRY * core.matrix.rows.entries() as u64;
        budget.attempt(steps.min(LONGEST_SEARCH), |budget| {
            search::improve(&core.matrix, &mut best, floor, patience, budget)
        })?;
    }
    let chosen = best.iter().map(|&column| core.origins[column as usize]);
    Ok(chosen.chain(core.forced).collect())
}

/// Takes the first `given` columns, then the best column of each uncovered row, short rows first.
fn greedy(matrix: &Matrix, given: usize, budget: &mut Budget) -> Result<Vec<u32>> {
    let mut selection = Selection::new(matrix, |columns| SCARCE.div_ceil(columns as u32));
    for column in 0..given as u32 {
        selection.add(column);
    }
    for row in matrix.rows_by_length() {
        if !selection.covers(row) {
            let columns = matrix.rows.get(row).iter().copied();
            if let Some(column) = columns.max_by_key(|&column| selection.gain(column)) {
                selection.add(column);
            }
        }
    }
    selection.prune();
    budget.spend(selection.steps)?;
    Ok(selection.columns())
}

#[cfg(test)]
mod tests {
    use tritset_trie::Mask;

    use super::*;

    #[test]
    fn small_problems_get_their_minimum() {
        const COLUMNS: usize = 14;
        let mut random = fastrand::Rng::with_seed(0);
        for round in 0..200 {
            let mut row = || u64::of((0..2 + round % 3).map(|_| random.usize(..COLUMNS)));
            let rows: Vec<u64> = (0..round / 4).map(|_| row()).collect();
            let covers = |chosen: &u64| rows.iter().all(|row| row & chosen != 0);
            let fewest = (0..1 << COLUMNS).filter(covers).map(|chosen| chosen.len()).min();

            let mut lists = Lists::with_capacity(0);
            rows.iter().for_each(|row| lists.push(row.iter().map(|column| column as u32)));
            let persistence = Persistence { steps: 1 << 20, swaps_per_row: 64 };
            let matrix = Matrix::from_rows(lists, COLUMNS);
            let chosen = solve(matrix, 0, persistence, &mut Budget::default()).unwrap();
            assert!(covers(&u64::of(chosen.iter().map(|&column| column as usize))));
            assert_eq!(Some(chosen.len()), fewest, "round {round}");
        }
    }
}
