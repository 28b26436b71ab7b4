//! The algebra of negative sets that the paper takes from Esponda, Trias, Ackley and Forrest.
//!
//! Operands and results are the strings of complements. No result is ever turned positive.

use tritset_negative::resolution;
use tritset_ternary::cover::{self, Columns};
use tritset_trie::{
    Budget, Cube, CubeTrie, Mask, Result, Trie, check_columns, check_same_width, with_mask,
};

/// The negative strings of the intersection of two negative sets: those of both, less any that
/// another subsumes.
///
/// Step (i) of the paper's Example 4.4, the groups that have X₁:
///
/// ```
/// use tritset::{Budget, Trie, paper};
///
/// let tnsh: Trie = "{11**, 1*1*, *11*, **11}".parse()?;
/// let related = paper::neg_intersection(&tnsh, &"{0***}".parse()?, &mut Budget::default())?;
/// assert_eq!(related, "{11**, 1*1*, *11*, **11, 0***}".parse()?);
/// # Ok::<(), tritset::Error>(())
/// ```
pub fn neg_intersection(left: &Trie, right: &Trie, budget: &mut Budget) -> Result<Trie> {
    let width = left.width();
    check_same_width(width, right.width())?;
    with_mask!(width, M => {
        let [left, right] = [left, right].map(|set| CubeTrie::of(set).paid_cubes::<M>(budget));
        irredundant([left?, right?].concat(), width, budget)
    })
}

/// The negative strings of the union of two negative sets: what each pair of their strings has in
/// common.
///
/// Step (v) of Example 4.4 joins the group `0001`, which the binding leaves alone, to those that
/// it makes:
///
/// ```
/// use tritset::{Budget, Trie, paper};
///
/// let untouched: Trie = "{1***, *1**, **1*, ***0}".parse()?;
/// let bound: Trie = "{0***, 100*}".parse()?;
/// let amgu = paper::neg_union(&untouched, &bound, &mut Budget::default())?;
/// assert_eq!(amgu, "{01**, 0*1*, 0**0, 100*}".parse()?);
/// # Ok::<(), tritset::Error>(())
/// ```
pub fn neg_union(left: &Trie, right: &Trie, budget: &mut Budget) -> Result<Trie> {
    let width = left.width();
    check_same_width(width, right.width())?;
    with_mask!(width, M => {
        let [left, right] = [left, right].map(|set| CubeTrie::of(set).paid_cubes::<M>(budget));
        irredundant(cover::intersection(&left?, &right?, width, budget)?, width, budget)
    })
}

/// The negative strings of a negative set's members, cut down to the positions `keep`. Position `i`
/// of the result is `keep[i]`. The other positions are resolved away, as in Davis–Putnam.
///
/// Example 4.6:
///
/// ```
/// use tritset::{Budget, Trie, paper};
///
/// let tnsh: Trie = "{11**, 1*1*, *11*, **11}".parse()?;
/// let projected = paper::neg_project(&tnsh, &[0, 1, 2], &mut Budget::default())?;
/// assert_eq!(projected.to_string(), "{11*, 1*1, *11}");
/// # Ok::<(), tritset::Error>(())
/// ```
///
/// # Errors
/// Also if a position of `keep` is listed twice or does not exist.
pub fn neg_project(set: &Trie, keep: &[usize], budget: &mut Budget) -> Result<Trie> {
    let width = set.width();
    let kept = check_columns(keep, width)?;
    with_mask!(width, M => {
        let dropped = Mask::difference(&<M as Mask>::below(width), &kept.cast());
        let strings = CubeTrie::of(set).paid_cubes::<M>(budget)?.into_owned();
        let resolved = resolution::eliminate(strings, &dropped, width, budget)?;
        let cut: Vec<Cube<M>> = Columns::new(keep.iter().copied()).gather_all(&resolved);
        irredundant(cut, keep.len(), budget)
    })
}

/// The trie of the strings that no other subsumes.
fn irredundant<M: Mask>(
    mut strings: Vec<Cube<M>>,
    width: usize,
    budget: &mut Budget,
) -> Result<Trie> {
    cover::absorb(&mut strings, width, budget)?;
    Ok(CubeTrie::from_cubes(width, strings).into())
}
