//! Laws of sets at widths on both sides of 64 and 128. A few scattered positions vary and the rest
//! are stars, so the model of the few is a model of the whole.

use proptest::prelude::*;
use tritset::{Budget, Error, Pattern, Polarity, Query, Set};
use tritset_trie::{Cube, Positions};

use crate::model::{self, Members, POLARITIES, budget, covered, denoted, random_cubes, seeded};

const VARYING: usize = 8;

/// Random sets on the same scattered columns.
struct Scene {
    random: fastrand::Rng,
    width: usize,
    columns: Vec<usize>,
}

impl Scene {
    fn new(seed: u64, width: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut columns: Vec<_> = (0..width - 1).collect();
        random.shuffle(&mut columns);
        columns.truncate(VARYING - 1);
        columns.push(width - 1);
        Scene { random, width, columns }
    }

    fn pattern(&self, cube: &Cube<u64>) -> Pattern {
        cube.scatter::<Positions>(&self.columns).to_pattern(self.width)
    }

    fn set(&mut self) -> (Set, Members) {
        let most = [4, 20, 150][self.random.usize(..3)];
        let (cubes, polarity) =
            (random_cubes(&mut self.random, VARYING, most), POLARITIES[self.random.usize(..2)]);
        let set =
            Set::from_patterns(self.width, polarity, cubes.iter().map(|cube| self.pattern(cube)));
        (set.unwrap(), denoted(&cubes, polarity, VARYING))
    }

    fn members(&self, set: &Set) -> Members {
        let cubes: Vec<Cube<Positions>> =
            set.strings().map(|string| Cube::from_pattern(&string)).collect();
        let varying: Positions = self.columns.iter().copied().collect();
        assert!(cubes.iter().all(|cube| cube.care().is_subset(&varying)));
        let narrow: Vec<Cube<u64>> = cubes.iter().map(|cube| cube.gather(&self.columns)).collect();
        denoted(&narrow, set.polarity(), VARYING)
    }
}

fn scenes() -> impl Strategy<Value = (u64, usize)> {
    (any::<u64>(), prop::sample::select(&[8, 13, 63, 64, 65, 127, 128, 129, 200][..]))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn algebra_is_that_of_the_members((seed, width) in scenes()) {
        let (mut scene, budget) = (Scene::new(seed, width), &mut budget());
        let ((a, in_a), (b, in_b)) = (scene.set(), scene.set());
        prop_assert_eq!(scene.members(&a.union(&b, budget)?), &in_a | &in_b);
        prop_assert_eq!(scene.members(&a.intersection(&b, budget)?), &in_a & &in_b);
        prop_assert_eq!(scene.members(&a.difference(&b, budget)?), &in_a - &in_b);
        prop_assert_eq!(a.is_subset(&b, budget)?, in_a.is_subset(&in_b));
        prop_assert_eq!(a.is_empty(budget)?, in_a.is_empty());
    }

    #[test]
    fn de_morgan_holds_whatever_the_spelling((seed, width) in scenes()) {
        let (mut scene, budget) = (Scene::new(seed, width), &mut budget());
        let ((a, _), (b, _)) = (scene.set(), scene.set());
        let respelled = a.to_polarity(a.polarity().opposite(), budget)?;
        let outside = respelled.complement().intersection(&b.complement(), budget)?;
        prop_assert!(a.union(&b, budget)?.complement().equals(&outside, budget)?);
    }

    #[test]
    fn a_witness_is_in_just_one_set((seed, width) in scenes()) {
        let (mut scene, budget) = (Scene::new(seed, width), &mut budget());
        let ((a, in_a), (b, in_b)) = (scene.set(), scene.set());
        match a.distinguish(&b, budget)? {
            Some(witness) => prop_assert_ne!(a.contains(&witness, budget)?, b.contains(&witness, budget)?),
            None => prop_assert_eq!(in_a, in_b),
        }
    }

    #[test]
    fn each_star_doubles_the_count((seed, width) in scenes()) {
        let (set, expected) = Scene::new(seed, width).set();
        let count = num_bigint::BigUint::from(expected.len()) << (width - VARYING);
        prop_assert_eq!(set.count(&mut budget())?.to_string(), count.to_string());
    }

    #[test]
    fn projection_cuts_each_member((seed, width) in scenes()) {
        let mut scene = Scene::new(seed, width);
        let (set, expected) = scene.set();
        let keep = model::random_columns(&mut scene.random, VARYING);
        let columns: Vec<_> = keep.iter().map(|&kept| scene.columns[kept]).collect();
        prop_assert_eq!(model::members(&set.project(&columns, &mut budget())?), model::project(&expected, &keep));
    }

    #[test]
    fn edits_change_just_their_pattern((seed, width) in scenes()) {
        let (mut scene, budget) = (Scene::new(seed, width), &mut budget());
        let (mut set, mut expected) = scene.set();
        for cube in random_cubes(&mut scene.random, VARYING, 40) {
            let (pattern, stood_for) = (scene.pattern(&cube), covered(&[cube], VARYING));
            prop_assert_eq!(set.contains(&pattern, budget)?, stood_for.is_subset(&expected));
            if scene.random.bool() {
                set.insert(&pattern, budget)?;
                expected = &expected | &stood_for;
            } else {
                set.remove(&pattern, budget)?;
                expected = &expected - &stood_for;
            }
        }
        prop_assert_eq!(scene.members(&set), expected);
    }

    #[test]
    fn members_come_ascending_and_none_is_skipped((seed, width) in scenes()) {
        let (set, _) = Scene::new(seed, width).set();
        let budget = &mut budget();
        let first: Vec<_> = set.members(budget).take(300).collect::<Result<_, _>>()?;
        prop_assert!(first.is_sorted_by(|a, b| a < b));
        let listed = Set::from_patterns(width, Polarity::Positive, first.iter().cloned())?;
        prop_assert!(listed.is_subset(&set, budget)?);
        let least_left = set.difference(&listed, budget)?.members(budget).next().transpose()?;
        prop_assert!(least_left.is_none_or(|left| first.len() == 300 && left > first[299]));
    }

    #[test]
    fn queries_are_those_of_a_scan((seed, width) in scenes()) {
        let mut scene = Scene::new(seed, width);
        let (set, _) = scene.set();
        for cube in random_cubes(&mut scene.random, VARYING, 8) {
            let query = scene.pattern(&cube);
            let scan = |test: &dyn Fn(&Pattern) -> bool| set.strings().filter(test).collect::<Vec<_>>();
            let sorted = |mut found: Vec<Pattern>| { found.sort(); found };
            let matching = scan(&|stored| stored.matches(&query));
            let subsuming = scan(&|stored| stored.subsumes(&query));
            let subsumed = scan(&|stored| query.subsumes(stored));
            prop_assert_eq!(set.any_matches(&query)?, !matching.is_empty());
            prop_assert_eq!(set.any_subsumes(&query)?, !subsuming.is_empty());
            prop_assert_eq!(set.any_subsumed_by(&query)?, !subsumed.is_empty());
            prop_assert_eq!(sorted(set.matching(&query)?.collect()), matching);
            prop_assert_eq!(sorted(set.subsuming(&query)?.collect()), subsuming);
            prop_assert_eq!(sorted(set.subsumed_by(&query)?.collect()), subsumed);
        }
    }

    #[test]
    fn a_spent_budget_leaves_the_set_as_it_was((seed, width) in scenes(), steps in 0u64..3000) {
        let mut scene = Scene::new(seed, width);
        let (mut set, _) = scene.set();
        for cube in random_cubes(&mut scene.random, VARYING, 4) {
            let before = set.to_string();
            if let Err(error) = set.remove(&scene.pattern(&cube), &mut Budget::new(steps)) {
                prop_assert!(error.is_limit());
                prop_assert_eq!(set.to_string(), before);
            }
        }
    }
}

