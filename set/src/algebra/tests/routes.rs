//! Counting, searching, building and listing on sets that are narrow enough to be listed.

use num_bigint::BigUint;
use tritset_model::{project, with_ones};
use tritset_negative::counter::Counter;
use tritset_negative::sat::{Oracle, Solver};
use tritset_ternary::literals::{LiteralLists, literal};
use tritset_trie::Cube;

use super::super::count::Counting;
use super::super::formula::OverSets;
use super::super::spelling::on_literals;
use super::super::witness::Finding;
use super::*;
use crate::algebra::Kernel;

/// A random expression over all of `sets`, and its members.
fn expression<'a>(sets: &'a [Set], random: &mut Rng) -> (OverSets<'a>, Members) {
    if let [only] = sets {
        return (OverSets::of_set(only), members(only));
    }
    let (left, right) = sets.split_at(random.usize(1..sets.len()));
    let ((a, in_a), (b, in_b)) = (expression(left, random), expression(right, random));
    match random.usize(..3) {
        0 => (a.complement().intersection(b.complement()).complement(), &in_a | &in_b),
        1 => (a.intersection(b), &in_a & &in_b),
        _ => (a.intersection(b.complement()), &in_a - &in_b),
    }
}

fn lists(set: &Set) -> LiteralLists {
    LiteralLists::of_store(set.store(), &mut budget()).unwrap()
}

fn negative(random: &mut Rng) -> Set {
    Set::from_trie(versions(1, random)[0].trie().clone(), Polarity::Negative)
}

#[test]
fn each_kernel_counts_and_searches_any_expression() {
    let (mut random, mut empty, mut long_sums) = (Rng::with_seed(1), 0, 0);
    for case in 0..400 {
        let sets = versions(if case % 10 == 0 { 12 } else { 1 + case % 4 }, &mut random);
        let (formula, expected) = expression(&sets, &mut random);
        empty += usize::from(expected.is_empty());
        long_sums += usize::from(formula.term_count() > 64);
        for kernel in [Kernel::Masks, Kernel::Clauses, Kernel::Diagram] {
            // The operations on masks decline what is too long a sum, or more than two sets.
            let declines = |too_much| kernel == Kernel::Masks && too_much;
            match Counting::new(&formula, WIDTH).by(kernel, &mut budget()) {
                Ok(count) => assert_eq!(count, expected.len().into(), "{kernel:?} {formula:?}"),
                Err(_) => assert!(declines(formula.term_count() > 64)),
            }
            match Finding::new(&formula, WIDTH).by(kernel, &mut budget()) {
                Ok(Some(ones)) => assert!(expected.contains(&with_ones(ones.iter())), "{kernel:?}"),
                Ok(None) => assert!(expected.is_empty(), "{kernel:?} {formula:?}"),
                Err(_) => assert!(declines(sets.len() > 1)),
            }
        }
    }
    assert!((40..360).contains(&empty) && long_sums > 3, "{empty} empty, {long_sums} long sums");
}

#[test]
fn the_routes_on_lists_build_intersections_and_differences() {
    let mut random = Rng::with_seed(2);
    for _ in 0..300 {
        let sets = versions(2, &mut random);
        let kept = Set::from_trie(sets[0].trie().clone(), Polarity::Positive);
        let expected = &members(&kept) & &members(&sets[1]);
        let operands = [(&sets[1], sets[1].polarity()), (&kept, Polarity::Positive)];
        for kernel in [Kernel::Clauses, Kernel::Diagram] {
            for preferred in [Polarity::Positive, Polarity::Negative] {
                let result = on_literals(operands, kernel, preferred, &mut budget());
                let result = result.and_then(|spelling| spelling.into_set(&budget()));
                assert_eq!(members(&result.unwrap()), expected, "{kernel:?} {sets:?}");
            }
        }
    }
}

#[test]
fn the_counter_counts_projections() {
    let mut random = Rng::with_seed(3);
    for _ in 0..600 {
        let set = negative(&mut random);
        let counted = Vec::from_iter((0..WIDTH).map(|_| random.bool()));
        let keep = Vec::from_iter((0..WIDTH).filter(|&at| counted[at]));
        let count = Counter::new(&lists(&set), &counted, &mut budget()).unwrap().run(&mut budget());
        assert_eq!(count, Ok(project(&members(&set), &keep).len().into()), "{set} on {keep:?}");
    }
}

