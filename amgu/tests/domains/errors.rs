//! Names, and what every domain refuses.

use tritset_amgu::{AnyDomain, AnyState, Binding, Domain, Widening};
use tritset_trie::{Budget, Error, MAX_WIDTH, Positions};

use crate::model::*;

#[test]
fn a_domain_prints_as_the_name_that_it_parses_from() {
    assert_eq!(every_domain().count(), 10 * 8);
    for domain in every_domain() {
        assert_eq!(named(&domain.to_string()).to_string(), domain.to_string());
    }
    assert_eq!(named("star+pos+free").to_string(), "star+free+pos");
    assert_eq!(named("shfr+pos").to_string(), "set+free+pos");
    assert_eq!(named("shfrlin").to_string(), AnyDomain::default().to_string());
}

#[test]
fn an_unknown_domain_lists_the_valid_names() {
    for name in ["", "stars", "+free", "set+", "set+ground", "set+star", "star+shfr"] {
        let message = name.parse::<AnyDomain>().unwrap_err().to_string();
        for valid in AnyDomain::base_names().chain(["+free", "+linear", "+pos", "shfrlin", name]) {
            assert!(message.contains(valid), "{message}");
        }
    }
}

#[test]
fn widenings_parse_from_their_names_and_list_them() {
    for name in ["fecht", "gentle", "pairs", "panic", "cliques:0", "cliques:75"] {
        assert_eq!(name.parse::<Widening>().unwrap().to_string(), name);
    }
    assert_eq!("cliques".parse(), Ok(Widening::Cliques { percent: 50 }));
    for name in ["", "Fecht", "cliques:", "cliques:101", "panic:3"] {
        let message = name.parse::<Widening>().unwrap_err().to_string();
        assert!(message.contains("fecht, gentle, pairs, panic, cliques"), "{message}");
    }
}

#[test]
fn operands_of_different_widths_are_refused() {
    for (domain, width) in every_domain().zip([4, 70].into_iter().cycle()) {
        let budget = &mut budget();
        let (a, b) = (domain.init(3, budget).unwrap(), domain.init(width, budget).unwrap());
        let outcomes = [
            domain.join(&a, &b, budget).err(),
            domain.cross_union(&a, &b, budget).err(),
            domain.leq(&a, &b, budget).err(),
            domain.equivalent(&b, &a, budget).err(),
            domain.extend(&a, &[0, 1], &b, budget).err(),
        ];
        for outcome in outcomes {
            assert!(matches!(outcome, Some(Error::WidthMismatch { .. })), "{domain}: {outcome:?}");
        }
    }
}

#[test]
fn variables_that_a_state_does_not_have_are_refused() {
    for domain in every_domain() {
        let (budget, beyond) = (&mut budget(), &Positions::from([1, 200]));
        let (state, one) = (&domain.init(3, budget).unwrap(), &domain.init(1, budget).unwrap());
        let outcomes = [
            domain.rel(state, beyond, budget).err(),
            domain.irrel(state, beyond, budget).err(),
            domain.make_ground(state, beyond, budget).err(),
            domain.bind_unknown(state, beyond, budget).err(),
            domain.sharers(state, beyond, budget).err(),
            domain.may_share(state, 0, 3, budget).err(),
            domain.project(state, &[3], budget).err(),
            domain.amgu(state, &Binding::alias(200, 200), budget).err(),
            domain.amgu(state, &Binding::term(0, [3]), budget).err(),
            domain.amgu_project(state, &Binding::alias(0, 1), &[200], budget).err(),
            domain.extend(state, &[200], one, budget).err(),
            domain.extend_project(state, &[0], one, &[200], budget).err(),
        ];
        for outcome in outcomes {
            assert!(matches!(outcome, Some(Error::NoSuchPosition { .. })), "{domain}: {outcome:?}");
        }
        let repeated = domain.project(state, &[1, 1], budget);
        assert!(matches!(repeated, Err(Error::RepeatedPosition { .. })), "{domain}");
        for count in [MAX_WIDTH, usize::MAX] {
            let too_wide = domain.augment(state, count, budget);
            assert!(matches!(too_wide, Err(Error::TooWide { .. })), "{domain}");
        }
    }
}

#[test]
fn states_of_different_domains_are_refused() {
    let state = |name| named(name).init(2, &mut budget()).unwrap();
    for (left, right) in [("star", "clique"), ("set", "set+pos"), ("set+pos", "binary+pos")] {
        let outcome = named(left).join(&state(left), &state(right), &mut budget());
        assert_eq!(outcome.err(), Some(Error::DifferentDomains));
    }
}

#[test]
fn a_spent_budget_is_an_error_that_leaves_the_state_as_it_was() {
    let groups = (0..10).map(|variable| 1 << variable | 1 << (variable + 1)).collect();
    let binding = Binding::term(1, 3..11);
    for domain in every_domain() {
        let state = state_of(&domain, 11, &groups);
        let before = groups_of(&domain, &state);
        let outcome = domain.amgu(&state, &binding, &mut Budget::new(10));
        assert!(matches!(outcome, Err(Error::Budget { .. })), "{domain}");
        assert_eq!(groups_of(&domain, &state), before);
    }
}

#[test]
fn explicit_groups_give_up_before_they_fill_the_memory() {
    let everything = tritset_set::Set::full(200).unwrap();
    let outcome = named("binary").import(&everything, &mut budget());
    assert!(matches!(outcome, Err(Error::Budget { .. })));
    for base in ["binary", "clique"] {
        let (domain, budget) = (named(base), &mut Budget::new(10_000_000));
        let fresh = domain.init(60, budget).unwrap();
        let outcome = domain.amgu(&fresh, &Binding::term(0, 1..60), budget);
        assert!(matches!(outcome, Err(Error::Budget { .. })), "{base}");
    }
}

#[test]
fn a_state_of_any_domain_is_small_and_can_cross_threads() {
    fn size<T: Send + Sync>() -> usize {
        size_of::<T>()
    }
    let widest = size::<tritset_amgu::ModesState<tritset_set::Set>>();
    assert!(size::<AnyState>() <= widest + 8, "{} for {widest}", size::<AnyState>());
}
