//! Clique-Sharing of Navas, Bueno and Hermenegildo, "A study of set-sharing analysis via cliques".

pub(crate) mod detection;

use tritset_trie::{Cube, Mask, Positions, Result};

use crate::explicit::{Equation, Pair, Renaming, Store, Work, cliques, explicit_domain, groups};
use crate::{Case, Widening};
use detection::normalise;

/// Clique-Sharing: groups, and cliques that stand for all their subsets. Its name is `clique`.
///
/// It denotes at least the groups that an exact domain does, and is exact until a clique takes part
/// in a binding. A string without a 1 is imported as a clique. Further cliques are detected where a
/// clause is entered or left, which is in `project`, and in `extend` and `up_closure`.
/// [`Modes`](crate::Modes) with freeness makes it the paper's Clique-Sharing+Freeness.
#[derive(Clone, Copy, Debug, Default)]
pub struct Clique;

explicit_domain!(Clique, CliqueState, Cliques<u64>, Cliques<Positions>);

#[derive(Clone, Debug)]
struct Cliques<M>(Pair<M>);

/// Star-union. With a clique among the operands, the union of them all is a clique of the result.
fn close<M: Mask>(pair: &Pair<M>, work: &mut Work) -> Result<Pair<M>> {
    if pair.cliques.is_empty() {
        return groups::star_union(&pair.groups, work).map(Pair::of_groups);
    }
    Ok(pair.hull())
}

/// Star-union and then normalisation.
fn close_and_normalise<M: Mask>(pair: &Pair<M>, work: &mut Work) -> Result<Pair<M>> {
    work.scan::<M>(pair.size())?;
    let singletons = cliques::span(pair.groups.iter().filter(|group| group.is_single()));
    if singletons.len() > 1 && singletons == cliques::span(pair.iter()) {
        return Ok(pair.hull());
    }
    normalise(close(pair, work)?, work)
}

/// The groups that the general case of a binding makes: the paper's amgu^s.
fn unions<M: Mask>(pair: &Pair<M>, equation: &Equation<M>, work: &mut Work) -> Result<Pair<M>> {
    let relevant = pair.rel(&equation.both, work)?;
    let is_bound = |group: &M| group.intersects(&equation.x) && group.intersects(&equation.t);
    if !is_bound(&cliques::span(relevant.iter())) {
        return Ok(Pair::default());
    }
    // `bin(A*, B*)` is the part of `(A ∪ B)*` that meets both sides, so one closure does.
    let mut closed = close(&relevant, work)?;
    closed.groups.retain(is_bound);
    Ok(closed)
}

/// The paper's clsh: the subsets of `cliques` that are one of `allowed` inside `goal`.
fn subsets_allowed<M: Mask>(
    cliques: &[M],
    goal: &M,
    allowed: &[M],
    work: &mut Work,
) -> Result<Vec<M>> {
    let (all, mut strings) = (M::below(work.width), Vec::new());
    for clique in cliques {
        work.file::<M>(allowed.len())?;
        let fixed = all.difference(&clique.difference(goal));
        let inside = allowed.iter().filter(|group| group.is_subset(clique));
        strings.extend(inside.map(|group| Cube::point(group.clone(), &fixed)));
        work.reserve::<M>(strings.len())?;
    }
    groups::members(&strings, work)
}

impl<M: Mask> Store<M> for Cliques<M> {
    type On<N: Mask> = Cliques<N>;

    fn of_groups(groups: Vec<M>, _: &mut Work) -> Result<Self> {
        Ok(Cliques(Pair::of_groups(groups)))
    }

    fn of_strings(strings: &[Cube<M>], work: &mut Work) -> Result<Self> {
        Pair::of_strings(strings, groups::members, work).map(Cliques)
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
    ) -> Result<Cliques<N>> {
        let pair = self.0.image(rename, renaming, work)?;
        match renaming {
            Renaming::Faithful => Ok(Cliques(pair)),
            Renaming::Forgetful => normalise(pair, work).map(Cliques),
        }
    }

    fn rel(&self, variables: &M, work: &mut Work) -> Result<Self> {
        self.0.rel(variables, work).map(Cliques)
    }

    fn irrel(&self, variables: &M, work: &mut Work) -> Result<Self> {
        self.0.irrel(variables, work).map(Cliques)
    }

    fn cross_union(&self, other: &Self, work: &mut Work) -> Result<Self> {
        self.0.cross_union(&other.0, work).map(Cliques)
    }

    fn up_closure(&self, work: &mut Work) -> Result<Self> {
        close_and_normalise(&self.0, work).map(Cliques)
    }

    fn join(&self, other: &Self, work: &mut Work) -> Result<Self> {
        self.0.union(&other.0, work).map(Cliques)
    }

    fn beside(&self, other: &Self, work: &mut Work) -> Result<Self> {
        self.0.beside(&other.0, work).map(Cliques)
    }

    fn leq(&self, other: &Self, work: &mut Work) -> Result<bool> {
        let has = |pair: &Pair<M>, group| {
            pair.groups.binary_search(group).is_ok() || cliques::covers(&pair.cliques, group)
        };
        work.scan::<M>(self.size().saturating_mul(4 + other.0.cliques.len()))?;
        if !self.0.iter().all(|group| has(&other.0, group)) {
            return Ok(false);
        }
        let within = |pair: &Pair<M>| {
            self.0.cliques.iter().all(|c| c.is_single() || cliques::covers(&pair.cliques, c))
        };
        Ok(within(&other.0) || within(&normalise(other.0.clone(), work)?))
    }

    fn amgu(&self, equation: &Equation<M>, work: &mut Work) -> Result<Self> {
        let unions = match equation.case {
            Case::General => unions(&self.0, equation, work)?,
            _ => equation.unions(&self.0, &Pair::operators(close), work)?,
        };
        self.0.irrel(&equation.both, work)?.union(&unions, work).map(Cliques)
    }

    fn extend(&self, goal: &M, prime: &Self, work: &mut Work) -> Result<Self> {
        let prime = normalise(prime.0.clone(), work)?;
        // What the call made ground takes no part in the worst case.
        let ground = goal.difference(&cliques::span(prime.iter()));
        let worst = close_and_normalise(&self.0.irrel(&ground, work)?.rel(goal, work)?, work)?;

        let mut extcl = Vec::new();
        for clique in &worst.cliques {
            extcl.extend(cliques::allowed_unions(
                std::slice::from_ref(clique),
                goal,
                &prime.cliques,
                work,
            )?);
            work.reserve::<M>(extcl.len())?;
        }
        let clsh = subsets_allowed(&worst.cliques, goal, &prime.groups, work)?;
        // The paper's extsh and shcl in one.
        let mut extsh = worst.groups;
        work.scan::<M>(extsh.len().saturating_mul(4 + prime.cliques.len()))?;
        extsh.retain(|group| {
            let inside = group.intersection(goal);
            prime.groups.binary_search(&inside).is_ok() || cliques::covers(&prime.cliques, &inside)
        });
        let unions = Pair::new(extcl, groups::union(&extsh, &clsh, work)?, work)?;
        self.0.irrel(goal, work)?.union(&unions, work).map(Cliques)
    }

    fn widen(&self, widening: Widening, work: &mut Work) -> Result<Self> {
        self.0.widen(widening, work).map(Cliques)
    }
}
