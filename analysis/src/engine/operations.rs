//! The domain's operations, under the budget and the widening policy of one analysis.

use std::collections::BTreeSet;

use tritset_amgu::{Binding, Domain, Widening};
use tritset_prolog::PredicateId;
use tritset_trie::{Budget, Positions, Result};

use crate::statistics::count_groups;
use crate::{Optimization, Options, Progress, Statistics, Widen};

/// Under `auto`, one operation may take this share of the budget that is left.
const SHARE: u64 = 16;
/// What one operation may take once the budget is spent.
const LEAST_QUOTA: u64 = 20_000;
/// Under `auto`, widened work may go on for this many times the budget.
const OVERDRAFT: u64 = 8;
/// How many steps pass between two reports of progress.
const REPORT_EVERY: u64 = 1 << 22;

type Operation<'a, D> = dyn Fn(&<D as Domain>::State, &<D as Domain>::State, &mut Budget) -> Result<<D as Domain>::State>
    + 'a;

pub(crate) struct Operations<'d, D> {
    pub domain: &'d D,
    pub budget: Budget,
    pub tracks_freeness: bool,
    options: &'d Options,
    /// The predicate whose clause is being run.
    pub current: Option<PredicateId>,
    /// The predicates in which something was widened. None stands for the entries.
    pub widened: BTreeSet<Option<PredicateId>>,
    pub statistics: Statistics,
    next_report: u64,
}

fn full_budget(options: &Options) -> Budget {
    match options.widen {
        Widen::Auto => {
            Budget::new(options.budget.max(Budget::DEFAULT_STEPS).saturating_mul(OVERDRAFT))
        }
        _ => Budget::new(options.budget),
    }
}

impl<'d, D: Domain> Operations<'d, D> {
    pub fn new(domain: &'d D, options: &'d Options) -> Result<Self> {
        let tracks_freeness = !domain.free(&domain.init(1, &mut Budget::default())?).is_empty();
        Ok(Operations {
            domain,
            budget: full_budget(options),
            tracks_freeness,
            options,
            current: None,
            widened: BTreeSet::new(),
            statistics: Statistics::default(),
            next_report: if options.progress.is_some() { REPORT_EVERY } else { u64::MAX },
        })
    }

    /// What the fixpoint has taken. The report is then made on a budget of its own.
    pub fn close_account(&mut self) -> Statistics {
        let steps = std::mem::replace(&mut self.budget, full_budget(self.options)).spent();
        Statistics { steps, ..self.statistics.clone() }
    }

    pub fn uses(&self, optimization: Optimization) -> bool {
        self.options.uses(optimization)
    }

    /// Puts the work from now on down to `predicate`, and gives the one before.
    pub fn work_on(&mut self, predicate: Option<PredicateId>) -> Option<PredicateId> {
        std::mem::replace(&mut self.current, predicate)
    }

    pub fn spend(&mut self, steps: usize) -> Result<()> {
        if self.budget.spent() >= self.next_report {
            self.next_report = self.budget.spent() + REPORT_EVERY;
            if let Some(report) = &self.options.progress {
                report.0(Progress {
                    steps: self.budget.spent(),
                    variants: self.statistics.variants,
                });
            }
        }
        self.budget.spend(steps)
    }

    pub fn note_variant(&mut self) {
        self.statistics.variants += 1;
    }

    pub fn note_widened(&mut self, predicate: Option<PredicateId>) {
        self.widened.insert(predicate);
    }

    /// How many call patterns a predicate may have before further ones are joined. There is no limit
    /// until half the budget is spent; it then tightens with each eighth.
    pub fn variant_limit(&self) -> usize {
        if self.options.widen != Widen::Auto {
            return usize::MAX;
        }
        match self.budget.spent() / (self.options.budget / 8).max(1) {
            0..4 => usize::MAX,
            eighths @ 4..8 => 1024 >> (2 * (eighths - 4)),
            _ => 1,
        }
    }

    /// The result of `operation`, of `width` variables, or one that allows more if the policy says so.
    fn guarded(
        &mut self,
        operands: [&D::State; 2],
        width: usize,
        operation: &Operation<D>,
    ) -> Result<D::State> {
        let [left, right] = operands;
        let result = match self.options.widen {
            Widen::Auto => {
                match self.budget.attempt(self.quota(), |budget| operation(left, right, budget))? {
                    Some(result) => result,
                    None => self.retry_widened(operands, width, operation)?,
                }
            }
            policy => match (operation(left, right, &mut self.budget)?, policy.widening()) {
                (result, Some(widening)) => self.widen_if_large(result, widening)?,
                (result, None) => result,
            },
        };
        if self.options.statistics {
            self.statistics.note(self.domain, left, &result)?;
        }
        Ok(result)
    }

    fn quota(&self) -> u64 {
        (self.options.budget.saturating_sub(self.budget.spent()) / SHARE).max(LEAST_QUOTA)
    }

