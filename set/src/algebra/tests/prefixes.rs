//! The diagram on wide rules, whose runs of literals cross its blocks of levels.

use num_bigint::{BigInt, BigUint};
use tritset_ternary::diagram::{Diagram, Isop, Order};
use tritset_ternary::literals::{LiteralLists, cube_of};
use tritset_trie::{Cube, Positions};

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
        let paths = (isop.paths(&diagram, rest, budget).ok(), isop.length());
        let searched =
            (isop.search(&mut diagram, [rest; 2], u64::MAX, budget).unwrap(), isop.length());
        for (cover, length) in [paths, searched].into_iter().filter(|&(_, length)| length < 2000) {
            let mut strings = LiteralLists::default();
            isop.write(&diagram, cover.unwrap(), &mut strings);
            assert_eq!(strings.len() as u64, length);
            assert_eq!(diagram.union_of(strings.iter(), budget), Ok(rest));
        }
    }
}
