//! The content of a `.trit` map, cut into blocks that each end with a seal.
//!
//! A lookup reads a few words here and there, and checks just the blocks that they lie in. A seal
//! depends on the number of its block and on the checksum of all the content, so a block that is
//! whole but misplaced, or left over from another file, fails too.

use std::borrow::Cow;
use std::io::{self, Write};

use tritset_trie::map::{Damage, Words};

use super::header::{Header, WORD_BYTES};
use crate::trit::bytes::Bytes;
use crate::trit::envelope;
use crate::trit::error::{Part, TritError};

const SEAL_BYTES: usize = 4;
const BLOCK_BYTES: usize = 256;
const PAYLOAD_BYTES: usize = BLOCK_BYTES - SEAL_BYTES;

/// The length of a file with so many bytes of content.
pub(super) fn file_bytes(content: u128) -> u128 {
    envelope::BYTES as u128 + content + content.div_ceil(PAYLOAD_BYTES as u128) * SEAL_BYTES as u128
}

/// The part of the file that starts at this byte of the content.
pub(super) fn part(name: &'static str, offset: usize) -> Part {
    Part { name, offset: envelope::BYTES + offset + offset / PAYLOAD_BYTES * SEAL_BYTES }
}

pub(super) fn write(content: &[u8], checksum: u32, out: &mut dyn Write) -> io::Result<()> {
    content.chunks(PAYLOAD_BYTES).enumerate().try_for_each(|(number, payload)| {
        out.write_all(payload)?;
        out.write_all(&seal(payload, number, checksum))
    })
}

fn seal(payload: &[u8], number: usize, checksum: u32) -> [u8; SEAL_BYTES] {
    crc32fast::hash(payload).wrapping_add(checksum).wrapping_add(number as u32).to_le_bytes()
}

/// The content of a file, checked as it is read.
#[derive(Clone, Copy)]
pub(super) struct Content<'a> {
    pub file: Bytes<'a>,
    pub header: &'a Header,
}

impl Content<'_> {
    /// The `len` bytes from `offset` on, which lie within the content.
    pub fn bytes(self, offset: usize, len: usize) -> Result<Vec<u8>, TritError> {
        let mut bytes = Vec::with_capacity(len);
        while bytes.len() < len {
            let next = offset + bytes.len();
            let (number, skipped) = (next / PAYLOAD_BYTES, next % PAYLOAD_BYTES);
            let part = part("block", next - skipped);
            let block =
                self.file.read(part.offset, BLOCK_BYTES.min(self.file.len() - part.offset))?;
            let (payload, found) = block.split_at(block.len() - SEAL_BYTES);
            part.require(
                found == seal(payload, number, self.header.checksum),
                "fails its checksum",
            )?;
            let rest = &payload[skipped..];
            bytes.extend_from_slice(&rest[..rest.len().min(len - bytes.len())]);
        }
        Ok(bytes)
    }
}

impl Words for Content<'_> {
    type Error = TritError;

    fn count(&self) -> usize {
        self.header.trie_words
    }

    fn read(&self, at: usize, len: usize) -> Result<Cow<'_, [u64]>, TritError> {
        Ok(words_of(&self.bytes(at * WORD_BYTES, len * WORD_BYTES)?).into())
    }

    fn blame(&self, damage: Damage) -> TritError {
        part(damage.part, damage.at * WORD_BYTES).damaged(damage.cause)
    }
}

pub(super) fn words_of(bytes: &[u8]) -> Vec<u64> {
    bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)).collect()
}
