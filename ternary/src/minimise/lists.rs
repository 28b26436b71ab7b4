//! Minimising on the list of strings itself, for sets too wide for a truth table.
//!
//! One pass widens each string to a prime and drops the redundant ones. The essential primes, which
//! every cover has, are then set aside. The rest are exchanged for fewer: chosen among all primes if
//! consensus finds them in time, and else among those that Espresso's rounds of narrowing and
//! widening turn up.

use fastrand::Rng;
use tritset_trie::{Budget, Cube, Mask, Result};

use super::allowance::Allowance;
use super::covering::{self, Persistence};
use super::expand::{cover_everything, expand, widen};
use super::neighbours::adjacent;
use super::{Effort, Problem, primes, rows};
use crate::cover::charge;

/// How many primes of earlier rounds are kept as candidates, for each string of the cover.
const POOL: usize = 4;
/// A cover is chosen after each round, and about this many rounds pass for each that may be idle.
const ROUNDS_PER_IDLE: usize = 4;
/// The matrix of one round may take one part in this many of the steps for exploring.
const MATRIX_SHARE: u64 = 8;
/// The first pass compares every pair of strings a few times; it may take this much for each.
const STEPS_PER_PAIR: usize = 8;

impl<M: Mask> Problem<M> {
    /// Makes the strings prime and irredundant; then chooses among all primes if they are few, and
    /// else among those that rounds of narrowing and widening turn up.
    pub(super) fn improve_list(&mut self, allowance: Allowance, budget: &mut Budget) -> Result<()> {
        let mut random = Rng::with_seed(0);
        let allowed = self.allowed();
        let pairs = allowed.len() * allowed.len() * Cube::<M>::steps(self.width);
        let first_pass = allowance.explore + (STEPS_PER_PAIR * pairs) as u64;
        let sorted = budget.attempt(first_pass, |budget| {
            expand(self.width, &mut self.cover, &allowed, &mut random, budget)?;
            self.drop_redundant(budget)?;
            if allowance.effort == Effort::Fast {
                Ok(Default::default())
            } else {
                self.split_essential(budget)
            }
        })?;
        let [essential, open] = sorted.unwrap_or_default();
        if open.len() <= 1 {
            return Ok(());
        }
        let mut rest = self.part(open, [&essential[..], &self.free].concat());
        let outcome = rest.exchange(allowance.for_open(rest.cover.len()), &mut random, budget);
        self.cover = [essential, rest.cover].concat();
        outcome
    }

    /// The primes that every prime cover has, and the others. A prime is essential if it has a
    /// needed point with no allowed neighbour outside it.
    fn split_essential(&self, budget: &mut Budget) -> Result<[Vec<Cube<M>>; 2]> {
        let (mut essential, mut open) = (Vec::new(), Vec::new());
        for (index, prime) in self.cover.iter().enumerate() {
            charge::<M>(self.cover.len() + self.free.len(), self.width, budget)?;
            let care = prime.care();
            let touching = self.others(index).filter(|other| adjacent(prime, other));
            let shadows = touching.map(|other| other.without(&care)).collect();
            let shaded = cover_everything(self.width, shadows, budget)?;
            if shaded { &mut open } else { &mut essential }.push(prime.clone());
        }
        Ok([essential, open])
    }

    /// Looks for fewer primes that do the work of these.
    fn exchange(
        &mut self,
        allowance: Allowance,
        random: &mut Rng,
        budget: &mut Budget,
    ) -> Result<()> {
        let finished = budget.attempt(allowance.explore / 2, |budget| {
            let primes = primes::by_consensus(self.width, self.allowed(), budget)?;
            let candidates = self.with_own_first(primes);
            Ok((rows::by_regions(self, &candidates, budget)?, candidates))
        })?;
        if let Some((matrix, candidates)) = finished {
            return self.choose(matrix, &candidates, allowance.persistence, budget);
        }
        budget.attempt(allowance.explore, |budget| self.wander(allowance, random, budget))?;
        Ok(())
    }

    /// The problem's own strings, then those of `others` that are new.
    pub(super) fn with_own_first(&self, others: Vec<Cube<M>>) -> Vec<Cube<M>> {
        let mut seen = crate::hash_set(self.cover.len() + others.len());
        seen.extend(&self.cover);
        let new = others.iter().filter(|&cube| seen.insert(cube));
        self.cover.iter().chain(new).cloned().collect()
    }

    /// Replaces the cover by one of `candidates`, which begin with it, unless that is larger.
    pub(super) fn choose(
        &mut self,
        matrix: covering::Matrix,
        candidates: &[Cube<M>],
        persistence: Persistence,
        budget: &mut Budget,
    ) -> Result<()> {
        let columns = covering::solve(matrix, self.cover.len(), persistence, budget)?;
        self.offer(columns.iter().map(|&column| candidates[column as usize].clone()).collect());
        Ok(())
    }

    /// Narrows the strings and widens them another way, until that has stopped helping.
    fn wander(
        &mut self,
        allowance: Allowance,
        random: &mut Rng,
        budget: &mut Budget,
    ) -> Result<()> {
        let mut pool = Vec::new();
        let mut idle = 0;
        while idle < allowance.idle_rounds {
            let (before, allowed) = (self.cover.len(), self.allowed());
            let mut met = self.cover.clone();

            // Each string narrowed as if it were the only one to be: the likeliest to merge.
            let mut parts = Vec::new();
            for index in 0..before {
                parts.extend(self.sole_part(index, budget)?);
            }
            for part in parts.iter().filter(|part| !self.cover.contains(part)) {
                met.push(widen(self.width, part, &parts, &allowed, random, budget)?);
            }

            // On a copy, so that running out of budget does not leave the cover narrowed.
            let mut next = self.clone();
            random.shuffle(&mut next.cover);
            next.reduce(budget)?;
            expand(self.width, &mut next.cover, &allowed, random, budget)?;
            next.drop_redundant(budget)?;
            self.offer(next.cover);

            met.append(&mut pool);
            pool = self.with_own_first(met);
            pool.truncate((1 + POOL) * self.cover.len());
            let persistence =
                allowance.share(1, ROUNDS_PER_IDLE * allowance.idle_rounds).persistence;
            let matrix = budget
                .attempt(allowance.explore / MATRIX_SHARE, |b| rows::by_regions(self, &pool, b))?;
            if let Some(matrix) = matrix {
                self.choose(matrix, &pool, persistence, budget)?;
            }
            idle = if self.cover.len() < before { 0 } else { idle + 1 };
        }
        Ok(())
    }
}
