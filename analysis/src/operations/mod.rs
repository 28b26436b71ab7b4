//! The domain's operations, as the rest of the analyser uses them.
//!
//! Every operation takes the same way: its [`key`] is looked up in the [`memo`] tables; failing that
//! it is computed under the budget, where [`widening`] says what happens if it is too much work; and
//! its result is interned and remembered. This file keeps the accounts, and [`memoized`] has the
//! operations themselves.

mod arrange;
mod cache;
mod key;
mod memo;
mod memoized;
mod widening;

use std::collections::BTreeSet;

use tritset_amgu::Domain;
use tritset_prolog::PredicateId;
use tritset_trie::{Budget, Positions, Result};

pub(crate) use arrange::Source;
use memo::Memo;
pub(crate) use memo::State;
use widening::full_budget;

use crate::{Optimization, Options, Progress, Statistics};

/// How many steps pass between two reports of progress.
const REPORT_EVERY: u64 = 1 << 22;

pub(crate) struct Operations<'d, D: Domain> {
    pub domain: &'d D,
    pub budget: Budget,
    pub tracks_freeness: bool,
    /// Whether a state is the product of its parts that share nothing.
    pub splits_states: bool,
    pub options: &'d Options,
    /// The predicate whose clause is being run.
    pub current: Option<PredicateId>,
    /// The steps that each predicate has spent, up to when the whole had spent `spent_before`.
    spent_by: Vec<u64>,
    spent_before: u64,
    /// The predicates in which something was widened. None stands for the entries.
    pub widened: BTreeSet<Option<PredicateId>>,
    /// How often something was widened.
    widenings: u64,
    pub statistics: Statistics,
    next_report: u64,
    memo: Memo<D>,
}

impl<'d, D: Domain> Operations<'d, D> {
    pub fn new(domain: &'d D, options: &'d Options, predicates: usize) -> Result<Self> {
        Ok(Operations {
            domain,
            budget: full_budget(options),
            tracks_freeness: !domain.free(&domain.init(1, &mut Budget::default())?).is_empty(),
            splits_states: splits_states(domain)?,
            options,
            current: None,
            spent_by: vec![0; predicates],
            spent_before: 0,
            widened: BTreeSet::new(),
            widenings: 0,
            statistics: Statistics::default(),
            next_report: if options.progress.is_some() { REPORT_EVERY } else { u64::MAX },
            memo: Memo::new(),
        })
    }

    /// What the fixpoint has taken. The report is then made on a budget of its own.
    pub fn close_account(&mut self) -> Statistics {
        let steps = std::mem::replace(&mut self.budget, full_budget(self.options)).spent();
        self.spent_by.fill(0);
        self.spent_before = 0;
        Statistics { steps, ..self.statistics.clone() }
    }

    pub fn uses(&self, optimization: Optimization) -> bool {
        self.options.uses(optimization)
    }

    /// Puts the work from now on down to `predicate`, and gives the one before.
    pub fn work_on(&mut self, predicate: Option<PredicateId>) -> Option<PredicateId> {
        let steps = self.budget.spent().saturating_sub(self.spent_before);
        self.spent_before = self.budget.spent();
        if let Some(spent) = self.current.and_then(|current| self.spent_by.get_mut(current)) {
            *spent += steps;
        }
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
}

/// Whether `domain` relates variables by sharing alone. `+pos` does not: it can know that one of two
/// independent variables is ground, which neither of them knows by itself.
fn splits_states<D: Domain>(domain: &D) -> Result<bool> {
    let budget = &mut Budget::default();
    let fresh = domain.init(2, budget)?;
    let first = domain.make_ground(&fresh, &Positions::from([0]), budget)?;
    let second = domain.make_ground(&fresh, &Positions::from([1]), budget)?;
    let either = domain.join(&first, &second, budget)?;
    let alone = domain.project(&either, &[0], budget)?;
    domain.leq(&domain.product(&alone, &alone, budget)?, &either, budget)
}
