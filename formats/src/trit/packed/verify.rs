//! Checking all of a trie: every checksum, and that each query would find what the rows hold.

use super::node::Node;
use super::row;
use super::tree::{Subtree, Tree};
use crate::trit::error::TritError;

pub(super) fn verify(tree: Tree) -> Result<(), TritError> {
    tree.file.check_length()?;
    // Checksums first, so that damage is blamed on the part that has it and not on a neighbour.
    let mut reached = vec![false; tree.header.nodes as usize];
    let mut nodes = Vec::new();
    let mut pending = vec![tree.root()];
    while let Some(subtree) = pending.pop() {
        let Some(index) = subtree.link.node else {
            check_bucket(tree, &subtree)?;
            continue;
        };
        let node = tree.node(&subtree, index)?;
        let again = std::mem::replace(&mut reached[index as usize], true);
        tree.node_part(index).require(!again, "has two links to it")?;
        pending.extend(subtree.children(&node).into_iter().rev());
        nodes.push((index, subtree, node));
    }
    if let Some(index) = reached.iter().position(|reached| !reached) {
        return Err(tree.node_part(index as u64).damaged("has no link to it"));
    }
    nodes.iter().try_for_each(|(index, subtree, node)| {
        tree.node_part(*index)
            .require(fits_rows(tree, subtree, node)?, "disagrees with its strings")
    })
}

fn check_bucket(tree: Tree, subtree: &Subtree) -> Result<(), TritError> {
    let bucket = tree.bucket(subtree)?;
    let mut rows = bucket.chunks_exact(row::bytes(tree.header.shape.width));
    let ascending = rows.clone().is_sorted_by(|a, b| a < b);
    rows.try_for_each(|row| tree.check_row(subtree, row))?;
    tree.bucket_part(subtree).require(ascending, "is out of order or repeats a string")
}

/// Whether the first and the last row of each child have the node's prefix and the child's symbol.
/// As buckets ascend, it follows from the bottom up that all rows ascend and that all between do.
fn fits_rows(tree: Tree, subtree: &Subtree, node: &Node) -> Result<bool, TritError> {
    let fits = |index: usize, symbol: u8| -> Result<bool, TritError> {
        let row =
            tree.file.read(tree.header.row_offset(index), row::bytes(tree.header.shape.width))?;
        Ok(row::symbol(&row, node.position) == symbol
            && row::prefix(&row, node.position) == *node.prefix)
    };
    for (child, symbol) in subtree.children(node).into_iter().zip(row::SYMBOLS) {
        let (first, count) = (child.first_row, child.link.strings as usize);
        if count > 0 && !(fits(first, symbol)? && fits(first + count - 1, symbol)?) {
            return Ok(false);
        }
    }
    Ok(true)
}
