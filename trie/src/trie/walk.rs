//! The depth-first walk to the buckets that the nodes do not rule out.

use super::bucket::CHUNKS;
use super::probe::Query;
use super::rows::{Rows, first_in};
use super::simd::Kernel;
use super::tree::{Link, Tree};
use crate::Mask;

/// The most buckets that are reached before any is opened.
const REACH: usize = 32;

/// The most chunks in a batch.
pub(super) const BATCH: usize = 192;

/// The stack of a walk over one-word strings: two nodes a level, and one more.
pub(super) const NARROW_STACK: [Link; 2 * 64 + 1] = [Link::NOTHING; _];

/// The stack of a walk over strings of any width.
pub(super) fn stack_for(tree: &Tree, rows: &Rows) -> Vec<Link> {
    vec![Link::NOTHING; (2 * rows.width()).min(tree.nodes.len()) + 1]
}

/// Chunks to scan, each with the probe for its windows.
pub(super) struct Batch {
    pub chunks: [u32; BATCH],
    pub care: [u32; BATCH],
    pub want: [u32; BATCH],
    pub len: usize,
}

impl Batch {
    #[inline(always)]
    pub fn new() -> Self {
        Batch { chunks: [0; _], care: [0; _], want: [0; _], len: 0 }
    }
}

/// Neither the kind of a child nor the size of a bucket can be predicted. So the walk writes
/// each to the end of its lists regardless, and then lets a list grow over what belongs in it.
pub(super) struct Walk<'a, S> {
    tree: &'a Tree,
    /// The nodes still to visit are `stack[..waiting]`.
    stack: S,
    waiting: usize,
    /// The buckets still to open are `buckets[opened..reached]`.
    buckets: [Link; REACH + 3],
    opened: usize,
    reached: usize,
    /// How many buckets to reach next. It starts small, so that an early hit is cheap.
    stride: usize,
}

impl<'a, S: AsMut<[Link]>> Walk<'a, S> {
    #[inline(always)]
    pub fn new(tree: &'a Tree, mut stack: S) -> Self {
        stack.as_mut()[0] = tree.root;
        let (waiting, reached) = (tree.root.is_node().into(), tree.root.is_bucket().into());
        Walk { tree, stack, waiting, buckets: [tree.root; _], opened: 0, reached, stride: 8 }
    }

    /// Sets `batch` to the chunks of the next buckets, and says whether there were any buckets.
    #[inline(always)]
    pub fn fill<M: Mask>(&mut self, kernel: Kernel, query: &Query<M>, batch: &mut Batch) -> bool {
        if self.opened == self.reached {
            self.descend(kernel, query);
        }
        let (first, mut len) = (self.opened, 0);
        while self.opened < self.reached && len <= BATCH - CHUNKS {
            let bucket = &self.tree.buckets[self.buckets[self.opened].index()];
            let probe = query.window_probe(bucket.start());
            batch.chunks[len..len + CHUNKS].copy_from_slice(&bucket.chunks);
            batch.care[len..len + CHUNKS].fill(probe.care);
            batch.want[len..len + CHUNKS].fill(probe.want);
            len += bucket.used().len();
            self.opened += 1;
        }
        batch.len = len;
        self.opened > first
    }

    /// Visits nodes until enough buckets are reached.
    #[inline(always)]
    fn descend<M: Mask>(&mut self, kernel: Kernel, query: &Query<M>) {
        let (tree, stack) = (self.tree, self.stack.as_mut());
        let (mut waiting, mut reached) = (self.waiting, 0);
        while waiting > 0 && reached < self.stride {
            waiting -= 1;
            let index = stack[waiting].index();
            let node = &tree.nodes[index];
            if !node.skipped().is_empty() {
                let prefix = tree.prefixes.get(index as u32);
                if first_in(node.skipped(), |i| query.probe(i).misses(prefix[i])).is_some() {
                    continue;
                }
            }
            let admitted = query.admits(node.position.into());
            for branch in (0..3).rev() {
                let link = node.children[branch];
                (stack[waiting], self.buckets[reached]) = (link, link);
                waiting += usize::from(admitted[branch] & link.is_node());
                reached += usize::from(admitted[branch] & link.is_bucket());
            }
        }
        for link in &self.buckets[..reached] {
            kernel.prefetch(&tree.buckets[link.index()]);
        }
        (self.waiting, self.opened, self.reached) = (waiting, 0, reached);
        self.stride = (2 * self.stride).min(REACH);
    }
}
