//! ↓SH of Fecht, as Zaffanella, Bagnara and Hill give it in "Widening Sharing".

use tritset_trie::{Cube, Mask, Positions, Result};

use crate::Widening;
use crate::explicit::{
    Equation, Operators, Renaming, Store, Work, cliques, explicit_domain, groups,
};

/// Fecht's ↓SH: a sharing set that has every subset of its groups, kept as its maximal groups. Its
/// name is `downward`.
///
/// It is the cheapest domain. It denotes at least the groups that an exact domain does, but loses
/// how the groundness of one variable follows from that of others. [`Pos`](crate::Pos) restores that.
#[doc(alias = "Fecht")]
#[derive(Clone, Copy, Debug, Default)]
pub struct Downward;

explicit_domain!(Downward, DownwardState, Maximal<u64>, Maximal<Positions>);

#[derive(Clone, Debug)]
struct Maximal<M>(Vec<M>);

impl<M: Mask> Maximal<M> {
    fn new(sets: Vec<M>, work: &mut Work) -> Result<Self> {
        cliques::maximal(sets, work).map(Maximal)
    }

    /// The subsets that do not meet `touched`, and those of `unions`.
    fn with_unions(&self, touched: &M, mut unions: Vec<M>, work: &mut Work) -> Result<Self> {
        unions.extend(self.0.iter().map(|clique| clique.difference(touched)));
        Maximal::new(unions, work)
    }
}

impl<M: Mask> Store<M> for Maximal<M> {
    type On<N: Mask> = Maximal<N>;

    fn of_groups(groups: Vec<M>, work: &mut Work) -> Result<Self> {
        Maximal::new(groups, work)
    }

    fn of_strings(strings: &[Cube<M>], work: &mut Work) -> Result<Self> {
        let all = M::below(work.width);
        Maximal::new(strings.iter().map(|string| all.difference(&string.zeros)).collect(), work)
    }

    fn strings(&self, work: &mut Work) -> Result<Vec<Cube<M>>> {
        Ok(groups::powersets(&self.0, work.width))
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
    ) -> Result<Maximal<N>> {
        match renaming {
            Renaming::Faithful => groups::image(&self.0, rename, work).map(Maximal),
            Renaming::Forgetful => Maximal::new(self.0.iter().map(rename).collect(), work),
        }
    }

    fn rel(&self, variables: &M, work: &mut Work) -> Result<Self> {
        work.scan::<M>(self.size())?;
        Ok(Maximal(groups::rel(&self.0, variables)))
    }

    fn irrel(&self, variables: &M, work: &mut Work) -> Result<Self> {
        cliques::irrel(&self.0, variables, work).map(Maximal)
    }

    fn cross_union(&self, other: &Self, work: &mut Work) -> Result<Self> {
        Maximal::new(groups::bin(&self.0, &other.0, work)?, work)
    }

    fn up_closure(&self, work: &mut Work) -> Result<Self> {
        work.scan::<M>(self.size())?;
        Ok(Maximal(cliques::hull(&self.0)))
    }

    fn join(&self, other: &Self, work: &mut Work) -> Result<Self> {
        Maximal::new([&self.0[..], &other.0[..]].concat(), work)
    }

    fn beside(&self, other: &Self, work: &mut Work) -> Result<Self> {
        groups::union(&self.0, &other.0, work).map(Maximal)
    }

    fn leq(&self, other: &Self, work: &mut Work) -> Result<bool> {
        work.scan::<M>(self.size().saturating_mul(other.size()))?;
        Ok(self.0.iter().all(|clique| cliques::covers(&other.0, clique)))
    }

    fn equivalent(&self, other: &Self, work: &mut Work) -> Result<bool> {
        work.scan::<M>(self.size())?;
        Ok(self.0 == other.0)
    }

    /// Definition 8, with one clique for each self-bin-union: it has the same pairs, and it also
    /// has every group of the star-union.
    fn amgu(&self, equation: &Equation<M>, work: &mut Work) -> Result<Self> {
        let operators = Operators {
            is_empty: |state: &Self| state.0.is_empty(),
            rel: Self::rel,
            union: Self::join,
            cross: Self::cross_union,
            close: Self::up_closure,
        };
        self.with_unions(&equation.both, equation.unions(self, &operators, work)?.0, work)
    }

    fn extend(&self, goal: &M, prime: &Self, work: &mut Work) -> Result<Self> {
        self.with_unions(goal, cliques::allowed_unions(&self.0, goal, &prime.0, work)?, work)
    }

    fn widen(&self, widening: Widening, work: &mut Work) -> Result<Self> {
        self.join(&Maximal(widening.cliques(&self.0, &[], work)?), work)
    }
}
