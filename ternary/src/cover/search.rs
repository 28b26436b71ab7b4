//! The search for what a cover misses.

use tritset_trie::{Budget, Cube, Mask, Result, Trit};

use super::{charge, cofactor, forced, literals, reserve, split_position};
use crate::cost;

/// A string of which `cubes` cover nothing, or `None` if they cover everything.
pub fn uncovered<M: Mask>(
    cubes: Vec<Cube<M>>,
    width: usize,
    budget: &mut Budget,
) -> Result<Option<Cube<M>>> {
    Search::new(cubes, width).next_gap(budget)
}

/// A depth-first search for the gaps of a cover, which may grow between two gaps.
///
/// Its stack is on the heap, since it can be as deep as the strings are wide.
pub(super) struct Search<M> {
    pending: Vec<Region<M>>,
    added: Vec<Cube<M>>,
    /// The strings in all pending regions together.
    held: usize,
    width: usize,
}

/// A part of the space that is still to be searched.
struct Region<M> {
    path: Cube<M>,
    /// The cover as seen from inside `path`.
    cubes: Vec<Cube<M>>,
    /// How many of the added strings `cubes` takes in.
    seen: usize,
    /// Whether the region is known to be covered unless strings were added since.
    is_covered: bool,
}

impl<M: Mask> Search<M> {
    pub(super) fn new(cubes: Vec<Cube<M>>, width: usize) -> Self {
        let held = cubes.len();
        let root = Region { path: Cube::stars(), cubes, seen: 0, is_covered: false };
        Search { pending: vec![root], added: Vec::new(), held, width }
    }

    /// Adds a string that subsumes the last gap.
    pub(super) fn fill(&mut self, cube: Cube<M>) {
        self.added.push(cube);
    }

    /// The strings that were added.
    pub(super) fn added(&self) -> &[Cube<M>] {
        &self.added
    }

    /// The next gap. The one before must have been filled.
    pub(super) fn next_gap(&mut self, budget: &mut Budget) -> Result<Option<Cube<M>>> {
        while let Some(mut region) = self.pending.pop() {
            self.held -= region.cubes.len();
            let news = &self.added[region.seen..];
            if region.is_covered && news.is_empty() {
                continue;
            }
            charge::<M>(news.len(), self.width, budget)?;
            region.cubes.extend(cofactor(news, &region.path));
            if let Some(gap) = self.descend(region.path, region.cubes, budget)? {
                return Ok(Some(gap));
            }
        }
        Ok(None)
    }

    /// Follows one branch down to a gap or a covered region, and leaves the others pending.
    fn descend(
        &mut self,
        mut path: Cube<M>,
        mut cubes: Vec<Cube<M>>,
        budget: &mut Budget,
    ) -> Result<Option<Cube<M>>> {
        let extended = |path: &Cube<M>, step: &Cube<M>| Cube {
            ones: path.ones.union(&step.ones),
            zeros: path.zeros.union(&step.zeros),
        };
        while !cubes.is_empty() {
            charge::<M>(cost::NODE + cost::SPLIT * cubes.len(), self.width, budget)?;
            let Some(mut step) = forced(&cubes) else { return Ok(None) };
            let (ones, zeros) = literals(&cubes);
            let mut narrowed = None;
            if step.is_stars() {
                // Where the cover has one value only, the other is the worst case: if that side
                // is covered as it stands, so is the whole region.
                step = Cube { ones: zeros.difference(&ones), zeros: ones.difference(&zeros) };
                let region = if step.is_stars() {
                    let position = split_position(&cubes, &ones);
                    step.set(position, Trit::Zero);
                    let other = Cube::of_ones(M::single(position));
                    (extended(&path, &other), cofactor(&cubes, &other), false)
                } else {
                    narrowed = Some(cofactor(&cubes, &step));
                    (path.clone(), std::mem::take(&mut cubes), true)
                };
                self.postpone(region, budget)?;
            }
            cubes = narrowed.unwrap_or_else(|| cofactor(&cubes, &step));
            path = extended(&path, &step);
        }
        Ok(Some(path))
    }

    fn postpone(
        &mut self,
        (path, cubes, is_covered): (Cube<M>, Vec<Cube<M>>, bool),
        budget: &Budget,
    ) -> Result<()> {
        self.held += cubes.len();
        self.pending.push(Region { path, cubes, seen: self.added.len(), is_covered });
        reserve::<M>((self.held + self.pending.len()) / 2, self.width, budget)
    }
}
