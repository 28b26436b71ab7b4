//! Item lists: a family of named things, one member a line, as the names of its ones.

mod read;
mod tokens;
mod write;

pub(crate) use read::{read, read_patterns};
pub(crate) use write::write;
