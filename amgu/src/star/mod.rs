//! The domains of Bueno, "Sharing Stars".

mod set;

use std::slice::from_ref;

use tritset_negative::{Polarity, SignedCover};
use tritset_trie::{Cube, Mask, Positions, Result};

use crate::explicit::{
    Equation, Operators, Renaming, Store, Work, cliques, explicit_domain, groups,
};
use crate::{Case, Widening};
use set::StarSet;

/// S³H: groups, and star sets that stand for all unions of theirs. Its name is `star`.
///
/// It is exact. A binding makes one star set and computes no star-union, so it suits long runs of
/// non-linear bindings. Listing the groups does close the star sets, and so may comparing states.
#[doc(alias = "S3H")]
#[derive(Clone, Copy, Debug, Default)]
pub struct Star;

/// SSH: groups and a single star set, into which each new star set is merged.
///
/// It denotes at least the groups that [`Star`] does. Merging adds the unions across star sets, so
/// it can lose independent pairs.
#[doc(alias = "SSH")]
#[derive(Clone, Copy, Debug, Default)]
pub struct StarPair;

explicit_domain!(Star, StarState, Stars<u64, false>, Stars<Positions, false>);
explicit_domain!(StarPair, StarPairState, Stars<u64, true>, Stars<Positions, true>);

/// A star set with this many generators has at most one more member, and is kept as groups.
const ALWAYS_EXPANDED: usize = 2;
/// A star set with this many generators is cheaper to list than to reason about.
const SMALL: usize = 6;
/// Past this many star sets, the small ones are kept as groups.
const MANY: usize = 16;

/// `(sss, sh)`. No star set includes another, or holds one of the groups.
#[derive(Clone, Debug)]
struct Stars<M, const MERGED: bool> {
    stars: Vec<StarSet<M>>,
    groups: Vec<M>,
}

impl<M: Mask, const MERGED: bool> Stars<M, MERGED> {
    /// The description of any star sets and a list of groups.
    fn new(mut stars: Vec<StarSet<M>>, mut groups: Vec<M>, work: &mut Work) -> Result<Self> {
        stars.retain(|star| star.len() > 0);
        if stars.is_empty() {
            return Ok(Stars { stars, groups });
        }
        if MERGED {
            stars =
                vec![StarSet::new(stars.into_iter().flat_map(|s| s.generators).collect(), work)?];
        } else {
            let expanded = if stars.len() > MANY { SMALL } else { ALWAYS_EXPANDED };
            for star in stars.extract_if(.., |star| star.len() <= expanded) {
                groups.extend(groups::star_union(&star.generators, work)?);
                work.reserve::<M>(groups.len())?;
            }
            groups = groups::sorted(groups, work)?;
            stars = outermost(stars, work)?;
        }
        let mut state = Stars { stars, groups: Vec::with_capacity(groups.len()) };
        for group in groups {
            if !state.in_star(&group, work)? {
                state.groups.push(group);
            }
        }
        Ok(state)
    }

    fn in_star(&self, group: &M, work: &mut Work) -> Result<bool> {
        any(&self.stars, |star| star.contains(group, work))
    }

    fn has_all(&self, groups: &[M], work: &mut Work) -> Result<bool> {
        work.file::<M>(groups.len())?;
        let is_missing =
            |group| Ok(self.groups.binary_search(group).is_err() && !self.in_star(group, work)?);
        Ok(!any(groups, is_missing)?)
    }

    /// Whether all members of `star` are here, in one star set or spread over several.
    fn includes(&self, star: &StarSet<M>, work: &mut Work) -> Result<bool> {
        if any(&self.stars, |own| own.includes(star, work))? {
            return Ok(true);
        }
        if star.len() <= SMALL {
            return self.has_all(&groups::star_union(&star.generators, work)?, work);
        }
        if !self.has_all(&star.generators, work)? || !self.has_all(from_ref(&star.span), work)? {
            return Ok(false);
        }
        let near = self.irrel(&M::below(work.width).difference(&star.span), work)?;
        let wanted = SignedCover::new(work.width, Polarity::Positive, star.strings(work)?);
        let present = SignedCover::new(work.width, Polarity::Positive, near.strings(work)?);
        Ok(wanted.excess(&present, true, work.budget)?.is_none())
    }

