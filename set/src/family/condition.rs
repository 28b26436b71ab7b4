//! What has been asked of the members of a family: names to have, and names to lack.

use smallvec::SmallVec;
use tritset_trie::{Cube, CubeTrie, Entry, Found, Positions, Relation, SparseRows, Trit};

/// Positions that must be 1, in any order and perhaps with repeats.
pub(super) type Ones = SmallVec<[Entry; 4]>;

/// A ternary string. Its ones are a short list, so that asking for supersets costs nothing for
/// each position of a wide family.
#[derive(Clone, Default)]
pub(super) struct Condition {
    pub ones: Ones,
    pub zeros: Positions,
}

impl Condition {
    /// Whether everything meets it.
    pub fn is_void(&self) -> bool {
        self.ones.is_empty() && self.zeros.is_empty()
    }

    /// Whether it asks for a name both ways, so that nothing meets it.
    #[inline]
    pub fn is_contradictory(&self) -> bool {
        self.ones.iter().any(|one| self.zeros.contains(one.position()))
    }

    /// The string of a condition that is not contradictory.
    pub fn to_cube(&self) -> Cube<Positions> {
        Cube {
            ones: self.ones.iter().map(|one| one.position()).collect(),
            zeros: self.zeros.clone(),
        }
    }

    /// Those of the binary strings of `store` that meet it, if they are stored as lists of ones.
    #[inline]
    pub fn search<'a>(&self, store: &'a CubeTrie) -> Option<(&'a SparseRows, Found<'a>)> {
        match store.background()? {
            Trit::Zero if self.zeros.is_empty() => store.having(&self.ones),
            Trit::Zero => store.find_sparse(Relation::Matches, &self.to_cube()),
            _ => None,
        }
    }
}
