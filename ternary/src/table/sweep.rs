//! Upward sweeps, and closure under union by them.

use std::ops::Range;

use tritset_trie::{Cube, Mask};

use super::lanes::{Block, Job, Kernel, Lanes};
use super::{BLOCK_POSITIONS, Table, WORD_POSITIONS, word_of};

impl Table {
    /// Adds every string that is a member with some of `positions` turned to 1.
    pub fn raise(&mut self, positions: u64, kernel: Kernel) {
        let positions = positions & u64::below(self.positions);
        kernel.run(Raise { blocks: self.words.as_chunks_mut().0, positions });
    }

    /// Becomes `{ s ∨ c }` for every member `s` and every `c` that `cube` stands for.
    pub fn or_with(&mut self, cube: Cube<u64>, kernel: Kernel) {
        self.raise(!cube.zeros, kernel);
        self.retain(Cube::of_ones(cube.ones));
    }

    /// Every union of members, the empty union included.
    ///
    /// `S` is such a union exactly when each `i ∈ S` lies in a member within `S`, that is when `S`
    /// is in the table raised at every position but `i`. Those `n` tables share their sweeps, half
    /// and half, so that there are `n log n` sweeps and not `n²`.
    #[must_use]
    pub fn closure(&self, kernel: Kernel) -> Table {
        let mut result =
            Table { positions: self.positions, words: vec![u64::MAX; self.words.len()] };
        let blocks = self.words.as_chunks().0;
        kernel.run(Closure {
            blocks,
            result: result.words.as_chunks_mut().0,
            positions: self.positions,
        });
        result
    }

    /// The steps that [`Table::closure`] takes.
    pub fn closure_steps(positions: usize) -> usize {
        Table::pass_steps(positions) * (4 + positions.min(64))
    }
}

struct Raise<'a> {
    blocks: &'a mut [Block],
    positions: u64,
}

impl Job for Raise<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        if self.positions & u64::below(BLOCK_POSITIONS) != 0 {
            for block in self.blocks.iter_mut() {
                *block = raise_within(lanes, *block, self.positions);
            }
        }
        for level in (self.positions >> BLOCK_POSITIONS).iter() {
            raise_across(lanes, self.blocks, level);
        }
    }
}

/// Raises a block at those of its nine positions that are in `positions`.
#[inline(always)]
fn raise_within<L: Lanes>(lanes: L, mut block: Block, positions: u64) -> Block {
    for position in 0..BLOCK_POSITIONS {
        if positions >> position & 1 == 1 {
            block = lanes.raise(block, position);
        }
    }
    block
}

/// Raises at the position that is bit `level` of a block's index.
#[inline(always)]
fn raise_across<L: Lanes>(lanes: L, blocks: &mut [Block], level: usize) {
    for pair in blocks.chunks_exact_mut(2 << level) {
        let (low, high) = pair.split_at_mut(1 << level);
        for (low, high) in low.iter().zip(high) {
            *high = lanes.or(*low, *high);
        }
    }
}

/// For each position within a block, the strings that have 0 there.
const HAS_ZERO: [Block; BLOCK_POSITIONS] = {
    let mut table = [[0; 8]; BLOCK_POSITIONS];
    let mut cell = 0;
    while cell < 8 * BLOCK_POSITIONS {
        let (zeros, index) = (1 << (cell / 8), cell % 8);
        if (zeros >> WORD_POSITIONS) as usize & index == 0 {
            table[cell / 8][index] = word_of(Cube { ones: 0, zeros });
        }
        cell += 1;
    }
    table
};

struct Closure<'a> {
    blocks: &'a [Block],
    result: &'a mut [Block],
    positions: usize,
}

impl Job for Closure<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Closure { blocks, result, positions } = self;
        if let ([block], [result]) = (blocks, &mut *result) {
            *result = close_within(lanes, *block, positions);
            return;
        }
        let levels = positions - BLOCK_POSITIONS;
        let mut work = blocks.to_vec();
        for level in 0..levels {
            raise_across(lanes, &mut work, level);
        }
        for ((result, work), block) in result.iter_mut().zip(&mut work).zip(blocks) {
            *result = close_within(lanes, *work, BLOCK_POSITIONS);
            *work = raise_within(lanes, *block, u64::MAX);
        }
        // Each pending table is raised at every position but those of its range.
        let mut pending: Vec<(Vec<Block>, Range<usize>)> = vec![(work, 0..levels)];
        let mut spare: Vec<Vec<Block>> = Vec::new();
        while let Some((mut table, range)) = pending.pop() {
            if range.len() == 1 {
                require_across(lanes, result, &table, range.start);
                spare.push(table);
                continue;
            }
            let middle = range.start + range.len() / 2;
            let mut twin = spare.pop().unwrap_or_default();
            twin.clone_from(&table);
            for level in range.clone() {
                raise_across(lanes, if level < middle { &mut table } else { &mut twin }, level);
            }
            pending.push((table, middle..range.end));
            pending.push((twin, range.start..middle));
        }
    }
}

/// The strings of a block whose every 1 among its first `positions` is accounted for.
#[inline(always)]
fn close_within<L: Lanes>(lanes: L, block: Block, positions: usize) -> Block {
    let mut closed = [u64::MAX; 8];
    for third in 0..3 {
        let own = 0b111 << (3 * third);
        let raised = raise_within(lanes, block, !own);
        for (offset, has_zero) in HAS_ZERO[3 * third..][..3].iter().enumerate() {
            let position = 3 * third + offset;
            if position < positions {
                let raised = raise_within(lanes, raised, own & !(1 << position));
                closed = lanes.and(closed, lanes.or(raised, *has_zero));
            }
        }
    }
    closed
}

/// Keeps a string with 1 at the position of `level` only if `table` has it.
#[inline(always)]
fn require_across<L: Lanes>(lanes: L, result: &mut [Block], table: &[Block], level: usize) {
    let half = 1 << level;
    for (result, table) in result.chunks_exact_mut(2 * half).zip(table.chunks_exact(2 * half)) {
        for (result, table) in result[half..].iter_mut().zip(&table[half..]) {
            *result = lanes.and(*result, *table);
        }
    }
}
