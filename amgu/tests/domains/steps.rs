//! Random sequences of operations, which any domain and the model can follow.

use fastrand::Rng;
use tritset_amgu::{Binding, Case, Domain};

use crate::model::{self, Group, Groups, budget, group_of, positions, random_group, random_groups};

/// The most variables that are not ground from the start.
const MOST_LIVE: usize = 7;

/// The width of a state, and the variables in play. The others are ground.
#[derive(Clone, Debug)]
pub struct Shape {
    pub width: usize,
    pub live: Vec<usize>,
}

impl Shape {
    /// If it may be wide, one shape in five has its variables around the end of the first word.
    pub fn random(random: &mut Rng, may_be_wide: bool) -> Shape {
        let first = if random.u8(..5) == 0 && may_be_wide { random.usize(58..64) } else { 0 };
        let width = first + random.usize(2..MOST_LIVE);
        Shape { width, live: (first..width).collect() }
    }

    pub fn narrow(width: usize) -> Shape {
        Shape { width, live: (0..width).collect() }
    }

    pub fn binding(&self, random: &mut Rng) -> Binding {
        let (kind, count) = (random.u8(..16), random.usize(1..=3));
        let mut variable = || self.live[random.usize(..self.live.len())];
        match kind {
            0 => Binding::term(variable(), []),
            1..5 => Binding::alias(variable(), variable()),
            _ => Binding::term(variable(), (0..count).map(|_| variable())),
        }
    }

    /// Some of the variables in play, in any order.
    fn some(&self, random: &mut Rng) -> Vec<usize> {
        let mut chosen = self.live.clone();
        random.shuffle(&mut chosen);
        chosen.truncate(random.usize(self.live.len().div_ceil(3)..=self.live.len()));
        chosen
    }
}

/// A state to build: an imported set or fresh variables, and then some steps.
#[derive(Clone, Debug)]
pub struct Recipe {
    width: usize,
    cliques: Groups,
    groups: Groups,
    steps: Vec<Step>,
}

impl Recipe {
    pub fn random(random: &mut Rng, shape: &Shape) -> Recipe {
        let bindings = (0..random.usize(..3)).map(|_| Step::Bind(shape.binding(random)));
        let mut steps: Vec<_> = bindings.collect();
        if random.u8(..3) == 0 {
            steps.insert(0, Step::Fresh(group_of(shape.live.iter().copied())));
        }
        let most_cliques = random.usize(..3);
        let cliques = random_groups(random, &shape.live, most_cliques);
        Recipe {
            width: shape.width,
            cliques,
            groups: random_groups(random, &shape.live, 12),
            steps,
        }
    }

    pub fn build<D: Domain>(&self, domain: &D) -> D::State {
        let start = model::pair_of(domain, self.width, &self.cliques, &self.groups);
        self.steps.iter().fold(start, |state, step| step.apply(domain, &state))
    }

    pub fn model(&self) -> Groups {
        let start = &model::down(&self.cliques) | &self.groups;
        self.steps.iter().fold(start, |groups, step| step.model(&groups, self.width))
    }
}

#[derive(Clone, Debug)]
pub enum Step {
    /// Starts again with these variables fresh and the others ground.
    Fresh(Group),
    Bind(Binding),
    BindProject(Binding, Vec<usize>),
    Join(Recipe),
    Project(Vec<usize>),
    Augment(usize),
    Product(Recipe),
    Ground(Group),
    Unknown(Group),
    Cross(Recipe),
    Close,
    Extend(Vec<usize>, Recipe),
}

