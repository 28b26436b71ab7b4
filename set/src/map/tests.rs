//! Maps against a plain list of entries.

use fastrand::Rng;
use num_bigint::BigUint;
use tritset_trie::{Budget, Error, Pattern, Trit};

use super::{Entry, Map};

/// The positions that vary; at all others, entries have stars.
const VARYING: usize = 8;

type Line = (i32, Pattern, u32);

fn spread(width: usize, filler: Trit, mut trit: impl FnMut(usize) -> Trit) -> Pattern {
    let mut trits = vec![filler; width];
    (0..VARYING).for_each(|index| trits[index * (width - 1) / (VARYING - 1)] = trit(index));
    Pattern::from_trits(trits).unwrap()
}

fn string(rng: &mut Rng, width: usize, stars: f32) -> Pattern {
    spread(width, Trit::Star, |_| if rng.f32() < stars { Trit::Star } else { rng.bool().into() })
}

pub(super) fn keys(width: usize) -> Vec<Pattern> {
    (0..1 << VARYING)
        .map(|key| spread(width, Trit::One, |bit| (key >> bit & 1 == 1).into()))
        .collect()
}

fn line(entry: Entry<'_, u32>) -> Line {
    (entry.priority(), entry.pattern(), *entry.value())
}

pub(super) fn first<'a>(list: &'a [Line], key: &Pattern) -> Option<&'a Line> {
    list.iter().find(|(_, string, _)| string.matches(key))
}

pub(super) fn random_maps() -> impl Iterator<Item = (Map<u32>, Vec<Line>)> {
    (0..60).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let (width, stars) = ([8, 64, 131][seed as usize % 3], 0.6 * rng.f32());
        let line = |index| (index, string(&mut rng, width, stars), rng.u32(..3));
        let list: Vec<_> = (0..(seed * seed / 12) as i32).map(line).collect();
        (Map::from_prioritised(width, list.clone()).unwrap(), list)
    })
}

#[test]
fn edits_keep_the_order_of_priority_and_then_of_arrival() {
    for (seed, width) in [8, 64, 131].into_iter().enumerate() {
        let mut rng = Rng::with_seed(seed as u64);
        let (mut map, mut list) = (Map::new(width).unwrap(), Vec::<Line>::new());
        for step in 0..3000 {
            let (mut priority, mut pattern) = (rng.i32(-5..5), string(&mut rng, width, 0.2));
            let removing = rng.f32() < if step < 1500 { 0.2 } else { 0.7 };
            if let Some(old) = rng.choice(&list).filter(|_| removing || step % 8 == 0) {
                (priority, pattern) = (old.0, old.1.clone());
            }
            let same = list.iter().position(|old| (old.0, &old.1) == (priority, &pattern));
            if removing {
                assert_eq!(map.remove(priority, &pattern), Ok(same.map(|at| list.remove(at).2)));
            } else if step % 5 == 0 {
                list.push((map.push(&pattern, step).unwrap(), pattern, step));
            } else {
                let old = same.map(|at| std::mem::replace(&mut list[at].2, step));
                assert_eq!(map.insert(priority, &pattern, step), Ok(old));
                if old.is_none() {
                    let at = list.partition_point(|old| old.0 <= priority);
                    list.insert(at, (priority, pattern, step));
                }
            }
            let key = spread(width, Trit::Zero, |_| rng.bool().into());
            assert_eq!(map.first_match(&key).unwrap().map(line).as_ref(), first(&list, &key));
        }
        assert_eq!((map.len(), map.iter().map(line).collect()), (list.len(), list));
        assert!(map.values.len() < 3 * map.len() + 40, "the gaps are closed");
    }
}

#[test]
fn the_extreme_priorities_keep_their_order() {
    let (mut map, all) = (Map::new(1).unwrap(), "*".parse().unwrap());
    map.insert(i32::MAX, &all, 1).unwrap();
    assert_eq!(map.push(&all, 2), Ok(i32::MAX));
    map.insert(i32::MIN, &all, 0).unwrap();
    let found: Vec<_> = map.iter().map(|entry| (entry.priority(), *entry.value())).collect();
    assert_eq!(found, [(i32::MIN, 0), (i32::MAX, 1), (i32::MAX, 2)]);
}

#[test]
fn every_kind_of_lookup_agrees_with_the_list() {
    for (map, list) in random_maps().step_by(7) {
        let keys = keys(map.width());
        let expected: Vec<_> =
            keys.iter().map(|key| first(&list, key).map(|line| &line.2)).collect();
        let many: Vec<_> = keys.iter().cycle().take(20 * keys.len()).cloned().collect();
        assert_eq!(map.lookup_batch(&many).unwrap(), expected.repeat(20));
        for (key, expected) in keys.iter().zip(expected) {
            let mut words = vec![!0; map.width().div_ceil(64)];
            key.zeros().iter().for_each(|position| words[position / 64] ^= 1 << (position % 64));
            assert_eq!((map.lookup(key), map.lookup_words(&words)), (Ok(expected), Ok(expected)));
        }
        for (_, query, _) in &list {
            let all = list.iter().filter(|(_, string, _)| string.matches(query)).cloned();
            assert!(map.all_matches(query).unwrap().map(line).eq(all));
        }
    }
}

