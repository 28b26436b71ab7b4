//! The usual layout: strings packed two bits to a position, under a Patricia trie.
//!
//! The strings lie in [`Rows`]. A small set is just that: one bucket. A larger one grows the
//! [`Tree`] of Patricia nodes over its rows when it is first searched or changed, so a set that is
//! only built and read back never pays for nodes.

use std::sync::{Arc, OnceLock};

use super::probe::{Probe, Query, Relation};
use super::rows::{Rows, Word};
use super::search;
use super::simd::Kernel;
use super::tree::Tree;
use crate::{Cube, Mask};

/// Up to this many strings, testing them all is quicker than reaching for a node.
const FLAT: usize = 64;

/// The same for the early-exit tests on one-word strings, which take eight strings at a time.
const FLAT_VECTORISED: usize = 3072;

#[derive(Clone)]
pub(super) struct Packed {
    rows: Rows,
    /// Shared between clones until one of them changes.
    tree: OnceLock<Arc<Tree>>,
}

impl Packed {
    /// The store of `rows`, which have no repeats.
    #[inline]
    pub fn new(rows: Rows) -> Self {
        Packed { rows, tree: OnceLock::new() }
    }

    #[inline]
    pub fn rows(&self) -> &Rows {
        &self.rows
    }

    #[inline]
    pub fn into_rows(self) -> Rows {
        self.rows
    }

    pub fn is_binary(&self) -> bool {
        self.tree.get().is_some_and(|tree| !tree.filter.may_have_stars())
            || !self.rows.ids().any(|id| self.rows.has_star(self.rows.get(id)))
    }

    pub fn heap_bytes(&self) -> usize {
        self.rows.heap_bytes() + self.tree.get().map_or(0, |tree| tree.heap_bytes())
    }

    pub fn contains<M: Mask>(&self, cube: &Cube<M>) -> bool {
        self.id_of(&self.rows.pack(cube)).is_some()
    }

    pub fn insert<M: Mask>(&mut self, cube: &Cube<M>) -> bool {
        let row = self.rows.pack(cube);
        if self.id_of(&row).is_some() {
            return false;
        }
        let id = self.rows.push(&row);
        if let Some(tree) = self.tree.get_mut() {
            Arc::make_mut(tree).insert(&self.rows, id);
        }
        true
    }

    pub fn remove<M: Mask>(&mut self, cube: &Cube<M>) -> bool {
        let Some(id) = self.id_of(&self.rows.pack(cube)) else { return false };
        match self.tree.get_mut() {
            Some(tree) if !tree.is_worn(&self.rows) => {
                Arc::make_mut(tree).swap_remove(&self.rows, id);
            }
            _ => self.tree = OnceLock::new(),
        }
        self.rows.swap_remove(id);
        true
    }

    #[inline(always)]
    pub fn any<M: Mask>(&self, relation: Relation, query: &Cube<M>) -> bool {
        let Some(words) = self.rows.narrow() else { return self.search(relation, query) };
        let query = query.cast::<u64>();
        if words.len() <= FLAT_VECTORISED {
            return scan(words, Probe::new(relation, query));
        }
        // A copy, so that the scan above can keep the query in registers.
        self.search(relation, &{ query })
    }

    pub fn find<M: Mask>(
        &self,
        relation: Relation,
        query: Cube<M>,
    ) -> impl Iterator<Item = Cube<M>> {
        self.find_ids(relation, query).map(|id| self.rows.cube(id))
    }

    pub fn find_ids<M: Mask>(
        &self,
        relation: Relation,
        query: Cube<M>,
    ) -> impl Iterator<Item = u32> {
        let (flat, pruned) = match self.tree() {
            Some(tree) => (None, Some(search::all(tree, &self.rows, relation, query))),
            None => {
                let accepts = move |row| Query { relation, cube: &query }.accepts(row);
                (Some(self.rows.ids().filter(move |&id| accepts(self.rows.get(id)))), None)
            }
        };
        flat.into_iter().flatten().chain(pruned.into_iter().flatten())
    }

    pub fn ascending<M: Mask>(&self) -> impl Iterator<Item = Cube<M>> {
        // With nodes, a bucket is sorted when its turn comes. They are not worth building for that.
        let flat = self.tree.get().is_none().then(|| self.rows.ids().collect());
        let buckets = self.tree.get().into_iter().flat_map(|tree| tree.buckets_ascending());
        let groups = flat.into_iter().chain(buckets);
        groups.flat_map(|ids| self.rows.sorted(ids)).map(|id| self.rows.cube(id))
    }

    /// The nodes, unless the strings are few enough to be one bucket.
    #[inline]
    fn tree(&self) -> Option<&Tree> {
        let build = || Arc::new(Tree::new(&self.rows));
        (self.rows.len() > FLAT).then(|| &**self.tree.get_or_init(build))
    }

    fn id_of(&self, row: &[Word]) -> Option<u32> {
        match self.tree() {
            Some(tree) => tree.id_of(&self.rows, row),
            None => self.rows.ids().find(|&id| self.rows.get(id) == row),
        }
    }

    #[inline(never)]
    fn search<M: Mask>(&self, relation: Relation, query: &Cube<M>) -> bool {
        let query = Query { relation, cube: query };
        let found = self.tree().and_then(|tree| {
            // Between binary strings, each relation is equality.
            if !tree.filter.may_have_stars() {
                let row = self.rows.pack(query.cube);
                if !self.rows.has_star(&row) {
                    return Some(tree.id_of(&self.rows, &row).is_some());
                }
            }
            Kernel::best().run(
                #[inline(always)]
                |kernel| search::any(kernel, tree, &self.rows, &query),
            )
        });
        found.unwrap_or_else(|| match self.rows.narrow() {
            Some(words) => scan(words, query.probe(0)),
            None => self.rows.ids().any(|id| query.accepts(self.rows.get(id))),
        })
    }
}

#[inline(always)]
fn scan(words: &[Word], probe: Probe<Word>) -> bool {
    Kernel::best().run(
        #[inline(always)]
        move |kernel| kernel.any_word(words, probe),
    )
}
