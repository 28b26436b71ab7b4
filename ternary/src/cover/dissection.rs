//! An order of splitting under which a sparse cover falls apart early and evenly.

use std::collections::BTreeSet;

use tritset_trie::{Budget, Cube, Mask, Result};

use super::charge;
use crate::cost;

/// A string that specifies more positions is nearly always gone after one split, and is ignored.
const LONGEST_STRING: usize = 12;
/// A position that more long strings than this specify ties them together, and is of the core.
const MOST_LONG_STRINGS: usize = 4;
/// Positions with more neighbours than this are the dense core, where no order is known to help.
const MOST_NEIGHBOURS: usize = 20;

/// A rank for each position. Splitting at the highest ranks first cuts a chain, a tree or a narrow
/// grid in about halves, and always at the same places, so that the parts come up again.
///
/// Positions are neighbours if a string specifies both. Each round takes away positions that have
/// few neighbours and are not neighbours themselves, and joins the neighbours of each.
pub(super) fn ranks<M: Mask>(
    cubes: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<u32>> {
    let mut neighbours = vec![BTreeSet::new(); width];
    charge::<M>(cost::COPY * cubes.len(), width, budget)?;
    // `in_long[k]` has the positions that more than `k` long strings specify.
    let mut in_long: [M; MOST_LONG_STRINGS + 1] = Default::default();
    for cube in cubes {
        if cube.specified() <= LONGEST_STRING {
            join(&mut neighbours, &Vec::from_iter(cube.care().iter()), budget)?;
            continue;
        }
        let mut carry = cube.care();
        for level in &mut in_long {
            (*level, carry) = (level.union(&carry), level.intersection(&carry));
        }
    }
    let mut ranks = vec![u32::MAX; width];
    let mut left: Vec<_> = (0..width).collect();
    let mut touched_in = vec![u32::MAX; width];
    // Positions that only long strings specify have no structure to go by, and join the core.
    let hubs = &in_long[MOST_LONG_STRINGS];
    left.retain(|&position| !neighbours[position].is_empty() && !hubs.contains(position));
    for round in 0.. {
        budget.spend(cost::SPLIT * left.len())?;
        left.sort_by_key(|&position| neighbours[position].len());
        let Some(fewest) = left.first().map(|&position| neighbours[position].len()) else { break };
        if fewest > MOST_NEIGHBOURS {
            break;
        }
        let few = (2 * fewest + 1).min(MOST_NEIGHBOURS);
        for &position in &left {
            if neighbours[position].len() <= few && touched_in[position] != round {
                ranks[position] = round;
                let around: Vec<_> =
                    std::mem::take(&mut neighbours[position]).into_iter().collect();
                for &other in &around {
                    neighbours[other].remove(&position);
                    touched_in[other] = round;
                }
                join(&mut neighbours, &around, budget)?;
            }
        }
        left.retain(|&position| ranks[position] == u32::MAX);
    }
    Ok(ranks)
}

fn join(
    neighbours: &mut [BTreeSet<usize>],
    positions: &[usize],
    budget: &mut Budget,
) -> Result<()> {
    budget.spend(cost::HASH * positions.len() * positions.len())?;
    for &position in positions {
        neighbours[position].extend(positions.iter().filter(|&&other| other != position));
    }
    Ok(())
}
