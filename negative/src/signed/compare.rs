//! Inclusion of the sets that two forms denote, with a witness where it fails.

use tritset_ternary::cover::{Lookup, charge};
use tritset_ternary::hash_set;
use tritset_trie::{Budget, Cube, Mask, Relation, Result};

use super::Polarity::{Negative, Positive};
use super::SignedCover;
use crate::sat;
use tritset_ternary::cost;

/// Shorter lists are scanned for the strings that they have in common.
const WORTH_HASHING: usize = 64;

impl<M: Mask> SignedCover<'_, M> {
    /// The ones of a member of `self` that is not in `other`, or `None` if `self ⊆ other`. With
    /// `skip_zero`, the all-zero string does not count.
    pub fn excess(
        &self,
        other: &SignedCover<'_, M>,
        skip_zero: bool,
        budget: &mut Budget,
    ) -> Result<Option<M>> {
        let (mine, theirs, width) = (&self.cubes[..], &other.cubes[..], self.width);
        let pairs = mine.len() * theirs.len();
        if pairs > cost::NODE && self.table_steps().saturating_add(other.table_steps()) < pairs {
            let mut table = self.table(budget)?;
            table.subtract(&other.table(budget)?);
            if skip_zero {
                table.remove(table.zero());
            }
            return Ok(table.first().map(|ones| ones.cast()));
        }
        let search = Search { width, skipped: skip_zero.then(|| self.zero()) };
        match (self.polarity, other.polarity) {
            (Positive, Positive) => search.escaping(mine, theirs, budget),
            (Negative, Negative) => search.escaping(theirs, mine, budget),
            (Negative, Positive) => search.gap(&Cube::stars(), [mine, theirs].concat(), budget),
            (Positive, Negative) => search.common(mine, theirs, budget),
        }
    }
}

/// A search for one binary string other than `skipped`.
struct Search<M> {
    width: usize,
    skipped: Option<Cube<M>>,
}

impl<M: Mask> Search<M> {
    /// A string that `inner` covers and `outer` does not.
    fn escaping(
        &self,
        inner: &[Cube<M>],
        outer: &[Cube<M>],
        budget: &mut Budget,
    ) -> Result<Option<M>> {
        // Long covers that are compared tend to have most strings in common.
        let mut shared = hash_set(0);
        if inner.len().min(outer.len()) > WORTH_HASHING {
            charge::<M>(cost::HASH * (inner.len() + outer.len()), self.width, budget)?;
            shared.extend(outer);
        }
        let inner: Vec<_> = inner.iter().filter(|cube| !shared.contains(cube)).collect();
        let lookup = Lookup::new(outer, self.width, inner.len());
        for cube in inner {
            if !lookup.subsumes(cube, budget)?
                && let Some(ones) = self.gap(cube, lookup.cofactor(cube, budget)?, budget)?
            {
                return Ok(Some(ones));
            }
        }
        Ok(None)
    }

    /// A string of `within` that `cubes`, which are as seen from inside it, do not cover.
    fn gap(
        &self,
        within: &Cube<M>,
        mut cubes: Vec<Cube<M>>,
        budget: &mut Budget,
    ) -> Result<Option<M>> {
        if let Some(skipped) = self.skipped.as_ref().filter(|skipped| skipped.matches(within)) {
            cubes.push(skipped.without(&within.care()));
        }
        Ok(sat::uncovered(&cubes, self.width, budget)?.map(|gap| gap.ones.union(&within.ones)))
    }

    /// A string that both lists cover.
    fn common(
        &self,
        left: &[Cube<M>],
        right: &[Cube<M>],
        budget: &mut Budget,
    ) -> Result<Option<M>> {
        let lookup = Lookup::new(right, self.width, left.len());
        let mut found = None;
        for cube in left {
            lookup.each(Relation::Matches, cube, budget, |other| {
                found = found.take().or_else(|| self.member(cube.meet(other)?));
            })?;
            if found.is_some() {
                break;
            }
        }
        Ok(found)
    }

    fn member(&self, cube: Cube<M>) -> Option<M> {
        match &self.skipped {
            Some(zero) if cube.ones.is_empty() => {
                zero.zeros.difference(&cube.zeros).first().map(M::single)
            }
            _ => Some(cube.ones),
        }
    }
}
