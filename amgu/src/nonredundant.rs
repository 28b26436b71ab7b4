//! SH^ρ of Bagnara, Hill and Zaffanella, "Set-sharing is redundant for pair-sharing".

use tritset_trie::{Cube, Mask, Positions, Result};

use crate::Widening;
use crate::explicit::redundancy::{self, reduce, reduce_new};
use crate::explicit::{Equation, Renaming, Store, Work, explicit_domain, groups};

/// SH^ρ: a sharing set without the groups that say nothing new about pairs. Its name is
/// `nonredundant`.
///
/// A group of three or more variables is redundant if each of its pairs is in a smaller group
/// inside it. Without those, a binding needs no star-union, and it finds the same pairs and the
/// same ground variables as an exact domain. [`groups`](crate::Domain::groups) and
/// [`rel`](crate::Domain::rel) speak of the stored groups; the redundant ones may occur as well.
#[doc(alias = "PSD")]
#[derive(Clone, Copy, Debug, Default)]
pub struct NonRedundant;

explicit_domain!(NonRedundant, NonRedundantState, Reduced<u64>, Reduced<Positions>);

/// A list with no redundant group. Each class of ρ has just one.
#[derive(Clone, Debug)]
struct Reduced<M>(Vec<M>);

impl<M: Mask> Reduced<M> {
    /// The groups that meet `touched` replaced by `unions`, which all meet it.
    fn with_unions(&self, touched: &M, unions: &[M], work: &mut Work) -> Result<Self> {
        let after = groups::union(&groups::irrel(&self.0, touched), unions, work)?;
        reduce_new(&[], after, |group| !group.intersects(touched), work).map(Reduced)
    }
}

impl<M: Mask> Store<M> for Reduced<M> {
    type On<N: Mask> = Reduced<N>;

    fn of_groups(groups: Vec<M>, work: &mut Work) -> Result<Self> {
        reduce(groups, work).map(Reduced)
    }

    fn of_strings(strings: &[Cube<M>], work: &mut Work) -> Result<Self> {
        Self::of_groups(redundancy::members(strings, work)?, work)
    }

    fn strings(&self, work: &mut Work) -> Result<Vec<Cube<M>>> {
        Ok(groups::points(&self.0, work.width))
    }

    fn size(&self) -> usize {
        self.0.len()
    }

    fn each_span(&self, visit: impl FnMut(&M)) {
        self.0.iter().for_each(visit);
    }

    fn image<N: Mask>(
        &self,
        rename: impl Fn(&M) -> N,
        renaming: Renaming,
        work: &mut Work,
    ) -> Result<Reduced<N>> {
        let groups = groups::image(&self.0, rename, work)?;
        match renaming {
            Renaming::Faithful => Ok(Reduced(groups)),
            Renaming::Forgetful => Reduced::of_groups(groups, work),
        }
    }

    fn rel(&self, variables: &M, work: &mut Work) -> Result<Self> {
        work.scan::<M>(self.size())?;
        Ok(Reduced(groups::rel(&self.0, variables)))
    }

    fn irrel(&self, variables: &M, work: &mut Work) -> Result<Self> {
        work.scan::<M>(self.size())?;
        Ok(Reduced(groups::irrel(&self.0, variables)))
    }

    fn cross_union(&self, other: &Self, work: &mut Work) -> Result<Self> {
        Self::of_groups(groups::bin(&self.0, &other.0, work)?, work)
    }

    fn up_closure(&self, work: &mut Work) -> Result<Self> {
        redundancy::self_bin_union(&self.0, work).map(Reduced)
    }

    fn join(&self, other: &Self, work: &mut Work) -> Result<Self> {
        redundancy::join(&self.0, &other.0, work).map(Reduced)
    }

    fn beside(&self, other: &Self, work: &mut Work) -> Result<Self> {
        work.scan::<M>(self.size() + other.size())?;
        Ok(Reduced([&self.0[..], &other.0[..]].concat()))
    }

    fn leq(&self, other: &Self, work: &mut Work) -> Result<bool> {
        Ok(redundancy::first_change(&other.0, &self.0, work)?.is_none())
    }

    fn equivalent(&self, other: &Self, work: &mut Work) -> Result<bool> {
        work.scan::<M>(self.size())?;
        Ok(self.0 == other.0)
    }

    fn amgu(&self, equation: &Equation<M>, work: &mut Work) -> Result<Self> {
        self.with_unions(&equation.both, &redundancy::unions(&self.0, equation, work)?, work)
    }

    fn extend(&self, goal: &M, prime: &Self, work: &mut Work) -> Result<Self> {
        let relevant = groups::rel(&self.0, goal);
        let unions = redundancy::allowed_unions(relevant, goal, (&[], &prime.0), work)?;
        self.with_unions(goal, &unions, work)
    }

    fn widen(&self, widening: Widening, work: &mut Work) -> Result<Self> {
        // All that the gentle widening adds is redundant.
        if widening == Widening::Gentle {
            return Ok(self.clone());
        }
        let cliques = groups::powersets(&widening.cliques(&[], &self.0, work)?, work.width);
        self.join(&Self::of_strings(&cliques, work)?, work)
    }
}
