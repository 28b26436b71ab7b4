//! What users hold: the [`Set`] that switches polarity by size, maps, and families of named things.
//!
//! This crate is internal to `tritset`, which is the supported interface.

mod algebra;
mod compress;
mod count;
pub mod family;
pub mod map;
pub mod paper;
#[cfg(feature = "serde")]
mod serde;
mod set;

pub use algebra::Combination;
pub use compress::{CompressOptions, Method};
pub use count::Count;
pub use set::{Query, Set};
pub use tritset_negative::Polarity;