impl Step {
    /// A step on a state of `shape`, which becomes the shape of its result.
    pub fn random(random: &mut Rng, shape: &mut Shape) -> Step {
        let (width, room) = (shape.width, MOST_LIVE - shape.live.len());
        match random.u8(..20) {
            0..2 => Step::Join(Recipe::random(random, shape)),
            kind @ 2..4 => {
                let binding = shape.binding(random);
                let padding = if random.bool() { shape.live[0] } else { 0 };
                let keep: Vec<_> = (0..padding).chain(shape.some(random)).collect();
                *shape = Shape { width: keep.len(), live: (padding..keep.len()).collect() };
                if kind == 2 { Step::Project(keep) } else { Step::BindProject(binding, keep) }
            }
            kind @ 4..8 if room > 0 => {
                let count = random.usize(1..=room);
                shape.width += count;
                shape.live.extend(width..shape.width);
                match kind {
                    4 => Step::Product(Recipe::random(random, &Shape::narrow(count))),
                    _ => Step::Augment(count),
                }
            }
            8 => Step::Ground(1 << shape.live[random.usize(..shape.live.len())]),
            9 => Step::Unknown(random_group(random, &shape.live)),
            10 if random.bool() => Step::Cross(Recipe::random(random, shape)),
            10 => Step::Close,
            11..14 => {
                let goal = shape.some(random);
                let prime = Recipe::random(random, &Shape::narrow(goal.len()));
                Step::Extend(goal, prime)
            }
            _ => {
                let cases = [Case::Free, Case::BothLinear, Case::VariableLinear, Case::TermLinear];
                let case = cases.get(random.usize(..8)).copied().unwrap_or_default();
                Step::Bind(shape.binding(random).assuming(case))
            }
        }
    }

    pub fn apply<D: Domain>(&self, domain: &D, state: &D::State) -> D::State {
        let budget = &mut budget();
        let result = match self {
            Step::Fresh(live) => {
                let width = domain.width(state);
                let ground = positions(group_of(0..width) & !live);
                domain.make_ground(&domain.init(width, budget).unwrap(), &ground, budget)
            }
            Step::Bind(binding) => domain.amgu(state, binding, budget),
            Step::BindProject(binding, keep) => domain.amgu_project(state, binding, keep, budget),
            Step::Join(other) => domain.join(state, &other.build(domain), budget),
            Step::Project(keep) => domain.project(state, keep, budget),
            Step::Augment(count) => domain.augment(state, *count, budget),
            Step::Product(other) => domain.product(state, &other.build(domain), budget),
            Step::Ground(variables) => domain.make_ground(state, &positions(*variables), budget),
            Step::Unknown(variables) => domain.bind_unknown(state, &positions(*variables), budget),
            Step::Cross(other) => domain.cross_union(state, &other.build(domain), budget),
            Step::Close => domain.up_closure(state, budget),
            Step::Extend(goal, prime) => domain.extend(state, goal, &prime.build(domain), budget),
        };
        result.unwrap()
    }

    /// The step by its definition, on `groups` of `width` variables.
    pub fn model(&self, groups: &Groups, width: usize) -> Groups {
        let singletons = |of| model::variables(of).map(|variable| 1 << variable).collect();
        match self {
            Step::Fresh(live) => singletons(*live),
            Step::Bind(binding) => model::amgu(groups, binding),
            Step::BindProject(binding, keep) => model::project(&model::amgu(groups, binding), keep),
            Step::Join(other) => groups | &other.model(),
            Step::Project(keep) => model::project(groups, keep),
            Step::Augment(count) => groups | &singletons(group_of(width..width + count)),
            Step::Product(other) => groups | &other.model().iter().map(|g| g << width).collect(),
            Step::Ground(variables) => model::irrel(groups, *variables),
            Step::Unknown(variables) => groups | &model::star(&model::rel(groups, *variables)),
            Step::Cross(other) => model::bin(groups, &other.model()),
            Step::Close => model::star(groups),
            Step::Extend(goal, prime) => model::extend(groups, goal, &prime.model()),
        }
    }
}

/// A first state and the steps that follow it.
pub fn walk(seed: u64, may_be_wide: bool) -> (Recipe, Vec<Step>) {
    let random = &mut Rng::with_seed(seed);
    let mut shape = Shape::random(random, may_be_wide);
    (Recipe::random(random, &shape), (0..8).map(|_| Step::random(random, &mut shape)).collect())
}

/// `count` seeds, or that many times the number in `TRITSET_EFFORT`.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("TRITSET_EFFORT").map_or(1, |effort| effort.parse().unwrap())
}
