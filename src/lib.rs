//! Compressed sets of bit strings.

#[cfg(feature = "analysis")]
pub mod analysis;
pub mod io;
pub mod sharing;

pub use tritset_negative::{CompressOptions, Count, Method, Polarity, Query, Set};
pub use tritset_trie::{Budget, Error, MAX_WIDTH, Pattern, Positions, Result, Trit};
