//! Each route by itself, against brute force on strings that overlap.

mod drawing;
mod prefixes;
mod routes;
mod tables;

use fastrand::Rng;
use tritset_model::{Members, covered_by, everything};
use tritset_trie::{Budget, Pattern, Trit};

use crate::{Polarity, Set};

const WIDTH: usize = 9;

fn budget() -> Budget {
    Budget::default()
}

/// A string of prefixes, one for each field. They are drawn from few values, so that they nest.
fn rule(fields: &[usize], random: &mut Rng) -> Pattern {
    let trits = fields.iter().flat_map(|&field| {
        let (length, value) = (random.usize(..=field), Rng::with_seed(random.u64(..3)).u64(..));
        let value = value ^ (random.u64(..2) << random.usize(..field));
        (0..field)
            .map(move |at| if at < length { Trit::from(value >> at & 1 == 1) } else { Trit::Star })
    });
    Pattern::from_trits(Vec::from_iter(trits)).unwrap()
}

/// A string with up to `length` literals anywhere.
fn clause(width: usize, length: usize, random: &mut Rng) -> Pattern {
    let mut trits = vec![Trit::Star; width];
    (0..length).for_each(|_| trits[random.usize(..width)] = random.bool().into());
    Pattern::from_trits(trits).unwrap()
}

/// The three strings that forbid `output` to differ from the conjunction of two earlier positions.
fn gate(output: usize, random: &mut Rng) -> [Pattern; 3] {
    let first = random.usize(..output);
    let second = (first + random.usize(1..output)) % output;
    let [a, b, y] = [first, second, output].map(|at| (at, random.bool()));
    let not = |(at, bit): (usize, bool)| (at, !bit);
    [&[y, not(a)][..], &[y, not(b)], &[not(y), a, b]].map(|literals| {
        let mut trits = [Trit::Star; WIDTH];
        literals.iter().for_each(|&(at, bit)| trits[at] = bit.into());
        Pattern::from_trits(trits).unwrap()
    })
}

/// Some sets of rules, clauses or gates that have many strings in common, in either polarity.
fn versions(count: usize, random: &mut Rng) -> Vec<Set> {
    let (kind, mut pool) = (random.usize(..3), Vec::new());
    for _ in 0..random.usize(..14) {
        match kind {
            0 => pool.push(rule(&[4, 3, 2], random)),
            1 if pool.len() < 12 => pool.extend(gate(random.usize(2..WIDTH), random)),
            _ => pool.push(clause(WIDTH, random.usize(2..5), random)),
        }
    }
    let version = |_| {
        let polarity = if random.bool() { Polarity::Positive } else { Polarity::Negative };
        let strings = pool.iter().filter(|_| random.usize(..4) > 0).cloned();
        Set::from_patterns(WIDTH, polarity, strings).unwrap()
    };
    (0..count).map(version).collect()
}

fn members(set: &Set) -> Members {
    let covered = covered_by(set.strings());
    match set.polarity() {
        Polarity::Positive => covered,
        Polarity::Negative => &everything(set.width()) - &covered,
    }
}
