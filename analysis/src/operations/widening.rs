//! When and how the operations of an analysis are widened.
//!
//! Under `auto`, a binding or an extension that is much work is first left pending, as in the `lazy`
//! domain. That is exact, and it pays off because a clause passes only a few of its variables to a
//! call or back to its caller.
//!
//! After that `auto` gives way in three stages. An operation that outgrows its share of what is left
//! of the budget is tried again on widened states. Once half the budget is spent, a predicate with many call patterns has
//! further ones joined. Once all is spent, the predicates that spent it keep only groundness, which
//! can change but a few more times.

use tritset_amgu::{Backlog, Domain, Widening};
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
/// A binding that takes more steps than this, some milliseconds, is left pending. It would make
/// a large state, on which every later operation is slow.
const EAGER_STEPS: u64 = 1 << 22;
/// The widenings that are tried, the gentlest first. They share one quota.
const WIDENINGS: [Widening; 4] =
    [Widening::Gentle, Widening::Pairs, Widening::Fecht, Widening::Panic];
/// The call patterns that a predicate may have once 4, 5, 6, 7 and 8 eighths of the budget are spent.
const VARIANT_LIMITS: [usize; 5] = [1024, 256, 64, 16, 8];
/// A predicate has had a good part of the budget if it spent this fraction of an even share.
const GOOD_PART: u64 = 4;
/// Up to this width, closing the singletons is cheap in every domain.
const NARROW_TOP: usize = 16;
/// What importing the state that knows nothing may cost for each variable.
const TOP_STEPS_PER_VARIABLE: u64 = 16;

/// Whether an operation that is too much work may be left pending.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Timing {
    MayWait,
    AtOnce,
}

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
        let eighths = self.budget.spent() / (self.options.budget() / 8).max(1);
        eighths.min(8).checked_sub(4).map_or(usize::MAX, |stage| VARIANT_LIMITS[stage as usize])
    }

    /// Whether the budget is spent, and `predicate` has had a good part of it.
    pub fn has_overspent(&self, predicate: Option<PredicateId>) -> bool {
        let budget = self.options.budget();
        self.options.widen == Widen::Auto
            && self.budget.spent() > budget
            && predicate.is_some_and(|id| {
                self.spent_by[id] > budget / GOOD_PART / self.spent_by.len() as u64
            })
    }

    /// The result of `operation`, of `width` variables, or one that allows more if the policy says so.
    pub(super) fn guarded(
        &mut self,
        operands: [&D::State; 2],
        width: usize,
        timing: Timing,
        operation: &Operation<D>,
    ) -> Result<D::State> {
        let [left, right] = operands;
        let result = match self.options.widen {
            Widen::Auto => match self.within_quota(operands, timing, operation)? {
                Some(result) => result,
                None => self.retry_widened(operands, width, operation)?,
            },
            policy => match (operation(left, right, &mut self.budget)?, policy.widening()) {
                (result, Some(widening)) => self.widen_if_large(result, widening)?,
                (result, None) => result,
            },
        };
        let backlog = self.domain.backlog(&result);
        if backlog == Backlog::Weakened && timing == Timing::MayWait {
            self.note_widened(self.current);
        }
        // Counting the groups of a state would force it.
        if self.options.statistics && [backlog, self.domain.backlog(left)] == [Backlog::Empty; 2] {
            self.statistics.note(self.domain, left, &result)?;
        }
        Ok(result)
    }

    fn quota(&self) -> u64 {
        (self.options.budget().saturating_sub(self.budget.spent()) / SHARE).max(LEAST_QUOTA)
    }

    /// The result of `operation` on states that are not widened, if it can be afforded.
    #[inline]
    fn within_quota(
        &mut self,
        [left, right]: [&D::State; 2],
        timing: Timing,
        operation: &Operation<D>,
    ) -> Result<Option<D::State>> {
        let at_once = |budget: &mut Budget| operation(left, right, budget);
        if timing == Timing::AtOnce {
            return self.budget.attempt(self.quota(), at_once);
        }
        if self.domain.backlog(left) == Backlog::Empty
            && let Some(result) = self.budget.attempt(self.quota().min(EAGER_STEPS), at_once)?
            && self.domain.backlog(&result) != Backlog::Weakened
        {
            return Ok(Some(result));
        }
        self.postponed_or_forced([left, right], operation)
    }

    /// Tries `operation` with its bindings left pending and, unless that is exact, with none pending.
    #[cold]
    fn postponed_or_forced(
        &mut self,
        [left, right]: [&D::State; 2],
        operation: &Operation<D>,
    ) -> Result<Option<D::State>> {
        let domain = self.domain;
        let is_exact = |result: &D::State| domain.backlog(result) != Backlog::Weakened;
        let postponed = self.budget.attempt(self.quota(), |budget| match domain.backlog(left) {
            Backlog::Empty => domain
                .postpone(left, budget)?
                .map(|left| operation(&left, right, budget))
                .transpose(),
            _ => operation(left, right, budget).map(Some),
        })?;
        let postponed = postponed.flatten();
        if postponed.as_ref().is_some_and(is_exact) {
            return Ok(postponed);
        }
        let forced = self.budget.attempt(self.quota(), |budget| {
            operation(&domain.force(left, budget)?, right, budget)
        })?;
        Ok(forced.or(postponed))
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
        for widening in WIDENINGS {
            let outcome = self.budget.attempt(self.quota() / WIDENINGS.len() as u64, |budget| {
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
            && self.domain.backlog(&state) == Backlog::Empty
            && count_groups(self.domain, &state, &mut self.budget)? <= limit as u128
        {
            return Ok(state);
        }
        let widened = self.domain.widen(&state, widening, &mut self.budget)?;
        let is_pending = self.domain.backlog(&state) != Backlog::Empty;
        if is_pending || !self.domain.leq(&widened, &state, &mut self.budget)? {
            self.note_widened(self.current);
        }
        Ok(widened)
    }

    /// The state that knows nothing of `width` variables.
    pub(super) fn top(&mut self, width: usize) -> Result<D::State> {
        // Where all groups are one string, that is far cheaper than closing the singletons.
        if width > NARROW_TOP {
            let all = Pattern::from_trits(std::iter::repeat_n(Trit::Star, width))?;
            let (domain, all) =
                (self.domain, Set::from_patterns(width, Polarity::Positive, [all])?);
            let steps = LEAST_QUOTA + TOP_STEPS_PER_VARIABLE * width as u64;
            if let Some(top) = self.budget.attempt(steps, |budget| domain.import(&all, budget))? {
                return Ok(top);
            }
        }
        let fresh = self.domain.init(width, &mut self.budget)?;
        let top = self.domain.bind_unknown(&fresh, &Positions::below(width), &mut self.budget)?;
        self.domain.force(&top, &mut self.budget)
    }
}
