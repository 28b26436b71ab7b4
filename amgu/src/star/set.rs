//! A star set: groups that stand for all their unions.

use tritset_ternary::sharing::up_closure;
use tritset_trie::{Cube, Mask, Result};

use crate::explicit::{Equation, Work, cliques, completions, groups};

/// A set that is closed under union, as its generators. None is a union of others, so equal sets
/// are stored alike.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StarSet<M> {
    pub(super) generators: Vec<M>,
    /// The union of them all, which is the largest member.
    pub(super) span: M,
}

impl<M: Mask> StarSet<M> {
    fn of_irreducible(generators: Vec<M>) -> Self {
        StarSet { span: cliques::span(&generators), generators }
    }

    /// The star-union of any groups.
    pub(super) fn new(groups: Vec<M>, work: &mut Work) -> Result<Self> {
        groups::irreducible(groups::sorted(groups, work)?, work).map(StarSet::of_irreducible)
    }

    /// The members of a string, which are closed under union.
    pub(super) fn of_string(string: &Cube<M>, work: &mut Work) -> Result<Self> {
        let stars = M::below(work.width).difference(&string.care());
        work.reserve::<M>(stars.len())?;
        let with_star = stars.iter().map(|star| string.ones.union(&M::single(star)));
        let generators = with_star.chain([string.ones.clone()]).collect();
        groups::sorted(generators, work).map(StarSet::of_irreducible)
    }

    pub(super) fn strings(&self, work: &mut Work) -> Result<Vec<Cube<M>>> {
        up_closure(&groups::points(&self.generators, work.width), work.width, work.budget)
    }

    pub(super) fn len(&self) -> usize {
        self.generators.len()
    }

    pub(super) fn contains(&self, group: &M, work: &mut Work) -> Result<bool> {
        let is_inside = group.is_subset(&self.span);
        work.scan::<M>(if is_inside { self.len() } else { 1 })?;
        Ok(is_inside && groups::union_within(&self.generators, group) == *group)
    }

    pub(super) fn includes(&self, other: &Self, work: &mut Work) -> Result<bool> {
        for group in std::iter::once(&other.span).chain(&other.generators) {
            if !self.contains(group, work)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The members that meet `variables`: the paper's restriction `ss|t`.
    pub(super) fn restrict(&self, variables: &M, work: &mut Work) -> Result<Self> {
        work.scan::<M>(2 * self.len())?;
        let others = groups::irrel(&self.generators, variables);
        if others.is_empty() {
            return Ok(self.clone());
        }
        let meeting = groups::rel(&self.generators, variables);
        StarSet::new([groups::bin(&meeting, &others, work)?, meeting].concat(), work)
    }

    /// The members that do not meet `variables`.
    pub(super) fn irrel(&self, variables: &M) -> Self {
        StarSet::of_irreducible(groups::irrel(&self.generators, variables))
    }

    /// The cross-union with the star-union of `generators` (Lemma 1).
    pub(super) fn cross_union(&self, generators: &[M], work: &mut Work) -> Result<Self> {
        StarSet::new(groups::bin(&self.generators, generators, work)?, work)
    }

    /// `bin(A*, B*)`, where this is `(A ∪ B)*`: its members that meet both sides of the binding.
    pub(super) fn bound(&self, equation: &Equation<M>, work: &mut Work) -> Result<Self> {
        let [x_alone, t_alone, common] = equation.sides(&self.generators);
        let across = groups::bin(&x_alone, &t_alone, work)?;
        let through_common = groups::bin(&common, &[x_alone, t_alone].concat(), work)?;
        StarSet::new([across, through_common, common].concat(), work)
    }

    /// The members whose part inside `goal` is in the star-union of `allowed`. They too are closed
    /// under union, and each generator's least completions generate them.
    pub(super) fn allowed(&self, goal: &M, allowed: &[M], work: &mut Work) -> Result<Self> {
        work.scan::<M>(self.len())?;
        let parts = groups::irrel(&self.generators, &goal.difference(&cliques::span(allowed)));
        let lacks = |inside: &M, work: &mut Work| {
            work.scan::<M>(2 * allowed.len())?;
            let stray = inside.difference(&groups::union_within(allowed, inside)).first();
            Ok(stray.map(|variable| {
                let witnesses = allowed.iter().filter(|witness| witness.contains(variable));
                M::of(witnesses.filter_map(|witness| witness.difference(inside).first()))
            }))
        };
        StarSet::new(completions(&parts, &parts, goal, lacks, work)?, work)
    }
}
