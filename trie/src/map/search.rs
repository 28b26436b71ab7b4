//! The search for any query, with stars or without, in words that may lie in a file.
//!
//! Nothing that is read is trusted. Whatever the words are, a search stays within them, nests to a
//! bounded depth, and reads no more of them than there are.

use std::borrow::Cow;

use super::layout::{
    Hash, Head, Link, MAX_DEPTH, NO_RANK, Record, Slot, Table, record_words, table_words,
};
use super::records::Records;
use crate::Pattern;

/// A rule of the layout that some words break.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Damage {
    /// The kind of part.
    pub part: &'static str,
    /// The word at which it starts.
    pub at: usize,
    /// What is wrong with it.
    pub cause: &'static str,
}

/// The words of a trie.
pub trait Words {
    /// Why some cannot be read.
    type Error;

    /// The number of words.
    fn count(&self) -> usize;
    /// The `len` words from `at` on, which are all below [`count`](Self::count).
    fn read(&self, at: usize, len: usize) -> Result<Cow<'_, [u64]>, Self::Error>;
    /// The error that reports `damage`.
    fn blame(&self, damage: Damage) -> Self::Error;
}

impl Words for [u64] {
    type Error = Damage;

    fn count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn read(&self, at: usize, len: usize) -> Result<Cow<'_, [u64]>, Damage> {
        Ok(Cow::Borrowed(&self[at..][..len]))
    }

    fn blame(&self, damage: Damage) -> Damage {
        damage
    }
}

/// Which matches a search is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// The one of lowest rank.
    First,
    /// All of them.
    All,
}

/// The ranks, ascending, of the strings below `root` that have a binary string in common with
/// `query`, which has their width.
pub fn search<W: Words + ?Sized>(
    words: &W,
    root: u64,
    query: &Pattern,
    wanted: Wanted,
) -> Result<Vec<u64>, W::Error> {
    let query = Records::of(NO_RANK, query);
    let found = places(words, Link(root), 0, query.get(0), wanted)?;
    Ok(found.places.into_iter().map(|(rank, _)| rank).collect())
}

/// The outcome of a search.
pub(super) struct Found {
    /// The rank and the place of each match, ascending.
    pub places: Vec<(u64, usize)>,
    pub words_read: usize,
}

/// The matches of `query` whose rank is lower than its own.
pub(super) fn places<W: Words + ?Sized>(
    words: &W,
    link: Link,
    depth: u32,
    query: Record<'_>,
    wanted: Wanted,
) -> Result<Found, W::Error> {
    let (limit, unread) = (query.rank(), words.count());
    let mut search = Search { words, query, wanted, found: Vec::new(), limit, unread };
    search.follow(link, depth)?;
    search.found.sort_unstable();
    Ok(Found { places: search.found, words_read: words.count() - search.unread })
}

struct Search<'w, 'q, W: ?Sized> {
    words: &'w W,
    query: Record<'q>,
    wanted: Wanted,
    found: Vec<(u64, usize)>,
    /// Only a lower rank is of interest.
    limit: u64,
    /// In a tree no word is read twice. Links that join would let a search run for ever.
    unread: usize,
}

