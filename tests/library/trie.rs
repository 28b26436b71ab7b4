//! `Trie` against a sorted list.

use std::collections::BTreeSet;

use fastrand::Rng;
use tritset::{Error, Pattern, Trie};

use crate::support::{pattern, random_pattern};

#[test]
fn edits_and_queries_agree_with_a_sorted_list() {
    let random = &mut Rng::with_seed(1);
    for width in [0, 1, 6, 64, 70] {
        // Wide strings differ at their ends only, so that they match and subsume each other.
        let middle = Pattern::all_stars(width - width.min(6)).unwrap();
        let mut string = || {
            let ends =
                [width.min(3), width.min(6) - width.min(3)].map(|n| random_pattern(random, n));
            Pattern::concat([&ends[0], &middle, &ends[1]]).unwrap()
        };
        let (mut trie, mut model) = (Trie::new(width).unwrap(), BTreeSet::new());
        for _ in 0..400 {
            let (added, removed, query) = (string(), string(), string());
            assert_eq!(trie.insert(&added), Ok(model.insert(added)));
            assert_eq!(trie.remove(&removed), Ok(model.remove(&removed)));
            assert_eq!(trie.contains(&query), Ok(model.contains(&query)));
            let check = |any, found: BTreeSet<_>, relation: &dyn Fn(&Pattern) -> bool| {
                assert!(found.iter().eq(model.iter().filter(|stored| relation(stored))));
                assert_eq!(any, Ok(!found.is_empty()));
            };
            check(trie.any_matches(&query), trie.matching(&query).unwrap().collect(), &|s| {
                s.matches(&query)
            });
            check(trie.any_subsumes(&query), trie.subsuming(&query).unwrap().collect(), &|s| {
                s.subsumes(&query)
            });
            check(
                trie.any_subsumed_by(&query),
                trie.subsumed_by(&query).unwrap().collect(),
                &|s| query.subsumes(s),
            );
        }
        assert_eq!(trie.iter().len(), model.len());
        assert!(trie.iter().eq(model));
    }
}

#[test]
fn a_string_of_another_width_changes_nothing() {
    let mut trie: Trie = "{10}".parse().unwrap();
    let refusals = [
        trie.insert(&pattern("1")).map(drop),
        trie.remove(&pattern("10*")).map(drop),
        trie.any_matches(&pattern("")).map(drop),
        trie.try_extend([pattern("11"), pattern("111")]),
    ];
    assert!(refusals.iter().all(|refusal| matches!(refusal, Err(Error::WidthMismatch { .. }))));
    assert_eq!(trie.to_string(), "{10}");
}
