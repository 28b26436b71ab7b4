//! The maximal groups of a system, found without carrying out its bindings.
//!
//! Among the groups that avoid some columns, the maximal ones come in two phases, each linear.
//!
//! 1. *Groundness spreads*, as in a set of Horn clauses. The avoided columns are ground. A string
//!    with a one at a ground column is dead. A column in no live string is ground. So is one side of
//!    a binding once all of its other side is.
//! 2. *What is left merges.* Each live string gives its largest group, and the groups that meet one
//!    binding become one. Every such union meets both sides of each binding that it meets.
//!
//! With nothing avoided, that gives the ground variables and the pairs that share. A set of
//! variables is a group exactly if it comes out when all other variables are avoided.

use tritset_trie::{Budget, Positions, Result};

use super::cost::{PASSES_TO_CONNECT, PASSES_TO_SOLVE};
use super::lists::Lists;
use super::system::System;

/// A system, with the places at which each of its columns occurs.
pub(super) struct Solver<'a> {
    pub(super) system: &'a System,
    /// For each column, the lists of [`System::strings`] that hold it.
    in_strings: Lists,
    /// For each column, the sides of bindings that hold it.
    pub(super) in_sides: Lists,
}

/// What is not yet known to be ground or dead.
#[derive(Clone)]
pub(super) struct Live {
    /// For each column, the live strings that can have it. A ground column has 0.
    strings_with: Vec<u32>,
    is_dead: Vec<bool>,
    /// For each side of a binding, its columns that are not ground.
    columns_in: Vec<u32>,
}

impl Live {
    #[inline]
    pub(super) fn has(&self, column: u32) -> bool {
        self.strings_with[column as usize] > 0
    }
}

impl<'a> Solver<'a> {
    /// The solver, and what is live while nothing is avoided.
    pub(super) fn new(system: &'a System, budget: &mut Budget) -> Result<(Self, Live)> {
        budget.spend(PASSES_TO_SOLVE * system.weight())?;
        let solver = Solver {
            system,
            in_strings: system.strings.transposed(system.columns),
            in_sides: system.bindings.transposed(system.columns),
        };
        let lengths = |lists: &Lists| lists.iter().map(|list| list.len() as u32).collect();
        let mut live = Live {
            strings_with: lengths(&solver.in_strings),
            is_dead: vec![false; system.string_count()],
            columns_in: lengths(&system.bindings),
        };
        let mut ground: Vec<u32> = (0..system.columns as u32).filter(|&c| !live.has(c)).collect();
        for side in (0..system.bindings.len()).filter(|&side| system.bindings.get(side).is_empty())
        {
            mark_ground(system.bindings.get(side ^ 1), &mut live, &mut ground);
        }
        solver.spread(ground, &mut live);
        Ok((solver, live))
    }

    /// What is left of `live` when `columns` are avoided too.
    pub(super) fn avoiding(&self, live: &Live, columns: &[u32]) -> Live {
        let (mut live, mut ground) = (live.clone(), Vec::new());
        mark_ground(columns, &mut live, &mut ground);
        self.spread(ground, &mut live);
        live
    }

    /// The first phase, from the columns that have just become `ground`.
    fn spread(&self, mut ground: Vec<u32>, live: &mut Live) {
        while let Some(column) = ground.pop() {
            for &list in self.in_strings.get(column as usize) {
                let (string, is_one) = (list as usize / 2, list % 2 == 0);
                if !is_one || std::mem::replace(&mut live.is_dead[string], true) {
                    continue;
                }
                for &other in self.system.strings.both(string) {
                    let count = &mut live.strings_with[other as usize];
                    if *count == 1 {
                        ground.push(other);
                    }
                    *count = count.saturating_sub(1);
                }
            }
            for &side in self.in_sides.get(column as usize) {
                live.columns_in[side as usize] -= 1;
                if live.columns_in[side as usize] == 0 {
                    mark_ground(self.system.bindings.get(side as usize ^ 1), live, &mut ground);
                }
            }
        }
    }

