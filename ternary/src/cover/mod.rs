//! Covers: lists of strings, each list standing for the union of its strings.
//!
//! Operations work on flat lists and store their result in a trie once it is whole, so one that
//! runs out of budget leaves its operands as they were.

mod algebra;
mod columns;
mod complement;
mod components;
mod count;
mod dissection;
mod lookup;
mod search;
mod simplify;

use tritset_trie::{Budget, Cube, Mask, Result};

pub use algebra::{intersection, subtract, without_zero};
pub use columns::Columns;
pub use complement::complement;
pub use components::components;
pub use count::{count, count_uncovered};
pub use lookup::Lookup;
pub use search::uncovered;
pub use simplify::{FEW, absorb, dedup, merge_few, simplify};

/// A position to split at is picked from about so many strings, and from so many literals beyond two
/// for each string, so that picking costs no more than the split.
const SAMPLED_STRINGS: usize = 2048;
const SAMPLED_LITERALS: usize = 256;

/// The positions that some string specifies.
#[inline]
pub fn support<M: Mask>(cubes: &[Cube<M>]) -> M {
    let (ones, zeros) = literals(cubes);
    ones.union(&zeros)
}

/// The positions where some string has 1, and those where some string has 0.
#[inline]
pub fn literals<M: Mask>(cubes: &[Cube<M>]) -> (M, M) {
    let (mut ones, mut zeros) = (M::default(), M::default());
    for cube in cubes {
        ones.add(&cube.ones);
        zeros.add(&cube.zeros);
    }
    (ones, zeros)
}

/// The smallest string that subsumes them all; stars alone if there is none.
#[inline]
pub fn hull<M: Mask>(cubes: &[Cube<M>]) -> Cube<M> {
    let Some((first, rest)) = cubes.split_first() else { return Cube::stars() };
    rest.iter().fold(first.clone(), |hull, cube| Cube {
        ones: hull.ones.intersection(&cube.ones),
        zeros: hull.zeros.intersection(&cube.zeros),
    })
}

/// The cover as seen from inside `within`: its strings that match, with stars where `within` is
/// specified.
#[inline]
pub fn cofactor<M: Mask>(cubes: &[Cube<M>], within: &Cube<M>) -> Vec<Cube<M>> {
    let care = within.care();
    cubes.iter().filter(|cube| cube.matches(within)).map(|cube| cube.without(&care)).collect()
}

/// The share of their hull that the strings would fill if none overlapped. Below 1, they cannot
/// fill it.
pub fn density<M: Mask>(cubes: &[Cube<M>]) -> f64 {
    let fixed = hull(cubes).specified();
    // 2⁻ⁿ from its exponent bits, which is exact and much faster than `powi`.
    let share = |n: usize| f64::from_bits((1023u64.saturating_sub(n as u64)) << 52);
    cubes.iter().map(|cube| share(cube.specified() - fixed)).sum()
}

/// Pays for handling `strings` strings of `width` positions once each.
#[inline]
pub fn charge<M: Mask>(strings: usize, width: usize, budget: &mut Budget) -> Result<()> {
    budget.spend(strings.saturating_mul(Cube::<M>::steps(width)))
}

/// Checks that there is room for a list of `strings` strings of `width` positions.
#[inline]
pub fn reserve<M: Mask>(strings: usize, width: usize, budget: &Budget) -> Result<()> {
    budget.hold(strings.saturating_mul(Cube::<M>::bytes(width)))
}

/// The position among `candidates` to split a cover at: the one that a sample of its strings
/// specifies most, short strings counting more. Of equals it is the middle one, which halves a chain.
pub(crate) fn split_position<M: Mask>(cubes: &[Cube<M>], candidates: &M) -> usize {
    let mut narrow = [0u32; 64];
    let mut wide = vec![0u32; if M::NARROW { 0 } else { 64 * candidates.word_count() }];
    let scores = if M::NARROW { &mut narrow[..] } else { &mut wide[..] };
    let mut literals_left = SAMPLED_LITERALS + 2 * cubes.len();
    for cube in cubes.iter().step_by(cubes.len() / SAMPLED_STRINGS + 1) {
        let specified = cube.specified();
        let weight = 1 + (64 >> specified.min(7));
        cube.care().intersection(candidates).iter().for_each(|position| scores[position] += weight);
        let Some(left) = literals_left.checked_sub(specified.saturating_sub(4)) else { break };
        literals_left = left;
    }
    let best = candidates.iter().map(|position| scores[position]).max().unwrap_or(0);
    let tied = || candidates.iter().filter(|&position| scores[position] == best);
    tied().nth(tied().count() / 2).unwrap_or(0)
}

/// The string that leaves every one-symbol string of the cover unmatched, or `None` if two of them
/// cover everything between them. Anything that the cover misses lies within it.
pub(crate) fn forced<M: Mask>(cubes: &[Cube<M>]) -> Option<Cube<M>> {
    let mut forced = Cube::<M>::stars();
    for cube in cubes {
        if cube.is_stars() {
            return None;
        }
        if cube.ones.is_empty() && cube.zeros.is_single() {
            forced.ones.add(&cube.zeros);
        } else if cube.zeros.is_empty() && cube.ones.is_single() {
            forced.zeros.add(&cube.ones);
        }
    }
    (!forced.ones.intersects(&forced.zeros)).then_some(forced)
}
