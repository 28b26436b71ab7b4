//! Reading strings back from a diagram, by Minato and Morreale's irredundant sum of products.
//!
//! At each level, what only the 0 side has is covered by strings with 0, and likewise for 1. What
//! they leave is covered by strings with a star. Equal parts of the cover are shared as nodes are,
//! so its length is known before any string is written.
//!
//! That costs some hundred operations on the diagram for each string.

use ahash::AHashMap;
use tritset_trie::{Budget, Result};

use super::guard::Guard;
use super::paths::{Fork, Forks};
use super::{Diagram, Edge};
use crate::literals::{Literal, literal};

/// What one step of the recursion costs beside its operations on the diagram.
const STEPS_PER_PART: usize = 128;
/// The bytes that it leaves behind, in the list of parts and in the table of known ones.
const BYTES_PER_PART: usize = 64;

/// The indices of the two parts that every cover has: no string, and the string of stars.
const NO_STRING: u32 = 0;
const STARS: u32 = 1;

/// Some strings that agree above a guard, with their union and their number.
#[derive(Clone, Copy, Debug)]
struct Part {
    fork: Fork<u32>,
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
    /// The strings that the search has come by.
    length: u64,
    limit: u64,
}

impl Default for Isop {
    fn default() -> Self {
        let fork = Fork { guard: Guard::LEAF, below: [NO_STRING; 3] };
        let leaf = |union, length| Part { fork, union, length };
        Isop {
            parts: vec![leaf(Edge::EMPTY, 0), leaf(Edge::FULL, 1)],
            known: AHashMap::with_hasher(crate::hasher()),
            length: 0,
            limit: 0,
        }
    }
}

impl Forks for Isop {
    type Link = u32;
    const NO_STRING: u32 = NO_STRING;
    const STARS: u32 = STARS;

    fn fork(&self, part: u32) -> Fork<u32> {
        self.parts[part as usize].fork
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

    /// The strings of the last cover. If its search was given up, it has at least so many.
    pub fn length(&self) -> u64 {
        self.length
    }

    /// Calls `visit` with each string of a cover that was found. Its literals are in no order.
    pub fn for_each(&self, diagram: &Diagram, cover: Cover, mut visit: impl FnMut(&[Literal])) {
        self.walk(diagram, cover.0, &mut Vec::new(), &mut visit);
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
        let length = Fork { guard, below: [hit.length, miss.length, star.length] }.length();
        let part = self.parts.len() as u32;
        self.parts.push(Part { fork: Fork { guard, below }, union, length });
        self.known.insert((least, most), part);
        Ok(Some(part))
    }
}
