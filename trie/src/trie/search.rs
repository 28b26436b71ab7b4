//! The pruned walk behind every query.

use smallvec::{SmallVec, smallvec};

use super::bucket::{Bucket, GROUP};
use super::probe::Query;
use super::rows::{Rows, first_in};
use super::simd::Kernel;
use super::tree::{Link, Target, Tree};
use crate::Mask;

/// Whether `query` accepts a row, or `None` if the tree turns out to prune so little that one
/// pass over the rows is quicker than fetching its candidates one by one.
#[inline]
pub(super) fn any<M: Mask>(tree: &Tree, rows: &Rows, query: &Query<M>) -> Option<bool> {
    let mut candidates = Candidates::new(tree);
    for _ in 0..16 + rows.len() / 64 {
        match candidates.next(query) {
            Some(id) if query.accepts(rows.get(id)) => return Some(true),
            Some(_) => {}
            None => return Some(false),
        }
    }
    None
}

/// The ids of the rows that neither the nodes nor the windows rule out.
pub(super) struct Candidates<'a> {
    tree: &'a Tree,
    stack: SmallVec<[Link; 32]>,
    bucket: Option<&'a Bucket>,
    /// The slot after the group in hand.
    next: usize,
    passing: u64,
}

impl<'a> Candidates<'a> {
    #[inline]
    pub fn new(tree: &'a Tree) -> Self {
        Candidates { tree, stack: smallvec![tree.root], bucket: None, next: 0, passing: 0 }
    }

    #[inline]
    pub fn next<M: Mask>(&mut self, query: &Query<M>) -> Option<u32> {
        loop {
            match self.bucket {
                Some(bucket) if self.passing != 0 => {
                    let slot = self.next - GROUP + self.passing.trailing_zeros() as usize;
                    self.passing &= self.passing - 1;
                    return Some(bucket.ids()[slot]);
                }
                Some(bucket) if self.next < bucket.len() => {
                    let probe = query.window_probe(bucket.start());
                    self.passing = bucket.passing(Kernel::best(), self.next, probe);
                    self.next += GROUP;
                }
                _ => (self.bucket, self.next) = (Some(self.next_bucket(query)?), 0),
            }
        }
    }

    #[inline]
    fn next_bucket<M: Mask>(&mut self, query: &Query<M>) -> Option<&'a Bucket> {
        loop {
            match self.stack.pop()?.target() {
                Target::Nothing => {}
                Target::Bucket(bucket) => return Some(&self.tree.buckets[bucket]),
                Target::Node(index) => {
                    let node = &self.tree.nodes[index];
                    let prefix = self.tree.prefixes.get(index as u32);
                    if first_in(node.skipped(), |i| query.probe(i).misses(prefix[i])).is_none() {
                        let admitted = query.admits(node.position.into());
                        let branches = (0..3).rev().filter(|&branch| admitted[branch]);
                        self.stack.extend(branches.map(|branch| node.children[branch]));
                    }
                }
            }
        }
    }
}
