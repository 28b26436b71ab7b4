//! The exact domains, and each of their routes by itself, against the definitions.

use proptest::prelude::*;
use tritset::sharing::{Adaptive, Binding, Case, Domain, Negative, Ternary};
use tritset::{Polarity, Positions, Set};
use tritset_negative::sharing as negative;
use tritset_ternary::sharing::{Bind, Closed};
use tritset_trie::{Cube, Mask};

use crate::model::{
    self, CASES, Members, POLARITIES, budget, denoted, groups, members, random_columns,
    random_cubes, seeded,
};

/// A few live variables among many ground ones.
struct Scene {
    random: fastrand::Rng,
    width: usize,
    live: Vec<usize>,
}

impl Scene {
    fn new(seed: u64, live: usize, ground: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut columns: Vec<_> = (0..live + ground).collect();
        random.shuffle(&mut columns);
        Scene { random, width: live + ground, live: columns[..live].to_vec() }
    }

    fn narrow_set(&mut self, width: usize) -> Set {
        let most = [3, 8, 30, 200][self.random.usize(..4)];
        let polarity =
            if self.random.usize(..3) == 0 { Polarity::Negative } else { Polarity::Positive };
        model::set_of(&random_cubes(&mut self.random, width, most), width, polarity).into_sharing()
    }

    fn state(&mut self, domain: &impl Domain<State = Set>) -> (Set, Members) {
        let narrow = self.narrow_set(self.live.len());
        let ground = Positions::below(self.width).difference(&self.live.iter().copied().collect());
        let scattered =
            narrow.strings().map(|string| Cube::<u64>::from_pattern(&string).scatter(&self.live));
        let cubes: Vec<Cube<Positions>> = match narrow.polarity() {
            Polarity::Positive => {
                scattered.filter_map(|cube| cube.meet(&Cube::of_zeros(ground.clone()))).collect()
            }
            Polarity::Negative => {
                scattered.chain(ground.iter().map(|at| Cube::of_ones([at].into()))).collect()
            }
        };
        let wide = Set::from_patterns(
            self.width,
            narrow.polarity(),
            cubes.iter().map(|cube| cube.to_pattern(self.width)),
        );
        (domain.import(&wide.unwrap(), &mut budget()).unwrap(), members(&narrow))
    }

    fn members(&self, state: &Set) -> Members {
        let budget = budget();
        let ones = state.members(&budget).take(1 << 12).map(|group| group.unwrap().ones());
        ones.map(|ones| {
            let narrow: u64 = ones.gather(&self.live);
            assert_eq!(narrow.len(), ones.len(), "a ground variable is in a group");
            narrow
        })
        .collect()
    }

    fn variables(&mut self) -> (u64, Positions) {
        let mask = self.random.u64(..) & self.random.u64(..) & u64::below(self.live.len());
        (mask, mask.scatter(&self.live))
    }

    /// Some live variables, as positions of the model and of the state.
    fn columns(&mut self) -> (Vec<usize>, Vec<usize>) {
        let narrow = random_columns(&mut self.random, self.live.len());
        (narrow.clone(), narrow.iter().map(|&column| self.live[column]).collect())
    }
}

fn check_binding(domain: impl Domain<State = Set>, scene: &mut Scene) -> Result<(), TestCaseError> {
    let ((state, sh), budget) = (scene.state(&domain), &mut budget());
    let (x, (t, variables), (keep, columns)) =
        (scene.random.usize(..scene.live.len()), scene.variables(), scene.columns());
    let case = CASES[scene.random.usize(..8).saturating_sub(3)];
    let binding = Binding::term(scene.live[x], variables.iter()).assuming(case);
    let expected = model::amgu(&sh, x, t, case);
    prop_assert_eq!(&scene.members(&domain.amgu(&state, &binding, budget)?), &expected);
    let projected = domain.amgu_project(&state, &binding, &columns, budget)?;
    prop_assert_eq!(members(&projected), groups(model::project(&expected, &keep)));
    Ok(())
}

