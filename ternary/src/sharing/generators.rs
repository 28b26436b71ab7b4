//! The few groups from which a closure is built.

use smallvec::SmallVec;
use tritset_trie::{Budget, Cube, Mask, Result};

use crate::cost;
use crate::cover::{charge, reserve};

/// Non-empty groups of which none is a union of others.
#[derive(Debug)]
pub struct Generators<M> {
    /// The variables that are groups by themselves. In a closure they are plain stars.
    pub(super) singles: M,
    /// The other groups, smallest first.
    pub(super) larger: SmallVec<[M; 16]>,
}

impl<M: Mask> Generators<M> {
    /// Groups with the same unions as the members of all the `covers`.
    ///
    /// A string with ones `L` has the closure of `L` and of `L ∪ {i}` for each star `i`, so no
    /// string is expanded.
    pub fn of(covers: &[&[Cube<M>]], width: usize, budget: &mut Budget) -> Result<Self> {
        let all = M::below(width);
        let cubes = || covers.iter().copied().flatten();
        let mut singles = M::default();
        for cube in cubes() {
            if cube.ones.is_empty() {
                singles.add(&all.difference(&cube.zeros));
            } else if cube.ones.is_single() {
                singles.add(&cube.ones);
            }
        }
        let mut larger = SmallVec::<[M; 16]>::new();
        for cube in cubes() {
            if !cube.ones.is_subset(&singles) {
                larger.push(cube.ones.clone());
            }
            let stars = all.difference(&cube.care()).difference(&singles);
            if !stars.is_empty() {
                reserve::<M>((larger.len() + stars.len()) / 2, width, budget)?;
                charge::<M>(cost::COPY * stars.len(), width, budget)?;
                larger.extend(stars.iter().map(|star| cube.ones.union(&M::single(star))));
            }
        }
        charge::<M>(cost::COPY + cost::SPLIT * larger.len(), width, budget)?;
        // In this order a group comes after all its subsets.
        larger.sort_unstable();
        larger.dedup();
        let mut kept = 0;
        for index in 0..larger.len() {
            charge::<M>(1 + kept / 2, width, budget)?;
            let mut unexplained = larger[index].difference(&singles);
            for part in larger[..kept].iter().filter(|part| part.is_subset(&larger[index])) {
                unexplained = unexplained.difference(part);
            }
            if !unexplained.is_empty() {
                larger.swap(kept, index);
                kept += 1;
            }
        }
        larger.truncate(kept);
        if kept > 2 {
            larger.sort_by_key(Mask::len);
        }
        Ok(Generators { singles, larger })
    }

    /// All the groups.
    pub fn iter(&self) -> impl Iterator<Item = M> {
        self.singles.iter().map(M::single).chain(self.larger.iter().cloned())
    }
}

/// The members of `cubes` that hold no other member, as star-free strings.
pub(super) fn minimal<M: Mask>(
    cubes: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    charge::<M>(cost::SPLIT * cubes.len(), width, budget)?;
    let mut groups: Vec<&M> = cubes.iter().map(|cube| &cube.ones).collect();
    groups.sort_unstable();
    let (mut singles, mut larger) = (M::default(), Vec::<&M>::new());
    for group in groups {
        if group.intersects(&singles) {
            continue;
        }
        charge::<M>(larger.len() / 2, width, budget)?;
        if larger.iter().any(|smaller| smaller.is_subset(group)) {
            continue;
        }
        if group.is_single() { singles.add(group) } else { larger.push(group) }
    }
    let all = M::below(width);
    let least = singles.iter().map(M::single).chain(larger.into_iter().cloned());
    Ok(least.map(|group| Cube::point(group, &all)).collect())
}