#[test]
fn a_batch_keeps_its_order() {
    let thirds = model::listed(
        &(0..4096).filter(|member| member % 3 == 0).collect(),
        12,
        Polarity::Positive,
    );
    let patterns: Vec<_> = (0..4096).map(|member| model::point(member, 12)).collect();
    for query in [Query::Member, Query::Match, Query::Subsumed] {
        let expected: Vec<_> = (0..4096).map(|member| member % 3 == 0).collect();
        assert_eq!(thirds.query_all(query, &patterns, &budget()), Ok(expected));
    }
}

#[test]
fn a_dense_set_switches_to_the_negative_side_and_stays_there() {
    let mut random = fastrand::Rng::with_seed(13);
    let mut order: Vec<_> = (0..1024).collect();
    random.shuffle(&mut order);
    let mut set = model::listed(&order[..1000].iter().copied().collect(), 10, Polarity::Positive);
    set = set.union(&Set::empty(10).unwrap(), &mut budget()).unwrap();
    assert_eq!(set.polarity(), Polarity::Negative);
    assert!(set.string_count() <= 24);
    for &member in &order[1000..] {
        set.insert(&model::point(member, 10), &mut budget()).unwrap();
        assert_eq!(set.polarity(), Polarity::Negative);
    }
    assert_eq!(set.string_count(), 0);
}

#[test]
fn bad_operands_get_typed_errors() {
    let (narrow, wide, budget) = (Set::full(2).unwrap(), Set::full(3).unwrap(), &mut budget());
    assert!(matches!(
        narrow.union(&wide, budget),
        Err(Error::WidthMismatch { expected: 2, found: 3, .. })
    ));
    assert!(matches!(narrow.equals(&wide, budget), Err(Error::WidthMismatch { .. })));
    assert!(matches!(
        narrow.contains(&"101".parse().unwrap(), budget),
        Err(Error::WidthMismatch { .. })
    ));
    assert!(matches!(
        narrow.project(&[2], budget),
        Err(Error::NoSuchPosition { position: 2, width: 2, .. })
    ));
    assert!(matches!(
        narrow.project(&[1, 1], budget),
        Err(Error::RepeatedPosition { position: 1, .. })
    ));
    assert!(matches!(
        Set::from_strs(3, ["1?1"]),
        Err(Error::BadSymbol { found: '?', column: 2, .. })
    ));
    assert!(matches!(Set::empty(usize::MAX), Err(Error::TooWide { .. })));
    assert!(matches!(
        Pattern::from_ones(8, &[usize::MAX].into()),
        Err(Error::NoSuchPosition { .. })
    ));
}

#[test]
fn sets_cross_threads() {
    let set = Set::from_strs(2, ["1*"]).unwrap();
    let count =
        std::thread::scope(|scope| scope.spawn(|| set.count(&mut budget())).join().unwrap());
    assert_eq!(count.unwrap(), 2);
}