#[test]
fn the_oracle_and_a_growing_solver_agree_with_the_members() {
    let mut random = Rng::with_seed(4);
    for _ in 0..100 {
        let set = negative(&mut random);
        let patterns = Vec::from_iter((0..30).map(|index| clause(WIDTH, index % 5, &mut random)));
        let cubes = Vec::from_iter(patterns.iter().map(Cube::<u64>::from_pattern));
        let (strings, questions) = (lists(&set), LiteralLists::of_cubes(&cubes));
        let mut oracle = Oracle::new(&strings, WIDTH, &questions, &mut budget()).unwrap();
        let mut solver = Solver::new(&strings, WIDTH, &mut budget()).unwrap();
        let (all, mut left) = (members(&set), members(&set));
        for (pattern, question) in patterns.iter().zip(questions.iter()) {
            let matched = covered_by([pattern]);
            assert_eq!(oracle.allows(question, &mut budget()), Ok(!all.is_disjoint(&matched)));
            assert_eq!(solver.solve(question, &mut budget()), Ok(!left.is_disjoint(&matched)));
            if question.len() > 2 {
                solver.add(question, &mut budget()).unwrap();
                left = &left - &matched;
            }
        }
    }
}

/// Random formulas near the threshold have many conflicts, which the structured ones lack.
#[test]
fn learning_changes_neither_count_nor_listing() {
    let (mut random, mut listed) = (Rng::with_seed(5), 0);
    for _ in 0..12 {
        let strings = (0..600).map(|_| clause(50, 3, &mut random));
        let strings = strings.filter(|string| string.stars().len() == 47).take(190);
        let set = Set::from_patterns(50, Polarity::Negative, Vec::from_iter(strings)).unwrap();
        let expected = Counting::new(&OverSets::of_set(&set), 50).by(Kernel::Masks, &mut budget());
        // The count is interrupted all the time, and must go on from where it was.
        let mut counter = Counter::new(&lists(&set), &[true; 50], &mut budget()).unwrap();
        let count = (0..).find_map(|_| counter.run(&mut Budget::new(20_000)).ok());
        assert_eq!(count, expected.ok());
        let all: Vec<_> = set.members(&budget()).take(20_000).map(Result::unwrap).collect();
        assert!(all.is_sorted_by(|a, b| a < b));
        assert!(all.iter().all(|member| set.contains_binary(member).unwrap()));
        assert_eq!(count.map(|count| count.min(20_000u32.into())), Some(all.len().into()));
        listed += all.len();
    }
    assert!(listed > 1000, "only {listed} members came up");
}

#[test]
fn the_counter_counts_formulas_with_long_clauses() {
    let (mut random, width) = (Rng::with_seed(9), 24);
    for _ in 0..20 {
        let strings = (0..20).map(|at| clause(width, if at < 4 { 60 } else { 3 }, &mut random));
        let set = Set::from_patterns(width, Polarity::Negative, Vec::from_iter(strings)).unwrap();
        let expected =
            Counting::new(&OverSets::of_set(&set), width).by(Kernel::Masks, &mut budget());
        let counter = Counter::new(&lists(&set), &vec![true; width], &mut budget());
        assert_eq!(counter.unwrap().run(&mut budget()).unwrap(), expected.unwrap());
    }
}

/// This takes enough conflicts for learnt clauses to be forgotten several times.
#[test]
fn nine_pigeons_fit_nine_holes_and_not_eight() {
    let pigeons = |holes: usize| {
        let mut strings = LiteralLists::default();
        for pigeon in 0..9 {
            strings.push((0..holes).map(|hole| literal(pigeon * holes + hole, false)));
            for (other, hole) in (0..pigeon).flat_map(|other| (0..holes).map(move |h| (other, h))) {
                strings.push([other, pigeon].map(|sitter| literal(sitter * holes + hole, true)));
            }
        }
        strings
    };
    let solve =
        |holes| Solver::new(&pigeons(holes), 9 * holes, &mut budget())?.solve(&[], &mut budget());
    assert_eq!((solve(8), solve(9)), (Ok(false), Ok(true)));
    let count = Counter::new(&pigeons(9), &[true; 81], &mut budget()).unwrap().run(&mut budget());
    assert_eq!(count, Ok((1..=9u32).product::<BigUint>()));
}
