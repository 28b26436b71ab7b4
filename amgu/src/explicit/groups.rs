//! Sharing sets as lists of groups.
//!
//! A list is ascending, which puts a group after its subsets, and has no repeat and no empty group.

use tritset_ternary::hash_set;
use tritset_trie::{Cube, Mask, Result};

use super::Work;
use super::equation::{Operators, Unary};

/// Up to this many unions are sorted as they come; more go through a hash table first.
const SORTED_OUTRIGHT: usize = 64;
/// The most unions that a hash table has room for before it first grows.
const FIRST_TABLE: usize = 2048;

/// Any groups as a list.
pub(crate) fn sorted<M: Mask>(mut groups: Vec<M>, work: &mut Work) -> Result<Vec<M>> {
    work.file::<M>(groups.len())?;
    groups.retain(|group| !group.is_empty());
    groups.sort_unstable();
    groups.dedup();
    Ok(groups)
}

/// The list of what `rename` makes of each group.
pub(crate) fn image<'a, M: Mask, N: Mask>(
    groups: impl IntoIterator<Item = &'a M>,
    rename: impl Fn(&M) -> N,
    work: &mut Work,
) -> Result<Vec<N>> {
    sorted(groups.into_iter().map(rename).collect(), work)
}

/// The groups that meet `variables`.
pub(crate) fn rel<M: Mask>(groups: &[M], variables: &M) -> Vec<M> {
    groups.iter().filter(|group| group.intersects(variables)).cloned().collect()
}

/// The groups that do not meet `variables`.
pub(crate) fn irrel<M: Mask>(groups: &[M], variables: &M) -> Vec<M> {
    groups.iter().filter(|group| !group.intersects(variables)).cloned().collect()
}

/// `left ∪ right`.
pub(crate) fn union<M: Mask>(left: &[M], right: &[M], work: &mut Work) -> Result<Vec<M>> {
    work.reserve::<M>(left.len() + right.len())?;
    work.scan::<M>(2 * (left.len() + right.len()))?;
    let mut groups = [left, right].concat();
    // The stable sort finds the two ascending runs and merges them.
    groups.sort();
    groups.dedup();
    Ok(groups)
}

/// `{ a ∪ b : a ∈ left, b ∈ right }`.
pub(crate) fn bin<M: Mask>(left: &[M], right: &[M], work: &mut Work) -> Result<Vec<M>> {
    if left.len().saturating_mul(right.len()) <= SORTED_OUTRIGHT {
        return sorted(left.iter().flat_map(|a| right.iter().map(|b| a.union(b))).collect(), work);
    }
    let mut unions = hash_set(left.len().saturating_mul(right.len()).min(FIRST_TABLE));
    for a in left {
        work.file::<M>(right.len())?;
        for b in right {
            unions.insert(a.union(b));
        }
        work.reserve::<M>(unions.len())?;
    }
    sorted(unions.into_iter().collect(), work)
}

/// The union of those of `groups` that are subsets of `bound`.
#[inline]
pub(crate) fn union_within<M: Mask>(groups: &[M], bound: &M) -> M {
    let within = groups.iter().filter(|group| group.is_subset(bound));
    within.fold(M::default(), |mut union, group| {
        union.add(group);
        union
    })
}

/// The groups of a list that are no union of others: the fewest with the same star-union.
pub(crate) fn irreducible<M: Mask>(mut groups: Vec<M>, work: &mut Work) -> Result<Vec<M>> {
    let mut kept = 0;
    for index in 0..groups.len() {
        work.scan::<M>(kept)?;
        if union_within(&groups[..kept], &groups[index]) != groups[index] {
            groups.swap(kept, index);
            kept += 1;
        }
    }
    groups.truncate(kept);
    Ok(groups)
}

/// Every union of one or more groups, by Figure 1 of Bagnara, Hill and Zaffanella, "Set-sharing is
/// redundant for pair-sharing": a group that is a union of earlier ones adds nothing.
pub(crate) fn star_union<M: Mask>(groups: &[M], work: &mut Work) -> Result<Vec<M>> {
    if groups.len() <= 1 {
        return Ok(groups.to_vec());
    }
    let (mut star, mut seen) = (Vec::<M>::new(), hash_set(groups.len()));
    for group in irreducible(groups.to_vec(), work)? {
        work.file::<M>(star.len())?;
        for index in 0..star.len() {
            let union = star[index].union(&group);
            if seen.insert(union.clone()) {
                star.push(union);
            }
        }
        if seen.insert(group.clone()) {
            star.push(group);
        }
        work.reserve::<M>(star.len())?;
    }
    sorted(star, work)
}

/// The operators of a binding on lists, with `close` for star-union.
pub(crate) fn operators<M: Mask>(close: Unary<Vec<M>>) -> Operators<Vec<M>, M> {
    Operators {
        is_empty: Vec::is_empty,
        rel: |groups, variables, _| Ok(rel(groups, variables)),
        union: |left, right, work| union(left, right, work),
        cross: |left, right, work| bin(left, right, work),
        close,
    }
}

/// The groups that `strings` cover.
pub(crate) fn members<M: Mask>(strings: &[Cube<M>], work: &mut Work) -> Result<Vec<M>> {
    let all = M::below(work.width);
    let mut groups = hash_set(strings.len());
    for string in strings {
        let stars = all.difference(&string.care());
        let count = 1usize.checked_shl(stars.len() as u32).unwrap_or(usize::MAX);
        work.reserve::<M>(count.max(groups.len()))?;
        work.file::<M>(count)?;
        let mut members = vec![string.ones.clone()];
        for star in stars.iter().map(M::single) {
            for index in 0..members.len() {
                members.push(members[index].union(&star));
            }
        }
        groups.extend(members);
    }
    sorted(groups.into_iter().collect(), work)
}

/// One star-free string for each group.
pub(crate) fn points<'a, M: Mask>(
    groups: impl IntoIterator<Item = &'a M>,
    width: usize,
) -> Vec<Cube<M>> {
    let all = M::below(width);
    groups.into_iter().map(|group| Cube::point(group.clone(), &all)).collect()
}

/// One string for each clique, which stands for its subsets.
pub(crate) fn powersets<M: Mask>(cliques: &[M], width: usize) -> Vec<Cube<M>> {
    let all = M::below(width);
    cliques.iter().map(|clique| Cube::of_zeros(all.difference(clique))).collect()
}
