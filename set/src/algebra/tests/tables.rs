//! Tables of rules as operands, and the spellings on a shortlist.

use tritset_model::with_ones;
use tritset_ternary::diagram::Diagram;
use tritset_ternary::literals::{LiteralLists, Rules};
use tritset_trie::Cube;

use super::super::count::Counting;
use super::super::formula::OverSets;
use super::super::witness::Finding;
use super::*;
use crate::algebra::{Kernel, Plan, Shortlist, Spelling};

type Table = Vec<(Pattern, bool)>;

fn random_rule(random: &mut Rng) -> (Pattern, bool) {
    (rule(&[4, 3, 2], random), random.bool())
}

/// `table` with a few rules added, dropped, moved, repeated or turned round.
fn edited(mut table: Table, random: &mut Rng) -> Table {
    for _ in 0..random.usize(..3) {
        table.insert(random.usize(..=table.len()), random_rule(random));
        let [at, other] = [(); 2].map(|()| random.usize(..table.len()));
        match random.usize(..4) {
            0 => drop(table.remove(at)),
            1 => table.swap(at, other),
            2 => table.insert(other, table[at].clone()),
            _ => table[at].1 ^= true,
        }
    }
    table
}

fn rules(table: &Table) -> Rules {
    let cubes = Vec::from_iter(table.iter().map(|(string, _)| Cube::<u64>::from_pattern(string)));
    Rules::new(WIDTH, LiteralLists::of_cubes(&cubes), table.iter().map(|rule| rule.1).collect())
}

fn accepted(table: &Table) -> Members {
    table.iter().rfold(Members::new(), |later, (string, accepts)| match accepts {
        true => &later | &covered_by([string]),
        false => &later - &covered_by([string]),
    })
}

#[test]
fn both_kernels_count_and_search_versions_of_a_table() {
    let (mut random, mut empty) = (Rng::with_seed(7), 0);
    for case in 0..300 {
        let old = Table::from_iter((0..case % 12).map(|_| random_rule(&mut random)));
        let (new, sets) = (edited(old.clone(), &mut random), versions(1, &mut random));
        let [(a, in_a), (b, in_b)] =
            [&old, &new].map(|table| (OverSets::of_table(rules(table)), accepted(table)));
        assert_eq!(a.holds_zero(&|_| false), in_a.contains(&with_ones([])));
        let (c, in_c) = (OverSets::of_set(&sets[0]), members(&sets[0]));
        let (formula, expected) = match case % 5 {
            0 => (a.intersection(b.complement()).intersection(c), &(&in_a - &in_b) & &in_c),
            1 => (a.complement().intersection(c.complement()).complement(), &in_a | &in_c),
            2 => (c.intersection(a.intersection(b).complement()), &in_c - &(&in_a & &in_b)),
            _ => (a.intersection(b.complement()), &in_a - &in_b),
        };
        empty += usize::from(expected.is_empty());
        for kernel in [Kernel::Clauses, Kernel::Diagram] {
            let count = Counting::new(&formula, WIDTH).by(kernel, &mut budget());
            assert_eq!(count, Ok(expected.len().into()), "{kernel:?} {formula:?}");
            match Finding::new(&formula, WIDTH).by(kernel, &mut budget()).unwrap() {
                Some(ones) => assert!(expected.contains(&with_ones(ones.iter())), "{kernel:?}"),
                None => assert!(expected.is_empty(), "{kernel:?} {formula:?}"),
            }
        }
        assert!(Counting::new(&formula, WIDTH).by(Kernel::Masks, &mut budget()).is_err());
        assert!(Finding::new(&formula, WIDTH).by(Kernel::Masks, &mut budget()).is_err());
    }
    assert!((30..270).contains(&empty), "{empty} empty");
}

#[test]
fn a_shortlist_writes_its_set_with_or_without_steps_to_search() {
    let (mut random, mut shortened) = (Rng::with_seed(8), 0);
    for _ in 0..100 {
        let table =
            Table::from_iter((0..12).map(|_| (clause(WIDTH, 4, &mut random), random.bool())));
        let (rules, expected) = (rules(&table), accepted(&table));
        let [paths, searched] = [Budget::new(8000), budget()].map(|mut for_finish| {
            let (lists, budget) = ([rules.strings()], &mut budget());
            let build = |it: &mut Diagram, budget: &mut _| it.accepted_by(rules.iter(), budget);
            let (diagram, set) = Diagram::in_good_order(&lists, WIDTH, budget, build).unwrap();
            let mut shortlist = Shortlist::new(&lists, WIDTH, budget);
            shortlist.begin(diagram);
            shortlist.add(Plan::whole(Polarity::Positive, true, set), budget).unwrap();
            shortlist.add(Plan::whole(Polarity::Negative, true, !set), budget).unwrap();
            let Ok(Spelling::Written(set)) = shortlist.finish(&mut for_finish) else {
                panic!("{table:?} has room")
            };
            assert_eq!(members(&set), expected, "{table:?}");
            set.string_count()
        });
        assert!(searched <= paths);
        shortened += usize::from(searched < paths);
    }
    assert!(shortened > 50, "only {shortened} were shortened");
}
