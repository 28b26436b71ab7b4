//! Lists of clauses, each as the string of the assignments that falsify it.
//!
//! A 1 stands for a variable that is not ground, so a string reads "if those at 0 are ground, so is
//! one of those at 1".

use tritset_negative::{resolution, sat};
use tritset_ternary::cover::{self, charge};
use tritset_trie::{Budget, Cube, Mask, Positions, Result};

/// Up to this many clauses, resolving them in place beats choosing a good order.
const FEW: usize = 24;
/// How often a round of propagation reads each clause: its conclusions, then its conditions.
const READS_TO_PROPAGATE: usize = 2;
/// How often resolving on one variable reads a clause. The pairs that it tries are few, since so are
/// the clauses, and are counted as two more reads beside the two that pick and drop.
const READS_TO_RESOLVE: usize = 4;

/// Clauses on the masks that suit their width.
#[derive(Clone, Debug)]
pub(super) enum Clauses {
    Narrow(Vec<Cube<u64>>),
    Wide(Vec<Cube<Positions>>),
}

impl Clauses {
    #[inline]
    pub(super) fn new<M: Mask>(list: Vec<Cube<M>>) -> Self {
        match M::NARROW {
            true => Clauses::Narrow(list.into_iter().map(|clause| clause.cast()).collect()),
            false => Clauses::Wide(list.iter().map(Cube::cast).collect()),
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        match self {
            Clauses::Narrow(list) => list.len(),
            Clauses::Wide(list) => list.len(),
        }
    }

    /// A copy, with room for `spare` more.
    #[inline]
    pub(super) fn list<M: Mask>(&self, spare: usize) -> Vec<Cube<M>> {
        let mut copy = Vec::with_capacity(self.len() + spare);
        match self {
            Clauses::Narrow(list) => copy.extend(list.iter().map(Cube::cast)),
            Clauses::Wide(list) => copy.extend(list.iter().map(Cube::cast)),
        }
        copy
    }
}

/// Takes the ground variables out of the clauses, until none is left that is just a variable.
pub(super) fn propagate<M: Mask>(
    ground: &mut M,
    clauses: &mut Vec<Cube<M>>,
    width: usize,
    budget: &mut Budget,
) -> Result<()> {
    loop {
        charge::<M>(READS_TO_PROPAGATE * clauses.len(), width, budget)?;
        let mut found = false;
        clauses.retain_mut(|clause| {
            if clause.ones.intersects(ground) {
                return false;
            }
            clause.zeros = clause.zeros.difference(ground);
            let is_fact = clause.zeros.is_empty() && clause.ones.is_single();
            if is_fact {
                ground.add(&clause.ones);
                found = true;
            }
            !is_fact
        });
        if !found {
            return Ok(());
        }
    }
}

/// The variables that are ground in every model of `clauses`.
pub(super) fn entailed<M: Mask>(
    clauses: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<M> {
    let (mut doubtful, mut ground) = (cover::literals(clauses).0, M::default());
    while let Some(variable) = doubtful.first() {
        doubtful.remove(variable);
        charge::<M>(clauses.len(), width, budget)?;
        let not_ground = cover::cofactor(clauses, &Cube::of_ones(M::single(variable)));
        match sat::uncovered(&not_ground, width, budget)? {
            Some(models) => doubtful = doubtful.intersection(&models.zeros),
            None => ground.insert(variable),
        }
    }
    Ok(ground)
}

/// What `clauses` say of the variables other than `dropped`, by resolution.
pub(super) fn eliminate<M: Mask>(
    mut clauses: Vec<Cube<M>>,
    dropped: &M,
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    for pivot in dropped.iter().map(M::single) {
        let count = clauses.len();
        if count > FEW {
            return resolution::eliminate(clauses, dropped, width, budget);
        }
        for concluding in 0..count {
            if !clauses[concluding].ones.intersects(&pivot) {
                continue;
            }
            let rest = clauses[concluding].without(&pivot);
            for assuming in 0..count {
                if clauses[assuming].zeros.intersects(&pivot)
                    && let Some(resolvent) = rest.meet(&clauses[assuming].without(&pivot))
                {
                    clauses.push(resolvent);
                }
            }
        }
        charge::<M>(READS_TO_RESOLVE * clauses.len(), width, budget)?;
        clauses
            .retain(|clause| !clause.ones.intersects(&pivot) && !clause.zeros.intersects(&pivot));
    }
    Ok(clauses)
}
