//! Tables with too many primes to choose among at once are covered slice by slice.
//!
//! A slice fixes the high positions. Its strings are then widened across slices, and what they
//! cover there is no longer needed.

use tritset_trie::{Budget, Cube, Mask, Result, Trit};

use super::allowance::Allowance;
use super::covering::{self, Matrix};
use super::subtable::Slice;
use super::{primes, rows};
use crate::table::Table;

/// A trial slice must fit its share this many times over, to leave steps for the other trials.
const TRIAL_SHARE: usize = 3;
/// Each point across a position is looked up in two tables.
const STEPS_PER_POINT: usize = 2;
/// With fewer positions than this, slices do no better than reading the table back.
const NARROWEST: usize = 10;

/// A cover of `needed` within `allowed`, or `None` if the allowance pays for no slice.
pub fn cover(
    allowed: &Table,
    mut needed: Table,
    allowance: Allowance,
    budget: &mut Budget,
) -> Result<Option<Vec<Cube<u64>>>> {
    let Some(positions) = widest_affordable(allowed, &needed, allowance, budget)? else {
        return Ok(None);
    };
    let high = u64::below(allowed.positions()) & !u64::below(positions);
    let slices = 1 << high.len();
    let persistence = allowance.share(1, slices).persistence;
    let mut cover = Vec::new();
    for index in 0..slices {
        let (matrix, primes) = prepare(Slice::of(allowed, &needed, positions, index), budget)?;
        let prefix = Cube::point((index as u64) << positions, &high);
        for column in covering::solve(matrix, 0, persistence, budget)? {
            let prime = primes[column as usize];
            let cube = Cube { ones: prime.ones | prefix.ones, zeros: prime.zeros | prefix.zeros };
            let cube = widen(cube, high, allowed, &needed, budget)?;
            needed.remove(cube);
            cover.push(cube);
        }
    }
    Ok(Some(cover))
}

/// The most positions for which the fullest slice stays within its share of the allowance.
fn widest_affordable(
    allowed: &Table,
    needed: &Table,
    allowance: Allowance,
    budget: &mut Budget,
) -> Result<Option<usize>> {
    let mut widest = None;
    for positions in NARROWEST..=allowed.positions() {
        budget.spend(allowed.words().len())?;
        let slices = 1 << (allowed.positions() - positions);
        let slice = |index| Slice::of(allowed, needed, positions, index);
        let members =
            |slice: &Slice| slice.needed.iter().map(|word| word.count_ones()).sum::<u32>();
        let Some(fullest) = (0..slices).map(slice).max_by_key(members) else { break };
        let share = allowance.share(1, TRIAL_SHARE * slices).explore;
        if budget.attempt(share, |budget| prepare(fullest, budget))?.is_some() {
            widest = Some(positions);
        } else {
            break;
        }
    }
    Ok(widest)
}

fn prepare(slice: Slice, budget: &mut Budget) -> Result<(Matrix, Vec<Cube<u64>>)> {
    let primes = primes::of_table(slice, budget)?;
    Ok((rows::by_points(slice, &primes, budget)?, primes))
}

/// Stars positions of `high` while that stays allowed, those that cover most of `needed` first.
fn widen(
    mut cube: Cube<u64>,
    mut high: u64,
    allowed: &Table,
    needed: &Table,
    budget: &mut Budget,
) -> Result<Cube<u64>> {
    while high != 0 {
        let stars = u64::below(allowed.positions()) & !cube.care();
        budget.spend(high.len() * (STEPS_PER_POINT << stars.len()))?;
        let across = |position: usize| rows::points_of(cube.ones ^ 1 << position, stars);
        high = u64::of(high.iter().filter(|&at| across(at).all(|point| allowed.contains(point))));
        let gain = |&at: &usize| across(at).filter(|&point| needed.contains(point)).count();
        if let Some(position) = high.iter().max_by_key(gain) {
            cube.set(position, Trit::Star);
            high &= !(1 << position);
        }
    }
    Ok(cube)
}
