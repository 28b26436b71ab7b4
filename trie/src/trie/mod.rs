//! The store of every ternary set.
//!
//! The strings lie packed in [`Rows`]. A small set is just that: one bucket. A larger one grows
//! the [`Tree`] of Patricia nodes over its rows when it is first searched or changed, so a set
//! that is only built and read back never pays for nodes.

mod bucket;
mod build;
mod distinct;
mod filter;
mod probe;
mod rows;
mod search;
mod simd;
mod tree;
mod walk;

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, OnceLock};

use self::probe::{Probe, Query};
use self::rows::{Rows, Word};
use self::simd::Kernel;
use self::tree::Tree;
use crate::{Cube, Mask, Pattern, Positions};

pub use self::probe::Relation;

/// Up to this many strings, testing them all is quicker than reaching for a node.
const FLAT: usize = 64;

/// The same for the early-exit tests on one-word strings, which take eight strings at a time.
const FLAT_VECTORISED: usize = 3072;

/// Distinct ternary strings of one width. Callers see to it that strings fit that width.
#[derive(Clone)]
pub struct CubeTrie {
    rows: Rows,
    /// Shared between clones until one of them changes.
    tree: OnceLock<Arc<Tree>>,
}

impl CubeTrie {
    /// A trie with no string.
    #[inline]
    pub fn new(width: usize) -> Self {
        Self::from_distinct::<u64>(width, Vec::new())
    }

    /// The trie of these strings, in any order; repeats count once.
    #[inline]
    pub fn from_cubes<M: Mask>(width: usize, mut cubes: Vec<Cube<M>>) -> Self {
        distinct::drop_repeats(&mut cubes);
        Self::from_distinct(width, cubes)
    }

    /// The trie of these strings, in any order, which the caller knows to have no repeats.
    #[inline]
    pub fn from_distinct<M: Mask>(width: usize, cubes: Vec<Cube<M>>) -> Self {
        debug_assert!(distinct::has_no_repeats(&cubes));
        CubeTrie { rows: Rows::from_cubes(width, cubes), tree: OnceLock::new() }
    }

    /// All strings, in an order that depends only on how the trie was built.
    ///
    /// One-word masks are borrowed, at no cost.
    #[inline]
    pub fn cubes<M: Mask>(&self) -> Cow<'_, [Cube<M>]> {
        self.rows.cubes()
    }

    /// The same as [`cubes`](Self::cubes), reusing the trie's memory where it can.
    #[inline]
    pub fn into_cubes<M: Mask>(self) -> Vec<Cube<M>> {
        self.rows.into_cubes()
    }

    /// The width of the strings.
    #[inline]
    pub fn width(&self) -> usize {
        self.rows.width()
    }

    /// The number of strings.
    #[inline]
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether there is no string.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes that the strings, and the nodes if they have been built, take on the heap.
    pub fn heap_bytes(&self) -> usize {
        self.rows.heap_bytes() + self.tree.get().map_or(0, |tree| tree.heap_bytes())
    }

    /// Whether this very string is stored.
    pub fn contains<M: Mask>(&self, cube: &Cube<M>) -> bool {
        self.id_of(&self.rows.pack(cube)).is_some()
    }

    /// Adds a string, and says whether it is new.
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

    /// Takes a string out, and says whether it was there.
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

    /// Whether some stored string stands in `relation` to `query`.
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

    /// [`any`](Self::any) for a pattern of the trie's width, which is not copied.
    #[inline(always)]
    pub fn any_pattern(&self, relation: Relation, query: &Pattern) -> bool {
        self.any(relation, query.cube())
    }

    /// The stored strings that stand in `relation` to `query`, lazily, in an order that depends
    /// only on how the trie was built.
    pub fn find<M: Mask>(
        &self,
        relation: Relation,
        query: Cube<M>,
    ) -> impl Iterator<Item = Cube<M>> {
        let (flat, pruned) = match self.tree() {
            Some(tree) => (None, Some(search::all(tree, &self.rows, relation, query))),
            None => {
                let accepts = move |row| Query { relation, cube: &query }.accepts(row);
                (Some(self.rows.ids().filter(move |&id| accepts(self.rows.get(id)))), None)
            }
        };
        let ids = flat.into_iter().flatten().chain(pruned.into_iter().flatten());
        ids.map(|id| self.rows.cube(id))
    }

    /// All strings, ascending.
    pub fn iter(&self) -> impl Iterator<Item = Pattern> {
        self.ascending::<Positions>().map(|cube| Pattern::from_cube(self.width(), cube))
    }

    /// All strings, ascending, as cubes.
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
        (self.len() > FLAT).then(|| &**self.tree.get_or_init(|| Arc::new(Tree::new(&self.rows))))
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

impl fmt::Debug for CubeTrie {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