impl<'w, W: Words + ?Sized> Search<'w, '_, W> {
    fn follow(&mut self, link: Link, depth: u32) -> Result<(), W::Error> {
        if link.is_node() { self.node(link.at(), depth) } else { self.bucket(link.at()) }
    }

    fn node(&mut self, at: usize, depth: u32) -> Result<(), W::Error> {
        if depth >= MAX_DEPTH {
            return Err(self.words.blame(Damage {
                part: "node",
                at,
                cause: "is nested too deeply",
            }));
        }
        let stride = table_words(self.query.pairs().len());
        for table in self.items("node", at, stride)?.chunks_exact(stride).map(Table) {
            if table.bound() >= self.limit {
                break;
            }
            self.table(table, depth)?;
        }
        Ok(())
    }

    fn table(&mut self, table: Table<'_>, depth: u32) -> Result<(), W::Error> {
        let (at, slots) = (table.slots_at(), table.slots());
        self.check_within("table", at, slots.max(1))?;
        if self.query.specifies(table.mask()) {
            let hash = self.query.hash(depth, table.mask());
            return self.slot(table.slot_at(hash), &[hash], depth);
        }
        if let Some(hashes) = completions(self.query, table, depth) {
            let mut groups = hashes.chunk_by(|a, b| a.slot(slots) == b.slot(slots));
            return groups.try_for_each(|group| self.slot(table.slot_at(group[0]), group, depth));
        }
        let slots = self.read("table", at, slots)?;
        let mut filled = slots.iter().map(|&word| Slot(word)).filter(|slot| !slot.is_empty());
        filled.try_for_each(|slot| self.follow(slot.link(), depth + 1))
    }

    fn slot(&mut self, at: usize, hashes: &[Hash], depth: u32) -> Result<(), W::Error> {
        let slot = Slot(self.read("slot", at, 1)?[0]);
        match hashes.iter().any(|&hash| slot.admits(hash)) {
            true => self.follow(slot.link(), depth + 1),
            false => Ok(()),
        }
    }

    fn bucket(&mut self, at: usize) -> Result<(), W::Error> {
        let stride = record_words(self.query.pairs().len());
        let records = self.items("bucket", at, stride)?;
        for (index, record) in records.chunks_exact(stride).map(Record).enumerate() {
            if record.rank() >= self.limit {
                break;
            }
            if record.matches(self.query) {
                if self.wanted == Wanted::First {
                    self.found.clear();
                    self.limit = record.rank();
                }
                self.found.push((record.rank(), at + 1 + index * stride));
            }
        }
        Ok(())
    }

    /// The tables or records that follow the head at `at`.
    fn items(
        &mut self,
        part: &'static str,
        at: usize,
        stride: usize,
    ) -> Result<Cow<'w, [u64]>, W::Error> {
        let head = Head::of(self.read(part, at, 1)?[0]);
        self.read(part, at + 1, head.count.saturating_mul(stride))
    }

    fn read(
        &mut self,
        part: &'static str,
        at: usize,
        len: usize,
    ) -> Result<Cow<'w, [u64]>, W::Error> {
        self.check_within(part, at, len)?;
        let twice = || self.words.blame(Damage { part, at, cause: "is reached twice" });
        self.unread = self.unread.checked_sub(len).ok_or_else(twice)?;
        self.words.read(at, len)
    }

    fn check_within(&self, part: &'static str, at: usize, len: usize) -> Result<(), W::Error> {
        let count = self.words.count();
        if at > count || len > count - at {
            let damage = Damage { part, at: at.min(count), cause: "reaches past the trie" };
            return Err(self.words.blame(damage));
        }
        Ok(())
    }
}

/// The hashes, ascending, of all ways to fill the stars that `query` has in the mask of `table`, if
/// working them out is quicker than visiting every slot.
fn completions(query: Record<'_>, table: Table<'_>, depth: u32) -> Option<Vec<Hash>> {
    let stars = |index: usize| table.mask()[index] & !query.pairs()[index][0];
    let count: u32 = (0..table.mask().len()).map(|index| stars(index).count_ones()).sum();
    let ways = 1usize.checked_shl(count).filter(|&ways| ways < table.slots())?;
    let hash_of = |mut way: usize| {
        Hash::new(depth, table.mask(), |index| {
            let (mut ones, mut stars) = (query.pairs()[index][1], stars(index));
            while stars != 0 {
                let lowest = stars & stars.wrapping_neg();
                ones |= lowest * (way & 1) as u64;
                (stars, way) = (stars ^ lowest, way >> 1);
            }
            ones
        })
    };
    let mut hashes: Vec<_> = (0..ways).map(hash_of).collect();
    hashes.sort_unstable_by_key(|hash| hash.0);
    Some(hashes)
}
