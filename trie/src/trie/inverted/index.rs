//! The inverted index: for each entry, the strings that have it.
//!
//! That serves a query which requires an entry, such as one for supersets. A query for subsets
//! requires none; it only rules entries out. For those, each string is also *filed* under its rarest
//! entry alone, where it is seldom looked at, because a query seldom admits a rare entry.

use super::bitmap::Bitmap;
use super::demand::BySymbol;
use crate::{Entry, SparseRows};

/// An entry that one string in this many has gets a bitmap beside its list. The bitmap then takes
/// at most four times the list's room, and is quicker to intersect than the list is to walk.
const BITMAP_SHARE: usize = 128;

/// The slot of an entry that no string has.
const ABSENT: u32 = u32::MAX;

#[derive(Clone)]
pub(super) struct Index {
    /// By an entry's code, its place in `postings`.
    slots: Vec<u32>,
    postings: Vec<Posting>,
    /// The entries that some string has.
    pub present: Vec<BySymbol>,
    /// By id, the [`signature`] of each string.
    pub signatures: Vec<u64>,
    /// The ids of strings with no entry, which are filed nowhere.
    pub blank: Vec<u32>,
    /// The most entries in a string.
    pub longest: usize,
    /// How many strings there were when it was decided which entries are rare.
    built_for: usize,
}

/// The strings that have one entry.
#[derive(Clone, Default)]
pub(super) struct Posting {
    /// Ascending.
    pub ids: Vec<u32>,
    pub bitmap: Option<Bitmap>,
    /// Those whose rarest entry this is.
    pub filed: Vec<Filed>,
}

/// A string, with enough of it to rule most out unread.
#[derive(Clone, Copy)]
pub(super) struct Filed {
    pub signature: u64,
    /// Its second rarest entry, or its only one.
    pub runner_up: Entry,
    pub id: u32,
}

impl Index {
    pub fn new(rows: &SparseRows) -> Self {
        let mut index = Index {
            slots: Vec::new(),
            postings: Vec::new(),
            present: Vec::new(),
            signatures: Vec::with_capacity(rows.len()),
            blank: Vec::new(),
            longest: 0,
            built_for: rows.len(),
        };
        index.widen(rows.width());
        // Every string is posted before any is filed, so that rarity is judged on them all.
        rows.iter().for_each(|row| index.post(row));
        rows.iter().zip(0..).for_each(|(row, id)| index.file(row, id));
        for posting in &mut index.postings {
            posting.ids.shrink_to_fit();
            posting.filed.shrink_to_fit();
            if posting.ids.len() * BITMAP_SHARE >= rows.len() {
                posting.bitmap = Some(Bitmap::of(&posting.ids));
            }
        }
        index
    }

    pub fn widen(&mut self, width: usize) {
        self.slots.resize(self.slots.len().max(4 * width), ABSENT);
        self.present.resize(self.present.len().max(width.div_ceil(64)), BySymbol::default());
    }

    /// Takes in the string with the next id.
    pub fn push(&mut self, row: &[Entry]) {
        let id = self.signatures.len() as u32;
        self.post(row);
        self.file(row, id);
    }

    /// Whether enough strings have come to pay for building the index afresh.
    pub fn is_outgrown(&self) -> bool {
        self.signatures.len() >= 2 * self.built_for
    }

    #[inline(always)]
    pub fn posting(&self, entry: Entry) -> Option<&Posting> {
        self.postings.get(self.slots[entry.code()] as usize)
    }

    pub fn heap_bytes(&self) -> usize {
        let of_posting = |posting: &Posting| {
            room(&posting.ids)
                + room(&posting.filed)
                + posting.bitmap.as_ref().map_or(0, Bitmap::heap_bytes)
        };
        room(&self.slots)
            + room(&self.postings)
            + room(&self.present)
            + room(&self.signatures)
            + room(&self.blank)
            + self.postings.iter().map(of_posting).sum::<usize>()
    }

    fn post(&mut self, row: &[Entry]) {
        let id = self.signatures.len() as u32;
        for &entry in row {
            let slot = &mut self.slots[entry.code()];
            if *slot == ABSENT {
                *slot = self.postings.len() as u32;
                self.postings.push(Posting::default());
                self.present[entry.position() / 64][entry.symbol()] |= 1 << (entry.position() % 64);
            }
            let posting = &mut self.postings[*slot as usize];
            posting.ids.push(id);
            if let Some(bitmap) = &mut posting.bitmap {
                bitmap.insert(id);
            }
        }
        self.signatures.push(row.iter().fold(0, |all, &entry| all | signature(entry)));
        self.longest = self.longest.max(row.len());
    }

    fn file(&mut self, row: &[Entry], id: u32) {
        let slot = |entry: Entry| self.slots[entry.code()] as usize;
        let rarest_but = |other: Option<Entry>| {
            let entries = row.iter().copied().filter(|&entry| Some(entry) != other);
            entries.min_by_key(|&entry| self.postings[slot(entry)].ids.len())
        };
        let Some(rarest) = rarest_but(None) else { return self.blank.push(id) };
        let (slot, runner_up) = (slot(rarest), rarest_but(Some(rarest)).unwrap_or(rarest));
        let signature = self.signatures[id as usize];
        self.postings[slot].filed.push(Filed { signature, runner_up, id });
    }
}

/// The bit of an entry in a string's signature, which is a Bloom filter of one word.
#[inline(always)]
pub(super) fn signature(entry: Entry) -> u64 {
    word_signature(1 << (entry.position() % 64), entry.symbol())
}

/// The bits of the entries that have `symbol` at some of 64 positions. Each symbol turns the word
/// by another third, so that entries at one position differ.
#[inline(always)]
pub(super) fn word_signature(positions: u64, symbol: usize) -> u64 {
    positions.rotate_left(21 * symbol as u32)
}

fn room<T>(items: &Vec<T>) -> usize {
    items.capacity() * size_of::<T>()
}
