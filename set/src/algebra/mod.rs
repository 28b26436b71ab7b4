//! Operations on sets whose strings overlap, as real ones do.
//!
//! An operation whose answer is short finds it, and a question about a long answer is answered
//! without building it. Each goes through the same phases:
//!
//! 1. The operands become a `formula` over lists of strings. Strings that they share cancel there,
//!    so that two versions of a set are reduced to what changed.
//! 2. The `shape` of the strings says which kernel is likely to be the cheapest: the operations on
//!    masks, the SAT solver and the model counter, or the decision diagram.
//! 3. In a `contest` that kernel gets most of the budget and the others a share, so that a wrong
//!    guess costs time but not the answer.
//!
//! `count`, `witness`, `sample`, `difference` and `intersection` each hold the routes to one answer.
//! A result that may be long is measured on a `shortlist` before it is written.

mod batch;
mod clauses;
mod combination;
mod contest;
mod count;
mod difference;
mod formula;
mod intersection;
mod sample;
mod shape;
mod shortlist;
mod spelling;
#[cfg(test)]
mod tests;
mod witness;

pub use combination::Combination;
pub(crate) use count::count_projected;
pub(crate) use sample::Sampler;
pub(crate) use shape::Kernel;
pub(crate) use shortlist::{Plan, Shortlist};
pub(crate) use spelling::{Spelling, intersect};
