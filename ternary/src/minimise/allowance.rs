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

/// What an effort may spend. The fields are those of [`Allowance`], before they are scaled.
struct Rates {
    explore: u64,
    explore_per_string: u64,
    explore_per_open_string: u64,
    search: u64,
    search_per_string: u64,
    swaps_per_row: usize,
    idle_rounds: usize,
}

/// Some milliseconds for a few thousand strings.
const SHORT: Rates = Rates {
    explore: 40_000_000,
    explore_per_string: 500,
    explore_per_open_string: 40_000,
    search: 250_000,
    search_per_string: 50,
    swaps_per_row: 16,
    idle_rounds: 2,
};

/// About a second for as many.
const LONG: Rates = Rates {
    explore: 600_000_000,
    explore_per_string: 1000,
    explore_per_open_string: 4_000_000,
    search: 250_000_000,
    search_per_string: 500,
    swaps_per_row: 1000,
    idle_rounds: 12,
};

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
        let rates = if effort == Effort::Best { &LONG } else { &SHORT };
        Allowance {
            effort,
            explore: rates.explore + rates.explore_per_string * size,
            explore_per_open_string: rates.explore_per_open_string * steps as u64,
            persistence: Persistence {
                steps: rates.search + rates.search_per_string * strings,
                swaps_per_row: rates.swaps_per_row,
            },
            idle_rounds: rates.idle_rounds,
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
