//! Compressed sets of bit strings.

#[cfg(feature = "analysis")]
pub mod analysis;
pub mod sharing;

pub use tritset_negative::{Count, Polarity, Query, Set};
pub use tritset_trie::{Budget, Error, MAX_WIDTH, Pattern, Positions, Result, Trit};
