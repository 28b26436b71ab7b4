//! Questions about all the members of a set: how many, none, the same as another's.

use tritset_trie::{
    Budget, Cube, Mask, Pattern, Result, check_columns, check_same_width, with_mask,
};

use crate::algebra::{Kernel, count_projected};
use crate::{Combination, Count, Polarity, Set};

impl Set {
    /// The exact number of members.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// assert_eq!(Set::from_strs(3, ["1**", "**1"])?.count(&mut Budget::default())?, 6);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn count(&self, budget: &mut Budget) -> Result<Count> {
        self.explicit_count().map_or_else(|| Combination::of(self).count(budget), Ok)
    }

    /// The number of members of [`Set::project`], without building the projection.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let set = Set::from_strs(3, ["00*"])?.complement();
    /// assert_eq!(set.count_projected(&[0, 1], &mut Budget::default())?, 3);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// Also if a position of `keep` is listed twice or does not exist.
    pub fn count_projected(&self, keep: &[usize], budget: &mut Budget) -> Result<Count> {
        check_columns(keep, self.width())?;
        if self.polarity == Polarity::Positive || self.sharing {
            return self.project(keep, budget)?.count(budget);
        }
        count_projected(self, keep, budget).map(Count)
    }

    /// A member, or `None` if there is none. For a negative set that is a SAT question.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let set = Set::from_strs(2, ["0*", "*0"])?.complement();
    /// assert_eq!(set.witness(&mut Budget::default())?, Some("11".parse()?));
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn witness(&self, budget: &mut Budget) -> Result<Option<Pattern>> {
        match self.sharing || self.is_explicit() {
            true => self.excess(&Set::empty(self.width())?, budget),
            false => Combination::of(self).witness(budget),
        }
    }

    /// Whether there is no member.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// assert!(Set::from_strs(2, ["0*", "1*"])?.complement().is_empty(&mut Budget::default())?);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn is_empty(&self, budget: &mut Budget) -> Result<bool> {
        Ok(self.witness(budget)?.is_none())
    }

    /// Whether every member of `self` is in `other`.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let halves = Set::from_strs(3, ["*0*", "*1*"])?;
    /// assert!(Set::from_strs(3, ["1**"])?.is_subset(&halves, &mut Budget::default())?);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn is_subset(&self, other: &Set, budget: &mut Budget) -> Result<bool> {
        Ok(self.excess(other, budget)?.is_none())
    }

    /// Whether the two sets have the same members, however they are spelled.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let (a, b): (Set, Set) = ("{0*, *0}".parse()?, "not {11}".parse()?);
    /// assert!(a.equals(&b, &mut Budget::default())?);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn equals(&self, other: &Set, budget: &mut Budget) -> Result<bool> {
        Ok(self.distinguish(other, budget)?.is_none())
    }

    /// A binary string that is in just one of the two sets, or `None` if they are equal.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let (a, b): (Set, Set) = ("{0*}".parse()?, "not {11}".parse()?);
    /// assert_eq!(a.distinguish(&b, &mut Budget::default())?, Some("10".parse()?));
    /// # Ok::<(), tritset::Error>(())
    /// ```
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
        if let Some(found) = self.explicit_excess(other, budget)? {
            return Ok(found);
        }
        // The operations on masks can skip the all-zero string, which to a formula is a third set.
        if !(self.sharing || other.sharing) || Kernel::likely(&[self, other]) != Kernel::Masks {
            return Combination::of(self).difference(other).witness(budget);
        }
        with_mask!(width, M => {
            let theirs = other.spelled::<M>(self.sharing, budget)?;
            let ones = self.spelled::<M>(true, budget)?.excess(&theirs, self.sharing, budget)?;
            Ok(ones.map(|ones| Cube::point(ones, &<M as Mask>::below(width)).to_pattern(width)))
        })
    }
}
