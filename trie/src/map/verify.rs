//! Checking that some words are a trie in which a search finds every string.

use super::layout::{
    Head, Link, MAX_DEPTH, NO_RANK, Record, Slot, Table, mask_words, record_words, table_words,
};
use super::search::Damage;
use crate::Mask;

/// The records of the trie in `words`, by ascending rank.
///
/// # Errors
/// If a word belongs to no part or to two, or if a string lies where a search would miss it.
pub fn verify(words: &[u64], root: u64, width: usize) -> Result<Vec<Record<'_>>, Damage> {
    let mut walk = Walk { words, width, next: 0, records: Vec::new() };
    walk.follow(Link(root), 0)?;
    require(walk.next == words.len(), "word", walk.next, "belongs to no part of the trie")?;
    walk.records.sort_unstable_by_key(|record| record.rank());
    Ok(walk.records)
}

/// A walk from the top down, in which each part must start where the one before ended.
struct Walk<'a> {
    words: &'a [u64],
    width: usize,
    next: usize,
    records: Vec<Record<'a>>,
}

impl<'a> Walk<'a> {
    fn follow(&mut self, link: Link, depth: u32) -> Result<(), Damage> {
        if link.is_node() { self.node(link.at(), depth) } else { self.bucket(link.at()) }
    }

    fn node(&mut self, at: usize, depth: u32) -> Result<(), Damage> {
        let tables = self.items("node", at, table_words(mask_words(self.width)))?.map(Table);
        require(depth < MAX_DEPTH, "node", at, "is nested too deeply")?;
        let ascending = tables.clone().is_sorted_by_key(Table::bound);
        require(ascending, "node", at, "has its tables out of order")?;
        for table in tables {
            require(table.slots() > 0, "node", at, "has a table without slots")?;
            let slots = self.take("table", table.slots_at(), table.slots())?;
            for (at, &word) in (table.slots_at()..).zip(slots) {
                self.slot(table, at, Slot(word), depth)?;
            }
        }
        Ok(())
    }

    fn slot(&mut self, table: Table<'_>, at: usize, slot: Slot, depth: u32) -> Result<(), Damage> {
        if slot.is_empty() {
            return Ok(());
        }
        let first = self.records.len();
        self.follow(slot.link(), depth + 1)?;
        let is_found = |record: &Record<'_>| {
            let hash = record.hash(depth, table.mask());
            record.rank() >= table.bound()
                && record.specifies(table.mask())
                && table.slot_at(hash) == at
                && slot.admits(hash)
        };
        let all_found = self.records[first..].iter().all(is_found);
        require(all_found, "slot", at, "leads to a string that a search would miss")
    }

    fn bucket(&mut self, at: usize) -> Result<(), Damage> {
        let records = self.items("bucket", at, record_words(mask_words(self.width)))?.map(Record);
        let ranks = records.clone().map(Record::rank).chain([NO_RANK]);
        require(ranks.is_sorted_by(|a, b| a < b), "bucket", at, "has its strings out of order")?;
        let fits = |(index, &[care, ones]): (usize, &[u64; 2])| {
            ones & !care == 0 && care & !u64::below(self.width - 64 * index) == 0
        };
        let all_fit = records.clone().all(|record| record.pairs().iter().enumerate().all(fits));
        require(all_fit, "bucket", at, "has a string with stray bits")?;
        self.records.extend(records);
        Ok(())
    }

    fn items(
        &mut self,
        part: &'static str,
        at: usize,
        stride: usize,
    ) -> Result<std::slice::ChunksExact<'a, u64>, Damage> {
        let head = Head::of(self.take(part, at, 1)?[0]);
        Ok(self.take(part, at + 1, head.count.saturating_mul(stride))?.chunks_exact(stride))
    }

    fn take(&mut self, part: &'static str, at: usize, len: usize) -> Result<&'a [u64], Damage> {
        require(at == self.next, part, self.next, "is not where its link says")?;
        require(len <= self.words.len() - at, part, at, "reaches past the trie")?;
        self.next += len;
        Ok(&self.words[at..self.next])
    }
}

fn require(holds: bool, part: &'static str, at: usize, cause: &'static str) -> Result<(), Damage> {
    if holds { Ok(()) } else { Err(Damage { part, at, cause }) }
}
