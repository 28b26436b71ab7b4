//! Counting the strings that negative strings leave uncovered: the models of a CNF.
//!
//! The phases are those of sharpSAT-TD (Korhonen and Järvisalo, CP 2021):
//!
//! 1. `simplify` takes out the positions whose values follow from the others'.
//! 2. `decomposition` orders the rest, so that the formula falls apart early and in the same places.
//! 3. `search` tries both values of a position, propagates and learns from conflicts. What is left
//!    falls into `components` with no position in common, whose counts multiply. The `cache`
//!    knows a component that comes up again.
//!
//! A `trace` of the search, if one is kept, lets members be drawn uniformly.

mod cache;
mod components;
mod decomposition;
mod definitions;
mod search;
mod simplify;
mod trace;

use fastrand::Rng;
use num_bigint::BigUint;
use tritset_ternary::literals::{LiteralLists, bit, literal, position};
use tritset_trie::{Budget, Result};

use search::Search;
use simplify::Simplified;
use trace::Trace;

/// A count in progress. One that runs out of budget can go on with another.
#[derive(Debug)]
pub struct Counter {
    search: Search,
    simplified: Simplified,
    /// The position that each of the search's positions stands for.
    positions: Vec<usize>,
    /// The counted positions that nothing constrains.
    free: usize,
}

impl Counter {
    /// Prepares to count the uncovered strings, cut down to the positions where `counted` is true.
    pub fn new(strings: &LiteralLists, counted: &[bool], budget: &mut Budget) -> Result<Counter> {
        let simplified = Simplified::new(strings, counted, budget)?;
        let depths = decomposition::depths(&simplified.strings, counted.len(), budget)?;
        let mut constrained = vec![false; counted.len()];
        simplified.strings.literals().iter().for_each(|&l| constrained[position(l)] = true);
        let is_free = |&at: &usize| counted[at] && !constrained[at] && !simplified.is_removed(at);
        let free = (0..counted.len()).filter(is_free).count();

        // The search takes positions from the left, so they are renumbered in the order to take.
        let mut positions = Vec::from_iter((0..counted.len()).filter(|&at| constrained[at]));
        positions.sort_by_key(|&at| (!counted[at], depths[at]));
        let mut renumbered = vec![0; counted.len()];
        positions.iter().enumerate().for_each(|(new, &old)| renumbered[old] = new);
        let (mut strings, mut string) = (LiteralLists::default(), Vec::new());
        for old in simplified.strings.iter() {
            string.clear();
            string.extend(old.iter().map(|&l| literal(renumbered[position(l)], bit(l))));
            strings.push_unsorted(&mut string);
        }
        let depths = positions.iter().map(|&at| depths[at]).collect();
        let counted = positions.partition_point(|&at| counted[at]);
        let search = Search::new(&strings, depths, counted, budget)?;
        Ok(Counter { search, simplified, positions, free })
    }

    /// Keeps what [`Counter::draw`] needs. All positions must be counted, and the count not begun.
    #[must_use]
    pub fn with_trace(mut self) -> Counter {
        self.search.trace = Some(Trace::default());
        self
    }

    /// The count.
    pub fn run(&mut self, budget: &mut Budget) -> Result<BigUint> {
        Ok(self.search.run(budget)? << self.free)
    }

    /// Changes uniformly random `bits` into a uniformly random uncovered string, after a count with
    /// a trace has found that there is one.
    pub fn draw(&self, bits: &mut [bool], random: &mut Rng) {
        if let Some(trace) = &self.search.trace {
            trace.draw(random, |literal| bits[self.positions[position(literal)]] = bit(literal));
        }
        self.simplified.complete(bits);
    }
}
