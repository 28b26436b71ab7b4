//! `lazy` with bindings pending, which the small states of the other tests seldom have.

use fastrand::Rng;
use tritset_amgu::{
    AnyDomain, AnyState, Backlog, Binary, Binding, Case, Domain, Downward, Lazy, Pos,
};
use tritset_trie::{Budget, Positions};

use crate::model::*;
use crate::steps::{Shape, Step, seeds, walk};
use crate::theorems::answers;

fn postponed<D: Domain>(domain: &D, state: D::State) -> D::State {
    domain.postpone(&state, &mut budget()).unwrap().unwrap_or(state)
}

#[test]
fn a_postponed_state_gives_the_answers_of_binary_under_every_refinement() {
    for (refinement, seed) in refinements().flat_map(|r| seeds(30).map(move |s| (r.clone(), s))) {
        // `set` hands its postponed states to `lazy`, and so meets operands of both.
        let base = if seed % 2 == 0 { "lazy" } else { "set" };
        let [domain, binary] = [base, "binary"].map(|base| named(&format!("{base}{refinement}")));
        let (start, steps) = walk(seed, true);
        let (mut state, mut exact) = (start.build(&domain), start.build(&binary));
        for step in &steps {
            state = step.apply(&domain, &postponed(&domain, state));
            exact = step.apply(&binary, &exact);
            assert_eq!(answers(&domain, &state), answers(&binary, &exact), "{domain}, {seed}");
            let (forced, budget) = (&domain.force(&state, &mut budget()).unwrap(), &mut budget());
            assert_eq!(domain.backlog(forced), Backlog::Empty);
            assert_eq!(domain.equivalent(forced, &state, budget), Ok(true), "{domain}, {seed}");
            assert_eq!(domain.fingerprint(forced, budget), domain.fingerprint(&state, budget));
        }
    }
}

#[test]
fn a_free_or_linear_side_is_exact_among_pending_bindings() {
    let cases = [Case::Free, Case::BothLinear, Case::VariableLinear, Case::TermLinear];
    for seed in seeds(400) {
        let (random, shape) = (&mut Rng::with_seed(seed), Shape::narrow(9));
        let cliques = random_groups(random, &shape.live[..4], 1);
        let groups = shape.live.iter().map(|x| 1 << x).collect();
        let mut state = postponed(&Lazy, pair_of(&Lazy, 9, &cliques, &groups));
        let mut exact = pair_of(&Binary, 9, &cliques, &groups);
        for _ in 0..5 {
            let case = cases.get(random.usize(..8)).copied().unwrap_or_default();
            let step = Step::Bind(shape.binding(random).assuming(case));
            (state, exact) = (step.apply(&Lazy, &state), step.apply(&Binary, &exact));
            assert_eq!(Lazy.backlog(&state), Backlog::Exact);
            assert_eq!(groups_of(&Lazy, &state), groups_of(&Binary, &exact), "{seed}, {step:?}");
        }
    }
}

/// Three non-linear bindings for every five variables, one in ten of them to a ground term.
fn tangle(width: usize, seed: u64) -> Vec<Binding> {
    let random = &mut Rng::with_seed(seed);
    let binding = |_| {
        let (x, is_ground) = (random.usize(..width), random.u8(..10) == 0);
        let [y, z, w] = [(); 3].map(|()| (x + random.usize(1..width)) % width);
        Binding::term(x, [y, y, z, w].into_iter().filter(|_| !is_ground))
    };
    (0..width * 3 / 5).map(binding).collect()
}

fn after<D: Domain>(domain: &D, start: D::State, bindings: &[Binding]) -> D::State {
    let budget = &mut budget();
    bindings.iter().fold(start, |state, binding| domain.amgu(&state, binding, budget).unwrap())
}

fn tangled(domain: &AnyDomain, width: usize, seed: u64) -> AnyState {
    after(domain, domain.init(width, &mut budget()).unwrap(), &tangle(width, seed))
}

/// Bindings commute. So with all that Pos proves ground made so first, `downward` has exact pairs.
#[test]
fn a_wide_tangle_has_the_exact_pairs_and_refinements_only_take_some_away() {
    for seed in seeds(3) {
        let (budget, pos, bindings) = (&mut budget(), Pos::new(Downward), tangle(200, seed));
        let ground = pos.ground(&after(&pos, pos.init(200, budget).unwrap(), &bindings), budget);
        let fresh = Downward.init(200, budget).unwrap();
        let start = Downward.make_ground(&fresh, ground.as_ref().unwrap(), budget).unwrap();
        let exact = after(&Downward, start, &bindings);

        let [plain, refined] = ["lazy", "lazy+free+linear"].map(named);
        let (state, finer) = (tangled(&plain, 200, seed), tangled(&refined, 200, seed));
        assert_eq!(plain.ground(&state, budget), ground);
        assert_eq!(refined.ground(&finer, budget), ground);
        for x in (0..200).map(|x| Positions::from([x])) {
            let sharers = plain.sharers(&state, &x, budget).unwrap();
            assert_eq!(Ok(&sharers), Downward.sharers(&exact, &x, budget).as_ref());
            assert!(refined.sharers(&finer, &x, budget).unwrap().is_subset(&sharers));
        }
    }
}

#[test]
fn join_order_and_extend_leave_a_tangle_unforced() {
    let (lazy, budget) = (&named("lazy"), &mut Budget::new(20_000_000));
    let mut bindings = tangle(300, 1);
    bindings.retain(|binding| !binding.term_variables().is_empty());
    let wide = after(lazy, lazy.init(303, budget).unwrap(), &bindings);
    let [left, right] =
        [301, 302].map(|y| lazy.amgu(&wide, &Binding::alias(300, y), budget).unwrap());
    let both = lazy.join(&left, &right, budget).unwrap();
    assert_eq!(lazy.leq(&left, &both, budget), Ok(true));
    assert_eq!(lazy.leq(&both, &left, budget), Ok(false));
    assert_eq!(lazy.has_group(&both, &[300, 302].into(), budget), Ok(true));
    assert_eq!(lazy.has_group(&both, &[300, 301, 302].into(), budget), Ok(false));

    // Extending commutes with a projection that keeps the goal.
    let sharers = |x| lazy.sharers(&both, &[x].into(), &mut Budget::default()).unwrap();
    let keep: Vec<_> = (0..300).map(sharers).max_by_key(Positions::len).unwrap().iter().collect();
    assert!(keep.len() > 100, "{}", keep.len());
    let (keep, prime) = (&keep[..6], [0b011, 0b110].into());
    let extended = lazy.extend(&both, &keep[..3], &state_of(lazy, 3, &prime), budget).unwrap();
    let [before, found] = [both, extended].map(|state| lazy.project(&state, keep, budget).unwrap());
    assert_eq!(groups_of(lazy, &found), extend(&groups_of(lazy, &before), &[0, 1, 2], &prime));
}
