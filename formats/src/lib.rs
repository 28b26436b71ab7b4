//! Internal to tritset: the text, PLA, DIMACS, item list, .trit and DOT formats.
//!
//! A [`Document`] is read and written in any [`Format`]. Each format has a folder. The readers of
//! text share `tritset-text` for encodings, and `source` for places, limits and messages.

mod dimacs;
mod document;
mod dot;
mod error;
mod format;
mod items;
pub mod map;
mod marks;
mod names;
mod pla;
pub mod quote;
mod replace;
mod row;
mod source;
mod strings;
mod text;
pub mod trit;

pub use document::{Document, Missing, ReadOptions};
pub use error::{Error, ErrorKind, Result};
pub use format::Format;
pub use replace::replace_file;
