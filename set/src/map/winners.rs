//! The set of the keys that some values win.
//!
//! Call the entries with those values *chosen*. Three routes race, since each can take
//! exponentially longer than another:
//!
//! - The set is the union of the chosen entries, each less the earlier entries that are not chosen.
//! - Its complement is the same with the roles swapped, and a last entry of stars for the keys that
//!   nothing matches. This is the short one for the default value of a table.
//! - Going up from the last entry, each run of chosen entries is added and each other run is taken
//!   away, by the algebra of sets. This suits few runs that overlap heavily.

use tritset_negative::{SignedCover, race};
use tritset_ternary::cover::{charge, merge_few, reserve, simplify, subtract};
use tritset_trie::map::{Rank, Record};
use tritset_trie::{Budget, Cube, Mask, Result, with_mask};

use super::Map;
use crate::{Polarity, Set};

impl<V> Map<V> {
    /// The set of the binary keys whose first match has this value.
    ///
    /// ```
    /// use tritset::{Budget, Map};
    ///
    /// let map = Map::from_strs(4, [("11**", "deny"), ("1***", "allow")])?;
    /// assert_eq!(map.set_of(&"allow", &mut Budget::default())?.to_string(), "{10**}");
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Budget`](tritset_trie::Error::Budget) if `budget` is spent.
    pub fn set_of<Q: ?Sized>(&self, value: &Q, budget: &mut Budget) -> Result<Set>
    where
        V: PartialEq<Q>,
    {
        self.set_where(|other| other == value, budget)
    }

    /// The set of the binary keys whose first match has a value that `choose` accepts.
    ///
    /// ```
    /// use tritset::{Budget, Map};
    ///
    /// let budget = &mut Budget::default();
    /// let ports = Map::from_strs(3, [("11*", 22), ("1**", 80), ("**1", 443)])?;
    /// assert_eq!(ports.set_where(|&port| port != 22, budget)?.count(budget)?, 4);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Map::set_of`].
    pub fn set_where(
        &self,
        mut choose: impl FnMut(&V) -> bool,
        budget: &mut Budget,
    ) -> Result<Set> {
        let chosen = self.values.iter().map(|value| value.as_ref().is_some_and(&mut choose));
        let mut choice =
            Choice { map: self, chosen: chosen.collect(), records: self.trie.records() };
        // What comes after the last chosen entry takes nothing from it.
        let last = choice.records.iter().rposition(|&record| choice.is_chosen(record));
        choice.records.truncate(last.map_or(0, |last| last + 1));
        with_mask!(self.width(), M => race(budget, &[
            &|budget| choice.by_entries::<M>(Polarity::Positive, budget),
            &|budget| choice.by_entries::<M>(Polarity::Negative, budget),
            &|budget| choice.by_runs::<M>(budget),
        ]))
    }
}

struct Choice<'a, V> {
    map: &'a Map<V>,
    /// For each number of a value.
    chosen: Vec<bool>,
    records: Vec<Record<'a>>,
}

impl<V> Choice<'_, V> {
    fn is_chosen(&self, record: Record<'_>) -> bool {
        self.chosen[Rank::of(record).number()]
    }

    /// The strings of those of `records` that are chosen, or of those that are not.
    fn strings<M: Mask>(&self, records: &[Record<'_>], chosen: bool) -> Vec<Cube<M>> {
        let picked = records.iter().filter(|&&record| self.is_chosen(record) == chosen);
        picked.map(|record| record.cube()).collect()
    }

    fn by_entries<M: Mask>(&self, polarity: Polarity, budget: &mut Budget) -> Result<Set> {
        let (width, side) = (self.map.width(), polarity == Polarity::Positive);
        charge::<M>(self.records.len(), width, budget)?;
        let mut cubes = Vec::new();
        for &record in self.records.iter().filter(|&&record| self.is_chosen(record) == side) {
            let earlier = self.map.trie.matches_before(record, budget)?;
            let rivals = self.strings::<M>(&earlier, !side);
            cubes.extend(subtract(&[record.cube()], &rivals, width, budget)?);
            reserve::<M>(cubes.len(), width, budget)?;
        }
        if polarity == Polarity::Negative {
            let chosen = self.strings::<M>(&self.records, true);
            cubes.extend(subtract(&[Cube::stars()], &chosen, width, budget)?);
        }
        simplify(&mut cubes, width, budget)?;
        let mut cover = SignedCover::new(width, polarity, cubes).into_shorter_polarity(budget)?;
        merge_few(cover.cubes.to_mut(), width, budget)?;
        Ok(Set::from(cover))
    }

    fn by_runs<M: Mask>(&self, budget: &mut Budget) -> Result<Set> {
        let width = self.map.width();
        let mut set = Set::empty(width)?;
        for run in self.records.chunk_by(|&a, &b| self.is_chosen(a) == self.is_chosen(b)).rev() {
            charge::<M>(run.len(), width, budget)?;
            let chosen = self.is_chosen(run[0]);
            let run = SignedCover::new(width, Polarity::Positive, self.strings::<M>(run, chosen));
            set = match chosen {
                true => set.union(&run.into(), budget)?,
                false => set.difference(&run.into(), budget)?,
            };
        }
        Ok(set)
    }
}
