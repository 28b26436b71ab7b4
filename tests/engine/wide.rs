//! Sets that no list of groups could hold. A small budget shows that nothing is expanded.

use num_bigint::BigUint;
use tritset::sharing::{Adaptive, Binding, Domain, Negative};
use tritset::{Budget, Error, MAX_WIDTH, Pattern, Polarity, Positions, Set};
use tritset_trie::Cube;

use crate::model::CASES;

fn small_budget() -> Budget {
    Budget::new(200_000_000)
}

fn power(base: u32, exponent: usize) -> BigUint {
    BigUint::from(base).pow(exponent as u32)
}

fn count(set: &Set) -> BigUint {
    BigUint::from_bytes_le(&set.count(&mut small_budget()).unwrap().to_bytes_le())
}

fn shuffled(width: usize) -> Vec<usize> {
    let mut columns: Vec<_> = (0..width).collect();
    fastrand::Rng::with_seed(width as u64).shuffle(&mut columns);
    columns
}

/// The strings with 1 at each of the given lists of positions and stars elsewhere.
fn with_ones<'a>(
    width: usize,
    polarity: Polarity,
    lists: impl Iterator<Item = &'a [usize]>,
) -> Set {
    let string = |ones: &[usize]| {
        Cube::<Positions>::of_ones(ones.iter().copied().collect()).to_pattern(width)
    };
    Set::from_patterns(width, polarity, lists.map(string)).unwrap()
}

fn forbidden_pairs(columns: &[usize]) -> Set {
    with_ones(columns.len(), Polarity::Negative, columns.chunks(2)).into_sharing()
}

#[test]
fn singletons_bound_to_one_term_give_every_group_with_the_variable() {
    for width in [40, 64, 200, 333] {
        let (columns, budget) = (shuffled(width), &mut small_budget());
        let binding = Binding::term(columns[0], columns[1..].iter().copied());
        let bound =
            Adaptive.amgu(&Adaptive.init(width, budget).unwrap(), &binding, budget).unwrap();
        assert_eq!(count(&bound), power(2, width - 1) - 1u8);
        assert!(bound.string_count() <= width);
        assert_eq!(
            count(&bound.project(&columns[1..], budget).unwrap()),
            power(2, width - 1) - 1u8
        );
        assert_eq!(
            bound.equals(&bound.to_polarity(Polarity::Positive, budget).unwrap(), budget),
            Ok(true)
        );
    }
}

#[test]
fn a_product_of_two_long_terms_turns_negative() {
    let (columns, budget) = (shuffled(120), &mut small_budget());
    let mut state = Adaptive.init(120, budget).unwrap();
    for (x, t) in [(0, 1..60), (60, 61..120), (0, 60..61)] {
        state = Adaptive
            .amgu(&state, &Binding::term(columns[x], columns[t].iter().copied()), budget)
            .unwrap();
    }
    let expected = (power(2, 59) - 1u8).pow(2);
    assert_eq!((count(&state), state.string_count()), (expected.clone(), 4));
    assert_eq!(count(&state.to_polarity(Polarity::Positive, budget).unwrap()), expected);
}

#[test]
fn groups_of_two_bound_to_one_term_turn_negative() {
    let (columns, budget) = (shuffled(200), &mut small_budget());
    let groups =
        columns.chunks(2).map(|two| Pattern::from_ones(200, &[two[0], two[1]].into()).unwrap());
    let before = Set::from_patterns(200, Polarity::Positive, groups).unwrap();
    let bound =
        Adaptive.amgu(&before, &Binding::term(columns[0], columns[1..].iter().copied()), budget);
    assert_eq!(count(&bound.unwrap()), power(2, 99));
}