    /// The star-union of the groups that meet `variables`.
    fn closed_rel(&self, variables: &M, work: &mut Work) -> Result<StarSet<M>> {
        let mut generators = groups::rel(&self.groups, variables);
        for star in &self.stars {
            generators.extend(star.restrict(variables, work)?.generators);
            work.reserve::<M>(generators.len())?;
        }
        StarSet::new(generators, work)
    }

    /// The groups that do not meet `touched`, and those of `stars`.
    fn with_stars(&self, touched: &M, mut stars: Vec<StarSet<M>>, work: &mut Work) -> Result<Self> {
        work.scan::<M>(self.size())?;
        stars.extend(self.stars.iter().map(|star| star.irrel(touched)));
        Stars::new(stars, groups::irrel(&self.groups, touched), work)
    }

    /// The generators of each star set, and then each group by itself.
    fn closed_parts(&self) -> impl Iterator<Item = &[M]> {
        let stars = self.stars.iter().map(|star| &star.generators[..]);
        stars.chain(self.groups.chunks(1))
    }

    fn generators(&self) -> Vec<M> {
        self.closed_parts().flatten().cloned().collect()
    }
}

fn any<'a, T>(items: &'a [T], mut test: impl FnMut(&'a T) -> Result<bool>) -> Result<bool> {
    for item in items {
        if test(item)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The star sets that no other includes.
fn outermost<M: Mask>(mut stars: Vec<StarSet<M>>, work: &mut Work) -> Result<Vec<StarSet<M>>> {
    stars.sort_unstable();
    stars.dedup();
    for index in (0..stars.len()).rev() {
        let star = stars.remove(index);
        if !any(&stars, |other| other.includes(&star, work))? {
            stars.insert(index, star);
        }
    }
    Ok(stars)
}

/// The star sets of `items`, as long as there is room for them.
fn gather<M: Mask, T>(
    items: impl IntoIterator<Item = T>,
    mut make: impl FnMut(T, &mut Work) -> Result<StarSet<M>>,
    work: &mut Work,
) -> Result<Vec<StarSet<M>>> {
    let (mut stars, mut generators) = (Vec::new(), 0);
    for item in items {
        let star = make(item, work)?;
        generators += 2 + star.len();
        work.reserve::<M>(generators)?;
        stars.push(star);
    }
    Ok(stars)
}

impl<M: Mask, const MERGED: bool> Store<M> for Stars<M, MERGED> {
    type On<N: Mask> = Stars<N, MERGED>;

    fn of_groups(groups: Vec<M>, _: &mut Work) -> Result<Self> {
        Ok(Stars { stars: Vec::new(), groups })
    }

    fn of_strings(strings: &[Cube<M>], work: &mut Work) -> Result<Self> {
        let width = work.width;
        let (points, starred): (Vec<_>, Vec<_>) =
            strings.iter().partition(|string| string.specified() == width);
        let groups = groups::sorted(points.iter().map(|point| point.ones.clone()).collect(), work)?;
        Stars::new(gather(starred, StarSet::of_string, work)?, groups, work)
    }

    fn strings(&self, work: &mut Work) -> Result<Vec<Cube<M>>> {
        let mut strings = groups::points(&self.groups, work.width);
        for star in &self.stars {
            strings.extend(star.strings(work)?);
            work.reserve::<M>(strings.len())?;
        }
        Ok(strings)
    }

    fn size(&self) -> usize {
        self.groups.len() + self.stars.iter().map(StarSet::len).sum::<usize>()
    }

    fn each_span(&self, visit: impl FnMut(&M)) {
        self.stars.iter().map(|star| &star.span).chain(&self.groups).for_each(visit);
    }

    fn image<N: Mask>(
        &self,
        rename: impl Fn(&M) -> N,
        _: Renaming,
        work: &mut Work,
    ) -> Result<Stars<N, MERGED>> {
        let image = |star: &StarSet<M>, work: &mut Work| {
            StarSet::new(star.generators.iter().map(&rename).collect(), work)
        };
        let stars = gather(&self.stars, image, work)?;
        Stars::new(stars, groups::image(&self.groups, &rename, work)?, work)
    }

    fn rel(&self, variables: &M, work: &mut Work) -> Result<Self> {
        work.scan::<M>(self.groups.len())?;
        let stars = gather(&self.stars, |star, work| star.restrict(variables, work), work)?;
        Stars::new(stars, groups::rel(&self.groups, variables), work)
    }

    fn irrel(&self, variables: &M, work: &mut Work) -> Result<Self> {
        self.with_stars(variables, Vec::new(), work)
    }

    fn cross_union(&self, other: &Self, work: &mut Work) -> Result<Self> {
        let ours = self.stars.iter().flat_map(|star| other.closed_parts().map(move |p| (star, p)));
        let theirs =
            other.stars.iter().flat_map(|star| self.groups.chunks(1).map(move |p| (star, p)));
        let cross =
            |(star, part): (&StarSet<M>, &[M]), work: &mut Work| star.cross_union(part, work);
        let stars = gather(ours.chain(theirs), cross, work)?;
        Stars::new(stars, groups::bin(&self.groups, &other.groups, work)?, work)
    }

    fn up_closure(&self, work: &mut Work) -> Result<Self> {
        Stars::new(vec![StarSet::new(self.generators(), work)?], Vec::new(), work)
    }

    fn join(&self, other: &Self, work: &mut Work) -> Result<Self> {
        let stars = [&self.stars[..], &other.stars[..]].concat();
        Stars::new(stars, groups::union(&self.groups, &other.groups, work)?, work)
    }

    fn leq(&self, other: &Self, work: &mut Work) -> Result<bool> {
        Ok(other.has_all(&self.groups, work)?
            && !any(&self.stars, |star| Ok(!other.includes(star, work)?))?)
    }

    /// The general case is amgu^ω, and amgu^δ where the star sets are merged.
    fn amgu(&self, equation: &Equation<M>, work: &mut Work) -> Result<Self> {
        if equation.case == Case::General {
            let bound = self.closed_rel(&equation.both, work)?.bound(equation, work)?;
            return self.with_stars(&equation.both, vec![bound], work);
        }
        let operators = Operators {
            is_empty: |state: &Self| state.size() == 0,
            rel: Self::rel,
            union: Self::join,
            cross: Self::cross_union,
            close: Self::up_closure,
        };
        self.irrel(&equation.both, work)?.join(&equation.unions(self, &operators, work)?, work)
    }

    fn extend(&self, goal: &M, prime: &Self, work: &mut Work) -> Result<Self> {
        let ground = goal.difference(&cliques::span(prime.closed_parts().flatten()));
        let unions = self.irrel(&ground, work)?.closed_rel(goal, work)?;
        let allowed = |part, work: &mut Work| unions.allowed(goal, part, work);
        self.with_stars(goal, gather(prime.closed_parts(), allowed, work)?, work)
    }

    fn widen(&self, widening: Widening, work: &mut Work) -> Result<Self> {
        // The largest groups are the spans. The smallest are generators, or unions of singletons.
        let clique = |star: &StarSet<M>| match widening {
            Widening::Fecht | Widening::Panic => star.span.clone(),
            _ => cliques::span(star.generators.iter().filter(|group| group.is_single())),
        };
        let cliques: Vec<M> = self.stars.iter().map(clique).collect();
        let cliques =
            widening.cliques(&cliques, &groups::sorted(self.generators(), work)?, work)?;
        self.join(&Self::of_strings(&groups::powersets(&cliques, work.width), work)?, work)
    }
}
