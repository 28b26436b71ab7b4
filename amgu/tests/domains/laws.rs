//! The lattice laws, for every base with every combination of refinements.

use fastrand::Rng;
use tritset_amgu::{AnyDomain, AnyState, Domain, Widening};

use crate::model::*;
use crate::steps::{Recipe, Shape, Step, seeds};

/// Three states of one domain.
struct Sample<'a> {
    domain: &'a AnyDomain,
    states: [AnyState; 3],
    shape: Shape,
    seed: u64,
}

impl Sample<'_> {
    fn join(&self, left: &AnyState, right: &AnyState) -> AnyState {
        self.domain.join(left, right, &mut budget()).unwrap()
    }

    fn leq(&self, left: &AnyState, right: &AnyState) -> bool {
        self.domain.leq(left, right, &mut budget()).unwrap()
    }

    #[track_caller]
    fn assert_leq(&self, left: &AnyState, right: &AnyState) {
        assert!(self.leq(left, right), "{}, seed {}: {left:?} ⋢ {right:?}", self.domain, self.seed);
    }

    #[track_caller]
    fn assert_same(&self, left: &AnyState, right: &AnyState) {
        self.assert_leq(left, right);
        self.assert_leq(right, left);
        let (domain, budget) = (self.domain, &mut budget());
        assert_eq!(domain.equivalent(left, right, budget), Ok(true), "{domain}");
        assert_eq!(domain.fingerprint(left, budget), domain.fingerprint(right, budget), "{domain}");
    }
}

fn for_samples(domains: impl Iterator<Item = AnyDomain>, check: impl Fn(&Sample)) {
    for (index, domain) in (0..).zip(domains) {
        for seed in seeds(25).map(|seed| seed * 100 + index) {
            let random = &mut Rng::with_seed(seed);
            let shape = Shape::random(random, suits_wide_states(&domain.to_string()));
            let states = [(); 3].map(|()| Recipe::random(random, &shape).build(&domain));
            check(&Sample { domain: &domain, states, shape, seed });
        }
    }
}

#[test]
fn join_is_idempotent_commutative_and_associative() {
    for_samples(every_domain(), |s| {
        let [a, b, c] = &s.states;
        s.assert_same(&s.join(a, a), a);
        s.assert_same(&s.join(a, b), &s.join(b, a));
        s.assert_same(&s.join(&s.join(a, b), c), &s.join(a, &s.join(b, c)));
    });
}

#[test]
fn join_is_the_least_upper_bound_of_the_order() {
    for_samples(every_domain(), |s| {
        let [a, b, c] = &s.states;
        let both = s.join(a, b);
        s.assert_leq(a, &both);
        s.assert_leq(b, &both);
        s.assert_leq(a, &s.join(&both, c));
        assert_eq!(s.leq(&both, c), s.leq(a, c) && s.leq(b, c), "{}, {}", s.domain, s.seed);
        assert_eq!(s.domain.equivalent(&both, b, &mut budget()), Ok(s.leq(a, b)), "{}", s.domain);
    });
}

#[test]
fn projection_undoes_augmenting_and_reordering() {
    for_samples(every_domain(), |s| {
        let (domain, budget, [a, b, _]) = (s.domain, &mut budget(), &s.states);
        let own = Vec::from_iter(0..s.shape.width);
        let wider = domain.augment(a, 3, budget).unwrap();
        s.assert_same(&domain.project(&wider, &own, budget).unwrap(), a);

        let both = domain.product(b, a, budget).unwrap();
        let backwards = Vec::from_iter((0..2 * own.len()).rev());
        let reversed = domain.project(&both, &backwards, budget).unwrap();
        s.assert_same(&domain.project(&reversed, &backwards[own.len()..], budget).unwrap(), a);
    });
}

#[test]
fn widenings_are_extensive() {
    for_samples(every_domain(), |s| {
        for name in ["gentle", "pairs", "fecht", "panic", "cliques"] {
            let widening: Widening = name.parse().unwrap();
            let widened = s.domain.widen(&s.states[0], widening, &mut budget()).unwrap();
            s.assert_leq(&s.states[0], &widened);
        }
    });
}

#[test]
fn questions_agree_with_the_groups() {
    for_samples(every_domain(), |s| {
        let (domain, budget, state) = (s.domain, &mut budget(), &s.states[0]);
        let groups = groups_of(domain, state);
        let union = |groups: &Groups| groups.iter().fold(0, |all, group| all | group);
        let ground = group_of(0..s.shape.width) & !union(&groups);
        assert_eq!(domain.ground(state, budget), Ok(positions(ground)), "{domain}");
        for &x in &s.shape.live {
            let sharers = positions(union(&rel(&groups, 1 << x)));
            assert_eq!(domain.sharers(state, &[x].into(), budget), Ok(sharers), "{domain}");
            let rest = domain.irrel(state, &[x].into(), budget).unwrap();
            assert_eq!(groups_of(domain, &rest), irrel(&groups, 1 << x), "{domain}");
            let relevant = domain.rel(state, &[x].into(), budget).unwrap();
            assert!(groups_of(domain, &relevant).is_superset(&rel(&groups, 1 << x)), "{domain}");
        }
        let again = domain.import(&domain.groups(state, budget).unwrap(), budget).unwrap();
        assert_eq!(groups_of(domain, &again), groups, "{domain}");
    });
}

/// `clique` and `widening` are left out: a clique gives more than its subsets do as groups.
#[test]
fn operations_are_monotonic() {
    let has_cliques = |name: String| name.starts_with("clique") || name.starts_with("widening");
    for_samples(every_domain().filter(|domain| !has_cliques(domain.to_string())), |s| {
        let (small, random) = (&s.states[0], &mut Rng::with_seed(s.seed));
        let large = s.join(small, &s.states[1]);
        for _ in 0..4 {
            let step = Step::random(random, &mut s.shape.clone());
            let (small, large) = (step.apply(s.domain, small), step.apply(s.domain, &large));
            assert!(s.leq(&small, &large), "{}, seed {}, {step:?}", s.domain, s.seed);
        }
    });
}
