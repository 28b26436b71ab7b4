//! Writing a set as a `.trit` file.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::mem;

use tritset_set::Set;
use tritset_trie::{CubeTrie, with_mask};

use super::header::Header;
use super::node::{self, Link, Node};
use super::{names, row};
use crate::trit::shape::Shape;

/// A bucket holds this many bytes of rows, or [`FEWEST_ROWS`] if that is more.
const BUCKET_BYTES: usize = 1024;
const FEWEST_ROWS: usize = 8;

/// Nodes that are near in the trie are written together in clusters of this size.
const CLUSTER_BYTES: usize = 4096;

/// Writes `set`, with a name for each position if there are `names`.
pub(in crate::trit) fn write(
    set: &Set,
    names: Option<&[String]>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let width = set.width();
    let name_bytes = names.map_or(Ok(Vec::new()), names::encode)?;
    let mut bytes = Vec::with_capacity(set.string_count() * row::bytes(width));
    with_mask!(width, M => {
        CubeTrie::of(set.trie()).ascending::<M>().for_each(|cube| row::encode(&cube, width, &mut bytes));
    });
    let rows = Run { bytes: &bytes, width };
    let branches = branches(rows);
    let (root, nodes) = encode_nodes(rows, &branches);
    let header = Header {
        shape: Shape::of(set, names),
        names_checksum: crc32fast::hash(&name_bytes),
        names_bytes: name_bytes.len() as u64,
        nodes: branches.len() as u64,
        root,
    };
    [&header.encode(), &nodes, &bytes, &name_bytes].iter().try_for_each(|part| out.write_all(part))
}

/// Some ascending rows.
#[derive(Clone, Copy)]
struct Run<'a> {
    bytes: &'a [u8],
    width: usize,
}

impl<'a> Run<'a> {
    fn len(self) -> usize {
        self.bytes.len() / row::bytes(self.width)
    }

    fn row(self, index: usize) -> &'a [u8] {
        &self.bytes[index * row::bytes(self.width)..][..row::bytes(self.width)]
    }

    fn needs_node(self) -> bool {
        self.bytes.len() > BUCKET_BYTES && self.len() > FEWEST_ROWS
    }

    /// The first position at which the rows differ, and the rows with each symbol there.
    fn split(self) -> (usize, [Run<'a>; 3]) {
        let position = row::first_difference(self.row(0), self.row(self.len() - 1));
        let position = position.expect("the strings of a set are distinct");
        let mut rest = self;
        let runs = row::SYMBOLS.map(|symbol| {
            let (mut low, mut high) = (0, rest.len());
            while low < high {
                let middle = low.midpoint(high);
                let within = row::symbol(rest.row(middle), position) == symbol;
                (low, high) = if within { (middle + 1, high) } else { (low, middle) };
            }
            let bytes;
            (bytes, rest.bytes) = rest.bytes.split_at(low * row::bytes(self.width));
            Run { bytes, ..self }
        });
        (position, runs)
    }

    /// The link to these rows, through `node` if they have one. Its record is in `nodes` by now.
    fn link(self, node: Option<usize>, nodes: &[u8]) -> Link {
        let size = node::bytes(self.width);
        let target = node.map_or(self.bytes, |index| &nodes[index * size..][..size]);
        Link {
            strings: self.len() as u64,
            node: node.map(|index| index as u64),
            checksum: crc32fast::hash(target),
        }
    }
}

/// A node before its checksums are known.
struct Branch<'a> {
    position: usize,
    first_row: &'a [u8],
    children: [(Run<'a>, Option<usize>); 3],
}

/// The nodes over `rows` in the order of the file, parents before children.
///
/// A cluster is the top of a subtree, breadth first, so a path crosses few pages.
fn branches(rows: Run) -> Vec<Branch> {
    let cluster_size = (CLUSTER_BYTES / node::bytes(rows.width)).max(1);
    let mut branches: Vec<Branch> = Vec::new();
    let mut tops = Vec::from_iter(rows.needs_node().then_some((rows, None::<(usize, usize)>)));
    let mut queue = VecDeque::new();
    while let Some(top) = tops.pop() {
        queue.push_back(top);
        for _ in 0..cluster_size {
            let Some((run, parent)) = queue.pop_front() else { break };
            let (index, (position, runs)) = (branches.len(), run.split());
            if let Some((parent, child)) = parent {
                branches[parent].children[child].1 = Some(index);
            }
            let children = runs.map(|run| (run, None));
            branches.push(Branch { position, first_row: run.row(0), children });
            let below = runs.into_iter().enumerate().filter(|(_, run)| run.needs_node());
            queue.extend(below.map(|(child, run)| (run, Some((index, child)))));
        }
        tops.extend(mem::take(&mut queue).into_iter().rev());
    }
    branches
}

/// The link to the root and the records of all nodes, which are made last to first because a
/// node holds the checksums of its children.
fn encode_nodes(rows: Run, branches: &[Branch]) -> (Link, Vec<u8>) {
    let size = node::bytes(rows.width);
    let (mut nodes, mut record) = (vec![0; branches.len() * size], Vec::new());
    for (index, branch) in branches.iter().enumerate().rev() {
        let node = Node {
            position: branch.position,
            children: branch.children.map(|(run, node)| run.link(node, &nodes)),
            prefix: row::prefix(branch.first_row, branch.position).into(),
        };
        record.clear();
        node.encode(&mut record);
        nodes[index * size..][..size].copy_from_slice(&record);
    }
    (rows.link(branches.first().map(|_| 0), &nodes), nodes)
}
