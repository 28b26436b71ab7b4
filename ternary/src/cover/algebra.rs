//! Intersection and difference of covers. Their union is the two lists joined.

use tritset_trie::{Budget, Cube, Mask, Relation, Result, Trit};

use super::{Lookup, charge, complement, reserve, simplify};

/// Meets are simplified once there are this many more than twice the operands, and at each doubling.
const UNSIMPLIFIED: usize = 4096;

/// `left ∩ right`: the meet of every matching pair.
pub fn intersection<M: Mask>(
    left: &[Cube<M>],
    right: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    // A string within one of the other side is its own meet with it, and holds all its other meets.
    // A binary string that is within none meets none.
    let mut result = Vec::new();
    let mut partial = |cubes: &[Cube<M>], others: &[Cube<M>], budget: &mut Budget| {
        let (lookup, mut partial) = (Lookup::new(others, width, cubes.len()), Vec::new());
        for cube in cubes {
            if lookup.subsumes(cube, budget)? {
                result.push(cube.clone());
            } else if cube.specified() < width {
                partial.push(cube.clone());
            }
        }
        Ok(partial)
    };
    let is_binary = |cubes: &[Cube<M>]| cubes.iter().all(|cube| cube.specified() == width);
    let (left, right) = if is_binary(right) { (right, left) } else { (left, right) };
    let left = partial(left, right, budget)?;
    let right = if left.is_empty() { Vec::new() } else { partial(right, &left, budget)? };
    let lookup = Lookup::new(&right, width, left.len());
    let mut simplify_at = UNSIMPLIFIED + 2 * (result.len() + left.len() + right.len());
    for cube in &left {
        lookup.each(Relation::Matches, cube, budget, |other| result.extend(cube.meet(other)))?;
        if result.len() > simplify_at {
            simplify(&mut result, width, budget)?;
            simplify_at = simplify_at.max(2 * result.len());
        }
        reserve::<M>(result.len(), width, budget)?;
    }
    Ok(result)
}

/// `left \ right`: within each string of `left`, the complement of `right`.
pub fn subtract<M: Mask>(
    left: &[Cube<M>],
    right: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    let lookup = Lookup::new(right, width, left.len());
    let mut result = Vec::new();
    for cube in left {
        let inside = lookup.cofactor(cube, budget)?;
        let gaps = complement(&inside, width, usize::MAX, budget)?.unwrap_or_default();
        reserve::<M>(result.len() + gaps.len(), width, budget)?;
        result.extend(gaps.iter().filter_map(|gap| gap.meet(cube)));
    }
    Ok(result)
}

/// The cover less the all-zero string.
pub fn without_zero<M: Mask>(
    cubes: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    let all = M::below(width);
    let mut result = Vec::with_capacity(cubes.len());
    for cube in cubes {
        if cube.ones.is_empty() {
            let stars = all.difference(&cube.zeros);
            reserve::<M>(result.len() + stars.len(), width, budget)?;
            result.extend(stars.iter().map(|position| cube.with(position, Trit::One)));
        } else {
            result.push(cube.clone());
        }
    }
    charge::<M>(result.len(), width, budget)?;
    Ok(result)
}
