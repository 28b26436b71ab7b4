//! Ternary strings and the <0,1,\*> Patricia trie that stores them.
//!
//! This crate is internal to `tritset`, which is the supported interface.
//!
//! Users see a string as a [`Pattern`]. Algorithms see it as a [`Cube`], which is generic over
//! its [`Mask`]: one machine word up to 64 positions, [`Positions`] beyond.

pub mod braces;
mod budget;
mod cube;
mod error;
pub mod map;
mod mask;
mod pattern;
mod pattern_trie;
mod positions;
#[cfg(feature = "serde")]
mod serde;
mod sparse;
mod trie;

pub use budget::{Budget, room_of};
pub use cube::Cube;
pub use error::{
    Error, Result, check_binary, check_bits, check_columns, check_k, check_position,
    check_positions, check_same_width, check_width, out_of_budget, too_long,
};
pub use mask::Mask;
pub use pattern::{Pattern, Trit};
pub use pattern_trie::{Strings, Trie};
pub use positions::{Positions, PositionsIter};
pub use sparse::{Entry, SparseRows, compare_entries, count_stars};
pub use trie::{Collector, CubeTrie, Demand, Found, Relation};

/// The most positions that a string can have.
pub const MAX_WIDTH: usize = 65_536;
