//! A leaf: the strings below one branch, packed for vector instructions.

use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

use super::probe::Probe;
use super::rows::{Rows, WINDOW, Word, first_difference, window};
use super::simd::{Kernel, LANES, Line};

/// The most strings in a bucket.
pub(super) const CAPACITY: usize = 256;

/// The strings that one step of a scan covers: one for each bit of a word.
pub(super) const GROUP: usize = 64;

/// For each string, its id and its window: the 16 positions from where the strings part ways.
///
/// The path to the bucket has settled the positions before the window, so the window is where a
/// query is likeliest to fail. It takes a quarter of the room of a one-word string.
#[derive(Clone)]
pub(super) struct Bucket {
    /// The windows in the first half and the ids in the second, so a scan reads windows alone.
    lines: Box<[Line]>,
    len: u32,
    start: u32,
}

impl Bucket {
    /// The bucket of the rows `ids`, at least one, which agree before position `from`.
    pub fn new(rows: &Rows, ids: &[u32], from: usize) -> Self {
        let first = rows.get(ids[0]);
        let agreed = ids.iter().fold(rows.width(), |end, &id| {
            first_difference(first, rows.get(id), from..end).unwrap_or(end)
        });
        let start = if ids.len() == 1 { from } else { agreed };
        let mut bucket = Bucket {
            lines: vec![Line::zeroed(); 2 * ids.len().div_ceil(LANES)].into(),
            len: 0,
            start: start.min(rows.width().saturating_sub(WINDOW)) as u32,
        };
        ids.iter().for_each(|&id| bucket.push(rows.get(id), id));
        bucket
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len as usize
    }

    /// The first position of the windows.
    #[inline]
    pub fn start(&self) -> usize {
        self.start as usize
    }

    #[inline]
    pub fn ids(&self) -> &[u32] {
        &cast_slice(&self.lines[self.lines.len() / 2..])[..self.len()]
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.lines)
    }

    /// Bit `i` says whether the window in slot `first + i` passes. `first` is a multiple of
    /// [`GROUP`] below the length.
    #[inline(always)]
    pub fn passing(&self, kernel: Kernel, first: usize, probe: Probe<u32>) -> u64 {
        let count = (self.len() - first).min(GROUP);
        let lines = &self.lines[first / LANES..][..count.div_ceil(LANES)];
        kernel.passing_windows(lines, probe) & u64::MAX >> (GROUP - count)
    }

    /// The slot of the string `row`, whose id `is_it` recognises.
    pub fn slot_of(&self, row: &[Word], is_it: impl Fn(u32) -> bool) -> Option<usize> {
        let probe = Probe { care: u32::MAX, want: self.window_of(row) };
        let kernel = Kernel::best();
        (0..self.len()).step_by(GROUP).find_map(|first| {
            let passing = crate::mask::ones(self.passing(kernel, first, probe));
            passing.map(|bit| first + bit).find(|&slot| is_it(self.ids()[slot]))
        })
    }

    pub fn push(&mut self, row: &[Word], id: u32) {
        let (slot, window) = (self.len(), self.window_of(row));
        let (windows, ids) = self.lines.split_at(self.lines.len() / 2);
        if slot == windows.len() * LANES {
            self.lines = [windows, &[Line::zeroed()], ids, &[Line::zeroed()]].concat().into();
        }
        let (windows, ids) = self.halves();
        (windows[slot], ids[slot]) = (window, id);
        self.len += 1;
    }

    pub fn swap_remove(&mut self, slot: usize) {
        self.len -= 1;
        let last = self.len();
        let (windows, ids) = self.halves();
        (windows[slot], ids[slot]) = (windows[last], ids[last]);
    }

    pub fn set_id(&mut self, slot: usize, id: u32) {
        self.halves().1[slot] = id;
    }

    fn window_of(&self, row: &[Word]) -> u32 {
        window(self.start(), |index| row[index])
    }

    fn halves(&mut self) -> (&mut [u32], &mut [u32]) {
        let slots: &mut [u32] = cast_slice_mut(&mut self.lines);
        slots.split_at_mut(slots.len() / 2)
    }
}