fn check_extend(domain: impl Domain<State = Set>, scene: &mut Scene) -> Result<(), TestCaseError> {
    let ((call, sh), budget) = (scene.state(&domain), &mut budget());
    let ((goal, goal_columns), (keep, columns)) = (scene.columns(), scene.columns());
    let prime = domain.import(&scene.narrow_set(goal.len()), budget)?;
    let expected = model::extend(&sh, &goal, &members(&prime));
    prop_assert_eq!(
        &scene.members(&domain.extend(&call, &goal_columns, &prime, budget)?),
        &expected
    );
    let projected = domain.extend_project(&call, &goal_columns, &prime, &columns, budget)?;
    prop_assert_eq!(members(&projected), groups(model::project(&expected, &keep)));
    Ok(())
}

fn check_parts(domain: impl Domain<State = Set>, scene: &mut Scene) -> Result<(), TestCaseError> {
    let ((a, in_a), (b, in_b), budget) =
        (scene.state(&domain), scene.state(&domain), &mut budget());
    let ((mask, variables), (keep, columns)) = (scene.variables(), scene.columns());
    prop_assert_eq!(scene.members(&domain.rel(&a, &variables, budget)?), model::rel(&in_a, mask));
    prop_assert_eq!(
        scene.members(&domain.irrel(&a, &variables, budget)?),
        model::irrel(&in_a, mask)
    );
    prop_assert_eq!(scene.members(&domain.cross_union(&a, &b, budget)?), model::bin(&in_a, &in_b));
    prop_assert_eq!(scene.members(&domain.up_closure(&a, budget)?), model::star(&in_a));
    prop_assert_eq!(scene.members(&domain.join(&a, &b, budget)?), &in_a | &in_b);
    prop_assert_eq!(
        members(&domain.project(&a, &columns, budget)?),
        groups(model::project(&in_a, &keep))
    );
    prop_assert_eq!(domain.leq(&a, &b, budget)?, in_a.is_subset(&in_b));
    let sharers = model::rel(&in_a, mask).iter().fold(0, |union, group| union | group);
    prop_assert_eq!(
        domain.sharers(&a, &variables, budget)?,
        sharers.scatter::<Positions>(&scene.live)
    );
    let (avoided_mask, avoided) = scene.variables();
    let apart = model::rel(&model::irrel(&in_a, avoided_mask), mask)
        .iter()
        .fold(0, |union, group| union | group);
    prop_assert_eq!(
        domain.sharers_avoiding(&a, &variables, &avoided, budget)?,
        apart.scatter::<Positions>(&scene.live)
    );
    let respelled = a.to_polarity(a.polarity().opposite(), budget)?;
    prop_assert!(domain.equivalent(&a, &respelled, budget)?);
    prop_assert_eq!(domain.fingerprint(&a, budget)?, domain.fingerprint(&respelled, budget)?);
    Ok(())
}

fn check_growth(domain: impl Domain<State = Set>, scene: &mut Scene) -> Result<(), TestCaseError> {
    let ((state, sh), budget) = (scene.state(&domain), &mut budget());
    let (other, live) = (domain.import(&scene.narrow_set(3), budget)?, scene.live.len());
    scene.live.extend(scene.width..scene.width + 3);
    let beside = |right: Members| &sh | &right.iter().map(|group| group << live).collect();
    prop_assert_eq!(scene.members(&domain.augment(&state, 3, budget)?), beside([1, 2, 4].into()));
    prop_assert_eq!(
        scene.members(&domain.product(&state, &other, budget)?),
        beside(members(&other))
    );
    Ok(())
}

macro_rules! on_any_exact_domain {
    ($check:ident, $seed:expr, $live:expr, $ground:expr) => {{
        let scene = &mut Scene::new($seed, $live, $ground);
        match $seed % 3 {
            0 => $check(Ternary, scene)?,
            1 => $check(Negative, scene)?,
            _ => $check(Adaptive, scene)?,
        }
    }};
}

