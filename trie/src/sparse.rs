//! Wide strings as lists of the few positions at which they say something.
//!
//! A member of a family is 0 nearly everywhere, and a clause is \* nearly everywhere. That symbol
//! is the *background*. A string is kept as its *entries*: the positions that hold another symbol.

use std::cmp::Ordering;
use std::fmt;

use crate::mask::ones;
use crate::{Cube, Mask, Trit};

/// The symbols in their order, which is also that of their codes.
pub(crate) const TRITS: [Trit; 3] = [Trit::Zero, Trit::One, Trit::Star];

/// A position with its symbol. Entries sort by position.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Entry(u32);

impl Entry {
    /// `trit` at `position`, which is below [`MAX_WIDTH`](crate::MAX_WIDTH).
    #[inline]
    pub fn new(position: usize, trit: Trit) -> Self {
        Entry((position as u32) << 2 | trit as u32)
    }

    /// The position.
    #[inline]
    pub fn position(self) -> usize {
        (self.0 >> 2) as usize
    }

    /// The symbol.
    #[inline]
    pub fn trit(self) -> Trit {
        match self.symbol() {
            0 => Trit::Zero,
            1 => Trit::One,
            _ => Trit::Star,
        }
    }

    /// The symbol's place in [`TRITS`].
    #[inline]
    pub(crate) fn symbol(self) -> usize {
        (self.0 & 3) as usize
    }

    /// A number of its own for each entry, below four times the width.
    #[inline]
    pub(crate) fn code(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.position(), char::from(self.trit()))
    }
}

/// A list of strings of one width and one background, each as its ascending entries.
#[derive(Clone, Debug)]
pub struct SparseRows {
    width: usize,
    background: Trit,
    entries: Vec<Entry>,
    /// Row `i` is `entries[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
}

impl SparseRows {
    /// A list with no string.
    pub fn new(width: usize, background: Trit) -> Self {
        SparseRows { width, background, entries: Vec::new(), bounds: vec![0] }
    }

    /// The list of `cubes`.
    pub fn of_cubes<M: Mask>(width: usize, background: Trit, cubes: &[Cube<M>]) -> Self {
        let mut rows = SparseRows::new(width, background);
        cubes.iter().for_each(|cube| rows.push_cube(cube));
        rows
    }

    /// The number of positions.
    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    /// Adds positions at the right end, where every string has the background.
    pub fn widen(&mut self, width: usize) {
        self.width = self.width.max(width);
    }

    /// The symbol at the positions that a string does not list.
    #[inline]
    pub fn background(&self) -> Trit {
        self.background
    }

