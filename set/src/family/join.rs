//! The join of two families: every union of a member of each.

use tritset_ternary::cover::{charge, reserve, simplify};
use tritset_trie::{Budget, Cube, CubeTrie, Mask, Result, SparseRows, Trit, with_mask};

use crate::{Polarity, Set};

/// The steps that storing one list and dropping its repeats take, beside one for each entry.
const STEPS_PER_LIST: usize = 16;

/// `{a ∪ b}` for the members `a` of `left` and `b` of `right`, which have the same width.
pub(super) fn join(left: &Set, right: &Set, budget: &mut Budget) -> Result<Set> {
    let sharing = left.is_sharing() || right.is_sharing();
    let (left, right) = (members_of(left, budget)?, members_of(right, budget)?);
    let strings = match left.is_binary() && right.is_binary() {
        true => {
            let ones = left.entry_count(Trit::Zero) + right.entry_count(Trit::Zero);
            budget.hold(SparseRows::bytes_for(0, ones))?;
            of_lists(&left.to_sparse(Trit::Zero), &right.to_sparse(Trit::Zero), budget)?
        }
        false => with_mask!(left.width(), M => of_covers::<M>(&left, &right, budget))?,
    };
    Ok(Set::from_trie(strings.into(), Polarity::Positive).with_sharing(sharing))
}

/// Strings that cover just the members of `set`.
pub(super) fn members_of(set: &Set, budget: &mut Budget) -> Result<CubeTrie> {
    let positive = set.to_polarity(Polarity::Positive, budget)?;
    let mut strings = positive.store().clone();
    if !positive.is_sharing() {
        return Ok(strings);
    }
    if !strings.is_binary() {
        return Ok(positive
            .to_general(budget)?
            .to_polarity(Polarity::Positive, budget)?
            .store()
            .clone());
    }
    with_mask!(set.width(), M => strings.remove(&Cube::of_zeros(<M as Mask>::below(set.width()))));
    Ok(strings)
}

fn of_lists(left: &SparseRows, right: &SparseRows, budget: &mut Budget) -> Result<CubeTrie> {
    let (mut unions, mut union) = (SparseRows::new(left.width(), Trit::Zero), Vec::new());
    // Many pairs may give one union, so repeats are dropped whenever the list has doubled.
    let mut distinct = left.len().max(right.len());
    for a in left.iter() {
        budget.spend((STEPS_PER_LIST + a.len()) * right.len() + right.entry_count())?;
        for b in right.iter() {
            union.clear();
            union.extend(a.iter().chain(b));
            union.sort_unstable();
            union.dedup();
            unions.push(&union);
        }
        if unions.len() > 2 * distinct {
            unions.drop_repeats();
            distinct = distinct.max(unions.len());
            budget.hold(unions.bytes())?;
        }
    }
    Ok(CubeTrie::from_sparse(unions))
}

/// The unions of all that two strings stand for are one string again: their ternary-or.
fn of_covers<M: Mask>(left: &CubeTrie, right: &CubeTrie, budget: &mut Budget) -> Result<CubeTrie> {
    let (width, pairs) = (left.width(), left.len().saturating_mul(right.len()));
    reserve::<M>(pairs, width, budget)?;
    charge::<M>(pairs, width, budget)?;
    let right = right.cubes::<M>();
    let row = |a: Cube<M>| right.iter().map(move |b| a.or(b));
    let mut unions: Vec<_> = left.each_cube().flat_map(row).collect();
    simplify(&mut unions, width, budget)?;
    Ok(CubeTrie::from_cubes(width, unions))
}
