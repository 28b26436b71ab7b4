//! The widenings against their definitions, and behind their guards.

use fastrand::Rng;
use tritset_amgu::{AnyDomain, Binary, Binding, Clique, Domain, Guard, Widened, Widening};
use tritset_trie::Budget;

use crate::model::*;
use crate::steps::seeds;

const WIDTH: usize = 5;

fn cases() -> impl Iterator<Item = (Groups, Groups)> {
    seeds(150).map(|seed| {
        let (random, all) = (&mut Rng::with_seed(seed), Vec::from_iter(0..WIDTH));
        (random_groups(random, &all, 2), random_groups(random, &all, 30))
    })
}

fn widened<D: Domain>(domain: &D, state: &D::State, widening: Widening) -> D::State {
    domain.widen(state, widening, &mut budget()).unwrap()
}

/// The groups that `widening` adds to, by its definition.
fn by_definition(groups: &Groups, widening: Widening) -> Groups {
    let is_clique = |set: &Group| {
        let needed = |small: &Group| widening == Widening::Gentle || small.count_ones() == 2;
        set.count_ones() > 1
            && pairs(&[*set].into()).iter().all(|p| !needed(p) || groups.contains(p))
    };
    let cliques = match widening {
        Widening::Panic => groups.iter().copied().reduce(|a, b| a | b).into_iter().collect(),
        Widening::Fecht => groups.clone(),
        _ => (1..1 << WIDTH).filter(is_clique).collect(),
    };
    groups | &down(&cliques)
}

#[test]
fn every_base_widens_by_the_definitions() {
    for base in AnyDomain::base_names() {
        let domain = named(base);
        let normal = |groups: Groups| if is_up_to_rho(base) { reduced(&groups) } else { groups };
        for (cliques, groups) in cases() {
            let state = pair_of(&domain, WIDTH, &cliques, &groups);
            for widening in [Widening::Gentle, Widening::Pairs, Widening::Fecht, Widening::Panic] {
                let found = groups_of(&domain, &widened(&domain, &state, widening));
                let expected = by_definition(&groups_of(&domain, &state), widening);
                assert_eq!(normal(found), normal(expected), "{base}, {widening}, {state:?}");
            }
        }
    }
}

#[test]
fn the_cautious_widening_adds_no_pair_and_no_singleton_and_only_panic_adds_pairs() {
    for (cliques, groups) in cases() {
        let state = pair_of(&Widened, WIDTH, &cliques, &groups);
        let after = |widening| groups_of(&Widened, &widened(&Widened, &state, widening));
        let before = groups_of(&Widened, &state);
        assert_eq!(rho(&after(Widening::Gentle)), rho(&before));
        for widening in [Widening::Pairs, Widening::Fecht, Widening::Cliques { percent: 30 }] {
            assert_eq!(pairs(&after(widening)), pairs(&before));
        }
    }
}

/// Figure 1 of the Cliques paper, by counting.
fn detected(mut groups: Groups, percent: u8) -> Groups {
    let mut candidates = Vec::from_iter(groups.clone());
    candidates.sort_by_key(|group| std::cmp::Reverse(group.count_ones()));
    for candidate in candidates {
        let subsets = down(&[candidate].into());
        if 100 * (&subsets & &groups).len() >= usize::from(percent) * subsets.len() {
            groups.extend(subsets);
        }
    }
    groups
}

#[test]
fn clique_detection_takes_the_groups_above_its_threshold() {
    for base in ["binary", "ternary", "negative", "set", "clique"] {
        let domain = named(base);
        for ((cliques, groups), percent) in cases().zip([0, 40, 60, 85, 100].into_iter().cycle()) {
            let state = pair_of(&domain, WIDTH, &cliques, &groups);
            let found = widened(&domain, &state, Widening::Cliques { percent });
            let expected = detected(&down(&cliques) | &groups, percent);
            assert_eq!(groups_of(&domain, &found), expected, "{base}, {percent}");
        }
    }
}

#[test]
fn normalisation_is_detection_with_a_full_threshold() {
    for (cliques, groups) in cases() {
        let state = pair_of(&Clique, WIDTH + 1, &cliques, &groups);
        let projected = Clique.project(&state, &Vec::from_iter(0..WIDTH), &mut budget()).unwrap();
        let (found, left) = parts_of(&Clique, &projected);
        let by_counting = widened(&Clique, &state, Widening::Cliques { percent: 100 });
        assert_eq!((found.clone(), left.clone()), parts_of(&Clique, &by_counting));

        let all = &down(&cliques) | &groups;
        assert_eq!(&down(&found) | &left, all);
        let is_powerset = |&group: &Group| down(&[group].into()).is_subset(&all);
        assert!(left.iter().all(|group| group.count_ones() == 1 || !is_powerset(group)));
    }
}

#[test]
fn a_guard_widens_only_past_its_limit() {
    let state = state_of(&Binary, 3, &[0b011, 0b110].into());
    let behind = |limit| {
        let state = Guard::new(Widening::Panic, limit).apply(&Binary, &state, &mut budget());
        Binary.size(&state.unwrap())
    };
    assert_eq!((behind(2), behind(1)), (2, 7));
}

/// The budget has room for 16 MB in any one list.
#[test]
fn guarded_domains_finish_at_eighty_variables_with_every_real_pair() {
    for (base, seed) in ["widening", "clique", "downward"].into_iter().zip(0..) {
        let (domain, random) = (named(base), &mut Rng::with_seed(seed));
        let (guard, budget) = (domain.guard().unwrap(), &mut Budget::new(512 << 20));
        let mut heap = crate::concrete::Heap::default();
        let terms: Vec<_> = (0..80).map(|_| heap.variable()).collect();
        let mut state = domain.init(80, budget).unwrap();
        for _ in 0..70 {
            let [x, y, z] = [(); 3].map(|()| random.usize(..80));
            let inner = heap.pair(terms[y], terms[z]);
            let term = heap.pair(terms[y], inner);
            assert!(heap.unify(terms[x], term));
            state = guard.amgu(&domain, &state, &Binding::term(x, [y, y, z]), budget).unwrap();
        }
        for group in heap.groups(&terms) {
            for x in variables(group) {
                let sharers = domain.sharers(&state, &[x].into(), budget).unwrap();
                assert!(positions(group).is_subset(&sharers), "{base}");
            }
        }
    }
}