fn ground_counts() -> impl Strategy<Value = usize> {
    prop::sample::select(&[0, 0, 0, 0, 10, 56, 60, 125][..])
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn amgu_is_its_definition(seed: u64, live in 1usize..=9, ground in ground_counts()) {
        on_any_exact_domain!(check_binding, seed, live, ground);
    }

    #[test]
    fn extend_is_its_definition(seed: u64, live in 1usize..=9, ground in ground_counts()) {
        on_any_exact_domain!(check_extend, seed, live, ground);
    }

    #[test]
    fn the_smaller_operations_are_their_definitions(seed: u64, live in 0usize..=7, ground in ground_counts()) {
        on_any_exact_domain!(check_parts, seed, live, ground);
    }

    #[test]
    fn new_variables_share_nothing_with_the_old(seed: u64, live in 0usize..=7, ground in ground_counts()) {
        on_any_exact_domain!(check_growth, seed, live, ground);
    }

    #[test]
    fn the_negative_routes_are_their_definitions(seed: u64, width in 1usize..=6) {
        let (random, budget) = (&mut fastrand::Rng::with_seed(seed), &mut budget());
        let (a, b) = (random_cubes(random, width, 8), random_cubes(random, width, 8));
        let outside = |cubes: &[Cube<u64>]| denoted(cubes, Polarity::Negative, width);
        let sh = groups(outside(&a));
        prop_assert_eq!(groups(outside(&negative::up_closure(&a, width, budget)?)), model::star(&sh));
        let from_positive = negative::closure_of_positive(&a, width, budget)?;
        prop_assert_eq!(groups(outside(&from_positive)), model::star(&groups(model::covered(&a, width))));
        prop_assert_eq!(outside(&negative::cross_union(&a, &b, width, budget)?), model::bin(&outside(&a), &outside(&b)));

        let (x, t) = (random.usize(..width), random.u64(1..1 << width));
        let closed = [Closed::Both, Closed::Left, Closed::Right, Closed::Common, Closed::Neither];
        for (closed, case) in closed.into_iter().zip(CASES) {
            let result = negative::amgu(&a, &Bind { x, t, closed }, width, budget)?;
            prop_assert_eq!(groups(outside(&result)), model::amgu(&sh, x, t, case));
        }

        let goal: Vec<_> = t.iter().collect();
        let prime = random_cubes(random, goal.len(), 4);
        let scattered: Vec<Cube<u64>> = prime.iter().map(|cube| cube.scatter(&goal)).collect();
        let expected = model::extend(&sh, &goal, &denoted(&prime, Polarity::Negative, goal.len()));
        prop_assert_eq!(groups(outside(&negative::extend(&a, &t, &scattered, width, budget)?)), expected);
    }
}

#[test]
fn sparse_wide_sets_are_bound_on_lists() {
    let mut random = fastrand::Rng::with_seed(14);
    for round in 0..300 {
        let sh = groups(
            (0..random.usize(..14))
                .map(|_| (0..4).fold(0, |group, _| group | 1 << random.usize(..40))),
        );
        let strings = sh.iter().map(|&group| model::point(group, 40));
        let state = Set::from_patterns(40, Polarity::Positive, strings).unwrap();
        let (x, t, case) =
            (random.usize(..40), random.u64(..1 << 40) & random.u64(..), CASES[round % 5]);
        let result = Adaptive
            .amgu(&state, &Binding::term(x, t.iter()).assuming(case), &mut budget())
            .unwrap();
        let found: Members =
            result.members(&budget()).map(|group| group.unwrap().ones().word(0)).collect();
        assert_eq!(found, model::amgu(&sh, x, t, case));
    }
}

#[test]
fn dense_sets_are_bound_on_the_whole_table() {
    let mut random = fastrand::Rng::with_seed(15);
    for round in 0..24 {
        let sh = groups((0..1024).filter(|_| random.usize(..10) < 5 + round % 4));
        let spelled = model::listed(&sh, 10, POLARITIES[round % 2]);
        let state = spelled.to_polarity(POLARITIES[round / 2 % 2], &mut budget()).unwrap();
        let (x, t) = (round % 10, (0..=round / 8).fold(0u64, |t, _| t | 1 << random.usize(..10)));
        let result = Adaptive.amgu(&state, &Binding::term(x, t.iter()), &mut budget()).unwrap();
        assert_eq!(members(&result), model::amgu(&sh, x, t, Case::General));
    }
}

#[test]
fn each_domain_keeps_its_polarity() {
    let budget = &mut budget();
    let binding = Binding::term(0, 1..40);
    let bound = |domain: &dyn Domain<State = Set>, budget: &mut _| {
        let state = domain.init(40, budget).unwrap();
        domain
            .amgu(&state, &binding, budget)
            .map(|set| (set.polarity(), set.string_count()))
            .unwrap()
    };
    assert_eq!(bound(&Ternary, budget), (Polarity::Positive, 39));
    assert_eq!(bound(&Negative, budget).0, Polarity::Negative);
    assert_eq!(bound(&Adaptive, budget), (Polarity::Negative, 2));
}