    /// The second phase: visits each set of live strings that the bindings connect.
    pub(super) fn each_component(&self, live: &Live, mut visit: impl FnMut(&mut [u32])) {
        let System { strings, bindings, .. } = self.system;
        let mut is_taken = live.is_dead.clone();
        let mut is_column_seen = vec![false; self.system.columns];
        let mut is_binding_seen = vec![false; self.system.binding_count()];
        let (mut component, mut reached) = (Vec::new(), Vec::new());
        for first in 0..is_taken.len() {
            if std::mem::replace(&mut is_taken[first], true) {
                continue;
            }
            component.clear();
            component.push(first as u32);
            reached.push(strings.both(first));
            while let Some(columns) = reached.pop() {
                for &column in columns {
                    let sides = self.in_sides.get(column as usize);
                    if sides.is_empty()
                        || !live.has(column)
                        || std::mem::replace(&mut is_column_seen[column as usize], true)
                    {
                        continue;
                    }
                    for binding in sides.iter().map(|&side| side as usize / 2) {
                        if !std::mem::replace(&mut is_binding_seen[binding], true) {
                            reached.push(bindings.both(binding));
                        }
                    }
                    for string in self.in_strings.get(column as usize).iter().map(|list| list / 2) {
                        if !std::mem::replace(&mut is_taken[string as usize], true) {
                            component.push(string);
                            reached.push(strings.both(string as usize));
                        }
                    }
                }
            }
            visit(&mut component);
        }
    }

    /// The columns of the largest group that `strings` make together, some more than once.
    pub(super) fn columns(&self, live: &Live, strings: &[u32]) -> impl Iterator<Item = u32> {
        let columns = strings.iter().flat_map(|&string| self.system.strings.both(string as usize));
        columns.copied().filter(|&column| live.has(column))
    }
}

/// Makes `columns` ground, and adds those that were not to `ground`.
fn mark_ground(columns: &[u32], live: &mut Live, ground: &mut Vec<u32>) {
    for &column in columns {
        if std::mem::take(&mut live.strings_with[column as usize]) > 0 {
            ground.push(column);
        }
    }
}

/// Groups of a system among which are all the maximal ones.
#[derive(Debug)]
pub(super) struct MaximalGroups {
    /// The variables of each group.
    groups: Lists,
    /// For each variable, the groups that have it.
    groups_with: Lists,
    /// The groups that have more variables than a mask has words, by number, as masks. A tangle
    /// then answers for each of its variables without being read again.
    masks: Vec<(u32, Positions)>,
}

fn words_of_mask(width: usize) -> usize {
    width.div_ceil(u64::BITS as usize)
}

impl MaximalGroups {
    pub(super) fn of(system: &System, budget: &mut Budget) -> Result<Self> {
        let (solver, live) = Solver::new(system, budget)?;
        budget.spend(PASSES_TO_CONNECT * system.weight() + system.width)?;
        let (variables, mut groups) = (system.variables_by_column(), Lists::default());
        let mut last_group = vec![usize::MAX; system.width];
        solver.each_component(&live, |strings| {
            let group = groups.len();
            let named = solver.columns(&live, strings).flat_map(|c| variables.get(c as usize));
            let is_new = |&variable: &u32| {
                std::mem::replace(&mut last_group[variable as usize], group) != group
            };
            groups.push(named.copied().filter(is_new));
        });
        let masks = (0..)
            .zip(groups.iter())
            .filter(|(_, group)| group.len() > words_of_mask(system.width))
            .map(|(number, group)| (number, group.iter().map(|&x| x as usize).collect()))
            .collect();
        Ok(MaximalGroups { groups_with: groups.transposed(system.width), groups, masks })
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.groups.iter().filter(|group| !group.is_empty())
    }

    /// The variables that are in no group.
    pub(super) fn ground(&self) -> Positions {
        (0..self.groups_with.len()).filter(|&x| self.groups_with.get(x).is_empty()).collect()
    }

    /// The union of the groups that meet `variables`.
    pub(super) fn sharers(&self, variables: &Positions, budget: &mut Budget) -> Result<Positions> {
        let met = variables.iter().flat_map(|variable| self.groups_with.get(variable));
        let mut met: super::system::Side = met.copied().collect();
        met.sort_unstable();
        met.dedup();
        let mut sharers = Positions::new();
        for number in met {
            if let Ok(place) = self.masks.binary_search_by_key(&number, |mask| mask.0) {
                budget.spend(words_of_mask(self.groups_with.len()))?;
                sharers = sharers.union(&self.masks[place].1);
            } else {
                let group = self.groups.get(number as usize);
                budget.spend(group.len())?;
                sharers.extend(group.iter().map(|&variable| variable as usize));
            }
        }
        Ok(sharers)
    }
}

impl System {
    /// Whether exactly `variables` are a group.
    pub(super) fn has_group(&self, variables: &Positions, budget: &mut Budget) -> Result<bool> {
        let others = Positions::below(self.width).difference(variables);
        let within = MaximalGroups::of(&self.irrel(&others, budget)?, budget)?;
        let size = variables.len();
        Ok(within.iter().any(|group| group.len() == size))
    }
}
