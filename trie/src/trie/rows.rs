//! Strings of one width, packed one after another.

use std::any::Any;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::mem;
use std::ops::Range;

use smallvec::SmallVec;

use crate::{Cube, Mask};

/// 64 positions of a string.
pub(super) type Word = Cube<u64>;

/// The positions in a [`window`].
pub(super) const WINDOW: usize = 16;

/// Spare room of up to this many words is not worth giving back.
const SLACK: usize = 256;

/// A table with one string in each row. A row's number is its id.
#[derive(Clone)]
pub(super) struct Rows {
    words: Vec<Word>,
    width: u32,
    len: u32,
}

impl Rows {
    #[inline]
    pub fn from_cubes<M: Mask>(width: usize, mut cubes: Vec<Cube<M>>) -> Self {
        let mut rows = Rows { words: Vec::new(), width: width as u32, len: row_id(cubes.len()) };
        match (&mut cubes as &mut dyn Any).downcast_mut::<Vec<Word>>() {
            Some(words) if width <= 64 => rows.words = mem::take(words),
            _ => {
                let stride = rows.stride();
                rows.words.reserve_exact(cubes.len() * stride);
                cubes.iter().for_each(|cube| rows.words.extend(words_of(cube, stride)));
            }
        }
        rows.trim();
        rows
    }

    #[inline]
    pub fn cubes<M: Mask>(&self) -> Cow<'_, [Cube<M>]> {
        match (&self.words as &dyn Any).downcast_ref::<Vec<Cube<M>>>() {
            Some(cubes) if self.width <= 64 => Cow::Borrowed(cubes),
            _ => self.ids().map(|id| self.cube(id)).collect(),
        }
    }

    #[inline]
    pub fn into_cubes<M: Mask>(mut self) -> Vec<Cube<M>> {
        match (&mut self.words as &mut dyn Any).downcast_mut::<Vec<Cube<M>>>() {
            Some(cubes) if self.width <= 64 => mem::take(cubes),
            _ => self.cubes().into_owned(),
        }
    }

    #[inline]
    pub fn width(&self) -> usize {
        self.width as usize
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len as usize
    }

    #[inline]
    pub fn ids(&self) -> Range<u32> {
        0..self.len
    }

    pub fn heap_bytes(&self) -> usize {
        self.words.capacity() * size_of::<Word>()
    }

    /// All rows, if each is one word.
    #[inline]
    pub fn narrow(&self) -> Option<&[Word]> {
        (self.width <= 64).then_some(&self.words)
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[Word] {
        &self.words[id as usize * self.stride()..][..self.stride()]
    }

    #[inline]
    pub fn cube<M: Mask>(&self, id: u32) -> Cube<M> {
        let words = self.get(id).iter();
        Cube {
            ones: M::from_words(words.clone().map(|word| word.ones)),
            zeros: M::from_words(words.map(|word| word.zeros)),
        }
    }

    /// A string as a row of this table.
    #[inline]
    pub fn pack<M: Mask>(&self, cube: &Cube<M>) -> SmallVec<[Word; 4]> {
        words_of(cube, self.stride()).collect()
    }

    /// Whether a row of this table has a star.
    #[inline]
    pub fn has_star(&self, row: &[Word]) -> bool {
        let positions = |index: usize| u64::below(self.width() - 64 * index);
        row.iter().enumerate().any(|(index, word)| word.care() != positions(index))
    }

    /// Adds a row, and gives its id.
    pub fn push(&mut self, row: &[Word]) -> u32 {
        if self.words.capacity() - self.words.len() < row.len() {
            // Doubling would leave up to 16 bytes a string unused.
            self.words.reserve_exact(self.words.len() / 16 + row.len().max(8));
        }
        self.words.extend_from_slice(row);
        self.len = row_id(self.len() + 1);
        self.len - 1
    }

    /// Takes a row out. The last row takes its id.
    pub fn swap_remove(&mut self, id: u32) {
        let stride = self.stride();
        let last = self.words.len() - stride;
        self.words.copy_within(last.., id as usize * stride);
        self.words.truncate(last);
        self.len -= 1;
        self.trim();
    }

    /// `ids` in the ascending order of their rows.
    pub fn sorted(&self, ids: impl IntoIterator<Item = u32>) -> Vec<u32> {
        let mut keyed: Vec<_> = ids.into_iter().map(|id| (sort_key(self.get(id)), id)).collect();
        // The stable sort is linear on a bucket that was sorted and has since grown a little.
        keyed.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| compare(self.get(a.1), self.get(b.1))));
        keyed.iter().map(|&(_, id)| id).collect()
    }

    /// The words in a row.
    #[inline]
    pub fn stride(&self) -> usize {
        self.width().div_ceil(64).max(1)
    }

    #[inline]
    fn trim(&mut self) {
        if self.words.capacity() - self.words.len() > self.words.len() / 4 + SLACK {
            self.words.shrink_to_fit();
        }
    }
}

