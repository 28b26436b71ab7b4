//! The peer: OxiDD's BDDs on one thread, with the positions in their order.
//!
//! Each string is built from its last literal up, and the strings are joined as a balanced tree in
//! ascending order. Making the manager is not timed, and nor is dropping it.

use oxidd::bdd::{BDDFunction, BDDManagerRef, new_manager};
use oxidd::util::{AllocResult, SatCountCache};
use oxidd::{BooleanFunction, Function, Manager, ManagerRef};
use oxidd_core::util::num::Natural;
use tritset::{Pattern, Polarity};

use crate::corpus::Operand;

/// With this many nodes, which is about a gigabyte, the peer gives up.
const MOST_NODES: usize = 1 << 25;
const CACHE_ENTRIES: usize = 1 << 20;

pub struct Bdd {
    manager: BDDManagerRef,
    /// For each position, the functions of 0 and of 1 there.
    literals: Vec<[BDDFunction; 2]>,
}

impl Bdd {
    /// A manager that gives up at `1 / share` of the most nodes.
    pub fn new(width: usize, share: usize) -> Bdd {
        Bdd::in_manager(new_manager(MOST_NODES / share, CACHE_ENTRIES, 1), width)
    }

    /// A manager for work that comes back to the same large diagrams again and again.
    pub fn with_large_cache(width: usize) -> Bdd {
        Bdd::in_manager(new_manager(MOST_NODES, MOST_NODES / 2, 1), width)
    }

    fn in_manager(manager: BDDManagerRef, width: usize) -> Bdd {
        let literals = manager.with_manager_exclusive(|manager| {
            let variables = manager.add_vars(width as u32);
            let both = |at| [BDDFunction::not_var(manager, at), BDDFunction::var(manager, at)];
            variables.map(|at| both(at).map(Result::unwrap)).collect()
        });
        Bdd { manager, literals }
    }

    pub fn build(&self, operand: &Operand) -> AllocResult<BDDFunction> {
        let mut strings = Vec::from_iter(&operand.strings);
        strings.sort_unstable();
        let covered = self.union(&strings)?;
        if operand.polarity == Polarity::Positive { Ok(covered) } else { covered.not() }
    }

    pub fn count(&self, set: &BDDFunction) -> String {
        let mut cache = SatCountCache::<Natural, ahash::RandomState>::default();
        set.sat_count(self.literals.len() as u32, &mut cache).to_string()
    }

    /// The strings that have 1 at `position`.
    pub fn one_at(&self, position: usize) -> &BDDFunction {
        &self.literals[position][1]
    }

    pub fn union(&self, strings: &[&Pattern]) -> AllocResult<BDDFunction> {
        match strings {
            [] => Ok(self.manager.with_manager_shared(BDDFunction::f)),
            [string] => {
                let ones = string.ones();
                let positions = Vec::from_iter(ones.union(&string.zeros()).iter());
                // Holding the manager spares each step the lock.
                self.manager.with_manager_shared(|manager| {
                    positions.iter().rev().try_fold(BDDFunction::t(manager), |below, &at| {
                        let literal = &self.literals[at][usize::from(ones.contains(at))];
                        let edges = (literal.as_edge(manager), below.as_edge(manager));
                        let edge = BDDFunction::and_edge(manager, edges.0, edges.1)?;
                        Ok(BDDFunction::from_edge(manager, edge))
                    })
                })
            }
            _ => {
                let (first, second) = strings.split_at(strings.len() / 2);
                self.union(first)?.or(&self.union(second)?)
            }
        }
    }
}
