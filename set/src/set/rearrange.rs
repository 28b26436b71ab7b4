//! Moving the positions of a set and adding new ones, as pairing two sets by name does.

use tritset_trie::{Budget, CubeTrie, Entry, Result, SparseRows, Trit};

use crate::{Polarity, Set};

impl Set {
    /// The set whose position `i` is position `columns[i]` of this one. Each of its own is listed
    /// once. Where a column is `None`, the members have `fill`, which is 0 or \*.
    #[doc(hidden)]
    pub fn rearranged(
        &self,
        columns: &[Option<usize>],
        fill: Trit,
        budget: &mut Budget,
    ) -> Result<Set> {
        let added = || (0..columns.len()).filter(|&at| columns[at].is_none());
        // A 1 at a new position must not turn the all-zero string, which is no group, into one.
        if fill == Trit::Star && added().next().is_some() && self.hides_zero() {
            return Ok(self.to_general(budget)?.rearranged(columns, fill, budget)?.into_sharing());
        }
        let store = self.store();
        // Negative strings say nothing at a new position. One more string rules out a 1 there.
        let mut ones = SparseRows::new(columns.len(), Trit::Star);
        let stored_fill = match (self.polarity, fill) {
            (Polarity::Negative, Trit::Zero) => {
                added().for_each(|at| ones.push(&[Entry::new(at, Trit::One)]));
                store.background().filter(|&background| background == fill).unwrap_or(Trit::Star)
            }
            _ => fill,
        };
        // Lists grow by an entry wherever the new symbols are not their background.
        let growth = match store.background() {
            None => 0,
            Some(background) if background != stored_fill => store.len() * added().count(),
            Some(Trit::Star) => 0,
            Some(_) => ones.len() * columns.len(),
        };
        budget.hold(SparseRows::bytes_for(0, growth))?;
        budget.spend(store.len().saturating_mul(1 + columns.len() / 64))?;
        let strings = store.rearranged(columns, stored_fill);
        Ok(self.with_strings(match ones.is_empty() {
            true => strings,
            false => strings.union(&CubeTrie::from_distinct_sparse(ones)),
        }))
    }
}
