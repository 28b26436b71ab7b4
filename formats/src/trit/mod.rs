//! The `.trit` format: a Patricia trie that is queried where it lies.
//!
//! `docs/trit-format.md` is its specification. Every link carries the checksum of what it leads
//! to, so a query checks all that it reads and reads nothing else.

pub(crate) mod bytes;
pub(crate) mod envelope;
pub(crate) mod error;
mod file;
mod header;
mod names;
pub(crate) mod node;
mod pages;
mod query;
mod row;
mod tree;
mod verify;
mod write;

use tritset_set::Set;

pub use self::envelope::is_trit;
pub use self::error::TritError;
pub use self::file::TritFile;
pub use self::pages::Mapped;
pub use self::write::write;

/// The set in a `.trit` file and the names of its positions, if it has names.
///
/// # Errors
/// As [`verify()`].
pub fn read(bytes: &[u8]) -> Result<(Set, Option<Vec<String>>), TritError> {
    let file = TritFile::from_bytes(bytes)?;
    Ok((file.to_set()?, file.names()?))
}

/// Checks every byte of a `.trit` file.
///
/// # Errors
/// If the file is truncated, damaged, of a newer version or no `.trit` file at all.
pub fn verify(bytes: &[u8]) -> Result<(), TritError> {
    TritFile::from_bytes(bytes)?.verify()
}
