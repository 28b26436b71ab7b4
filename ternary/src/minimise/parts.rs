//! Cutting a problem down to the positions that vary, and into parts that do not affect each other.
//!
//! The later phases cost more than linear time, and a narrow part may fit a truth table where the
//! whole does not. Strings fall into parts if they share no position, or if they do not touch.

use tritset_trie::{Budget, Cube, Mask, Result, with_mask};

use super::Problem;
use super::allowance::Allowance;
use super::neighbours::{binate, clusters};
use crate::cover::{Columns, charge, components, hull, support};

/// What narrowing a problem costs in any case, for the lists that it allocates.
const STEPS_PER_PROBLEM: usize = 32;
/// The passes over each string that narrowing, or finding components, makes.
const STEPS_PER_STRING: usize = 16;
/// Parts are split again only so deep: a nest of them could be as deep as the list is long.
const MOST_SPLITS: usize = 6;

impl<M: Mask> Problem<M> {
    /// Shortens the cover, working on the positions that vary alone.
    pub(super) fn improve(&mut self, allowance: Allowance, budget: &mut Budget) -> Result<()> {
        if self.cover.is_empty() || self.cover.len() == 1 && self.free.is_empty() {
            return Ok(());
        }
        charge::<M>(
            STEPS_PER_PROBLEM + STEPS_PER_STRING * (self.cover.len() + self.free.len()),
            self.width,
            budget,
        )?;
        if self.cover.iter().any(Cube::is_stars) && self.free.is_empty() {
            self.cover = vec![Cube::stars()];
            return Ok(());
        }
        // Free strings that all lean one way, at a position which the cover ignores, cannot help.
        let usable = support(&self.cover).union(&binate(&self.free));
        self.free.retain(|cube| cube.ones.is_subset(&usable) && cube.zeros.is_subset(&usable));

        let allowed = self.allowed();
        if self.free.is_empty() && binate(&allowed).is_empty() {
            // Without a consensus, every string that is not subsumed is an essential prime.
            return self.absorb(allowance, budget);
        }
        let common = hull(&allowed);
        let columns = Columns::of(&support(&allowed).difference(&common.care()));
        drop(allowed);
        with_mask!(columns.count(), N => {
            let mut narrowed: Problem<N> = Problem {
                width: columns.count(),
                cover: columns.gather_all(&self.cover),
                free: columns.gather_all(&self.free),
                splits: self.splits,
            };
            let outcome = narrowed.improve_narrowed(allowance, budget);
            let restore = |cube: &Cube<N>| common.meet(&columns.scatter(cube));
            self.cover = narrowed.cover.iter().filter_map(restore).collect();
            outcome
        })
    }

    /// Improves the parts on disjoint positions one by one, and says whether there were several.
    pub(super) fn improve_components(
        &mut self,
        allowance: Allowance,
        budget: &mut Budget,
    ) -> Result<bool> {
        let allowed = self.allowed();
        if self.splits >= MOST_SPLITS || allowed.iter().any(Cube::is_stars) {
            return Ok(false);
        }
        charge::<M>(STEPS_PER_STRING * allowed.len(), self.width, budget)?;
        let components = components(allowed);
        if components.len() == 1 {
            return Ok(false);
        }
        let mut free = crate::hash_set(self.free.len());
        free.extend(&self.free);
        let part = |cubes: Vec<Cube<M>>| {
            let (free, cover) = cubes.into_iter().partition(|cube| free.contains(cube));
            self.part(cover, free)
        };
        let parts = components.into_iter().map(part).collect();
        let outcome = self.improve_parts(parts, allowance, budget);
        if self.cover.iter().any(Cube::is_stars) {
            self.cover = vec![Cube::stars()];
        }
        outcome.map(|()| true)
    }

    /// Improves the parts that do not touch one by one, and says whether there were several.
    pub(super) fn improve_clusters(
        &mut self,
        allowance: Allowance,
        budget: &mut Budget,
    ) -> Result<bool> {
        if self.splits >= MOST_SPLITS {
            return Ok(false);
        }
        let allowed = self.allowed();
        budget.spend(allowed.len() * allowed.len() / 2)?;
        let clusters = clusters(&allowed);
        if clusters.len() == 1 {
            return Ok(false);
        }
        let part = |indices: &Vec<usize>| {
            let (cover, free) =
                indices.split_at(indices.partition_point(|&i| i < self.cover.len()));
            let strings = |indices: &[usize]| indices.iter().map(|&i| allowed[i].clone()).collect();
            self.part(strings(cover), strings(free))
        };
        let parts = clusters.iter().map(part).collect();
        self.improve_parts(parts, allowance, budget).map(|()| true)
    }

    /// A part of this problem.
    pub(super) fn part(&self, cover: Vec<Cube<M>>, free: Vec<Cube<M>>) -> Self {
        Problem { width: self.width, cover, free, splits: self.splits + 1 }
    }

    /// Makes the cover that of all `parts`, each improved on its share of the allowance.
    pub(super) fn improve_parts(
        &mut self,
        mut parts: Vec<Self>,
        allowance: Allowance,
        budget: &mut Budget,
    ) -> Result<()> {
        let strings = parts.iter().map(|part| part.cover.len()).sum();
        let outcome = parts
            .iter_mut()
            .try_for_each(|part| part.improve(allowance.share(part.cover.len(), strings), budget));
        self.cover = parts.into_iter().flat_map(|part| part.cover).collect();
        outcome
    }
}
