//! Picking a route by its real cost, where no estimate can be trusted.

use tritset_trie::{Budget, Result, out_of_budget};

/// One way to a result.
pub type Route<'a, T> = &'a dyn Fn(&mut Budget) -> Result<T>;

/// The steps that the first route gets in the first round: a few milliseconds.
const FIRST_ROUND: u64 = 1 << 21;
/// Each round allows this many times the steps of the one before.
const GROWTH: u64 = 4;
/// The first route gets this many times the steps of each other.
const HEAD_START: u64 = 2;

/// The result of the route that finishes first when they take turns, with more steps each round.
/// That costs a small multiple of the cheapest route, however dear the others are.
#[inline]
pub fn race<T>(budget: &mut Budget, routes: &[Route<'_, T>]) -> Result<T> {
    let mut allowance = FIRST_ROUND;
    loop {
        let left = budget.limit() - budget.spent();
        for (index, route) in routes.iter().enumerate() {
            let steps = if index == 0 { allowance } else { allowance / HEAD_START };
            if let Some(result) = budget.attempt(steps, route)? {
                return Ok(result);
            }
        }
        if allowance / HEAD_START >= left || allowance == u64::MAX {
            return Err(out_of_budget(budget));
        }
        allowance = allowance.saturating_mul(GROWTH);
    }
}
