//! When and how the operations of an analysis are widened.
//!
//! `auto` gives way in three stages. An operation that outgrows its share of what is left of the
//! budget is tried again on widened states. Once half the budget is spent, a predicate with many call
//! patterns has further ones joined. Once all is spent, the predicates that spent it keep only
//! groundness, which can change but a few more times.

use tritset_amgu::{Domain, Widening};
use tritset_prolog::PredicateId;
use tritset_set::{Polarity, Set};
use tritset_trie::{Budget, Pattern, Positions, Result, Trit};

use super::Operations;
use crate::statistics::count_groups;
use crate::{Options, Widen};

/// Under `auto`, one operation may take this share of the budget that is left.
const SHARE: u64 = 16;
/// What one operation may take once the budget is spent.
const LEAST_QUOTA: u64 = 20_000;
/// Under `auto`, even widened work stops at this many times the budget, or the default one.
const OVERDRAFT: u64 = 8;

pub(super) type Operation<'a, D> = dyn Fn(&<D as Domain>::State, &<D as Domain>::State, &mut Budget) -> Result<<D as Domain>::State>
    + 'a;

pub(super) fn full_budget(options: &Options) -> Budget {
    match options.widen {
        Widen::Auto => {
            Budget::new(options.budget().max(Budget::DEFAULT_STEPS).saturating_mul(OVERDRAFT))
        }
        _ => Budget::new(options.budget()),
    }
}

impl<D: Domain> Operations<'_, D> {
    pub fn note_widened(&mut self, predicate: Option<PredicateId>) {
        self.widenings += 1;
        self.widened.insert(predicate);
    }

    /// How many call patterns a predicate may have before further ones are joined. There is no limit
    /// until half the budget is spent; it then tightens with each eighth.
    pub fn variant_limit(&self) -> usize {
        if self.options.widen != Widen::Auto {
            return usize::MAX;
        }
        match self.budget.spent() / (self.options.budget() / 8).max(1) {
            0..4 => usize::MAX,
            eighths @ 4..8 => 1024 >> (2 * (eighths - 4)),
            _ => 8,
        }
    }

    /// Whether the budget is spent, and `predicate` has had a good part of it.
    pub fn has_overspent(&self, predicate: Option<PredicateId>) -> bool {
        let budget = self.options.budget();
        self.options.widen == Widen::Auto
            && self.budget.spent() > budget
            && predicate
                .is_some_and(|id| self.spent_by[id] > budget / 4 / self.spent_by.len() as u64)
    }

    /// The result of `operation`, of `width` variables, or one that allows more if the policy says so.
    pub(super) fn guarded(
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
        (self.options.budget().saturating_sub(self.budget.spent()) / SHARE).max(LEAST_QUOTA)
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
        self.top(width)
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
        if !self.domain.leq(&widened, &state, &mut self.budget)? {
            self.note_widened(self.current);
        }
        Ok(widened)
    }

    /// The state that knows nothing of `width` variables.
    pub(super) fn top(&mut self, width: usize) -> Result<D::State> {
        // Where all groups are one string, that is far cheaper than closing the singletons.
        if width > 64 {
            let all = Pattern::from_trits(std::iter::repeat_n(Trit::Star, width))?;
            let (domain, all) =
                (self.domain, Set::from_patterns(width, Polarity::Positive, [all])?);
            let steps = LEAST_QUOTA + 16 * width as u64;
            if let Some(top) = self.budget.attempt(steps, |budget| domain.import(&all, budget))? {
                return Ok(top);
            }
        }
        let fresh = self.domain.init(width, &mut self.budget)?;
        self.domain.bind_unknown(&fresh, &Positions::below(width), &mut self.budget)
    }
}
