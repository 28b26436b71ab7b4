//! Changing a set by one pattern.

use tritset_negative::SignedCover;
use tritset_ternary::cover::{density, reserve, simplify};
use tritset_ternary::edit::{add, cut_out};
use tritset_trie::{Budget, Cube, Mask, Pattern, Result, check_same_width, with_mask};

use crate::{Polarity, Set};

/// No set is reviewed before it has this many strings.
const FIRST_REVIEW: usize = 16;
/// Strings that fill less than this share of their hull have too few neighbours to merge with.
const WORTH_MERGING: f64 = 1.0 / 64.0;

impl Set {
    /// Adds all that `pattern` stands for.
    ///
    /// Each time that edits have doubled the stored strings, the set looks for a shorter spelling,
    /// in either polarity.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let mut set: Set = "{100}".parse()?;
    /// set.insert(&"1**".parse()?, &mut Budget::default())?;
    /// assert_eq!(set.to_string(), "{1**}");
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn insert(&mut self, pattern: &Pattern, budget: &mut Budget) -> Result<()> {
        self.edit(pattern, Polarity::Positive, budget)
    }

    /// Takes out all that `pattern` stands for. The spelling is reviewed as for [`Set::insert`].
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let mut set: Set = "{1**}".parse()?;
    /// set.remove(&"**1".parse()?, &mut Budget::default())?;
    /// assert_eq!(set.to_string(), "{1*0}");
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn remove(&mut self, pattern: &Pattern, budget: &mut Budget) -> Result<()> {
        self.edit(pattern, Polarity::Negative, budget)
    }

    /// Inserts each of `patterns`. Each gets a copy of `budget`, so there may be any number.
    ///
    /// ```
    /// use tritset::{Budget, Pattern, Set};
    ///
    /// let mut set = Set::empty(4)?;
    /// set.try_extend(Pattern::prefixes_of_range(4, 3..=9)?, &Budget::default())?;
    /// assert_eq!(set.count(&mut Budget::default())?, 7);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// If one has another width, and then none is inserted. If one outgrows the budget, those
    /// before it stay.
    pub fn try_extend(
        &mut self,
        patterns: impl IntoIterator<Item = Pattern>,
        budget: &Budget,
    ) -> Result<()> {
        let patterns = Vec::from_iter(patterns);
        patterns.iter().try_for_each(|pattern| check_same_width(self.width(), pattern.width()))?;
        patterns.iter().try_for_each(|pattern| self.insert(pattern, &mut budget.clone()))
    }

    #[inline]
    pub(crate) fn next_review(strings: usize) -> u32 {
        u32::try_from((2 * strings).max(FIRST_REVIEW)).unwrap_or(u32::MAX)
    }

    /// Moves `pattern` to the side that strings of `side` cover.
    fn edit(&mut self, pattern: &Pattern, side: Polarity, budget: &mut Budget) -> Result<()> {
        check_same_width(self.width(), pattern.width())?;
        with_mask!(self.width(), M => {
            let cube = Cube::<M>::from_pattern(pattern);
            if self.polarity == side {
                add(self.store_mut(), &cube, budget)?;
            } else {
                cut_out(self.store_mut(), &cube, budget)?;
            }
            if self.string_count() >= self.review_at as usize {
                self.review_at = Set::next_review(self.string_count());
                // The edit is made, so a review that runs out of budget is no failure.
                if let Ok(Some(shorter)) = self.respelled::<M>(budget) {
                    *self = shorter;
                }
            }
        });
        Ok(())
    }

    fn respelled<M: Mask>(&self, budget: &mut Budget) -> Result<Option<Set>> {
        if self.store().background().is_some() {
            reserve::<M>(self.string_count(), self.width(), budget)?;
        }
        if self.is_explicit() {
            return Ok(None);
        }
        let mut form = SignedCover::<M>::from(self);
        if density(&form.cubes) < WORTH_MERGING {
            return Ok(None);
        }
        simplify(form.cubes.to_mut(), self.width(), budget)?;
        let form = form.into_shorter_polarity(budget)?;
        Ok((form.cubes.len() < self.string_count())
            .then(|| Set::from(form).with_sharing(self.sharing)))
    }
}
