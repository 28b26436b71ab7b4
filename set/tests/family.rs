//! Families against plain sets of sets, in each way that a set can be stored.

use std::collections::BTreeSet;

use fastrand::Rng;
use tritset_set::family::{Error, Family};
use tritset_set::{CompressOptions, Polarity, Set};
use tritset_trie::{Budget, MAX_WIDTH, Pattern, Trit};

type Member = BTreeSet<String>;
type Model = BTreeSet<Member>;

fn budget() -> Budget {
    Budget::default()
}

fn model_of(family: &Family) -> Model {
    let names = |member: Result<_, Error>| {
        let member: tritset_set::family::Member = member.unwrap();
        member.names().map(String::from).collect()
    };
    let members: Vec<Member> = family.members(&budget()).map(names).collect();
    assert_eq!(family.count(&mut budget()).unwrap(), members.len() as u64);
    assert_eq!(family.is_empty(&mut budget()), Ok(members.is_empty()));
    let model: Model = members.iter().cloned().collect();
    assert_eq!(model.len(), members.len(), "a member is listed twice");
    model
}

/// Up to `most` of `universe` names, the first ones more often.
fn basket(rng: &mut Rng, universe: usize, most: usize) -> Member {
    let size = rng.usize(..=most);
    (0..size).map(|_| format!("i{}", (universe as f64).powf(rng.f64()) as usize)).collect()
}

fn baskets(rng: &mut Rng, universe: usize, size: usize) -> (Family, Model) {
    let members: Vec<Member> = (0..size).map(|_| basket(rng, universe, 6)).collect();
    (Family::from_members(&members).unwrap(), members.into_iter().collect())
}

/// A set of either polarity and kind with strings that overlap, on names from `first` on.
fn cover(rng: &mut Rng, width: usize, first: usize) -> (Family, Model) {
    let polarity = if rng.bool() { Polarity::Positive } else { Polarity::Negative };
    let (strings, stars) = (rng.usize(..14), 0.4 + rng.f64() / 2.0);
    let mut trit = |_| if rng.f64() < stars { Trit::Star } else { rng.bool().into() };
    let mut string = |_| Pattern::from_trits((0..width).map(&mut trit)).unwrap();
    let strings: Vec<_> = (0..strings).map(&mut string).collect();
    let set = Set::from_patterns(width, polarity, strings).unwrap().with_sharing(rng.u8(..4) == 0);
    let names: Vec<_> = (first..first + width).map(|at| format!("i{at}")).collect();
    let member = |&number: &u64| set.contains_u64(number);
    let ones = |number| Pattern::from_u64(width, number).unwrap().ones();
    let named = |number| ones(number).iter().map(|at| names[at].clone()).collect();
    let model = (0..1 << width).filter(member).map(named).collect();
    (Family::from_set(set.clone(), &names).unwrap(), model)
}

fn families(rng: &mut Rng, covers: usize) -> Vec<(Family, Model)> {
    let sizes = [(5, 0), (2, 3), (9, 40), (60, 300), (3000, 600)];
    let mut all: Vec<_> = sizes.map(|(universe, size)| baskets(rng, universe, size)).into();
    all.extend((0..covers).map(|round| cover(rng, round % 9, round % 3)));
    all
}

fn some_names(rng: &mut Rng, family: &Family, most: usize) -> Member {
    let known = family.names();
    let count = if known.is_empty() { 0 } else { rng.usize(..=most) };
    (0..count)
        .map(|_| known[(known.len() as f64 + 1.0).powf(rng.f64()) as usize - 1].clone())
        .collect()
}

fn retain(model: &Model, wanted: impl Fn(&Member) -> bool) -> Model {
    model.iter().filter(|member| wanted(member)).cloned().collect()
}

#[test]
fn members_are_chosen_by_their_names() {
    let rng = &mut Rng::with_seed(1);
    for (family, model) in families(rng, 60) {
        assert_eq!(model_of(&family), model);
        for _ in 0..12 {
            let [all, none, only] = [2, 2, 60].map(|most| some_names(rng, &family, most));
            let with = family.with(&all).unwrap();
            assert_eq!(model_of(&with), retain(&model, |m| m.is_superset(&all)));
            for chosen in [&family, &family.without(&none).unwrap()] {
                let count = retain(&model_of(chosen), |m| m.is_superset(&all)).len() as u64;
                assert_eq!(chosen.count_with(&all, &mut Budget::default()).unwrap(), count);
            }
            assert_eq!(
                model_of(&family.without(&none).unwrap()),
                retain(&model, |m| m.is_disjoint(&none))
            );
            assert_eq!(
                model_of(&family.within(&only).unwrap()),
                retain(&model, |m| m.is_subset(&only))
            );
            let chained = with.without(&none).unwrap().within(&only).unwrap();
            let expected = retain(&model, |m| {
                m.is_superset(&all) && m.is_disjoint(&none) && m.is_subset(&only)
            });
            assert_eq!(model_of(&chained), expected);
            assert_eq!(chained.contains(&all), expected.contains(&all));
            assert_eq!(
                model_of(&Family::from_set(chained.to_set(), family.names()).unwrap()),
                expected
            );
        }
    }
}

