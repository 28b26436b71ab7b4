//! Decision diagrams: Patricia tries in which equal subtrees are one.
//!
//! Strings that overlap, as the rules of a packet filter do, are slow to subtract and to count one
//! by one, since the same pieces come up again and again. In a diagram each piece is computed once.
//! A binary decision diagram spends most of its nodes on runs of literals with one way out, such as
//! the rest of an address. Here such a run is one node, with a *guard* that tests it all at once.
//! The work has three phases:
//!
//! 1. `order` gives each position a level, as `fields` advises. `build` turns lists of strings into
//!    nodes, and `first_match` lists of rules.
//! 2. [`Diagram::and`] combines them. An edge can complement its node, so that is all the algebra.
//! 3. `count` counts or draws members, or `paths` and `isop` read strings back.
//!
//! A diagram lives for one operation, so no node is ever freed.

mod build;
mod count;
mod fields;
mod first_match;
mod guard;
mod isop;
mod nodes;
mod order;
mod paths;

use std::ops::Not;

use tritset_trie::{Budget, Result, out_of_budget};

use crate::literals::Literal;
pub use count::Weights;
pub use isop::{Cover, Isop};
use nodes::{Nodes, mix};
pub use order::Order;
pub use paths::Paths;

/// The operations recurse once for each level, and this many fit the stack of any thread.
const MOST_LEVELS: usize = 2048;
/// What one step of [`Diagram::and`] costs beside its nodes.
const STEPS_PER_AND: usize = 48;
/// The places for results of `and`, at first and at most. They grow fourfold when all may be in use.
const FIRST_RESULTS: usize = 1 << 8;
const MOST_RESULTS: usize = 1 << 20;

/// A set of binary strings in a [`Diagram`]: a node, and in the lowest bit whether to complement it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Edge(u32);

impl Edge {
    /// The set with no member.
    pub const EMPTY: Edge = Edge(0);
    /// The set of all strings.
    pub const FULL: Edge = Edge(1);

    #[inline]
    fn index(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline]
    fn is_complemented(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Not for Edge {
    type Output = Edge;

    #[inline]
    fn not(self) -> Edge {
        Edge(self.0 ^ 1)
    }
}

/// Some sets over one order of positions. Two of them are equal just if their edges are.
#[derive(Debug)]
pub struct Diagram {
    order: Order,
    nodes: Nodes,
    /// Recent results of `and`, each after its two operands. A newer one takes an older one's place.
    results: Vec<[Edge; 3]>,
    /// The results that were noted since their places last grew.
    noted: usize,
}

impl Diagram {
    /// A diagram with no node.
    ///
    /// # Errors
    /// A spent budget, if the order has too many levels for a diagram.
    pub fn new(order: Order, budget: &Budget) -> Result<Diagram> {
        if order.levels() > MOST_LEVELS {
            return Err(out_of_budget(budget));
        }
        let results = vec![[Edge::EMPTY; 3]; FIRST_RESULTS];
        Ok(Diagram { order, nodes: Nodes::new(), results, noted: 0 })
    }

    /// `left ∩ right`.
    #[inline]
    pub fn and(&mut self, left: Edge, right: Edge, budget: &mut Budget) -> Result<Edge> {
        let (first, second) = (left.min(right), left.max(right));
        if first == Edge::EMPTY || first == !second {
            return Ok(Edge::EMPTY);
        }
        if first == Edge::FULL || first == second {
            return Ok(second);
        }
        match self.results[self.place(first, second)] {
            [a, b, result] if (a, b) == (first, second) => Ok(result),
            _ => self.and_anew(first, second, budget),
        }
    }

    /// `left ∪ right`.
    #[inline]
    pub fn or(&mut self, left: Edge, right: Edge, budget: &mut Budget) -> Result<Edge> {
        Ok(!self.and(!left, !right, budget)?)
    }

    /// A string that lies within `set`, or `None` if that is empty. Its literals are in no order.
    pub fn witness(&self, mut set: Edge) -> Option<Vec<Literal>> {
        let mut literals = Vec::new();
        while set.index() != 0 {
            let node = self.nodes.get(set);
            let (guard, side) = match node.hit {
                Edge::EMPTY => (node.guard.first().flipped(), node.miss),
                hit => (node.guard, hit),
            };
            literals.extend(guard.literals().map(|literal| self.order.on_position(literal)));
            set = side;
        }
        (set == Edge::FULL).then_some(literals)
    }

    fn and_anew(&mut self, first: Edge, second: Edge, budget: &mut Budget) -> Result<Edge> {
        budget.spend(STEPS_PER_AND)?;
        let (a, b) = (self.nodes.get(first).guard, self.nodes.get(second).guard);
        let guard = if a.level() <= b.level() { a.in_step_with(b) } else { b.in_step_with(a) };
        let firsts = self.nodes.split(first, guard, budget)?;
        let seconds = self.nodes.split(second, guard, budget)?;
        let hit = self.and(firsts[0], seconds[0], budget)?;
        let result = match [hit, self.and(firsts[1], seconds[1], budget)?] {
            sides if sides == firsts => first,
            sides if sides == seconds => second,
            sides => self.nodes.make(guard, sides, budget)?,
        };
        self.noted += 1;
        if self.noted > 2 * self.results.len() && self.results.len() < MOST_RESULTS {
            self.grow_results();
        }
        let place = self.place(first, second);
        self.results[place] = [first, second, result];
        Ok(result)
    }

    #[inline]
    fn place(&self, first: Edge, second: Edge) -> usize {
        mix(first.0, second.0) as usize & (self.results.len() - 1)
    }

    /// Each result's new place is one of the copies of its old one.
    #[cold]
    fn grow_results(&mut self) {
        (self.results, self.noted) = (self.results.repeat(4), 0);
    }
}
