//! Combines versions of a set, built and unbuilt, beside tables of their members.
//!
//! The shape of the strings picks the kernel, so each varying bit is spread over a run of positions:
//! runs of one reach the solver and the counter, and longer ones the decision diagram.

use tritset::{Budget, Combination, Count, Pattern, Polarity, Query, Set, Trit};

use crate::operand::{Operand, VARYING};

/// The width, and how many neighbouring positions repeat each varying bit.
const LAYOUTS: [(usize, usize); 5] = [(8, 1), (24, 1), (100, 1), (64, 8), (104, 13)];
const VERSIONS: usize = 3;

fn pattern(operand: Operand, (width, run): (usize, usize)) -> Pattern {
    let mut trits = vec![Trit::Star; width];
    for bit in (0..VARYING).filter(|bit| operand.care >> bit & 1 == 1) {
        trits[bit * (width / VARYING)..][..run].fill(Trit::from(operand.value >> bit & 1 == 1));
    }
    Pattern::from_trits(trits).unwrap()
}

/// The strings of a version, and whether it is positive.
type Version = (Vec<Operand>, bool);

/// Whether a version holds the strings whose runs are all 1 at `ones`, all 0 at `zeros`, and mixed
/// at the other varying bits.
fn holds((strings, is_positive): &Version, ones: u8, zeros: u8) -> bool {
    let matches = |it: &Operand| it.care & ((it.value & !ones) | (!it.value & !zeros)) == 0;
    strings.iter().any(matches) == *is_positive
}

fn count(is_member: &dyn Fn(u8, u8) -> bool, (width, run): (usize, usize)) -> u128 {
    let kinds = (0..=u8::MAX).flat_map(|ones| (0..=u8::MAX).map(move |zeros| (ones, zeros)));
    let members = kinds.filter(|&(ones, zeros)| ones & zeros == 0 && is_member(ones, zeros));
    let size = |(ones, zeros): (u8, u8)| ((1u128 << run) - 2).pow((ones | zeros).count_zeros());
    members.map(size).sum::<u128>() << (width - run * VARYING)
}

pub fn drive(input: &[u8]) {
    let Some((&[layout, signs, first, second], strings)) = input.split_first_chunk() else {
        return;
    };
    let (layout, budget) = (LAYOUTS[usize::from(layout) % LAYOUTS.len()], &mut Budget::unlimited());
    let strings: &[[u8; 3]] = strings[..strings.len().min(3 * 24)].as_chunks().0;
    let versions: [Version; VERSIONS] = std::array::from_fn(|index| {
        let own = strings.iter().filter(|[absent, ..]| absent >> index & 1 == 0);
        (own.map(|&[_, care, value]| Operand { care, value }).collect(), signs >> index & 1 == 1)
    });
    let sets = versions.each_ref().map(|(strings, is_positive)| {
        let polarity = if *is_positive { Polarity::Positive } else { Polarity::Negative };
        Set::from_patterns(layout.0, polarity, strings.iter().map(|&it| pattern(it, layout)))
            .unwrap()
    });
    let apply =
        |operation: u8, a: bool, b: bool| [a | b, a & b, a & !b][usize::from(operation % 3)];
    let combine = |operation: u8, left, right| match operation % 3 {
        0 => Combination::union(left, right),
        1 => Combination::intersection(left, right),
        _ => Combination::difference(left, right),
    };
    let of_two = |ones, zeros| {
        apply(first, holds(&versions[0], ones, zeros), holds(&versions[1], ones, zeros))
    };
    let of_three =
        |ones, zeros| apply(second, of_two(ones, zeros), holds(&versions[2], ones, zeros));

    let two = combine(first, Combination::of(&sets[0]), &sets[1]);
    let three = combine(second, two.clone(), &sets[2]);
    let expected = count(&of_three, layout);
    assert_eq!(three.count(budget), Ok(Count::from_u128(expected)));
    let witness = three.witness(budget).unwrap();
    assert_eq!(witness.is_some(), expected > 0);
    if let Some(member) = witness {
        let [a, b, c] = sets.each_ref().map(|set| set.contains_binary(&member).unwrap());
        assert!(apply(second, apply(first, a, b), c));
    }

    // A result that is too long for a small budget is rightly refused.
    let build = [Set::union, Set::intersection, Set::difference][usize::from(first % 3)];
    let Ok(built) = build(&sets[0], &sets[1], &mut Budget::new(1 << 22)) else { return };
    let expected = count(&of_two, layout);
    assert_eq!(built.count(budget), Ok(Count::from_u128(expected)));
    assert_eq!(two.is_subset(&built, budget), Ok(true));

    let listed: Vec<_> = built.members(budget).take(8).map(Result::unwrap).collect();
    let drawn: Vec<_> = built.samples(0, budget).unwrap().take(4).map(Result::unwrap).collect();
    assert_eq!((listed.len() as u128, drawn.is_empty()), (expected.min(8), expected == 0));
    assert!(
        listed.is_sorted()
            && listed.iter().chain(&drawn).all(|it| built.contains_binary(it).unwrap())
    );

    let questions = Vec::from_iter(sets[2].strings());
    let answers = sets[0].query_all(Query::Meets, &questions, budget).unwrap();
    for (question, answer) in questions.iter().zip(answers) {
        assert_eq!(sets[0].count_matching(question, budget).unwrap() > 0, answer);
    }
}