#[test]
fn minimal_and_maximal_members_are_those_of_the_definition() {
    let rng = &mut Rng::with_seed(2);
    for (family, model) in families(rng, 400) {
        let minimal =
            retain(&model, |m| !model.iter().any(|other| other != m && other.is_subset(m)));
        let maximal =
            retain(&model, |m| !model.iter().any(|other| other != m && other.is_superset(m)));
        assert_eq!(model_of(&family.minimal(&mut budget()).unwrap()), minimal, "{family:?}");
        assert_eq!(model_of(&family.maximal(&mut budget()).unwrap()), maximal, "{family:?}");
    }
}

#[test]
fn two_families_are_paired_by_name() {
    let rng = &mut Rng::with_seed(3);
    let all = families(rng, 14);
    for (a, x) in &all {
        for (b, y) in &all {
            assert_eq!(model_of(&a.union(b, &mut budget()).unwrap()), x | y);
            assert_eq!(model_of(&a.intersection(b, &mut budget()).unwrap()), x & y);
            assert_eq!(model_of(&a.difference(b, &mut budget()).unwrap()), x - y);
            assert_eq!(a.equals(b, &mut budget()), Ok(x == y));
            assert_eq!(a.is_subset(b, &mut budget()), Ok(x.is_subset(y)));
            if x.len() * y.len() < 3000 {
                let join: Model = x.iter().flat_map(|m| y.iter().map(move |n| m | n)).collect();
                assert_eq!(model_of(&a.join(b, &mut budget()).unwrap()), join);
            }
        }
    }
}

#[test]
fn edits_add_names_and_leave_clones_alone() {
    let rng = &mut Rng::with_seed(4);
    for (whole, before) in families(rng, 20) {
        let unwanted = some_names(rng, &whole, 1);
        let mut family = whole.without(&unwanted).unwrap();
        let mut model = retain(&before, |member| member.is_disjoint(&unwanted));
        let is_sharing = whole.to_set().is_sharing();
        for _ in 0..100 {
            let member = basket(rng, 2 * whole.names().len() + 5, 3);
            if rng.u8(..3) == 0 {
                assert_eq!(family.remove(&member, &mut budget()), Ok(model.remove(&member)));
            } else {
                let is_new = !(is_sharing && member.is_empty()) && model.insert(member.clone());
                assert_eq!(family.insert(&member, &mut budget()), Ok(is_new));
            }
        }
        assert_eq!((model_of(&family), model_of(&whole)), (model, before));
    }
}

