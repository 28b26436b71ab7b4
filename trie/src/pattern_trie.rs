//! The trie as users see it: the same store, spoken to in patterns whose width is checked.

use crate::CubeTrie;

/// Distinct ternary strings of one width, in a Patricia trie.
#[derive(Clone)]
pub struct Trie(CubeTrie);

impl CubeTrie {
    /// The store inside `trie`.
    #[inline]
    pub fn of(trie: &Trie) -> &CubeTrie {
        &trie.0
    }

    /// The store inside `trie`, to change.
    #[inline]
    pub fn of_mut(trie: &mut Trie) -> &mut CubeTrie {
        &mut trie.0
    }
}

#[doc(hidden)]
impl From<CubeTrie> for Trie {
    #[inline]
    fn from(store: CubeTrie) -> Trie {
        Trie(store)
    }
}
