//! Negative covers, whose strings match what is *not* in a set, and the [`SignedCover`] that is of
//! either polarity.
//!
//! This crate is internal to `tritset`, which is the supported interface.

pub mod counter;
pub mod paper;
mod race;
pub mod resolution;
pub mod sat;
pub mod sharing;
mod signed;

pub use race::{Route, race};
pub use signed::{Polarity, SignedCover};
