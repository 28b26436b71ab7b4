//! Strings from a table: the irredundant sum of products of Minato and Morreale.

use tritset_trie::{Budget, Cube, Result, Trit};

use super::{Table, WORD_POSITIONS};

/// The passes over a table that reading it back makes, before it has found any string.
const PASSES: usize = 8;

/// About what it costs to find one string.
const STEPS_PER_STRING: usize = 40;

impl Table {
    /// An irredundant cover, in prime strings, of this table and anything else of `allowed`, which
    /// holds it. `None` if it takes more than `limit` strings.
    pub fn cover_within(
        &self,
        allowed: &Table,
        limit: usize,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Cube<u64>>>> {
        budget.spend(PASSES * Table::pass_steps(self.positions))?;
        let words = self.words().len();
        let mut isop = Isop { cubes: Vec::with_capacity(limit.min(16)), limit };
        if words == 1 {
            isop.word::<WORD_POSITIONS>(self.words[0], allowed.words[0], Cube::stars());
        } else {
            let mut space = vec![0; 4 * words];
            let (covered, scratch) = space.split_at_mut(words);
            isop.words(self.words(), allowed.words(), covered, scratch, Cube::stars());
        }
        budget.spend(STEPS_PER_STRING * isop.cubes.len())?;
        Ok((isop.cubes.len() <= limit).then_some(isop.cubes))
    }

    /// [`Table::cover_within`] this very table. With `zero_is_free`, as in a sharing set, the
    /// all-zero string is taken in or left out, whichever helps.
    pub fn cover(
        &self,
        zero_is_free: bool,
        limit: usize,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Cube<u64>>>> {
        if !zero_is_free {
            return self.cover_within(self, limit, budget);
        }
        let mut other = self.clone();
        if self.contains(0) {
            other.remove(self.zero());
            other.cover_within(self, limit, budget)
        } else {
            other.insert(self.zero());
            self.cover_within(&other, limit, budget)
        }
    }

    /// [`Table::cover`], however many strings it takes.
    pub fn strings(&self, zero_is_free: bool, budget: &mut Budget) -> Result<Vec<Cube<u64>>> {
        Ok(self.cover(zero_is_free, usize::MAX, budget)?.unwrap_or_default())
    }
}

struct Isop {
    cubes: Vec<Cube<u64>>,
    limit: usize,
}

impl Isop {
    /// Covers `needed` within `allowed` under `prefix`, and writes what that covers to `covered`.
    fn words(
        &mut self,
        needed: &[u64],
        allowed: &[u64],
        covered: &mut [u64],
        scratch: &mut [u64],
        prefix: Cube<u64>,
    ) {
        if let ([needed], [allowed]) = (needed, allowed) {
            covered[0] = self.word::<WORD_POSITIONS>(*needed, *allowed, prefix);
            return;
        }
        if self.cubes.len() > self.limit || needed.iter().all(|&word| word == 0) {
            return covered.fill(0);
        }
        if allowed.iter().all(|&word| word == u64::MAX) {
            self.cubes.push(prefix);
            return covered.fill(u64::MAX);
        }
        let half = needed.len() / 2;
        let position = WORD_POSITIONS + half.trailing_zeros() as usize;
        let (needed0, needed1) = (&needed[..half], &needed[half..][..half]);
        let (allowed0, allowed1) = (&allowed[..half], &allowed[half..][..half]);
        let (covered0, covered1) = covered[..2 * half].split_at_mut(half);
        let (part, scratch) = scratch.split_at_mut(half);

        (0..half).for_each(|i| part[i] = needed0[i] & !allowed1[i]);
        self.words(part, allowed0, covered0, scratch, prefix.with(position, Trit::Zero));
        (0..half).for_each(|i| part[i] = needed1[i] & !allowed0[i]);
        self.words(part, allowed1, covered1, scratch, prefix.with(position, Trit::One));

        let (both, scratch) = scratch.split_at_mut(half);
        let (starred, scratch) = scratch.split_at_mut(half);
        for i in 0..half {
            part[i] = needed0[i] & !covered0[i] | needed1[i] & !covered1[i];
            both[i] = allowed0[i] & allowed1[i];
        }
        self.words(part, both, starred, scratch, prefix);
        for i in 0..half {
            covered0[i] |= starred[i];
            covered1[i] |= starred[i];
        }
    }

    /// The same for the table of `N` positions in the low bits of a word.
    #[inline(always)]
    fn word<const N: usize>(&mut self, needed: u64, allowed: u64, prefix: Cube<u64>) -> u64 {
        let all = u64::MAX >> (64 - (1 << N));
        if needed == 0 {
            return 0;
        }
        if allowed == all {
            self.cubes.push(prefix);
            return all;
        }
        match N {
            6 => self.split::<5>(needed, allowed, prefix),
            5 => self.split::<4>(needed, allowed, prefix),
            4 => self.split::<3>(needed, allowed, prefix),
            3 => self.split::<2>(needed, allowed, prefix),
            2 => self.split::<1>(needed, allowed, prefix),
            _ => {
                // One position, of which just one value is allowed.
                self.cubes.push(prefix.with(0, Trit::from(allowed == 0b10)));
                allowed
            }
        }
    }

    /// Splits a word at position `P`, its highest.
    fn split<const P: usize>(&mut self, needed: u64, allowed: u64, prefix: Cube<u64>) -> u64 {
        let (shift, low) = (1 << P, u64::MAX >> (64 - (1 << P)));
        let (needed0, needed1) = (needed & low, needed >> shift);
        let (allowed0, allowed1) = (allowed & low, allowed >> shift);
        let zero = Cube { zeros: prefix.zeros | 1 << P, ..prefix };
        let one = Cube { ones: prefix.ones | 1 << P, ..prefix };
        let covered0 = self.word::<P>(needed0 & !allowed1, allowed0, zero);
        let covered1 = self.word::<P>(needed1 & !allowed0, allowed1, one);
        let rest = needed0 & !covered0 | needed1 & !covered1;
        let starred = self.word::<P>(rest, allowed0 & allowed1, prefix);
        covered0 | starred | (covered1 | starred) << shift
    }
}
