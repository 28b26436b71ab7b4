//! A binding of which a side is known to be free or linear.
//!
//! Such a binding makes fewer unions than a pending one stands for, so it cannot simply be written
//! down. There are three ways to make it, tried in this order:
//!
//! 1. *Beneath the pending bindings.* The free or linear side is as a rule one that no pending
//!    binding meets. If its groups are closed under union, it does not matter whether they are added
//!    to the groups of the other side before the pending bindings merge those or after. If they are
//!    not, that still holds of each of its strings, on a copy of the other side.
//! 2. *By forcing* the parts that the binding meets.
//! 3. *As a plain binding*, which has the same pairs or more. This alone is not exact.

use std::sync::Arc;

use tritset_trie::{Budget, Positions, Result};

use super::Backlog;
use super::cost::PATIENT_STEPS;
use super::lists::Lists;
use super::system::System;
use crate::{Binding, Case, Domain, Ternary};

/// Parts with more pending bindings than this are not worth a try at forcing them.
const MOST_BINDINGS_FORCED: usize = 24;
/// The weight up to which a system is copied to keep a binding exact. Copies multiply.
const MOST_COPIED: usize = 1 << 15;

/// One side of a binding.
#[derive(Clone, Copy)]
struct Side<'a> {
    variables: &'a Positions,
    /// Whether the binding takes the star-union of its groups.
    is_starred: bool,
}

impl System {
    /// The system after `binding`, and whether that is exact.
    pub(super) fn amgu(&self, binding: &Binding, budget: &mut Budget) -> Result<(System, Backlog)> {
        let (x, t) = (&Positions::from([binding.variable()]), binding.term_variables());
        let plain = self.bound(x, t, budget)?;
        if binding.case() == Case::General || t.is_empty() {
            return Ok((plain, Backlog::Exact));
        }
        let [met, others] = self.split(&binding.variables(), budget)?;
        Ok(match met.amgu_exactly(binding, budget)? {
            Some(after) => (System::union(self.width, [&others, &after], budget)?, Backlog::Exact),
            None => (plain, Backlog::Weakened),
        })
    }

    /// The first two ways, on the parts that `binding` meets.
    fn amgu_exactly(&self, binding: &Binding, budget: &mut Budget) -> Result<Option<System>> {
        if self.binding_count() > 0 {
            let x = &Positions::from([binding.variable()]);
            let x = Side { variables: x, is_starred: binding.case() == Case::VariableLinear };
            let t = binding.term_variables();
            let t = Side { variables: t, is_starred: binding.case() == Case::TermLinear };
            for (explicit, pending) in [(x, t), (t, x)] {
                let beneath = |budget: &mut Budget| self.amgu_beneath(explicit, pending, budget);
                if let Some(Some(after)) = budget.attempt(PATIENT_STEPS, beneath)? {
                    return Ok(Some(after));
                }
            }
        }
        if self.binding_count() > MOST_BINDINGS_FORCED {
            return Ok(None);
        }
        budget.attempt(PATIENT_STEPS, |budget| {
            System::of_set(&Ternary.amgu(&self.force(budget)?, binding, budget)?, budget)
        })
    }

    /// The first way, if the side `explicit` allows it.
    fn amgu_beneath(
        &self,
        explicit: Side,
        pending: Side,
        budget: &mut Budget,
    ) -> Result<Option<System>> {
        let [own, other] = self.split(explicit.variables, budget)?;
        if own.binding_count() > 0 || own.variables().any(|x| pending.variables.contains(x)) {
            return Ok(None);
        }
        let mut added = Ternary.rel(&own.force(budget)?, explicit.variables, budget)?;
        if explicit.is_starred {
            // The closure may cover the all-zero string, which must not be added to anything.
            added =
                Ternary.rel(&Ternary.up_closure(&added, budget)?, explicit.variables, budget)?;
        }
        let added = System::of_set(&added, budget)?;
        // Strings that are not closed together are each closed by itself, and get a copy each.
        let alternatives = match explicit.is_starred || added.string_count() <= 1 {
            true => vec![added.pruned(budget)?],
            false if added.string_count() * other.weight() <= MOST_COPIED => added.parts(budget)?,
            false => return Ok(None),
        };
        let mut pieces = vec![own.irrel(explicit.variables, budget)?];
        for added in &alternatives {
            let merged = other.with_added(added, pending.variables, budget)?;
            pieces.push(match pending.is_starred {
                true => merged.closed(pending.variables, budget)?,
                false => merged,
            });
        }
        System::union(self.width, &pieces, budget).map(Some)
    }

    /// This system with each group of its strings that meets `variables` replaced by its unions
    /// with a group of `added`, which has nothing pending.
    fn with_added(
        &self,
        added: &System,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<System> {
        let both = System::union(self.width, [self, added], budget)?;
        let columns = self.columns_of(variables.iter());
        let is_met = |column: &u32| columns.binary_search(column).is_ok();
        let mut strings = Lists::default();
        for string in 0..self.string_count() {
            let (ones, stars) = (self.strings.get(2 * string), self.strings.get(2 * string + 1));
            // The string is cut into pieces that have a one at a column that is met.
            let mut firsts = vec![None];
            if !ones.iter().any(is_met) {
                strings.push(ones.iter().copied());
                strings.push(stars.iter().copied().filter(|column| !is_met(column)));
                firsts = stars.iter().copied().filter(is_met).map(Some).collect();
            }
            for first in firsts {
                for other in self.string_count()..both.string_count() {
                    budget.spend(ones.len() + stars.len() + both.strings.both(other).len())?;
                    budget.hold(size_of::<u32>() * strings.weight())?;
                    let stars = stars.iter().filter(|&&column| Some(column) != first);
                    strings
                        .push(ones.iter().chain(both.strings.get(2 * other)).copied().chain(first));
                    strings.push(stars.chain(both.strings.get(2 * other + 1)).copied());
                }
            }
        }
        Ok(System { strings: Arc::new(strings), ..both })
    }
}
