//! The library as a user's crate sees it, against the naive model.

mod files;
mod members;
mod paper;
mod positions;
#[cfg(feature = "serde")]
mod serde;
mod strings;
mod support;
mod trie;
