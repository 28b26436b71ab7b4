//! Reading strings back from a diagram, by Minato and Morreale's irredundant sum of products.
//!
//! At each level, what only the 0 side has is covered by strings with 0, and likewise for 1. What
//! they leave is covered by strings with a star. Equal parts of the cover are shared as nodes are,
//! so its length is known before any string is written.
//!
//! That costs some hundred operations on the diagram for each string. The *paths* through a diagram
//! are a cover too. It is longer, but measuring it takes one look at each node.

use ahash::AHashMap;
use tritset_trie::{Budget, Result};

use super::guard::Guard;
use super::{Diagram, Edge};
use crate::literals::{Literal, LiteralLists, literal};

/// What one step of the recursion costs beside its operations on the diagram.
const STEPS_PER_PART: usize = 128;
/// The bytes that it leaves behind, in the list of parts and in the table of known ones.
const BYTES_PER_PART: usize = 64;

/// The indices of the two parts that every cover has: no string, and the string of stars.
const NO_STRING: u32 = 0;
const STARS: u32 = 1;

/// Some strings that agree above a guard.
#[derive(Clone, Copy, Debug)]
struct Part {
    guard: Guard,
    /// The parts with the guard's literals, with each way to miss it, and with stars there.
    below: [u32; 3],
    union: Edge,
    length: u64,
}

/// A cover that an [`Isop`] has found.
#[derive(Clone, Copy, Debug)]
pub struct Cover(u32);

/// Covers of sets in one diagram, with their equal parts shared.
#[derive(Debug)]
pub struct Isop {
    parts: Vec<Part>,
    known: AHashMap<(Edge, Edge), u32>,
    /// For each edge the part of its paths, or `NO_STRING` if that is not known yet.
    of_paths: Vec<u32>,
    /// The strings that the search has come by.
    length: u64,
    limit: u64,
}

impl Default for Isop {
    fn default() -> Self {
        let leaf =
            |union, length| Part { guard: Guard::LEAF, below: [NO_STRING; 3], union, length };
        Isop {
            parts: vec![leaf(Edge::EMPTY, 0), leaf(Edge::FULL, 1)],
            known: AHashMap::with_hasher(crate::hasher()),
            of_paths: Vec::new(),
            length: 0,
            limit: 0,
        }
    }
}

impl Isop {
    /// Looks for a cover of all of `least` within `most`, and gives up past `limit` strings.
    /// What earlier searches in the same diagram have found is used again.
    pub fn search(
        &mut self,
        diagram: &mut Diagram,
        [least, most]: [Edge; 2],
        limit: u64,
        budget: &mut Budget,
    ) -> Result<Option<Cover>> {
        (self.length, self.limit) = (0, limit);
        Ok(self.cover(diagram, least, most, budget)?.map(Cover))
    }

    /// The cover of `set` by its paths.
    pub fn paths(&mut self, diagram: &Diagram, set: Edge, budget: &mut Budget) -> Result<Cover> {
        self.of_paths.resize(2 * diagram.nodes.list.len(), NO_STRING);
        self.length = 0;
        let part = self.part_of_paths(diagram, set, budget)?;
        self.length = self.parts[part as usize].length;
        Ok(Cover(part))
    }

    fn part_of_paths(&mut self, diagram: &Diagram, set: Edge, budget: &mut Budget) -> Result<u32> {
        if set.index() == 0 {
            return Ok(if set == Edge::FULL { STARS } else { NO_STRING });
        }
        if self.of_paths[set.0 as usize] == NO_STRING {
            budget.spend(STEPS_PER_PART)?;
            budget.hold(size_of_val(&self.parts[..]))?;
            let node = diagram.nodes.get(set);
            let hit = self.part_of_paths(diagram, node.hit, budget)?;
            let miss = self.part_of_paths(diagram, node.miss, budget)?;
            // Beside a side that has everything, the other need not say that it is the other.
            let below = match (hit, miss) {
                (STARS, _) => [hit, NO_STRING, miss],
                (_, STARS) => [NO_STRING, miss, hit],
                _ => [hit, miss, NO_STRING],
            };
            self.of_paths[set.0 as usize] = self.push(node.guard, below, set);
        }
        Ok(self.of_paths[set.0 as usize])
    }

