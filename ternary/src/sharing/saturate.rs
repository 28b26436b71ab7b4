//! Closing a list of strings under union with some groups.

use ahash::AHashSet;
use tritset_trie::{Budget, Cube, Mask, Result};

use super::Generators;
use crate::cover::{charge, reserve, simplify};

/// Up to this length a list is scanned for a string that subsumes a new one; a longer list only
/// looks repeats up.
const SCANNED: usize = 40;
/// While a list is closed, it is simplified each time that it has doubled past this length.
const LEFT_UNTIDY: usize = 64;
/// What a look-up in the hash set is charged as.
const LOOKUP_STEPS: usize = 12;

/// A list of strings that refuses what it already covers, where that is cheap to see.
pub(super) struct Growing<M> {
    cubes: Vec<Cube<M>>,
    seen: Option<AHashSet<Cube<M>>>,
    steps: usize,
    width: usize,
}

impl<M: Mask> Growing<M> {
    #[inline]
    pub(super) fn new(width: usize) -> Self {
        Growing { cubes: Vec::with_capacity(32), seen: None, steps: 0, width }
    }

    #[inline]
    pub(super) fn push(&mut self, cube: Cube<M>) {
        if self.cubes.len() >= SCANNED {
            return self.push_unless_seen(cube);
        }
        self.steps += 2 + self.cubes.len() / 2;
        if !self.cubes.iter().any(|known| known.subsumes(&cube)) {
            self.cubes.push(cube);
        }
    }

    fn push_unless_seen(&mut self, cube: Cube<M>) {
        let seen = self.seen.get_or_insert_with(|| {
            let mut seen = crate::hash_set(8 * SCANNED);
            seen.extend(self.cubes.iter().cloned());
            seen
        });
        self.steps += LOOKUP_STEPS;
        if seen.insert(cube.clone()) {
            self.cubes.push(cube);
        }
    }

    /// Pays for the pushes so far.
    #[inline]
    pub(super) fn pay(&mut self, budget: &mut Budget) -> Result<()> {
        reserve::<M>(3 * self.cubes.len(), self.width, budget)?;
        charge::<M>(std::mem::take(&mut self.steps), self.width, budget)
    }

    /// Adds the union of every member with any number of `generators`. A string whose ones are not
    /// `wanted` may be left out, and so must then all its supersets be.
    pub(super) fn saturate(
        &mut self,
        generators: &Generators<M>,
        wanted: impl Fn(&M) -> bool,
        budget: &mut Budget,
    ) -> Result<()> {
        self.cubes
            .iter_mut()
            .for_each(|cube| cube.zeros = cube.zeros.difference(&generators.singles));
        let mut simplified = self.cubes.len();
        for generator in &generators.larger {
            // Each generator can double the list, mostly with strings that others cover.
            if self.cubes.len() > 2 * simplified.max(LEFT_UNTIDY) {
                self.shorten(generators, budget)?;
                simplified = self.cubes.len();
            }
            self.steps += self.cubes.len();
            for index in 0..self.cubes.len() {
                let cube = &mut self.cubes[index];
                if !generator.intersects(&cube.zeros) {
                    continue;
                }
                let zeros = cube.zeros.difference(generator);
                if generator.difference(&cube.ones).is_single() {
                    // With and without the one new variable: that is a star.
                    cube.zeros = zeros;
                    continue;
                }
                let ones = cube.ones.union(generator);
                if wanted(&ones) {
                    self.push(Cube { ones, zeros });
                }
            }
            self.pay(budget)?;
        }
        if self.cubes.len() > LEFT_UNTIDY { self.shorten(generators, budget) } else { Ok(()) }
    }

    /// Gives each string every star that the closure allows it, so that it absorbs more others.
    fn shorten(&mut self, generators: &Generators<M>, budget: &mut Budget) -> Result<()> {
        charge::<M>(self.cubes.len() * generators.larger.len(), self.width, budget)?;
        for cube in &mut self.cubes {
            for generator in &generators.larger {
                if generator.difference(&cube.ones).is_single() {
                    cube.zeros = cube.zeros.difference(generator);
                }
            }
        }
        self.seen = None;
        simplify(&mut self.cubes, self.width, budget)
    }

    #[inline]
    pub(super) fn into_cubes(self) -> Vec<Cube<M>> {
        self.cubes
    }
}
