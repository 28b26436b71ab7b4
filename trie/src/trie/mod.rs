//! The store of every ternary set.

use crate::{Cube, Mask, Pattern, Positions};

/// How a stored string stands to a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// They stand for a common binary string.
    Matches,
    /// The stored string subsumes the query.
    Subsumes,
    /// The query subsumes the stored string.
    SubsumedBy,
}

impl Relation {
    /// Whether `stored` stands so to `query`.
    #[inline]
    pub fn holds<M: Mask>(self, stored: &Cube<M>, query: &Cube<M>) -> bool {
        match self {
            Relation::Matches => stored.matches(query),
            Relation::Subsumes => stored.subsumes(query),
            Relation::SubsumedBy => query.subsumes(stored),
        }
    }
}

/// Distinct ternary strings of one width. Callers see to it that strings fit that width.
#[derive(Clone, Debug)]
pub struct Trie {
    width: usize,
    bucket: Vec<Cube<Positions>>,
}

impl Trie {
    /// A trie with no string.
    pub fn new(width: usize) -> Self {
        Trie { width, bucket: Vec::new() }
    }

    /// The trie of these strings, in any order; repeats count once.
    pub fn from_cubes<M: Mask>(width: usize, mut cubes: Vec<Cube<M>>) -> Self {
        cubes.sort_unstable_by(Cube::cmp_text);
        cubes.dedup();
        Trie { width, bucket: cubes.iter().map(Cube::cast).collect() }
    }

    /// All strings, in an order that depends only on how the trie was built.
    pub fn cubes<M: Mask>(&self) -> std::borrow::Cow<'_, [Cube<M>]> {
        self.bucket.iter().map(Cube::cast).collect()
    }

    /// The width of the strings.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of strings.
    pub fn len(&self) -> usize {
        self.bucket.len()
    }

    /// Whether there is no string.
    pub fn is_empty(&self) -> bool {
        self.bucket.is_empty()
    }

    /// Adds a string, and says whether it is new.
    pub fn insert<M: Mask>(&mut self, cube: &Cube<M>) -> bool {
        let cube = cube.cast();
        let place = self.bucket.binary_search_by(|stored| stored.cmp_text(&cube));
        place.map_err(|at| self.bucket.insert(at, cube)).is_err()
    }

    /// Takes a string out, and says whether it was there.
    pub fn remove<M: Mask>(&mut self, cube: &Cube<M>) -> bool {
        let cube = cube.cast();
        let place = self.bucket.binary_search_by(|stored| stored.cmp_text(&cube));
        place.map(|at| self.bucket.remove(at)).is_ok()
    }

    /// Whether some stored string stands in `relation` to `query`.
    pub fn any<M: Mask>(&self, relation: Relation, query: &Cube<M>) -> bool {
        self.find(relation, query.clone()).next().is_some()
    }

    /// The stored strings that stand in `relation` to `query`, lazily.
    pub fn find<M: Mask>(
        &self,
        relation: Relation,
        query: Cube<M>,
    ) -> impl Iterator<Item = Cube<M>> {
        self.bucket.iter().map(Cube::cast).filter(move |stored| relation.holds(stored, &query))
    }

    /// All strings, ascending.
    pub fn iter(&self) -> impl Iterator<Item = Pattern> {
        self.bucket.iter().map(|cube| cube.to_pattern(self.width))
    }
}
