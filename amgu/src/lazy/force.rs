//! Forcing a system: its groups as ternary strings.
//!
//! Each part is forced by itself, on its own variables, by the cheaper of two routes. Carrying out
//! its bindings one by one suits a part with few of them. [Listing](super::listing) suits one with
//! few variables.

use tritset_negative::{SignedCover, race};
use tritset_set::Set;
use tritset_ternary::cover::{Columns, charge, reserve, simplify};
use tritset_trie::{Budget, Cube, MAX_WIDTH, Mask, Positions, Result, out_of_budget, with_mask};

use super::cost::MASKS_PER_STRING;
use super::listing::{self, MOST_VARIABLES};
use super::solver::MaximalGroups;
use super::system::System;
use crate::exact::positive_set;
use crate::{Binding, Case, Domain, Ternary};

/// A part of up to this many variables is always listed, which takes at most 4,096 passes, unless
/// it has at most [`FEW_BINDINGS`].
const FEW_VARIABLES: usize = 12;
const FEW_BINDINGS: usize = 3;

impl System {
    /// The groups, as a positive sharing set.
    pub(super) fn force(&self, budget: &mut Budget) -> Result<Set> {
        with_mask!(self.width, M => self.force_on::<M>(budget))
    }

    fn force_on<M: Mask>(&self, budget: &mut Budget) -> Result<Set> {
        let (width, mut cubes) = (self.width, Vec::new());
        for part in self.parts(budget)? {
            let variables: Vec<usize> = part.variables().collect();
            let own = |variable| variables.binary_search(&variable).ok();
            let groups = part.renamed(variables.len(), own, budget)?.force_part(budget)?;
            reserve::<M>(cubes.len() + groups.string_count(), width, budget)?;
            charge::<M>(MASKS_PER_STRING * groups.string_count(), width, budget)?;
            let others = M::below(width).difference(&M::of(variables.iter().copied()));
            let places = Columns::new(variables);
            cubes.extend(SignedCover::<M>::from(&groups).cubes.iter().map(|cube| {
                let mut placed: Cube<M> = places.scatter(cube);
                placed.zeros.add(&others);
                placed
            }));
        }
        simplify(&mut cubes, width, budget)?;
        Ok(positive_set(width, cubes))
    }

    fn force_part(&self, budget: &mut Budget) -> Result<Set> {
        let carried_out = |budget: &mut Budget| self.carry_out(budget);
        let listed =
            |budget: &mut Budget| Ok(positive_set(self.width, listing::list(self, budget)?));
        if self.width > MOST_VARIABLES {
            carried_out(budget)
        } else if self.width <= FEW_VARIABLES && self.binding_count() > FEW_BINDINGS {
            listed(budget)
        } else if self.binding_count() > self.width {
            race(budget, &[&listed, &carried_out])
        } else {
            race(budget, &[&carried_out, &listed])
        }
    }

    /// The groups, by making the bindings in turn. A column goes after its last use.
    pub(super) fn carry_out(&self, budget: &mut Budget) -> Result<Set> {
        if self.columns + self.width >= MAX_WIDTH && self.columns > self.width {
            return Err(out_of_budget(budget));
        }
        let mut last_use = vec![0; self.columns];
        for binding in 0..self.binding_count() {
            self.bindings.both(binding).iter().for_each(|&c| last_use[c as usize] = binding);
        }
        self.names.iter().for_each(|&(_, column)| last_use[column as usize] = usize::MAX);

        let mut set = with_mask!(self.columns, M => self.strings_as_set::<M>(budget))?;
        // The columns that the set still has, ascending.
        let mut present: Vec<u32> = (0..self.columns as u32).collect();
        let places = |present: &[u32], columns: &[u32]| -> Positions {
            columns.iter().filter_map(|column| present.binary_search(column).ok()).collect()
        };
        for binding in 0..self.binding_count() {
            budget.spend(present.len())?;
            let [left, right] =
                [0, 1].map(|i| places(&present, self.bindings.get(2 * binding + i)));
            let is_needed = |column: &u32| last_use[*column as usize] > binding;
            let keep: Vec<_> = (0..present.len()).filter(|&at| is_needed(&present[at])).collect();
            set = if left == right {
                Ternary.project(&Ternary.bind_unknown(&set, &left, budget)?, &keep, budget)?
            } else {
                let x = position_for(&left, &Positions::new(), &mut set, budget)?;
                Ternary.amgu_project(&set, &Binding::term(x, right.iter()), &keep, budget)?
            };
            present.retain(is_needed);
        }
        let (mut order, mut taken) = (Vec::new(), Positions::new());
        for variable in 0..self.width {
            let own = places(&present, &self.columns_of([variable]));
            let position = position_for(&own, &taken, &mut set, budget)?;
            order.push(position);
            taken.insert(position);
        }
        Ternary.project(&set, &order, budget)
    }

    /// The strings as a set with one position for each column.
    fn strings_as_set<M: Mask>(&self, budget: &mut Budget) -> Result<Set> {
        reserve::<M>(self.string_count(), self.columns, budget)?;
        charge::<M>(MASKS_PER_STRING * self.string_count(), self.columns, budget)?;
        let (all, mask) =
            (M::below(self.columns), |list: &[u32]| M::of(list.iter().map(|&c| c as usize)));
        let cube = |string| Cube {
            ones: mask(self.strings.get(2 * string)),
            zeros: all.difference(&mask(self.strings.both(string))),
        };
        Ok(positive_set(self.columns, (0..self.string_count()).map(cube).collect()))
    }
}

/// A position that is in just the groups of `set` that meet `positions`, and is not `taken`. It is
/// added to the set unless one of those will do.
fn position_for(
    positions: &Positions,
    taken: &Positions,
    set: &mut Set,
    budget: &mut Budget,
) -> Result<usize> {
    if let Some(only) = positions.last().filter(|&x| positions.is_single() && !taken.contains(x)) {
        return Ok(only);
    }
    let added = set.width();
    let definition = Binding::term(added, positions.iter()).assuming(Case::Free);
    *set = Ternary.amgu(&Ternary.augment(set, 1, budget)?, &definition, budget)?;
    Ok(added)
}

impl MaximalGroups {
    /// All subsets of the groups, on `width` variables: Fecht's widening of the system.
    pub(super) fn subsets(&self, width: usize, budget: &mut Budget) -> Result<Set> {
        with_mask!(width, M => {
            let (count, all) = (self.iter().count(), M::below(width));
            reserve::<M>(count, width, budget)?;
            charge::<M>(MASKS_PER_STRING * count, width, budget)?;
            let outside = |group: &[u32]| all.difference(&M::of(group.iter().map(|&x| x as usize)));
            Ok(positive_set(width, self.iter().map(|group| Cube::of_zeros(outside(group))).collect()))
        })
    }
}
