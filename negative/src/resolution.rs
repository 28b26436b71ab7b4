//! Removing positions from negative strings by resolution, as in Davis and Putnam's procedure.
//!
//! Two strings that differ at one position, and agree or have a star elsewhere, together cover their
//! meet with a star there. A position is removed by putting all such meets in place of the strings
//! that specify it. That can square the list, so the position with the fewest pairs goes first.

use tritset_ternary::cost;
use tritset_ternary::cover::{Lookup, absorb, charge, literals, reserve};
use tritset_trie::{Budget, Cube, Mask, Relation, Result};

/// Blocked strings are looked for in one pass if at most this many strings have a 0.
const FEW_PARTNERS: usize = 16;

/// What a position is replaced by.
enum Rule<'a, M> {
    /// A string stays if it is covered with both values there.
    ForAll,
    /// A string stays if it is covered as it is and with 0 there.
    Sweep { excluded: &'a [Cube<M>] },
}

/// The strings that are covered whatever stands at `positions`, which all become stars. On the
/// negative strings of a set, that is its projection.
pub fn eliminate<M: Mask>(
    cubes: Vec<Cube<M>>,
    positions: &M,
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    resolve(cubes, positions, Rule::ForAll, width, budget)
}

/// The strings that are covered, and still are with any of their ones turned to 0. Those that
/// `excluded` covers may be left out.
pub fn sweep<M: Mask>(
    mut cubes: Vec<Cube<M>>,
    excluded: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    drop_blocked(&mut cubes, width, budget)?;
    resolve(cubes, &M::below(width), Rule::Sweep { excluded }, width, budget)
}

/// Drops each string with a 1 at which it has no resolvent. One pass does what would take a round
/// for each such position, as long as few strings have a 0.
fn drop_blocked<M: Mask>(
    cubes: &mut Vec<Cube<M>>,
    width: usize,
    budget: &mut Budget,
) -> Result<()> {
    let with_zeros = cubes.iter().filter(|cube| !cube.zeros.is_empty());
    let partners: Vec<_> = with_zeros.take(FEW_PARTNERS + 1).cloned().collect();
    if partners.len() <= FEW_PARTNERS {
        charge::<M>(cost::FILTER * cubes.len() * partners.len(), width, budget)?;
        cubes.retain(|cube| {
            let mut pivots = M::default();
            for partner in partners.iter().filter(|partner| partner.zeros.intersects(&cube.ones)) {
                let conflicts = cube.conflicts(partner);
                if conflicts.is_single() {
                    pivots.add(&conflicts);
                }
            }
            cube.ones.is_subset(&pivots)
        });
    }
    Ok(())
}

fn resolve<M: Mask>(
    mut cubes: Vec<Cube<M>>,
    positions: &M,
    rule: Rule<M>,
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    loop {
        charge::<M>(2 * cost::CALL + cost::COPY * cubes.len(), width, budget)?;
        if cubes.iter().any(Cube::is_stars) {
            return Ok(vec![Cube::stars()]);
        }
        // A symbol with no opposite has no resolvent, so its strings just go.
        let (ones, zeros) = literals(&cubes);
        let lone_ones = ones.difference(&zeros).intersection(positions);
        let lone_zeros = match rule {
            Rule::ForAll => zeros.difference(&ones).intersection(positions),
            Rule::Sweep { .. } => M::default(),
        };
        if !lone_ones.is_empty() || !lone_zeros.is_empty() {
            cubes.retain(|cube| {
                !cube.ones.intersects(&lone_ones) && !cube.zeros.intersects(&lone_zeros)
            });
            continue;
        }
        let Some(position) = cheapest(&cubes, &ones.intersection(positions), &rule, width, budget)?
        else {
            return Ok(cubes);
        };
        let mut with_one: Vec<_> =
            cubes.extract_if(.., |cube| cube.ones.contains(position)).collect();
        if let Rule::Sweep { excluded } = rule {
            // If no later round resolves on the zeros of "this 1 and those zeros", its resolvents
            // only add strings that it covers itself. Each such string could double the list.
            charge::<M>(with_one.len() * excluded.len(), width, budget)?;
            with_one.retain(|cube| {
                !cube.ones.is_single()
                    || cube.zeros.intersects(&ones)
                    || !excluded.iter().any(|other| other.subsumes(cube))
            });
        }
        let resolvents = resolvents(&with_one, &cubes, position, width, budget)?;
        if let Rule::ForAll = rule {
            cubes.retain(|cube| !cube.zeros.contains(position));
        }
        merge(&mut cubes, resolvents, width, budget)?;
    }
}

/// The position among `candidates` whose removal adds the fewest strings.
fn cheapest<M: Mask>(
    cubes: &[Cube<M>],
    candidates: &M,
    rule: &Rule<M>,
    width: usize,
    budget: &mut Budget,
) -> Result<Option<usize>> {
    let mut counts = vec![(0i64, 0i64); width];
    let mut symbols = 0;
    for cube in cubes {
        cube.ones.iter().for_each(|position| counts[position].0 += 1);
        cube.zeros.iter().for_each(|position| counts[position].1 += 1);
        symbols += cube.specified();
    }
    budget.spend(width + symbols)?;
    Ok(candidates.iter().min_by_key(|&position| {
        let (ones, zeros) = counts[position];
        ones * zeros - ones - if let Rule::ForAll = rule { zeros } else { 0 }
    }))
}

/// For each pair of strings that conflict at `position` alone, their meet with a star there.
fn resolvents<M: Mask>(
    with_one: &[Cube<M>],
    others: &[Cube<M>],
    position: usize,
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    let pivot = M::single(position);
    let with_one: Vec<_> = with_one.iter().map(|cube| cube.without(&pivot)).collect();
    let with_zero = || others.iter().filter(|cube| cube.zeros.contains(position));
    let (lookup, mut resolvents) = (Lookup::new(&with_one, width, with_zero().count()), Vec::new());
    for with_zero in with_zero().map(|cube| cube.without(&pivot)) {
        let resolve = |cube: &Cube<M>| resolvents.extend(cube.meet(&with_zero));
        lookup.each(Relation::Matches, &with_zero, budget, resolve)?;
        reserve::<M>(resolvents.len(), width, budget)?;
    }
    Ok(resolvents)
}

/// Adds `fresh` to `cubes`, dropping from each what the other subsumes.
fn merge<M: Mask>(
    cubes: &mut Vec<Cube<M>>,
    mut fresh: Vec<Cube<M>>,
    width: usize,
    budget: &mut Budget,
) -> Result<()> {
    absorb(&mut fresh, width, budget)?;
    let fresh = unsubsumed(fresh, cubes, width, budget)?;
    *cubes = unsubsumed(std::mem::take(cubes), &fresh, width, budget)?;
    cubes.extend(fresh);
    reserve::<M>(cubes.len(), width, budget)
}

fn unsubsumed<M: Mask>(
    cubes: Vec<Cube<M>>,
    by: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    let lookup = Lookup::new(by, width, cubes.len());
    let mut kept = Vec::with_capacity(cubes.len());
    for cube in cubes {
        if !lookup.subsumes(&cube, budget)? {
            kept.push(cube);
        }
    }
    Ok(kept)
}
