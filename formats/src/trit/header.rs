//! The first 64 bytes, and the places of the sections that follow from them.

use tritset_set::Polarity;
use tritset_trie::check_width;

use super::bytes::Bytes;
use super::error::{Part, TritError};
use super::node::{self, Link, field};
use super::row;

pub(super) const VERSION: u32 = 1;
pub(super) const BYTES: usize = 64;
pub(super) const PART: Part = Part { name: "header", offset: 0 };

/// No text starts so, and a transfer that changes line ends or clears the high bit shows.
const SIGNATURE: [u8; 8] = *b"\x89TRIT\r\n\x1a";

const NEGATIVE: u32 = 1;
const SHARING: u32 = 2;
const NAMED: u32 = 4;

/// Whether `bytes` start as a `.trit` file does. Eight of them are enough to tell.
///
/// A signature that is cut short or slightly damaged counts, so that reading can say so.
pub fn is_trit(bytes: &[u8]) -> bool {
    let wrong = bytes.iter().zip(SIGNATURE).filter(|&(&found, expected)| found != expected).count();
    match bytes.len() {
        0 => false,
        1..8 => wrong == 0,
        _ => wrong <= 1 || bytes.starts_with(&SIGNATURE[..5]),
    }
}

#[derive(Clone, Debug)]
pub(super) struct Header {
    pub width: usize,
    pub polarity: Polarity,
    pub sharing: bool,
    pub named: bool,
    pub names_checksum: u32,
    pub names_bytes: u64,
    pub nodes: u64,
    pub root: Link,
}

impl Header {
    pub fn encode(&self) -> Vec<u8> {
        let flags = (NEGATIVE * u32::from(self.polarity == Polarity::Negative))
            | (SHARING * u32::from(self.sharing))
            | (NAMED * u32::from(self.named));
        let mut bytes = SIGNATURE.to_vec();
        for number in [VERSION, flags, self.width as u32, self.names_checksum] {
            bytes.extend(number.to_le_bytes());
        }
        bytes.extend(self.names_bytes.to_le_bytes());
        bytes.extend(self.nodes.to_le_bytes());
        self.root.encode(&mut bytes);
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        bytes
    }

    /// The header of `file`, whose sections are then known to lie within it.
    pub fn decode(file: Bytes<'_>) -> Result<Header, TritError> {
        let start = file.read(0, BYTES.min(file.len()))?;
        let mut bytes = checked_fields(&start)?;
        let [flags, width, names_checksum] =
            [(); 3].map(|()| u32::from_le_bytes(field(&mut bytes)));
        let [names_bytes, nodes] = [(); 2].map(|()| u64::from_le_bytes(field(&mut bytes)));
        PART.require(flags & !(NEGATIVE | SHARING | NAMED) == 0, "has an unknown flag")?;
        check_width(width as usize)?;
        let header = Header {
            width: width as usize,
            polarity: if flags & NEGATIVE == 0 { Polarity::Positive } else { Polarity::Negative },
            sharing: flags & SHARING != 0,
            named: flags & NAMED != 0,
            names_checksum,
            names_bytes,
            nodes,
            root: Link::decode(&mut bytes),
        };
        let no_names = (names_bytes, names_checksum) == (0, 0);
        PART.require(header.named || no_names, "describes names that its flags deny")?;
        header.root.check(nodes, PART)?;

        let found = file.len() as u64;
        match header.file_bytes() {
            None => Err(PART.damaged("states an impossible length")),
            Some(expected) if found < expected => Err(TritError::Truncated { expected, found }),
            Some(expected) if found > expected => {
                let end = Part { name: "end", offset: expected as usize };
                Err(end.damaged("is followed by extra bytes"))
            }
            Some(_) => Ok(header),
        }
    }

    pub fn node_offset(&self, index: usize) -> usize {
        BYTES + index * node::bytes(self.width)
    }

    pub fn row_offset(&self, index: usize) -> usize {
        self.node_offset(self.nodes as usize) + index * row::bytes(self.width)
    }

    pub fn names_offset(&self) -> usize {
        self.row_offset(self.root.strings as usize)
    }

    fn file_bytes(&self) -> Option<u64> {
        let nodes = self.nodes.checked_mul(node::bytes(self.width) as u64)?;
        let rows = self.root.strings.checked_mul(row::bytes(self.width) as u64)?;
        [nodes, rows, self.names_bytes].into_iter().try_fold(BYTES as u64, u64::checked_add)
    }
}

/// The bytes between the version and the checksum, after the checks that hold for every version.
fn checked_fields(file: &[u8]) -> Result<&[u8], TritError> {
    if !file.is_empty() && !is_trit(file) {
        return Err(TritError::NotTrit);
    }
    let Some(header) = file.first_chunk::<BYTES>() else {
        return Err(TritError::Truncated { expected: BYTES as u64, found: file.len() as u64 });
    };
    let (mut fields, mut checksum) = header.split_at(BYTES - 4);
    let whole = crc32fast::hash(fields) == u32::from_le_bytes(field(&mut checksum));
    PART.require(field(&mut fields) == SIGNATURE, "has a wrong signature")?;
    match (u32::from_le_bytes(field(&mut fields)), whole) {
        (VERSION, true) => Ok(fields),
        (0, true) => Err(PART.damaged("states version 0")),
        (version, true) => Err(TritError::Newer { version }),
        (..=VERSION, false) => Err(PART.damaged("fails its checksum")),
        (_, false) => Err(PART.damaged("states a newer version but fails its checksum")),
    }
}
