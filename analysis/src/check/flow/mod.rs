//! An abstract interpreter that finds what is *certain* at each goal: that a variable is unbound,
//! that a term is bound, and which functor it has.
//!
//! The sharing analysis joins all paths into one state, which is right for proving things of every
//! run. A bug is on one path, so this interpreter keeps apart the paths that differ in what is
//! unbound (`join`), and it keeps the structure of terms (`state`).
//!
//! 1. Each call is cut down to a `pattern`. A predicate with a pattern is a *variant*, and the
//!    `solver` has a table of their answers, which it grows until nothing changes.
//! 2. The `interpreter` runs the clauses of a variant. It also tracks whether a goal is *sure* to
//!    succeed, since a cut after a sure guard rules out the later clauses.
//! 3. Each time that it runs a goal it leaves a [`Visit`]. The checks read those of the last run of
//!    each variant.

mod builtins;
mod calls;
mod closures;
mod control;
mod effort;
mod interpreter;
mod join;
mod kinds;
mod library;
mod loops;
mod pattern;
mod solver;
mod state;
mod structure;
mod unify;
mod variant;

pub(crate) use effort::Effort;
pub(crate) use kinds::Kinds;
pub(crate) use pattern::{Node, Pattern};
pub(crate) use solver::Solver;
pub(crate) use state::Origin;
pub(crate) use unify::Knot;
pub(crate) use variant::{Edge, Event, Outcome, Shortfall, Variant, VariantId, Visit};
