//! Cliques beside groups: the representation of Zaffanella, Bagnara and Hill, "Widening Sharing",
//! with the operations of its Definition 13.

use tritset_trie::{Cube, Mask, Result};

use super::equation::Unary;
use super::{Operators, Renaming, Work, cliques, groups};
use crate::Widening;

/// `(cl, sh)`, which stands for `↓cl ∪ sh`. No clique is inside another, and no group inside a clique.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pair<M> {
    pub(crate) cliques: Vec<M>,
    pub(crate) groups: Vec<M>,
}

impl<M: Mask> Pair<M> {
    /// The pair of any cliques and a list of groups.
    pub(crate) fn new(cliques: Vec<M>, mut groups: Vec<M>, work: &mut Work) -> Result<Self> {
        let cliques = cliques::maximal(cliques, work)?;
        if !cliques.is_empty() {
            work.scan::<M>(groups.len().saturating_mul(cliques.len()))?;
            groups.retain(|group| !cliques::covers(&cliques, group));
        }
        Ok(Pair { cliques, groups })
    }

    pub(crate) fn of_groups(groups: Vec<M>) -> Self {
        Pair { cliques: Vec::new(), groups }
    }

    /// A string without a 1 is a clique, and the others have their `members` as groups.
    pub(crate) fn of_strings(
        strings: &[Cube<M>],
        members: impl Fn(&[Cube<M>], &mut Work) -> Result<Vec<M>>,
        work: &mut Work,
    ) -> Result<Self> {
        let all = M::below(work.width);
        let (powersets, others): (Vec<_>, Vec<_>) =
            strings.iter().cloned().partition(|string| string.ones.is_empty());
        let cliques = powersets.iter().map(|string| all.difference(&string.zeros)).collect();
        Pair::new(cliques, members(&others, work)?, work)
    }

    pub(crate) fn strings(&self, width: usize) -> Vec<Cube<M>> {
        [groups::powersets(&self.cliques, width), groups::points(&self.groups, width)].concat()
    }

    pub(crate) fn size(&self) -> usize {
        self.cliques.len() + self.groups.len()
    }

    /// The cliques and then the groups.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &M> {
        self.cliques.iter().chain(&self.groups)
    }

    /// The one clique of all variables that are not ground.
    pub(crate) fn hull(&self) -> Self {
        Pair { cliques: cliques::hull(self.iter()), groups: Vec::new() }
    }

    pub(crate) fn image<N: Mask>(
        &self,
        rename: impl Fn(&M) -> N,
        renaming: Renaming,
        work: &mut Work,
    ) -> Result<Pair<N>> {
        let cliques = groups::image(&self.cliques, &rename, work)?;
        let groups = groups::image(&self.groups, &rename, work)?;
        match renaming {
            Renaming::Faithful => Ok(Pair { cliques, groups }),
            Renaming::Forgetful => Pair::new(cliques, groups, work),
        }
    }

    /// A clique that meets `variables` stays whole, though not all of its subsets do.
    pub(crate) fn rel(&self, variables: &M, work: &mut Work) -> Result<Self> {
        work.scan::<M>(self.size())?;
        let cliques = groups::rel(&self.cliques, variables);
        Ok(Pair { cliques, groups: groups::rel(&self.groups, variables) })
    }

    pub(crate) fn irrel(&self, variables: &M, work: &mut Work) -> Result<Self> {
        work.scan::<M>(self.size())?;
        let cliques = cliques::irrel(&self.cliques, variables, work)?;
        Ok(Pair { cliques, groups: groups::irrel(&self.groups, variables) })
    }

    pub(crate) fn union(&self, other: &Self, work: &mut Work) -> Result<Self> {
        let cliques = [&self.cliques[..], &other.cliques[..]].concat();
        Pair::new(cliques, groups::union(&self.groups, &other.groups, work)?, work)
    }

    /// The union with a pair whose variables all come after those of this one.
    pub(crate) fn beside(&self, other: &Self, work: &mut Work) -> Result<Self> {
        work.scan::<M>(self.size() + other.size())?;
        let cliques = [&self.cliques[..], &other.cliques[..]].concat();
        Ok(Pair { cliques, groups: [&self.groups[..], &other.groups[..]].concat() })
    }

    /// A union is a clique if either operand is.
    pub(crate) fn cross_union(&self, other: &Self, work: &mut Work) -> Result<Self> {
        let mut cliques = groups::bin(&self.cliques, &other.cliques, work)?;
        cliques.extend(groups::bin(&self.cliques, &other.groups, work)?);
        cliques.extend(groups::bin(&self.groups, &other.cliques, work)?);
        Pair::new(cliques, groups::bin(&self.groups, &other.groups, work)?, work)
    }

    /// The operators of a binding on pairs, with `close` for star-union.
    pub(crate) fn operators(close: Unary<Self>) -> Operators<Self, M> {
        Operators {
            is_empty: |pair| pair.size() == 0,
            rel: Pair::rel,
            union: Pair::union,
            cross: Pair::cross_union,
            close,
        }
    }

    pub(crate) fn widen(&self, widening: Widening, work: &mut Work) -> Result<Self> {
        let mut cliques = widening.cliques(&self.cliques, &self.groups, work)?;
        cliques.extend_from_slice(&self.cliques);
        Pair::new(cliques, self.groups.clone(), work)
    }
}
