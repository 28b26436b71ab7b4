//! A bound on work and room, the same on every machine.

use std::fmt;
use std::sync::Arc;

use crate::{Error, Result, out_of_budget};

/// How many steps pay for one byte of room in a single list or table.
const STEPS_PER_BYTE: u64 = 32;
/// The room that even the smallest budget has, so that it is steps that run out first.
const LEAST_ROOM: u64 = 4 << 20;
/// How many steps pass between two calls of the observer.
const REPORT_EVERY: u64 = 1 << 22;

/// How much work an operation may do before it gives up with [`Error::Budget`].
///
/// A step is about one comparison of two short strings. Budgets count steps and not seconds, so an
/// operation succeeds or fails alike on every machine. The size of a budget also bounds the room
/// that any one intermediate result takes: a byte for 32 steps, and at least 4 MiB.
///
/// Give each operation a budget of its own, as `&mut Budget::default()`, which costs nothing to
/// make. Steps are never refunded, so a budget that is passed again and again runs dry in the end.
/// Reuse one only to bound a whole job.
///
/// ```
/// use tritset::{Budget, Pattern, Set};
///
/// let mut set = Set::empty(16)?;
/// for key in 0..1000 {
///     set.insert(&Pattern::from_u64(16, 7 * key)?, &mut Budget::default())?;
/// }
///
/// // One bound for a job of two steps.
/// let job = &mut Budget::new(10_000_000);
/// let outside = set.complement().union(&set, job)?;
/// assert_eq!(outside.count(job)?, 65_536);
/// assert!(job.spent() > 0);
/// # Ok::<(), tritset::Error>(())
/// ```
#[derive(Clone)]
pub struct Budget {
    limit: u64,
    spent: u64,
    room: u64,
    /// `spend` takes its slow path past this count: the limit, or the next report.
    checkpoint: u64,
    observer: Option<Arc<dyn Fn(u64) + Send + Sync>>,
}

impl Budget {
    /// The steps of [`Budget::default`]: some seconds of work.
    pub const DEFAULT_STEPS: u64 = 4_000_000_000;

    /// A budget of `steps` steps.
    #[inline]
    pub fn new(steps: u64) -> Self {
        Budget {
            limit: steps,
            spent: 0,
            room: (steps / STEPS_PER_BYTE).max(LEAST_ROOM),
            checkpoint: steps,
            observer: None,
        }
    }

    /// A budget that is never spent.
    pub fn unlimited() -> Self {
        Budget::new(u64::MAX)
    }

    /// Calls `observer` with the steps spent so far every few million steps, to show progress.
    #[must_use]
    pub fn with_observer(mut self, observer: impl Fn(u64) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self.place_checkpoint();
        self
    }

    /// The steps that the budget began with.
    pub fn limit(&self) -> u64 {
        self.limit
    }

    /// The steps spent so far.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// The steps that are left.
    pub fn remaining(&self) -> u64 {
        self.limit - self.spent
    }

    /// Pays for `steps` steps of work.
    ///
    /// # Errors
    /// [`Error::Budget`] if fewer are left. They are then not charged.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        let total = self.spent.saturating_add(steps as u64);
        if total > self.checkpoint {
            return self.pass_checkpoint(total);
        }
        self.spent = total;
        Ok(())
    }

    /// Checks that one intermediate result may take `bytes` bytes.
    ///
    /// # Errors
    /// [`Error::Budget`] if that is more room than the budget allows.
    #[inline]
    pub fn hold(&self, bytes: usize) -> Result<()> {
        if bytes as u64 > self.room {
            return Err(out_of_budget(self));
        }
        Ok(())
    }

    /// Runs `work` on at most `steps` of the steps that are left, and gives `None` if it needs more.
    ///
    /// # Errors
    /// Any error of `work` other than [`Error::Budget`].
    pub fn attempt<T>(
        &mut self,
        steps: u64,
        work: impl FnOnce(&mut Budget) -> Result<T>,
    ) -> Result<Option<T>> {
        let outer = self.limit;
        self.limit = outer.min(self.spent.saturating_add(steps));
        self.place_checkpoint();
        let outcome = work(self);
        self.limit = outer;
        self.place_checkpoint();
        match outcome {
            Ok(value) => Ok(Some(value)),
            Err(Error::Budget { .. }) => Ok(None),
            Err(other) => Err(other),
        }
    }

    #[cold]
    fn pass_checkpoint(&mut self, total: u64) -> Result<()> {
        if total > self.limit {
            return Err(out_of_budget(self));
        }
        self.spent = total;
        if let Some(observer) = &self.observer {
            observer(total);
        }
        self.place_checkpoint();
        Ok(())
    }

    fn place_checkpoint(&mut self) {
        self.checkpoint = match self.observer {
            Some(_) => self.limit.min((self.spent / REPORT_EVERY + 1).saturating_mul(REPORT_EVERY)),
            None => self.limit,
        };
    }
}

/// The bytes that one intermediate result may take under `budget`.
pub fn room_of(budget: &Budget) -> u64 {
    budget.room
}

impl Default for Budget {
    #[inline]
    fn default() -> Self {
        Budget::new(Budget::DEFAULT_STEPS)
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("limit", &self.limit)
            .field("spent", &self.spent)
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU64, Ordering};

    use super::*;

    #[test]
    fn a_refused_charge_costs_nothing() {
        let mut budget = Budget::new(10);
        budget.spend(7).unwrap();
        assert_eq!(budget.spend(4), Err(Error::Budget { limit: 10, strings: None }));
        assert_eq!(budget.spend(3), Ok(()));
    }

    #[test]
    fn an_attempt_is_charged_and_restores_the_limit() {
        let mut budget = Budget::new(100);
        let outcome = budget.attempt(10, |inner| inner.spend(8).and_then(|()| inner.spend(8)));
        assert_eq!(outcome, Ok(None));
        assert_eq!((budget.spent(), budget.limit()), (8, 100));
        assert_eq!(budget.attempt(1000, |inner| inner.spend(93)), Ok(None));
        assert_eq!(budget.attempt(1000, |inner| inner.spend(92)), Ok(Some(())));
    }

    #[test]
    fn the_observer_sees_progress() {
        let seen = Arc::new(AtomicU64::new(0));
        let sink = Arc::clone(&seen);
        let mut budget = Budget::default().with_observer(move |n| sink.store(n, Ordering::Relaxed));
        budget.spend(5).unwrap();
        assert_eq!(seen.load(Ordering::Relaxed), 0);
        budget.spend(1 << 23).unwrap();
        assert_eq!(seen.load(Ordering::Relaxed), 5 + (1 << 23));
    }
}
