//! Truth tables: one bit for every binary string of a few positions.
//!
//! A table is a kernel behind an operation. Strings are spread into it, it is swept with vector
//! instructions whatever its density, and strings are read back.

mod isop;
mod lanes;
mod sweep;

use tritset_trie::{Budget, Cube, Mask, Result, out_of_budget};

pub use lanes::Kernel;

/// The most positions that a table has: 8 MiB of bits.
pub const MAX_POSITIONS: usize = 26;

/// The positions that select a bit within a word.
pub const WORD_POSITIONS: usize = 6;
/// The positions that select a bit within a block, the unit of the vector kernels.
const BLOCK_POSITIONS: usize = 9;

/// For each position within a word, the bits whose strings have 1 there.
const HAS_ONE: [u64; WORD_POSITIONS] = [
    0xAAAA_AAAA_AAAA_AAAA,
    0xCCCC_CCCC_CCCC_CCCC,
    0xF0F0_F0F0_F0F0_F0F0,
    0xFF00_FF00_FF00_FF00,
    0xFFFF_0000_FFFF_0000,
    0xFFFF_FFFF_0000_0000,
];

/// For each set of positions within a word, the bits whose strings have 1 at all of them.
const HAS_ONES: [u64; 64] = {
    let mut table = [u64::MAX; 64];
    let mut set = 1;
    while set < 64 {
        table[set] = table[set & (set - 1)] & HAS_ONE[set.trailing_zeros() as usize];
        set += 1;
    }
    table
};

/// The bits of a word that `cube` matches on the positions within a word.
#[inline]
pub const fn word_of(cube: Cube<u64>) -> u64 {
    let zeros = cube.zeros & 63;
    // Among the strings that have 1 at `zeros`, clearing those ones subtracts `zeros`.
    HAS_ONES[(cube.ones & 63) as usize] & HAS_ONES[zeros as usize] >> zeros
}

/// A set of binary strings: bit `s` says whether the string with ones at the bits of `s` is in it.
///
/// A table of fewer than nine positions repeats itself to fill one block.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Table {
    positions: usize,
    words: Vec<u64>,
}

impl Table {
    /// The empty table of `positions` positions, at most [`MAX_POSITIONS`].
    pub fn empty(positions: usize) -> Self {
        assert!(positions <= MAX_POSITIONS, "callers check the cost of a table first");
        Table { positions, words: vec![0; Self::word_count(positions)] }
    }

    /// The table of all that `cubes` stand for. They specify no position past `positions`.
    pub fn of(positions: usize, cubes: impl IntoIterator<Item = Cube<u64>>) -> Self {
        let mut table = Table::empty(positions);
        cubes.into_iter().for_each(|cube| table.insert(cube));
        table
    }

    /// [`Table::of`], paid for from `budget`.
    pub fn spread(positions: usize, cubes: &[Cube<u64>], budget: &mut Budget) -> Result<Self> {
        if positions > MAX_POSITIONS {
            return Err(out_of_budget(budget));
        }
        budget.hold(8 * Self::word_count(positions))?;
        budget.spend(Self::spread_steps(positions, cubes))?;
        Ok(Table::of(positions, cubes.iter().copied()))
    }

    /// The steps that spreading `cubes` takes, estimated from a sample. A table that is too large
    /// costs more than any budget has.
    pub fn spread_steps<M: Mask>(positions: usize, cubes: &[Cube<M>]) -> usize {
        if positions > MAX_POSITIONS {
            return usize::MAX / 4;
        }
        let words = Self::word_count(positions);
        if words <= 16 {
            return words + 3 * cubes.len();
        }
        let stride = cubes.len() / 16 + 1;
        // Without knowing the columns, assume that specified positions fall evenly.
        let touched = |cube: &Cube<M>| {
            2 + (words
                >> (cube.specified().min(positions) * (positions - WORD_POSITIONS) / positions))
        };
        words / 4 + stride * cubes.iter().step_by(stride).map(touched).sum::<usize>()
    }

    /// The steps that one pass over a table of `positions` positions takes.
    pub fn pass_steps(positions: usize) -> usize {
        if positions > MAX_POSITIONS {
            usize::MAX >> 16
        } else {
            8 + Self::word_count(positions) / 4
        }
    }

