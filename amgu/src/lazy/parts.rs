//! Taking a system apart.
//!
//! A *part* is a set of strings that pending bindings connect, with those bindings; a string that
//! no binding meets is a part by itself. A system denotes the union of what its parts denote, so an
//! operation needs to look only at the parts that its variables meet.
//!
//! A system that is made here has no ground column, no dead string and no part without a variable.
//! Its columns are numbered by first use, so a part that two systems inherit is equal in both.

use std::sync::Arc;

use tritset_ternary::hash_set;
use tritset_trie::{Budget, Positions, Result};

use super::cost::PASSES_TO_CONNECT;
use super::lists::Lists;
use super::solver::{Live, Solver};
use super::system::System;

/// The parts of a system, ready to be put together again in any way.
struct Parts<'a> {
    solver: Solver<'a>,
    live: Live,
    variables_by_column: Lists,
    /// The strings of each part, ascending.
    strings: Lists,
    /// For each column, its number in the system that is being put together.
    numbers: Vec<Option<u32>>,
}

impl<'a> Parts<'a> {
    fn of(system: &'a System, budget: &mut Budget) -> Result<Self> {
        let (solver, live) = Solver::new(system, budget)?;
        budget.spend(PASSES_TO_CONNECT * system.weight())?;
        let (variables_by_column, mut strings) = (system.variables_by_column(), Lists::default());
        solver.each_component(&live, |component| {
            let is_named = |column: u32| !variables_by_column.get(column as usize).is_empty();
            if solver.columns(&live, component).any(is_named) {
                component.sort_unstable();
                strings.push(component.iter().copied());
            }
        });
        Ok(Parts {
            solver,
            live,
            variables_by_column,
            strings,
            numbers: vec![None; system.columns],
        })
    }

    fn count(&self) -> usize {
        self.strings.len()
    }

    fn meets(&self, part: usize, variables: &Positions) -> bool {
        let columns = self.solver.columns(&self.live, self.strings.get(part));
        let mut named = columns.flat_map(|column| self.variables_by_column.get(column as usize));
        named.any(|&variable| variables.contains(variable as usize))
    }

    /// The system of these `parts`.
    fn assemble(
        &mut self,
        parts: impl IntoIterator<Item = usize>,
        budget: &mut Budget,
    ) -> Result<System> {
        let Parts { solver, live, variables_by_column, numbers, .. } = self;
        let (whole, mut columns, mut strings) = (solver.system, Vec::new(), Lists::default());
        for &string in parts.into_iter().flat_map(|part| self.strings.get(part)) {
            for list in [2 * string, 2 * string + 1] {
                let own = whole.strings.get(list as usize).iter().filter(|&&c| live.has(c));
                strings.push(own.map(|&column| {
                    *numbers[column as usize].get_or_insert_with(|| {
                        columns.push(column);
                        columns.len() as u32 - 1
                    })
                }));
            }
        }
        let (mut names, mut pending) = (Vec::new(), Vec::new());
        for (number, &column) in (0..).zip(&columns) {
            let variables = variables_by_column.get(column as usize);
            names.extend(variables.iter().map(|&variable| (variable, number)));
            pending.extend(solver.in_sides.get(column as usize).iter().map(|side| side / 2));
        }
        names.sort_unstable();
        pending.sort_unstable();
        pending.dedup();
        let mut bindings = Lists::default();
        for side in pending.iter().flat_map(|&binding| [2 * binding, 2 * binding + 1]) {
            let own = whole.bindings.get(side as usize);
            bindings.push(own.iter().filter_map(|&column| numbers[column as usize]));
        }
        columns.iter().for_each(|&column| numbers[column as usize] = None);
        let (names, strings) = (Arc::new(names), Arc::new(strings));
        System { width: whole.width, columns: columns.len(), names, strings, bindings }
            .paid_for(budget)
    }
}

impl System {
    /// The same groups, without what is ground, dead or seen by no variable.
    pub(super) fn pruned(&self, budget: &mut Budget) -> Result<System> {
        let mut parts = Parts::of(self, budget)?;
        parts.assemble(0..parts.count(), budget)
    }

    /// The parts that meet `variables`, and the others.
    pub(super) fn split(&self, variables: &Positions, budget: &mut Budget) -> Result<[System; 2]> {
        let mut parts = Parts::of(self, budget)?;
        let (met, others): (Vec<_>, Vec<_>) =
            (0..parts.count()).partition(|&part| parts.meets(part, variables));
        Ok([parts.assemble(met, budget)?, parts.assemble(others, budget)?])
    }

    /// Each part as a system of its own.
    pub(super) fn parts(&self, budget: &mut Budget) -> Result<Vec<System>> {
        let mut parts = Parts::of(self, budget)?;
        (0..parts.count()).map(|part| parts.assemble([part], budget)).collect()
    }

    /// The parts that `other` does not have as well.
    pub(super) fn parts_beyond(&self, other: &System, budget: &mut Budget) -> Result<Vec<System>> {
        let theirs = other.parts(budget)?;
        let mut known = hash_set(theirs.len());
        known.extend(theirs);
        let mut own = self.parts(budget)?;
        own.retain(|part| !known.contains(part));
        Ok(own)
    }
}
