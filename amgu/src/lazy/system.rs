//! A ternary sharing set together with the bindings that are pending on it.
//!
//! The strings are over *columns*, and each variable stands for some of those: it is in a group if
//! one of its columns is. That makes three operations free of any closure. A projection forgets the
//! variables and keeps their columns, a join puts two systems on columns of their own, and a binding
//! is written down.
//!
//! A pending binding has a set of columns on each side. It merges the groups that meet it, and keeps
//! the unions that meet both sides. With one side empty it makes the other ground; with two equal
//! sides it is the star-union of what it meets.

use std::sync::Arc;

use smallvec::SmallVec;
use tritset_negative::{Polarity, SignedCover};
use tritset_set::Set;
use tritset_ternary::cover::charge;
use tritset_trie::{Budget, Mask, Positions, Result, with_mask};

use super::cost::{COPIED_PER_STEP, MASKS_PER_STRING, STEPS_PER_SYSTEM};
use super::lists::Lists;

/// The columns of one side of a binding.
pub(super) type Side = SmallVec<[u32; 8]>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct System {
    /// The number of variables.
    pub(super) width: usize,
    /// The number of columns.
    pub(super) columns: usize,
    /// Each variable with each of its columns, ascending. A variable without any is ground.
    pub(super) names: Arc<Vec<(u32, u32)>>,
    /// Two lists for each string: the columns of its ones, and of its stars.
    pub(super) strings: Arc<Lists>,
    /// Two lists for each pending binding: the columns of its sides.
    pub(super) bindings: Lists,
}

impl System {
    /// `strings` with one column for each variable, and nothing pending.
    fn of_strings(width: usize, strings: Lists) -> System {
        System {
            width,
            columns: width,
            names: Arc::new((0..width as u32).map(|variable| (variable, variable)).collect()),
            strings: Arc::new(strings),
            bindings: Lists::default(),
        }
    }

    /// `width` fresh variables.
    pub(super) fn fresh(width: usize, budget: &mut Budget) -> Result<System> {
        let mut strings = Lists::default();
        for variable in 0..width as u32 {
            strings.push([variable]);
            strings.push([]);
        }
        System::of_strings(width, strings).paid_for(budget)
    }

    /// The groups of `set`.
    pub(super) fn of_set(set: &Set, budget: &mut Budget) -> Result<System> {
        let (width, mut strings) = (set.width(), Lists::default());
        with_mask!(width, M => {
            let (signed, all) = (SignedCover::<M>::from(set), M::below(width));
            let cubes = signed.strings_in(Polarity::Positive, budget)?;
            charge::<M>(MASKS_PER_STRING * cubes.len(), width, budget)?;
            for cube in cubes.iter() {
                strings.push(Mask::iter(&cube.ones).map(|column| column as u32));
                strings.push(Mask::iter(&all.difference(&cube.care())).map(|column| column as u32));
                budget.hold(size_of::<u32>() * strings.weight())?;
            }
        });
        System::of_strings(width, strings).paid_for(budget)
    }

    /// This system, once the budget has been charged for making it.
    pub(super) fn paid_for(self, budget: &mut Budget) -> Result<System> {
        budget.hold(size_of::<u32>() * self.weight())?;
        budget.spend(STEPS_PER_SYSTEM + self.weight())?;
        Ok(self)
    }

    /// The numbers that are stored, which is what a pass over the system costs.
    pub(super) fn weight(&self) -> usize {
        self.columns + 2 * self.names.len() + self.strings.weight() + self.bindings.weight()
    }

    pub(super) fn string_count(&self) -> usize {
        self.strings.len() / 2
    }

    pub(super) fn binding_count(&self) -> usize {
        self.bindings.len() / 2
    }

    /// The variables that have a column, ascending.
    pub(super) fn variables(&self) -> impl Iterator<Item = usize> {
        self.names.chunk_by(|a, b| a.0 == b.0).map(|names| names[0].0 as usize)
    }

