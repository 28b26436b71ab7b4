//! Writing a set as lists of entries.

use std::io::{self, Write};

use tritset_trie::{CubeTrie, Trit};

use super::{Header, RECORD_BYTES, labels, row};
use crate::document::Projection;
use crate::trit::shape::Shape;

/// A block ends with the row that brings it to this size.
const BLOCK_BYTES: usize = 4096;

/// The directory and the rows of some strings.
pub(in crate::trit) struct Encoded {
    background: Trit,
    strings: usize,
    is_binary: bool,
    directory: Vec<u8>,
    rows: Vec<u8>,
}

impl Encoded {
    pub fn new(strings: &CubeTrie, background: Trit) -> Encoded {
        let lists = strings.to_sparse(background);
        let (mut directory, mut rows, mut start) = (Vec::new(), Vec::new(), 0);
        for (index, written) in lists.ascending().into_iter().zip(1..) {
            row::encode(lists.get(index), background, &mut rows);
            let block = &rows[start..];
            if block.len() >= BLOCK_BYTES || written == lists.len() {
                directory.extend((block.len() as u32).to_le_bytes());
                directory.extend(crc32fast::hash(block).to_le_bytes());
                start = rows.len();
            }
        }
        Encoded {
            background,
            strings: lists.len(),
            is_binary: strings.is_binary(),
            directory,
            rows,
        }
    }

    pub fn bytes(&self) -> usize {
        self.directory.len() + self.rows.len()
    }

    pub fn write(
        &self,
        shape: Shape,
        names: Option<&[String]>,
        projection: Option<&Projection>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let labels = labels::encode(names, projection);
        let header = Header {
            shape,
            has_projection: projection.is_some(),
            is_binary: self.is_binary,
            background: self.background,
            strings: self.strings as u64,
            rows_bytes: self.rows.len() as u64,
            labels_bytes: labels.len() as u64,
            blocks: (self.directory.len() / RECORD_BYTES) as u32,
            directory_checksum: crc32fast::hash(&self.directory),
            labels_checksum: crc32fast::hash(&labels),
        };
        let sections = [&header.encode(), &self.directory, &self.rows, &labels];
        sections.iter().try_for_each(|section| out.write_all(section))
    }
}
