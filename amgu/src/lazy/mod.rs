//! Lazy set-sharing: bindings are kept instead of being carried out.
//!
//! A few bindings can make exponentially many groups, but what is asked of them is mostly cheap to
//! tell from the bindings themselves. So a state is an ordinary sharing set for as long as its
//! operations are quick, and otherwise a [`system`]: a set with bindings pending on it.
//!
//! | Module | What it does with a system |
//! | --- | --- |
//! | [`solver`] | Finds its ground variables, its pairs and whether it has a group, in linear time |
//! | [`parts`] | Takes it apart, so that an operation leaves alone what it does not meet |
//! | [`force`], [`listing`] | Turn it into ternary strings |
//! | [`bind`] | Makes a binding that has a free or linear side |
//! | [`lattice`] | Joins, compares and extends |
//!
//! [`domain`] picks between the two forms for each operation, by the limits in [`cost`].

mod bind;
mod cost;
mod domain;
mod force;
mod lattice;
mod listing;
mod lists;
mod parts;
mod solver;
mod state;
mod system;
#[cfg(test)]
mod tests;

pub use state::{Backlog, LazyState};

/// A ternary sharing set with the bindings that are still pending on it. Its name is `lazy`.
///
/// It denotes the groups of [`Binary`](crate::Binary), and tells the ground variables, the pairs and
/// [whether it has a group](crate::Domain::has_group) in linear time, however many groups there are. Only
/// [`groups`](crate::Domain::groups), the order and the cross-union have to work them out, so
/// [project](crate::Domain::project) a wide state first.
///
/// A binding with a free or linear side is exact too, unless it meets a large tangle of pending
/// bindings on both sides. It is then made as if nothing were known of its sides.
///
/// ```
/// use tritset::Budget;
/// use tritset::sharing::{Binding, Domain, Lazy};
///
/// let budget = &mut Budget::default();
/// let mut state = Lazy.init(1000, budget)?;
/// for x in 0..600 {
///     state = Lazy.amgu(&state, &Binding::term(x, [x + 7, x + 7, x + 400]), budget)?;
/// }
/// assert!(Lazy.may_share(&state, 0, 999, budget)?);
///
/// let few = Lazy.project(&state, &[0, 7, 400], budget)?;
/// assert!(Lazy.has_group(&few, &[0, 1].into(), budget)?);
/// assert!(!Lazy.has_group(&few, &[1, 2].into(), budget)?);
/// # Ok::<(), tritset::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Lazy;
