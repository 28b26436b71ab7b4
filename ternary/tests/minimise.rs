//! The minimiser against sets of explicit members.

use std::collections::BTreeSet;

use fastrand::Rng;
use tritset_ternary::cover::{cofactor, uncovered};
use tritset_ternary::minimise::{Effort, minimise};
use tritset_trie::{Budget, Cube, Mask, Positions};

const EFFORTS: [Effort; 3] = [Effort::Fast, Effort::Balanced, Effort::Best];

/// Pays for every stage, but cuts the long search of the best method short.
fn modest() -> Budget {
    Budget::new(4_000_000)
}

fn members(width: usize, cubes: &[Cube<u64>]) -> BTreeSet<u64> {
    let fill = |cube: &Cube<u64>| {
        let stars = u64::below(width) & !cube.care();
        stars.iter().fold(vec![cube.ones], |points, star| {
            points.iter().flat_map(|point| [*point, point | 1 << star]).collect()
        })
    };
    cubes.iter().flat_map(fill).collect()
}

fn points(width: usize, members: impl IntoIterator<Item = u64>) -> Vec<Cube<u64>> {
    members.into_iter().map(|ones| Cube::point(ones, &u64::below(width))).collect()
}

fn random_cubes<M: Mask>(
    random: &mut Rng,
    width: usize,
    count: usize,
    draws: usize,
) -> Vec<Cube<M>> {
    let mut cube = || {
        let mut draw = |cube: Cube<M>, _| cube.with(random.usize(..width), random.bool().into());
        (0..draws).fold(Cube::stars(), &mut draw)
    };
    (0..count).map(|_| cube()).collect()
}

/// Minimises, checks the result member by member, and gives it.
fn checked(
    width: usize,
    cover: &[Cube<u64>],
    free: &[Cube<u64>],
    effort: Effort,
    mut budget: Budget,
) -> Vec<Cube<u64>> {
    let result = minimise(width, cover.to_vec(), free.to_vec(), effort, &mut budget);
    let [given, found, free] = [cover, &result, free].map(|cubes| members(width, cubes));
    let wrong = given.symmetric_difference(&found).find(|point| !free.contains(point));
    assert_eq!(wrong, None, "{effort:?} at width {width} on {} strings", cover.len());
    assert!(result.len() <= cover.len());
    result
}

/// The fewest strings that cover `needed` within `allowed`, both truth tables, by trying all.
fn minimum(width: usize, needed: u64, allowed: u64) -> usize {
    let cubes =
        (0..1 << width).flat_map(|ones| (0..1 << width).map(move |zeros| Cube { ones, zeros }));
    let table =
        |cube: Cube<u64>| u64::of(members(width, &[cube]).iter().map(|&point| point as usize));
    let fitting: Vec<u64> = cubes
        .filter(|cube| cube.ones & cube.zeros == 0)
        .map(table)
        .filter(|table| table & !allowed == 0)
        .collect();
    let mut left = BTreeSet::from([needed]);
    let mut strings = 0;
    while !left.contains(&0) {
        let after = |&rest: &u64| {
            let lowest = 1 << rest.trailing_zeros();
            fitting.iter().filter(move |&table| table & lowest != 0).map(move |table| rest & !table)
        };
        left = left.iter().flat_map(after).collect();
        strings += 1;
    }
    strings
}

fn assert_minimum(width: usize, on: u64, free: u64) {
    let [cover, free_points] =
        [on, free].map(|table| points(width, table.iter().map(|at| at as u64)));
    let fewest = minimum(width, on & !free, on | free);
    let [fast, balanced, best] =
        EFFORTS.map(|effort| checked(width, &cover, &free_points, effort, modest()).len());
    assert!(fast >= fewest);
    assert_eq!([balanced, best], [fewest; 2], "width {width}, on {on:b}, free {free:b}");
}

#[test]
fn every_set_of_up_to_three_positions_gets_its_minimum() {
    for width in 0..=3 {
        let tables = 1u64 << (1 << width);
        for on in 0..tables {
            (0..tables)
                .filter(|free| on & free <= 1)
                .for_each(|free| assert_minimum(width, on, free));
        }
    }
}

#[test]
fn random_sets_of_five_positions_get_their_minimum() {
    let mut random = Rng::with_seed(1);
    for _ in 0..60 {
        let mut table = || u64::from(random.u32(..));
        assert_minimum(5, table(), table() & table() & table());
    }
}

#[test]
fn three_to_six_ones_among_nine_take_84_strings() {
    let cover = points(9, (0..512u64).filter(|point| (3..=6).contains(&point.count_ones())));
    assert_eq!(checked(9, &cover, &[], Effort::Balanced, Budget::default()).len(), 84);
}

#[test]
fn random_covers_keep_their_members() {
    let mut random = Rng::with_seed(2);
    for round in 0..300 {
        let width = random.usize(1..=14);
        let draws = random.usize(width..=2 * width);
        let counts = [random.usize(..40), random.usize(..4) * random.usize(..4)];
        let [cover, free] = counts.map(|count| random_cubes(&mut random, width, count, draws));
        checked(width, &cover, &free, EFFORTS[round % 3], modest());
    }
}

