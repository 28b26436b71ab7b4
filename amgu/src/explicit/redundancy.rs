//! Sharing sets up to ρ, after Bagnara, Hill and Zaffanella, "Set-sharing is redundant for
//! pair-sharing".
//!
//! A group is in `ρ(sh)` if each of its pairs is in a group of `sh` that lies inside it. Where a
//! function also takes cliques, their subsets count as groups.

use tritset_trie::{Cube, Mask, Result};

use super::{Equation, Work, cliques, completions, groups};
use crate::Case;

/// The most groups that a reduced list has room for before it first grows. Most groups go.
const FIRST_CAPACITY: usize = 256;

/// The test for membership of ρ, with its scratch space.
#[derive(Default)]
pub(crate) struct Rho<M> {
    inside: Vec<M>,
}

impl<M: Mask> Rho<M> {
    /// Two variables of `group`, or one twice, that are in no group inside it.
    fn missing_pair(
        &mut self,
        group: &M,
        cliques: &[M],
        groups: &[M],
        work: &mut Work,
    ) -> Result<Option<M>> {
        let smaller = &groups[..groups.partition_point(|other| other <= group)];
        self.inside.clear();
        if M::NARROW {
            // Whether a group is inside is hard to predict, so this does without a branch.
            self.inside.extend_from_slice(smaller);
            let mut count = 0;
            for other in smaller {
                self.inside[count].clone_from(other);
                count += usize::from(other.is_subset(group));
            }
            self.inside.truncate(count);
        } else {
            self.inside.extend(smaller.iter().filter(|other| other.is_subset(group)).cloned());
        }
        self.inside.extend(cliques.iter().map(|clique| clique.intersection(group)));
        work.scan::<M>(4 + smaller.len() + cliques.len())?;
        for x in group.iter() {
            work.scan::<M>(self.inside.len())?;
            let partners = cliques::span(self.inside.iter().filter(|other| other.contains(x)));
            if let Some(y) = group.difference(&partners).first() {
                return Ok(Some(M::of([x, y])));
            }
        }
        Ok(None)
    }

    /// Whether `group` is in ρ of the cliques and groups.
    pub(crate) fn has(
        &mut self,
        group: &M,
        cliques: &[M],
        groups: &[M],
        work: &mut Work,
    ) -> Result<bool> {
        work.file::<M>(1)?;
        if groups.binary_search(group).is_ok() {
            return Ok(true);
        }
        if group.len() <= 2 {
            work.scan::<M>(cliques.len())?;
            return Ok(cliques::covers(cliques, group));
        }
        Ok(self.missing_pair(group, cliques, groups, work)?.is_none())
    }
}

/// A list without its redundant groups. Those that pass `is_old` are known not to be redundant.
pub(crate) fn reduce_new<M: Mask>(
    cliques: &[M],
    groups: Vec<M>,
    is_old: impl Fn(&M) -> bool,
    work: &mut Work,
) -> Result<Vec<M>> {
    let (mut rho, mut kept) =
        (Rho::default(), Vec::with_capacity(groups.len().min(FIRST_CAPACITY)));
    // Only smaller groups make a group redundant, and those that went are not needed for it.
    for group in groups {
        if is_old(&group) || !rho.has(&group, cliques, &kept, work)? {
            kept.push(group);
        }
    }
    Ok(kept)
}

/// A list without its redundant groups.
pub(crate) fn reduce<M: Mask>(groups: Vec<M>, work: &mut Work) -> Result<Vec<M>> {
    reduce_new(&[], groups, |_| false, work)
}

/// The first group of `new` that is not in `ρ(old)`: the fixpoint check of the paper's Figure 2.
pub(crate) fn first_change<'a, M: Mask>(
    old: &[M],
    new: &'a [M],
    work: &mut Work,
) -> Result<Option<&'a M>> {
    let mut rho = Rho::default();
    for group in new {
        if !rho.has(group, &[], old, work)? {
            return Ok(Some(group));
        }
    }
    Ok(None)
}

/// `old ∪ new`, reduced, by the paper's Figure 2: `old` is reduced already, so nothing before the
/// first change needs another look.
pub(crate) fn join<M: Mask>(old: &[M], new: &[M], work: &mut Work) -> Result<Vec<M>> {
    let Some(change) = first_change(old, new, work)? else { return Ok(old.to_vec()) };
    let rest = &new[new.partition_point(|group| group < change)..];
    reduce_new(&[], groups::union(old, rest, work)?, |group| group <= change, work)
}

