//! Queries on a tree: the walk finds buckets, their windows leave candidates, the rows decide.
//!
//! A large search is bound by cache misses and mispredicted branches. So it goes in batches, and
//! each step is one loop over a batch whose branches do not depend on what it loads.

use smallvec::SmallVec;

use super::bucket::VACANT;
use super::probe::{Probe, Query, Relation};
use super::rows::Rows;
use super::simd::{Kernel, LANES};
use super::tree::{Link, Tree};
use super::walk::{BATCH, Batch, NARROW_STACK, Walk, stack_for};
use crate::mask::ones;
use crate::{Cube, Mask};

/// How many chunks before its turn a chunk is asked for.
const AHEAD: usize = 12;

/// So few candidates are checked at once.
const FEW: usize = 4;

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
    let accepted =
        |candidates: &Candidates| candidates.iter().any(|&id| query.accepts(rows.get(id)));
    while walk.fill(kernel, query, &mut batch) {
        let passed = Passed::scan(kernel, tree, &batch);
        // Many candidates are mostly false ones, so they have waited for their rows to arrive.
        if accepted(&candidates) {
            return Some(true);
        }
        passed.collect(kernel, tree, rows, &batch, &mut candidates);
        patience = patience.checked_sub(candidates.len())?;
        if candidates.len() <= FEW {
            if accepted(&candidates) {
                return Some(true);
            }
            candidates.clear();
        }
    }
    Some(accepted(&candidates))
}

/// The ids of the rows that stand in `relation` to `cube`, found a batch at a time.
pub(super) fn all<M: Mask>(
    tree: &Tree,
    rows: &Rows,
    relation: Relation,
    cube: Cube<M>,
) -> impl Iterator<Item = u32> {
    let mut walk = Walk::new(tree, stack_for(tree, rows));
    let mut candidates = Candidates::new();
    std::iter::from_fn(move || {
        let query = Query { relation, cube: &cube };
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
                    Passed::scan(kernel, tree, &batch).collect(
                        kernel,
                        tree,
                        rows,
                        &batch,
                        &mut candidates,
                    );
                    more.then_some(())
                },
            )?;
        }
    })
}

/// The windows of a batch that pass their probes.
struct Passed {
    /// For each chunk, its lanes that pass.
    lanes: [u32; BATCH],
    /// `turns[..count]` are the places in the batch of the chunks that have any.
    turns: [u8; BATCH],
    count: usize,
}

impl Passed {
    /// Tests the windows, and asks for the ids of those that pass.
    #[inline(always)]
    fn scan(kernel: Kernel, tree: &Tree, batch: &Batch) -> Self {
        let (windows, chunks) = (&*tree.pool.windows, &batch.chunks[..batch.len]);
        let mut passed = Passed { lanes: [0; _], turns: [0; _], count: 0 };
        for (turn, &chunk) in chunks.iter().enumerate() {
            kernel.prefetch(&windows[chunks[(turn + AHEAD).min(batch.len - 1)] as usize]);
            let probe = Probe { care: batch.care[turn], want: batch.want[turn] };
            passed.lanes[turn] = kernel.passing(&windows[chunk as usize], probe);
        }
        let mut count = 0;
        for turn in 0..chunks.len() {
            passed.turns[count] = turn as u8;
            count += usize::from(passed.lanes[turn] != 0);
        }
        passed.count = count;
        for turn in passed.turns() {
            let lane = passed.lanes[turn].trailing_zeros() as usize % LANES;
            kernel.prefetch(&tree.pool.ids[chunks[turn] as usize].0[lane]);
        }
        passed
    }

    /// Sets `candidates` to the ids, and asks for their rows.
    #[inline(always)]
    fn collect(
        &self,
        kernel: Kernel,
        tree: &Tree,
        rows: &Rows,
        batch: &Batch,
        candidates: &mut Candidates,
    ) {
        candidates.clear();
        for turn in self.turns() {
            let ids = &tree.pool.ids[batch.chunks[turn] as usize].0;
            for id in ones(self.lanes[turn].into()).map(|lane| ids[lane]) {
                if id != VACANT {
                    kernel.prefetch(&rows.get(id)[0]);
                    candidates.push(id);
                }
            }
        }
    }

    #[inline(always)]
    fn turns(&self) -> impl Iterator<Item = usize> {
        self.turns[..self.count].iter().map(|&turn| turn.into())
    }
}
