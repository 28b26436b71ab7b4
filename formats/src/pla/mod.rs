//! Berkeley PLA, as the manual of Espresso 2.3 defines it. A set is the ON-set of one output.

mod header;
mod matrix;
mod read;
mod write;

pub(crate) use header::OutputChoice;
pub(crate) use read::read;
pub(crate) use write::write;

/// The keywords that mark a file as a PLA.
pub(crate) const KEYWORDS: [&str; 8] = [".i", ".o", ".p", ".ilb", ".ob", ".type", ".mv", ".kiss"];
