//! A leaf: the strings below one branch, packed for vector instructions.

use bytemuck::{cast_slice, cast_slice_mut};

use super::probe::Probe;
use super::rows::{Rows, WINDOW, Word, first_difference, window};
use super::simd::{Kernel, LANES, Line};

/// The most strings in a bucket.
pub(super) const CAPACITY: usize = 256;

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
            lines: vec![Line::EMPTY; 2 * ids.len().div_ceil(LANES)].into(),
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

    /// The slots whose windows pass `probe`.
    #[inline(always)]
    pub fn passing(&self, kernel: Kernel, probe: Probe<u32>) -> Passing<'_> {
        Passing { kernel, probe, rest: self.windows().iter(), len: self.len(), end: 0, bits: 0 }
    }

    /// Starts to load the windows into the cache.
    #[inline(always)]
    pub fn prefetch(&self, kernel: Kernel) {
        for line in self.windows() {
            kernel.prefetch(line);
        }
    }

    /// The slot of the string `row`, whose id `is_it` recognises.
    pub fn slot_of(&self, row: &[Word], is_it: impl Fn(u32) -> bool) -> Option<usize> {
        let probe = Probe { care: u32::MAX, want: self.window_of(row) };
        Kernel::best().run(
            #[inline(always)]
            |kernel| {
                let mut slots = self.passing(kernel, probe);
                loop {
                    let slot = slots.next()?;
                    if is_it(self.ids()[slot]) {
                        return Some(slot);
                    }
                }
            },
        )
    }

    pub fn push(&mut self, row: &[Word], id: u32) {
        let (slot, window) = (self.len(), self.window_of(row));
        let (windows, ids) = self.lines.split_at(self.lines.len() / 2);
        if slot == windows.len() * LANES {
            self.lines = [windows, &[Line::EMPTY], ids, &[Line::EMPTY]].concat().into();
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

    #[inline(always)]
    fn windows(&self) -> &[Line] {
        &self.lines[..self.len().div_ceil(LANES)]
    }

    fn window_of(&self, row: &[Word]) -> u32 {
        window(self.start(), |index| row[index])
    }

    fn halves(&mut self) -> (&mut [u32], &mut [u32]) {
        let slots: &mut [u32] = cast_slice_mut(&mut self.lines);
        slots.split_at_mut(slots.len() / 2)
    }
}

/// The slots of a bucket whose windows pass a probe, ascending.
pub(super) struct Passing<'a> {
    kernel: Kernel,
    probe: Probe<u32>,
    rest: std::slice::Iter<'a, Line>,
    len: usize,
    /// The slot after the line in hand, and the lanes of that line that are still to come.
    end: usize,
    bits: u16,
}

impl Iterator for Passing<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.bits == 0 {
            self.bits = self.kernel.passing(self.rest.next()?, self.probe);
            self.end += LANES;
        }
        let slot = self.end - LANES + self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        (slot < self.len).then_some(slot)
    }
}
