//! How much optional work each method does: a fixed amount, and a little more for each string.

use super::covering::Persistence;

/// How hard the minimiser tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// One pass to a prime and irredundant cover.
    Fast,
    /// A choice among all primes, with a short search.
    Balanced,
    /// The same with a long search.
    Best,
}

/// The work that one problem, or one part of it, may take.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    pub effort: Effort,
    /// The steps for finding candidate strings and what they cover.
    pub explore: u64,
    /// The most of those for each string that is not an essential prime.
    explore_per_open_string: u64,
    /// The search among the candidates.
    pub persistence: Persistence,
    /// How many rounds of narrowing and widening in a row may find nothing.
    pub idle_rounds: usize,
}

impl Allowance {
    /// The allowance of a problem of so many strings, each `steps` steps wide.
    pub fn new(effort: Effort, strings: usize, steps: usize) -> Self {
        let (strings, size) = (strings as u64, strings as u64 * steps as u64);
        match effort {
            Effort::Fast | Effort::Balanced => Allowance {
                effort,
                explore: 40_000_000 + 500 * size,
                explore_per_open_string: 40_000 * steps as u64,
                persistence: Persistence { steps: 250_000 + 50 * strings, swaps_per_row: 16 },
                idle_rounds: 2,
            },
            Effort::Best => Allowance {
                effort,
                explore: 600_000_000 + 1000 * size,
                explore_per_open_string: 4_000_000 * steps as u64,
                persistence: Persistence {
                    steps: 250_000_000 + 500 * strings,
                    swaps_per_row: 1000,
                },
                idle_rounds: 12,
            },
        }
    }

    /// The fraction `part / whole` of these steps.
    pub fn share(mut self, part: usize, whole: usize) -> Self {
        for steps in [&mut self.explore, &mut self.persistence.steps] {
            *steps = (u128::from(*steps) * part as u128 / whole.max(1) as u128) as u64;
        }
        self
    }

    /// This allowance, cut down to what so many strings that are not essential deserve.
    pub fn for_open(self, strings: usize) -> Self {
        Allowance {
            explore: self.explore.min(self.explore_per_open_string * strings as u64),
            ..self
        }
    }
}
