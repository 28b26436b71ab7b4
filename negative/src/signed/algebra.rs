//! Intersection, union and projection, for operands of either polarity.

use tritset_ternary::cover::{self, Columns, charge, simplify};
use tritset_trie::{Budget, Cube, Mask, Result};

use super::Polarity::{Negative, Positive};
use super::{Polarity, SignedCover};
use crate::{race, resolution};
use tritset_ternary::cost;

/// Up to this many strings, an intersection is quick without a truth table.
const FEW: usize = 32;

impl<M: Mask> SignedCover<'_, M> {
    /// `self ∩ other`. Operands of one polarity give that polarity, unless the other is far cheaper.
    pub fn intersection(
        &self,
        other: &SignedCover<'_, M>,
        budget: &mut Budget,
    ) -> Result<SignedCover<'static, M>> {
        let width = self.width;
        let strings = self.cubes.len() + other.cubes.len();
        if strings > FEW
            && self.table_steps().saturating_add(other.table_steps()) < cost::SPLIT * strings
        {
            let mut table = self.table(budget)?;
            table.intersect(&other.table(budget)?);
            let polarity = if self.polarity == Negative { other.polarity } else { Positive };
            return SignedCover::from_table(&table, polarity, false, budget);
        }
        // The negative strings of an intersection are those of its operands, joined.
        let by_joining = |budget: &mut Budget| {
            let cubes =
                [self.strings_in(Negative, budget)?, other.strings_in(Negative, budget)?].concat();
            simplified(width, Negative, cubes, budget)
        };
        let by_meeting = |budget: &mut Budget| {
            let cubes = match (self.polarity, other.polarity) {
                (Positive, Positive) => {
                    cover::intersection(&self.cubes, &other.cubes, width, budget)
                }
                (Positive, _) => cover::subtract(&self.cubes, &other.cubes, width, budget),
                (Negative, _) => cover::subtract(&other.cubes, &self.cubes, width, budget),
            };
            simplified(width, Positive, cubes?, budget)
        };
        match (self.polarity, other.polarity) {
            (Negative, Negative) => by_joining(budget),
            _ => race(budget, &[&by_meeting, &by_joining]),
        }
    }

    /// `self ∪ other`. Two negative sets have their strings intersected pairwise.
    pub fn union(
        &self,
        other: &SignedCover<'_, M>,
        budget: &mut Budget,
    ) -> Result<SignedCover<'static, M>> {
        let outside =
            self.borrowed().complement().intersection(&other.borrowed().complement(), budget)?;
        Ok(outside.complement())
    }

    /// The members cut down to the distinct positions `keep`, in that order.
    pub fn project(&self, keep: &[usize], budget: &mut Budget) -> Result<SignedCover<'static, M>> {
        let columns = Columns::new(keep.iter().copied());
        let dropped = M::below(self.width).difference(&M::of(keep.iter().copied()));
        let cut = |polarity, cubes: &[Cube<M>], budget: &mut Budget| {
            charge::<M>(cost::COPY * cubes.len(), self.width, budget)?;
            let cubes = columns.gather_all(cubes);
            if dropped.is_empty() {
                return Ok(SignedCover::new(keep.len(), polarity, cubes));
            }
            simplified(keep.len(), polarity, cubes, budget)
        };
        if self.polarity == Positive || dropped.is_empty() {
            return cut(self.polarity, &self.cubes, budget);
        }
        let by_table = |budget: &mut Budget| {
            let mut table = self.table(budget)?;
            table.forget(dropped.cast());
            cut(
                Negative,
                &SignedCover::<M>::from_table(&table, Negative, false, budget)?.cubes,
                budget,
            )
        };
        if self.table_steps() < cost::HASH * self.cubes.len() {
            return by_table(budget);
        }
        let by_resolution = |budget: &mut Budget| {
            let cubes = resolution::eliminate(self.cubes.to_vec(), &dropped, self.width, budget)?;
            cut(Negative, &cubes, budget)
        };
        let by_positive =
            |budget: &mut Budget| cut(Positive, &self.strings_in(Positive, budget)?, budget);
        race(budget, &[&by_resolution, &by_positive, &by_table])
    }

    /// The set less the all-zero string.
    pub fn without_zero(&self, budget: &mut Budget) -> Result<SignedCover<'static, M>> {
        let cubes = match self.polarity {
            Positive => cover::without_zero(&self.cubes, self.width, budget)?,
            Negative if self.cubes.iter().any(|cube| cube.ones.is_empty()) => self.cubes.to_vec(),
            Negative => [&self.cubes[..], &[self.zero()]].concat(),
        };
        Ok(SignedCover::new(self.width, self.polarity, cubes))
    }
}

fn simplified<M: Mask>(
    width: usize,
    polarity: Polarity,
    mut cubes: Vec<Cube<M>>,
    budget: &mut Budget,
) -> Result<SignedCover<'static, M>> {
    simplify(&mut cubes, width, budget)?;
    Ok(SignedCover::new(width, polarity, cubes))
}
