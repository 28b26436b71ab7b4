//! A file that is read a page at a time, where a query needs it.
//!
//! A memory map would do the same, but ends the process if the file is cut short under it, and
//! nothing in this process can rule that out. Here that is an error of the read. Pages are kept
//! once read, in a table of fixed size that threads share without a lock.

use std::borrow::Cow;
use std::fs::{self, File};
use std::path::Path;
use std::sync::OnceLock;
use std::{fmt, io};

use super::error::TritError;

const PAGE_BYTES: usize = 4096;
/// The table has this many rows of this many slots, so at most 256 MiB are kept. A row is made when
/// it is first used, which keeps opening cheap.
const SLOTS: usize = 256;

type Row = Box<[OnceLock<Page>]>;

struct Page {
    number: usize,
    bytes: Vec<u8>,
}

/// An open file whose pages are read as they are needed. Despite its name, it maps no memory.
pub struct Mapped {
    file: File,
    /// The length when it was opened.
    len: usize,
    rows: Box<[OnceLock<Row>]>,
}

impl Mapped {
    pub(crate) fn open(path: &Path) -> io::Result<Self> {
        // Asked before opening, which would wait for ever on a pipe without a writer.
        if !fs::metadata(path)?.is_file() {
            let message = "only a regular file can be queried in place";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        }
        let file = File::open(path)?;
        let len = file.metadata()?.len().try_into().map_err(|_| io::ErrorKind::FileTooLarge)?;
        Ok(Mapped { file, len, rows: empty_slots() })
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The `len` bytes at `offset`, which lay within the file when it was opened.
    #[inline]
    pub(super) fn read(&self, offset: usize, len: usize) -> Result<Cow<'_, [u8]>, TritError> {
        let (number, start) = (offset / PAGE_BYTES, offset % PAGE_BYTES);
        if len == 0 || len > PAGE_BYTES {
            return self.read_from_disk(offset, len).map(Cow::Owned);
        }
        if start + len > PAGE_BYTES {
            let head = self.read(offset, PAGE_BYTES - start)?;
            return Ok([&head[..], &self.read(offset + head.len(), len - head.len())?]
                .concat()
                .into());
        }
        match self.page(number)? {
            Some(page) => Ok(Cow::Borrowed(&page[start..start + len])),
            None => self.read_from_disk(offset, len).map(Cow::Owned),
        }
    }

    /// Refuses a file that has been cut short since it was opened.
    pub(super) fn check_length(&self) -> Result<(), TritError> {
        let (expected, found) = (self.len as u64, self.file.metadata()?.len());
        if found < expected { Err(TritError::Truncated { expected, found }) } else { Ok(()) }
    }

    /// The page, unless another has its slot.
    #[inline]
    fn page(&self, number: usize) -> Result<Option<&[u8]>, TritError> {
        let slot = &self.rows[number / SLOTS % SLOTS].get_or_init(empty_slots)[number % SLOTS];
        let page = match slot.get() {
            Some(page) => page,
            None => {
                let offset = number * PAGE_BYTES;
                let bytes = self.read_from_disk(offset, PAGE_BYTES.min(self.len - offset))?;
                slot.get_or_init(|| Page { number, bytes })
            }
        };
        Ok((page.number == number).then_some(&page.bytes))
    }

    fn read_from_disk(&self, offset: usize, len: usize) -> Result<Vec<u8>, TritError> {
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(len).map_err(io::Error::from)?;
        bytes.resize(len, 0);
        if let Err(error) = read_exact_at(&self.file, &mut bytes, offset as u64) {
            self.check_length()?;
            return Err(error.into());
        }
        Ok(bytes)
    }
}

fn empty_slots<T>() -> Box<[OnceLock<T>]> {
    (0..SLOTS).map(|_| OnceLock::new()).collect()
}

#[cfg(unix)]
fn read_exact_at(file: &File, bytes: &mut [u8], offset: u64) -> io::Result<()> {
    std::os::unix::fs::FileExt::read_exact_at(file, bytes, offset)
}

/// Elsewhere a read moves the file's cursor, so readers take turns.
#[cfg(not(unix))]
fn read_exact_at(mut file: &File, bytes: &mut [u8], offset: u64) -> io::Result<()> {
    use std::io::{Read, Seek};
    static TURN: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _turn = TURN.lock();
    file.seek(io::SeekFrom::Start(offset))?;
    file.read_exact(bytes)
}

/// No bytes, since they are not in memory. It lets an open file meet the bound that one in memory
/// has; no caller is ever handed a `Mapped`.
#[doc(hidden)]
impl AsRef<[u8]> for Mapped {
    fn as_ref(&self) -> &[u8] {
        &[]
    }
}

impl fmt::Debug for Mapped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mapped").field("file", &self.file).finish_non_exhaustive()
    }
}
