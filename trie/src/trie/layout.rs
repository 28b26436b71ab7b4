//! Choosing the layout of a store, when it is built and as it grows.
//!
//! Strings become lists of entries where that saves a good part of much room, and are packed again
//! only when the lists have become far larger. Between the two bounds a store stays as it is, so no
//! run of edits makes it flip back and forth.

use std::borrow::Cow;
use std::sync::Arc;

use super::inverted::Inverted;
use super::packed::Packed;
use super::rows::{Rows, Word};
use super::{CubeTrie, Layout, distinct};
use crate::sparse::TRITS;
use crate::{Cube, Mask, Positions, SparseRows, Trit, with_mask};

/// A packed string of up to this many positions fits a cache line, and is never worth a list.
pub(super) const ALWAYS_PACKED_WIDTH: usize = 256;
/// Packed strings that take no more than this in all stay packed.
const ALWAYS_PACKED_BYTES: usize = 64 << 10;
/// Lists are chosen when they take this many times less room.
const LEAST_SAVING: usize = 2;
/// Lists are given up when they take this many times more room.
const MOST_WASTE: usize = 4;
/// So many strings tell whether it is worth counting the symbols of all.
const SAMPLE: usize = 32;

impl CubeTrie {
    /// The trie of these strings, in any order, which the caller knows to have no repeats.
    #[inline]
    pub fn from_distinct<M: Mask>(width: usize, cubes: Vec<Cube<M>>) -> Self {
        debug_assert!(distinct::has_no_repeats(&cubes));
        if !M::NARROW
            && let Some(background) = saving_background(width, cubes.len(), |at| &cubes[at])
        {
            return CubeTrie::inverted(SparseRows::of_cubes(width, background, &cubes));
        }
        CubeTrie(Layout::Packed(Packed::new(Rows::from_cubes(width, cubes))))
    }

    /// As [`from_cubes`](Self::from_cubes). Strings that say little are never all held as masks.
    pub fn collect<M: Mask>(width: usize, cubes: impl IntoIterator<Item = Cube<M>>) -> Self {
        let mut cubes = cubes.into_iter().fuse();
        if width <= ALWAYS_PACKED_WIDTH {
            return CubeTrie::from_cubes(width, cubes.collect());
        }
        let enough = ALWAYS_PACKED_BYTES / packed_bytes(width, 1) + SAMPLE;
        let mut head: Vec<_> = cubes.by_ref().take(enough).collect();
        if let Some(background) = saving_background(width, head.len(), |at| &head[at]) {
            let mut rows = SparseRows::of_cubes(width, background, &head);
            while !is_wasteful(&rows) {
                match cubes.next() {
                    Some(cube) => rows.push_cube(&cube),
                    None => return CubeTrie::from_sparse(rows),
                }
            }
            head = (0..rows.len()).map(|at| rows.cube(at)).collect();
        }
        head.extend(cubes);
        CubeTrie::from_cubes(width, head)
    }

    /// The trie of these strings, in any order; repeats count once.
    pub fn from_sparse(mut rows: SparseRows) -> Self {
        rows.drop_repeats();
        CubeTrie::from_distinct_sparse(rows)
    }

    /// The trie of these strings, which the caller knows to have no repeats.
    pub fn from_distinct_sparse(rows: SparseRows) -> Self {
        match saves_room(rows.width(), rows.len(), rows.entry_count()) {
            true => CubeTrie::inverted(rows),
            false => with_mask!(rows.width(), M => {
                let cubes = (0..rows.len()).map(|at| rows.cube::<M>(at));
                CubeTrie::from_distinct(rows.width(), cubes.collect())
            }),
        }
    }

    /// Puts the strings under an inverted index at any width and number, unless their lists on
    /// `background` would waste room. That is the quicker layout for supersets and subsets.
    pub fn index_by_position(&mut self, background: Trit) {
        if let Layout::Packed(_) = self.0 {
            let bytes = SparseRows::bytes_for(self.len(), self.entry_count(background));
            if bytes <= MOST_WASTE * packed_bytes(self.width(), self.len()) {
                *self = CubeTrie::inverted(self.to_sparse(background).into_owned());
            }
        }
    }

    /// The background, if the strings are stored as lists of entries.
    #[inline]
    pub fn background(&self) -> Option<Trit> {
        match &self.0 {
            Layout::Packed(_) => None,
            Layout::Inverted(store) => Some(store.table().background()),
        }
    }

