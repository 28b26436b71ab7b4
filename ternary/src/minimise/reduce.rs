//! Narrows or drops strings whose work the others do: Espresso's REDUCE and IRREDUNDANT.
//!
//! A string that is narrowed to what it alone covers can afterwards be widened in another direction,
//! which is how a cover gets out of a local minimum.

use tritset_trie::{Budget, Cube, Mask, Result, Trit};

use super::Problem;
use super::expand::inside;
use super::neighbours::{binate, occurring, pivot, span, within};

/// What visiting a region costs in any case, for the lists of its halves.
const STEPS_PER_REGION: usize = 32;
/// The passes over each string that reaches into a region.
const STEPS_PER_STRING: usize = 8;

impl<M: Mask> Problem<M> {
    /// Drops, from the back, each string that the others and the free ones cover.
    pub(super) fn drop_redundant(&mut self, budget: &mut Budget) -> Result<()> {
        for index in (0..self.cover.len()).rev() {
            if inside(self.width, &self.cover[index], self.others(index), budget)? {
                self.cover.swap_remove(index);
            }
        }
        Ok(())
    }

    /// Narrows each string in turn, from the back, to the span of what it alone covers.
    pub(super) fn reduce(&mut self, budget: &mut Budget) -> Result<()> {
        for index in (0..self.cover.len()).rev() {
            match self.sole_part(index, budget)? {
                Some(part) => self.cover[index] = part,
                None => drop(self.cover.swap_remove(index)),
            }
        }
        Ok(())
    }

    /// The span of what the string at `index` alone covers, if there is any such thing.
    pub(super) fn sole_part(&self, index: usize, budget: &mut Budget) -> Result<Option<Cube<M>>> {
        let steps = Cube::<M>::steps(self.width);
        budget.spend((self.cover.len() + self.free.len()) * steps)?;
        let cube = &self.cover[index];
        let mut found: Option<Cube<M>> = None;
        let mut pending = vec![(cube.clone(), within(cube, self.others(index)))];
        while let Some((region, others)) = pending.pop() {
            budget.spend((STEPS_PER_REGION + STEPS_PER_STRING * others.len()) * steps)?;
            let known = found.as_ref().is_some_and(|found| found.subsumes(&region));
            if known || others.iter().any(Cube::is_stars) {
                continue;
            }
            let mut descend = |choice: Cube<M>| {
                let narrower = region.meet(&choice);
                pending.extend(narrower.map(|narrower| (narrower, within(&choice, &others))));
            };
            // A string of one position leaves only the opposite bit there uncovered.
            let (ones, zeros) = occurring(others.iter().filter(|other| other.specified() == 1));
            if ones.intersects(&zeros) {
                continue;
            } else if !ones.is_empty() || !zeros.is_empty() {
                descend(Cube { ones: zeros, zeros: ones });
            } else if let Some(position) = pivot(others.iter(), &binate(&others)) {
                descend(Cube::stars().with(position, Trit::Zero));
                descend(Cube::stars().with(position, Trit::One));
            } else {
                // Unate strings of two or more positions miss a point and all next to it.
                found = Some(found.map_or_else(|| region.clone(), |found| span(&found, &region)));
            }
        }
        Ok(found)
    }

    /// The free strings, and those of the cover but the one at `index`.
    pub(super) fn others(&self, index: usize) -> impl Iterator<Item = &Cube<M>> + Clone {
        self.cover[..index].iter().chain(&self.cover[index + 1..]).chain(&self.free)
    }
}
