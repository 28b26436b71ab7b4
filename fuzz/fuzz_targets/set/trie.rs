//! Drives a trie through edits and queries, beside a sorted list.

use std::collections::BTreeSet;

use tritset::{Pattern, Trie};

use crate::operand::{Operand, WIDTHS};

pub fn drive(input: &[u8]) {
    let Some((first, steps)) = input.split_first() else { return };
    let width = WIDTHS[usize::from(*first) % WIDTHS.len()];
    let (mut trie, mut model) = (Trie::new(width).unwrap(), BTreeSet::new());
    for &[action, care, value] in steps.as_chunks().0 {
        let it = Operand { care, value }.pattern(width);
        let check = |any, found: BTreeSet<Pattern>, relation: &dyn Fn(&&Pattern) -> bool| {
            assert!(found.iter().eq(model.iter().filter(relation)));
            assert_eq!(any, Ok(!found.is_empty()));
        };
        match action % 8 {
            0 => check(trie.any_matches(&it), trie.matching(&it).unwrap().collect(), &|s| {
                s.matches(&it)
            }),
            1 => check(trie.any_subsumes(&it), trie.subsuming(&it).unwrap().collect(), &|s| {
                s.subsumes(&it)
            }),
            2 => check(trie.any_subsumed_by(&it), trie.subsumed_by(&it).unwrap().collect(), &|s| {
                it.subsumes(s)
            }),
            3 => assert_eq!(trie.remove(&it), Ok(model.remove(&it))),
            _ => assert_eq!(trie.insert(&it), Ok(model.insert(it))),
        }
    }
    assert!(trie.iter().eq(model));
}
