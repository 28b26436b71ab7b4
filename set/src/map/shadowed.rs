//! The entries that are no key's first match.
//!
//! Whether earlier entries cover an entry is a SAT question, and listing those that overlap it can
//! take a scan. Both are mostly spared, since one key of the entry that it wins settles the matter,
//! and a lookup is quick. So a key of the entry is looked up. If an earlier entry wins it, that one
//! is noted, and the next key is one that those noted so far all miss. When no such key is left,
//! the entry is shadowed. Only if this goes on for long are all overlapping entries fetched at once.

use fastrand::Rng;
use tritset_negative::sat;
use tritset_trie::map::Record;
use tritset_trie::{Budget, Cube, Mask, Result, with_mask};

use super::{Entries, Map};

/// So many keys of an entry are tried before all the entries that overlap it are fetched.
const KEYS_TRIED: usize = 24;
/// What a lookup is charged as, in operations on two strings.
const LOOKUP_COST: usize = 32;

impl<V> Map<V> {
    /// The entries that earlier ones cover completely, alone or together, in their order. No binary
    /// key has one of them as its first match, so removing them all changes no such lookup.
    ///
    /// ```
    /// use tritset::{Budget, Map};
    ///
    /// let map = Map::from_strs(3, [("10*", 'a'), ("11*", 'b'), ("1*1", 'c'), ("**1", 'd')])?;
    /// let dead: Vec<_> = map.shadowed(&mut Budget::default())?.map(|entry| entry.to_string()).collect();
    /// assert_eq!(dead, ["1*1 c"]);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Budget`](tritset_trie::Error::Budget) if `budget` is spent.
    pub fn shadowed(&self, budget: &mut Budget) -> Result<Entries<'_, V>> {
        // The seed changes the work, and never the answer.
        let (mut shadowed, mut rng) = (Vec::new(), Rng::with_seed(0));
        for record in self.trie.records() {
            if with_mask!(self.width(), M => self.is_shadowed::<M>(record, &mut rng, budget))? {
                shadowed.push(record);
            }
        }
        Ok(self.entries(shadowed))
    }

    fn is_shadowed<M: Mask>(
        &self,
        record: Record<'_>,
        rng: &mut Rng,
        budget: &mut Budget,
    ) -> Result<bool> {
        let (width, entry) = (self.width(), record.cube::<M>());
        let care = entry.care();
        let seen_from_entry = |other: Record<'_>| other.cube::<M>().without(&care);
        let (mut earlier, mut gap) = (Vec::new(), Cube::<M>::stars());
        while earlier.len() < KEYS_TRIED {
            budget.spend(LOOKUP_COST * Cube::<M>::steps(width))?;
            let within = entry.meet(&gap).expect("a gap has stars where the entry has none");
            match self.trie.first_for_key(&random_key(&within, width, rng)) {
                Some(winner) if winner.rank() < record.rank() => {
                    earlier.push(seen_from_entry(winner))
                }
                _ => return Ok(false),
            }
            match sat::uncovered(&earlier, width, budget)? {
                Some(next) => gap = next.without(&care),
                None => return Ok(true),
            }
        }
        let overlapping = self.trie.matches_before(record, budget)?;
        let earlier: Vec<_> = overlapping.into_iter().map(seen_from_entry).collect();
        Ok(sat::uncovered(&earlier, width, budget)?.is_none())
    }
}

/// A binary string of `cube`, as words. Rules crowd at the corners of one another, such as port 0,
/// so a random one is the likeliest to be free.
fn random_key<M: Mask>(cube: &Cube<M>, width: usize, rng: &mut Rng) -> Vec<u64> {
    let word = |index| (cube.ones.word(index) | rng.u64(..)) & !cube.zeros.word(index);
    (0..width.div_ceil(64)).map(word).collect()
}
