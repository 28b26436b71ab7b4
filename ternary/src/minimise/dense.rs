//! Minimising through truth tables, where the positions are few.
//!
//! A table answers "is this string inside the set?" for 64 strings at once, which a list cannot. A
//! first cover is read straight from it. Then the cover is chosen among all primes if they are few
//! enough, and slice by slice if not.

use tritset_trie::{Budget, Cube, Mask, Result};

use super::allowance::Allowance;
use super::subtable::Slice;
use super::{Effort, LONGEST_LIST, Problem, primes, rows, slices};
use crate::table::{MAX_POSITIONS, Table};

/// A table is worth its while if it has at most this many bits for each string.
const BITS_PER_STRING: usize = 512;
/// What hashing a prime and listing it as a candidate is charged.
const STEPS_PER_CANDIDATE: usize = 16;
/// A row for every member is the quicker way up to this many members for each candidate.
const POINTS_PER_CANDIDATE: usize = 96;

impl<M: Mask> Problem<M> {
    /// Improves the cover through a table if that is cheap, and says whether that finished the job.
    pub(super) fn improve_dense(
        &mut self,
        allowance: Allowance,
        budget: &mut Budget,
    ) -> Result<bool> {
        let strings = self.cover.len() + self.free.len();
        if !M::NARROW || self.width > MAX_POSITIONS || 1 << self.width > BITS_PER_STRING * strings {
            return Ok(false);
        }
        let mut allowed = Table::spread(self.width, &narrow(&self.cover), budget)?;
        let mut needed = allowed.clone();
        if !self.free.is_empty() {
            let free = Table::spread(self.width, &narrow(&self.free), budget)?;
            allowed.unite(&free);
            needed.subtract(&free);
        }
        let read_back = needed.cover_within(&allowed, self.cover.len(), budget)?;
        if let Some(cubes) = &read_back {
            self.offer(cubes.iter().map(Cube::cast).collect());
        }
        if allowance.effort == Effort::Fast || self.cover.len() <= 1 {
            return Ok(read_back.is_some());
        }

        let long = self.cover.len() > LONGEST_LIST;
        if !long
            && self.choose_among_primes(
                Slice::of(&allowed, &needed, self.width, 0),
                allowance,
                budget,
            )?
        {
            return Ok(true);
        }
        let by_slices = budget
            .attempt(2 * allowance.explore + allowance.persistence.steps, |budget| {
                slices::cover(&allowed, needed, allowance, budget)
            })?;
        match by_slices.flatten() {
            Some(cubes) if cubes.len() < self.cover.len() => {
                self.cover = cubes.iter().map(Cube::cast).collect();
                Ok(self.cover.len() > LONGEST_LIST)
            }
            _ => Ok(false),
        }
    }

    /// Chooses the cover among all primes, and says whether they were few enough for that.
    fn choose_among_primes(
        &mut self,
        whole: Slice,
        allowance: Allowance,
        budget: &mut Budget,
    ) -> Result<bool> {
        let prepared = budget.attempt(allowance.explore / 2, |budget| {
            let primes = primes::of_table(whole, budget)?;
            budget.spend(STEPS_PER_CANDIDATE * primes.len())?;
            let candidates = self.with_own_first(primes.iter().map(Cube::cast).collect());
            let matrix = if rows::points(self.width, &primes) <= POINTS_PER_CANDIDATE * primes.len()
            {
                rows::by_points(whole, &narrow(&candidates), budget)?
            } else {
                rows::by_regions(self, &candidates, budget)?
            };
            Ok((matrix, candidates))
        })?;
        let Some((matrix, candidates)) = prepared else { return Ok(false) };
        self.choose(matrix, &candidates, allowance.persistence, budget)?;
        Ok(true)
    }
}

fn narrow<M: Mask>(cubes: &[Cube<M>]) -> Vec<Cube<u64>> {
    cubes.iter().map(Cube::cast).collect()
}
