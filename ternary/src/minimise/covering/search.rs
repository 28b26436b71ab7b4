//! Row-weighting local search, after Gao, Yao, Weise and Li.
//!
//! It keeps one column fewer than the best cover known and swaps one column at a time. Rows that
//! stay uncovered grow heavier, which pushes the search out of local minima.

use std::hint::select_unpredictable;

use fastrand::Rng;
use tritset_trie::{Budget, Result};

use super::matrix::Matrix;
use super::selection::Selection;

/// What a swap is charged beside the entries that it touches.
const STEPS_PER_SWAP: usize = 96;
/// The weight that a row starts with. Were it 1, the first increments would outweigh the cover in hand.
const FIRST_WEIGHT: u32 = 16;
/// How many chosen columns are looked at to find one to drop.
const WINDOW: usize = 32;
/// After this many fruitless swaps for each row, the search is shaken.
const CALM_SWAPS_PER_ROW: usize = 6;
/// For so many swaps, a column that just left may then not come back. To forbid that all the time
/// makes covers of prime strings a few percent longer.
const SHAKEN_SWAPS: usize = 256;

/// Replaces the cover `best` by ever smaller ones, until it has `floor` columns or `patience`
/// swaps in a row have found none. It is a cover whenever this returns.
///
/// Every unit of weight costs a step, so with fewer than 2³¹ steps no weight overflows.
pub fn improve(
    matrix: &Matrix,
    best: &mut Vec<u32>,
    floor: usize,
    patience: usize,
    budget: &mut Budget,
) -> Result<()> {
    let mut selection = Selection::new(matrix, |_| FIRST_WEIGHT);
    for &column in best.iter() {
        selection.add(column);
    }
    let mut random = Rng::with_seed(0);
    let mut left_at = vec![0; matrix.columns.len()];
    let calm = CALM_SWAPS_PER_ROW * matrix.rows.len();
    let (mut clock, mut idle) = (0, 0);
    while best.len() > floor.max(1) && idle < patience {
        budget.spend(STEPS_PER_SWAP + std::mem::take(&mut selection.steps))?;
        let mut newcomer = None;
        if let Some(&row) = random.choice(selection.uncovered()) {
            let shaken = idle >= calm && idle % (calm + SHAKEN_SWAPS) >= calm;
            let barred = if shaken { clock } else { u32::MAX };
            let column = most_gainful(matrix.rows.get(row), &selection, &left_at, barred);
            newcomer = Some(selection.add(column));
            idle += 1;
        } else {
            selection.prune();
            if selection.len() < best.len() {
                *best = selection.columns();
                idle = 0;
            }
        }
        clock += 1;
        if let Some(slot) = cheapest(selection.losses(), newcomer, &mut random) {
            left_at[selection.remove(slot) as usize] = clock;
        }
        selection.stress_uncovered();
    }
    Ok(())
}

/// Of the `columns` that gain most, the one that has been out longest. One that left at the time
/// `barred` counts as gaining nothing.
#[inline]
fn most_gainful(columns: &[u32], selection: &Selection, left_at: &[u32], barred: u32) -> u32 {
    let mut best = (0, columns[0]);
    for &column in columns {
        let left_at = left_at[column as usize];
        let gain = if left_at == barred { 0 } else { selection.gain(column) };
        let merit = u64::from(gain) << 32 | u64::from(!left_at);
        best = select_unpredictable(merit > best.0, (merit, column), best);
    }
    best.1
}

/// The slot that loses least in a window at a random place, other than `spared`.
#[inline]
fn cheapest(losses: &[u32], spared: Option<usize>, random: &mut Rng) -> Option<usize> {
    const NONE: u64 = (u32::MAX as u64) << 32;
    let start = random.u32(..losses.len() as u32) as usize;
    // The loss, then the distance from the start, which breaks ties at random.
    let mut best = NONE;
    let mut slot = start;
    for distance in 0..losses.len() {
        if distance >= WINDOW && best < NONE {
            break;
        }
        let loss = if Some(slot) == spared { u32::MAX } else { losses[slot] };
        best = best.min(u64::from(loss) << 32 | distance as u64);
        slot = if slot + 1 == losses.len() { 0 } else { slot + 1 };
    }
    (best < NONE).then(|| (start + best as u32 as usize) % losses.len())
}