    fn push(&mut self, guard: Guard, below: [u32; 3], union: Edge) -> u32 {
        let [hit, miss, star] = below.map(|part| self.parts[part as usize].length);
        let misses = miss.saturating_mul(guard.care.count_ones().into());
        let length = hit.saturating_add(misses).saturating_add(star);
        self.parts.push(Part { guard, below, union, length });
        self.parts.len() as u32 - 1
    }

    /// The strings of the last cover. If its search was given up, it has at least so many.
    pub fn length(&self) -> u64 {
        self.length
    }

    /// Adds the strings of a cover that was found to `strings`.
    pub fn write(&self, diagram: &Diagram, cover: Cover, strings: &mut LiteralLists) {
        let mut sorted = Vec::new();
        self.walk(diagram, cover.0, &mut Vec::new(), &mut |string| {
            string.clone_into(&mut sorted);
            strings.push_unsorted(&mut sorted);
        });
    }

    fn walk(
        &self,
        diagram: &Diagram,
        mut part: u32,
        path: &mut Vec<Literal>,
        visit: &mut impl FnMut(&[Literal]),
    ) {
        while part > STARS {
            let (Part { guard, below, .. }, length) = (self.parts[part as usize], path.len());
            for literal in guard.literals().map(|literal| diagram.order.on_position(literal)) {
                path.push(literal ^ 1);
                self.walk(diagram, below[1], path, visit);
                path.pop();
                // Where a hit is in no string, the ways to miss need not be kept apart.
                path.extend((below[0] != NO_STRING).then_some(literal));
            }
            self.walk(diagram, below[0], path, visit);
            path.truncate(length);
            part = below[2];
        }
        if part == STARS {
            visit(path);
        }
    }

    /// The part that covers `least` within `most`, or `None` once the limit is passed.
    fn cover(
        &mut self,
        diagram: &mut Diagram,
        least: Edge,
        most: Edge,
        budget: &mut Budget,
    ) -> Result<Option<u32>> {
        let known = match (least, most) {
            (Edge::EMPTY, _) => Some(NO_STRING),
            (_, Edge::FULL) => Some(STARS),
            _ => self.known.get(&(least, most)).copied(),
        };
        if let Some(part) = known {
            self.length = self.length.saturating_add(self.parts[part as usize].length);
            return Ok((self.length <= self.limit).then_some(part));
        }
        budget.spend(STEPS_PER_PART)?;
        budget.hold(BYTES_PER_PART * self.parts.len())?;
        let (inner, outer) = (diagram.nodes.get(least), diagram.nodes.get(most));
        // Literals that all of `most` has go into every string, and are taken at once.
        let mut guard = inner.guard.common_prefix(outer.guard);
        if guard.is_empty() || outer.miss != Edge::EMPTY {
            let level = inner.guard.level().min(outer.guard.level());
            guard = Guard::of(literal(level as usize, false));
        }
        let leasts = diagram.nodes.split(least, guard, budget)?;
        let mosts = diagram.nodes.split(most, guard, budget)?;
        let (mut below, mut left) = ([NO_STRING; 3], Edge::EMPTY);
        for side in 0..2 {
            let only_here = diagram.and(leasts[side], !mosts[1 - side], budget)?;
            let Some(part) = self.cover(diagram, only_here, mosts[side], budget)? else {
                return Ok(None);
            };
            let missed = diagram.and(leasts[side], !self.parts[part as usize].union, budget)?;
            (below[side], left) = (part, diagram.or(left, missed, budget)?);
        }
        if left != Edge::EMPTY {
            let on_both_sides = diagram.and(mosts[0], mosts[1], budget)?;
            let Some(part) = self.cover(diagram, left, on_both_sides, budget)? else {
                return Ok(None);
            };
            below[2] = part;
        }
        let [hit, miss, star] = below.map(|part| self.parts[part as usize]);
        let mut union = least;
        if least != most {
            let on_hit = diagram.or(hit.union, star.union, budget)?;
            let on_miss = diagram.or(miss.union, star.union, budget)?;
            union = diagram.nodes.make(guard, [on_hit, on_miss], budget)?;
        }
        let part = self.push(guard, below, union);
        self.known.insert((least, most), part);
        Ok(Some(part))
    }
}
