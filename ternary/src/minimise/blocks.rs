//! Lists too long to compare in pairs: like strings are gathered into blocks, each minimised alone.
//!
//! A list is cut at positions that divide it evenly, until the blocks are short. Strings in different
//! blocks cannot merge, so further passes cut at other positions for as long as that pays.

use std::cmp::Ordering;

use tritset_trie::{Budget, Cube, Mask, Relation, Result, Trit};

use super::allowance::Allowance;
use super::neighbours::binate;
use super::{Effort, LONGEST_LIST, Problem};
use crate::cover::{Lookup, absorb, charge, dedup, hull};

/// How many blocks make the longest list that needs none.
const BLOCKS_PER_LIST: usize = 8;
/// Another pass follows if the last took off one string in this many.
const WORTHWHILE: usize = 16;
/// How many strings of a very long list are tested for being subsumed.
const PROBES: usize = 8192;
/// A list is very long from this many strings on.
const VERY_LONG: usize = 16 * PROBES;
/// The steps for each string when a list is cut in three and its twins are merged.
const STEPS_TO_CUT: usize = 8;
/// A part keeps this many free strings for each of its own.
const FREE_PER_STRING: usize = 4;
/// How many strings vote on where to cut.
const SAMPLE: usize = 64;
/// A cut is even if the rarer bit has this many of their votes.
const LEAST_VOTES: usize = SAMPLE / 16;
/// How many positions the voters choose among.
const CHOICES: usize = 64;

impl<M: Mask> Problem<M> {
    /// Shortens a long list block by block, and says whether it is now short enough to take whole.
    pub(super) fn shorten_by_blocks(
        &mut self,
        allowance: Allowance,
        budget: &mut Budget,
    ) -> Result<bool> {
        let longest = LONGEST_LIST / Cube::<M>::steps(self.width).isqrt();
        for pass in 1.. {
            let before = self.cover.len();
            if before + self.free.len() <= longest {
                return Ok(true);
            }
            dedup(&mut self.cover, self.width, budget)?;
            let blocks = self.blocks(longest / BLOCKS_PER_LIST, pass, budget)?;
            // The shares of the passes add up to the whole.
            self.improve_parts(blocks, allowance.share(1, pass * (pass + 1)), budget)?;
            self.absorb(allowance, budget)?;
            if before - self.cover.len() <= before / WORTHWHILE {
                break;
            }
        }
        Ok(self.cover.len() + self.free.len() <= longest)
    }

    /// Drops subsumed strings. A search for them grows faster than the list, so in a very long
    /// list only the best method makes it after a sample has turned up none.
    pub(super) fn absorb(&mut self, allowance: Allowance, budget: &mut Budget) -> Result<()> {
        if self.cover.len() > VERY_LONG && allowance.effort != Effort::Best {
            let lookup = Lookup::new(&self.cover, self.width, PROBES);
            let mut subsumers = 0;
            for cube in self.cover.iter().step_by(self.cover.len() / PROBES).take(PROBES) {
                lookup.each(Relation::Subsumes, cube, budget, |other| {
                    subsumers += usize::from(other != cube)
                })?;
            }
            if subsumers == 0 {
                return dedup(&mut self.cover, self.width, budget);
            }
        }
        absorb(&mut self.cover, self.width, budget)
    }

    /// Cuts a sorted cover into parts with at most `size` strings, and as many free ones.
    fn blocks(&self, size: usize, pass: usize, budget: &mut Budget) -> Result<Vec<Self>> {
        let mut random = fastrand::Rng::with_seed(pass as u64);
        let mut pending = vec![(self.cover.clone(), self.free.clone())];
        let mut blocks = Vec::new();
        while let Some((mut cover, mut free)) = pending.pop() {
            charge::<M>(STEPS_TO_CUT * (cover.len() + free.len()), self.width, budget)?;
            if cover.len() <= size {
                // Any of the free strings may go unused: those next to the block serve best.
                let hull = hull(&cover);
                free.retain(|cube| cube.matches(&hull));
                free.truncate(size);
                blocks.push(self.part(cover, free));
            } else if let Some(position) = even_cut(&cover, &mut random) {
                let sides = [Trit::Zero, Trit::One, Trit::Star];
                for (side, cover) in sides.into_iter().zip(cut(cover, position)) {
                    let near = |cube: &&Cube<M>| [side, Trit::Star].contains(&cube.get(position));
                    let free = free
                        .iter()
                        .filter(near)
                        .take(cover.len().max(size) * FREE_PER_STRING)
                        .cloned()
                        .collect();
                    pending.push((cover, free));
                }
            } else {
                let back = cover.split_off(cover.len() / 2);
                let back_free = free.split_off(free.len() / 2);
                pending.extend([(cover, free), (back, back_free)]);
            }
        }
        Ok(blocks)
    }
}

/// A position at which a fair share of the strings have 0 and a fair share 1.
fn even_cut<M: Mask>(cubes: &[Cube<M>], random: &mut fastrand::Rng) -> Option<usize> {
    let sample: Vec<&Cube<M>> = (0..SAMPLE).map(|_| &cubes[random.usize(..cubes.len())]).collect();
    let mut positions: Vec<usize> = binate(sample.iter().copied()).iter().collect();
    random.shuffle(&mut positions);
    let rarer = |position: usize| {
        let having = |trit| sample.iter().filter(|cube| cube.get(position) == trit).count();
        (having(Trit::Zero).min(having(Trit::One)), position)
    };
    let (count, position) = positions.into_iter().take(CHOICES).map(rarer).max()?;
    (count >= LEAST_VOTES).then_some(position)
}

/// The strings of a sorted list with 0, 1 and \* at `position`, each sorted. Two that differ only
/// there become one with \*.
fn cut<M: Mask>(cubes: Vec<Cube<M>>, position: usize) -> [Vec<Cube<M>>; 3] {
    let [mut zeros, mut ones, mut stars] = [const { Vec::new() }; 3];
    for cube in cubes {
        match cube.get(position) {
            Trit::Zero => zeros.push(cube),
            Trit::One => ones.push(cube),
            Trit::Star => stars.push(cube),
        }
    }
    let mut paired = vec![false; ones.len()];
    let mut next = 0;
    zeros.retain(|zero| {
        let twin = zero.with(position, Trit::One);
        while let Some(one) = ones.get(next) {
            match one.cmp(&twin) {
                Ordering::Less => next += 1,
                Ordering::Greater => break,
                Ordering::Equal => {
                    paired[next] = true;
                    stars.push(zero.with(position, Trit::Star));
                    return false;
                }
            }
        }
        true
    });
    let mut paired = paired.into_iter();
    ones.retain(|_| paired.next() == Some(false));
    stars.sort();
    stars.dedup();
    [zeros, ones, stars]
}
