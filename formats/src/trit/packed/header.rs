//! The first 64 bytes, and the places of the sections that follow from them.

use super::node::{self, Link};
use super::row;
use crate::trit::bytes::Bytes;
use crate::trit::envelope::{self, BYTES, Kind, PART, field};
use crate::trit::error::TritError;
use crate::trit::shape::Shape;

#[derive(Clone, Debug)]
pub(in crate::trit) struct Header {
    pub shape: Shape,
    pub names_checksum: u32,
    pub names_bytes: u64,
    pub nodes: u64,
    pub root: Link,
}

impl Header {
    pub fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for number in [self.shape.flags(), self.shape.width as u32, self.names_checksum] {
            bytes.extend(number.to_le_bytes());
        }
        bytes.extend(self.names_bytes.to_le_bytes());
        bytes.extend(self.nodes.to_le_bytes());
        self.root.encode(&mut bytes);
        envelope::seal(Kind::PackedSet, &bytes)
    }

    /// The header with these `fields`, if `file` is just as long as they state.
    pub fn decode(mut fields: &[u8], file: Bytes<'_>) -> Result<Header, TritError> {
        let [flags, width, names_checksum] =
            [(); 3].map(|()| u32::from_le_bytes(field(&mut fields)));
        let [names_bytes, nodes] = [(); 2].map(|()| u64::from_le_bytes(field(&mut fields)));
        let header = Header {
            shape: Shape::decode(flags, width)?,
            names_checksum,
            names_bytes,
            nodes,
            root: Link::decode(&mut fields),
        };
        let no_names = (names_bytes, names_checksum) == (0, 0);
        PART.require(header.shape.named || no_names, "describes names that its flags deny")?;
        header.root.check(nodes, PART)?;
        let (width, strings) = (header.shape.width, header.root.strings);
        let nodes_bytes = nodes.checked_mul(node::bytes(width) as u64);
        let rows_bytes = strings.checked_mul(row::bytes(width) as u64);
        envelope::check_length(file, [nodes_bytes, rows_bytes, Some(names_bytes)])?;
        Ok(header)
    }

    pub fn node_offset(&self, index: usize) -> usize {
        BYTES + index * node::bytes(self.shape.width)
    }

    pub fn row_offset(&self, index: usize) -> usize {
        self.node_offset(self.nodes as usize) + index * row::bytes(self.shape.width)
    }

    pub fn names_offset(&self) -> usize {
        self.row_offset(self.root.strings as usize)
    }
}
