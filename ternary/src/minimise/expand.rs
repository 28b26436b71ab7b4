//! Widens strings to primes without the complement, which may be huge: a wider string is tested
//! by asking whether its neighbours cover it.

use fastrand::Rng;
use tritset_trie::{Budget, Cube, Mask, Result, Trit};

use super::neighbours::{adjacent, span, within};
use crate::cover::{charge, uncovered};

/// How many other strings one string tries to swallow.
const TARGETS: usize = 24;
/// What a test of containment costs in any case, for the list that it allocates.
const STEPS_PER_TEST: usize = 32;
/// The steps for proving that some strings cover another, for each of them.
const PROOF_STEPS_PER_STRING: usize = 1024;

/// Makes each of `cubes` a prime of `allowed`, aiming to subsume others, which are then dropped.
/// The union of `cubes` only ever grows, and stays inside `allowed`, even if this fails part way.
pub fn expand<M: Mask>(
    width: usize,
    cubes: &mut Vec<Cube<M>>,
    allowed: &[Cube<M>],
    random: &mut Rng,
    budget: &mut Budget,
) -> Result<()> {
    // Wide strings go first: they are the likeliest to swallow and the least likely to be swallowed.
    cubes.sort_by_cached_key(Cube::specified);
    let mut index = 0;
    while index < cubes.len() {
        let prime = widen(width, &cubes[index], cubes, allowed, random, budget)?;
        budget.spend(cubes.len() * Cube::<M>::steps(width))?;
        let (own, mut at) = (index, 0);
        cubes.retain(|cube| {
            let stays = at == own || !prime.subsumes(cube);
            index -= usize::from(!stays && at < own);
            at += 1;
            stays
        });
        cubes[index] = prime;
        index += 1;
    }
    Ok(())
}

/// A prime of `allowed` that subsumes `cube`, and some of `targets` if it can.
pub fn widen<M: Mask>(
    width: usize,
    cube: &Cube<M>,
    targets: &[Cube<M>],
    allowed: &[Cube<M>],
    random: &mut Rng,
    budget: &mut Budget,
) -> Result<Cube<M>> {
    let steps = Cube::<M>::steps(width);
    budget.spend(allowed.len() * steps)?;
    let loose = loose_positions(width, cube, allowed, budget)?;
    if loose.len() <= 1 {
        return Ok(cube.without(&loose));
    }

    // No prime above the cube reaches out of `bound`.
    let bound = cube.without(&loose);
    budget.spend((allowed.len() + targets.len()) * steps)?;
    let near = within(&bound, allowed);
    let mut targets: Vec<&Cube<M>> =
        targets.iter().filter(|target| bound.subsumes(target) && !cube.subsumes(target)).collect();
    random.shuffle(&mut targets);
    targets.sort_by_cached_key(|target| std::cmp::Reverse(span(cube, target).specified()));
    targets.truncate(TARGETS);

    let mut prime = cube.clone();
    for target in &targets {
        let wider = span(&prime, target);
        if wider != prime && inside(width, &wider, &near, budget)? {
            prime = wider;
        }
    }
    // What cannot be swallowed is overlapped as far as possible, which may make it redundant.
    let mut positions: Vec<usize> = prime.care().intersection(&loose).iter().collect();
    random.shuffle(&mut positions);
    positions
        .sort_by_cached_key(|&at| targets.iter().filter(|t| t.get(at) == prime.get(at)).count());
    for position in positions {
        if inside(width, &flipped(&prime, position), &near, budget)? {
            prime.set(position, Trit::Star);
        }
    }
    Ok(prime)
}

/// The positions of `cube` that could each, on its own, become a star.
fn loose_positions<M: Mask>(
    width: usize,
    cube: &Cube<M>,
    allowed: &[Cube<M>],
    budget: &mut Budget,
) -> Result<M> {
    let near: Vec<Cube<M>> =
        allowed.iter().filter(|other| adjacent(cube, other)).cloned().collect();
    let care = cube.care();
    let mut reached = M::default();
    for other in &near {
        let conflicts = cube.conflicts(other);
        reached.add(&if conflicts.is_empty() { care.difference(&other.care()) } else { conflicts });
    }
    let mut loose = M::default();
    for position in reached.iter() {
        if inside(width, &flipped(cube, position), &near, budget)? {
            loose.insert(position);
        }
    }
    Ok(loose)
}

fn flipped<M: Mask>(cube: &Cube<M>, position: usize) -> Cube<M> {
    cube.with(position, Trit::from(cube.zeros.contains(position)))
}

/// Whether the union of `others` is known to have all of `cube`.
pub fn inside<'a, M: Mask>(
    width: usize,
    cube: &Cube<M>,
    others: impl IntoIterator<Item = &'a Cube<M>>,
    budget: &mut Budget,
) -> Result<bool> {
    let others = others.into_iter();
    charge::<M>(STEPS_PER_TEST + others.size_hint().0, width, budget)?;
    cover_everything(width, within(cube, others), budget)
}

/// Whether `cubes` are known to cover everything. The question is as hard as satisfiability, and
/// a "no" is always safe, so a hard case gets that answer.
pub fn cover_everything<M: Mask>(
    width: usize,
    cubes: Vec<Cube<M>>,
    budget: &mut Budget,
) -> Result<bool> {
    let at_once = cubes.iter().any(Cube::is_stars);
    if at_once || cubes.len() <= 1 {
        return Ok(at_once);
    }
    let steps = PROOF_STEPS_PER_STRING * cubes.len() * Cube::<M>::steps(width);
    let gap = budget.attempt(steps as u64, |budget| uncovered(cubes, width, budget))?;
    Ok(gap == Some(None))
}