    /// The strings, if they are stored as lists of entries.
    pub fn sparse(&self) -> Option<Cow<'_, SparseRows>> {
        match &self.0 {
            Layout::Packed(_) => None,
            Layout::Inverted(store) => Some(store.rows()),
        }
    }

    /// The strings of [`cubes`](Self::cubes) as lists of entries on `background`. They are borrowed
    /// if they are stored so.
    pub fn to_sparse(&self, background: Trit) -> Cow<'_, SparseRows> {
        match &self.0 {
            Layout::Inverted(store) if store.table().background() == background => store.rows(),
            _ => {
                let mut rows = SparseRows::new(self.width(), background);
                with_mask!(self.width(), M => self.each_cube::<M>().for_each(|c| rows.push_cube(&c)));
                Cow::Owned(rows)
            }
        }
    }

    /// The specified positions of each string, with their values.
    pub fn literals(&self) -> Cow<'_, SparseRows> {
        self.to_sparse(Trit::Star)
    }

    /// How many entries [`literals`](Self::literals) has.
    pub fn literal_count(&self) -> usize {
        self.entry_count(Trit::Star)
    }

    /// How many entries [`to_sparse`](Self::to_sparse) has.
    pub fn entry_count(&self, background: Trit) -> usize {
        self.len() * self.width() - self.symbol_counts()[background as usize]
    }

    /// The symbol that the strings have most often.
    pub fn commonest_symbol(&self) -> Trit {
        commonest(self.symbol_counts())
    }

    /// Changes the layout if the string that has just come tips the balance.
    #[inline]
    pub(super) fn review_layout(&mut self) {
        match &self.0 {
            Layout::Packed(packed) => {
                let rows = packed.rows();
                if rows.width() > ALWAYS_PACKED_WIDTH && rows.len().is_power_of_two() {
                    self.review_packed();
                }
            }
            Layout::Inverted(store) if store.len() > SAMPLE && is_wasteful(store.table()) => {
                let width = self.width();
                *self = with_mask!(width, M => CubeTrie::from_distinct(width, self.cubes::<M>().into()));
            }
            Layout::Inverted(_) => {}
        }
    }

    #[cold]
    fn review_packed(&mut self) {
        let Layout::Packed(packed) = &self.0 else { return };
        let cube = |at: usize| packed.rows().cube::<Positions>(at as u32);
        if let Some(background) = saving_background(self.width(), self.len(), cube) {
            *self = CubeTrie::inverted(self.to_sparse(background).into_owned());
        }
    }

    pub(super) fn inverted(rows: SparseRows) -> Self {
        CubeTrie(Layout::Inverted(Arc::new(Inverted::new(rows))))
    }

    /// How often the strings have 0, 1 and \*.
    fn symbol_counts(&self) -> [usize; 3] {
        let (mut counts, all) = ([0; 3], self.len() * self.width());
        let rest = match &self.0 {
            Layout::Packed(packed) => {
                for word in packed.rows().ids().flat_map(|id| packed.rows().get(id)) {
                    counts[Trit::Zero as usize] += word.zeros.len();
                    counts[Trit::One as usize] += word.ones.len();
                }
                Trit::Star
            }
            Layout::Inverted(store) => {
                let entries = store.ids().flat_map(|id| store.table().get(id as usize));
                entries.for_each(|entry| counts[entry.symbol()] += 1);
                store.table().background()
            }
        };
        counts[rest as usize] = all - counts.iter().sum::<usize>();
        counts
    }
}

/// The background on which the `len` strings that `cube` gives are worth keeping as lists.
fn saving_background<M: Mask, C: std::borrow::Borrow<Cube<M>>>(
    width: usize,
    len: usize,
    cube: impl Fn(usize) -> C,
) -> Option<Trit> {
    let judge = |step: usize| {
        let (mut zeros, mut ones, mut all) = (0, 0, 0);
        for string in (0..len).step_by(step).map(&cube) {
            zeros += string.borrow().zeros.len();
            ones += string.borrow().ones.len();
            all += width;
        }
        let counts = [zeros, ones, all - zeros - ones];
        let background = commonest(counts);
        saves_room(width, len, (all - counts[background as usize]) * step).then_some(background)
    };
    if !saves_room(width, len, 0) {
        return None;
    }
    judge(len.div_ceil(SAMPLE)).and_then(|_| judge(1))
}

fn commonest(counts: [usize; 3]) -> Trit {
    TRITS.into_iter().max_by_key(|&trit| counts[trit as usize]).unwrap_or(Trit::Star)
}

pub(super) fn saves_room(width: usize, strings: usize, entries: usize) -> bool {
    let packed = packed_bytes(width, strings);
    width > ALWAYS_PACKED_WIDTH
        && packed > ALWAYS_PACKED_BYTES
        && LEAST_SAVING * SparseRows::bytes_for(strings, entries) <= packed
}

fn is_wasteful(rows: &SparseRows) -> bool {
    rows.bytes() > MOST_WASTE * packed_bytes(rows.width(), rows.len())
}

pub(super) fn packed_bytes(width: usize, strings: usize) -> usize {
    strings * width.div_ceil(64).max(1) * size_of::<Word>()
}
