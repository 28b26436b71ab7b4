//! Questions about members have the model's answer in either polarity.

use fastrand::Rng;
use tritset::io::{Document, Format, TritFile};
use tritset::{Budget, Count, Error, Pattern, Query, Set};
use tritset_model::{covered_by, matched_by};

use crate::support::{members, pattern, random_pattern, random_set};

#[test]
fn a_set_and_its_file_answer_as_the_model_does() {
    let (random, budget) = (&mut Rng::with_seed(2), &mut Budget::unlimited());
    for round in 0..600 {
        let width = round % 7;
        let set = random_set(random, width);
        let mut bytes = Vec::new();
        Document::new(set.clone()).write(Format::Trit, &mut bytes, budget).unwrap();
        let (file, all) = (TritFile::from_bytes(bytes).unwrap(), members(&set));
        for _ in 0..8 {
            let query = random_pattern(random, width);
            let expected = &all & &matched_by(&query.to_string());
            let (meets, count) = (!expected.is_empty(), expected.len() as u64);
            assert_eq!(set.meets(&query, budget), Ok(meets), "{set:?} {query}");
            assert_eq!(file.meets(&query, budget).unwrap(), meets, "{set:?} {query}");
            assert_eq!(set.count_matching(&query, budget).unwrap(), count);
            assert_eq!(file.count_matching(&query, budget).unwrap(), count);
            let listed: Vec<_> =
                set.members_matching(&query, budget).unwrap().map(Result::unwrap).collect();
            assert!(listed.is_sorted() && covered_by(&listed) == expected);
            assert!(file.members_matching(&query, budget).unwrap().map(Result::unwrap).eq(listed));
            let batch = [query];
            assert_eq!(set.query_all(Query::Meets, &batch, budget).unwrap(), [meets]);
            assert_eq!(file.query_all(Query::Meets, &batch, budget).unwrap(), [meets]);
        }
        for key in 0..1 << width {
            let string = Pattern::from_u64(width, key).unwrap();
            let expected = covered_by([&string]).is_subset(&all);
            assert_eq!(
                (set.contains_u64(key), file.contains_binary(&string).unwrap()),
                (expected, expected)
            );
        }
        assert!(!set.contains_u64(1 << width));
    }
}

#[test]
fn disjointness_and_symmetric_difference_follow_the_members() {
    let (random, budget) = (&mut Rng::with_seed(3), &mut Budget::unlimited());
    for round in 0..1500 {
        let (a, b) = (random_set(random, round % 5), random_set(random, round % 5));
        let (of_a, of_b) = (members(&a), members(&b));
        assert_eq!(a.is_disjoint(&b, budget), Ok(of_a.is_disjoint(&of_b)), "{a:?} {b:?}");
        assert_eq!(a.is_superset(&b, budget), Ok(of_a.is_superset(&of_b)), "{a:?} {b:?}");
        assert_eq!(members(&a.symmetric_difference(&b, budget).unwrap()), &of_a ^ &of_b);
    }
}

#[test]
fn a_key_with_a_star_is_refused() {
    let refusal = Set::full(3).unwrap().contains_binary(&pattern("0*1"));
    assert!(matches!(refusal, Err(Error::NotBinary { position: 1, .. })));
}

#[test]
fn extending_spends_no_budget_for_good() {
    let keys = || (0..2000).map(|key| Pattern::from_u64(40, key * 0x0123_4567).unwrap());
    let (mut set, small) = (Set::empty(40).unwrap(), Budget::new(1000));
    set.try_extend(keys(), &small).unwrap();
    assert_eq!(set.count(&mut Budget::default()).unwrap(), 2000);
    assert!(set.try_extend([Pattern::all_stars(40).unwrap(), pattern("1")], &small).is_err());
    assert_eq!(set.string_count(), 2000);
}

#[test]
fn counts_compare_with_integers_and_parse() {
    let (small, large) = (Count::from(5), Count::from_u128(1 << 100));
    assert_eq!([small == 5, 5 == small, small == 6], [true, true, false]);
    assert_eq!([small < 6, 4 < small, small < 5], [true, true, false]);
    assert_eq!([large > u64::MAX, 1 << 40 < large, large < 7], [true, true, false]);
    assert_eq!((large.to_string().parse(), large.to_f64()), (Ok(large), 2f64.powi(100)));
    assert!("-1".parse::<Count>().is_err());
}