    /// The columns that `variables` stand for, ascending.
    pub(super) fn columns_of(&self, variables: impl IntoIterator<Item = usize>) -> Side {
        let mut columns = Side::new();
        for variable in variables {
            let first = self.names.partition_point(|name| (name.0 as usize) < variable);
            let own = self.names[first..].iter().take_while(|name| name.0 as usize == variable);
            columns.extend(own.map(|name| name.1));
        }
        columns.sort_unstable();
        columns.dedup();
        columns
    }

    /// For each column, the variables that stand for it.
    pub(super) fn variables_by_column(&self) -> Lists {
        Lists::of_pairs(
            self.columns,
            self.names.iter().map(|&(variable, column)| (column, variable)),
        )
    }

    /// This system with one more pending binding, between two sets of variables.
    pub(super) fn bound(
        &self,
        left: &Positions,
        right: &Positions,
        budget: &mut Budget,
    ) -> Result<System> {
        let (left, right) = (self.columns_of(left.iter()), self.columns_of(right.iter()));
        let added = left.len() + right.len();
        budget.spend(STEPS_PER_SYSTEM + added + self.bindings.weight() / COPIED_PER_STEP)?;
        let mut bindings = self.bindings.with_room(added);
        bindings.push(left);
        bindings.push(right);
        let (names, strings) = (Arc::clone(&self.names), Arc::clone(&self.strings));
        Ok(System { names, strings, bindings, ..*self })
    }

    /// The groups that do not meet `variables`.
    pub(super) fn irrel(&self, variables: &Positions, budget: &mut Budget) -> Result<System> {
        self.bound(variables, &Positions::new(), budget)
    }

    /// The groups that do not meet `variables`, and all unions of those that do.
    pub(super) fn closed(&self, variables: &Positions, budget: &mut Budget) -> Result<System> {
        self.bound(variables, variables, budget)
    }

    /// The system of `width` variables in which each variable has the number that `rename` gives
    /// it, or is forgotten.
    pub(super) fn renamed(
        &self,
        width: usize,
        rename: impl Fn(usize) -> Option<usize>,
        budget: &mut Budget,
    ) -> Result<System> {
        let renamed =
            |&(variable, column): &(u32, u32)| Some((rename(variable as usize)? as u32, column));
        let mut names: Vec<_> = self.names.iter().filter_map(renamed).collect();
        names.sort_unstable();
        System { width, names: Arc::new(names), ..self.clone() }.paid_for(budget)
    }

    /// The projection whose variable `i` is `keep[i]`.
    pub(super) fn projected(&self, keep: &[usize], budget: &mut Budget) -> Result<System> {
        let mut places = vec![None; self.width];
        keep.iter().enumerate().for_each(|(place, &variable)| places[variable] = Some(place));
        self.renamed(keep.len(), |variable| places[variable], budget)
    }

    /// The projection on `variables`, which keep their numbers.
    pub(super) fn seen_through(
        &self,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<System> {
        self.renamed(
            self.width,
            |variable| variables.contains(variable).then_some(variable),
            budget,
        )
    }

    /// The groups of all of `systems`, which have at most `width` variables.
    pub(super) fn union<'a>(
        width: usize,
        systems: impl IntoIterator<Item = &'a System>,
        budget: &mut Budget,
    ) -> Result<System> {
        let (mut names, mut columns) = (Vec::new(), 0);
        let (mut strings, mut bindings) = (Lists::default(), Lists::default());
        for system in systems {
            budget.hold(size_of::<u32>() * (strings.weight() + system.weight()))?;
            let offset = columns as u32;
            names
                .extend(system.names.iter().map(|&(variable, column)| (variable, offset + column)));
            strings.append(&system.strings, offset);
            bindings.append(&system.bindings, offset);
            columns += system.columns;
        }
        // The stable sort finds the ascending runs and merges them.
        names.sort();
        let (names, strings) = (Arc::new(names), Arc::new(strings));
        System { width, columns, names, strings, bindings }.paid_for(budget)
    }

    /// This system beside `other`, whose variables follow its own.
    pub(super) fn product(&self, other: &System, budget: &mut Budget) -> Result<System> {
        let width = self.width + other.width;
        let after = other.renamed(width, |variable| Some(self.width + variable), budget)?;
        System::union(width, [self, &after], budget)
    }
}
