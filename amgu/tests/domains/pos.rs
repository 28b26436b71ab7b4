//! The formulas of `+pos` against their sets of models.

use fastrand::Rng;
use tritset_amgu::Formula;
use tritset_trie::Positions;

use crate::model::{self, Groups, budget, group_of, positions, sides};
use crate::steps::{Shape, seeds};

/// A formula, and each of its models as the variables that are not ground in it.
#[derive(Clone)]
struct Both {
    formula: Formula,
    models: Groups,
}

impl Both {
    fn check(self, shape: &Shape) -> Both {
        let live = self.models.iter().fold(0, |all, model| all | model);
        assert_eq!(*self.formula.ground(), positions(group_of(0..shape.width) & !live));
        self
    }

    /// Some random bindings and calls on the variables of `shape`, and a disjunction of such.
    fn random(random: &mut Rng, shape: &Shape, depth: u8) -> Both {
        let (budget, live) = (&mut budget(), group_of(shape.live.iter().copied()));
        let padding: Positions = (0..shape.live[0]).collect();
        let mut formula = Formula::of_ground(shape.width, padding);
        let mut models = &model::down(&[live].into()) | &[0].into();
        if depth > 0 {
            let [left, right] = [(); 2].map(|()| Both::random(random, shape, depth - 1));
            formula = left.formula.or(&right.formula, budget).unwrap();
            models = &left.models | &right.models;
        }
        for _ in 0..random.usize(..5) {
            let binding = shape.binding(random);
            formula = formula.and_binding(&binding, budget).unwrap();
            let (x, t) = sides(&binding);
            if binding.aliased() != Some(binding.variable()) {
                models.retain(|model| (model & x == 0) == (model & t == 0));
            }
        }
        Both { formula, models }.check(shape)
    }
}

#[test]
fn formulas_have_the_models_that_their_operations_define() {
    let mut entailments = 0;
    for seed in seeds(400) {
        let (random, budget) = (&mut Rng::with_seed(seed), &mut budget());
        let first = if seed % 4 == 0 { 60 } else { 0 };
        let width = first + random.usize(3..10);
        let shape = Shape { width, live: (first..width).collect() };
        let mut keep = shape.live.clone();
        random.shuffle(&mut keep);
        keep.truncate(random.usize(2..=keep.len()));

        let [a, b] = [(); 2].map(|()| Both::random(random, &shape, 2));
        let [small_a, small_b] = [&a, &b].map(|both| {
            let models = &model::project(&both.models, &keep) | &[0].into();
            let formula = both.formula.project(&keep, budget).unwrap();
            Both { formula, models }.check(&Shape::narrow(keep.len()))
        });
        let formula = a.formula.and(&small_b.formula, keep.iter().copied(), width, budget).unwrap();
        let allowed = |m: &u128| model::project(&[*m].into(), &keep).is_subset(&small_b.models);
        let models = a.models.iter().copied().filter(allowed).collect();
        let called = Both { formula, models }.check(&shape);

        for (left, right) in [(&a, &b), (&small_a, &small_b), (&a, &called), (&called, &a)] {
            let expected = left.models.is_subset(&right.models);
            assert_eq!(left.formula.entails(&right.formula, budget), Ok(expected), "seed {seed}");
            entailments += usize::from(expected);
        }
        assert_eq!(a.formula.entails(&a.formula.weakened(2), budget), Ok(true));
    }
    assert!(entailments > 450, "only {entailments} entailments came up");
}
