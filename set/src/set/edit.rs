//! Changing a set by one pattern.

use tritset_negative::SignedCover;
use tritset_ternary::cover::{density, simplify};
use tritset_ternary::edit::{add, cut_out};
use tritset_trie::{Budget, Cube, CubeTrie, Mask, Pattern, Result, check_same_width, with_mask};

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
    pub fn insert(&mut self, pattern: &Pattern, budget: &mut Budget) -> Result<()> {
        self.edit(pattern, Polarity::Positive, budget)
    }

    /// Takes out all that `pattern` stands for. The spelling is reviewed as for [`Set::insert`].
    pub fn remove(&mut self, pattern: &Pattern, budget: &mut Budget) -> Result<()> {
        self.edit(pattern, Polarity::Negative, budget)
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
                add(CubeTrie::of_mut(&mut self.strings), &cube, budget)?;
            } else {
                cut_out(CubeTrie::of_mut(&mut self.strings), &cube, budget)?;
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
