//! Changing polarity: on demand, or because the other side is shorter.

use std::borrow::Cow;

use tritset_ternary::cover::{self, density};
use tritset_ternary::table::Table;
use tritset_trie::{Budget, Cube, Mask, Result};

use super::{Polarity, SignedCover};

/// A cover this short is not worth an attempt at the other side.
const SHORT: usize = 8;
/// Strings that fill less than this share of their hull leave a complement that is rarely shorter.
const DENSE: f64 = 0.45;
/// An attempt at the other side gets this many steps, and as many again for each string.
const ATTEMPT_STEPS: u64 = 4096;
const ATTEMPT_STEPS_PER_STRING: u64 = 512;

impl<'a, M: Mask> SignedCover<'a, M> {
    /// The same set in `polarity`, however long that is.
    pub fn into_polarity(
        self,
        polarity: Polarity,
        budget: &mut Budget,
    ) -> Result<SignedCover<'a, M>> {
        if self.polarity == polarity {
            return Ok(self);
        }
        let other = cover::complement(&self.cubes, self.width, usize::MAX, budget)?;
        Ok(SignedCover::new(self.width, polarity, other.unwrap_or_default()))
    }

    /// The strings of the set in `polarity`.
    #[inline]
    pub fn strings_in(
        &self,
        polarity: Polarity,
        budget: &mut Budget,
    ) -> Result<Cow<'_, [Cube<M>]>> {
        Ok(self.borrowed().into_polarity(polarity, budget)?.cubes)
    }

    /// The same set in the other polarity if that saves a third of the strings, and as it is if not.
    ///
    /// The margin keeps a set from flipping back and forth. The attempt stops as soon as it is too
    /// long or has cost more than a fixed amount for each string in hand.
    pub fn into_shorter_polarity(self, budget: &mut Budget) -> Result<SignedCover<'a, M>> {
        let strings = self.cubes.len();
        if strings <= SHORT || density(&self.cubes) < DENSE {
            return Ok(self);
        }
        let steps = (ATTEMPT_STEPS + ATTEMPT_STEPS_PER_STRING * strings as u64)
            * Cube::<M>::steps(self.width) as u64;
        let other = budget.attempt(steps, |budget| {
            cover::complement(&self.cubes, self.width, 2 * strings / 3, budget)
        })?;
        Ok(match other.flatten() {
            Some(cubes) => SignedCover::new(self.width, self.polarity.opposite(), cubes),
            None => self,
        })
    }

    /// The steps that [`SignedCover::table`] takes; more than any budget if the set is too wide.
    #[inline]
    pub fn table_steps(&self) -> usize {
        Table::spread_steps(self.width, &self.cubes)
    }

    /// The truth table of the set.
    pub fn table(&self, budget: &mut Budget) -> Result<Table> {
        budget.spend(self.table_steps())?;
        let mut table = Table::spread(self.width, &[], budget)?;
        self.cubes.iter().for_each(|cube| table.insert(cube.cast()));
        if self.polarity == Polarity::Negative {
            table.invert();
        }
        Ok(table)
    }

    /// The set of a truth table in `polarity`, or `None` if that takes more than `limit` strings.
    pub fn read(
        table: &Table,
        polarity: Polarity,
        zero_is_free: bool,
        limit: usize,
        budget: &mut Budget,
    ) -> Result<Option<SignedCover<'static, M>>> {
        let cubes = match polarity {
            Polarity::Positive => table.cover(zero_is_free, limit, budget)?,
            Polarity::Negative => {
                let mut inverse = table.clone();
                inverse.invert();
                inverse.cover(zero_is_free, limit, budget)?
            }
        };
        Ok(cubes.map(|cubes| {
            SignedCover::new(
                table.positions(),
                polarity,
                cubes.into_iter().map(|cube| cube.cast()).collect(),
            )
        }))
    }

    /// The set of a truth table in `polarity`.
    pub fn from_table(
        table: &Table,
        polarity: Polarity,
        zero_is_free: bool,
        budget: &mut Budget,
    ) -> Result<SignedCover<'static, M>> {
        let cover = SignedCover::read(table, polarity, zero_is_free, usize::MAX, budget)?;
        Ok(cover.unwrap_or_else(|| SignedCover::new(table.positions(), polarity, Vec::new())))
    }

    /// The sharing set of a truth table in `polarity`, or in the other if that saves a tenth of the
    /// strings.
    pub fn shorter_from_table(
        table: &Table,
        polarity: Polarity,
        budget: &mut Budget,
    ) -> Result<SignedCover<'static, M>> {
        let first = SignedCover::from_table(table, polarity, true, budget)?;
        if first.cubes.len() <= SHORT {
            return Ok(first);
        }
        let limit = first.cubes.len() * 9 / 10;
        Ok(SignedCover::read(table, polarity.opposite(), true, limit, budget)?.unwrap_or(first))
    }
}
