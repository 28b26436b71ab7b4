//! Dropping repeats from a list in linear time.
//!
//! The first of equal strings stays and the order is kept, so the hash never shows in a result.

use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;

use super::rows::row_id;
use crate::{Cube, Mask};

/// The longest list that is not worth hashing.
const TINY: usize = 5;

/// The longest list that is filtered on the stack.
const SHORT: usize = 64;

/// A secret seed, so that no input file can be made to collide.
static SEED: LazyLock<u64> = LazyLock::new(|| RandomState::new().hash_one(0));

/// The multiplier of the hash: 2⁶⁴ over the golden ratio.
const ODD: u64 = 0x9e37_79b9_7f4a_7c15;

#[inline]
pub(super) fn drop_repeats<M: Mask>(cubes: &mut Vec<Cube<M>>) {
    match cubes.len() {
        ..=TINY => keep_if(cubes, |kept, cube| !kept.iter().any(|other| other == cube)),
        len if len <= SHORT => drop_repeats_of_short(cubes),
        _ => drop_repeats_of_long(cubes),
    }
}

pub(super) fn has_no_repeats<M: Mask>(cubes: &[Cube<M>]) -> bool {
    let mut distinct = cubes.to_vec();
    drop_repeats(&mut distinct);
    distinct.len() == cubes.len()
}

/// Compares a string with those before it only when one of them had the same hash.
fn drop_repeats_of_short<M: Mask>(cubes: &mut Vec<Cube<M>>) {
    let mut seen = [0_u64; 16];
    keep_if(cubes, |kept, cube| {
        let hash = hash(cube, 0x243f_6a88_85a3_08d3) >> 54;
        let (word, bit) = (&mut seen[hash as usize / 64], 1 << (hash % 64));
        let suspect = *word & bit != 0;
        *word |= bit;
        !(suspect && kept.contains(cube))
    });
}

fn drop_repeats_of_long<M: Mask>(cubes: &mut Vec<Cube<M>>) {
    let seed = *SEED;
    const FREE: u32 = u32::MAX;
    // An open-addressed table of places in the list.
    let mut table = vec![FREE; (cubes.len() * 2).next_power_of_two()];
    let (shift, last) = (64 - table.len().ilog2(), table.len() - 1);
    keep_if(cubes, |kept, cube| {
        let mut slot = (hash(cube, seed) >> shift) as usize;
        while table[slot] != FREE {
            if kept[table[slot] as usize] == *cube {
                return false;
            }
            slot = (slot + 1) & last;
        }
        table[slot] = row_id(kept.len());
        true
    });
}

/// `Vec::retain` with a view of what has been kept so far.
#[inline]
fn keep_if<T>(items: &mut Vec<T>, mut keep: impl FnMut(&[T], &T) -> bool) {
    let mut kept = 0;
    for index in 0..items.len() {
        if keep(&items[..kept], &items[index]) {
            if kept != index {
                items.swap(kept, index);
            }
            kept += 1;
        }
    }
    items.truncate(kept);
}

/// A hash whose high bits are the good ones.
#[inline]
pub(super) fn hash<M: Mask>(cube: &Cube<M>, seed: u64) -> u64 {
    let absorb = |state, mask: &M| (0..mask.word_count()).map(|i| mask.word(i)).fold(state, mix);
    absorb(absorb(seed, &cube.ones), &cube.zeros).wrapping_mul(ODD)
}

/// A hash under the secret seed, with all its bits good.
#[inline]
pub(super) fn hash_words(words: impl Iterator<Item = u64>) -> u64 {
    mix(words.fold(*SEED, mix), ODD)
}

#[inline]
fn mix(state: u64, word: u64) -> u64 {
    let product = u128::from(state ^ word) * u128::from(ODD);
    product as u64 ^ (product >> 64) as u64
}
