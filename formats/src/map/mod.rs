//! Maps in files: as text after `.values`, and in version 2 of `.trit`.
//!
//! A [`MapDocument`] is a map read whole, with the names of its positions. A [`MapFile`] is a
//! `.trit` map that is queried where it lies.

mod blocks;
mod document;
mod either;
mod file;
mod header;
mod text;
mod write;

pub use self::document::MapDocument;
pub use self::either::SetOrMap;
pub(crate) use self::either::refuse_map;
pub use self::file::MapFile;

use crate::source::is_blank;

/// What keeps `value` from standing as the rest of a line, if anything does.
fn fault_of_value(value: &str) -> Option<&'static str> {
    if value.is_empty() {
        Some("is empty; write a word such as `none`")
    } else if value.starts_with(is_blank) || value.ends_with(is_blank) {
        Some("begins or ends with a blank; take that out")
    } else if value.contains(|character: char| character.is_control() && character != '\t') {
        Some("has a line break or a control character; take that out")
    } else {
        None
    }
}
