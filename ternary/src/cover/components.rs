//! Splitting a cover into parts on disjoint positions.

use tritset_trie::{Cube, Mask};

use super::support;

/// The strings grouped so that no two groups specify a common position, in order of first
/// appearance. No string may be all stars.
pub fn components<M: Mask>(cubes: Vec<Cube<M>>) -> Vec<Vec<Cube<M>>> {
    let support = support(&cubes);
    let mut reach = cubes.first().map(Cube::care).unwrap_or_default();
    for cube in &cubes {
        if reach == support {
            return vec![cubes];
        }
        let care = cube.care();
        if care.intersects(&reach) {
            reach.add(&care);
        }
    }
    let mut forest = Forest((0..64 * support.word_count() as u32).collect());
    let mut anchors = Vec::with_capacity(cubes.len());
    for cube in &cubes {
        let care = cube.care();
        let anchor = forest.root(care.first().unwrap_or(0));
        for position in care.iter() {
            let root = forest.root(position);
            forest.0[root] = anchor as u32;
        }
        anchors.push(anchor);
    }
    let mut part_of = vec![u32::MAX; forest.0.len()];
    let mut parts: Vec<Vec<Cube<M>>> = Vec::new();
    for (cube, anchor) in cubes.into_iter().zip(anchors) {
        let part = &mut part_of[forest.root(anchor)];
        if *part == u32::MAX {
            *part = parts.len() as u32;
            parts.push(Vec::new());
        }
        parts[*part as usize].push(cube);
    }
    parts
}

/// Union-find over positions: each entry is the parent of its position.
struct Forest(Vec<u32>);

impl Forest {
    fn root(&mut self, mut position: usize) -> usize {
        while self.0[position] as usize != position {
            self.0[position] = self.0[self.0[position] as usize];
            position = self.0[position] as usize;
        }
        position
    }
}