#[test]
fn a_value_is_counted_and_asked_without_its_set() {
    let (mut rng, budget) = (Rng::with_seed(1), &mut Budget::default());
    for (map, list) in random_maps().step_by(2) {
        let (width, value) = (map.width(), rng.u32(..3));
        let wins = |key: &Pattern| first(&list, key).is_some_and(|line| line.2 == value);
        let keys = Vec::from_iter(keys(width).into_iter().map(|key| (wins(&key), key)));
        let won = BigUint::from(keys.iter().filter(|key| key.0).count()) << (width - VARYING);
        assert_eq!(map.combination_of(&value).count(budget).unwrap().0, won);
        let drawn = Vec::from_iter(map.samples_of(&value, 1, budget).unwrap().take(20));
        assert_eq!(drawn.is_empty(), won == BigUint::ZERO);
        assert!(drawn.into_iter().all(|key| wins(&key.unwrap())));
        for stars in [0.0, 0.2, 0.2, 0.4, 0.4, 0.8] {
            let pattern = string(&mut rng, width, stars);
            let mut within = keys.iter().filter(|key| pattern.matches(&key.1)).map(|key| key.0);
            assert_eq!(map.wins_all(&value, &pattern, budget), Ok(within.clone().all(|won| won)));
            assert_eq!(map.wins_any(&value, &pattern, budget), Ok(within.any(|won| won)));
        }
    }
}

#[test]
fn a_value_too_wide_for_a_diagram_is_drawn_from_its_set() {
    let map = Map::from_strs(3000, [("1".repeat(3000), 0), ("1".repeat(2999) + "*", 1)]).unwrap();
    let key = map.samples_of(&1, 0, &mut Budget::default()).unwrap().next().unwrap().unwrap();
    assert_eq!(key.to_string(), "1".repeat(2999) + "0");
}

#[test]
fn the_shadowed_entries_are_those_that_win_no_key() {
    for (map, list) in random_maps() {
        let winners: Vec<_> =
            keys(map.width()).iter().filter_map(|key| first(&list, key)).collect();
        let expected = list.iter().filter(|line| winners.iter().all(|winner| winner.0 != line.0));
        assert!(map.shadowed(&mut Budget::default()).unwrap().map(line).eq(expected.cloned()));
    }
}

#[test]
fn an_entry_that_many_cover_together_is_shadowed_unless_one_is_missing() {
    for missing in [0, 1] {
        let points = keys(8).into_iter().skip(missing);
        let entries = points.chain(["********".parse().unwrap()]).map(|string| (string, ()));
        let map = Map::from_entries(8, entries).unwrap();
        assert_eq!(map.shadowed(&mut Budget::default()).unwrap().len(), 1 - missing);
    }
}

#[test]
fn a_default_value_behind_independent_rules_is_a_negative_set() {
    let rule = |pair| (format!("{}11{}", "**".repeat(pair), "**".repeat(59 - pair)), "deny");
    let map = Map::from_strs(120, (0..60).map(rule).chain([("*".repeat(120), "allow")])).unwrap();
    let budget = &mut Budget::new(10_000_000);
    let allowed = map.set_of(&"allow", budget).unwrap();
    assert_eq!(allowed.count(budget).unwrap().to_u128(), Some(3u128.pow(60)));
    assert!(matches!(map.set_of(&"allow", &mut Budget::new(10)), Err(Error::Budget { .. })));
    assert!(matches!(map.shadowed(&mut Budget::new(10)), Err(Error::Budget { .. })));
}

#[test]
fn another_width_is_refused_and_changes_nothing() {
    let (mut map, wrong) = (Map::from_strs(2, [("1*", 0)]).unwrap(), "1".parse().unwrap());
    let errors = [
        map.push(&wrong, 1).err(),
        map.insert(0, &wrong, 1).err(),
        map.remove(0, &wrong).err(),
        map.lookup(&wrong).err(),
        map.all_matches(&wrong).err(),
        map.lookup_words(&[0, 0]).err(),
        map.wins_all(&0, &wrong, &mut Budget::default()).err(),
        map.lookup_batch(std::slice::from_ref(&wrong)).err(),
        Map::from_entries(2, [(wrong, 0)]).err(),
    ];
    assert!(errors.iter().all(|error| matches!(error, Some(Error::WidthMismatch { .. }))));
    assert_eq!(format!("{map:?}"), r#"{"1*": 0}"#);
}

#[test]
fn width_zero_has_one_key() {
    let map = Map::from_strs(0, [("", 'a'), ("", 'b')]).unwrap();
    assert_eq!(map.lookup_words(&[]), Ok(Some(&'a')));
    assert_eq!(map.shadowed(&mut Budget::default()).unwrap().next().unwrap().value(), &'b');
}
