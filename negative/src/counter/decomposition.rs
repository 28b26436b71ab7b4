//! An order of choices under which a formula falls apart early, and always in the same places.
//!
//! Positions are neighbours if a clause has both. The position with the fewest neighbours is taken
//! away and its neighbours are joined, over and over. Each position with the neighbours that it had
//! then is a *bag*, and the bags form a tree: a tree decomposition. Once a bag is assigned, the
//! subtrees around it are independent. So the search begins with the bag in the middle of the tree
//! and works outwards, and a position's *depth* is how far from the middle it first appears.
//!
//! A long clause would make all its positions neighbours, though the others need to know only
//! whether it is satisfied. So it is a vertex of its own, with its positions as its neighbours.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use tritset_ternary::literals::{Groups, LiteralLists, literal, position};
use tritset_trie::{Budget, Result};

/// Finding neighbours and taking positions away get so many steps each for each literal, and the
/// second number beside. What is left then is a dense core, and goes into one bag.
const STEPS_PER_LITERAL: usize = 256;
const LEAST_STEPS: usize = 1 << 24;
/// What a position costs in the queue and the tree.
const STEPS_PER_POSITION: usize = 128;
/// A clause with more literals than this is long.
const LONG: usize = 16;

/// The depth of each position.
pub(super) fn depths(
    strings: &LiteralLists,
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<u32>> {
    let (mut ties, mut vertices) = (LiteralLists::default(), width);
    for string in strings.iter() {
        if string.len() > LONG {
            string.iter().for_each(|&member| ties.push([member, literal(vertices, true)]));
            vertices += 1;
        } else {
            ties.push_slice(string);
        }
    }
    let mut depths = depths_of_vertices(&ties, vertices, budget)?;
    depths.truncate(width);
    Ok(depths)
}

fn depths_of_vertices(
    strings: &LiteralLists,
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<u32>> {
    budget.spend(STEPS_PER_POSITION * width + 4 * strings.size())?;
    let allowance = LEAST_STEPS + STEPS_PER_LITERAL * strings.size();
    let pairs: usize = strings.iter().map(|string| string.len() * string.len()).sum();
    if pairs > allowance || budget.hold(4 * pairs.min(width * width)).is_err() {
        return Ok(vec![0; width]);
    }
    budget.spend(pairs)?;
    let mut graph = Graph::new(strings, width);
    let order = graph.eliminate(allowance, budget)?;
    Ok(Tree::new(order, graph.neighbours).depths())
}

struct Graph {
    neighbours: Vec<Vec<u32>>,
    /// For each position, the last `stamp` with which it was marked.
    marks: Vec<usize>,
    stamp: usize,
}

impl Graph {
    fn new(strings: &LiteralLists, width: usize) -> Graph {
        let containing = Groups::by_position(strings, width);
        let mut marks = vec![usize::MAX; width];
        let neighbours = (0..width).map(|at| {
            marks[at] = at;
            let literals = containing.get(at).iter().flat_map(|&index| strings.get(index as usize));
            let is_new = |&other: &usize| std::mem::replace(&mut marks[other], at) != at;
            literals.map(|&l| position(l)).filter(is_new).map(|other| other as u32).collect()
        });
        Graph { neighbours: neighbours.collect(), marks, stamp: width }
    }

    /// Takes all positions away and gives their order. Each keeps the neighbours that it had then.
    fn eliminate(&mut self, mut allowance: usize, budget: &mut Budget) -> Result<Vec<u32>> {
        let width = self.neighbours.len();
        // Of positions with as few neighbours, the one with the lowest subtree goes first. Up to two
        // neighbours are as good as none, so that a chain is halved and not eaten from its ends.
        let key = |neighbours: &[u32], height: u32, at: u32| {
            Reverse((neighbours.len().max(2), height, at))
        };
        let mut queue: BinaryHeap<_> =
            self.neighbours.iter().zip(0..).map(|(around, at)| key(around, 0, at)).collect();
        let (mut order, mut heights, mut gone) = (Vec::new(), vec![0; width], vec![false; width]);
        while let Some(entry @ Reverse((_, height, at))) = queue.pop() {
            let index = at as usize;
            if gone[index] || entry != key(&self.neighbours[index], heights[index], at) {
                continue;
            }
            let cost = |&other: &u32| {
                32 + self.neighbours[other as usize].len() + self.neighbours[index].len()
            };
            let steps = self.neighbours[index].iter().map(cost).sum();
            let Some(left) = allowance.checked_sub(steps) else { break };
            allowance = left;
            budget.spend(steps)?;
            let around = std::mem::take(&mut self.neighbours[index]);
            for &other in &around {
                self.join(other, at, &around);
                heights[other as usize] = heights[other as usize].max(height + 1);
                queue.push(key(&self.neighbours[other as usize], heights[other as usize], other));
            }
            (self.neighbours[index], gone[index]) = (around, true);
            order.push(at);
        }
        // The core is one bag, which its first position stands for.
        let core = Vec::from_iter((0..width as u32).filter(|&at| !gone[at as usize]));
        for (place, &at) in core.iter().enumerate() {
            let later = core[place + 1..].iter().take(if place == 0 { width } else { 1 });
            self.neighbours[at as usize] = later.copied().collect();
        }
        order.extend(core);
        Ok(order)
    }

    /// Gives `at` the neighbours `around` in place of `gone`.
    fn join(&mut self, at: u32, gone: u32, around: &[u32]) {
        self.stamp += 1;
        self.marks[at as usize] = self.stamp;
        let neighbours = &mut self.neighbours[at as usize];
        neighbours.retain(|&other| other != gone);
        neighbours.iter().for_each(|&other| self.marks[other as usize] = self.stamp);
        neighbours.extend(around.iter().filter(|&&other| self.marks[other as usize] != self.stamp));
    }
}

/// The bags, each known by the position that was taken away with it.
struct Tree {
    /// Children come before their parents.
    order: Vec<u32>,
    bags: Vec<Vec<u32>>,
    parents: Vec<Option<u32>>,
    children: Groups,
}

impl Tree {
    fn new(order: Vec<u32>, bags: Vec<Vec<u32>>) -> Tree {
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &at)| places[at as usize] = place);
        let parent = |bag: &Vec<u32>| bag.iter().copied().min_by_key(|&at| places[at as usize]);
        let parents = Vec::from_iter(bags.iter().map(parent));
        let edges =
            parents.iter().zip(0..).filter_map(|(parent, at)| Some(((*parent)? as usize, at)));
        let children = Groups::new(order.len(), edges);
        Tree { order, bags, parents, children }
    }

    fn depths(&self) -> Vec<u32> {
        let mut sizes = vec![1; self.order.len()];
        for &at in &self.order {
            if let Some(parent) = self.parents[at as usize] {
                sizes[parent as usize] += sizes[at as usize];
            }
        }
        let mut depths = vec![u32::MAX; self.order.len()];
        for &root in self.order.iter().filter(|&&at| self.parents[at as usize].is_none()) {
            let is_heavy = |child: &&u32| 2 * sizes[**child as usize] > sizes[root as usize];
            let mut middle = root;
            while let Some(&child) = self.children.get(middle as usize).iter().find(is_heavy) {
                middle = child;
            }
            let mut pending = vec![(middle, middle, 0)];
            while let Some((bag, from, depth)) = pending.pop() {
                for &at in self.bags[bag as usize].iter().chain([&bag]) {
                    depths[at as usize] = depths[at as usize].min(depth);
                }
                let around =
                    self.children.get(bag as usize).iter().chain(&self.parents[bag as usize]);
                for &next in around.filter(|&&next| next != from) {
                    pending.push((next, bag, depth + u32::from(!self.is_nested(bag, next))));
                }
            }
        }
        depths
    }

    /// Whether one of two neighbouring bags lies within the other, so that they are as one.
    fn is_nested(&self, first: u32, second: u32) -> bool {
        let is_child = self.parents[first as usize] == Some(second);
        let (child, parent) = if is_child { (first, second) } else { (second, first) };
        self.bags[child as usize].len() > self.bags[parent as usize].len()
    }
}