/// Self-bin-union, reduced, which is star-union up to ρ (Theorem 14).
#[doc(alias = "sbin")]
pub(crate) fn self_bin_union<M: Mask>(groups: &[M], work: &mut Work) -> Result<Vec<M>> {
    if groups.len() <= 1 {
        return Ok(groups.to_vec());
    }
    // A group that is a union of others changes no closure.
    let generators = groups::irreducible(groups.to_vec(), work)?;
    reduce(groups::bin(&generators, &generators, work)?, work)
}

/// The groups that a binding makes, up to ρ and not reduced.
pub(crate) fn unions<M: Mask>(
    before: &[M],
    equation: &Equation<M>,
    work: &mut Work,
) -> Result<Vec<M>> {
    work.scan::<M>(before.len())?;
    let relevant = groups::rel(before, &equation.both);
    if equation.case != Case::General {
        let operators = groups::operators(|list, work| self_bin_union(list, work));
        return equation.unions(&relevant, &operators, work);
    }
    // Theorem 15 has unions of four groups, but three are enough: two bring a pair together, and
    // if both are from one side, a third brings in the other side.
    let generators = groups::irreducible(relevant, work)?;
    let (a, b) = (groups::rel(&generators, &equation.x), groups::rel(&generators, &equation.t));
    let mut unions = groups::bin(&a, &b, work)?;
    let [x_alone, t_alone, _] = equation.sides(&generators);
    for (one_side, other_side) in [(x_alone, b), (t_alone, a)] {
        if one_side.len() > 1 && !other_side.is_empty() {
            let triples = groups::bin(&self_bin_union(&one_side, work)?, &other_side, work)?;
            unions = groups::union(&unions, &triples, work)?;
        }
    }
    Ok(unions)
}

/// `{ S ∈ relevant* : S ∩ goal ∈ ρ(prime) }`, up to ρ and not reduced.
///
/// Testing against the stored groups of the success would lose the redundant ones, which may be
/// the very ones that occur.
pub(crate) fn allowed_unions<M: Mask>(
    mut relevant: Vec<M>,
    goal: &M,
    (prime_cliques, prime_groups): (&[M], &[M]),
    work: &mut Work,
) -> Result<Vec<M>> {
    let spans = || prime_cliques.iter().chain(prime_groups);
    work.reserve::<M>(work.width)?;
    work.file::<M>(prime_cliques.len() + prime_groups.len() + relevant.len())?;
    let mut sharers = vec![M::default(); work.width];
    spans().for_each(|span| span.iter().for_each(|x| sharers[x].add(span)));
    let compatible =
        |inside: &M| inside.iter().fold(goal.clone(), |all, x| all.intersection(&sharers[x]));
    relevant.retain(|group| {
        let inside = group.intersection(goal);
        inside.is_subset(&compatible(&inside))
    });

    let mut rho = Rho::default();
    let lacks = |inside: &M, work: &mut Work| {
        let room = compatible(inside);
        if !inside.is_subset(&room) {
            return Ok(Some(M::default()));
        }
        let Some(pair) = rho.missing_pair(inside, prime_cliques, prime_groups, work)? else {
            return Ok(None);
        };
        // An allowed superset holds a whole group that has the pair.
        work.scan::<M>(prime_groups.len())?;
        let witnesses = prime_groups.iter().filter(|w| pair.is_subset(w) && w.is_subset(&room));
        Ok(Some(M::of(witnesses.filter_map(|witness| witness.difference(inside).first()))))
    };
    let parts = groups::irreducible(relevant, work)?;
    completions(&self_bin_union(&parts, work)?, &parts, goal, lacks, work)
}

/// The members of `strings` up to ρ: those with at most two of a string's stars.
pub(crate) fn members<M: Mask>(strings: &[Cube<M>], work: &mut Work) -> Result<Vec<M>> {
    let (all, mut members) = (M::below(work.width), Vec::new());
    for string in strings {
        let stars = all.difference(&string.care());
        let count = 1 + stars.len() * (stars.len() + 1) / 2;
        work.reserve::<M>(members.len() + count)?;
        work.scan::<M>(count)?;
        members.push(string.ones.clone());
        for x in stars.iter() {
            let others = stars.iter().take_while(|&y| y <= x);
            members.extend(others.map(|y| string.ones.union(&M::of([x, y]))));
        }
    }
    groups::sorted(members, work)
}
