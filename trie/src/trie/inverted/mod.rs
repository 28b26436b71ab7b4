//! The layout for wide strings that say little: lists of entries under an inverted index.
//!
//! A Patricia trie over such strings is a chain as long as the width, and each packed row is nearly
//! all background. Here a string costs four bytes for each entry, a hash table finds a given
//! string, and the [`Index`] answers the three relations. Both are built when first needed.

mod bitmap;
mod demand;
mod index;
mod search;

use std::borrow::Cow;
use std::sync::OnceLock;

use hashbrown::HashTable;

use self::bitmap::Bitmap;
pub use self::demand::Demand;
use self::index::Index;
pub use self::search::Found;
use super::distinct::hash_words;
use super::probe::Relation;
use super::rows::row_id;
use crate::sparse::list_entries;
use crate::{Cube, Entry, Mask, SparseRows, Trit, count_stars};

/// Up to this many strings, testing them all is quicker than building the index.
const UNINDEXED: usize = 32;

/// Distinct strings. The id of a string is its place in `rows`.
#[derive(Clone)]
pub(super) struct Inverted {
    /// With the removed strings, which keep their places so that lists of ids stay ascending.
    rows: SparseRows,
    removed: Bitmap,
    len: usize,
    /// How many binary strings each string stands for, up to 2⁶⁴, summed.
    points: u128,
    ids: OnceLock<HashTable<u32>>,
    index: OnceLock<Index>,
}

impl Inverted {
    /// The store of `rows`, which have no repeats.
    pub fn new(mut rows: SparseRows) -> Self {
        rows.shrink_to_fit();
        Inverted {
            removed: Bitmap::default(),
            len: row_id(rows.len()) as usize,
            points: rows.iter().map(|row| points_of(&rows, row)).sum(),
            ids: OnceLock::new(),
            index: OnceLock::new(),
            rows,
        }
    }

    /// All rows by id, the removed ones too.
    #[inline]
    pub fn table(&self) -> &SparseRows {
        &self.rows
    }

    /// The strings that are stored.
    pub fn rows(&self) -> Cow<'_, SparseRows> {
        match self.has_removed() {
            true => Cow::Owned(self.rows.pick(self.ids())),
            false => Cow::Borrowed(&self.rows),
        }
    }

    /// The ids of the strings that are stored.
    pub fn ids(&self) -> impl Iterator<Item = u32> {
        (0..self.rows.len() as u32).filter(|&id| self.has(id))
    }

    /// Whether row `id` of the table is still stored.
    #[inline]
    pub fn has(&self, id: u32) -> bool {
        !self.removed.contains(id)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn is_binary(&self) -> bool {
        self.points == self.len as u128
    }

    #[inline]
    pub fn points(&self) -> u128 {
        self.points
    }

    pub fn heap_bytes(&self) -> usize {
        size_of::<Self>()
            + self.rows.heap_bytes()
            + self.removed.heap_bytes()
            + self.ids.get().map_or(0, HashTable::allocation_size)
            + self.index.get().map_or(0, Index::heap_bytes)
    }

    /// A string as a row of this store.
    pub fn row_of<M: Mask>(&self, cube: &Cube<M>) -> Vec<Entry> {
        let mut row = Vec::new();
        list_entries(cube, self.rows.width(), self.rows.background(), &mut row);
        row
    }

    pub fn id_of(&self, row: &[Entry]) -> Option<u32> {
        let ids = self.ids.get_or_init(|| {
            let mut ids = HashTable::with_capacity(self.len);
            self.ids().for_each(|id| enter(&mut ids, &self.rows, id));
            ids
        });
        ids.find(hash(row), |&id| self.rows.get(id as usize) == row).copied()
    }

    /// Adds a string that is not stored.
    pub fn push(&mut self, row: &[Entry]) {
        let id = row_id(self.rows.len());
        self.rows.push(row);
        self.len += 1;
        self.points += points_of(&self.rows, row);
        if let Some(ids) = self.ids.get_mut() {
            enter(ids, &self.rows, id);
        }
        match self.index.get_mut() {
            Some(index) if index.is_outgrown() => self.index = OnceLock::new(),
            Some(index) => index.push(row),
            None => {}
        }
    }

    /// Takes out the stored string `id`.
    pub fn remove(&mut self, id: u32) {
        let row = self.rows.get(id as usize);
        if let Some(Ok(slot)) =
            self.ids.get_mut().map(|ids| ids.find_entry(hash(row), |&i| i == id))
        {
            slot.remove();
        }
        self.removed.insert(id);
        self.len -= 1;
        self.points -= points_of(&self.rows, row);
        if self.rows.len() > 2 * self.len {
            *self = Inverted::new(self.rows.pick(self.ids()));
        }
    }

    /// Adds positions at the right end, where every string has the background.
    pub fn widen(&mut self, width: usize) {
        self.rows.widen(width);
        if self.rows.background() == Trit::Star {
            self.points =
                self.ids().map(|id| points_of(&self.rows, self.rows.get(id as usize))).sum();
        }
        if let Some(index) = self.index.get_mut() {
            index.widen(width);
        }
    }

    #[inline(never)]
    pub fn any<M: Mask>(&self, relation: Relation, query: &Cube<M>) -> bool {
        self.search(relation, query, 1).count() > 0
    }

    /// The strings that stand in `relation` to `query`. The search may stop once it has `enough`.
    pub fn search<M: Mask>(&self, relation: Relation, query: &Cube<M>, enough: usize) -> Found<'_> {
        let width = self.rows.width();
        // Between binary strings, each relation is equality.
        if self.is_binary() && query.specified() == width {
            return Found::Ids(self.id_of(&self.row_of(query)).into_iter().collect());
        }
        let demand = Demand::new(relation, query, width, self.rows.background());
        if self.rows.len() <= UNINDEXED {
            let accepted = self.ids().filter(|&id| demand.accepts(self.rows.get(id as usize)));
            return Found::Ids(accepted.take(enough).collect());
        }
        search::run(self, self.index(), &demand, enough)
    }

    /// The strings that have all of `entries`.
    #[inline]
    pub fn having(&self, entries: &[Entry]) -> Found<'_> {
        if entries.is_empty() {
            return Found::Ids(self.ids().collect());
        }
        search::having(self, self.index(), entries)
    }

    #[inline]
    fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(&self.rows))
    }

    #[inline]
    fn has_removed(&self) -> bool {
        self.len < self.rows.len()
    }
}

impl SparseRows {
    /// Keeps only the first of equal strings.
    pub fn drop_repeats(&mut self) {
        let (mut seen, mut firsts) = (HashTable::with_capacity(self.len()), Vec::new());
        for (row, id) in self.iter().zip(0..row_id(self.len())) {
            if seen.find(hash(row), |&other: &u32| self.get(other as usize) == row).is_none() {
                enter(&mut seen, self, id);
                firsts.push(id);
            }
        }
        if firsts.len() < self.len() {
            *self = self.pick(firsts);
        }
    }
}

fn points_of(rows: &SparseRows, row: &[Entry]) -> u128 {
    1 << count_stars(row, rows.width(), rows.background()).min(64)
}

fn enter(ids: &mut HashTable<u32>, rows: &SparseRows, id: u32) {
    let hash_of = |&id: &u32| hash(rows.get(id as usize));
    ids.insert_unique(hash_of(&id), id, hash_of);
}

fn hash(row: &[Entry]) -> u64 {
    hash_words(row.iter().map(|entry| entry.code() as u64))
}