#[test]
fn bad_names_are_refused_with_a_remedy() {
    let family = Family::from_members([["bread", "milk"]]).unwrap();
    let message = |name| family.with([name]).unwrap_err().to_string();
    assert_eq!(message("Braed"), r#"no position is named "Braed"; did you mean "bread"?"#);
    assert_eq!(message("tea"), r#"no position is named "tea"; use one of the family's names"#);
    let set = || Set::full(2).unwrap();
    assert!(matches!(Family::from_set(set(), ["a", "a"]), Err(Error::RepeatedName { .. })));
    assert!(matches!(Family::from_set(set(), ["a"]), Err(Error::Set(_))));

    let names = |count: usize| (0..count).map(|name| name.to_string());
    assert!(Family::from_members([names(MAX_WIDTH + 1)]).unwrap_err().is_limit());
    let mut widest = Family::from_members([names(MAX_WIDTH - 1)]).unwrap();
    assert!(widest.insert(["one", "too many"], &mut budget()).unwrap_err().is_limit());
    assert_eq!(widest.names().len(), MAX_WIDTH - 1);
    assert_eq!(widest.insert(["last"], &mut budget()), Ok(true));
}

#[test]
fn a_spent_budget_is_an_error() {
    let (family, _) = baskets(&mut Rng::with_seed(5), 3000, 600);
    assert!(family.minimal(&mut Budget::new(1000)).unwrap_err().is_limit());
    assert!(family.join(&family, &mut Budget::new(100_000)).unwrap_err().is_limit());
}

#[test]
fn a_formula_keeps_more_maximal_members_than_could_be_listed() {
    // Of each of 60 pairs, at most one.
    let pair =
        |at: usize| format!("{}11{}", "**".repeat(at), "**".repeat(59 - at)).parse().unwrap();
    let set = Set::from_patterns(120, Polarity::Negative, (0..60).map(pair)).unwrap();
    let family = Family::from_set(set, (0..120).map(|name| name.to_string())).unwrap();
    assert_eq!(family.maximal(&mut budget()).unwrap().count(&mut budget()).unwrap(), 1 << 60);
    assert_eq!(model_of(&family.minimal(&mut budget()).unwrap()), [Member::new()].into());
}

/// A tree of features in groups, as `(ones, zeros)` of the strings, with a few constraints across it.
fn feature_model(rng: &mut Rng, width: usize) -> Vec<(u32, u32)> {
    let (mut strings, mut next) = (vec![(0, 1)], 1);
    while next < width {
        let (parent, group) = (1 << rng.usize(..next), next..width.min(next + rng.usize(1..4)));
        let (children, kind) = (Vec::from_iter(group.clone().map(|at| 1 << at)), rng.usize(..4));
        for (index, &child) in children.iter().enumerate() {
            strings.push((child, parent));
            strings.extend(children[..index].iter().filter(|_| kind < 2).map(|it| (it | child, 0)));
        }
        strings.extend((kind < 3).then(|| (parent, children.iter().sum())));
        next = group.end;
    }
    for _ in 0..rng.usize(..5) {
        let [a, b, c] = [(); 3].map(|()| 1 << rng.usize(..width));
        strings.push(*rng.choice(&[(a, b), (a, b | c), (a | b, c), (a | b, 0)]).unwrap());
    }
    strings.retain(|(ones, zeros)| ones & zeros == 0);
    strings
}

#[test]
fn the_extremal_configurations_of_feature_models_are_those_of_a_search() {
    let (rng, width) = (&mut Rng::with_seed(9), 12);
    let pattern = |&(ones, zeros): &(u32, u32)| {
        let symbol =
            |at: usize| ['*', '1', '0'][(ones >> at & 1 | (zeros >> at & 1) << 1) as usize];
        String::from_iter((0..width).map(symbol)).parse().unwrap()
    };
    for _ in 0..300 {
        let strings = feature_model(rng, width);
        let is_valid = |&it: &u32| !strings.iter().any(|s| it & s.0 == s.0 && it & s.1 == 0);
        let all = Vec::from_iter((0..1 << width).filter(is_valid));
        let set = Set::from_patterns(width, Polarity::Negative, strings.iter().map(pattern));
        let family = Family::from_set(set.unwrap(), (0..width).map(|at| at.to_string())).unwrap();
        for (flip, found) in
            [(0, family.minimal(&mut budget())), (!0, family.maximal(&mut budget()))]
        {
            let is_extremal =
                |&&a: &&u32| !all.iter().any(|&b| a != b && (b ^ flip) & !(a ^ flip) == 0);
            let expected = all.iter().filter(is_extremal).map(|&it| pattern(&(it, !it)));
            let found = found.unwrap().to_set().members(&budget()).map(Result::unwrap);
            assert_eq!(BTreeSet::from_iter(found), expected.collect(), "{strings:?}");
        }
    }
}

#[test]
fn an_optional_part_with_many_choices_is_ruled_out_at_once() {
    // A root that needs one of six alternatives in each of ten groups: 6¹⁰ ways, and none minimal.
    let string = |literals: &[(usize, char)]| {
        let mut symbols = ['*'; 61];
        literals.iter().for_each(|&(at, symbol)| symbols[at] = symbol);
        String::from_iter(symbols).parse().unwrap()
    };
    let mut strings = Vec::new();
    for first in (1..61).step_by(6) {
        strings.push(string(&Vec::from_iter(
            (first..first + 6).map(|at| (at, '0')).chain([(0, '1')]),
        )));
        for at in first..first + 6 {
            strings.push(string(&[(at, '1'), (0, '0')]));
            strings.extend((first..at).map(|other| string(&[(at, '1'), (other, '1')])));
        }
    }
    let set = Set::from_patterns(61, Polarity::Negative, strings).unwrap();
    let family = Family::from_set(set, (0..61).map(|name| name.to_string())).unwrap();
    let minimal = family.minimal(&mut Budget::new(1_000_000)).unwrap();
    assert_eq!(model_of(&minimal), [Member::new()].into());
}

#[test]
fn a_wide_family_is_worked_on_without_room_for_its_masks() {
    let (family, model) = baskets(&mut Rng::with_seed(6), 20_000, 9000);
    let (set, names) = (family.to_set(), family.names());
    let little = || Budget::new(40_000_000);
    let short = set.compress(&CompressOptions::default(), &mut little()).unwrap();
    assert!(short.string_count() < set.string_count());
    assert_eq!(short.count(&mut little()).unwrap(), model.len() as u64);
    assert_eq!(short.equals(&set, &mut little()), Ok(true));
    assert_eq!(model_of(&Family::from_set(short.clone(), names).unwrap()), model);

    let rest = short.complement();
    assert_eq!(
        rest.union(&set, &mut little()).unwrap().complement().is_empty(&mut little()),
        Ok(true)
    );
    let outsiders: Vec<_> = rest.members(&little()).take(50).map(Result::unwrap).collect();
    assert!(
        outsiders.is_sorted() && outsiders.iter().all(|key| set.contains_binary(key) == Ok(false))
    );
    let witness = rest.distinguish(&set, &mut little()).unwrap().unwrap();
    assert_eq!(witness, outsiders[0]);

    // The members that break the rule "the first name needs the second".
    let broken: Pattern = format!("10{}", "*".repeat(names.len() - 2)).parse().unwrap();
    let rule = Set::from_patterns(names.len(), Polarity::Negative, [broken]).unwrap();
    let breakers = Family::from_set(set.difference(&rule, &mut little()).unwrap(), names).unwrap();
    assert_eq!(
        model_of(&breakers),
        retain(&model, |m| m.contains(&names[0]) && !m.contains(&names[1]))
    );
}
