//! Drives wide strings that say little, in the store and as a family, beside plain lists.

use std::collections::BTreeSet;

use tritset::Budget;
use tritset::family::Family;
use tritset_trie::{Cube, CubeTrie, Positions, Relation, Trit};

const TRITS: [Trit; 3] = [Trit::Zero, Trit::One, Trit::Star];
const WIDTH: usize = 300;

pub fn drive(data: &[u8]) {
    let Some((&choice, steps)) = data.split_first() else { return };
    match TRITS.get(usize::from(choice % 4)) {
        Some(&background) => drive_store(background, steps.as_chunks().0),
        None => drive_family(steps.as_chunks().0),
    }
}

/// The positions that bytes stand for. Half are among the first few, so that strings meet.
fn positions(bytes: [u8; 3]) -> impl Iterator<Item = (usize, Trit)> {
    let position = |index: usize| if index < 40 { index % 6 } else { (index - 40) * 6 + 5 };
    bytes.into_iter().map(usize::from).map(move |byte| (position(byte / 3), TRITS[byte % 3]))
}

fn string(background: Trit, bytes: [u8; 3]) -> Cube<Positions> {
    let blank = Cube::from_entries(WIDTH, background, &[]);
    positions(bytes).fold(blank, |cube, (position, trit)| cube.with(position, trit))
}

fn drive_store(background: Trit, steps: &[[u8; 4]]) {
    let (mut store, mut model) = (CubeTrie::new(WIDTH), BTreeSet::new());
    store.index_by_position(background);
    for &[action, a, b, c] in steps {
        let stored = string(background, [a, b, c]);
        match action % 8 {
            0..=2 => assert_eq!(store.insert(&stored), model.insert(stored)),
            // Many at once, since the index is built only for more than a few.
            3 => {
                for cube in
                    (0..40).map(|n| string(background, [a, b.wrapping_add(n), n.wrapping_mul(c)]))
                {
                    assert_eq!(store.insert(&cube), model.insert(cube));
                }
            }
            4 => {
                let near = model.range(&stored..).next().cloned().unwrap_or(stored);
                assert_eq!(store.remove(&near), model.remove(&near));
            }
            base => {
                let query = string(TRITS[usize::from(base) - 5], [a, b, c]);
                for relation in [Relation::Matches, Relation::Subsumes, Relation::SubsumedBy] {
                    let mut found: Vec<_> = store.find(relation, query.clone()).collect();
                    found.sort();
                    assert!(
                        found.iter().eq(model.iter().filter(|cube| relation.holds(cube, &query)))
                    );
                    assert_eq!(store.count(relation, &query), found.len());
                    assert_eq!(store.any(relation, &query), !found.is_empty());
                }
            }
        }
    }
    assert_eq!(store.each_cube().collect::<BTreeSet<_>>(), model);
}

fn drive_family(steps: &[[u8; 4]]) {
    type Member = BTreeSet<String>;
    let budget = &mut Budget::unlimited();
    let every_name = (0..WIDTH).map(|position| position.to_string());
    let mut family = Family::from_set(tritset::Set::empty(WIDTH).unwrap(), every_name).unwrap();
    let mut model = BTreeSet::<Member>::new();
    for &[action, a, b, c] in steps.iter().take(200) {
        let present = positions([a, b, c]).filter(|&(_, trit)| trit != Trit::Zero);
        let names: Member = present.map(|(position, _)| position.to_string()).collect();
        let retain = |wanted: &dyn Fn(&Member) -> bool| {
            model.iter().filter(|m| wanted(m)).cloned().collect()
        };
        let beats = |a: &Member, b: &Member| a != b && a.is_subset(b);
        let (result, expected): (_, BTreeSet<Member>) = match action % 16 {
            0..=7 => {
                assert_eq!(family.insert(&names, budget), Ok(model.insert(names)));
                continue;
            }
            8 => {
                assert_eq!(family.remove(&names, budget), Ok(model.remove(&names)));
                continue;
            }
            9 => (family.with(&names), retain(&|m| m.is_superset(&names))),
            10 => (family.without(&names), retain(&|m| m.is_disjoint(&names))),
            11 => (family.within(&names), retain(&|m| m.is_subset(&names))),
            12 => (family.minimal(budget), retain(&|m| !model.iter().any(|other| beats(other, m)))),
            13 => (family.maximal(budget), retain(&|m| !model.iter().any(|other| beats(m, other)))),
            14 => {
                let other = Family::from_members([&names]).unwrap();
                (family.join(&other, budget), model.iter().map(|m| m | &names).collect())
            }
            _ => {
                let other = Family::from_members([&names]).unwrap();
                (family.difference(&other, budget), retain(&|m| *m != names))
            }
        };
        let result = result.unwrap();
        assert!(
            result
                .to_lists(budget)
                .unwrap()
                .iter()
                .map(|list| list.join(" "))
                .eq(expected.iter().map(|m| Vec::from_iter(m.iter().cloned()).join(" ")))
        );
        if action >= 192 {
            (family, model) = (result, expected);
        }
    }
}
