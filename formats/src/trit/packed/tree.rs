//! Following links through a file that nothing is known of but its header.
//!
//! The children of a node divide its rows among at least two of them. So whatever the bytes, a
//! walk stays within the file and ends after fewer nodes than the file has rows.

use std::borrow::Cow;

use tritset_trie::Relation;

use super::header::Header;
use super::node::{self, Link, Node};
use super::row;
use crate::trit::bytes::Bytes;
use crate::trit::error::{Part, TritError};

/// A file and its header.
#[derive(Clone, Copy)]
pub(in crate::trit) struct Tree<'a> {
    pub file: Bytes<'a>,
    pub header: &'a Header,
}

/// A link with what the path to it has settled.
#[derive(Clone, Copy)]
pub(super) struct Subtree {
    pub link: Link,
    pub first_row: usize,
    /// The position after the parent's.
    from: usize,
}

impl Subtree {
    /// The subtrees for 0, 1 and \* under `node`, which is the top of this one.
    pub fn children(&self, node: &Node) -> [Subtree; 3] {
        let mut next_row = self.first_row;
        node.children.map(|link| {
            let first_row = next_row;
            next_row += link.strings as usize;
            Subtree { link, first_row, from: node.position + 1 }
        })
    }
}

impl<'a> Tree<'a> {
    pub(super) fn root(self) -> Subtree {
        Subtree { link: self.header.root, first_row: 0, from: 0 }
    }

    pub(super) fn node_part(self, index: u64) -> Part {
        Part { name: "node", offset: self.header.node_offset(index as usize) }
    }

    pub(super) fn bucket_part(self, subtree: &Subtree) -> Part {
        Part { name: "bucket of strings", offset: self.header.row_offset(subtree.first_row) }
    }

    /// Node `index` at the top of `subtree`, checked as far as that needs no other part.
    pub(super) fn node(self, subtree: &Subtree, index: u64) -> Result<Node<'a>, TritError> {
        let (part, width) = (self.node_part(index), self.header.shape.width);
        let node =
            Node::decode(part.checked(self.file, node::bytes(width), subtree.link.checksum)?);
        let in_order = (subtree.from..width).contains(&node.position);
        part.require(in_order, "branches at an impossible position")?;
        let counts = node.children.map(|link| link.strings);
        let divided = counts.into_iter().try_fold(0, u64::checked_add)
            == Some(subtree.link.strings)
            && !counts.contains(&subtree.link.strings);
        part.require(divided, "does not divide its strings among its children")?;
        node.children.iter().try_for_each(|link| link.check(self.header.nodes, part))?;
        Ok(node)
    }

    /// The rows of a subtree that has no node, which have passed their checksum.
    pub(super) fn bucket(self, subtree: &Subtree) -> Result<Cow<'a, [u8]>, TritError> {
        let len = subtree.link.strings as usize * row::bytes(self.header.shape.width);
        self.bucket_part(subtree).checked(self.file, len, subtree.link.checksum)
    }

    /// Refuses a row of the bucket `subtree` that is no string.
    pub(super) fn check_row(self, subtree: &Subtree, row: &[u8]) -> Result<(), TritError> {
        let valid = row::is_valid(row, self.header.shape.width);
        self.bucket_part(subtree).require(valid, "has a code that is no symbol")
    }

    /// The rows that stand in `relation` to the row `query`, ascending.
    pub(super) fn find(self, relation: Relation, query: Vec<u8>) -> Found<'a> {
        let (root, rows) = (self.root(), Cow::default());
        Found { tree: self, relation, query, pending: vec![root], bucket: root, rows, tested: 0 }
    }
}

/// A search that reads the file as far as its next result.
pub(super) struct Found<'a> {
    tree: Tree<'a>,
    relation: Relation,
    query: Vec<u8>,
    pending: Vec<Subtree>,
    /// The bucket in hand, its rows, and how many of their bytes have been tested.
    bucket: Subtree,
    rows: Cow<'a, [u8]>,
    tested: usize,
}

impl Found<'_> {
    pub fn next_row(&mut self) -> Result<Option<&[u8]>, TritError> {
        let size = self.query.len();
        loop {
            let mut rest = self.rows[self.tested..].chunks_exact(size);
            if let Some(index) = rest.position(|row| row::relates(self.relation, row, &self.query))
            {
                self.tested += (index + 1) * size;
                let row = &self.rows[self.tested - size..self.tested];
                self.tree.check_row(&self.bucket, row)?;
                return Ok(Some(row));
            }
            self.tested = self.rows.len();
            let Some(subtree) = self.pending.pop() else { return Ok(None) };
            match subtree.link.node {
                Some(index) => self.branch(&subtree, &self.tree.node(&subtree, index)?),
                None => {
                    (self.bucket, self.rows, self.tested) =
                        (subtree, self.tree.bucket(&subtree)?, 0);
                }
            }
        }
    }

    /// Schedules the children of `node` that the query does not rule out.
    fn branch(&mut self, subtree: &Subtree, node: &Node) {
        let admits = |position, symbol| {
            row::symbols_relate(self.relation, symbol, row::symbol(&self.query, position))
        };
        if (subtree.from..node.position).all(|at| admits(at, row::symbol(&node.prefix, at))) {
            let children = subtree.children(node).into_iter().zip(row::SYMBOLS).rev();
            let admitted = children.filter(|&(_, symbol)| admits(node.position, symbol));
            self.pending.extend(admitted.map(|(child, _)| child));
        }
    }
}
