//! All prime strings of a set: those inside it in which no position can become a star.

use tritset_trie::{Budget, Cube, Mask, Result, Trit};

use super::neighbours::binate;
use super::subtable::Slice;
use crate::cover::{absorb, charge, reserve};

/// The steps for each string when a list is sorted into its three kinds at one position.
const STEPS_TO_SORT_OUT: usize = 4;
/// The steps for building a consensus and ordering it by its length.
const STEPS_PER_CONSENSUS: usize = 32;
/// What entering a frame of tables costs, beside reading and writing each of its words.
const STEPS_PER_FRAME: usize = 64;
/// The same for a frame of one word.
const STEPS_PER_LAST_FRAME: usize = 24;
/// The positions that index the bits of one word of a table.
const WORD_POSITIONS: usize = 6;
/// The bits of a word whose index has 0 at each of those positions.
const LOW_HALVES: [u64; WORD_POSITIONS] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0F0F_0F0F_0F0F_0F0F,
    0x00FF_00FF_00FF_00FF,
    0x0000_FFFF_0000_FFFF,
    0x0000_0000_FFFF_FFFF,
];

/// The primes of the union of `cubes`, by Tison's method: consensus on one position at a time.
pub fn by_consensus<M: Mask>(
    width: usize,
    mut cubes: Vec<Cube<M>>,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    absorb(&mut cubes, width, budget)?;
    for position in binate(&cubes).iter() {
        let having = |trit| -> Vec<Cube<M>> {
            let found = cubes.iter().filter(|cube| cube.get(position) == trit);
            found.map(|cube| cube.with(position, Trit::Star)).collect()
        };
        // Only a string with a star at the position can subsume a consensus on it.
        let [zeros, ones, mut general] = [Trit::Zero, Trit::One, Trit::Star].map(having);
        charge::<M>(STEPS_TO_SORT_OUT * cubes.len() + 2 * zeros.len() * ones.len(), width, budget)?;
        let mut fresh = Vec::new();
        for zero in &zeros {
            fresh.extend(ones.iter().filter_map(|one| zero.meet(one)));
            reserve::<M>(cubes.len() + fresh.len(), width, budget)?;
        }
        charge::<M>(STEPS_PER_CONSENSUS * fresh.len(), width, budget)?;
        fresh.sort_by_cached_key(Cube::specified);
        for consensus in fresh {
            let subsumer = general.iter().rposition(|other| other.subsumes(&consensus));
            charge::<M>(general.len() - subsumer.unwrap_or(0), width, budget)?;
            if let Some(index) = subsumer {
                // What subsumes one is likely to subsume the next, so it moves to the end,
                // where the search starts, by seven eighths of the way.
                let nearer = (index + 7 * general.len()) / 8;
                general.swap(index, nearer);
                continue;
            }
            charge::<M>(cubes.len(), width, budget)?;
            cubes.retain(|other| !consensus.subsumes(other));
            cubes.push(consensus.clone());
            general.push(consensus);
        }
    }
    Ok(cubes)
}

/// The primes of what is allowed that match something needed.
pub fn of_table(
    Slice { allowed, needed, .. }: Slice,
    budget: &mut Budget,
) -> Result<Vec<Cube<u64>>> {
    // A short table repeats itself within its word, which makes the extra positions stars.
    let mut walk = Walk { stack: [allowed, needed].concat(), primes: Vec::new(), budget };
    walk.split(0, allowed.len(), Cube::stars())?;
    Ok(walk.primes)
}

/// Decides the positions of a prime from the highest down.
///
/// A frame of the stack is a run of tables over the undecided positions. For the prefix decided so
/// far they say: where all of it is allowed; where some of it is needed; and, for each of its
/// specified positions, a *rival*: where it would be allowed with a star there too. A prime lies
/// inside the first table and inside no rival.
struct Walk<'a> {
    stack: Vec<u64>,
    primes: Vec<Cube<u64>>,
    budget: &'a mut Budget,
}

