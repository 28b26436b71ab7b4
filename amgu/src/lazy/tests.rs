//! The routes that a small state never takes by itself, each against the set that it stands for.

use fastrand::Rng;
use tritset_set::Set;
use tritset_trie::{Budget, Cube, Positions};

use super::listing;
use super::system::System;
use crate::exact::positive_set;
use crate::{Binary, BinaryState, Binding, Domain, Ternary};

const WIDTH: usize = 7;

fn some_variables(random: &mut Rng, most: usize) -> Positions {
    (0..random.usize(..=most)).map(|_| random.usize(..WIDTH)).collect()
}

/// Strings that are mostly zeros.
fn random_set(random: &mut Rng, width: usize, most: usize) -> Set {
    let cube = |random: &mut Rng| {
        let mut sparse = || random.u64(..1 << width) & random.u64(..1 << width);
        let ones = sparse();
        Cube { ones, zeros: !(ones | sparse()) & ((1 << width) - 1) }
    };
    positive_set(width, (0..random.usize(..=most)).map(|_| cube(random)).collect())
}

/// A system with pending bindings, hidden columns and variables of several columns.
fn random_system(random: &mut Rng, depth: usize) -> (System, BinaryState) {
    let (budget, set) = (&mut Budget::default(), random_set(random, WIDTH, 8));
    let mut system = System::of_set(&set, budget).unwrap();
    let mut groups = Binary.import(&set, budget).unwrap();
    for _ in 0..random.usize(..5) {
        let (x, t) = (random.usize(..WIDTH), some_variables(random, 4));
        let (after, expected) = match random.u8(..8) {
            0 if depth > 0 => {
                let (other, theirs) = random_system(random, depth - 1);
                (system.join(&other, budget), Binary.join(&groups, &theirs, budget))
            }
            1 => (system.closed(&t, budget), Binary.bind_unknown(&groups, &t, budget)),
            2 => {
                let keep: Vec<_> = (0..WIDTH).filter(|&other| other != x).collect();
                let (kept, fresh) = (system.projected(&keep, budget), System::fresh(1, budget));
                let expected = Binary.project(&groups, &keep, budget).unwrap();
                (
                    kept.unwrap().product(&fresh.unwrap(), budget),
                    Binary.augment(&expected, 1, budget),
                )
            }
            _ => {
                let binding = Binding::term(x, t.iter());
                (system.bound(&[x].into(), &t, budget), Binary.amgu(&groups, &binding, budget))
            }
        };
        (system, groups) = (after.unwrap(), expected.unwrap());
    }
    (system, groups)
}

fn systems() -> impl Iterator<Item = (Rng, System, BinaryState)> {
    (0..500).map(|seed| {
        let mut random = Rng::with_seed(seed);
        let (system, groups) = random_system(&mut random, 2);
        (random, system, groups)
    })
}

#[track_caller]
fn assert_denotes(set: &Set, groups: &BinaryState, system: &System) {
    let budget = &mut Budget::default();
    let found = Binary.import(set, budget).unwrap();
    assert_eq!(Binary.equivalent(&found, groups, budget), Ok(true), "{set} for {system:?}");
}

#[test]
fn both_routes_and_their_race_give_the_groups() {
    for (_, system, groups) in systems() {
        let budget = &mut Budget::default();
        let listed = positive_set(WIDTH, listing::list(&system, budget).unwrap());
        assert_denotes(&listed, &groups, &system);
        let pruned = system.pruned(budget).unwrap();
        assert_denotes(&pruned.carry_out(budget).unwrap(), &groups, &system);
        assert_denotes(&system.force(budget).unwrap(), &groups, &system);
    }
}

#[test]
fn membership_is_that_of_the_groups() {
    for (_, system, groups) in systems().take(50) {
        let budget = &mut Budget::default();
        for group in 0..1 << WIDTH {
            let group: Positions = (0..WIDTH).filter(|x| group >> x & 1 == 1).collect();
            let expected = Binary.has_group(&groups, &group, budget);
            assert_eq!(system.has_group(&group, budget), expected, "{group:?} in {system:?}");
        }
    }
}

#[test]
fn extending_without_forcing_is_exact() {
    for (mut random, system, groups) in systems() {
        let budget = &mut Budget::default();
        let mut goal: Vec<_> = some_variables(&mut random, 5).iter().collect();
        random.shuffle(&mut goal);
        let prime = random_set(&mut random, goal.len(), 5);
        let closed = Ternary.up_closure(&prime, budget).unwrap();
        let by_copies = system.extend_by_copies(&goal, &prime, budget);
        let by_unifying = system.extend_by_unifying(&goal, &closed, budget);
        for (extended, prime) in [(by_copies, prime), (by_unifying, closed)] {
            let prime = Binary.import(&prime, budget).unwrap();
            let expected = Binary.extend(&groups, &goal, &prime, budget).unwrap();
            assert_denotes(&extended.unwrap().force(budget).unwrap(), &expected, &system);
        }
    }
}

#[test]
fn the_order_is_inclusion() {
    let mut included = 0;
    for (mut random, left, few) in systems() {
        let ((right, many), budget) = (random_system(&mut random, 1), &mut Budget::default());
        let expected = Binary.leq(&few, &many, budget).unwrap();
        assert_eq!(left.leq(&right, budget), Ok(expected), "{left:?} and {right:?}");
        included += usize::from(expected);
    }
    assert!(included > 30, "{included}");
}
