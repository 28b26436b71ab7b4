//! Lists of cliques. A clique stands for all its subsets, so a list has none inside another.

use tritset_trie::{Mask, Result};

use super::{Work, groups};

/// Whether `group` is a subset of one of `cliques`.
#[inline]
pub(crate) fn covers<M: Mask>(cliques: &[M], group: &M) -> bool {
    cliques.iter().any(|clique| group.is_subset(clique))
}

/// The union of some groups.
#[inline]
pub(crate) fn span<'a, M: Mask>(groups: impl IntoIterator<Item = &'a M>) -> M {
    let mut union = M::default();
    groups.into_iter().for_each(|group| union.add(group));
    union
}

/// Those of any sets that are inside no other, ascending.
pub(crate) fn maximal<M: Mask>(sets: Vec<M>, work: &mut Work) -> Result<Vec<M>> {
    let mut sets = groups::sorted(sets, work)?;
    // The kept ones gather at the end, where the supersets of any set are.
    let mut first_kept = sets.len();
    for index in (0..sets.len()).rev() {
        let found = sets[first_kept..].iter().position(|clique| sets[index].is_subset(clique));
        work.scan::<M>(found.unwrap_or(sets.len() - first_kept))?;
        if found.is_none() {
            first_kept -= 1;
            sets.swap(index, first_kept);
        }
    }
    sets.drain(..first_kept);
    Ok(sets)
}

/// The cliques of the subsets that do not meet `variables`.
pub(crate) fn irrel<M: Mask>(cliques: &[M], variables: &M, work: &mut Work) -> Result<Vec<M>> {
    maximal(cliques.iter().map(|clique| clique.difference(variables)).collect(), work)
}

/// The one clique that holds all of `sets`, or none if there is none.
pub(crate) fn hull<'a, M: Mask>(sets: impl IntoIterator<Item = &'a M>) -> Vec<M> {
    Some(span(sets)).filter(|all| !all.is_empty()).into_iter().collect()
}

/// Cliques that hold `{ S ∈ relevant* : S ∩ goal is inside one of allowed }`.
pub(crate) fn allowed_unions<'a, M: Mask>(
    relevant: &[M],
    goal: &M,
    allowed: impl IntoIterator<Item = &'a M>,
    work: &mut Work,
) -> Result<Vec<M>> {
    let mut unions = Vec::new();
    for inside in allowed {
        work.scan::<M>(relevant.len())?;
        let reach = span(relevant.iter().filter(|clique| clique.intersects(inside)));
        unions.push(reach.difference(&goal.difference(inside)));
    }
    Ok(unions)
}

/// The maximal cliques of a graph among `nodes`, by Bron and Kerbosch's algorithm with a pivot.
pub(crate) fn of_graph<M: Mask>(neighbours: &[M], nodes: M, work: &mut Work) -> Result<Vec<M>> {
    let mut cliques = Vec::new();
    let mut pending = vec![(M::default(), nodes, M::default())];
    while let Some((clique, mut open, mut done)) = pending.pop() {
        let rest = open.union(&done);
        work.file::<M>(2 + rest.len())?;
        work.reserve::<M>(cliques.len() + pending.len())?;
        let degree = |&node: &usize| neighbours[node].intersection(&open).len();
        let Some(pivot) = rest.iter().max_by_key(degree) else {
            cliques.push(clique);
            continue;
        };
        for node in open.difference(&neighbours[pivot]).iter() {
            let (grown, near) = (clique.union(&M::single(node)), &neighbours[node]);
            pending.push((grown, open.intersection(near), done.intersection(near)));
            open.remove(node);
            done.insert(node);
        }
    }
    groups::sorted(cliques, work)
}
