//! Changing a stored cover by one string, in time that depends on the strings that it touches.
//!
//! Both operations pay before they change anything, so a spent budget leaves the cover as it was.

use tritset_trie::{Budget, Cube, CubeTrie, Mask, Relation, Result, Trit};

use crate::cover::reserve;
use crate::paper::{managed_growth, query_steps};

/// A search for subsumed strings grows with the cover, so a longer one than this takes a string as
/// it comes, and leaves absorption to whoever simplifies it.
const ABSORBING: usize = 4096;

/// Adds all that `cube` stands for to the cover.
pub fn add<M: Mask>(trie: &mut CubeTrie, cube: &Cube<M>, budget: &mut Budget) -> Result<()> {
    budget.spend(query_steps::<M>(trie))?;
    if trie.len() < ABSORBING {
        return grow(trie, cube);
    }
    trie.insert(cube);
    Ok(())
}

/// Takes all that `cube` stands for out of the cover.
pub fn cut_out<M: Mask>(trie: &mut CubeTrie, cube: &Cube<M>, budget: &mut Budget) -> Result<()> {
    let matched: Vec<_> = trie.find(Relation::Matches, cube.clone()).collect();
    let care = cube.care();
    let open = |stored: &Cube<M>| care.difference(&stored.care());
    let pieces: usize = matched.iter().map(|stored| open(stored).len()).sum();
    reserve::<M>(pieces, trie.width(), budget)?;
    budget.spend((1 + pieces + matched.len()).saturating_mul(query_steps::<M>(trie)))?;
    for stored in &matched {
        trie.remove(stored);
    }
    for stored in &matched {
        for position in open(stored).iter() {
            grow(trie, &stored.with(position, Trit::from(cube.zeros.contains(position))))?;
        }
    }
    Ok(())
}

/// ManagedGrowth, already paid for.
fn grow<M: Mask>(trie: &mut CubeTrie, cube: &Cube<M>) -> Result<()> {
    if cube.specified() < trie.width() {
        return managed_growth(trie, cube, &mut Budget::unlimited());
    }
    // A star-free string subsumes no other.
    if !trie.any(Relation::Subsumes, cube) {
        trie.insert(cube);
    }
    Ok(())
}