/// Like a `Vec` past its capacity limit, this panics; it takes 64 GiB of strings to get there.
#[inline]
pub(super) fn row_id(index: usize) -> u32 {
    u32::try_from(index).expect("a trie holds fewer than 2^32 strings")
}

#[inline]
fn words_of<M: Mask>(cube: &Cube<M>, stride: usize) -> impl Iterator<Item = Word> {
    (0..stride).map(|index| Word { ones: cube.ones.word(index), zeros: cube.zeros.word(index) })
}

/// The symbol of `row` at `position` as the number of a branch: 0, 1, or 2 for a star.
#[inline]
pub(super) fn branch_of(row: &[Word], position: usize) -> usize {
    let Word { ones, zeros } = row[position / 64];
    let bit = |mask: u64| (mask >> (position % 64) & 1) as usize;
    2 - bit(ones) - 2 * bit(zeros)
}

/// The first of `positions` that is set in the mask whose words `word` gives.
#[inline(always)]
pub(super) fn first_in(positions: Range<usize>, word: impl Fn(usize) -> u64) -> Option<usize> {
    let first = (positions.start / 64..positions.end.div_ceil(64)).find_map(|index| {
        let bits = word(index) & !u64::below(positions.start.saturating_sub(index * 64));
        (bits != 0).then(|| index * 64 + bits.trailing_zeros() as usize)
    });
    first.filter(|&position| position < positions.end)
}

/// The first of `positions` at which two rows differ.
#[inline]
pub(super) fn first_difference(a: &[Word], b: &[Word], positions: Range<usize>) -> Option<usize> {
    first_in(positions, |index| (a[index].ones ^ b[index].ones) | (a[index].zeros ^ b[index].zeros))
}

/// The [`WINDOW`] positions from `start` of the string whose words `word` gives: the ones in the
/// low half, the zeros in the high half.
#[inline(always)]
pub(super) fn window(start: usize, word: impl Fn(usize) -> Word) -> u32 {
    let (index, shift) = (start / 64, start % 64);
    let Word { mut ones, mut zeros } = word(index);
    (ones, zeros) = (ones >> shift, zeros >> shift);
    if shift + WINDOW > 64 {
        let next = word(index + 1);
        ones |= next.ones << (64 - shift);
        zeros |= next.zeros << (64 - shift);
    }
    u32::from(ones as u16) | u32::from(zeros as u16) << WINDOW
}

fn compare(a: &[Word], b: &[Word]) -> Ordering {
    a.iter().zip(b).find(|(a, b)| a != b).map_or(Ordering::Equal, |(a, b)| a.cmp_text(b))
}

/// The first 32 positions as a number that sorts as they do.
#[inline]
fn sort_key(row: &[Word]) -> u64 {
    let spread = |mask: u64| {
        let mut bits = u64::from((mask as u32).reverse_bits());
        bits = (bits | bits << 16) & 0x0000_ffff_0000_ffff;
        bits = (bits | bits << 8) & 0x00ff_00ff_00ff_00ff;
        bits = (bits | bits << 4) & 0x0f0f_0f0f_0f0f_0f0f;
        bits = (bits | bits << 2) & 0x3333_3333_3333_3333;
        (bits | bits << 1) & 0x5555_5555_5555_5555
    };
    spread(!row[0].care()) << 1 | spread(row[0].ones)
}
