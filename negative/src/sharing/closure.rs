//! The complement of a closure, position by position.
//!
//! A string is no union of groups exactly when it has a 1 at some `i` that no group within it
//! accounts for.

use tritset_ternary::cover::{absorb, charge, cofactor, complement, literals, reserve};
use tritset_ternary::sharing::Generators;
use tritset_trie::{Budget, Cube, Mask, Result, Trit};

use crate::resolution::sweep;
use tritset_ternary::cost;

/// The negative strings of every union of groups, the empty union included, from negative strings.
pub fn up_closure<M: Mask>(
    cubes: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    // A string with a single 1 excludes every union too, and comes out of the sweep for that 1.
    let excluded: Vec<_> = cubes.iter().filter(|cube| cube.ones.is_single()).cloned().collect();
    // A sweep drops a string with a 1 that no string opposes, unless that 1 is the position at hand.
    charge::<M>(cost::COPY * cubes.len(), width, budget)?;
    let opposed = literals(cubes).1;
    let (mut for_all, mut for_one) = (Vec::new(), vec![Vec::new(); width]);
    for cube in cubes {
        let lone = cube.ones.difference(&opposed);
        match lone.first() {
            None => for_all.push(cube.clone()),
            Some(position) if lone.is_single() => for_one[position].push(cube.clone()),
            Some(_) => {}
        }
    }
    by_position(width, budget, |position, budget| {
        charge::<M>(cost::FILTER * (for_all.len() + for_one[position].len()), width, budget)?;
        let one = Cube::of_ones(M::single(position));
        let mut cubes = cofactor(&for_all, &one);
        cubes.extend(cofactor(&for_one[position], &one));
        sweep(cubes, &excluded, width, budget)
    })
}

/// The same from positive strings: the zeros are then a transversal of the groups that have `i`.
pub fn closure_of_positive<M: Mask>(
    cubes: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    let generators: Vec<M> = Generators::of(&[cubes], width, budget)?.iter().collect();
    by_position(width, budget, |position, budget| {
        charge::<M>(generators.len(), width, budget)?;
        let with_it = generators.iter().filter(|group| group.contains(position));
        let above: Vec<_> =
            with_it.map(|group| Cube::of_ones(group.difference(&M::single(position)))).collect();
        Ok(complement(&above, width, usize::MAX, budget)?.unwrap_or_default())
    })
}

/// Collects, for each position, the strings in which a 1 there is `unaccounted` for.
fn by_position<M: Mask>(
    width: usize,
    budget: &mut Budget,
    unaccounted: impl Fn(usize, &mut Budget) -> Result<Vec<Cube<M>>>,
) -> Result<Vec<Cube<M>>> {
    let mut result = Vec::new();
    for position in 0..width {
        let mut cubes = unaccounted(position, budget)?;
        absorb(&mut cubes, width, budget)?;
        result.extend(cubes.iter().map(|cube| cube.with(position, Trit::One)));
        reserve::<M>(result.len(), width, budget)?;
    }
    Ok(result)
}