#[test]
fn forbidden_pairs_are_bound_without_a_positive_cover() {
    for width in [30, 64, 200, 300] {
        let (columns, budget) = (shuffled(width), &mut small_budget());
        let pairs = forbidden_pairs(&columns);
        let binding = Binding::term(columns[0], [columns[2]]);
        let bound = Adaptive.amgu(&pairs, &binding, budget).unwrap();
        assert_eq!(count(&bound), power(2, width - 2) + power(3, width / 2 - 2) * 4u8 - 1u8);
        assert!(bound.string_count() <= width);
        assert_eq!(
            bound.equals(&Negative.amgu(&pairs, &binding, budget).unwrap(), budget),
            Ok(true)
        );
        assert_eq!(bound.is_subset(&pairs, budget), Ok(false));
        assert_eq!(count(&bound.project(&columns[1..], budget).unwrap()), count(&bound));
        assert_eq!(
            count(&bound.project(&columns[4..], budget).unwrap()),
            power(2, width - 4) - 1u8
        );
    }
}

#[test]
fn forbidden_pairs_take_long_terms_in_every_case() {
    let columns = shuffled(120);
    let pairs = forbidden_pairs(&columns);
    let one_of_each_pair: Vec<_> = columns[2..].iter().copied().step_by(2).collect();
    for (t, untouched) in
        [(&one_of_each_pair[..], power(2, 60)), (&columns[2..60], power(3, 30) * 2u8)]
    {
        let budget = &mut small_budget();
        let results = CASES.map(|case| {
            Adaptive
                .amgu(&pairs, &Binding::term(columns[0], t.iter().copied()).assuming(case), budget)
                .unwrap()
        });
        // Two groups suffice to have both of a pair, so closing adds nothing to `bin(A, B)`.
        let bound = power(2, 119) - power(2, 119 - t.len());
        assert!(results.iter().all(|result| count(result) == &bound + &untouched - 1u8));
    }
}

#[test]
fn a_negative_cross_union_stays_short() {
    let (pairs, budget) = (forbidden_pairs(&shuffled(200)), &mut small_budget());
    let crossed = Negative.cross_union(&pairs, &pairs, budget).unwrap();
    assert_eq!((count(&crossed), crossed.string_count()), (power(2, 200) - 1u8, 0));
}

#[test]
fn the_closure_of_a_path_turns_negative() {
    let columns = shuffled(100);
    let edges =
        columns.windows(2).map(|edge| Pattern::from_ones(100, &[edge[0], edge[1]].into()).unwrap());
    let path = Set::from_patterns(100, Polarity::Positive, edges).unwrap();
    let closed = Adaptive.up_closure(&path, &mut small_budget()).unwrap();
    // Strings with no lone 1, by how they end: in 0, in a lone 1 so far, or in 11.
    let start = [1u8, 0, 0].map(BigUint::from);
    let [zero, _, run] =
        (0..100).fold(start, |[zero, lone, run], _| [&zero + &run, zero, lone + run]);
    assert_eq!((count(&closed), closed.string_count()), (zero + run - 1u8, 100));
}

#[test]
fn a_huge_complement_is_refused_before_it_is_built() {
    let pairs = with_ones(130, Polarity::Positive, shuffled(130).chunks(2));
    let mut budget = Budget::default();
    assert!(matches!(
        pairs.to_polarity(Polarity::Negative, &mut budget),
        Err(Error::Budget { .. })
    ));
    assert!(budget.spent() < 1_000_000);
    assert_eq!(count(&pairs), power(2, 130) - power(3, 65));
    let rest =
        Set::from_strs(130, ["*".repeat(130)]).unwrap().difference(&pairs, &mut small_budget());
    assert_eq!(count(&rest.unwrap()), power(3, 65));
}

#[test]
fn a_long_chain_is_counted_without_deep_recursion() {
    let chain = with_ones(3000, Polarity::Negative, shuffled(3000).windows(2));
    let (_, fibonacci) =
        (0..3000).fold((BigUint::from(1u8), BigUint::from(1u8)), |(a, b), _| (b.clone(), a + b));
    assert_eq!(chain.count(&mut Budget::default()).unwrap().to_string(), fibonacci.to_string());
}

