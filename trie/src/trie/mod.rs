//! The store of every ternary set.
//!
//! It has two layouts behind one interface. Most strings lie [`Packed`], two bits to a position,
//! under a Patricia trie. Wide strings that say little are [`Inverted`]: lists of the positions that
//! matter, under an inverted index. The store picks by size (see [`layout`]), and no result depends
//! on its choice.

mod bucket;
mod build;
mod collector;
mod derive;
mod distinct;
mod filter;
mod inverted;
mod layout;
mod packed;
mod probe;
mod rows;
mod search;
mod simd;
mod tree;
mod walk;

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use self::inverted::Inverted;
use self::packed::Packed;
use crate::{Budget, Cube, Mask, Pattern, Positions, Result};

pub use self::collector::Collector;
pub use self::inverted::{Demand, Found};
pub use self::probe::Relation;

/// Distinct ternary strings of one width. Callers see to it that strings fit that width.
#[derive(Clone)]
pub struct CubeTrie(Layout);

#[derive(Clone)]
enum Layout {
    Packed(Packed),
    /// Shared between clones until one of them changes.
    Inverted(Arc<Inverted>),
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

    /// All strings, in an order that depends only on how the trie was built.
    ///
    /// Packed one-word masks are borrowed, at no cost. Wide strings are copied at two bits a
    /// position, however little they say: [`literals`](Self::literals) avoids that.
    #[inline]
    pub fn cubes<M: Mask>(&self) -> Cow<'_, [Cube<M>]> {
        match &self.0 {
            Layout::Packed(packed) => packed.rows().cubes(),
            Layout::Inverted(_) => self.each_cube().collect(),
        }
    }

    /// The same as [`cubes`](Self::cubes), once [`pay_for_cubes`](Self::pay_for_cubes) allows it.
    #[inline]
    pub fn paid_cubes<M: Mask>(&self, budget: &mut Budget) -> Result<Cow<'_, [Cube<M>]>> {
        self.pay_for_cubes::<M>(budget).map(|()| self.cubes())
    }

    /// Pays for the room and the work of [`cubes`](Self::cubes), if the strings are stored as lists.
    /// Their masks can be hundreds of times as large.
    #[inline]
    pub fn pay_for_cubes<M: Mask>(&self, budget: &mut Budget) -> Result<()> {
        if let Layout::Inverted(store) = &self.0 {
            budget.hold(store.len().saturating_mul(Cube::<M>::bytes(self.width())))?;
            budget.spend(store.len().saturating_mul(Cube::<M>::steps(self.width())))?;
        }
        Ok(())
    }

    /// The same as [`cubes`](Self::cubes), reusing the trie's memory where it can.
    #[inline]
    pub fn into_cubes<M: Mask>(self) -> Vec<Cube<M>> {
        match self.0 {
            Layout::Packed(packed) => packed.into_rows().into_cubes(),
            Layout::Inverted(_) => self.each_cube().collect(),
        }
    }

    /// The strings of [`cubes`](Self::cubes), made one at a time.
    pub fn each_cube<M: Mask>(&self) -> impl Iterator<Item = Cube<M>> {
        self.either(
            |packed| packed.rows().ids().map(|id| packed.rows().cube(id)),
            |store| store.ids().map(|id| store.table().cube(id as usize)),
        )
    }

    /// At most `count` of the strings, evenly spaced among those of [`cubes`](Self::cubes).
    pub fn spread<M: Mask>(&self, count: usize) -> impl Iterator<Item = Cube<M>> {
        let gap = self.len().div_ceil(count).max(1);
        self.either(
            |packed| packed.rows().ids().step_by(gap).map(|id| packed.rows().cube(id)),
            |store| store.ids().step_by(gap).map(|id| store.table().cube(id as usize)),
        )
    }

    /// The width of the strings.
    #[inline]
    pub fn width(&self) -> usize {
        match &self.0 {
            Layout::Packed(packed) => packed.rows().width(),
            Layout::Inverted(store) => store.table().width(),
        }
    }

    /// The number of strings.
    #[inline]
    pub fn len(&self) -> usize {
        match &self.0 {
            Layout::Packed(packed) => packed.rows().len(),
            Layout::Inverted(store) => store.len(),
        }
    }

    /// Whether there is no string.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether no string has a star.
    #[inline]
    pub fn is_binary(&self) -> bool {
        match &self.0 {
            Layout::Packed(packed) => packed.is_binary(),
            Layout::Inverted(store) => store.is_binary(),
        }
    }

    /// The bytes that the strings, and the nodes or index if they have been built, take on the heap.
    pub fn heap_bytes(&self) -> usize {
        match &self.0 {
            Layout::Packed(packed) => packed.heap_bytes(),
            Layout::Inverted(store) => store.heap_bytes(),
        }
    }

    /// Whether this very string is stored.
    pub fn contains<M: Mask>(&self, cube: &Cube<M>) -> bool {
        match &self.0 {
            Layout::Packed(packed) => packed.contains(cube),
            Layout::Inverted(store) => store.id_of(&store.row_of(cube)).is_some(),
        }
    }

    /// Adds a string, and says whether it is new.
    pub fn insert<M: Mask>(&mut self, cube: &Cube<M>) -> bool {
        let is_new = match &mut self.0 {
            Layout::Packed(packed) => packed.insert(cube),
            Layout::Inverted(store) => {
                let row = store.row_of(cube);
                let is_new = store.id_of(&row).is_none();
                if is_new {
                    Arc::make_mut(store).push(&row);
                }
                is_new
            }
        };
        if is_new {
            self.review_layout();
        }
        is_new
    }

    /// Takes a string out, and says whether it was there.
    pub fn remove<M: Mask>(&mut self, cube: &Cube<M>) -> bool {
        match &mut self.0 {
            Layout::Packed(packed) => packed.remove(cube),
            Layout::Inverted(store) => {
                let id = store.id_of(&store.row_of(cube));
                id.map(|id| Arc::make_mut(store).remove(id)).is_some()
            }
        }
    }

    /// Whether some stored string stands in `relation` to `query`.
    #[inline(always)]
    pub fn any<M: Mask>(&self, relation: Relation, query: &Cube<M>) -> bool {
        match &self.0 {
            Layout::Packed(packed) => packed.any(relation, query),
            // A copy, so that the scan above can keep a one-word query in registers.
            Layout::Inverted(store) if M::NARROW => store.any(relation, &query.clone()),
            Layout::Inverted(store) => store.any(relation, query),
        }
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
        match &self.0 {
            Layout::Packed(packed) => Either::Packed(packed.find(relation, query)),
            Layout::Inverted(store) => {
                let ids = store.search(relation, &query, usize::MAX).into_ids();
                Either::Inverted((0..ids.len()).map(move |at| store.table().cube(ids[at] as usize)))
            }
        }
    }

    /// How many stored strings stand in `relation` to `query`.
    pub fn count<M: Mask>(&self, relation: Relation, query: &Cube<M>) -> usize {
        match &self.0 {
            Layout::Packed(packed) => packed.find_ids(relation, query.clone()).count(),
            Layout::Inverted(store) => store.search(relation, query, usize::MAX).count(),
        }
    }

    /// All strings, ascending.
    pub fn iter(&self) -> impl Iterator<Item = Pattern> {
        self.ascending::<Positions>().map(|cube| Pattern::from_cube(self.width(), cube))
    }

    /// All strings, ascending, as cubes.
    pub fn ascending<M: Mask>(&self) -> impl Iterator<Item = Cube<M>> {
        self.either(Packed::ascending, |store| {
            let ids = store.table().ascending().into_iter();
            ids.filter(|&id| store.has(id as u32)).map(|id| store.table().cube(id))
        })
    }

    /// The iterator that suits the layout.
    fn either<'a, A, B>(
        &'a self,
        of_packed: impl FnOnce(&'a Packed) -> A,
        of_inverted: impl FnOnce(&'a Inverted) -> B,
    ) -> Either<A, B> {
        match &self.0 {
            Layout::Packed(packed) => Either::Packed(of_packed(packed)),
            Layout::Inverted(store) => Either::Inverted(of_inverted(store)),
        }
    }
}

/// An iterator over one layout or the other.
enum Either<A, B> {
    Packed(A),
    Inverted(B),
}

impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for Either<A, B> {
    type Item = A::Item;

    #[inline]
    fn next(&mut self) -> Option<A::Item> {
        match self {
            Either::Packed(items) => items.next(),
            Either::Inverted(items) => items.next(),
        }
    }
}

impl fmt::Debug for CubeTrie {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
