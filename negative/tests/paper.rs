//! The Ternary paper's algorithms: its examples, and that they are exact for every k.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tritset_negative::paper::{delete, insert, neg_convert, neg_convert_missing};
use tritset_ternary::paper::{convert, managed_growth, pattern_generate, shuffled};
use tritset_trie::{Budget, Cube, CubeTrie, Error, Mask, Positions, Relation};

const EXAMPLE: &str = "1000 1001 0100 0101 0010 0001";

fn cubes(text: &str) -> Vec<Cube<u64>> {
    text.split_whitespace().map(|word| Cube::from_pattern(&word.parse().unwrap())).collect()
}

fn trie(text: &str) -> CubeTrie {
    CubeTrie::from_cubes(4, cubes(text))
}

#[track_caller]
fn assert_strings(found: &CubeTrie, expected: &str) {
    assert_eq!(Vec::from_iter(found.iter()), Vec::from_iter(trie(expected).iter()));
}

fn members(set: &CubeTrie) -> BTreeSet<u64> {
    let all = u64::below(set.width());
    (0..=all).filter(|&ones| set.any(Relation::Subsumes, &Cube::point(ones, &all))).collect()
}

#[test]
fn example_3_4_converts_to_four_strings() {
    let converted = convert(4, cubes(EXAMPLE), 1, &mut Budget::default()).unwrap();
    assert_strings(&converted, "100* 0010 010* *001");
}

#[test]
fn example_3_4_step_by_step() {
    let budget = &mut Budget::default();
    let mut set = trie("1000");
    let pattern = pattern_generate(&set, cubes("1001")[0], 1, budget).unwrap();
    assert_eq!(pattern, cubes("100*")[0]);
    managed_growth(&mut set, &pattern, budget).unwrap();
    assert_strings(&set, "100*");
    managed_growth(&mut set, &cubes("1001")[0], budget).unwrap();
    assert_strings(&set, "100*");
    assert_eq!(pattern_generate(&set, cubes("0100")[0], 1, budget), Ok(cubes("0100")[0]));
}

#[test]
fn k_at_the_width_compresses_nothing() {
    assert_strings(&convert(4, cubes(EXAMPLE), 4, &mut Budget::default()).unwrap(), EXAMPLE);
}

#[test]
fn example_4_1_step_by_step() {
    let steps = [
        ("1000", "0*** *1** **1* ***1"),
        ("1001", "0*** *1** **1*"),
        ("0100", "00** 0**1 11** *1*1 **1*"),
        ("0010", "000* 0**1 11** 1*1* *11* *1*1 **11"),
        ("0101", "000* 00*1 11** 1*1* *11* **11"),
        ("0001", "0000 11** 1*1* *11* **11"),
    ];
    let budget = &mut Budget::default();
    let mut set = trie("****");
    for (string, expected) in steps {
        set = delete(set, &cubes(string)[0], 1, budget).unwrap();
        assert_strings(&set, expected);
    }
    let at_once = neg_convert(4, steps.map(|(string, _)| cubes(string)[0]), 1, budget).unwrap();
    assert_strings(&at_once, steps[5].1);
}

#[test]
fn example_4_1_from_the_missing_strings() {
    let missing = neg_convert_missing(&trie(EXAMPLE), true, 1, &mut Budget::default()).unwrap();
    assert_eq!(members(&missing), members(&trie("11** 1*1* *11* **11")));
}

/// The paper prints six strings for this set, which stand for the same as these three.
#[test]
fn the_example_after_table_1_takes_three_strings() {
    let negative = neg_convert(4, cubes("1000 1100 1110"), 1, &mut Budget::default()).unwrap();
    assert_strings(&negative, "0*** *01* ***1");
    assert_eq!(members(&negative), members(&trie("00** 01** 0*1* 0**1 1**1 *01*")));
}

#[test]
fn insert_spells_a_short_string_out_to_k_positions() {
    let set = insert(trie("0011"), cubes("**1*")[0], 3, &mut Budget::default()).unwrap();
    assert_strings(&set, "001* 011* 101* 111*");
}

#[test]
fn a_k_out_of_range_is_refused() {
    let budget = &mut Budget::default();
    for k in [0, 5] {
        let outcomes = [
            convert(4, cubes(EXAMPLE), k, budget),
            neg_convert(4, cubes(EXAMPLE), k, budget),
            neg_convert_missing(&trie(EXAMPLE), false, k, budget),
        ];
        assert!(outcomes.iter().all(|outcome| matches!(outcome, Err(Error::KOutOfRange { .. }))));
    }
}

#[test]
fn hopeless_conversions_are_refused_at_once() {
    let budget = &mut Budget::unlimited();
    let outcomes = [
        neg_convert(200, [Cube::of_ones(Positions::single(199))], 101, budget),
        neg_convert_missing(&CubeTrie::new(64), false, 1, budget),
        neg_convert_missing(&CubeTrie::new(40), false, 1, &mut Budget::default()),
    ];
    assert!(outcomes.iter().all(|outcome| matches!(outcome, Err(Error::Budget { .. }))));
}

#[test]
fn wide_strings_convert_like_narrow_ones() {
    let budget = &mut Budget::default();
    let widen = |cubes: Vec<Cube<u64>>| -> BTreeSet<Cube<Positions>> {
        cubes.iter().map(|cube| cube.scatter(&[0, 63, 64, 129])).collect()
    };
    let wide = || cubes(EXAMPLE).into_iter().flat_map(|cube| widen(vec![cube]));
    let positive = convert(130, wide(), 1, budget).unwrap().into_cubes();
    assert_eq!(BTreeSet::from_iter(positive), widen(cubes("100* 0010 010* *001")));
    let negative = neg_convert(130, wide(), 1, budget).unwrap().into_cubes();
    assert_eq!(BTreeSet::from_iter(negative), widen(cubes("0000 11** 1*1* *11* **11")));
}

/// A width, a k for it, and some strings.
fn inputs() -> impl Strategy<Value = (usize, usize, Vec<Cube<u64>>)> {
    (1..=7usize).prop_flat_map(|width| {
        let cube = any::<[u64; 3]>().prop_map(move |[ones, a, b]| {
            Cube::point(ones & u64::below(width), &u64::below(width)).without(&(a & b))
        });
        (Just(width), 1..=width, prop::collection::vec(cube, 0..24))
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn convert_keeps_the_members((width, k, strings) in inputs()) {
        let converted = convert(width, strings.clone(), k, &mut Budget::default()).unwrap();
        prop_assert!(converted.len() <= strings.len());
        prop_assert_eq!(members(&converted), members(&CubeTrie::from_cubes(width, strings)));
    }

    #[test]
    fn negative_conversions_give_the_complement_and_back((width, k, strings) in inputs()) {
        let budget = &mut Budget::default();
        let given = CubeTrie::from_cubes(width, strings.clone());
        let complement = &BTreeSet::from_iter(0..1 << width) - &members(&given);
        let deleted = neg_convert(width, strings, k, budget).unwrap();
        for negative in [deleted, neg_convert_missing(&given, false, k, budget).unwrap()] {
            prop_assert_eq!(&members(&negative), &complement);
            let negative = negative.into_cubes::<u64>();
            prop_assert!(negative.iter().all(|cube| cube.is_stars() || cube.specified() >= k));
            let back = neg_convert(width, negative, k, budget).unwrap();
            prop_assert_eq!(members(&back), members(&given));
        }
    }

    #[test]
    fn the_shuffle_forgets_the_order_given((_, _, strings) in inputs()) {
        prop_assert_eq!(shuffled(strings.iter().copied().rev().collect()), shuffled(strings));
    }
}