#[test]
fn the_widest_sets_are_ordinary_values() {
    let budget = &mut Budget::default();
    let (zeros, ones) = ("0".repeat(MAX_WIDTH), "1".repeat(MAX_WIDTH));
    let two = Set::from_strs(MAX_WIDTH, [&zeros, &ones]).unwrap();
    let listed: Vec<_> = two.members(budget).map(|member| member.unwrap().to_string()).collect();
    assert!(listed == [zeros.clone(), ones.clone()]);
    assert_eq!(count(&two.complement()), power(2, MAX_WIDTH) - 2u8);
    assert_eq!(two.complement().is_empty(budget), Ok(false));
    let one = two.difference(&Set::from_strs(MAX_WIDTH, [&zeros]).unwrap(), budget).unwrap();
    assert_eq!(one.equals(&two.into_sharing(), budget), Ok(true));
}

/// `set` after binding the first of each `size` columns to the first of the next, `times` times over.
fn bound_in_a_row(set: Set, columns: &[usize], size: usize, times: usize) -> Set {
    columns.chunks(2 * size).take(times).fold(set, |state, two| {
        Adaptive.amgu(&state, &Binding::term(two[0], [two[size]]), &mut small_budget()).unwrap()
    })
}

#[test]
fn independent_bindings_in_a_row_do_not_multiply() {
    // Take k bindings on blocks of `size` of which not all may be 1. A group with no bound variable
    // is as it was. One with any is a union of groups, in which only the bindings hold.
    let in_order = Vec::from_iter(0..200);
    for (columns, size, times) in
        [(in_order, 2, 40), (shuffled(200), 2, 40), (shuffled(198), 3, 12)]
    {
        let blocks = columns.len() / size;
        let before = with_ones(columns.len(), Polarity::Negative, columns.chunks(size));
        let after = bound_in_a_row(before.into_sharing(), &columns, size, times);
        let untouched =
            power(2, 2 * times * (size - 1)) * power((1 << size) - 1, blocks - 2 * times);
        let bound = (power(2, times) - 1u8) * power(2, size * blocks - 2 * times);
        assert_eq!(count(&after), untouched + bound - 1u8);
    }
}

#[test]
fn many_long_strings_are_counted_by_the_positions_that_part_them() {
    let (columns, half) = (shuffled(600), 300);
    let mut state = Adaptive.init(600, &mut Budget::default()).unwrap();
    for part in columns.chunks(half) {
        let binding = Binding::term(part[0], part[1..].iter().copied());
        state = Adaptive.amgu(&state, &binding, &mut Budget::default()).unwrap();
    }
    let state = state.to_polarity(Polarity::Positive, &mut Budget::default()).unwrap();
    assert_eq!(count(&state), 2u8 * (power(2, half - 1) - 1u8));
}

#[test]
fn the_complement_of_binary_strings_has_at_most_a_string_for_each_symbol() {
    let mut random = fastrand::Rng::with_seed(1);
    let point = |_| Cube::point(random.u64(..), &u64::MAX).to_pattern(64);
    let scattered = Set::from_patterns(64, Polarity::Positive, (0..1000).map(point)).unwrap();
    for set in [scattered, Adaptive.init(200, &mut small_budget()).unwrap()] {
        let negative = set.to_polarity(Polarity::Negative, &mut small_budget()).unwrap();
        assert!(negative.string_count() <= set.string_count() * set.width());
        assert_eq!(negative.equals(&set, &mut Budget::default()), Ok(true));
    }
}

#[test]
fn long_lists_are_intersected_and_projected_without_comparing_all_pairs() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut point = || Cube::point(random.u64(..), &u64::MAX).to_pattern(64);
    let points: Vec<_> = (0..60_000).map(|_| point()).collect();
    let of = |part: &[Pattern]| Set::from_patterns(64, Polarity::Positive, part.to_vec()).unwrap();
    let (left, right) = (of(&points[..40_000]), of(&points[20_000..]));
    assert_eq!(count(&left.intersection(&right, &mut small_budget()).unwrap()), 20_000u32.into());
    assert_eq!(count(&left.complement().project(&[0], &mut small_budget()).unwrap()), 2u8.into());
}
