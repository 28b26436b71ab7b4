//! The records of nodes and links.

use std::borrow::Cow;

use super::row;
use crate::trit::envelope::field;
use crate::trit::error::{Part, TritError};

/// The node number in a link to a bucket.
const NO_NODE: u64 = u64::MAX;
/// The bytes of a node before its prefix: a position and three links.
const FIXED_BYTES: usize = 64;

/// The bytes of a node over strings of `width` positions.
pub(super) fn bytes(width: usize) -> usize {
    FIXED_BYTES + row::bytes(width)
}

/// The way to a run of rows: through a node, or straight to them as a bucket.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::trit) struct Link {
    pub strings: u64,
    pub node: Option<u64>,
    /// Of the node's record, or of the bucket's rows.
    pub checksum: u32,
}

impl Link {
    pub fn encode(&self, out: &mut Vec<u8>) {
        out.extend(self.strings.to_le_bytes());
        out.extend(self.node.unwrap_or(NO_NODE).to_le_bytes());
        out.extend(self.checksum.to_le_bytes());
    }

    pub fn decode(record: &mut &[u8]) -> Link {
        Link {
            strings: u64::from_le_bytes(field(record)),
            node: Some(u64::from_le_bytes(field(record))).filter(|&node| node != NO_NODE),
            checksum: u32::from_le_bytes(field(record)),
        }
    }

    /// Checks a link that is kept in `part` of a file with so many `nodes`.
    pub fn check(&self, nodes: u64, part: Part) -> Result<(), TritError> {
        part.require(self.node.is_none_or(|node| node < nodes), "links to a node past the last")
    }
}

/// A branch on the symbol at `position`.
pub(super) struct Node<'a> {
    pub position: usize,
    /// For 0, 1 and \*.
    pub children: [Link; 3],
    /// A row with the symbols that all strings below have before `position`, and then stars.
    pub prefix: Cow<'a, [u8]>,
}

impl<'a> Node<'a> {
    pub fn encode(&self, out: &mut Vec<u8>) {
        out.extend((self.position as u32).to_le_bytes());
        self.children.iter().for_each(|link| link.encode(out));
        out.extend_from_slice(&self.prefix);
    }

    pub fn decode(record: Cow<'a, [u8]>) -> Self {
        let mut fields = &record[..];
        let position = u32::from_le_bytes(field(&mut fields)) as usize;
        let children = [(); 3].map(|()| Link::decode(&mut fields));
        let prefix = match record {
            Cow::Borrowed(record) => Cow::Borrowed(&record[FIXED_BYTES..]),
            Cow::Owned(mut record) => Cow::Owned(record.split_off(FIXED_BYTES)),
        };
        Node { position, children, prefix }
    }
}
