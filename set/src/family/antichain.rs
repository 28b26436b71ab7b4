//! The lists that hold no other, or that no other holds.
//!
//! Lists are taken by size, starting at the end that is wanted, and each is tested only against the
//! kept ones of other sizes. A kept list is filed where a list that it beats must look: under its
//! rarest position if it may be a subset, and under all its positions if it may be a superset.

use tritset_trie::{Budget, Entry, Result, SparseRows};

/// Comparing this many signatures takes about a step.
const SIGNATURES_PER_STEP: usize = 2;

/// Which end of the order of inclusion to keep.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    Least,
    Greatest,
}

impl End {
    pub fn opposite(self) -> End {
        match self {
            End::Least => End::Greatest,
            End::Greatest => End::Least,
        }
    }
}

/// Those of the distinct `rows` whose positions are at `end`. All entries have the same symbol.
pub(super) fn antichain(rows: &SparseRows, end: End, budget: &mut Budget) -> Result<SparseRows> {
    budget.spend(4 * (rows.len() + rows.entry_count()) + rows.width())?;
    let mut frequency = vec![0_u32; rows.width()];
    rows.iter().flatten().for_each(|entry| frequency[entry.position()] += 1);
    let row = |id: u32| rows.get(id as usize);
    let rarest = |id| row(id).iter().min_by_key(|entry| frequency[entry.position()]);
    let places = |id, all: bool| match all {
        true => row(id),
        false => rarest(id).map_or(&[][..], std::slice::from_ref),
    };

    let mut ids: Vec<u32> = (0..rows.len() as u32).collect();
    ids.sort_by_key(|&id| row(id).len());
    // The empty list is below all others, and has no position to be filed under.
    if ids.len() > 1 && row(ids[0]).is_empty() {
        match end {
            End::Least => ids.truncate(1),
            End::Greatest => drop(ids.remove(0)),
        }
    }
    if end == End::Greatest {
        ids.reverse();
    }

    let (mut files, mut kept) = (vec![Vec::<(u64, u32)>::new(); rows.width()], Vec::new());
    for same_size in ids.chunk_by(|&a, &b| row(a).len() == row(b).len()) {
        let kept_before = kept.len();
        for &id in same_size {
            let (own, mut steps) = (signature(row(id)), 0);
            let is_beaten = places(id, end == End::Least).iter().any(|entry| {
                let rivals = &files[entry.position()];
                steps += 1 + rivals.len() / SIGNATURES_PER_STEP;
                rivals.iter().any(|&(theirs, rival)| {
                    let (small, large, stray_bits) = match end {
                        End::Least => (rival, id, theirs & !own),
                        End::Greatest => (id, rival, own & !theirs),
                    };
                    stray_bits == 0 && is_subset(row(small), row(large), &mut steps)
                })
            });
            budget.spend(steps)?;
            kept.extend((!is_beaten).then_some(id));
        }
        for &id in &kept[kept_before..] {
            let filed = (signature(row(id)), id);
            let under = places(id, end == End::Greatest).iter();
            under.for_each(|entry| files[entry.position()].push(filed));
        }
    }
    kept.sort_unstable();
    Ok(rows.pick(kept))
}

/// A Bloom filter of one word: that of a subset has no bit that the superset's lacks.
fn signature(row: &[Entry]) -> u64 {
    row.iter().fold(0, |bits, entry| bits | 1 << (entry.position() % 64))
}

fn is_subset(small: &[Entry], large: &[Entry], steps: &mut usize) -> bool {
    let mut rest = large.iter();
    let holds = small.iter().all(|wanted| rest.find(|&entry| entry >= wanted) == Some(wanted));
    *steps += 1 + large.len() - rest.len();
    holds
}
