//! One ternary string on its way between text and masks.

use tritset_trie::{Cube, Mask, Trit};

/// The trit that a character spells, with the stars and dashes that typeset text has.
pub(crate) fn trit(symbol: char) -> Option<Trit> {
    match symbol {
        '0' => Some(Trit::Zero),
        '1' => Some(Trit::One),
        '*' | '-' | 'x' | 'X' | '∗' | '⋆' | '−' | '–' => Some(Trit::Star),
        _ => None,
    }
}

/// Each byte as a bit in one of three lanes of eight, so that eight bytes are or-ed into one word.
const LANES: [u32; 256] = {
    let mut lanes = [1 << 16; 256];
    lanes[b'1' as usize] = 1;
    lanes[b'0' as usize] = 1 << 8;
    lanes[b'*' as usize] = 0;
    lanes[b'-' as usize] = 0;
    lanes[b'x' as usize] = 0;
    lanes[b'X' as usize] = 0;
    lanes
};

/// Each bit of the index in a byte of its own.
const SPREAD: [u64; 256] = {
    let mut spread = [0; 256];
    let mut bits = 1;
    while bits < 256 {
        spread[bits] = spread[bits >> 1] << 8 | (bits & 1) as u64;
        bits += 1;
    }
    spread
};

/// A string being read. Its memory is reused for the next.
#[derive(Default)]
pub(crate) struct Row {
    words: Vec<Cube<u64>>,
    len: usize,
}

impl Row {
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Starts again, with `len` stars.
    pub(crate) fn reset(&mut self, len: usize) {
        self.words.clear();
        self.words.resize(len.div_ceil(64), Cube::stars());
        self.len = len;
    }

    pub(crate) fn set(&mut self, position: usize, trit: Trit) {
        self.words[position / 64].set(position % 64, trit);
    }

    pub(crate) fn push(&mut self, trit: Trit) {
        if self.len.is_multiple_of(64) {
            self.words.push(Cube::stars());
        }
        self.len += 1;
        self.set(self.len - 1, trit);
    }

    /// Becomes `symbols`, if they are all plain trits. If not, it must be reset before use.
    #[inline]
    pub(crate) fn fill(&mut self, symbols: &[u8]) -> bool {
        self.words.clear();
        self.len = symbols.len();
        let mut strays = 0;
        for chunk in symbols.chunks(64) {
            let mut word = Cube::<u64>::stars();
            let mut add = |shift: usize, group: &[u8]| {
                let lanes = group.iter().enumerate().map(|(i, &byte)| LANES[byte as usize] << i);
                let [ones, zeros, other, _] = lanes.fold(0, |all, lane| all | lane).to_le_bytes();
                word.ones |= u64::from(ones) << shift;
                word.zeros |= u64::from(zeros) << shift;
                strays |= other;
            };
            let (groups, rest) = chunk.as_chunks::<8>();
            groups.iter().enumerate().for_each(|(index, group)| add(8 * index, group));
            if !rest.is_empty() {
                add(8 * groups.len(), rest);
            }
            self.words.push(word);
        }
        strays == 0
    }

    #[inline]
    pub(crate) fn cube<M: Mask>(&self) -> Cube<M> {
        Cube {
            ones: M::from_words(self.words.iter().map(|word| word.ones)),
            zeros: M::from_words(self.words.iter().map(|word| word.zeros)),
        }
    }
}

/// Appends the `width` symbols of `cube` to `line`. `star` comes before `0` in ASCII.
#[inline]
pub(crate) fn spell<M: Mask>(cube: &Cube<M>, width: usize, star: u8, line: &mut Vec<u8>) {
    let end = line.len() + width;
    for start in (0..width).step_by(8) {
        let spread = |mask: &M| SPREAD[(mask.word(start / 64) >> (start % 64)) as u8 as usize];
        let symbols = u64::from_le_bytes([star; 8])
            + spread(&cube.zeros) * u64::from(b'0' - star)
            + spread(&cube.ones) * u64::from(b'1' - star);
        line.extend_from_slice(&symbols.to_le_bytes());
    }
    line.truncate(end);
}
