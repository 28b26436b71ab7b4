//! A string as bytes: two bits a symbol, from the high end of the first byte, padded with stars.
//!
//! The high bit of a symbol says that it stands for 1 and the low bit that it stands for 0. So
//! rows compare as their strings do, and each relation is a test on bytes.

use tritset_trie::{Cube, Mask, Relation};

/// The codes of 0, 1 and \*, in the order of a node's children.
pub(super) const SYMBOLS: [u8; 3] = [0b01, 0b10, STAR];
const STAR: u8 = 0b11;
const LOW_BITS: u8 = 0b0101_0101;

/// The bytes in a row. Even width 0 takes one, so the length of a file bounds its strings.
pub(in crate::trit) fn bytes(width: usize) -> usize {
    width.div_ceil(4).max(1)
}

pub(super) fn encode<M: Mask>(cube: &Cube<M>, width: usize, out: &mut Vec<u8>) {
    let low_bits = |mask: &M, index: usize| {
        let four = (mask.word(index / 16) >> (index % 16 * 4)) as u8;
        (four & 1) << 6 | (four & 2) << 3 | four & 4 | (four & 8) >> 3
    };
    out.extend(
        (0..bytes(width)).map(|i| !(low_bits(&cube.ones, i) | low_bits(&cube.zeros, i) << 1)),
    );
}

/// The string of a row that [`is_valid`].
pub(super) fn decode<M: Mask>(row: &[u8]) -> Cube<M> {
    let mask = |shift: u8| {
        M::from_words(row.chunks(16).map(|chunk| {
            chunk.iter().rev().fold(0, |word, &byte| {
                let bits = !byte >> shift;
                word << 4 | u64::from(bits >> 6 & 1 | bits >> 3 & 2 | bits & 4 | bits << 3 & 8)
            })
        }))
    };
    Cube { ones: mask(0), zeros: mask(1) }
}

/// Whether a row has a symbol at every position, and stars from `width` on.
pub(super) fn is_valid(row: &[u8], width: usize) -> bool {
    row.iter().all(|&byte| has_symbols(byte))
        && (width..4 * row.len()).all(|position| symbol(row, position) == STAR)
}

pub(super) fn symbol(row: &[u8], position: usize) -> u8 {
    row[position / 4] >> (6 - position % 4 * 2) & STAR
}

/// The row with the symbols of `row` before `position`, and then stars.
pub(super) fn prefix(row: &[u8], position: usize) -> Vec<u8> {
    let mut prefix = row.to_vec();
    prefix[position / 4] |= u8::MAX >> (position % 4 * 2);
    prefix[position / 4 + 1..].fill(u8::MAX);
    prefix
}

pub(super) fn first_difference(a: &[u8], b: &[u8]) -> Option<usize> {
    let index = a.iter().zip(b).position(|(a, b)| a != b)?;
    Some(4 * index + (a[index] ^ b[index]).leading_zeros() as usize / 2)
}

/// Whether the row `stored` stands in `relation` to the row `query`.
pub(super) fn relates(relation: Relation, stored: &[u8], query: &[u8]) -> bool {
    stored.iter().zip(query).all(|(&stored, &query)| bytes_relate(relation, stored, query))
}

/// The same for one symbol of each.
pub(super) fn symbols_relate(relation: Relation, stored: u8, query: u8) -> bool {
    bytes_relate(relation, stored | !STAR, query | !STAR)
}

fn bytes_relate(relation: Relation, stored: u8, query: u8) -> bool {
    match relation {
        Relation::Matches => has_symbols(stored & query),
        Relation::Subsumes => query & !stored == 0,
        Relation::SubsumedBy => stored & !query == 0,
    }
}

fn has_symbols(byte: u8) -> bool {
    (byte | byte >> 1) & LOW_BITS == LOW_BITS
}
