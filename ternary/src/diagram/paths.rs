//! The cover of a set by the paths through its diagram.
//!
//! It is a few times as long as the one that [`Isop`](super::Isop) finds, but measuring it takes
//! only one look at each node.

use tritset_trie::{Budget, Result};

use super::guard::Guard;
use super::{Diagram, Edge};
use crate::literals::Literal;

/// What measuring a node costs, mostly in misses of the processor's cache.
const STEPS_PER_NODE: usize = 32;

/// The strings of a cover that agree above a guard, by what they say there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fork<T> {
    pub(super) guard: Guard,
    /// What follows the guard's literals, each way to miss it, and stars there.
    pub(super) below: [T; 3],
}

/// A cover as a graph of forks.
pub(super) trait Forks {
    type Link: Copy + Eq;
    const NO_STRING: Self::Link;
    const STARS: Self::Link;

    /// The fork of any other link.
    fn fork(&self, link: Self::Link) -> Fork<Self::Link>;

    /// Calls `visit` with `path` and each string below `link`. The literals are in no order.
    fn walk(
        &self,
        diagram: &Diagram,
        mut link: Self::Link,
        path: &mut Vec<Literal>,
        visit: &mut impl FnMut(&[Literal]),
    ) {
        while link != Self::NO_STRING && link != Self::STARS {
            let (Fork { guard, below: [hit, miss, star] }, length) = (self.fork(link), path.len());
            for literal in guard.literals().map(|literal| diagram.order.on_position(literal)) {
                path.push(literal ^ 1);
                self.walk(diagram, miss, path, visit);
                path.pop();
                // Where a hit is in no string, the ways to miss need not be kept apart.
                path.extend((hit != Self::NO_STRING).then_some(literal));
            }
            self.walk(diagram, hit, path, visit);
            path.truncate(length);
            link = star;
        }
        if link == Self::STARS {
            visit(path);
        }
    }
}

impl Fork<u64> {
    /// The number of strings, from those below.
    pub(super) fn length(self) -> u64 {
        let [hit, miss, star] = self.below;
        let misses = miss.saturating_mul(self.guard.care.count_ones().into());
        hit.saturating_add(misses).saturating_add(star)
    }
}

impl Forks for Diagram {
    type Link = Edge;
    const NO_STRING: Edge = Edge::EMPTY;
    const STARS: Edge = Edge::FULL;

    fn fork(&self, set: Edge) -> Fork<Edge> {
        let node = self.nodes.get(set);
        // Beside a side that has everything, the other need not say that it is the other.
        let below = match (node.hit, node.miss) {
            (Edge::FULL, miss) => [Edge::FULL, Edge::EMPTY, miss],
            (hit, Edge::FULL) => [Edge::EMPTY, Edge::FULL, hit],
            (hit, miss) => [hit, miss, Edge::EMPTY],
        };
        Fork { guard: node.guard, below }
    }
}

/// The numbers of paths in one diagram.
#[derive(Debug, Default)]
pub struct Paths {
    /// For each edge; 0 if it is not known yet.
    lengths: Vec<u64>,
}

impl Paths {
    /// The strings in the cover of `set`, or `u64::MAX` if they are more.
    pub fn length(&mut self, diagram: &Diagram, set: Edge, budget: &mut Budget) -> Result<u64> {
        if set.index() == 0 {
            return Ok(u64::from(set == Edge::FULL));
        }
        self.lengths.resize(2 * diagram.nodes.list.len(), 0);
        if self.lengths[set.0 as usize] == 0 {
            budget.spend(STEPS_PER_NODE)?;
            let Fork { guard, below } = diagram.fork(set);
            let [hit, miss, star] = below.map(|set| self.length(diagram, set, budget));
            self.lengths[set.0 as usize] = Fork { guard, below: [hit?, miss?, star?] }.length();
        }
        Ok(self.lengths[set.0 as usize])
    }

    /// Calls `visit` with each string of the cover of `set`. Its literals are in no order.
    pub fn for_each(diagram: &Diagram, set: Edge, mut visit: impl FnMut(&[Literal])) {
        diagram.walk(diagram, set, &mut Vec::new(), &mut visit);
    }
}
