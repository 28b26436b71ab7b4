//! Making a store from strings that come one at a time, each as its literals.

use hashbrown::HashTable;

use super::distinct::hash_words;
use super::layout::{ALWAYS_PACKED_WIDTH, packed_bytes};
use super::packed::Packed;
use super::rows::{Rows, Word};
use super::{CubeTrie, Layout};
use crate::{Entry, SparseRows, Trit};

/// Strings on their way into a [`CubeTrie`]. They take no more room here than they will there.
pub struct Collector(Collected);

enum Collected {
    Packed { rows: Rows, ids: HashTable<u32> },
    Lists { rows: SparseRows, row: Vec<Entry> },
}

impl Collector {
    /// A collector with no string.
    pub fn new(width: usize) -> Self {
        Collector(match width <= ALWAYS_PACKED_WIDTH {
            true => Collected::Packed {
                rows: Rows::from_cubes::<u64>(width, Vec::new()),
                ids: HashTable::new(),
            },
            false => Collected::Lists { rows: SparseRows::new(width, Trit::Star), row: Vec::new() },
        })
    }

    /// The bytes that a string of so many `literals` takes in a collector of this width.
    pub fn bytes_for_string(width: usize, literals: usize) -> usize {
        match width <= ALWAYS_PACKED_WIDTH {
            true => packed_bytes(width, 1),
            false => SparseRows::bytes_for(1, literals),
        }
    }

    /// Adds the string with these bits at these distinct positions, which may come in any order.
    #[inline]
    pub fn push(&mut self, literals: impl Iterator<Item = (usize, bool)>) {
        match &mut self.0 {
            Collected::Packed { rows, ids } => {
                let mut words = [Word::stars(); ALWAYS_PACKED_WIDTH / 64];
                for (position, bit) in literals {
                    words[position / 64].ones |= u64::from(bit) << (position % 64);
                    words[position / 64].zeros |= u64::from(!bit) << (position % 64);
                }
                let row = &words[..rows.stride()];
                if ids.find(hash(row), |&id| rows.get(id) == row).is_none() {
                    let id = rows.push(row);
                    ids.insert_unique(hash(row), id, |&id| hash(rows.get(id)));
                }
            }
            Collected::Lists { rows, row } => {
                row.clear();
                row.extend(literals.map(|(position, bit)| Entry::new(position, bit.into())));
                row.sort_unstable();
                rows.push(row);
            }
        }
    }

    /// The store of the strings. Repeats count once.
    pub fn finish(self) -> CubeTrie {
        match self.0 {
            Collected::Packed { rows, .. } => CubeTrie(Layout::Packed(Packed::new(rows))),
            Collected::Lists { rows, .. } => CubeTrie::from_sparse(rows),
        }
    }
}

fn hash(row: &[Word]) -> u64 {
    hash_words(row.iter().flat_map(|word| [word.ones, word.zeros]))
}
