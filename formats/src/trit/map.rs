//! A file mapped into memory.

#![allow(unsafe_code)]

use std::fs::{self, File};
use std::io;
use std::path::Path;

use memmap2::Mmap;

/// The bytes of a file, which the operating system loads as they are read.
#[derive(Debug)]
pub struct Mapped(Mmap);

impl Mapped {
    pub(super) fn open(path: &Path) -> io::Result<Self> {
        // Asked before opening, which would wait for ever on a pipe without a writer.
        if !fs::metadata(path)?.is_file() {
            let message = "only a regular file can be queried in place";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        }
        let file = File::open(path)?;
        // SAFETY: the map is read-only, and sound as long as the file is not changed in place,
        // which `TritFile::open` requires. tritset itself replaces files only by renaming, and
        // that leaves the mapped file as it was.
        Ok(Mapped(unsafe { Mmap::map(&file) }?))
    }
}

impl AsRef<[u8]> for Mapped {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}
