//! Counting the members of a set in a diagram, and drawing one.
//!
//! A node's weight is its number of members over all levels, which is the mean of its two sides',
//! each counted as often as the guard leads there.

use std::ops::{Add, Shr, Sub};

use fastrand::Rng;
use num_bigint::BigUint;
use tritset_trie::{Budget, Result};

use super::{Diagram, Edge};
use crate::literals::{bit, position};
use crate::random_below;

/// What a node's weight costs if it takes an allocation, beside a step for each of its words.
const STEPS_PER_LONG_WEIGHT: usize = 64;

/// The weights of the nodes below a set.
#[derive(Debug)]
pub struct Weights<W> {
    set: Edge,
    full: W,
    of_node: Vec<W>,
}

impl<W: Clone + Sub<Output = W>> Weights<W> {
    fn of(&self, set: Edge) -> W {
        let weight = self.of_node[set.index()].clone();
        if set.is_complemented() { self.full.clone() - weight } else { weight }
    }
}

impl Diagram {
    /// How many binary strings are in `set`.
    pub fn count(&self, set: Edge, budget: &mut Budget) -> Result<BigUint> {
        let levels = self.order.levels();
        let weight = if levels < u128::BITS as usize {
            budget.spend(4 * set.index())?;
            self.weigh(set, 1u128 << levels, |_| true).of(set).into()
        } else {
            self.weights(set, budget)?.of(set)
        };
        Ok(weight << (self.order.width() - levels))
    }

    /// What [`Diagram::draw`] needs to know of `set`.
    pub fn weights(&self, set: Edge, budget: &mut Budget) -> Result<Weights<BigUint>> {
        let mut reached = vec![false; set.index() + 1];
        reached[set.index()] = true;
        let mut count = 0;
        for (index, node) in self.nodes.list[..=set.index()].iter().enumerate().rev() {
            if reached[index] {
                (reached[node.hit.index()], reached[node.miss.index()]) = (true, true);
                count += 1;
            }
        }
        let levels = self.order.levels();
        budget.hold(count * (levels / 8))?;
        budget.spend(set.index() + count * (STEPS_PER_LONG_WEIGHT + levels / 64))?;
        Ok(self.weigh(set, BigUint::from(1u8) << levels, |index| reached[index]))
    }

    /// Changes uniformly random `bits` into a uniformly random member of a set that has one.
    pub fn draw(&self, weights: &Weights<BigUint>, bits: &mut [bool], random: &mut Rng) {
        let mut set = weights.set;
        while set.index() != 0 {
            let node = self.nodes.get(set);
            let tested = || node.guard.literals().map(|literal| self.order.on_position(literal));
            let by_hit = weights.of(node.hit) >> node.guard.care.count_ones();
            if random_below(&weights.of(set), random) < by_hit {
                tested().for_each(|literal| bits[position(literal)] = bit(literal));
                set = node.hit;
                continue;
            }
            while tested().all(|literal| bits[position(literal)] == bit(literal)) {
                tested().for_each(|literal| bits[position(literal)] = random.bool());
            }
            set = node.miss;
        }
    }

    fn weigh<W>(&self, set: Edge, full: W, wanted: impl Fn(usize) -> bool) -> Weights<W>
    where
        W: Clone + Default + Add<Output = W> + Sub<Output = W> + Shr<u32, Output = W>,
    {
        let mut weights = Weights { set, full, of_node: Vec::with_capacity(set.index() + 1) };
        weights.of_node.push(W::default());
        for (index, node) in self.nodes.list[..=set.index()].iter().enumerate().skip(1) {
            let weight = wanted(index).then(|| {
                let (tested, miss) = (node.guard.care.count_ones(), weights.of(node.miss));
                miss.clone() - (miss >> tested) + (weights.of(node.hit) >> tested)
            });
            weights.of_node.push(weight.unwrap_or_default());
        }
        weights
    }
}