impl Walk<'_> {
    /// Visits the frame from `start` to the top of the stack, whose tables have `words` words.
    fn split(&mut self, start: usize, words: usize, prefix: Cube<u64>) -> Result<()> {
        let end = self.stack.len();
        if words == 1 {
            self.budget.hold(self.primes.len() * size_of::<Cube<u64>>())?;
            let steps = self.finish(start, prefix, 0);
            return self.budget.spend(steps);
        }
        self.budget.spend(STEPS_PER_FRAME + 2 * (end - start))?;
        let half = words / 2;
        let position = WORD_POSITIONS + half.ilog2() as usize;
        for (trit, a, b) in [(Trit::Star, 0, half), (Trit::Zero, 0, 0), (Trit::One, half, half)] {
            let (allowed, needed) = (start, start + words);
            self.push([allowed + a, allowed + b], half, |x, y| x & y);
            self.push([needed + a, needed + b], half, |x, y| x | y);
            let (new_allowed, new_needed) = self.stack[end..].split_at(half);
            let useful = new_allowed.iter().zip(new_needed).any(|(x, y)| x & y != 0);
            let opposite = (trit != Trit::Star).then_some([allowed, allowed + half]);
            let inherited = (needed + words..end).step_by(words).map(|at| [at + a, at + b]);
            let mut rivals = opposite.into_iter().chain(inherited);
            if useful && rivals.all(|halves| self.push_rival(end, halves, half)) {
                self.split(end, half, prefix.with(position, trit))?;
            }
            self.stack.truncate(end);
        }
        Ok(())
    }

    fn push(&mut self, [a, b]: [usize; 2], words: usize, combine: impl Fn(u64, u64) -> u64) {
        let top = self.stack.len();
        self.stack.extend_from_within(a..a + words);
        let (below, table) = self.stack.split_at_mut(top);
        table.iter_mut().zip(&below[b..]).for_each(|(x, &y)| *x = combine(*x, y));
    }

    /// Adds a rival unless it is harmless, and says whether it leaves room for a prime.
    fn push_rival(&mut self, allowed: usize, halves: [usize; 2], words: usize) -> bool {
        let top = self.stack.len();
        self.push(halves, words, |x, y| x & y);
        let pairs = self.stack[top..].iter().zip(&self.stack[allowed..]);
        let (inside, outside) = pairs.fold((0, 0), |(i, o), (r, a)| (i | a & r, o | a & !r));
        if inside == 0 {
            self.stack.truncate(top);
        }
        outside != 0
    }

    /// Finds the primes of a one-word frame that have `stars`, or those and higher ones. All 64
    /// values of the other positions are tested at once. Gives the steps taken.
    fn finish(&mut self, start: usize, prefix: Cube<u64>, stars: u64) -> usize {
        let end = self.stack.len();
        let (allowed, needed) = (self.stack[start], self.stack[start + 1]);
        let mut steps = STEPS_PER_LAST_FRAME + 2 * (end - start);
        let mut primes = allowed & needed;
        for rival in &self.stack[start + 2..] {
            if allowed & !rival == 0 {
                return steps;
            }
            primes &= !rival;
        }
        for (position, low) in LOW_HALVES.into_iter().enumerate() {
            if stars.contains(position) {
                primes &= low;
                continue;
            }
            let flip = |word: u64| (word & low) << (1 << position) | word >> (1 << position) & low;
            let wider = allowed & flip(allowed);
            primes &= !wider;
            if wider != 0 && stars >> position == 0 {
                self.stack.extend([wider, needed | flip(needed)]);
                for at in start + 2..end {
                    self.stack.push(self.stack[at] & flip(self.stack[at]));
                }
                steps += self.finish(end, prefix, stars | 1 << position);
                self.stack.truncate(end);
            }
        }
        let specified = u64::below(WORD_POSITIONS) & !stars;
        self.primes.extend(primes.iter().map(|ones| Cube {
            ones: prefix.ones | ones as u64,
            zeros: prefix.zeros | specified & !(ones as u64),
        }));
        steps
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::Table;

    #[test]
    fn both_ways_find_exactly_the_primes() {
        let mut random = fastrand::Rng::with_seed(0);
        for (width, percent) in (0..=8).flat_map(|width| [30, 60, 90].map(|share| (width, share))) {
            let all = u64::below(width);
            let members = (0..=all).filter(|_| random.u8(..100) < percent);
            let points: Vec<_> = members.map(|ones| Cube::point(ones, &all)).collect();
            let fits = |cube: &Cube<u64>| {
                points.iter().filter(|point| cube.subsumes(point)).count()
                    == 1 << (width - cube.specified())
            };
            let cubes = (0..=all).flat_map(|ones| (0..=all).map(move |zeros| Cube { ones, zeros }));
            let expected: Vec<_> = cubes
                .filter(|cube| cube.ones & cube.zeros == 0 && fits(cube))
                .filter(|cube| !cube.care().iter().any(|at| fits(&cube.with(at, Trit::Star))))
                .collect();

            let table = Table::of(width, points.iter().copied());
            let budget = &mut Budget::default();
            let by_table = of_table(Slice::of(&table, &table, width, 0), budget);
            for primes in [by_table, by_consensus(width, points.clone(), budget)] {
                let mut primes = primes.unwrap();
                primes.sort_unstable();
                assert_eq!(primes, expected);
            }
        }
    }
}
