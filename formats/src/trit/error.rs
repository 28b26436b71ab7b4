//! What can be wrong with a `.trit` file.

use std::borrow::Cow;
use std::io;

use super::bytes::Bytes;
use super::envelope::VERSION;

/// Why a `.trit` file cannot be read, or a question about it cannot be answered.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TritError {
    /// The file cannot be opened or read.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The bytes do not start as a `.trit` file does.
    #[error("this is not a .trit file; `tritset convert` makes one from other formats")]
    NotTrit,
    /// The file ends early.
    #[error(
        "the file is truncated: it has {found} bytes but needs at least {expected}; \
         copy or write it again"
    )]
    #[non_exhaustive]
    Truncated {
        /// The length that the header states, or that of a header if the file is shorter.
        expected: u64,
        /// The length of the file.
        found: u64,
    },
    /// A part of the file fails its checksum or breaks a rule of the format.
    #[error(
        "the file is damaged: the {part} at byte {offset} {cause}; restore it or write it again"
    )]
    #[non_exhaustive]
    Damaged {
        /// The kind of part.
        part: &'static str,
        /// Where the part starts, counted from 0.
        offset: u64,
        /// What is wrong with it.
        cause: &'static str,
    },
    /// The file is in a later version of the format.
    #[error(
        "the file is in version {version} of the .trit format, which is newer than version \
         {VERSION} that this release reads; upgrade tritset"
    )]
    #[non_exhaustive]
    Newer {
        /// The version of the file.
        version: u32,
    },
    /// The file holds a map, where a set is wanted.
    #[error(
        "the file holds a map, not a set; `tritset lookup` queries it, and --value V reads it as \
         the set of the strings whose first match has the value V"
    )]
    IsMap,
    /// A query has another width than the file, or a limit is reached.
    #[error(transparent)]
    Set(#[from] tritset_trie::Error),
}

impl TritError {
    /// Whether a limit was reached, rather than an input being wrong.
    pub fn is_limit(&self) -> bool {
        matches!(self, TritError::Set(error) if error.is_limit())
    }
}

/// A stretch of the file that is checked, and blamed, as one.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub name: &'static str,
    pub offset: usize,
}

impl Part {
    pub fn damaged(self, cause: &'static str) -> TritError {
        TritError::Damaged { part: self.name, offset: self.offset as u64, cause }
    }

    pub fn require(self, holds: bool, otherwise: &'static str) -> Result<(), TritError> {
        if holds { Ok(()) } else { Err(self.damaged(otherwise)) }
    }

    /// The part's `len` bytes, which lie within `file`, if they have this checksum.
    pub fn checked(
        self,
        file: Bytes<'_>,
        len: usize,
        checksum: u32,
    ) -> Result<Cow<'_, [u8]>, TritError> {
        let bytes = file.read(self.offset, len)?;
        self.require(crc32fast::hash(&bytes) == checksum, "fails its checksum")?;
        Ok(bytes)
    }
}
