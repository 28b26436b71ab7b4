//! The `.trit` format: a set that is queried where it lies.
//!
//! `docs/trit-format.md` is its specification. A set has one of two layouts, `packed` or
//! `sparse`. In both, a query checks all that it reads against a checksum.

pub(crate) mod bytes;
pub(crate) mod envelope;
pub(crate) mod error;
mod file;
mod layout;
mod packed;
mod pages;
mod query;
mod shape;
mod sparse;

use std::io::{self, Write};

use tritset_set::Set;

use crate::document::Projection;

pub use self::envelope::is_trit;
pub use self::error::TritError;
pub use self::file::TritFile;
pub use self::pages::Mapped;

/// What a file says about the positions of its set.
#[derive(Default)]
pub(crate) struct Labels {
    pub names: Option<Vec<String>>,
    pub projection: Option<Projection>,
}

/// The set in a `.trit` file and the names of its positions, if it has names.
///
/// # Errors
/// As [`verify()`].
pub fn read(bytes: &[u8]) -> Result<(Set, Option<Vec<String>>), TritError> {
    read_labelled(bytes).map(|(set, labels)| (set, labels.names))
}

pub(crate) fn read_labelled(bytes: &[u8]) -> Result<(Set, Labels), TritError> {
    TritFile::from_bytes(bytes)?.load()
}

/// Writes `set`, with a name for each position if there are `names`. The bytes depend on the
/// set's strings and not on the order in which it got them.
///
/// # Errors
/// [`io::ErrorKind::InvalidInput`], before anything is written, if there are not as many names as
/// positions; or what `out` reports.
pub fn write(set: &Set, names: Option<&[String]>, mut out: impl Write) -> io::Result<()> {
    write_labelled(set, names, None, &mut out)
}

/// As [`write()`]. Only version 2 has a place for a `projection`.
pub(crate) fn write_labelled(
    set: &Set,
    names: Option<&[String]>,
    projection: Option<&Projection>,
    out: &mut dyn Write,
) -> io::Result<()> {
    layout::write(set, names, projection, out)
}

/// Checks every byte of a `.trit` file.
///
/// # Errors
/// If the file is truncated, damaged, of a newer version or no `.trit` file at all.
pub fn verify(bytes: &[u8]) -> Result<(), TritError> {
    TritFile::from_bytes(bytes)?.verify()
}
