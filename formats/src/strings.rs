//! The strings of a file, in its order, as a reader collects them.

use tritset_set::{Polarity, Set};
use tritset_trie::{Cube, CubeTrie, Pattern, Positions};

use crate::row::Row;

#[derive(Clone)]
pub(crate) struct Strings {
    width: usize,
    /// Just one of the two lists is in use, by the width.
    narrow: Vec<Cube<u64>>,
    wide: Vec<Cube<Positions>>,
}

impl Strings {
    pub(crate) fn new(width: usize) -> Self {
        Strings { width, narrow: Vec::new(), wide: Vec::new() }
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn len(&self) -> usize {
        self.narrow.len() + self.wide.len()
    }

    /// Adds a string, and gives the bytes that it takes.
    #[inline]
    pub(crate) fn push(&mut self, row: &Row) -> usize {
        if self.width <= 64 {
            self.narrow.push(row.cube());
            Cube::<u64>::bytes(self.width)
        } else {
            self.wide.push(row.cube());
            Cube::<Positions>::bytes(self.width)
        }
    }

    pub(crate) fn append(&mut self, mut other: Strings) {
        self.narrow.append(&mut other.narrow);
        self.wide.append(&mut other.wide);
    }

    pub(crate) fn patterns(&self) -> impl Iterator<Item = Pattern> {
        let narrow = self.narrow.iter().map(|cube| cube.to_pattern(self.width));
        narrow.chain(self.wide.iter().map(|cube| cube.to_pattern(self.width)))
    }

    pub(crate) fn into_set(self, polarity: Polarity) -> Set {
        let trie = match self.width {
            ..=64 => CubeTrie::from_cubes(self.width, self.narrow),
            _ => CubeTrie::from_cubes(self.width, self.wide),
        };
        Set::from_trie(trie.into(), polarity)
    }
}
