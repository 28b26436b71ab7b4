//! The minimal and the maximal members of a set.
//!
//! Of all that a positive string stands for, only one *corner* can be minimal: that with 0 for each
//! star. So the answer is an [`antichain`] of the corners, and likewise for the maximal members with
//! 1. A negative set has no list of members to start from, and goes to [`circumscribe`].

use tritset_ternary::literals::{Literal, LiteralLists, literal};
use tritset_trie::{Budget, Cube, CubeTrie, Mask, Result, Trit, with_mask};

use super::antichain::{End, antichain};
use super::circumscribe::circumscribe;
use super::join::members_of;
use crate::{Polarity, Set};

/// The members of `set` at `end` of the order of inclusion.
pub(super) fn extremal(set: &Set, end: End, budget: &mut Budget) -> Result<Set> {
    match set.polarity() {
        Polarity::Positive => of_corners(set, end, budget),
        Polarity::Negative => of_formula(set, end, budget),
    }
}

fn of_formula(set: &Set, end: End, budget: &mut Budget) -> Result<Set> {
    let (mut strings, width) = (LiteralLists::of_store(set.store(), budget)?, set.width());
    if set.hides_zero() {
        strings.push((0..width).map(|position| literal(position, false)));
    }
    // With 0 and 1 exchanged, the maximal members are the minimal ones.
    let turned = |strings: &LiteralLists| {
        let (mut turned, flip) = (LiteralLists::default(), Literal::from(end == End::Greatest));
        strings.iter().for_each(|string| turned.push(string.iter().map(|symbol| symbol ^ flip)));
        turned
    };
    let strings = turned(&circumscribe(&turned(&strings), width, budget)?);
    Ok(set.with_strings(strings.to_store(width)))
}

fn of_corners(set: &Set, end: End, budget: &mut Budget) -> Result<Set> {
    let (strings, width) = (members_of(set, budget)?, set.width());
    let corners = match strings.is_binary() {
        true => strings,
        false => with_mask!(width, M => {
            budget.spend(strings.len() * Cube::<M>::steps(width))?;
            CubeTrie::collect(width, strings.each_cube::<M>().map(|cube| corner(cube, end, width)))
        }),
    };
    // Members that are mostly ones are shorter as lists of their zeros, in the opposite order.
    let (background, end) = match corners.commonest_symbol() {
        Trit::One => (Trit::One, end.opposite()),
        _ => (Trit::Zero, end),
    };
    budget.spend(corners.entry_count(background))?;
    let kept =
        CubeTrie::from_distinct_sparse(antichain(&corners.to_sparse(background), end, budget)?);
    Ok(Set::from_trie(kept.into(), Polarity::Positive).with_sharing(set.is_sharing()))
}

fn corner<M: Mask>(cube: Cube<M>, end: End, width: usize) -> Cube<M> {
    let all = M::below(width);
    match end {
        End::Least => Cube::point(cube.ones, &all),
        End::Greatest => Cube { ones: all.difference(&cube.zeros), zeros: cube.zeros },
    }
}
