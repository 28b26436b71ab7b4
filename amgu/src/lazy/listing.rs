//! Listing the groups of a system that has few variables, however many columns it has.
//!
//! The search decides one variable after another. Some group has the variables that are decided to
//! be 1 and lacks those decided to be 0 exactly if a maximal group that avoids the latter holds the
//! former, so the search never meets a dead end. A 1 avoids nothing new and needs no solving. Where
//! both branches of a variable give the same string, it gets a star.

use tritset_trie::{Budget, Cube, Mask, Result};

use super::cost::PASSES_TO_LIST;
use super::solver::{Live, Solver};
use super::system::System;

/// The most variables that a listing can have: a group is one word.
pub(super) const MOST_VARIABLES: usize = 64;

/// The ones and the stars of a string.
type Listed = (u64, u64);

struct Listing<'a> {
    solver: Solver<'a>,
    /// For each column, the variables that stand for it.
    variables: Vec<u64>,
}

/// The groups of `system`, which has at most [`MOST_VARIABLES`] variables, as positive strings.
pub(super) fn list(system: &System, budget: &mut Budget) -> Result<Vec<Cube<u64>>> {
    let (solver, live) = Solver::new(system, budget)?;
    let mut variables = vec![0; system.columns];
    system.names.iter().for_each(|&(variable, column)| variables[column as usize] |= 1 << variable);
    let (listing, all) = (Listing { solver, variables }, u64::below(system.width));
    let maximal = listing.maximal_groups(&live, 0, budget)?;
    let strings = listing.completions(&live, &maximal, 0, all, budget)?;
    Ok(strings
        .into_iter()
        .map(|(ones, stars)| Cube { ones, zeros: all & !(ones | stars) })
        .collect())
}

impl Listing<'_> {
    /// The maximal groups that hold `ones`.
    fn maximal_groups(&self, live: &Live, ones: u64, budget: &mut Budget) -> Result<Vec<u64>> {
        budget.spend(PASSES_TO_LIST * self.solver.system.weight())?;
        let mut groups = Vec::new();
        self.solver.each_component(live, |strings| {
            let columns = self.solver.columns(live, strings);
            let group = columns.fold(0, |group, column| group | self.variables[column as usize]);
            if group != 0 && group & ones == ones {
                groups.push(group);
            }
        });
        Ok(groups)
    }

    /// The ways to decide the variables `open` so that they make a group with `ones`, ascending.
    /// `maximal` are the maximal groups that hold `ones`.
    fn completions(
        &self,
        live: &Live,
        maximal: &[u64],
        ones: u64,
        open: u64,
        budget: &mut Budget,
    ) -> Result<Vec<Listed>> {
        // The all-zero string is no group, so the cover is free to take it in.
        if maximal.is_empty() && ones != 0 {
            return Ok(Vec::new());
        }
        let open = open & maximal.iter().fold(0, |union, group| union | group);
        let Some(variable) = open.first() else { return Ok(vec![(0, 0)]) };
        let (bit, open) = (1 << variable, open & (open - 1));

        let holding: Vec<u64> = maximal.iter().copied().filter(|group| group & bit != 0).collect();
        let with = self.completions(live, &holding, ones | bit, open, budget)?;
        let live = self.solver.avoiding(live, &self.solver.system.columns_of([variable]));
        let lacking = self.maximal_groups(&live, ones, budget)?;
        let without = self.completions(&live, &lacking, ones, open, budget)?;

        // Both lists are held until they have been merged into a third.
        budget.hold(size_of::<Listed>() * 2 * (with.len() + without.len()))?;
        budget.spend(with.len() + without.len())?;
        let mut strings = without.clone();
        strings.retain(|string| with.binary_search(string).is_err());
        strings.extend(with.iter().map(
            |&(ones, stars)| match without.binary_search(&(ones, stars)) {
                Ok(_) => (ones, stars | bit),
                Err(_) => (ones | bit, stars),
            },
        ));
        strings.sort_unstable();
        Ok(strings)
    }
}
