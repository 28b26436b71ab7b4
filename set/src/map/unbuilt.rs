//! Questions about the keys that a value wins, answered without building their set.

use tritset_ternary::literals::{LiteralLists, Rules};
use tritset_trie::map::{Record, Wanted};
use tritset_trie::{Budget, Cube, Mask, Pattern, Positions, Result, check_same_width, with_mask};

use super::Map;
use crate::algebra::Sampler;
use crate::{Combination, Set};

impl<V> Map<V> {
    /// The binary keys whose first match has this value, to count, search or compare.
    ///
    /// That works where [`set_of`](Self::set_of) would take billions of strings. The combination
    /// holds a copy of the map's strings.
    ///
    /// ```
    /// use tritset::{Budget, Map};
    ///
    /// let old = Map::from_strs(4, [("11**", "deny"), ("1***", "allow")])?;
    /// let new = Map::from_strs(4, [("111*", "deny"), ("1***", "allow")])?;
    /// let opened = new.combination_of(&"allow").difference(old.combination_of(&"allow"));
    /// assert_eq!(opened.count(&mut Budget::default())?, 2);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn combination_of<Q: ?Sized>(&self, value: &Q) -> Combination<'_>
    where
        V: PartialEq<Q>,
    {
        self.combination_where(|other| other == value)
    }

    /// As [`combination_of`](Self::combination_of), for the values that `choose` accepts.
    pub fn combination_where(&self, mut choose: impl FnMut(&V) -> bool) -> Combination<'_> {
        let is_chosen = |record| choose(self.value(record));
        let rules = rules_of(&self.trie.records(), is_chosen, &Positions::new(), self.width());
        Combination::of_table(rules)
    }

    /// Whether each binary key that `pattern` stands for has this value as its first match.
    ///
    /// Only the entries that match `pattern` are looked at, and a binary one takes no budget.
    ///
    /// ```
    /// use tritset::{Budget, Map};
    ///
    /// let map = Map::from_strs(3, [("11*", "deny"), ("***", "allow")])?;
    /// assert!(map.wins_all(&"allow", &"*0*".parse()?, &mut Budget::default())?);
    /// assert!(!map.wins_all(&"allow", &"1**".parse()?, &mut Budget::default())?);
    /// assert!(map.wins_any(&"allow", &"1**".parse()?, &mut Budget::default())?);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn wins_all<Q: ?Sized>(
        &self,
        value: &Q,
        pattern: &Pattern,
        budget: &mut Budget,
    ) -> Result<bool>
    where
        V: PartialEq<Q>,
    {
        Ok(!self.has_key(pattern, |first| first.is_none_or(|other| other != value), budget)?)
    }

    /// As [`wins_all`](Self::wins_all), for some key that `pattern` stands for.
    pub fn wins_any<Q: ?Sized>(
        &self,
        value: &Q,
        pattern: &Pattern,
        budget: &mut Budget,
    ) -> Result<bool>
    where
        V: PartialEq<Q>,
    {
        self.has_key(pattern, |first| first.is_some_and(|other| other == value), budget)
    }

    /// Keys whose first match has this value, drawn as [`Set::samples`](crate::Set::samples) draws
    /// members. Their set is built only if no decision diagram of them has room.
    ///
    /// ```
    /// use tritset::{Budget, Map};
    ///
    /// let map = Map::from_strs(3, [("11*", "deny"), ("***", "allow")])?;
    /// for key in map.samples_of(&"allow", 7, &mut Budget::default())?.take(10) {
    ///     assert_eq!(map.lookup(&key?)?, Some(&"allow"));
    /// }
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn samples_of<Q: ?Sized>(
        &self,
        value: &Q,
        seed: u64,
        budget: &mut Budget,
    ) -> Result<impl Iterator<Item = Result<Pattern>> + Send + use<V, Q>>
    where
        V: PartialEq<Q>,
    {
        let (keys, for_each) = (self.combination_of(value), budget.clone());
        if let Some(sampler) = budget.attempt(budget.remaining() / 2, |it| keys.sampler(it))? {
            // A diagram needs only the width of its set.
            return Ok(Set::empty(self.width())?.drawn_by(sampler, seed, for_each));
        }
        let set = self.set_of(value, budget)?;
        let sampler = Sampler::new(&set, budget)?;
        Ok(set.drawn_by(sampler, seed, for_each))
    }

    /// Whether `pattern` stands for a key whose lookup gives what `wanted` accepts.
    fn has_key(
        &self,
        pattern: &Pattern,
        wanted: impl Fn(Option<&V>) -> bool,
        budget: &mut Budget,
    ) -> Result<bool> {
        check_same_width(self.width(), pattern.width())?;
        // The first entry to match a pattern wins all that the two have in common.
        let is_wanted = wanted(self.lookup(pattern)?);
        if is_wanted || pattern.is_binary() {
            return Ok(is_wanted);
        }
        // Rules accept no key that they all miss, so they are made to tell the other keys from those.
        let wants_misses = wanted(None);
        let differs = |record| wanted(Some(self.value(record))) != wants_misses;
        let settled = Cube::<Positions>::from_pattern(pattern).care();
        let near = self.trie.matches(pattern, Wanted::All);
        let accepted = Combination::of_table(rules_of(&near, differs, &settled, self.width()));
        Ok(!if wants_misses { accepted.complement() } else { accepted }.is_empty(budget)?)
    }
}

/// `records` as rules, with stars at the positions that are `settled`.
pub(super) fn rules_of<'a>(
    records: &[Record<'a>],
    accepts: impl FnMut(Record<'a>) -> bool,
    settled: &Positions,
    width: usize,
) -> Rules {
    let mut accepts = Vec::from_iter(records.iter().copied().map(accepts));
    // What comes after the last rule that accepts takes nothing from it.
    accepts.truncate(accepts.iter().rposition(|&accepts| accepts).map_or(0, |last| last + 1));
    let mut strings = LiteralLists::default();
    with_mask!(width, M => {
        let settled: M = settled.cast();
        for record in &records[..accepts.len()] {
            strings.push_cube(&record.cube::<M>().without(&settled));
        }
    });
    Rules::new(width, strings, accepts)
}