#[test]
fn lists_and_tables_reach_the_same_size() {
    let mut random = Rng::with_seed(3);
    for _ in 0..20 {
        // So few strings stay a list, and their members make a table.
        let cover = random_cubes(&mut random, 14, 24, 4);
        let spelt_out = points(14, members(14, &cover));
        let [by_list, by_table] = [&cover, &spelt_out].map(|cover| {
            minimise(14, cover.clone(), vec![], Effort::Best, &mut Budget::new(20_000_000)).len()
        });
        assert_eq!(by_list, by_table);
    }
}

#[test]
fn columns_that_do_not_vary_change_nothing() {
    let mut random = Rng::with_seed(4);
    for width in [63, 64, 65, 127, 128, 129, 65_536] {
        let cover: Vec<Cube<u64>> = random_cubes(&mut random, 9, 40, 8);
        let columns: Vec<usize> = (1..=9).map(|index| index * (width - 1) / 9).collect();
        let embed = |cubes: &[Cube<u64>]| -> BTreeSet<Cube<Positions>> {
            cubes.iter().map(|cube| cube.scatter(&columns).with(0, true.into())).collect()
        };
        let wide = cover.iter().flat_map(|cube| embed(&[*cube])).collect();
        let wide = minimise(width, wide, vec![], Effort::Balanced, &mut Budget::default());
        let narrow = checked(9, &cover, &[], Effort::Balanced, Budget::default());
        assert_eq!(BTreeSet::from_iter(wide), embed(&narrow));
    }
}

#[test]
fn wide_covers_lose_the_strings_that_were_split() {
    let mut random = Rng::with_seed(5);
    for (width, effort) in [70, 130, 200].into_iter().zip(EFFORTS) {
        let whole: Vec<Cube<Positions>> = random_cubes(&mut random, width, 30, 9);
        let mut cover = whole.clone();
        for _ in 0..90 {
            let cube = cover.swap_remove(random.usize(..cover.len()));
            let stars = Positions::below(width).difference(&cube.care());
            let star = random.choice(Vec::from_iter(stars.iter())).unwrap();
            cover.extend([false, true].map(|bit| cube.with(star, bit.into())));
        }
        let result = minimise(width, cover, vec![], effort, &mut Budget::default());
        assert!(result.len() <= whole.len(), "{} strings at width {width}", result.len());
        for (inner, outer) in [(&result, &whole), (&whole, &result)] {
            for cube in inner {
                assert_eq!(
                    uncovered(cofactor(outer, cube), width, &mut Budget::default()),
                    Ok(None)
                );
            }
        }
    }
}

#[test]
fn long_lists_are_merged_block_by_block() {
    let mut random = Rng::with_seed(6);
    let mut planted = |count| -> Vec<Cube<u64>> {
        let mut cube = || {
            let stars = u64::of((0..4).map(|_| random.usize(..48)));
            Cube::point(random.u64(..1 << 48), &u64::below(48)).without(&stars)
        };
        (0..count).map(|_| cube()).collect()
    };
    let all = points(48, members(48, &planted(6000)));
    assert_eq!(checked(48, &all, &[], Effort::Fast, Budget::default()).len(), 6000);

    let (free, cover): (Vec<_>, Vec<_>) =
        points(48, members(48, &planted(1000))).into_iter().partition(|_| random.u8(..8) == 0);
    let with_free = checked(48, &cover, &free, Effort::Balanced, Budget::default());
    assert!(with_free.len() < checked(48, &cover, &[], Effort::Balanced, Budget::default()).len());
}

#[test]
fn large_tables_are_covered_in_slices() {
    let mut random = Rng::with_seed(7);
    let cover = points(16, (0..1 << 16).filter(|_| random.u8(..10) < 7));
    let free = points(16, (0..1 << 16).filter(|_| random.u8(..20) == 0));
    let [fast, balanced] = [Effort::Fast, Effort::Balanced]
        .map(|effort| checked(16, &cover, &free, effort, Budget::default()).len());
    assert!(10 * balanced < 8 * fast, "{balanced} against {fast}");
}

#[test]
fn any_budget_leaves_a_valid_cover() {
    let mut random = Rng::with_seed(8);
    let dense = points(9, (0..512).filter(|_| random.bool()));
    let halves = |cube: Cube<u64>| [false, true].map(|bit| cube.with(15, bit.into()));
    let tangled = random_cubes(&mut random, 15, 40, 6).into_iter().flat_map(halves).collect();
    let long =
        points(24, (0..5000).map(|_| random.u64(..1 << 24) & random.u64(..) & random.u64(..)));
    for (width, cover, growth) in [(9, dense, 1.3), (16, tangled, 1.6), (24, long, 3.0)] {
        let free = [Cube::of_zeros(u64::below(width))];
        let budgets = std::iter::successors(Some(100.0), |steps| Some(steps * growth));
        let size = |steps: f64| {
            checked(width, &cover, &free, Effort::Best, Budget::new(steps as u64)).len()
        };
        let sizes: Vec<usize> = budgets.take_while(|&steps| steps < 2e7).map(size).collect();
        assert_eq!(sizes[0], cover.len());
        assert!(sizes[sizes.len() - 1] < cover.len(), "width {width}");
    }
}

#[test]
fn runs_repeat_exactly() {
    let mut random = Rng::with_seed(9);
    for (width, count, draws) in [(10, 500, 30), (30, 80, 7)] {
        let cover: Vec<Cube<u64>> = random_cubes(&mut random, width, count, draws);
        let run = || {
            let mut budget = Budget::default();
            (minimise(width, cover.clone(), vec![], Effort::Balanced, &mut budget), budget.spent())
        };
        assert_eq!(run(), run());
    }
}
