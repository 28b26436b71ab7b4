//! Every set of width up to 3, in both polarities, as a general and as a sharing set.

use tritset::sharing::{Adaptive, Binding, Domain, Negative, Ternary};
use tritset::{Budget, Pattern, Set, Trit};
use tritset_trie::{Cube, Mask};

use crate::model::{
    self, CASES, Members, POLARITIES, budget, covered, everything, listed, members, point,
};

fn all_sets(width: usize) -> impl Iterator<Item = Members> {
    (0..1u64 << (1 << width)).map(|table| table.iter().map(|member| member as u64).collect())
}

/// Each set with its members, listed and shortened, in each polarity and kind.
fn all_spellings(width: usize) -> Vec<(Set, Members)> {
    let mut spellings = Vec::new();
    for expected in all_sets(width) {
        for polarity in POLARITIES {
            let long = listed(&expected, width, polarity);
            let short = long.to_polarity(polarity.opposite(), &mut budget()).unwrap();
            for set in [long, short] {
                spellings.push((set.clone().into_sharing(), model::groups(expected.clone())));
                spellings.push((set, expected.clone()));
            }
        }
    }
    spellings
}

fn all_patterns(width: usize) -> Vec<Pattern> {
    let trits = |code: usize| {
        (0..width as u32)
            .map(move |at| [Trit::Zero, Trit::One, Trit::Star][code / 3usize.pow(at) % 3])
    };
    (0..3usize.pow(width as u32)).map(|code| Pattern::from_trits(trits(code)).unwrap()).collect()
}

#[test]
fn every_set_is_counted_listed_complemented_and_projected() {
    let budget = &mut budget();
    for width in 0..=3 {
        for (set, expected) in all_spellings(width) {
            assert_eq!(members(&set), expected);
            assert_eq!(set.count(budget).unwrap(), expected.len() as u64);
            assert_eq!(set.is_empty(budget), Ok(expected.is_empty()));
            let mut ascending: Vec<_> =
                expected.iter().map(|&member| point(member, width)).collect();
            ascending.sort_by_key(Pattern::to_string);
            assert_eq!(set.members(budget).collect::<Result<Vec<_>, _>>(), Ok(ascending));
            let possible =
                |members: Members| if set.is_sharing() { model::groups(members) } else { members };
            assert_eq!(members(&set.complement()), possible(&everything(width) - &expected));
            let general = set.to_general(budget).unwrap();
            assert_eq!((general.is_sharing(), members(&general)), (false, expected.clone()));
            for columns in 0..1u64 << width {
                let mut keep: Vec<_> = columns.iter().collect();
                keep.reverse();
                assert_eq!(
                    members(&set.project(&keep, budget).unwrap()),
                    possible(model::project(&expected, &keep))
                );
            }
        }
    }
}

#[test]
fn every_set_is_asked_for_and_edited_by_every_pattern() {
    let budget = &mut budget();
    for width in 0..=3 {
        let patterns = all_patterns(width);
        for (set, expected) in all_spellings(width) {
            for pattern in &patterns {
                let mut stood_for = covered(&[Cube::<u64>::from_pattern(pattern)], width);
                assert_eq!(set.contains(pattern, budget), Ok(stood_for.is_subset(&expected)));
                stood_for.retain(|&member| member != 0 || !set.is_sharing());
                let (mut more, mut fewer) = (set.clone(), set.clone());
                more.insert(pattern, budget).unwrap();
                fewer.remove(pattern, budget).unwrap();
                assert_eq!(
                    (members(&more), members(&fewer)),
                    (&expected | &stood_for, &expected - &stood_for)
                );
            }
        }
    }
}

#[test]
fn every_pair_of_sets_is_combined_and_compared() {
    let budget = &mut Budget::unlimited();
    for width in 0..=3 {
        let spellings = all_spellings(width);
        let sets: Vec<_> = spellings.chunks(8).collect();
        let mut random = fastrand::Rng::with_seed(12);
        for (left, right) in
            sets.iter().flat_map(|left| sets.iter().map(move |right| (left, right)))
        {
            // Up to width 2 every pair of spellings has many turns; at width 3 each pair of sets has one.
            for _ in 0..if width < 3 { 100 } else { 1 } {
                let ((a, in_a), (b, in_b)) = (&left[random.usize(..8)], &right[random.usize(..8)]);
                assert_eq!(members(&a.union(b, budget).unwrap()), in_a | in_b, "{a:?} ∪ {b:?}");
                assert_eq!(
                    members(&a.intersection(b, budget).unwrap()),
                    in_a & in_b,
                    "{a:?} ∩ {b:?}"
                );
                assert_eq!(
                    members(&a.difference(b, budget).unwrap()),
                    in_a - in_b,
                    "{a:?} \\ {b:?}"
                );
                assert_eq!(a.is_subset(b, budget), Ok(in_a.is_subset(in_b)), "{a:?} ⊆ {b:?}");
                match a.distinguish(b, budget).unwrap() {
                    Some(witness) => {
                        assert!((in_a ^ in_b).contains(&witness.ones().word(0)), "{a:?} ≠ {b:?}")
                    }
                    None => assert_eq!(in_a, in_b),
                }
            }
        }
    }
}

#[test]
fn every_sharing_set_takes_every_binding() {
    fn check(domain: impl Domain<State = Set>) {
        let budget = &mut budget();
        for width in 1..=3 {
            for sh in all_sets(width).filter(|sh| !sh.contains(&0)) {
                let state =
                    domain.import(&listed(&sh, width, POLARITIES[sh.len() % 2]), budget).unwrap();
                for (x, t) in (0..width).flat_map(|x| (0..1u64 << width).map(move |t| (x, t))) {
                    for case in CASES {
                        let result =
                            domain.amgu(&state, &Binding::term(x, t.iter()).assuming(case), budget);
                        assert_eq!(
                            members(&result.unwrap()),
                            model::amgu(&sh, x, t, case),
                            "{state:?} {x} {t:b} {case:?}"
                        );
                    }
                }
            }
        }
    }
    check(Ternary);
    check(Negative);
    check(Adaptive);
}
