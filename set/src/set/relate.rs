//! The operations of `std`'s sets that follow from union, difference and inclusion.

use tritset_trie::{Budget, Result, check_same_width};

use crate::Set;

impl Set {
    /// Whether no string is a member of both.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let (low, high) = (Set::from_range(8, ..100)?, Set::from_range(8, 100..)?);
    /// assert!(low.is_disjoint(&high, &mut Budget::default())?);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn is_disjoint(&self, other: &Set, budget: &mut Budget) -> Result<bool> {
        // The complement of a sharing set lacks the all-zero string, as the set itself does. So
        // that must be the side which is asked about.
        let (inner, outer) = if other.sharing { (other, self) } else { (self, other) };
        check_same_width(self.width(), other.width())?;
        inner.is_subset(&outer.complement(), budget)
    }

    /// Whether every member of `other` is in `self`.
    pub fn is_superset(&self, other: &Set, budget: &mut Budget) -> Result<bool> {
        check_same_width(self.width(), other.width())?;
        other.is_subset(self, budget)
    }

    /// The members of just one of the two. It is a sharing set if both are.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let (old, new) = (Set::from_range(8, 10..20)?, Set::from_range(8, 12..21)?);
    /// let changed = old.symmetric_difference(&new, &mut Budget::default())?;
    /// assert_eq!(changed.count(&mut Budget::default())?, 3);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn symmetric_difference(&self, other: &Set, budget: &mut Budget) -> Result<Set> {
        self.difference(other, budget)?.union(&other.difference(self, budget)?, budget)
    }
}
