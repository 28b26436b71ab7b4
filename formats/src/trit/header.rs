//! The first 64 bytes, and the places of the sections that follow from them.

use tritset_set::Polarity;
use tritset_trie::check_width;

use super::bytes::Bytes;
use super::envelope::{self, BYTES, Kind, PART};
use super::error::{Part, TritError};
use super::node::{self, Link, field};
use super::row;

const NEGATIVE: u32 = 1;
const SHARING: u32 = 2;
const NAMED: u32 = 4;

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
        let mut bytes = Vec::new();
        for number in [flags, self.width as u32, self.names_checksum] {
            bytes.extend(number.to_le_bytes());
        }
        bytes.extend(self.names_bytes.to_le_bytes());
        bytes.extend(self.nodes.to_le_bytes());
        self.root.encode(&mut bytes);
        envelope::seal(Kind::PackedSet, &bytes)
    }

    /// The header of `file`, whose sections are then known to lie within it.
    pub fn decode(file: Bytes<'_>) -> Result<Header, TritError> {
        let start = file.read(0, BYTES.min(file.len()))?;
        let mut bytes = match envelope::open(&start)? {
            (Kind::PackedSet, fields) => fields,
            (Kind::SparseSet, _) => return Err(TritError::Newer { version: envelope::VERSION }),
            (Kind::Map, _) => return Err(TritError::IsMap),
        };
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
