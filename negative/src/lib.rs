//! Negative ternary sets, whose strings cover the complement, and the [`Set`] that switches between
//! the two polarities by size.
//!
//! This crate is internal to `tritset`, which is the supported interface.

mod compress;
mod count;
mod form;
pub mod paper;
mod race;
pub mod raw;
pub mod resolution;
pub mod sat;
#[cfg(feature = "serde")]
mod serde;
mod set;
pub mod sharing;

pub use compress::{CompressOptions, Method};
pub use count::Count;
pub use form::{Form, Polarity};
pub use race::{Route, race};
pub use set::{Query, Set};
