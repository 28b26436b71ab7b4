//! Cheap ways to shorten a cover: dropping repeats, absorbing, and merging neighbours.

use tritset_trie::{Budget, Cube, Mask, Relation, Result, Trit};

use super::{Columns, Lookup, charge, density, hull, literals, support};
use crate::cost;
use crate::table::Table;

/// Strings that fill less than this share of their hull gain nothing from a truth table.
const WORTH_A_TABLE: f64 = 1.0 / 64.0;

/// Up to this many strings, comparing all pairs beats sorting.
pub const FEW: usize = 24;
/// Merging stops after this many passes over the positions.
const MERGE_PASSES: usize = 3;
/// Merging is given up on a cover in which this many strings in a row have no neighbour.
const PATIENCE: usize = 4096;
/// Tidying leaves absorption out where it costs more than this for each string.
const TIDY_PRICE: usize = 512;

/// Drops repeated strings.
#[inline]
pub fn dedup<M: Mask>(cubes: &mut Vec<Cube<M>>, width: usize, budget: &mut Budget) -> Result<()> {
    if cubes.len() > 1 {
        charge::<M>(cubes.len() * (2 + cubes.len().ilog2() as usize), width, budget)?;
        cubes.sort_unstable();
        cubes.dedup();
    }
    Ok(())
}

/// Drops every string that another subsumes.
#[inline]
pub fn absorb<M: Mask>(cubes: &mut Vec<Cube<M>>, width: usize, budget: &mut Budget) -> Result<()> {
    if cubes.len() <= FEW {
        charge::<M>(cubes.len() * cubes.len() / 2, width, budget)?;
        absorb_few(cubes);
        return Ok(());
    }
    absorb_many(cubes, usize::MAX, width, budget)
}

/// Drops repeats, and absorbs too unless one string would cost more than `price` others.
fn absorb_many<M: Mask>(
    cubes: &mut Vec<Cube<M>>,
    price: usize,
    width: usize,
    budget: &mut Budget,
) -> Result<()> {
    dedup(cubes, width, budget)?;
    // Only a string with fewer specified positions can subsume another.
    let most = cubes.iter().map(Cube::specified).max().unwrap_or(0);
    let general: Vec<_> = cubes.iter().filter(|cube| cube.specified() < most).cloned().collect();
    if general.is_empty() || (general.len() > price && Lookup::price(&general) > price) {
        return Ok(());
    }
    let lookup = Lookup::new(&general, width, cubes.len());
    let mut absorbed = Vec::with_capacity(cubes.len());
    for cube in cubes.iter() {
        let mut by_other = false;
        lookup.each(Relation::Subsumes, cube, budget, |other| by_other |= other != cube)?;
        absorbed.push(by_other);
    }
    let mut absorbed = absorbed.into_iter();
    cubes.retain(|_| absorbed.next() == Some(false));
    Ok(())
}

#[inline]
fn absorb_few<M: Mask>(cubes: &mut Vec<Cube<M>>) {
    // No string of `cubes[..kept]` subsumes another.
    let mut kept = cubes.len().min(1);
    for index in 1..cubes.len() {
        let cube = &cubes[index];
        let related = |other: &Cube<M>| other.subsumes(cube) | cube.subsumes(other);
        if let Some(first) = cubes[..kept].iter().position(related) {
            if cubes[first].subsumes(cube) {
                continue;
            }
            for other in (first..kept).rev() {
                if cubes[index].subsumes(&cubes[other]) {
                    kept -= 1;
                    cubes.swap(other, kept);
                }
            }
        }
        cubes.swap(kept, index);
        kept += 1;
    }
    cubes.truncate(kept);
}

/// Shortens a cover at a cost about in line with its length. A few strings are only absorbed, a
/// dense cover is read back from its truth table, and any other has its neighbours merged.
#[inline]
pub fn simplify<M: Mask>(
    cubes: &mut Vec<Cube<M>>,
    width: usize,
    budget: &mut Budget,
) -> Result<()> {
    if cubes.len() <= FEW { absorb(cubes, width, budget) } else { tidy_many(cubes, width, budget) }
}

/// Merges the neighbours of a cover so short that [`simplify`] only absorbs it.
pub fn merge_few<M: Mask>(
    cubes: &mut Vec<Cube<M>>,
    width: usize,
    budget: &mut Budget,
) -> Result<()> {
    while (2..=FEW).contains(&cubes.len()) {
        let before = cubes.len();
        merge_neighbours(cubes, width, budget)?;
        absorb(cubes, width, budget)?;
        if cubes.len() == before {
            break;
        }
    }
    Ok(())
}

fn tidy_many<M: Mask>(cubes: &mut Vec<Cube<M>>, width: usize, budget: &mut Budget) -> Result<()> {
    let hull = hull(cubes);
    let varying = support(cubes).difference(&hull.care());
    let positions = varying.len();
    if Table::pass_steps(positions) <= cost::COPY * cubes.len() && density(cubes) >= WORTH_A_TABLE {
        let columns = Columns::of(&varying);
        let table = Table::spread(positions, &columns.gather_all(cubes), budget)?;
        if let Some(shorter) = table.cover(false, cubes.len(), budget)? {
            let restore = |cube: &Cube<u64>| hull.meet(&columns.scatter(cube));
            *cubes = shorter.iter().filter_map(restore).collect();
            return Ok(());
        }
    }
    dedup(cubes, width, budget)?;
    for _ in 0..MERGE_PASSES {
        let before = cubes.len();
        merge_neighbours(cubes, width, budget)?;
        // A pass that saves less than an eighth is the last.
        if 8 * cubes.len() > 7 * before {
            break;
        }
    }
    absorb_many(cubes, TIDY_PRICE, width, budget)
}

/// Replaces two strings that differ only in a 0 against a 1 by one with a star there.
fn merge_neighbours<M: Mask>(
    cubes: &mut Vec<Cube<M>>,
    width: usize,
    budget: &mut Budget,
) -> Result<()> {
    let (ones, zeros) = literals(cubes);
    let two_valued = ones.intersection(&zeros);
    let mut unmerged: ahash::AHashSet<Cube<M>> = crate::hash_set(cubes.len());
    unmerged.extend(cubes.iter().cloned());
    // A merged string joins the end of the list and has its own turn.
    let (mut index, mut last_merged) = (0, 0);
    while let Some(cube) = cubes.get(index).filter(|_| index < last_merged + PATIENCE) {
        index += 1;
        if !unmerged.contains(cube) {
            continue;
        }
        let candidates = cube.ones.intersection(&two_valued);
        charge::<M>(cost::CALL + cost::COPY * candidates.len(), width, budget)?;
        let twin_at = candidates.iter().find(|&at| unmerged.remove(&cube.with(at, Trit::Zero)));
        if let Some(position) = twin_at {
            last_merged = index;
            unmerged.remove(cube);
            let merged = cube.with(position, Trit::Star);
            if unmerged.insert(merged.clone()) {
                cubes.push(merged);
            }
        }
    }
    cubes.retain(|cube| unmerged.remove(cube));
    Ok(())
}
