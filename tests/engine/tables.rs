//! Every vector kernel against the portable one, and that against the definitions.

use tritset_ternary::table::{Kernel, Table};
use tritset_trie::{Cube, Mask};

use crate::model::{self, Members, budget, covered, random_cubes};

fn members(table: &Table) -> Members {
    (0..1 << table.positions()).filter(|&string| table.contains(string)).collect()
}

fn random_tables(
    widths: std::ops::RangeInclusive<usize>,
    each: usize,
) -> Vec<(Vec<Cube<u64>>, Table)> {
    let mut random = fastrand::Rng::with_seed(2);
    let table = |width| {
        let cubes = random_cubes(&mut random, width, 12);
        (cubes.clone(), Table::of(width, cubes))
    };
    widths.flat_map(|width| vec![width; each]).map(table).collect()
}

#[test]
fn a_table_holds_what_its_strings_stand_for() {
    for (cubes, table) in random_tables(0..=11, 20) {
        let expected = covered(&cubes, table.positions());
        assert_eq!(members(&table), expected);
        assert_eq!(table.count(), expected.len() as u64);
        assert_eq!(table.first(), expected.first().copied());
    }
}

#[test]
fn portable_closure_is_every_union() {
    for (_, table) in random_tables(0..=12, 12) {
        let mut expected = model::star(&members(&table));
        expected.insert(0);
        assert_eq!(members(&table.closure(Kernel::Portable)), expected);
    }
}

#[test]
fn portable_or_is_the_cross_union() {
    let mut random = fastrand::Rng::with_seed(3);
    for (_, table) in random_tables(0..=10, 6) {
        for cube in random_cubes(&mut random, table.positions(), 2) {
            let mut merged = table.clone();
            merged.or_with(cube, Kernel::Portable);
            assert_eq!(
                members(&merged),
                model::bin(&members(&table), &covered(&[cube], table.positions()))
            );
        }
    }
}

#[test]
fn every_kernel_agrees_with_the_portable_one() {
    let mut random = fastrand::Rng::with_seed(4);
    for (_, table) in random_tables(0..=17, 8) {
        let positions = random.u64(..);
        let results = |kernel| {
            let mut raised = table.clone();
            raised.raise(positions, kernel);
            (raised, table.closure(kernel))
        };
        for kernel in Kernel::available() {
            assert!(results(kernel) == results(Kernel::Portable), "{} differs", kernel.name());
        }
    }
}

#[test]
fn forgetting_positions_stars_them() {
    let mut random = fastrand::Rng::with_seed(5);
    for (cubes, mut table) in random_tables(0..=11, 8) {
        let positions = random.u64(..) & u64::below(table.positions());
        table.forget(positions);
        assert!(
            table
                == Table::of(table.positions(), cubes.iter().map(|cube| cube.without(&positions)))
        );
    }
}

#[test]
fn strings_read_back_are_exact_and_irredundant() {
    for (_, table) in random_tables(0..=11, 10) {
        let (width, strings) = (table.positions(), table.strings(false, &mut budget()).unwrap());
        assert!(Table::of(width, strings.iter().copied()) == table);
        for left_out in &strings {
            assert!(
                Table::of(width, strings.iter().copied().filter(|cube| cube != left_out)) != table
            );
        }
        if let Some(too_few) = strings.len().checked_sub(1) {
            assert_eq!(table.cover(false, too_few, &mut budget()), Ok(None));
        }
        let as_sharing = table.strings(true, &mut budget()).unwrap();
        assert_eq!(model::groups(covered(&as_sharing, width)), model::groups(members(&table)));
    }
}
