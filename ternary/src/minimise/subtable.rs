//! The part of a truth table that the search for primes and the covering rows both read.

use crate::table::Table;

/// The words of two tables for one value of their high positions.
#[derive(Clone, Copy)]
pub struct Slice<'a> {
    /// The low positions, which vary.
    pub positions: usize,
    /// What a cover may match.
    pub allowed: &'a [u64],
    /// What it must.
    pub needed: &'a [u64],
}

impl<'a> Slice<'a> {
    /// The slice in which the positions from `positions` up spell `index`.
    pub fn of(allowed: &'a Table, needed: &'a Table, positions: usize, index: usize) -> Self {
        let words = allowed.words().len() >> (allowed.positions() - positions);
        let [allowed, needed] =
            [allowed, needed].map(|table| &table.words()[index * words..][..words]);
        Slice { positions, allowed, needed }
    }
}
