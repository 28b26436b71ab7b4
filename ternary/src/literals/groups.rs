//! Lists of numbers under small keys, for the indexes that kernels build once and then only read.

use super::{LiteralLists, position};

/// For each of some keys a list of numbers, all in one allocation.
#[derive(Clone, Debug, Default)]
pub struct Groups {
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Groups {
    /// Groups `(key, item)` pairs by their keys, which are below `keys`. Items keep their order.
    pub fn new(keys: usize, pairs: impl Iterator<Item = (usize, u32)> + Clone) -> Self {
        let mut starts = vec![0u32; keys + 2];
        pairs.clone().for_each(|(key, _)| starts[key + 2] += 1);
        (2..keys + 2).for_each(|key| starts[key] += starts[key - 1]);
        let mut items = vec![0; starts[keys + 1] as usize];
        pairs.for_each(|(key, item)| {
            items[starts[key + 1] as usize] = item;
            starts[key + 1] += 1;
        });
        Groups { starts, items }
    }

    /// For each position below `width`, the indices of the strings that specify it.
    pub fn by_position(strings: &LiteralLists, width: usize) -> Self {
        let numbered = strings.iter().zip(0u32..);
        let pairs =
            numbered.flat_map(|(string, index)| string.iter().map(move |&l| (position(l), index)));
        Groups::new(width, pairs)
    }

    /// The items of a key.
    #[inline]
    pub fn get(&self, key: usize) -> &[u32] {
        &self.items[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}
