//! Changing a stored cover by one string, in time that depends on the strings that it touches.

use tritset_trie::{Budget, Cube, Mask, Relation, Result, Trie, Trit};

use crate::cover::{charge, reserve};

/// Adds `cube` unless a stored string subsumes it, and drops the stored strings that it subsumes.
#[doc(alias = "ManagedGrowth")]
pub fn managed_growth<M: Mask>(trie: &mut Trie, cube: &Cube<M>) {
    if trie.any(Relation::Subsumes, cube) {
        return;
    }
    if cube.specified() < trie.width() {
        let subsumed: Vec<_> = trie.find(Relation::SubsumedBy, cube.clone()).collect();
        for stored in &subsumed {
            trie.remove(stored);
        }
    }
    trie.insert(cube);
}

/// Takes all that `cube` stands for out of the cover. The cover is unchanged if the budget is spent.
pub fn cut_out<M: Mask>(trie: &mut Trie, cube: &Cube<M>, budget: &mut Budget) -> Result<()> {
    let matched: Vec<_> = trie.find(Relation::Matches, cube.clone()).collect();
    let care = cube.care();
    let open = |stored: &Cube<M>| care.difference(&stored.care());
    let pieces: usize = matched.iter().map(|stored| open(stored).len()).sum();
    reserve::<M>(pieces, trie.width(), budget)?;
    charge::<M>(128 * (pieces + matched.len()), trie.width(), budget)?;
    for stored in &matched {
        trie.remove(stored);
    }
    for stored in &matched {
        for position in open(stored).iter() {
            managed_growth(trie, &stored.with(position, Trit::from(cube.zeros.contains(position))));
        }
    }
    Ok(())
}
