//! The nodes of a diagram, each of which exists once.

use tritset_trie::{Budget, Result, out_of_budget};

use super::Edge;
use super::guard::Guard;

/// What finding or making a node costs, mostly in misses of the processor's cache.
const STEPS_PER_NODE: usize = 64;
const FIRST_SLOTS: usize = 1 << 9;
/// A table smaller than this grows fourfold, since each time costs a pass over the nodes.
const SMALL_TABLE: usize = 1 << 20;

/// The set that is `hit` where the guard is hit, and `miss` elsewhere.
///
/// Three rules give each set one edge. `miss` is not complemented. A guard of one literal tests
/// for 1. And a node whose child only goes on with its test is joined with it, from the bottom up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Node {
    pub(super) guard: Guard,
    pub(super) hit: Edge,
    pub(super) miss: Edge,
}

impl Node {
    #[inline]
    fn hash(&self) -> u32 {
        let Guard { start, care, ones } = self.guard;
        (mix(self.hit.0, self.miss.0) ^ mix(care ^ start, !ones).rotate_left(29)) as u32
    }

    /// The same test with its two sides exchanged, for a guard of one literal.
    #[inline]
    fn flipped(self) -> Node {
        Node { guard: self.guard.flipped(), hit: self.miss, miss: self.hit }
    }
}

/// A hash of two words.
#[inline]
pub(super) fn mix(first: u32, second: u32) -> u64 {
    let product = u128::from(u64::from(first) << 32 | u64::from(second)) * 0x9E37_79B9_7F4A_7C15;
    (product >> 64) as u64 ^ product as u64
}

#[derive(Debug)]
pub(super) struct Nodes {
    /// Children come before their parents. The first node is the leaf.
    pub(super) list: Vec<Node>,
    /// An open-addressed table of the nodes' indices, with 0 in a free slot. The bits that no index
    /// needs hold a part of the node's hash, so that most other nodes are passed without a look.
    slots: Vec<u32>,
}

impl Nodes {
    pub(super) fn new() -> Nodes {
        let leaf = Node { guard: Guard::LEAF, hit: Edge::EMPTY, miss: Edge::EMPTY };
        Nodes { list: vec![leaf], slots: vec![0; FIRST_SLOTS] }
    }

    /// The node of `set`, with the edge's complement handed on to its sides.
    #[inline]
    pub(super) fn get(&self, set: Edge) -> Node {
        let (node, complement) = (self.list[set.index()], set.0 & 1);
        Node { hit: Edge(node.hit.0 ^ complement), miss: Edge(node.miss.0 ^ complement), ..node }
    }

    /// What `set` is where `guard` is hit and where it is missed. The guard is in step with the
    /// set's own: see [`Guard::in_step_with`].
    #[inline]
    pub(super) fn split(
        &mut self,
        set: Edge,
        guard: Guard,
        budget: &mut Budget,
    ) -> Result<[Edge; 2]> {
        let node = self.get(set);
        if node.guard.level() != guard.level() {
            return Ok([set; 2]);
        }
        let rest = node.guard.without(guard);
        let hit = if rest.is_empty() {
            node.hit
        } else {
            self.find(Node { guard: rest, ..node }, budget)?
        };
        Ok(if node.guard.ones & guard.care == guard.ones {
            [hit, node.miss]
        } else {
            [node.miss, hit]
        })
    }

    /// The set that is `hit` where `guard` is hit and `miss` elsewhere. Both lie below the guard.
    #[inline]
    pub(super) fn make(
        &mut self,
        guard: Guard,
        [hit, miss]: [Edge; 2],
        budget: &mut Budget,
    ) -> Result<Edge> {
        if hit == miss {
            return Ok(hit);
        }
        let node = Node { guard, hit, miss };
        if let Some(joined) = self.joined(node) {
            return self.find(joined, budget);
        }
        let (last, earlier) = (guard.last(), guard.without(guard.last()));
        let Some(joined) = self.joined(Node { guard: last, ..node }.flipped()) else {
            return self.find(node, budget);
        };
        let below = self.find(joined, budget)?;
        if earlier.is_empty() {
            Ok(below)
        } else {
            self.find(Node { guard: earlier, hit: below, miss }, budget)
        }
    }

    /// The node and its `hit` as one, if that goes on with the same test.
    #[inline]
    fn joined(&self, node: Node) -> Option<Node> {
        // A child comes before its parent, which most often settles it without a look.
        if node.hit.index() <= node.miss.index() {
            return None;
        }
        let mut next = self.get(node.hit);
        if next.guard.is_single() && next.hit == node.miss {
            next = next.flipped();
        }
        let goes_on = next.guard.start == node.guard.start && next.miss == node.miss;
        goes_on.then(|| Node { guard: node.guard.with(next.guard), ..next })
    }

    /// The edge of a node that cannot be joined with a child.
    #[inline]
    fn find(&mut self, mut node: Node, budget: &mut Budget) -> Result<Edge> {
        budget.spend(STEPS_PER_NODE)?;
        if 2 * self.list.len() > self.slots.len() {
            self.grow(budget)?;
        }
        if node.guard.is_single() && node.guard.ones == 0 {
            node = node.flipped();
        }
        let complement = node.miss.0 & 1;
        (node.hit.0, node.miss.0) = (node.hit.0 ^ complement, node.miss.0 ^ complement);
        let (hash, mask) = (node.hash(), self.slots.len() as u32 - 1);
        let mut slot = hash & mask;
        loop {
            let entry = self.slots[slot as usize];
            if entry == 0 {
                let index = self.list.len() as u32;
                self.slots[slot as usize] = hash & !mask | index;
                self.list.push(node);
                return Ok(Edge(index << 1 | complement));
            }
            if (entry ^ hash) & !mask == 0 && self.list[(entry & mask) as usize] == node {
                return Ok(Edge((entry & mask) << 1 | complement));
            }
            slot = (slot + 1) & mask;
        }
    }

    #[cold]
    fn grow(&mut self, budget: &Budget) -> Result<()> {
        let length = self.slots.len() * if self.slots.len() < SMALL_TABLE { 4 } else { 2 };
        budget.hold(length / 2 * size_of::<Node>())?;
        let mask = u32::try_from(length - 1).map_err(|_| out_of_budget(budget))?;
        self.slots = vec![0; length];
        for (node, index) in self.list.iter().zip(0u32..).skip(1) {
            let hash = node.hash();
            let mut slot = hash & mask;
            while self.slots[slot as usize] != 0 {
                slot = (slot + 1) & mask;
            }
            self.slots[slot as usize] = hash & !mask | index;
        }
        Ok(())
    }
}
