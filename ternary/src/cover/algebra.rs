//! Intersection and difference of covers. Their union is the two lists joined.

use tritset_trie::{Budget, Cube, Mask, Relation, Result, Trit};

use super::{Lookup, absorb, charge, complement, reserve};

/// `left ∩ right`: the meet of every matching pair.
pub fn intersection<M: Mask>(
    left: &[Cube<M>],
    right: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    let lookup = Lookup::new(right, width, left.len());
    let mut result = Vec::new();
    let mut absorb_at = 4096 + 2 * (left.len() + right.len());
    for cube in left {
        let start = result.len();
        let mut whole = false;
        lookup.each(Relation::Matches, cube, budget, |other| {
            whole |= other.subsumes(cube);
            result.extend(cube.meet(other));
        })?;
        if whole {
            result.truncate(start);
            result.push(cube.clone());
        }
        if result.len() > absorb_at {
            absorb(&mut result, width, budget)?;
            absorb_at = absorb_at.max(2 * result.len());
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
