//! From a list of strings to their union in a diagram.
//!
//! Adding one string after another would rebuild the path to it each time. So the list is parted
//! from the top, as for a trie, into the strings with 0, with 1 and with a star. The union of the
//! last is built first and handed down to both other parts, where it ends the work on all that it
//! covers. Nearly every node that is made is then a node of the result.

use tritset_trie::{Budget, Result};

use super::guard::Guard;
use super::{Diagram, Edge};
use crate::literals::Literal;

/// What it costs to move a string to its part.
const STEPS_PER_STRING: usize = 8;

/// What is left of a string: a guard that is empty only at its end, and where the next one is.
#[derive(Clone, Copy)]
struct Rest {
    head: Guard,
    next: u32,
}

struct Builder<'a> {
    diagram: &'a mut Diagram,
    /// The guards of each string from the top down, and after them that of the leaf.
    guards: Vec<Guard>,
    budget: &'a mut Budget,
}

impl Diagram {
    /// The union of `strings`, all of whose positions have a level.
    pub fn union_of<'s>(
        &mut self,
        strings: impl IntoIterator<Item = &'s [Literal]>,
        budget: &mut Budget,
    ) -> Result<Edge> {
        let (mut guards, mut rests) = (Vec::new(), Vec::new());
        for string in strings {
            budget.spend(STEPS_PER_STRING + string.len())?;
            let start = guards.len();
            self.order.push_guards(string, &mut guards);
            guards.push(Guard::LEAF);
            rests.push(Rest { head: guards[start], next: start as u32 + 1 });
        }
        Builder { diagram: self, guards, budget }.add(&mut rests, Edge::EMPTY)
    }
}

impl Builder<'_> {
    /// The union of `base` and what is left of some strings.
    fn add(&mut self, rests: &mut [Rest], base: Edge) -> Result<Edge> {
        let Some(first) = rests.first().filter(|_| base != Edge::FULL) else { return Ok(base) };
        self.budget.spend(STEPS_PER_STRING * rests.len())?;
        let (mut top, mut shared) = (first.head, first.head);
        for rest in rests.iter() {
            if rest.head.is_empty() {
                return Ok(Edge::FULL);
            }
            top = if rest.head.level() < top.level() { rest.head } else { top };
            shared = shared.common_prefix(rest.head);
        }
        let base_guard = self.diagram.nodes.get(base).guard;
        if base_guard.level() < top.level() {
            // Handing the strings down both sides of `base` would build them many times.
            let alone = self.add(rests, Edge::EMPTY)?;
            return self.diagram.or(alone, base, self.budget);
        }
        let guard = if shared.is_empty() { top.first() } else { shared.in_step_with(base_guard) };
        let (hits, others) = self.take_beginning_with(guard, rests);
        let (misses, stars) = self.take_beginning_with(guard.flipped(), others);
        let base = self.add(stars, base)?;
        let before = self.diagram.nodes.split(base, guard, self.budget)?;
        let sides = [self.add(hits, before[0])?, self.add(misses, before[1])?];
        if sides == before { Ok(base) } else { self.diagram.nodes.make(guard, sides, self.budget) }
    }

    /// The strings that begin with `guard`, less that guard, and the others.
    #[inline]
    fn take_beginning_with<'r>(
        &self,
        guard: Guard,
        rests: &'r mut [Rest],
    ) -> (&'r mut [Rest], &'r mut [Rest]) {
        let mut taken = 0;
        for index in 0..rests.len() {
            let Rest { head, next } = rests[index];
            if head.begins_with(guard) {
                rests[index] = rests[taken];
                rests[taken] = match head.without(guard) {
                    head if head.is_empty() => {
                        Rest { head: self.guards[next as usize], next: next + 1 }
                    }
                    head => Rest { head, next },
                };
                taken += 1;
            }
        }
        rests.split_at_mut(taken)
    }
}
