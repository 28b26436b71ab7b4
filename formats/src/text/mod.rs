//! The text format: directives, and one string a line.

mod lookalike;
mod read;
mod write;

pub(crate) use read::{read, read_patterns};
pub(crate) use write::{write, write_members, write_strings};

pub(crate) const DIRECTIVES: [&str; 4] = [".width", ".names", ".sharing", ".negative"];
