//! The few groups from which a closure is built.

use smallvec::SmallVec;
use tritset_trie::{Budget, Cube, Mask, Result};

use crate::cover::{charge, reserve};

/// Groups, held inline in the usual case that they are few.
pub type Groups<M> = SmallVec<[M; 16]>;

/// Non-empty groups with the same unions as the members of `cubes`, smallest first. None is a union
/// of others.
///
/// A string with ones `L` has the closure of `L` and of `L ∪ {i}` for each star `i`, so no string is
/// expanded.
pub fn generators<'a, M: Mask>(
    cubes: impl IntoIterator<Item = &'a Cube<M>>,
    width: usize,
    budget: &mut Budget,
) -> Result<Groups<M>> {
    let all = M::below(width);
    let mut groups = Groups::new();
    for cube in cubes {
        groups.push(cube.ones.clone());
        let stars = all.difference(&cube.care());
        if !stars.is_empty() {
            reserve::<M>((groups.len() + stars.len()) / 2, width, budget)?;
            charge::<M>(4 * stars.len(), width, budget)?;
            groups.extend(stars.iter().map(|star| cube.ones.union(&M::single(star))));
        }
    }
    charge::<M>(8 * groups.len(), width, budget)?;
    // In this order a group comes after all its subsets.
    groups.sort_unstable();
    let mut kept = 0;
    for index in 0..groups.len() {
        if kept > 0 && groups[index] == groups[kept - 1] {
            continue;
        }
        charge::<M>(1 + kept / 2, width, budget)?;
        if union_within(&groups[..kept], &groups[index]) != groups[index] {
            groups.swap(kept, index);
            kept += 1;
        }
    }
    groups.truncate(kept);
    if kept > 2 {
        groups.sort_by_key(Mask::len);
    }
    Ok(groups)
}

/// The union of those `groups` that lie within `bound`.
#[inline]
fn union_within<M: Mask>(groups: &[M], bound: &M) -> M {
    let mut union = M::default();
    groups.iter().filter(|group| group.is_subset(bound)).for_each(|group| union.add(group));
    union
}

/// The members of `cubes` that hold no other member, as star-free strings.
pub(super) fn minimal<M: Mask>(
    cubes: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    let mut groups: Vec<&M> = cubes.iter().map(|cube| &cube.ones).collect();
    groups.sort_unstable();
    let all = M::below(width);
    let mut least: Vec<Cube<M>> = Vec::new();
    for group in groups {
        charge::<M>(8 + least.len() / 2, width, budget)?;
        if !least.iter().any(|smaller| smaller.ones.is_subset(group)) {
            least.push(Cube::point(group.clone(), &all));
        }
    }
    Ok(least)
}
