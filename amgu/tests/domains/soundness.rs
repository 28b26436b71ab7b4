//! Every domain covers what a concrete unifier does, on aliased, non-linear and cyclic terms.

use fastrand::Rng;
use tritset_amgu::{AnyDomain, Binding, Clique, Domain, Modes, Pos, StarPair, Widening};

use crate::concrete::{Heap, Term};
use crate::model::*;
use crate::steps::seeds;

const MOST_VARIABLES: usize = 7;

/// Terms, and the state that must describe them.
#[derive(Clone)]
struct Frame<S> {
    terms: Vec<Term>,
    state: S,
}

/// One random run, concrete and abstract in step.
struct Run<'a, D> {
    domain: &'a D,
    name: &'a str,
    seed: u64,
    random: Rng,
    heap: Heap,
    /// How many ground variables come first, to take the others past the first word.
    padding: usize,
}

impl<D: Domain> Run<'_, D> {
    fn check(&self, frame: &Frame<D::State>, step: &str) {
        let (Frame { terms, state }, budget) = (frame, &mut budget());
        let context = || format!("{}, seed {}, after {step}: {state:?}", self.name, self.seed);
        let (real, listed) = (self.heap.groups(terms), groups_of(self.domain, state));
        let covered =
            real.is_subset(&listed) || is_up_to_rho(self.name) && is_within_rho(&real, &listed);
        assert!(covered, "{real:?} occurred in {}", context());
        for pair in pairs(&real) {
            let (x, y) = (pair.trailing_zeros() as usize, pair.ilog2() as usize);
            assert!(self.domain.may_share(state, x, y, budget).unwrap(), "{x}, {y}: {}", context());
        }
        for x in self.domain.ground(state, budget).unwrap().iter() {
            assert!(rel(&real, 1 << x).is_empty(), "{x} is not ground in {}", context());
        }
        for x in self.domain.free(state).iter() {
            assert!(self.heap.is_free(terms[x]), "{x} is not free in {}", context());
        }
        for x in self.domain.linear(state, budget).unwrap().iter() {
            assert!(self.heap.is_linear(terms[x]), "{x} is not linear in {}", context());
        }
    }

    fn fresh(&mut self, count: usize) -> Frame<D::State> {
        let terms = (0..count).map(|_| self.heap.variable()).collect();
        Frame { terms, state: self.domain.init(count, &mut budget()).unwrap() }
    }

    fn pick(&mut self, frame: &Frame<D::State>) -> usize {
        self.random.usize(self.padding..frame.terms.len())
    }

    /// The padding, and then some of the other variables in any order.
    fn pick_some(&mut self, frame: &Frame<D::State>) -> Vec<usize> {
        let mut chosen: Vec<_> = (0..frame.terms.len()).collect();
        self.random.shuffle(&mut chosen[self.padding..]);
        chosen.truncate(self.random.usize(self.padding + 1..=chosen.len()));
        chosen
    }

    /// A term of the frame's variables, which are noted in `occurrences`.
    fn term(&mut self, frame: &Frame<D::State>, depth: u8, occurrences: &mut Vec<usize>) -> Term {
        if depth > 0 {
            let [left, right] = [(); 2].map(|()| {
                let depth = self.random.u8(..depth);
                self.term(frame, depth, occurrences)
            });
            return self.heap.pair(left, right);
        }
        if self.random.u8(..8) == 0 {
            return self.heap.constant();
        }
        let variable = self.pick(frame);
        occurrences.push(variable);
        frame.terms[variable]
    }

    /// Makes a random binding, unless it fails.
    fn bind(&mut self, frame: &Frame<D::State>) -> Option<Binding> {
        let (x, depth, mut occurrences) = (self.pick(frame), self.random.u8(..3), Vec::new());
        let term = self.term(frame, depth, &mut occurrences);
        self.heap.unify(frame.terms[x], term).then(|| match (depth, &occurrences[..]) {
            (0, &[y]) => Binding::alias(x, y),
            _ => Binding::term(x, occurrences),
        })
    }

    fn make_ground(&mut self, frame: &mut Frame<D::State>, variables: Group) {
        for x in crate::model::variables(variables) {
            for variable in self.heap.variables(frame.terms[x]) {
                let constant = self.heap.constant();
                self.heap.unify(variable, constant);
            }
        }
        let state = self.domain.make_ground(&frame.state, &positions(variables), &mut budget());
        frame.state = state.unwrap();
    }

    /// Binds the variables inside the terms of `x` and `y` to each other and to new ones.
    fn do_anything(&mut self, x: Term, y: Term) {
        let mut pool = [self.heap.variables(x), self.heap.variables(y)].concat();
        pool.push(self.heap.variable());
        for _ in 0..self.random.usize(..4) {
            let [a, b, c] = [(); 3].map(|()| pool[self.random.usize(..pool.len())]);
            let term = if self.random.bool() { b } else { self.heap.pair(b, c) };
            self.heap.unify(a, term);
        }
    }

    fn project(&self, frame: &Frame<D::State>, keep: &[usize]) -> Frame<D::State> {
        let state = self.domain.project(&frame.state, keep, &mut budget()).unwrap();
        Frame { terms: keep.iter().map(|&x| frame.terms[x]).collect(), state }
    }

    /// A body of some steps, which may have variables of its own.
    fn body(&mut self, frame: &Frame<D::State>, depth: u8) -> D::State {
        let mut inner = frame.clone();
        for _ in 0..self.random.usize(1..5) {
            self.step(&mut inner, depth, false);
        }
        self.project(&inner, &Vec::from_iter(0..frame.terms.len())).state
    }

    /// A body joined with one that was not taken.
    fn branches(&mut self, frame: &Frame<D::State>, depth: u8) -> D::State {
        let before = self.heap.clone();
        let not_taken = self.body(frame, depth);
        self.heap = before;
        let mut both = [self.body(frame, depth), not_taken];
        self.random.shuffle(&mut both);
        self.domain.join(&both[0], &both[1], &mut budget()).unwrap()
    }

    fn step(&mut self, frame: &mut Frame<D::State>, depth: u8, may_project: bool) {
        let (domain, budget) = (self.domain, &mut budget());
        let room = MOST_VARIABLES + self.padding - frame.terms.len();
        let mut keep = None;
        let (step, state) = match self.random.u8(..20) {
            0..4 if depth > 0 => {
                let goal = self.pick_some(frame);
                let entry = self.project(frame, &goal);
                let prime = match self.random.bool() {
                    true => self.body(&entry, depth - 1),
                    false => self.branches(&entry, depth - 1),
                };
                keep = (may_project && self.random.u8(..4) == 0).then(|| self.pick_some(frame));
                match &keep {
                    Some(keep) => {
                        ("call", domain.extend_project(&frame.state, &goal, &prime, keep, budget))
                    }
                    None => ("call", domain.extend(&frame.state, &goal, &prime, budget)),
                }
            }
            4..6 if depth > 0 => ("join", Ok(self.branches(frame, depth - 1))),
            6..8 if room > 0 => {
                frame.terms.push(self.heap.variable());
                ("augment", domain.augment(&frame.state, 1, budget))
            }
            8 if room > 1 => {
                let (padding, mut other) = (std::mem::take(&mut self.padding), self.fresh(2));
                other.state = self.body(&other, 0);
                self.padding = padding;
                frame.terms.extend(other.terms);
                ("product", domain.product(&frame.state, &other.state, budget))
            }
            9 => {
                let x = self.pick(frame);
                self.make_ground(frame, 1 << x);
                ("make_ground", Ok(frame.state.clone()))
            }
            10 => {
                let (x, y) = (self.pick(frame), self.pick(frame));
                self.do_anything(frame.terms[x], frame.terms[y]);
                ("bind_unknown", domain.bind_unknown(&frame.state, &[x, y].into(), budget))
            }
            11 => {
                let free = Some(self.pick(frame)).filter(|&x| self.heap.is_free(frame.terms[x]));
                ("assume_free", Ok(domain.assume_free(&frame.state, &free.into_iter().collect())))
            }
            12 => {
                let names = ["gentle", "pairs", "fecht", "panic", "cliques"];
                let widening: Widening = names[self.random.usize(..names.len())].parse().unwrap();
                ("widen", domain.widen(&frame.state, widening, budget))
            }
            _ => {
                let Some(binding) = self.bind(frame) else { return };
                keep = (may_project && self.random.u8(..8) == 0).then(|| self.pick_some(frame));
                match &keep {
                    Some(keep) => {
                        ("amgu", domain.amgu_project(&frame.state, &binding, keep, budget))
                    }
                    None => ("amgu", domain.amgu(&frame.state, &binding, budget)),
                }
            }
        };
        if let Some(keep) = keep {
            frame.terms = keep.iter().map(|&x| frame.terms[x]).collect();
        }
        frame.state = state.unwrap();
        self.check(frame, step);
    }
}

fn check_runs<D: Domain>(domain: &D, name: &str, seeds: impl Iterator<Item = u64>) {
    for seed in seeds {
        let mut random = Rng::with_seed(seed);
        let padding = if random.u8(..16) == 0 && suits_wide_states(name) { 61 } else { 0 };
        let mut run = Run { domain, name, seed, random, heap: Heap::default(), padding };
        let mut frame = run.fresh(padding + 5);
        run.make_ground(&mut frame, group_of(0..padding));
        for _ in 0..8 {
            run.step(&mut frame, 2, true);
        }
    }
}

#[test]
fn every_domain_covers_concrete_runs() {
    // The refinements are the same code over every base, so each domain gets runs of its own.
    for (index, domain) in (0..).zip(every_domain()) {
        check_runs::<AnyDomain>(&domain, &domain.to_string(), seeds(60).map(|s| s * 100 + index));
    }
}

#[test]
fn domains_without_a_name_cover_concrete_runs() {
    check_runs(&Modes::new(StarPair).with_freeness().with_linearity(), "star pair", seeds(100));
    let modes = Modes::new(Clique).with_freeness().with_linearity();
    check_runs(&Pos::new(modes), "pos outside the modes", seeds(100));
}
