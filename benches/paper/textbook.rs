//! Abstract unification on tSH and tNSH as the Ternary paper defines it, step by step.
//!
//! Every list is kept free of subsumed strings, as ManagedGrowth keeps it.

use tritset::{Budget, Polarity, Set};
use tritset_benches::VARIABLES;
use tritset_negative::SignedCover;
use tritset_negative::paper::neg_convert;
use tritset_trie::{Cube, CubeTrie, Mask};

type Strings = Vec<Cube<u64>>;

/// Each mask with its bits read as digits in base three.
static IN_BASE_THREE: [usize; 1 << VARIABLES] = {
    let mut numbers = [0; 1 << VARIABLES];
    let mut mask = 1;
    while mask < numbers.len() {
        numbers[mask] = 3 * numbers[mask / 2] + mask % 2;
        mask += 1;
    }
    numbers
};

/// A converted set, ready to be unified.
pub struct Textbook {
    strings: Strings,
    /// For tNSH, its strings turned positive: the paper finds the relevant groups that way.
    turned: Option<Strings>,
}

impl Textbook {
    pub fn new(set: &Set) -> Self {
        let strings = CubeTrie::of(set.trie()).cubes().into_owned();
        let negative = set.polarity() == Polarity::Negative;
        Textbook { turned: negative.then(|| other_side(strings.clone(), crate::K)), strings }
    }

    /// `irrel(x ∪ t) ∪ (rel(x) ⊠ rel(t))*` in the set's own polarity: Definitions 3.7 and 4.3.
    pub fn amgu(&self, x: u64, t: u64) -> Set {
        let (polarity, result) = match &self.turned {
            None => {
                let irrelevant = intersection(&self.strings, &[Cube::of_zeros(x | t)]);
                let all = irrelevant.into_iter().chain(bound(&self.strings, x, t));
                (Polarity::Positive, managed(all))
            }
            Some(positive) => {
                let irrelevant = managed(self.strings.iter().copied().chain(one_mask(x | t)));
                let bound = other_side(bound(positive, x, t), 1);
                (Polarity::Negative, intersection(&irrelevant, &bound))
            }
        };
        Set::from(SignedCover::new(VARIABLES, polarity, result)).into_sharing()
    }
}

/// `(rel(x) ⊠ rel(t))*` on positive strings.
fn bound(strings: &[Cube<u64>], x: u64, t: u64) -> Strings {
    let [left, right] = [x, t].map(|variables| intersection(strings, &one_mask(variables)));
    let mut closure = cross_union(&left, &right);
    loop {
        let wider = cross_union(&closure, &closure);
        if wider == closure {
            return closure;
        }
        closure = wider;
    }
}

fn one_mask(variables: u64) -> Strings {
    variables.iter().map(|position| Cube::of_ones(u64::single(position))).collect()
}

fn cross_union(left: &[Cube<u64>], right: &[Cube<u64>]) -> Strings {
    managed(left.iter().flat_map(|a| right.iter().map(|b| a.or(b))))
}

fn intersection(left: &[Cube<u64>], right: &[Cube<u64>]) -> Strings {
    managed(left.iter().flat_map(|a| right.iter().filter_map(|b| a.meet(b))))
}

/// NegConvert, on the strings in ascending order, which keeps its steps small.
fn other_side(mut strings: Strings, k: usize) -> Strings {
    strings.sort_unstable_by(Cube::cmp_text);
    let converted = neg_convert(VARIABLES, strings, k, &mut Budget::unlimited());
    converted.expect("k is within the width").into_cubes()
}

/// The strings that ManagedGrowth would be left with, in a fixed order.
fn managed(strings: impl Iterator<Item = Cube<u64>>) -> Strings {
    // A cross-union repeats itself a lot, and a bit for each string weeds that out cheaply.
    let mut seen = vec![0u64; 3usize.pow(VARIABLES as u32).div_ceil(64)];
    let mut distinct = Vec::new();
    strings.for_each(|cube| {
        let code = IN_BASE_THREE[cube.ones as usize] + 2 * IN_BASE_THREE[cube.zeros as usize];
        if !seen[code / 64].contains(code % 64) {
            seen[code / 64].insert(code % 64);
            distinct.push(cube);
        }
    });
    distinct.sort_by_cached_key(|cube| (cube.specified(), *cube));
    let mut kept = Strings::new();
    for cube in distinct {
        if !kept.iter().any(|wider| wider.subsumes(&cube)) {
            kept.push(cube);
        }
    }
    kept
}
