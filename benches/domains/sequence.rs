//! Random sequences of bindings, and running them in a domain.

use std::time::Instant;

use fastrand::Rng;
use tritset::Budget;
use tritset::sharing::{AnyDomain, AnyState, Binding, Domain, Guard};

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
        let (domain, budget, start) = (&self.domain, &mut Budget::new(steps), Instant::now());
        let (mut state, mut size) = (domain.init(width, budget).ok()?, 0);
        for binding in bindings {
            let after = match self.guard {
                Some(guard) => guard.amgu(domain, &state, binding, budget),
                None => domain.amgu(&state, binding, budget),
            };
            state = after.inspect_err(|error| assert!(error.is_limit(), "{error}")).ok()?;
            size = size.max(domain.size(&state));
        }
        let seconds = start.elapsed().as_secs_f64();
        Some(Outcome { seconds, size, independent: self.independent(&state)? })
    }

    fn independent(&self, state: &AnyState) -> Option<usize> {
        let (budget, mut pairs) = (&mut Budget::default(), 0);
        for x in 0..self.domain.width(state) {
            let sharers = self.domain.sharers(state, &[x].into(), budget).ok()?;
            pairs += (0..x).filter(|&y| !sharers.contains(y)).count();
        }
        Some(pairs)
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
