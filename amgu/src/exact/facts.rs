//! What a sharing set says, whatever its spelling.

use tritset_negative::Polarity::{Negative, Positive};
use tritset_negative::{SignedCover, race, sat, sharing as negative};
use tritset_set::Set;
use tritset_ternary::cover::{charge, cofactor};
use tritset_ternary::hasher;
use tritset_ternary::table::{WORD_POSITIONS, word_of};
use tritset_trie::{Budget, Cube, Mask, Result};

use super::parts::irrelevant;

/// Up to this width a fingerprint is of the whole truth table; beyond, of the pairs that share.
pub(crate) const TABLE_FINGERPRINT: usize = 12;

pub(super) fn leq<M: Mask>(left: &Set, right: &Set, budget: &mut Budget) -> Result<bool> {
    let (left, right) = (SignedCover::<M>::from(left), SignedCover::<M>::from(right));
    if left.width <= WORD_POSITIONS {
        return Ok(word(&left) & !word(&right) == 0);
    }
    let same_strings = left.polarity == right.polarity && left.cubes == right.cubes;
    Ok(same_strings || left.excess(&right, true, budget)?.is_none())
}

/// The truth table of a set of at most six positions, without the all-zero string.
#[inline]
fn word<M: Mask>(form: &SignedCover<'_, M>) -> u64 {
    let covered = form.cubes.iter().fold(0, |word, cube| word | word_of(cube.cast()));
    let members = if form.polarity == Positive { covered } else { !covered };
    members & u64::below(1 << form.width) & !1
}

/// The union of the groups that meet `variables` and do not meet `avoided`.
#[inline]
pub(super) fn sharers<M: Mask>(
    form: &SignedCover<'_, M>,
    variables: &M,
    avoided: &M,
    budget: &mut Budget,
) -> Result<M> {
    let variables = variables.difference(avoided);
    if form.polarity == Negative {
        return negative_sharers(&irrelevant(form, avoided, budget)?, &variables, budget);
    }
    charge::<M>(form.cubes.len(), form.width, budget)?;
    let mut never = M::below(form.width);
    for cube in form.cubes.iter() {
        if !variables.is_subset(&cube.zeros) & !cube.ones.intersects(avoided) {
            never = never.intersection(&cube.zeros);
        }
    }
    Ok(M::below(form.width).difference(&never).difference(avoided))
}

/// Asks for a group with each variable in turn, unless the positive strings come cheaper.
fn negative_sharers<M: Mask>(
    form: &SignedCover<'_, M>,
    variables: &M,
    budget: &mut Budget,
) -> Result<M> {
    let width = form.width;
    let by_positive = |budget: &mut Budget| {
        sharers(&form.borrowed().into_polarity(Positive, budget)?, variables, &M::default(), budget)
    };
    let by_asking = |budget: &mut Budget| {
        let relevant = negative::rel(&form.cubes, variables);
        let mut union = M::default();
        for position in 0..width {
            charge::<M>(relevant.len(), width, budget)?;
            let with_it = Cube::of_ones(M::single(position));
            if !union.contains(position)
                && let Some(group) = sat::uncovered(&cofactor(&relevant, &with_it), width, budget)?
            {
                union.add(&M::below(width).difference(&group.zeros.difference(&with_it.ones)));
            }
        }
        Ok(union)
    };
    race(budget, &[&by_asking, &by_positive])
}

pub(super) fn fingerprint<M: Mask>(form: &SignedCover<'_, M>, budget: &mut Budget) -> Result<u64> {
    let width = form.width;
    if width <= WORD_POSITIONS {
        return Ok(hasher().hash_one(word(form)));
    }
    if width <= TABLE_FINGERPRINT {
        let mut table = form.table(budget)?;
        table.remove(table.zero());
        return Ok(hasher().hash_one(table.words()));
    }
    let by_positive = |budget: &mut Budget| {
        let mut rows = vec![M::default(); width];
        for cube in form.strings_in(Positive, budget)?.iter() {
            let largest = M::below(width).difference(&cube.zeros);
            charge::<M>(largest.len(), width, budget)?;
            largest.iter().for_each(|position| rows[position].add(&largest));
        }
        Ok(rows)
    };
    let by_asking = |budget: &mut Budget| {
        (0..width).map(|position| negative_sharers(form, &M::single(position), budget)).collect()
    };
    let rows: Vec<M> = if form.polarity == Negative {
        race(budget, &[&by_positive, &by_asking])?
    } else {
        by_positive(budget)?
    };
    Ok(hasher().hash_one(rows))
}
