//! Between the engine's cubes and the naive model, and random operands for both.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tritset::sharing::Case;
use tritset::{Budget, Pattern, Polarity, Set, Trit};
use tritset_model::{self as naive, Starred};
use tritset_trie::{Cube, Mask};

/// Binary strings, each as the mask of its ones.
pub type Members = BTreeSet<u64>;

pub const POLARITIES: [Polarity; 2] = [Polarity::Positive, Polarity::Negative];
pub const CASES: [Case; 5] =
    [Case::General, Case::VariableLinear, Case::TermLinear, Case::BothLinear, Case::Free];

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

pub fn budget() -> Budget {
    Budget::default()
}

pub fn everything(width: usize) -> Members {
    (0..1 << width).collect()
}

/// What `cubes` stand for, by trying every string.
pub fn covered<M: Mask>(cubes: &[Cube<M>], width: usize) -> Members {
    let matched = |string: &u64| {
        cubes
            .iter()
            .any(|cube| cube.ones.word(0) & !string == 0 && cube.zeros.word(0) & string == 0)
    };
    (0..1 << width).filter(matched).collect()
}

/// What `cubes` denote in `polarity`.
pub fn denoted<M: Mask>(cubes: &[Cube<M>], polarity: Polarity, width: usize) -> Members {
    match polarity {
        Polarity::Positive => covered(cubes, width),
        Polarity::Negative => &everything(width) - &covered(cubes, width),
    }
}

/// The members of a narrow set, from its strings alone.
pub fn members(set: &Set) -> Members {
    let cubes: Vec<Cube<u64>> = set.strings().map(|string| Cube::from_pattern(&string)).collect();
    let mut members = denoted(&cubes, set.polarity(), set.width());
    members.retain(|&member| member != 0 || !set.is_sharing());
    members
}

pub fn point(member: u64, width: usize) -> Pattern {
    Cube::point(member, &u64::below(width)).to_pattern(width)
}

/// The set of `members`, spelled with one string for each member, or for each non-member.
pub fn listed(members: &Members, width: usize, polarity: Polarity) -> Set {
    let stored = (0..1 << width)
        .filter(|string| members.contains(string) == (polarity == Polarity::Positive));
    Set::from_patterns(width, polarity, stored.map(|string| point(string, width))).unwrap()
}

pub fn set_of(cubes: &[Cube<u64>], width: usize, polarity: Polarity) -> Set {
    Set::from_patterns(width, polarity, cubes.iter().map(|cube| cube.to_pattern(width))).unwrap()
}

/// Up to `most` random strings, with a mix of symbols that differs from call to call.
pub fn random_cubes(random: &mut fastrand::Rng, width: usize, most: usize) -> Vec<Cube<u64>> {
    let (stars, ones) =
        ([0.0, 0.1, 0.4, 0.7][random.usize(..4)], [0.15, 0.5, 0.8][random.usize(..3)]);
    let strings = random.usize(..=most);
    let mut cube = || {
        let mut cube = Cube::stars();
        for position in 0..width {
            if random.f64() >= stars {
                cube.set(position, Trit::from(random.f64() < ones));
            }
        }
        cube
    };
    (0..strings).map(|_| cube()).collect()
}

/// Some of the positions `0..width`, in random order.
pub fn random_columns(random: &mut fastrand::Rng, width: usize) -> Vec<usize> {
    let mut columns: Vec<_> = (0..width).collect();
    random.shuffle(&mut columns);
    columns.truncate(random.usize(..=width));
    columns
}

pub fn groups(members: impl IntoIterator<Item = u64>) -> Members {
    members.into_iter().filter(|&member| member != 0).collect()
}

/// The model has wider members than the engine's one-word masks.
fn wide(members: &Members) -> naive::Members {
    members.iter().map(|&member| member.into()).collect()
}

fn narrow(members: naive::Members) -> Members {
    members.into_iter().map(|member| member.try_into().unwrap()).collect()
}

pub fn project(members: &Members, keep: &[usize]) -> Members {
    narrow(naive::project(&wide(members), keep))
}

pub fn rel(sh: &Members, variables: u64) -> Members {
    narrow(naive::rel(&wide(sh), variables.into()))
}

pub fn irrel(sh: &Members, variables: u64) -> Members {
    narrow(naive::irrel(&wide(sh), variables.into()))
}

pub fn bin(left: &Members, right: &Members) -> Members {
    narrow(naive::bin(&wide(left), &wide(right)))
}

pub fn star(sh: &Members) -> Members {
    narrow(naive::star(&wide(sh)))
}

pub fn amgu(sh: &Members, x: usize, t: u64, case: Case) -> Members {
    let starred = match case {
        Case::Free => Starred::Neither,
        Case::VariableLinear => Starred::Variable,
        Case::TermLinear => Starred::Term,
        Case::BothLinear => Starred::Common,
        _ => Starred::Both,
    };
    narrow(naive::amgu(&wide(sh), x, t.into(), starred))
}

pub fn extend(call: &Members, goal: &[usize], prime: &Members) -> Members {
    narrow(naive::extend(&wide(call), goal, &wide(prime)))
}
