//! The diagram on wide rules, whose runs of literals cross its blocks of levels.

use num_bigint::{BigInt, BigUint};
use tritset_ternary::diagram::{Diagram, Isop, Order, Paths};
use tritset_ternary::literals::{LiteralLists, cube_of, literal};
use tritset_trie::{Cube, Positions, out_of_budget};

use super::*;

/// What the strings cover within `within`, by inclusion and exclusion over all their subsets.
fn volume(cubes: &[Cube<Positions>], within: &Cube<Positions>, width: usize) -> BigInt {
    let share = |(index, cube): (usize, &Cube<Positions>)| {
        let meet = cube.meet(within)?;
        Some(
            (BigInt::from(1) << (width - meet.specified())) - volume(&cubes[..index], &meet, width),
        )
    };
    cubes.iter().enumerate().filter_map(share).sum()
}

#[test]
fn a_diagram_counts_wide_rules_and_reads_them_back() {
    let mut random = Rng::with_seed(6);
    for case in 0..120 {
        let fields: &[usize] = if case % 2 == 0 { &[32, 32, 16, 8] } else { &[5, 50, 40, 45] };
        let width = fields.iter().sum();
        let cubes = Vec::from_iter((0..9).map(|_| Cube::from_pattern(&rule(fields, &mut random))));
        let (all, removed) = (LiteralLists::of_cubes(&cubes), LiteralLists::of_cubes(&cubes[..2]));
        let mut positions = Vec::from_iter(0..width as u32);
        positions.rotate_left(if case % 3 == 0 { fields[0] } else { 0 });

        let budget = &mut budget();
        let mut diagram = Diagram::new(Order::new(positions, width), budget).unwrap();
        let (whole, part) =
            (diagram.union_of(all.iter(), budget), diagram.union_of(removed.iter(), budget));
        let rest = diagram.and(whole.unwrap(), !part.unwrap(), budget).unwrap();
        let expected =
            volume(&cubes, &Cube::stars(), width) - volume(&cubes[..2], &Cube::stars(), width);
        assert_eq!(diagram.count(rest, budget).ok(), BigUint::try_from(expected).ok());
        if let Some(witness) = diagram.witness(rest).map(|literals| cube_of(&literals)) {
            assert!(!cubes[..2].iter().any(|cube| cube.matches(&witness)));
            assert!(cubes.iter().any(|cube| cube.matches(&witness)));
        }

        let mut isop = Isop::default();
        let cover = isop.search(&mut diagram, [rest; 2], u64::MAX, budget).unwrap().unwrap();
        let paths = Paths::default().length(&diagram, rest, budget).unwrap();
        for (is_searched, length) in [(false, paths), (true, isop.length())] {
            if length < 2000 {
                let mut strings = LiteralLists::default();
                let keep = |string: &[_]| strings.push_unsorted(&mut string.to_vec());
                match is_searched {
                    true => isop.for_each(&diagram, cover, keep),
                    false => Paths::for_each(&diagram, rest, keep),
                }
                assert_eq!(strings.len() as u64, length);
                assert_eq!(diagram.union_of(strings.iter(), budget), Ok(rest));
            }
        }
    }
}

/// Strings that really outgrow an order would take long, so the work gives up in the first.
#[test]
fn work_that_outgrows_the_given_order_of_fields_is_done_in_a_better_one() {
    // A string says that two fields are equal. While those are far apart, the pairs multiply.
    let (pairs, bits) = (3, 4);
    let width = 2 * pairs * (bits + 1);
    let mut strings = LiteralLists::default();
    for (pair, value) in (0..pairs).flat_map(|pair| (0..1 << bits).map(move |it| (pair, it))) {
        let field = |field: usize| {
            (0..bits).map(move |at| literal(field * (bits + 1) + at, value >> at & 1 == 1))
        };
        strings.push(field(pair).chain(field(pairs + pair)));
    }
    let mut costs = Vec::new();
    let (diagram, covered) =
        Diagram::in_good_order(&[&strings], width, &mut budget(), |it, budget| {
            let before = budget.spent();
            let covered = it.union_of(strings.iter(), budget)?;
            costs.push(budget.spent() - before);
            if costs.len() == 1 { Err(out_of_budget(budget)) } else { Ok(covered) }
        })
        .unwrap();
    assert!(costs.len() == 2 && 4 * costs[1] < costs[0], "{costs:?}");
    let missed = BigUint::from(16u32 * 15 * 4).pow(pairs as u32);
    assert_eq!(diagram.count(!covered, &mut budget()), Ok(missed));
}
