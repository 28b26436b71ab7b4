//! The choices of a finished search with their counts, from which models are drawn uniformly.
//!
//! A walk from the root takes each branch as often as its share of the count, and every part of
//! that branch. Positions that the walk does not assign are free.

use std::ops::Range;

use fastrand::Rng;
use num_bigint::BigUint;
use tritset_ternary::literals::Literal;
use tritset_ternary::random_below;

/// The literals that a branch assigns and the choices of its parts, as ranges of `Trace::words`.
#[derive(Clone, Debug, Default)]
pub(super) struct Branch {
    literals: Range<usize>,
    parts: Range<usize>,
}

#[derive(Debug)]
struct Choice {
    branches: [Branch; 2],
    first_count: BigUint,
    count: BigUint,
}

#[derive(Debug, Default)]
pub(super) struct Trace {
    pub(super) root: Branch,
    choices: Vec<Choice>,
    words: Vec<u32>,
}

impl Trace {
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.choices[..]).max(size_of_val(&self.words[..]))
    }

    pub(super) fn branch(
        &mut self,
        literals: impl Iterator<Item = Literal>,
        parts: impl Iterator<Item = u32>,
    ) -> Branch {
        let start = self.words.len();
        self.words.extend(literals);
        let middle = self.words.len();
        self.words.extend(parts);
        Branch { literals: start..middle, parts: middle..self.words.len() }
    }

    /// Notes a choice between two branches, and gives its number.
    pub(super) fn choice(
        &mut self,
        branches: [Branch; 2],
        first_count: BigUint,
        count: BigUint,
    ) -> u32 {
        self.choices.push(Choice { branches, first_count, count });
        self.choices.len() as u32 - 1
    }

    /// Calls `assign` with the literals of a random walk.
    pub(super) fn draw(&self, random: &mut Rng, mut assign: impl FnMut(Literal)) {
        let mut pending = vec![&self.root];
        while let Some(branch) = pending.pop() {
            self.words[branch.literals.clone()].iter().copied().for_each(&mut assign);
            for &part in &self.words[branch.parts.clone()] {
                let choice = &self.choices[part as usize];
                let second = random_below(&choice.count, random) >= choice.first_count;
                pending.push(&choice.branches[usize::from(second)]);
            }
        }
    }
}
