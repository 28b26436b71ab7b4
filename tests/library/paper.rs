//! The paper's algorithms are exact for every k and every order.

use fastrand::Rng;
use tritset::{Budget, Error, Pattern, Trie, paper};
use tritset_model::{covered_by, project};

use crate::support::{pattern, random_pattern, random_trie, uncovered};

#[test]
fn conversions_and_edits_have_the_members_of_the_model() {
    let (random, budget) = (&mut Rng::with_seed(8), &mut Budget::unlimited());
    for round in 0..400 {
        let width = 1 + round % 6;
        let (k, mut trie) = (random.usize(1..=width), random_trie(random, width, 8));
        let mut order = Vec::from_iter(&trie);
        random.shuffle(&mut order);
        let mut universe = Vec::from_iter(paper::universe(width).unwrap());
        random.shuffle(&mut universe);
        assert_eq!(
            covered_by(&paper::convert(width, order.clone(), k, budget).unwrap()),
            covered_by(&trie)
        );
        assert_eq!(
            covered_by(&paper::neg_convert(width, order, k, budget).unwrap()),
            uncovered(&trie)
        );
        let missing = paper::neg_convert_missing(&trie, universe, k, budget).unwrap();
        assert_eq!(covered_by(&missing), uncovered(&trie));
        assert!(missing.iter().all(|string| width - string.stars().len() >= k));

        let (added, removed) = (random_pattern(random, width), random_pattern(random, width));
        let expected = &(&covered_by(&trie) | &covered_by([&added])) - &covered_by([&removed]);
        paper::insert(&mut trie, &added, k, budget).unwrap();
        paper::delete(&mut trie, &removed, k, budget).unwrap();
        assert_eq!(covered_by(&trie), expected);
    }
}

#[test]
fn the_negative_algebra_has_the_members_of_the_model() {
    let (random, budget) = (&mut Rng::with_seed(9), &mut Budget::unlimited());
    for round in 0..600 {
        let width = round % 7;
        let (a, b) = (random_trie(random, width, 6), random_trie(random, width, 6));
        let (of_a, of_b) = (uncovered(&a), uncovered(&b));
        assert_eq!(uncovered(&paper::neg_intersection(&a, &b, budget).unwrap()), &of_a & &of_b);
        assert_eq!(uncovered(&paper::neg_union(&a, &b, budget).unwrap()), &of_a | &of_b);
        let mut keep = Vec::from_iter((0..width).filter(|_| random.bool()));
        random.shuffle(&mut keep);
        assert_eq!(
            uncovered(&paper::neg_project(&a, &keep, budget).unwrap()),
            project(&of_a, &keep)
        );
    }
}

#[test]
fn the_order_is_the_callers() {
    let convert =
        |strings: [&str; 3]| paper::convert(2, strings.map(pattern), 1, &mut Budget::default());
    assert_eq!(convert(["00", "01", "11"]).unwrap().to_string(), "{0*, *1}");
    assert_eq!(convert(["00", "11", "01"]).unwrap().to_string(), "{00, *1}");
}

#[test]
fn an_edit_that_is_refused_leaves_the_trie_as_it_was() {
    let stars = Pattern::all_stars(100).unwrap();
    let before = Trie::from_patterns(100, [stars.clone()]).unwrap();
    let (mut trie, zero) = (before.clone(), Pattern::from_u64(100, 0).unwrap());
    let budget = &mut Budget::default();
    assert!(matches!(paper::delete(&mut trie, &zero, 90, budget), Err(Error::Budget { .. })));
    assert!(matches!(paper::insert(&mut trie, &stars, 90, budget), Err(Error::Budget { .. })));
    assert!(matches!(paper::insert(&mut trie, &zero, 0, budget), Err(Error::KOutOfRange { .. })));
    assert!(matches!(
        paper::delete(&mut trie, &pattern("1"), 1, budget),
        Err(Error::WidthMismatch { .. })
    ));
    assert_eq!(trie, before);
}
