//! The header of a `.trit` map, and the places of the sections that follow from it.
//!
//! `docs/map-format.md` is the specification.

use tritset_trie::check_width;

use super::blocks;
use crate::error::{Error, ErrorKind, Result};
use crate::trit::bytes::Bytes;
use crate::trit::envelope::field;
use crate::trit::envelope::{self, Kind, PART};
use crate::trit::error::{Part, TritError};

pub(super) const WORD_BYTES: usize = 8;
/// The place and the length of an entry's value, in four bytes each.
pub(super) const SPAN_BYTES: usize = 8;

#[derive(Clone, Debug)]
pub(super) struct Header {
    pub width: usize,
    /// The checksum of all the content, which ties each block to this file.
    pub checksum: u32,
    pub entries: usize,
    /// The link to the root of the trie.
    pub root: u64,
    pub trie_words: usize,
    pub values_bytes: usize,
    pub names_bytes: usize,
}

impl Header {
    pub fn encode(&self) -> Vec<u8> {
        let short = [self.width as u32, self.checksum, self.entries as u32, self.root as u32];
        let long = [self.trie_words, self.values_bytes, self.names_bytes];
        let mut fields = short.map(u32::to_le_bytes).concat();
        fields.extend(long.map(|number| (number as u64).to_le_bytes()).concat());
        envelope::seal(Kind::Map, &fields)
    }

    /// The header of `file`, whose sections are then known to lie within it.
    pub fn decode(file: Bytes<'_>) -> Result<Header> {
        let head = file.read(0, file.len().min(envelope::BYTES))?;
        let (Kind::Map, fields) = envelope::open(&head)? else {
            let message = "this file holds a set, but a map is wanted; `tritset query` asks a set";
            return Err(Error::new(ErrorKind::Map, message));
        };
        Ok(Header::of_fields(fields, file.len())?)
    }

    fn of_fields(mut fields: &[u8], found: usize) -> Result<Header, TritError> {
        let [width, checksum, entries, root] =
            [(); 4].map(|()| u32::from_le_bytes(field(&mut fields)));
        let long = [(); 3].map(|()| u64::from_le_bytes(field(&mut fields)));
        PART.require(fields.iter().all(|&byte| byte == 0), "has an unknown field")?;
        PART.require(root <= 1, "has a root that is not the first part of the trie")?;
        check_width(width as usize)?;

        let [trie, values, names] = long.map(u128::from);
        let spans = u128::from(entries) * SPAN_BYTES as u128;
        let expected = blocks::file_bytes(trie * WORD_BYTES as u128 + spans + values + names);
        let expected =
            u64::try_from(expected).map_err(|_| PART.damaged("states an impossible length"))?;
        if (found as u64) < expected {
            return Err(TritError::Truncated { expected, found: found as u64 });
        }
        let end = Part { name: "end", offset: expected as usize };
        end.require(found as u64 == expected, "is followed by extra bytes")?;

        let [trie_words, values_bytes, names_bytes] = long.map(|number| number as usize);
        let (width, entries, root) = (width as usize, entries as usize, u64::from(root));
        Ok(Header { width, checksum, entries, root, trie_words, values_bytes, names_bytes })
    }

    pub fn span_offset(&self, entry: usize) -> usize {
        self.trie_words * WORD_BYTES + entry * SPAN_BYTES
    }

    pub fn values_offset(&self) -> usize {
        self.span_offset(self.entries)
    }

    pub fn names_offset(&self) -> usize {
        self.values_offset() + self.values_bytes
    }

    pub fn content_bytes(&self) -> usize {
        self.names_offset() + self.names_bytes
    }
}
