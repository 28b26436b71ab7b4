//! Random sequences of bindings, and running them in a domain.

use fastrand::Rng;
use tritset::Budget;
use tritset::sharing::{AnyDomain, AnyState, Binding, Domain, Downward, Guard, Pos};
use tritset_benches::cpu_seconds;

/// Three bindings for every five variables. One in ten makes a variable ground; the others bind it
/// to a non-linear term of two or three variables.
pub fn bindings(width: usize, seed: u64) -> Vec<Binding> {
    let random = &mut Rng::with_seed(seed);
    let binding = |_| {
        let mut variables: Vec<_> = (0..width).collect();
        random.shuffle(&mut variables);
        let term = &variables[1..random.usize(3..=4)];
        match random.u8(..10) {
            0 => Binding::term(variables[0], []),
            _ => Binding::term(variables[0], term.iter().chain(&term[..1]).copied()),
        }
    };
    (0..width * 3 / 5).map(binding).collect()
}

/// A domain, and the guard that its bindings go through.
pub struct Contender {
    domain: AnyDomain,
    guard: Option<Guard>,
    pub label: String,
}

/// How a sequence ended.
pub struct Outcome {
    pub seconds: f64,
    /// The most that a state stored.
    pub size: usize,
    /// The pairs of variables that are independent in the end.
    pub independent: usize,
}

impl Contender {
    pub fn plain(name: &str) -> Self {
        Contender { domain: name.parse().unwrap(), guard: None, label: format!("`{name}`") }
    }

    pub fn guarded(name: &str, widening: &str, limit: usize) -> Self {
        let guard = Some(Guard::new(widening.parse().unwrap(), limit));
        let label = format!("`{name}`, `{widening}` past {limit}");
        Contender { guard, label, ..Contender::plain(name) }
    }

    /// The outcome of `bindings` on fresh variables, or `None` if they need more than `steps`.
    pub fn run(&self, width: usize, bindings: &[Binding], steps: u64) -> Option<Outcome> {
        let (mut best, mut total) = (self.run_once(width, bindings, steps)?, 0.0);
        for _ in 0..4 {
            total += best.seconds;
            if total < 0.1 {
                best.seconds = best.seconds.min(self.run_once(width, bindings, steps)?.seconds);
            }
        }
        Some(best)
    }

    fn run_once(&self, width: usize, bindings: &[Binding], steps: u64) -> Option<Outcome> {
        let (outcome, seconds) = cpu_seconds(|| {
            let (state, size) = self.bind(width, bindings, &mut Budget::new(steps))?;
            Some((size, self.independent(&state)?))
        });
        outcome.map(|(size, independent)| Outcome { seconds, size, independent })
    }

    /// The state after `bindings` and its independent pairs, in a domain that always gets there.
    pub fn finish(&self, width: usize, bindings: &[Binding]) -> (AnyState, usize) {
        let (state, _) = self.bind(width, bindings, &mut Budget::default()).expect("it finishes");
        let independent = self.independent(&state).expect("it has the pairs");
        (state, independent)
    }

    /// The state after `bindings`, and the most that a state stored on the way.
    fn bind(
        &self,
        width: usize,
        bindings: &[Binding],
        budget: &mut Budget,
    ) -> Option<(AnyState, usize)> {
        let domain = &self.domain;
        let (mut state, mut size) = (domain.init(width, budget).ok()?, 0);
        for binding in bindings {
            let after = match self.guard {
                Some(guard) => guard.amgu(domain, &state, binding, budget),
                None => domain.amgu(&state, binding, budget),
            };
            state = after.inspect_err(|error| assert!(error.is_limit(), "{error}")).ok()?;
            size = size.max(domain.size(&state));
        }
        Some((state, size))
    }

    fn independent(&self, state: &AnyState) -> Option<usize> {
        let (budget, width, mut sharing) = (&mut Budget::default(), self.domain.width(state), 0);
        for x in 0..width {
            let sharers = self.domain.sharers(state, &[x].into(), budget).ok()?;
            sharing += sharers.len() - usize::from(sharers.contains(x));
        }
        Some((width * (width - 1) - sharing) / 2)
    }
}

/// The domains that are meant to be widened, each behind a guard.
pub fn widening_contenders() -> Vec<Contender> {
    let behind = |widening| Contender::guarded("widening", widening, 100);
    let mut contenders = Vec::from(["gentle", "pairs", "fecht", "panic"].map(behind));
    contenders.extend([
        Contender::guarded("widening+pos", "fecht", 100),
        Contender::guarded("clique", "cliques:50", 1000),
        Contender::plain("downward"),
        Contender::plain("downward+pos"),
    ]);
    contenders
}

/// The pairs that an exact domain proves independent after `bindings` on fresh variables.
///
/// Bindings commute, so all that ends up ground can be made so first. The rest then shares exactly
/// where bindings connect it, which `downward` finds at any width.
pub fn exact_pairs(width: usize, bindings: &[Binding]) -> usize {
    let (pos, budget) = (Pos::new(Downward), &mut Budget::default());
    let fresh = pos.init(width, budget).unwrap();
    let last = bindings.iter().try_fold(fresh, |state, binding| pos.amgu(&state, binding, budget));
    let ground = pos.ground(&last.unwrap(), budget).unwrap();
    let ground_first = ground.iter().map(|x| Binding::term(x, [])).chain(bindings.iter().cloned());
    let outcome = Contender::plain("downward").run(width, &Vec::from_iter(ground_first), u64::MAX);
    outcome.unwrap().independent
}