    /// Tries ever coarser widenings of the operands, and in the end gives up all knowledge.
    #[cold]
    fn retry_widened(
        &mut self,
        [left, right]: [&D::State; 2],
        width: usize,
        operation: &Operation<D>,
    ) -> Result<D::State> {
        self.note_widened(self.current);
        let domain = self.domain;
        for widening in [Widening::Gentle, Widening::Pairs, Widening::Fecht, Widening::Panic] {
            let outcome = self.budget.attempt(self.quota() / 4, |budget| {
                let widened = domain.widen(left, widening, budget)?;
                if std::ptr::eq(left, right) {
                    return operation(&widened, &widened, budget);
                }
                operation(&widened, &domain.widen(right, widening, budget)?, budget)
            });
            if let Some(result) = outcome? {
                return Ok(result);
            }
        }
        self.anything(width)
    }

    fn widen_if_large(&mut self, state: D::State, widening: Widening) -> Result<D::State> {
        let (limit, width) = (self.options.widen_at, self.domain.width(&state));
        if width < 64 && 1u64 << width <= limit as u64 {
            return Ok(state);
        }
        if self.domain.size(&state) <= limit
            && count_groups(self.domain, &state, &mut self.budget)? <= limit as u128
        {
            return Ok(state);
        }
        let widened = self.domain.widen(&state, widening, &mut self.budget)?;
        if !self.widened.contains(&self.current)
            && !self.domain.leq(&widened, &state, &mut self.budget)?
        {
            self.note_widened(self.current);
        }
        Ok(widened)
    }

    /// The state that knows nothing of `width` variables.
    pub fn anything(&mut self, width: usize) -> Result<D::State> {
        let fresh = self.domain.init(width, &mut self.budget)?;
        self.domain.bind_unknown(&fresh, &Positions::below(width), &mut self.budget)
    }

    pub fn amgu(
        &mut self,
        state: &D::State,
        binding: &Binding,
        keep: &[usize],
    ) -> Result<D::State> {
        let (domain, fuses) = (self.domain, self.uses(Optimization::Fuse));
        self.guarded([state, state], keep.len(), &|state, _, budget| {
            if keep.len() == domain.width(state) {
                domain.amgu(state, binding, budget)
            } else if fuses {
                domain.amgu_project(state, binding, keep, budget)
            } else {
                domain.project(&domain.amgu(state, binding, budget)?, keep, budget)
            }
        })
    }

    pub fn extend(
        &mut self,
        call: &D::State,
        goal: &[usize],
        prime: &D::State,
        keep: &[usize],
    ) -> Result<D::State> {
        let (domain, fuses) = (self.domain, self.uses(Optimization::Fuse));
        self.guarded([call, prime], keep.len(), &|call, prime, budget| {
            if keep.len() == domain.width(call) {
                domain.extend(call, goal, prime, budget)
            } else if fuses {
                domain.extend_project(call, goal, prime, keep, budget)
            } else {
                domain.project(&domain.extend(call, goal, prime, budget)?, keep, budget)
            }
        })
    }

    pub fn bind_unknown(&mut self, state: &D::State, variables: &Positions) -> Result<D::State> {
        let domain = self.domain;
        self.guarded([state, state], domain.width(state), &|state, _, budget| {
            domain.bind_unknown(state, variables, budget)
        })
    }

    pub fn join(&mut self, left: &D::State, right: &D::State) -> Result<D::State> {
        let domain = self.domain;
        self.guarded([left, right], domain.width(left), &|left, right, budget| {
            domain.join(left, right, budget)
        })
    }

    pub fn project(&mut self, state: &D::State, keep: &[usize]) -> Result<D::State> {
        let domain = self.domain;
        self.guarded([state, state], keep.len(), &|state, _, budget| {
            domain.project(state, keep, budget)
        })
    }

    pub fn product(&mut self, left: &D::State, right: &D::State) -> Result<D::State> {
        let domain = self.domain;
        let width = domain.width(left) + domain.width(right);
        self.guarded([left, right], width, &|left, right, budget| {
            domain.product(left, right, budget)
        })
    }

    pub fn augment(&mut self, state: Option<&D::State>, count: usize) -> Result<D::State> {
        match state {
            Some(state) => self.domain.augment(state, count, &mut self.budget),
            None => self.domain.init(count, &mut self.budget),
        }
    }

    pub fn make_ground(&mut self, state: &D::State, variables: &Positions) -> Result<D::State> {
        self.domain.make_ground(state, variables, &mut self.budget)
    }

    pub fn ground(&mut self, state: &D::State) -> Result<Positions> {
        self.domain.ground(state, &mut self.budget)
    }

    pub fn linear(&mut self, state: &D::State) -> Result<Positions> {
        self.domain.linear(state, &mut self.budget)
    }

    pub fn sharers(&mut self, state: &D::State, variables: &Positions) -> Result<Positions> {
        self.domain.sharers(state, variables, &mut self.budget)
    }

    pub fn leq(&mut self, left: &D::State, right: &D::State) -> Result<bool> {
        self.domain.leq(left, right, &mut self.budget)
    }

    pub fn equivalent(&mut self, left: &D::State, right: &D::State) -> Result<bool> {
        self.domain.equivalent(left, right, &mut self.budget)
    }

    pub fn fingerprint(&mut self, state: &D::State) -> Result<u64> {
        self.domain.fingerprint(state, &mut self.budget)
    }
}
