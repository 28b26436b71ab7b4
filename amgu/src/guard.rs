//! A widening behind a size guard.

use std::borrow::Cow;

use tritset_trie::{Budget, Result};

use crate::{Binding, Domain, Widening};

/// The steps that one try at a binding gets: some milliseconds, and some tens of megabytes at most.
const STEPS_PER_TRY: u64 = 1 << 23;

/// A [`Widening`] that applies only to large states: `∇f,n` of Zaffanella, Bagnara and Hill.
///
/// ```
/// use tritset::Budget;
/// use tritset::sharing::{Binding, Domain, Guard, Widened, Widening};
///
/// let (guard, budget) = (Guard::new(Widening::Fecht, 100), &mut Budget::default());
/// let mut state = Widened.init(80, budget)?;
/// for x in 0..60 {
///     let binding = Binding::term(x, [x + 3, x + 11, x + 11, x + 20]);
///     state = guard.amgu(&Widened, &state, &binding, budget)?;
/// }
/// assert!(Widened.may_share(&state, 0, 79, budget)?);
/// # Ok::<(), tritset::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Guard {
    widening: Widening,
    limit: usize,
}

impl Guard {
    /// `widening` for states whose [`size`](Domain::size) is above `limit`.
    pub fn new(widening: Widening, limit: usize) -> Self {
        Guard { widening, limit }
    }

    /// `state`, widened if it is large.
    ///
    /// # Errors
    /// Those of [`Domain::widen`].
    pub fn apply<'a, D: Domain>(
        &self,
        domain: &D,
        state: &'a D::State,
        budget: &mut Budget,
    ) -> Result<Cow<'a, D::State>> {
        if domain.size(state) <= self.limit {
            return Ok(Cow::Borrowed(state));
        }
        domain.widen(state, self.widening, budget).map(Cow::Owned)
    }

    /// [`Domain::amgu`] after [`apply`](Guard::apply). If that is still much work, Fecht's widening
    /// takes over, and in the end the panic widening, so time and room stay bounded.
    ///
    /// # Errors
    /// Those of [`Domain::amgu`].
    pub fn amgu<D: Domain>(
        &self,
        domain: &D,
        state: &D::State,
        binding: &Binding,
        budget: &mut Budget,
    ) -> Result<D::State> {
        let behind = |guard: Guard, budget: &mut Budget| {
            let before = guard.apply(domain, state, budget)?;
            domain.amgu(&before, binding, budget)
        };
        for guard in [*self, Guard::new(Widening::Fecht, 0)] {
            if let Some(after) = budget.attempt(STEPS_PER_TRY, |budget| behind(guard, budget))? {
                return Ok(after);
            }
        }
        behind(Guard::new(Widening::Panic, 0), budget)
    }
}
