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
//!
//! If none is done soon, covers of both polarities are measured in a diagram. Where those have no
//! room, the race gets one more turn, and then the length of the shorter is what the error reports.

use tritset_negative::{SignedCover, race};
use tritset_ternary::cover::{charge, merge_few, reserve, simplify, subtract};
use tritset_ternary::diagram::Diagram;
use tritset_trie::map::{Rank, Record};
use tritset_trie::{Budget, Cube, Mask, Positions, Result, with_mask};

use super::Map;
use super::unbuilt::rules_of;
use crate::algebra::{Plan, Shortlist, Spelling};
use crate::{Polarity, Set};

/// The steps that the routes on strings get before the diagram: a tenth of a second.
const FIRST_TRY_STEPS: u64 = 1 << 25;
/// The diagram leaves them this part of the budget.
const LEFT_TO_STRINGS: u64 = 4;
/// After a diagram whose covers are too long they get this part of what is left.
const LAST_TRY_SHARE: u64 = 16;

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
    /// [`Error::Budget`](tritset_trie::Error::Budget) if `budget` is spent, with the length of the
    /// set if that is the cause. [`combination_of`](Self::combination_of) can still count it.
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
    pub fn set_where(&self, choose: impl FnMut(&V) -> bool, budget: &mut Budget) -> Result<Set> {
        let choice = Choice::new(self, choose);
        with_mask!(self.width(), M => choice.set::<M>(budget))
    }
}

struct Choice<'a, V> {
    map: &'a Map<V>,
    /// For each number of a value.
    chosen: Vec<bool>,
    records: Vec<Record<'a>>,
}

impl<'a, V> Choice<'a, V> {
    fn new(map: &'a Map<V>, mut choose: impl FnMut(&V) -> bool) -> Self {
        let chosen = map.values.iter().map(|value| value.as_ref().is_some_and(&mut choose));
        let mut choice = Choice { map, chosen: chosen.collect(), records: map.trie.records() };
        // What comes after the last chosen entry takes nothing from it.
        let last = choice.records.iter().rposition(|&record| choice.is_chosen(record));
        choice.records.truncate(last.map_or(0, |last| last + 1));
        choice
    }

    fn set<M: Mask>(&self, budget: &mut Budget) -> Result<Set> {
        let on_strings = |budget: &mut Budget| {
            let positive = |budget: &mut Budget| self.by_entries::<M>(Polarity::Positive, budget);
            let negative = |budget: &mut Budget| self.by_entries::<M>(Polarity::Negative, budget);
            race(budget, &[&positive, &negative, &|budget| self.by_runs::<M>(budget)])
        };
        if let Some(set) = budget.attempt(FIRST_TRY_STEPS, on_strings)? {
            return Ok(set);
        }
        let steps = budget.remaining() - budget.remaining() / LEFT_TO_STRINGS;
        match budget.attempt(steps, |budget| self.in_diagram(budget))? {
            Some(Spelling::Written(set)) => Ok(set),
            Some(too_long) => {
                let last_try = budget.attempt(budget.remaining() / LAST_TRY_SHARE, on_strings)?;
                last_try.map_or_else(|| too_long.into_set(budget), Ok)
            }
            None => on_strings(budget),
        }
    }

    fn runs(&self) -> impl DoubleEndedIterator<Item = &[Record<'a>]> {
        self.records.chunk_by(|&a, &b| self.is_chosen(a) == self.is_chosen(b))
    }

    fn in_diagram(&self, budget: &mut Budget) -> Result<Spelling> {
        let width = self.map.width();
        budget.spend(self.records.len().saturating_mul(width))?;
        let rules = rules_of(&self.records, |it| self.is_chosen(it), &Positions::new(), width);
        let lists = [rules.strings()];
        let (diagram, won) = Diagram::in_good_order(&lists, width, budget, |diagram, budget| {
            diagram.accepted_by(rules.iter(), budget)
        })?;
        let mut shortlist = Shortlist::new(&lists, width, budget);
        shortlist.begin(diagram);
        shortlist.add(Plan::whole(Polarity::Positive, true, won), budget)?;
        shortlist.add(Plan::whole(Polarity::Negative, false, !won), budget)?;
        shortlist.finish(budget)
    }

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
        for run in self.runs().rev() {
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

#[cfg(test)]
mod tests {
    use super::super::tests::{first, keys, random_maps};
    use super::*;

    #[test]
    fn every_route_gives_the_keys_that_a_value_wins() {
        let budget = &mut Budget::unlimited();
        for ((map, list), value) in random_maps().zip((0..4).cycle()) {
            let choice = Choice::new(&map, |&other| other == value);
            let sets = [
                map.set_of(&value, budget),
                choice.by_entries::<Positions>(Polarity::Positive, budget),
                choice.by_entries::<Positions>(Polarity::Negative, budget),
                choice.by_runs::<Positions>(budget),
                choice.in_diagram(budget).and_then(|spelling| spelling.into_set(budget)),
            ]
            .map(Result::unwrap);
            for key in keys(map.width()) {
                let wins = first(&list, &key).is_some_and(|line| line.2 == value);
                assert!(sets.iter().all(|set| set.contains(&key, budget) == Ok(wins)));
            }
        }
    }
}
