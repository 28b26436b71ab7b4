//! The algorithms on lists of strings, on more positions than a truth table takes.

use tritset_ternary::cover::{self, Columns};
use tritset_trie::{Cube, Mask, Positions, Trit};

use crate::model::{budget, covered, random_columns, random_cubes};

/// Strings with a few specified positions each, so that they overlap and their complement is short.
fn sparse_cubes(
    random: &mut fastrand::Rng,
    width: usize,
    most: usize,
    symbols: usize,
) -> Vec<Cube<Positions>> {
    let strings = random.usize(..=most);
    let mut cube = || {
        let mut cube = Cube::stars();
        (0..random.usize(1..=symbols))
            .for_each(|_| cube.set(random.usize(..width), Trit::from(random.bool())));
        cube
    };
    (0..strings).map(|_| cube()).collect()
}

/// The members of a cover by inclusion and exclusion.
fn size(cubes: &[Cube<Positions>], width: usize) -> i128 {
    let Some((first, rest)) = cubes.split_first() else { return 0 };
    let overlap: Vec<_> = rest.iter().filter_map(|cube| cube.meet(first)).collect();
    (1 << (width - first.specified())) + size(rest, width) - size(&overlap, width)
}

fn count(cubes: &[Cube<Positions>], width: usize) -> i128 {
    cover::count(cubes, width, &mut budget()).unwrap().try_into().unwrap()
}

#[test]
fn counts_agree_with_inclusion_and_exclusion() {
    let mut random = fastrand::Rng::with_seed(6);
    for width in [20, 30, 45, 64, 65, 120] {
        for _ in 0..40 {
            let cubes = sparse_cubes(&mut random, width, 11, width / 4);
            assert_eq!(count(&cubes, width), size(&cubes, width), "{cubes:?}");
        }
    }
}

#[test]
fn a_complement_is_disjoint_and_fills_the_rest() {
    let mut random = fastrand::Rng::with_seed(7);
    for width in [18, 28, 40, 70] {
        for _ in 0..30 {
            let cubes = sparse_cubes(&mut random, width, 5, width / 4);
            let Some(rest) = cover::complement(&cubes, width, 2000, &mut budget()).unwrap() else {
                continue;
            };
            assert!(rest.iter().all(|gap| cubes.iter().all(|cube| !cube.matches(gap))));
            assert_eq!(count(&rest, width) + size(&cubes, width), 1 << width);
        }
    }
}

#[test]
fn the_complement_of_scattered_points_is_exact() {
    let mut random = fastrand::Rng::with_seed(8);
    let all = Positions::below(40);
    let points: Vec<_> = (0..12).map(|_| Cube::point(random.u64(..1 << 40).cast(), &all)).collect();
    let rest = cover::complement(&points, 40, usize::MAX, &mut budget()).unwrap().unwrap();
    assert!(rest.iter().all(|gap| points.iter().all(|point| !point.matches(gap))));
    assert_eq!(count(&rest, 40), (1 << 40) - 12);
}

#[test]
fn the_search_finds_a_gap_exactly_when_there_is_one() {
    let mut random = fastrand::Rng::with_seed(9);
    let mut gaps = 0;
    for _ in 0..400 {
        let cubes = sparse_cubes(&mut random, 9, 30, 5);
        let gap = cover::uncovered(cubes.clone(), 9, &mut budget()).unwrap();
        assert_eq!(gap.is_some(), covered(&cubes, 9).len() < 512);
        assert!(gap.iter().all(|gap| cubes.iter().all(|cube| !cube.matches(gap))));
        gaps += usize::from(gap.is_some());
    }
    assert!((50..350).contains(&gaps), "both answers must come up, but {gaps} of 400 had a gap");
}

#[test]
fn tidying_keeps_the_set_and_leaves_nothing_subsumed() {
    let mut random = fastrand::Rng::with_seed(10);
    for round in 0..120 {
        let width = [6, 10, 14][round % 3];
        let cubes = random_cubes(&mut random, width, [20, 60, 400][round / 3 % 3]);
        let mut simplified = cubes.clone();
        cover::simplify(&mut simplified, width, &mut budget()).unwrap();
        assert_eq!(covered(&simplified, width), covered(&cubes, width));
        assert!(simplified.len() <= cubes.len());
        assert!(
            simplified.iter().all(|cube| simplified
                .iter()
                .filter(|other| other.subsumes(cube))
                .count()
                == 1)
        );
    }
}

#[test]
fn prepared_columns_move_what_single_columns_do() {
    let mut random = fastrand::Rng::with_seed(11);
    for round in 0..200 {
        let mut columns = random_columns(&mut random, 200);
        if round % 2 == 0 {
            columns.sort_unstable();
        }
        let mask: Positions = random_columns(&mut random, 200).into_iter().collect();
        let prepared = Columns::new(columns.iter().copied());
        let gathered: Positions = prepared.gather_mask(&mask);
        assert_eq!(gathered, (0..columns.len()).filter(|&i| mask.contains(columns[i])).collect());
        assert_eq!(
            prepared.scatter_mask::<_, Positions>(&gathered),
            mask.intersection(&columns.iter().copied().collect())
        );
    }
}
