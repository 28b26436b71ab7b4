//! The fields of the header, and the places of the sections that follow from them.

use tritset_trie::Trit;

use super::RECORD_BYTES;
use crate::trit::bytes::Bytes;
use crate::trit::envelope::{self, BYTES, Kind, PART, field};
use crate::trit::error::TritError;
use crate::trit::shape::Shape;

const PROJECTED: u16 = 8;
const BINARY: u16 = 16;

#[derive(Clone, Debug)]
pub(in crate::trit) struct Header {
    pub shape: Shape,
    pub has_projection: bool,
    /// Whether no string has a star.
    pub is_binary: bool,
    pub background: Trit,
    pub strings: u64,
    pub rows_bytes: u64,
    pub labels_bytes: u64,
    pub blocks: u32,
    pub directory_checksum: u32,
    pub labels_checksum: u32,
}

impl Header {
    pub fn encode(&self) -> Vec<u8> {
        let flags = self.shape.flags() as u16
            | (PROJECTED * u16::from(self.has_projection))
            | (BINARY * u16::from(self.is_binary));
        let mut bytes = Vec::new();
        bytes.extend([flags, self.background as u16].map(u16::to_le_bytes).as_flattened());
        bytes.extend((self.shape.width as u32).to_le_bytes());
        let sizes = [self.strings, self.rows_bytes, self.labels_bytes];
        bytes.extend(sizes.map(u64::to_le_bytes).as_flattened());
        let rest = [self.blocks, self.directory_checksum, self.labels_checksum];
        bytes.extend(rest.map(u32::to_le_bytes).as_flattened());
        envelope::seal(Kind::SparseSet, &bytes)
    }

    /// The header with these `fields`, if `file` is just as long as they state.
    pub fn decode(mut fields: &[u8], file: Bytes<'_>) -> Result<Header, TritError> {
        let [flags, background] = [(); 2].map(|()| u16::from_le_bytes(field(&mut fields)));
        let width = u32::from_le_bytes(field(&mut fields));
        let [strings, rows_bytes, labels_bytes] =
            [(); 3].map(|()| u64::from_le_bytes(field(&mut fields)));
        let [blocks, directory_checksum, labels_checksum] =
            [(); 3].map(|()| u32::from_le_bytes(field(&mut fields)));
        let background = [Trit::Zero, Trit::One, Trit::Star].get(usize::from(background)).copied();
        let header = Header {
            shape: Shape::decode((flags & !(PROJECTED | BINARY)).into(), width)?,
            has_projection: flags & PROJECTED != 0,
            is_binary: flags & BINARY != 0,
            background: background.ok_or_else(|| PART.damaged("states an unknown background"))?,
            strings,
            rows_bytes,
            labels_bytes,
            blocks,
            directory_checksum,
            labels_checksum,
        };
        PART.require(strings <= rows_bytes, "miscounts the strings")?;
        let directory_bytes = u64::from(blocks) * RECORD_BYTES as u64;
        envelope::check_length(file, [directory_bytes, rows_bytes, labels_bytes].map(Some))?;
        Ok(header)
    }

    pub fn rows_offset(&self) -> usize {
        BYTES + self.blocks as usize * RECORD_BYTES
    }

    pub fn labels_offset(&self) -> usize {
        self.rows_offset() + self.rows_bytes as usize
    }
}