    /// The number of strings.
    #[inline]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Whether there is no string.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of entries in all strings.
    #[inline]
    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }

    /// The bytes that the strings take, without spare room.
    #[inline]
    pub fn bytes(&self) -> usize {
        SparseRows::bytes_for(self.len(), self.entry_count())
    }

    /// The bytes that so many strings with so many entries in all would take.
    #[inline]
    pub fn bytes_for(strings: usize, entries: usize) -> usize {
        let bounds = strings.saturating_mul(size_of::<usize>());
        bounds.saturating_add(entries.saturating_mul(size_of::<Entry>()))
    }

    /// The entries of string `index`.
    #[inline]
    pub fn get(&self, index: usize) -> &[Entry] {
        &self.entries[self.bounds[index]..self.bounds[index + 1]]
    }

    /// What string `index` has at `position`.
    #[inline]
    pub fn symbol(&self, index: usize, position: usize) -> Trit {
        let row = self.get(index);
        let found = row.binary_search_by_key(&position, |entry| entry.position());
        found.map_or(self.background, |at| row[at].trit())
    }

    /// The number of entries in string `index`.
    #[inline]
    pub fn row_len(&self, index: usize) -> usize {
        self.bounds[index + 1] - self.bounds[index]
    }

    /// The entries of each string.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Entry]> + Clone {
        self.bounds.windows(2).map(|bounds| &self.entries[bounds[0]..bounds[1]])
    }

    /// Adds a string. Its positions ascend below the width, and none has the background.
    #[inline]
    pub fn push(&mut self, row: &[Entry]) {
        debug_assert!(row.is_sorted_by(|a, b| a.position() < b.position()));
        debug_assert!(row.iter().all(|e| e.position() < self.width && e.trit() != self.background));
        self.entries.extend_from_slice(row);
        self.bounds.push(self.entries.len());
    }

    /// Adds a string that is given by its masks.
    pub fn push_cube<M: Mask>(&mut self, cube: &Cube<M>) {
        list_entries(cube, self.width, self.background, &mut self.entries);
        self.bounds.push(self.entries.len());
    }

    /// The list of the strings with these indices.
    #[must_use]
    pub fn pick(&self, indices: impl IntoIterator<Item = u32>) -> SparseRows {
        let mut rows = SparseRows::new(self.width, self.background);
        indices.into_iter().for_each(|index| rows.push(self.get(index as usize)));
        rows
    }

    /// String `index` as masks.
    pub fn cube<M: Mask>(&self, index: usize) -> Cube<M> {
        Cube::from_entries(self.width, self.background, self.get(index))
    }

    /// The indices of the strings in the order of the trie: from the left, 0 before 1 before \*.
    pub fn ascending(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.len()).collect();
        order.sort_by(|&a, &b| compare_entries(self.get(a), self.get(b), self.background));
        order
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        SparseRows::bytes_for(self.bounds.capacity(), self.entries.capacity())
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.entries.shrink_to_fit();
        self.bounds.shrink_to_fit();
    }
}

/// Compares two strings on one background from the left, with 0 before 1 before \*.
pub fn compare_entries(a: &[Entry], b: &[Entry], background: Trit) -> Ordering {
    let shared = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    match (a.get(shared), b.get(shared)) {
        (None, None) => Ordering::Equal,
        (Some(a), Some(b)) if a.position() == b.position() => a.trit().cmp(&b.trit()),
        (Some(a), Some(b)) if b.position() < a.position() => background.cmp(&b.trit()),
        (Some(a), _) => a.trit().cmp(&background),
        (None, Some(b)) => background.cmp(&b.trit()),
    }
}

/// The stars in the string of `width` positions with these entries on `background`.
#[inline]
pub fn count_stars(row: &[Entry], width: usize, background: Trit) -> usize {
    match background {
        Trit::Star => width - row.len(),
        _ => row.iter().filter(|entry| entry.trit() == Trit::Star).count(),
    }
}

/// Appends the entries of `cube` on `background` to `entries`.
pub(crate) fn list_entries<M: Mask>(
    cube: &Cube<M>,
    width: usize,
    background: Trit,
    entries: &mut Vec<Entry>,
) {
    for index in 0..width.div_ceil(64) {
        let word = Cube { ones: cube.ones.word(index), zeros: cube.zeros.word(index) };
        let plain = match background {
            Trit::Zero => word.zeros,
            Trit::One => word.ones,
            Trit::Star => !word.care(),
        };
        let listed = ones(u64::below(width - 64 * index) & !plain);
        entries.extend(listed.map(|bit| Entry::new(64 * index + bit, word.get(bit))));
    }
}

impl<M: Mask> Cube<M> {
    /// The string of `width` positions with these ascending entries, and `background` elsewhere.
    pub fn from_entries(width: usize, background: Trit, entries: &[Entry]) -> Self {
        let mask_of = |trit: Trit| {
            let mut mask = if background == trit { M::below(width) } else { M::default() };
            // From the right, so that a mask grows only once.
            for entry in entries.iter().rev() {
                if background == trit {
                    mask.remove(entry.position());
                } else if entry.trit() == trit {
                    mask.insert(entry.position());
                }
            }
            mask
        };
        Cube { ones: mask_of(Trit::One), zeros: mask_of(Trit::Zero) }
    }
}
