//! The bytes of a `.trit` file, wherever they lie: in the caller's memory, or on disk.

use std::borrow::Cow;
use std::path::Path;

use super::error::TritError;
use super::pages::Mapped;

/// What a file that is queried in place owns.
#[derive(Clone)]
pub(crate) struct Storage<B> {
    owner: B,
    view: fn(&B) -> Bytes<'_>,
}

impl Storage<Mapped> {
    pub fn open(path: &Path) -> Result<Self, TritError> {
        Ok(Storage { owner: Mapped::open(path)?, view: |file| Bytes::Disk(file) })
    }
}

impl<B: AsRef<[u8]>> Storage<B> {
    pub fn in_memory(bytes: B) -> Self {
        Storage { owner: bytes, view: |bytes| Bytes::Memory(bytes.as_ref()) }
    }

    #[inline]
    pub fn bytes(&self) -> Bytes<'_> {
        (self.view)(&self.owner)
    }
}

/// A view of the bytes, which threads can share.
#[derive(Clone, Copy)]
pub(crate) enum Bytes<'a> {
    Memory(&'a [u8]),
    Disk(&'a Mapped),
}

impl<'a> Bytes<'a> {
    pub fn len(self) -> usize {
        match self {
            Bytes::Memory(bytes) => bytes.len(),
            Bytes::Disk(file) => file.len(),
        }
    }

    /// The `len` bytes at `offset`. They are mostly borrowed.
    #[inline]
    pub fn read(self, offset: usize, len: usize) -> Result<Cow<'a, [u8]>, TritError> {
        let end = offset.saturating_add(len);
        if end > self.len() {
            return Err(TritError::Truncated { expected: end as u64, found: self.len() as u64 });
        }
        match self {
            Bytes::Memory(bytes) => Ok(Cow::Borrowed(&bytes[offset..end])),
            Bytes::Disk(file) => file.read(offset, len),
        }
    }

    /// All of them, for work that reads everything anyway.
    pub fn whole(self) -> Result<Cow<'a, [u8]>, TritError> {
        self.read(0, self.len())
    }

    /// Refuses a file that has been cut short since it was opened, though its pages may be at hand.
    pub fn check_length(self) -> Result<(), TritError> {
        match self {
            Bytes::Memory(_) => Ok(()),
            Bytes::Disk(file) => file.check_length(),
        }
    }
}
