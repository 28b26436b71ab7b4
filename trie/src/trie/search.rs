//! Queries on a tree: the walk finds buckets, their windows leave candidates, the rows decide.
//!
//! A large search is bound by cache misses and mispredicted branches. So it goes in batches, and
//! each step is one loop over a batch whose branches do not depend on what it loads.

use smallvec::SmallVec;

use super::bucket::VACANT;
use super::probe::{Probe, Query};
use super::rows::Rows;
use super::simd::Kernel;
use super::tree::{Link, Tree};
use super::walk::{BATCH, Batch, NARROW_STACK, Walk, stack_for};
use crate::Mask;
use crate::mask::ones;

/// How many chunks before its turn a chunk is asked for.
const AHEAD: usize = 12;

type Candidates = SmallVec<[u32; 64]>;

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
        on_stack = NARROW_STACK;
        &mut on_stack
    } else {
        on_heap = stack_for(tree, rows);
        &mut on_heap
    };
    let (mut walk, mut batch) = (Walk::new(tree, stack), Batch::new());
    let mut candidates = Candidates::new();
    let mut patience = 64 + rows.len() / 32;
    while walk.fill(kernel, query, &mut batch) {
        sift(kernel, tree, rows, &batch, &mut candidates);
        for &id in &candidates {
            if query.accepts(rows.get(id)) {
                return Some(true);
            }
        }
        patience = patience.checked_sub(candidates.len())?;
    }
    Some(false)
}

/// The ids of the rows that `query` accepts, found a batch at a time.
pub(super) fn all<M: Mask>(tree: &Tree, rows: &Rows, query: Query<M>) -> impl Iterator<Item = u32> {
    let mut walk = Walk::new(tree, stack_for(tree, rows));
    let mut candidates = Candidates::new();
    std::iter::from_fn(move || {
        loop {
            while let Some(id) = candidates.pop() {
                if query.accepts(rows.get(id)) {
                    return Some(id);
                }
            }
            Kernel::best().run(
                #[inline(always)]
                |kernel| {
                    let mut batch = Batch::new();
                    let more = walk.fill(kernel, &query, &mut batch);
                    sift(kernel, tree, rows, &batch, &mut candidates);
                    more.then_some(())
                },
            )?;
        }
    })
}

/// Sets `candidates` to the ids in `batch` whose windows pass, and asks for their rows.
#[inline(always)]
fn sift(kernel: Kernel, tree: &Tree, rows: &Rows, batch: &Batch, candidates: &mut Candidates) {
    let (windows, ids) = (&*tree.pool.windows, &*tree.pool.ids);
    let chunks = &batch.chunks[..batch.len];
    let mut passing = [0; BATCH];
    for (turn, &chunk) in chunks.iter().enumerate() {
        kernel.prefetch(&windows[chunks[(turn + AHEAD).min(batch.len - 1)] as usize]);
        let probe = Probe { care: batch.care[turn], want: batch.want[turn] };
        passing[turn] = kernel.passing(&windows[chunk as usize], probe);
    }

    let (mut turns, mut count) = ([0_u8; BATCH], 0);
    for (turn, &lanes) in passing[..batch.len].iter().enumerate() {
        turns[count] = turn as u8;
        count += usize::from(lanes != 0);
    }
    let hits = turns[..count].iter().map(|&turn| usize::from(turn));
    for turn in hits.clone() {
        kernel.prefetch(&ids[chunks[turn] as usize]);
    }

    candidates.clear();
    for turn in hits {
        for lane in ones(passing[turn].into()) {
            let id = ids[chunks[turn] as usize].0[lane];
            if id != VACANT {
                kernel.prefetch(&rows.get(id)[0]);
                candidates.push(id);
            }
        }
    }
}
