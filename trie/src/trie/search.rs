//! The pruned walk behind every query.
//!
//! A large trie is bound by cache misses and mispredicted branches. So the walk sorts children
//! into nodes and buckets without branching, and asks for a batch of buckets before it scans any.

use super::bucket::Bucket;
use super::probe::Query;
use super::rows::{Rows, first_in};
use super::simd::Kernel;
use super::tree::{Link, Tree};
use crate::Mask;

/// The buckets that are fetched at a time.
const BATCH: usize = 12;

/// The most nodes that wait in a walk over one-word strings: two a level, and one more.
const NARROW_STACK: usize = 2 * 64 + 1;

/// Whether `query` accepts a row, or `None` if the tree turns out to prune so little that one
/// pass over the rows is quicker than fetching its candidates one by one.
#[inline(always)]
pub(super) fn any<M: Mask>(
    kernel: Kernel,
    tree: &Tree,
    rows: &Rows,
    query: &Query<M>,
) -> Option<bool> {
    let (mut on_stack, mut on_heap);
    let stack: &mut [Link] = if rows.width() <= 64 {
        on_stack = [Link::NOTHING; NARROW_STACK];
        &mut on_stack
    } else {
        on_heap = stack_for(tree, rows);
        &mut on_heap
    };
    let mut walk = Walk::new(tree, stack);
    let mut patience = 16 + rows.len() / 64;
    while let batch @ [_, ..] = walk.next_batch(kernel, query) {
        for link in batch {
            let bucket = &tree.buckets[link.index()];
            let mut slots = bucket.passing(kernel, query.window_probe(bucket.start()));
            while let Some(slot) = slots.next() {
                if query.accepts(rows.get(bucket.ids()[slot])) {
                    return Some(true);
                }
                patience = patience.checked_sub(1)?;
            }
        }
    }
    Some(false)
}

/// The ids of the rows that `query` accepts, found a batch of buckets at a time.
pub(super) fn all<M: Mask>(tree: &Tree, rows: &Rows, query: Query<M>) -> impl Iterator<Item = u32> {
    let mut walk = Walk::new(tree, stack_for(tree, rows));
    let mut found = Vec::new();
    std::iter::from_fn(move || {
        while found.is_empty() {
            Kernel::best().run(
                #[inline(always)]
                |kernel| {
                    let batch = walk.next_batch(kernel, &query);
                    for link in batch {
                        let bucket: &Bucket = &tree.buckets[link.index()];
                        for slot in bucket.passing(kernel, query.window_probe(bucket.start())) {
                            found.push(bucket.ids()[slot]);
                        }
                    }
                    batch.first().map(drop)
                },
            )?;
            found.retain(|&id| query.accepts(rows.get(id)));
        }
        found.pop()
    })
}

fn stack_for(tree: &Tree, rows: &Rows) -> Vec<Link> {
    vec![Link::NOTHING; (2 * rows.width()).min(tree.nodes.len()) + 1]
}

/// A depth-first walk to the buckets that the nodes do not rule out.
struct Walk<'a, S> {
    tree: &'a Tree,
    /// The nodes still to visit are `stack[..waiting]`.
    stack: S,
    waiting: usize,
    /// The buckets reached and not yet handed out are `batch[..reached]`.
    batch: [Link; BATCH + 3],
    reached: usize,
}

impl<'a, S: AsMut<[Link]>> Walk<'a, S> {
    #[inline(always)]
    fn new(tree: &'a Tree, stack: S) -> Self {
        let mut walk = Walk { tree, stack, waiting: 0, batch: [tree.root; _], reached: 0 };
        walk.reach(tree.root, true);
        walk
    }

    /// The next buckets, on their way into the cache; none at the end.
    #[inline(always)]
    fn next_batch<M: Mask>(&mut self, kernel: Kernel, query: &Query<M>) -> &[Link] {
        while self.waiting > 0 && self.reached < BATCH {
            self.waiting -= 1;
            let index = self.stack.as_mut()[self.waiting].index();
            let node = &self.tree.nodes[index];
            if !node.skipped().is_empty() {
                let prefix = self.tree.prefixes.get(index as u32);
                if first_in(node.skipped(), |i| query.probe(i).misses(prefix[i])).is_some() {
                    continue;
                }
            }
            let admitted = query.admits(node.position.into());
            for branch in (0..3).rev() {
                self.reach(node.children[branch], admitted[branch]);
            }
        }
        let batch = &self.batch[..std::mem::take(&mut self.reached)];
        for link in batch {
            self.tree.buckets[link.index()].prefetch(kernel);
        }
        batch
    }

    /// Writes `link` to both lists, and lets at most one of them grow over it.
    #[inline(always)]
    fn reach(&mut self, link: Link, admitted: bool) {
        self.stack.as_mut()[self.waiting] = link;
        self.waiting += usize::from(admitted & link.is_node());
        self.batch[self.reached] = link;
        self.reached += usize::from(admitted & link.is_bucket());
    }
}
