//! SH^w of Zaffanella, Bagnara and Hill, "Widening Sharing".

use tritset_trie::{Cube, Mask, Positions, Result};

use crate::explicit::redundancy::{self, Rho, reduce_new};
use crate::explicit::{Equation, Pair, Renaming, Store, Work, cliques, explicit_domain, groups};
use crate::{Case, Widening};

/// SH^w: [`NonRedundant`](crate::NonRedundant) groups, and cliques that stand for all their
/// subsets. Its name is `widening`.
///
/// It has the pairs of an exact domain until a clique takes part in a binding, and then at least
/// those. Cliques come from a [`Widening`], usually behind a [`Guard`](crate::Guard), and from
/// imported strings without a 1. [`groups`](crate::Domain::groups) and
/// [`rel`](crate::Domain::rel) speak of what is stored; the redundant groups may occur as well.
#[doc(alias = "SHw")]
#[derive(Clone, Copy, Debug, Default)]
pub struct Widened;

explicit_domain!(Widened, WidenedState, Reduced<u64>, Reduced<Positions>);

/// A pair whose groups are not redundant.
#[derive(Clone, Debug)]
struct Reduced<M>(Pair<M>);

impl<M: Mask> Reduced<M> {
    fn new(pair: Pair<M>, work: &mut Work) -> Result<Self> {
        let groups = reduce_new(&pair.cliques, pair.groups, |_| false, work)?;
        Ok(Reduced(Pair { cliques: pair.cliques, groups }))
    }

    /// What meets `touched` replaced by `unions`.
    fn with_unions(&self, touched: &M, unions: &Pair<M>, work: &mut Work) -> Result<Self> {
        let Pair { cliques, groups } = self.0.irrel(touched, work)?.union(unions, work)?;
        let settled = |group: &M| unions.cliques.is_empty() && !group.intersects(touched);
        let groups = reduce_new(&cliques, groups, settled, work)?;
        Ok(Reduced(Pair { cliques, groups }))
    }
}

/// sbin^w, which stands for star-union.
fn self_bin_union<M: Mask>(pair: &Pair<M>, work: &mut Work) -> Result<Pair<M>> {
    // Up to ρ, the unions of two cliques have the subsets that the union of all has.
    let all = cliques::hull(&pair.cliques);
    let cliques = [groups::bin(&all, &pair.groups, work)?, all].concat();
    Pair::new(cliques, redundancy::self_bin_union(&pair.groups, work)?, work)
}

/// The groups that the general case of a binding makes, by Theorem 15.
fn unions<M: Mask>(pair: &Pair<M>, equation: &Equation<M>, work: &mut Work) -> Result<Pair<M>> {
    let (x, t) = (pair.rel(&equation.x, work)?, pair.rel(&equation.t, work)?);
    if x.size() == 0 || t.size() == 0 {
        return Ok(Pair::default());
    }
    let (with_cliques, without) = match (x.cliques.is_empty(), t.cliques.is_empty()) {
        (false, false) => return Ok(pair.rel(&equation.both, work)?.hull()),
        (true, true) => {
            return Ok(Pair::of_groups(redundancy::unions(&pair.groups, equation, work)?));
        }
        (false, true) => (x, t),
        (true, false) => (t, x),
    };
    let mut cliques = cliques::hull(with_cliques.cliques.iter().chain(&without.groups));
    cliques.extend(groups::bin(&with_cliques.cliques, &with_cliques.groups, work)?);
    cliques.extend(groups::bin(&with_cliques.groups, &without.groups, work)?);
    Pair::new(cliques, redundancy::unions(&pair.groups, equation, work)?, work)
}

impl<M: Mask> Store<M> for Reduced<M> {
    type On<N: Mask> = Reduced<N>;

    fn of_groups(groups: Vec<M>, work: &mut Work) -> Result<Self> {
        Reduced::new(Pair::of_groups(groups), work)
    }

    fn of_strings(strings: &[Cube<M>], work: &mut Work) -> Result<Self> {
        Reduced::new(Pair::of_strings(strings, redundancy::members, work)?, work)
    }

    fn strings(&self, work: &mut Work) -> Result<Vec<Cube<M>>> {
        Ok(self.0.strings(work.width))
    }

    fn size(&self) -> usize {
        self.0.size()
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
        let pair = self.0.image(rename, renaming, work)?;
        match renaming {
            Renaming::Faithful => Ok(Reduced(pair)),
            Renaming::Forgetful => Reduced::new(pair, work),
        }
    }

    fn rel(&self, variables: &M, work: &mut Work) -> Result<Self> {
        self.0.rel(variables, work).map(Reduced)
    }

    fn irrel(&self, variables: &M, work: &mut Work) -> Result<Self> {
        self.0.irrel(variables, work).map(Reduced)
    }

    fn cross_union(&self, other: &Self, work: &mut Work) -> Result<Self> {
        Reduced::new(self.0.cross_union(&other.0, work)?, work)
    }

    fn up_closure(&self, work: &mut Work) -> Result<Self> {
        Reduced::new(self_bin_union(&self.0, work)?, work)
    }

    fn join(&self, other: &Self, work: &mut Work) -> Result<Self> {
        Reduced::new(self.0.union(&other.0, work)?, work)
    }

    fn beside(&self, other: &Self, work: &mut Work) -> Result<Self> {
        self.0.beside(&other.0, work).map(Reduced)
    }

    /// Inclusion up to ρ. A clique is in ρ of a set when its singletons and pairs are in the set.
    fn leq(&self, other: &Self, work: &mut Work) -> Result<bool> {
        let Pair { cliques, groups } = &other.0;
        work.scan::<M>(self.0.cliques.len().saturating_mul(cliques.len()))?;
        let mut doubtful = self.0.cliques.clone();
        doubtful.retain(|clique| !cliques::covers(cliques, clique));
        let mut rho = Rho::default();
        for group in &self.0.groups {
            if !rho.has(group, cliques, groups, work)? {
                return Ok(false);
            }
        }
        for clique in &doubtful {
            for (x, y) in clique.iter().flat_map(|x| clique.iter().map(move |y| (x, y))) {
                if y <= x && !rho.has(&M::of([x, y]), cliques, groups, work)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn amgu(&self, equation: &Equation<M>, work: &mut Work) -> Result<Self> {
        let unions = match equation.case {
            Case::General => unions(&self.0, equation, work)?,
            _ => equation.unions(&self.0, &Pair::operators(self_bin_union), work)?,
        };
        self.with_unions(&equation.both, &unions, work)
    }

    fn extend(&self, goal: &M, prime: &Self, work: &mut Work) -> Result<Self> {
        let prime = &prime.0;
        let ground = goal.difference(&cliques::span(prime.iter()));
        let relevant = self.0.irrel(&ground, work)?.rel(goal, work)?;
        let unions = if relevant.cliques.is_empty() {
            let allowed = (&prime.cliques[..], &prime.groups[..]);
            Pair::of_groups(redundancy::allowed_unions(relevant.groups, goal, allowed, work)?)
        } else {
            // Any two variables of an allowed union come from parts that meet one stored group.
            let parts = [relevant.cliques, relevant.groups].concat();
            Pair::new(cliques::allowed_unions(&parts, goal, prime.iter(), work)?, Vec::new(), work)?
        };
        self.with_unions(goal, &unions, work)
    }

    fn widen(&self, widening: Widening, work: &mut Work) -> Result<Self> {
        Reduced::new(self.0.widen(widening, work)?, work)
    }
}
