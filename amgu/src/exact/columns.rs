//! Taking variables out of a sharing set, and bringing them in.

use tritset_negative::Polarity::{Negative, Positive};
use tritset_negative::{SignedCover, race};
use tritset_set::Set;
use tritset_ternary::cover::{Columns, charge, reserve, simplify};
use tritset_trie::{Budget, Cube, Mask, Result};

use super::Storage;

pub(super) fn project<M: Mask>(
    storage: Storage,
    state: &Set,
    keep: &[usize],
    budget: &mut Budget,
) -> Result<Set> {
    storage.store(projected(SignedCover::<M>::from(state), Some(keep), budget)?, budget)
}

/// The form on the columns `keep`, or on all of them.
#[inline]
pub(super) fn projected<M: Mask>(
    form: SignedCover<'_, M>,
    keep: Option<&[usize]>,
    budget: &mut Budget,
) -> Result<SignedCover<'static, M>> {
    let Some(keep) = keep else { return Ok(form.into_owned()) };
    if form.polarity == Negative {
        return form.project(keep, budget);
    }
    charge::<M>(4 * form.cubes.len(), form.width, budget)?;
    let (columns, all) = (Columns::new(keep.iter().copied()), M::below(keep.len()));
    let mut cubes = form.cubes.into_owned();
    cubes.retain_mut(|cube| {
        *cube = columns.gather(cube);
        cube.zeros != all
    });
    if keep.len() < form.width {
        simplify(&mut cubes, keep.len(), budget)?;
    }
    Ok(SignedCover::new(keep.len(), Positive, cubes))
}

/// The columns that are not in `keep`.
#[inline]
pub(super) fn dropped<M: Mask>(keep: Option<&[usize]>, width: usize) -> M {
    keep.map_or_else(M::default, |keep| M::below(width).difference(&M::of(keep.iter().copied())))
}

pub(super) fn augment<M: Mask>(
    storage: Storage,
    state: &Set,
    count: usize,
    budget: &mut Budget,
) -> Result<Set> {
    let form = SignedCover::<M>::from(state);
    let width = form.width + count;
    reserve::<M>(count, width, budget)?;
    charge::<M>(form.cubes.len() + count, width, budget)?;
    let singletons = |first: usize, all: M| {
        (first..first + count).map(move |at| Cube::point(M::single(at), &all))
    };
    if form.polarity == Negative {
        let fresh = SignedCover::new(count, Positive, singletons(0, M::below(count)).collect());
        return product(storage, &form, &fresh, budget);
    }
    let fresh = M::below(width).difference(&M::below(form.width));
    let old = form.cubes.iter().map(|cube| with_zeros(cube, &fresh));
    let cubes = old.chain(singletons(form.width, M::below(width))).collect();
    storage.store(SignedCover::new(width, Positive, cubes), budget)
}

pub(super) fn product<M: Mask>(
    storage: Storage,
    left: &SignedCover<'_, M>,
    right: &SignedCover<'_, M>,
    budget: &mut Budget,
) -> Result<Set> {
    let width = left.width + right.width;
    let shift = Columns::new(left.width..width);
    let left_columns = M::below(left.width);
    let right_columns = M::below(width).difference(&left_columns);
    // In either polarity, each operand's strings speak of the groups that avoid the other.
    let side_by_side = |polarity, budget: &mut Budget| {
        let (left, right) =
            (left.strings_in(polarity, budget)?, right.strings_in(polarity, budget)?);
        reserve::<M>(left.len() + right.len(), width, budget)?;
        charge::<M>(left.len() + right.len(), width, budget)?;
        let left = left.iter().map(|cube| with_zeros(cube, &right_columns));
        Ok(left
            .chain(right.iter().map(|cube| with_zeros(&shift.scatter(cube), &left_columns)))
            .collect::<Vec<_>>())
    };
    let positive = |budget: &mut Budget| {
        Ok(SignedCover::new(width, Positive, side_by_side(Positive, budget)?))
    };
    let negative = |budget: &mut Budget| {
        reserve::<M>(left.width * right.width, width, budget)?;
        charge::<M>(left.width * right.width, width, budget)?;
        let mut cubes = side_by_side(Negative, budget)?;
        for x in 0..left.width {
            cubes.extend((left.width..width).map(|y| Cube::of_ones(M::of([x, y]))));
        }
        Ok(SignedCover::new(width, Negative, cubes))
    };
    let form = match storage.0 {
        Some(Negative) => negative(budget)?,
        _ => race(budget, &[&positive, &negative])?,
    };
    storage.store(form, budget)
}

#[inline]
fn with_zeros<M: Mask>(cube: &Cube<M>, zeros: &M) -> Cube<M> {
    Cube { ones: cube.ones.clone(), zeros: cube.zeros.union(zeros) }
}
