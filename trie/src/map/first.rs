//! The first match of a binary key: the path that all the rest is shaped for.

use super::layout::{Hash, Head, Link, NO_RANK, Record, Slot, Table, record_words, table_words};

/// Stands for a number of words that is known only at run time.
const ANY_WORDS: usize = 0;

/// The record of lowest rank below `root` that matches `key`, which is one mask long.
#[inline]
pub(super) fn first<'a>(words: &'a [u64], root: Link, key: &[u64]) -> Option<Record<'a>> {
    let best = match key.len() {
        1 => from_root::<1>(words, root, key),
        2 => from_root::<2>(words, root, key),
        3 => from_root::<3>(words, root, key),
        4 => from_root::<4>(words, root, key),
        5 => from_root::<5>(words, root, key),
        _ => from_root::<ANY_WORDS>(words, root, key),
    };
    (best.rank != NO_RANK).then(|| Record(&words[best.at..][..record_words(key.len())]))
}

/// The rank and the place of the best match so far.
#[derive(Clone, Copy)]
struct Best {
    rank: u64,
    at: usize,
}

#[inline(always)]
fn from_root<const WORDS: usize>(words: &[u64], root: Link, key: &[u64]) -> Best {
    follow::<WORDS>(words, root, 0, key, Best { rank: NO_RANK, at: 0 })
}

#[inline(always)]
fn follow<const WORDS: usize>(
    words: &[u64],
    link: Link,
    depth: u32,
    key: &[u64],
    best: Best,
) -> Best {
    match link.is_node() {
        true => search_node::<WORDS>(words, link.at(), depth, key, best),
        false => scan_bucket(words, link.at(), key, best),
    }
}

fn search_node<const WORDS: usize>(
    words: &[u64],
    at: usize,
    depth: u32,
    key: &[u64],
    mut best: Best,
) -> Best {
    // A length that the compiler knows unrolls every loop over the key.
    let key = if WORDS == ANY_WORDS { key } else { &key[..WORDS] };
    let stride = table_words(key.len());
    let mut tables = &words[at + 1..][..Head::of(words[at]).count * stride];
    while let Some(table) = tables.split_off(..stride).map(Table)
        && table.bound() < best.rank
    {
        let hash = Hash::new(depth, table.mask(), |index| key[index]);
        let slot = Slot(words[table.slot_at(hash)]);
        if slot.admits(hash) {
            best = follow::<WORDS>(words, slot.link(), depth + 1, key, best);
        }
    }
    best
}

#[inline(always)]
fn scan_bucket(words: &[u64], at: usize, key: &[u64], best: Best) -> Best {
    let stride = record_words(key.len());
    let end = at + 1 + Head::of(words[at]).count * stride;
    let mut records = &words[at + 1..end];
    while let Some(record) = records.split_off(..stride).map(Record)
        && record.rank() < best.rank
    {
        if record.matches_key(key) {
            return Best { rank: record.rank(), at: end - records.len() - stride };
        }
    }
    best
}
