//! The leaves: the strings below one branch, packed for vector instructions.
//!
//! A bucket keeps the id of each string and its window: the 16 positions from where the bucket's
//! strings part ways. The path has settled the positions before, so the window is where a query
//! is likeliest to fail, and it takes a quarter of the room of a one-word string.

use super::probe::Probe;
use super::rows::{Rows, WINDOW, Word, first_difference, window};
use super::simd::{Chunk, Kernel, LANES};
use crate::mask::ones;

/// The most chunks in a bucket, which then fills a cache line.
pub(super) const CHUNKS: usize = 15;

/// The most strings in a bucket.
pub(super) const CAPACITY: usize = CHUNKS * LANES;

/// The id in an unused slot.
pub(super) const VACANT: u32 = u32::MAX;

/// The window in an unused slot. Half its positions are both 0 and 1 and half are stars, so that
/// hardly a probe passes it.
const BLANK: u32 = 0x5555_5555;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Bucket {
    /// Slot `i` is lane `i % LANES` of chunk `chunks[i / LANES]` of the [`Pool`].
    pub chunks: [u32; CHUNKS],
    len: u16,
    start: u16,
}

/// The slots of all buckets. Windows lie apart from ids, so that a scan reads windows alone.
#[derive(Clone, Default)]
pub(super) struct Pool {
    pub windows: Vec<Chunk>,
    pub ids: Vec<Chunk>,
    free: Vec<u32>,
}

impl Bucket {
    /// The bucket of the rows `ids`, at least one, which agree before position `from`.
    pub fn new(pool: &mut Pool, rows: &Rows, ids: &[u32], from: usize) -> Self {
        let first = rows.get(ids[0]);
        let agreed = ids.iter().fold(rows.width(), |end, &id| {
            first_difference(first, rows.get(id), from..end).unwrap_or(end)
        });
        let start = if ids.len() == 1 { from } else { agreed };
        let start = start.min(rows.width().saturating_sub(WINDOW)) as u16;
        let mut bucket = Bucket { start, ..Bucket::default() };
        ids.iter().for_each(|&id| bucket.push(pool, rows.get(id), id));
        bucket
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len.into()
    }

    /// The first position of the windows.
    #[inline(always)]
    pub fn start(&self) -> usize {
        self.start.into()
    }

    /// The chunks in use.
    #[inline(always)]
    pub fn used(&self) -> &[u32] {
        &self.chunks[..self.len().div_ceil(LANES)]
    }

    pub fn ids(&self, pool: &Pool) -> impl Iterator<Item = u32> {
        self.used().iter().flat_map(|&chunk| pool.ids[chunk as usize].0).take(self.len())
    }

    /// The slot and the id of the string `row`, whose id `is_it` recognises.
    pub fn find(
        &self,
        pool: &Pool,
        row: &[Word],
        is_it: impl Fn(u32) -> bool,
    ) -> Option<(usize, u32)> {
        let probe = Probe { care: u32::MAX, want: self.window_of(row) };
        Kernel::best().run(
            #[inline(always)]
            |kernel| {
                for &chunk in self.used() {
                    kernel.prefetch(&pool.windows[chunk as usize]);
                }
                for (index, &chunk) in self.used().iter().enumerate() {
                    for lane in ones(kernel.passing(&pool.windows[chunk as usize], probe).into()) {
                        let id = pool.ids[chunk as usize].0[lane];
                        if id != VACANT && is_it(id) {
                            return Some((index * LANES + lane, id));
                        }
                    }
                }
                None
            },
        )
    }

    /// Adds a string to a bucket that is not full.
    pub fn push(&mut self, pool: &mut Pool, row: &[Word], id: u32) {
        if self.len().is_multiple_of(LANES) {
            self.chunks[self.len() / LANES] = pool.allocate();
        }
        let (window_slot, id_slot) = self.slot(pool, self.len());
        (*window_slot, *id_slot) = (self.window_of(row), id);
        self.len += 1;
    }

    pub fn swap_remove(&mut self, pool: &mut Pool, slot: usize) {
        self.len -= 1;
        let (window, id) = self.slot(pool, self.len());
        let last = (std::mem::replace(window, BLANK), std::mem::replace(id, VACANT));
        if slot != self.len() {
            let (window, id) = self.slot(pool, slot);
            (*window, *id) = last;
        }
        if self.len().is_multiple_of(LANES) {
            pool.free.push(self.chunks[self.len() / LANES]);
        }
    }

    pub fn set_id(&self, pool: &mut Pool, slot: usize, id: u32) {
        *self.slot(pool, slot).1 = id;
    }

    /// Gives the chunks back, and returns the ids.
    pub fn dissolve(self, pool: &mut Pool) -> Vec<u32> {
        pool.free.extend(self.used().iter().rev());
        self.ids(pool).collect()
    }

    fn window_of(&self, row: &[Word]) -> u32 {
        window(self.start(), |index| row[index])
    }

    fn slot<'a>(&self, pool: &'a mut Pool, slot: usize) -> (&'a mut u32, &'a mut u32) {
        let (chunk, lane) = (self.chunks[slot / LANES] as usize, slot % LANES);
        (&mut pool.windows[chunk].0[lane], &mut pool.ids[chunk].0[lane])
    }
}

impl Pool {
    pub fn heap_bytes(&self) -> usize {
        (self.windows.capacity() + self.ids.capacity()) * size_of::<Chunk>()
            + self.free.capacity() * size_of::<u32>()
    }

    pub fn shrink_to_fit(&mut self) {
        self.windows.shrink_to_fit();
        self.ids.shrink_to_fit();
    }

    fn allocate(&mut self) -> u32 {
        let index = self.free.pop().map_or(self.ids.len(), |index| index as usize);
        for (chunks, unused) in [(&mut self.windows, BLANK), (&mut self.ids, VACANT)] {
            if index == chunks.capacity() {
                chunks.reserve_exact(index / 4 + 2);
            }
            match chunks.get_mut(index) {
                Some(chunk) => *chunk = Chunk([unused; LANES]),
                None => chunks.push(Chunk([unused; LANES])),
            }
        }
        index as u32
    }
}
