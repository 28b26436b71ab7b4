//! Questions about all the members of a set: how many, none, the same as another's.

use tritset_ternary::cover;
use tritset_trie::{Budget, Cube, Mask, Pattern, Result, check_same_width, with_mask};

use crate::{Count, Polarity, Set};

impl Set {
    /// The exact number of members.
    pub fn count(&self, budget: &mut Budget) -> Result<Count> {
        let width = self.width();
        let spelled = with_mask!(width, M => match self.polarity {
            Polarity::Positive => cover::count(&self.store().cubes::<M>(), width, budget),
            Polarity::Negative => cover::count_uncovered(&self.store().cubes::<M>(), width, budget),
        })?;
        Ok(Count(spelled - u8::from(self.hides_zero())))
    }

    /// Whether there is no member. For a negative set that is a SAT question.
    pub fn is_empty(&self, budget: &mut Budget) -> Result<bool> {
        self.is_subset(&Set::empty(self.width())?, budget)
    }

    /// Whether every member of `self` is in `other`.
    pub fn is_subset(&self, other: &Set, budget: &mut Budget) -> Result<bool> {
        Ok(self.excess(other, budget)?.is_none())
    }

    /// Whether the two sets have the same members, however they are spelled.
    pub fn equals(&self, other: &Set, budget: &mut Budget) -> Result<bool> {
        Ok(self.distinguish(other, budget)?.is_none())
    }

    /// A binary string that is in just one of the two sets, or `None` if they are equal.
    pub fn distinguish(&self, other: &Set, budget: &mut Budget) -> Result<Option<Pattern>> {
        match self.excess(other, budget)? {
            None => other.excess(self, budget),
            found => Ok(found),
        }
    }

    /// A member of `self` that is not in `other`.
    fn excess(&self, other: &Set, budget: &mut Budget) -> Result<Option<Pattern>> {
        let width = self.width();
        check_same_width(width, other.width())?;
        with_mask!(width, M => {
            let theirs = other.spelled::<M>(self.sharing, budget)?;
            let ones = self.spelled::<M>(true, budget)?.excess(&theirs, self.sharing, budget)?;
            Ok(ones.map(|ones| Cube::point(ones, &<M as Mask>::below(width)).to_pattern(width)))
        })
    }
}