    fn word_count(positions: usize) -> usize {
        1 << (positions.max(BLOCK_POSITIONS) - WORD_POSITIONS)
    }

    /// The number of positions.
    pub fn positions(&self) -> usize {
        self.positions
    }

    /// The words, lowest strings first, without repeats beyond the first word.
    pub fn words(&self) -> &[u64] {
        &self.words[..1 << self.positions.saturating_sub(WORD_POSITIONS)]
    }

    /// Whether the string with ones at the bits of `string` is in the table.
    #[inline]
    pub fn contains(&self, string: u64) -> bool {
        self.words[(string >> WORD_POSITIONS) as usize] >> (string & 63) & 1 == 1
    }

    /// The number of strings.
    pub fn count(&self) -> u64 {
        let ones: u64 = self.words().iter().map(|word| u64::from(word.count_ones())).sum();
        ones >> WORD_POSITIONS.saturating_sub(self.positions)
    }

    /// The lowest string, as the mask of its ones.
    pub fn first(&self) -> Option<u64> {
        let (index, word) = self.words.iter().enumerate().find(|(_, word)| **word != 0)?;
        Some((index as u64) << WORD_POSITIONS | u64::from(word.trailing_zeros()))
    }

    /// The all-zero string of this table's positions.
    pub fn zero(&self) -> Cube<u64> {
        Cube::of_zeros(u64::below(self.positions))
    }

    /// Adds all that `cube` stands for.
    #[inline]
    pub fn insert(&mut self, cube: Cube<u64>) {
        let bits = word_of(cube);
        self.each_word(cube, |word| *word |= bits);
    }

    /// Takes out all that `cube` stands for.
    #[inline]
    pub fn remove(&mut self, cube: Cube<u64>) {
        let bits = word_of(cube);
        self.each_word(cube, |word| *word &= !bits);
    }

    /// Keeps only what `cube` stands for.
    pub fn retain(&mut self, cube: Cube<u64>) {
        let bits = word_of(cube);
        let (care, ones) =
            ((cube.care() >> WORD_POSITIONS) as u32, (cube.ones >> WORD_POSITIONS) as u32);
        for (word, index) in self.words.iter_mut().zip(0..u32::MAX) {
            *word &= if index & care == ones { bits } else { 0 };
        }
    }

    #[inline]
    fn each_word(&mut self, cube: Cube<u64>, mut visit: impl FnMut(&mut u64)) {
        let first = (cube.ones >> WORD_POSITIONS) as usize;
        let stars = !(cube.care() >> WORD_POSITIONS) as usize & (self.words.len() - 1);
        let mut offset = 0usize;
        loop {
            visit(&mut self.words[first | offset]);
            offset = offset.wrapping_sub(stars) & stars;
            if offset == 0 {
                return;
            }
        }
    }

    /// Becomes the complement.
    pub fn invert(&mut self) {
        self.words.iter_mut().for_each(|word| *word = !*word);
    }

    /// Adds the strings of `other`.
    pub fn unite(&mut self, other: &Table) {
        self.words.iter_mut().zip(&other.words).for_each(|(word, other)| *word |= other);
    }

    /// Keeps only the strings of `other`.
    pub fn intersect(&mut self, other: &Table) {
        self.words.iter_mut().zip(&other.words).for_each(|(word, other)| *word &= other);
    }

    /// Takes out the strings of `other`.
    pub fn subtract(&mut self, other: &Table) {
        self.words.iter_mut().zip(&other.words).for_each(|(word, other)| *word &= !other);
    }

    /// Becomes `other`, which has the same positions, without allocating.
    pub fn copy_from(&mut self, other: &Table) {
        self.words.copy_from_slice(&other.words);
    }

    /// Adds every string that differs from a member only at `positions`.
    pub fn forget(&mut self, positions: u64) {
        for position in positions.iter() {
            if let Some(has_one) = HAS_ONE.get(position) {
                let shift = 1 << position;
                for word in &mut self.words {
                    *word |= (*word & has_one) >> shift | (*word & !has_one) << shift;
                }
                continue;
            }
            let half = 1 << (position - WORD_POSITIONS);
            for pair in self.words.chunks_exact_mut(2 * half) {
                let (low, high) = pair.split_at_mut(half);
                low.iter_mut().zip(&*high).for_each(|(low, high)| *low |= high);
                high.copy_from_slice(low);
            }
        }
    }
}
