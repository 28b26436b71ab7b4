//! Operations on two families, whose positions are paired by name.
//!
//! No member of a family has a name that the family lacks. So the result has the names of the first
//! operand and then the other names of the second.

use std::sync::Arc;

use tritset_trie::{Budget, Trit};

use super::join::join;
use super::names::Names;
use super::{Family, Result};
use crate::Set;

impl Family {
    /// Every union of a member of this family with one of `other`.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::family::Family;
    ///
    /// let mains = Family::from_members([["fish"], ["rice"]])?;
    /// let drinks = Family::from_members([["tea"]])?;
    /// let budget = &mut Budget::default();
    /// assert_eq!(mains.join(&drinks, budget)?.to_lists(budget)?, [["fish", "tea"], ["rice", "tea"]]);
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    ///
    /// # Errors
    /// Also [`Error::TooManyNames`](super::Error::TooManyNames) if the two together have too many.
    pub fn join(&self, other: &Family, budget: &mut Budget) -> Result<Family> {
        self.combine(other, budget, join)
    }

    /// The members of either family. Positions are paired by name, as in [`Family::join`].
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::family::Family;
    ///
    /// let monday = Family::from_members([["bread", "milk"], ["eggs", "tea"]])?;
    /// let tuesday = Family::from_members([["milk", "bread"], ["jam", "tea"]])?;
    /// let budget = &mut Budget::default();
    /// assert_eq!(monday.union(&tuesday, budget)?.count(budget)?, 3);
    /// assert_eq!(monday.intersection(&tuesday, budget)?.to_lists(budget)?, [["bread", "milk"]]);
    /// assert_eq!(monday.difference(&tuesday, budget)?.to_lists(budget)?, [["eggs", "tea"]]);
    /// assert!(!monday.equals(&tuesday, budget)?);
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    pub fn union(&self, other: &Family, budget: &mut Budget) -> Result<Family> {
        self.combine(other, budget, |a, b, budget| match a.lists_members() && b.lists_members() {
            // A general union would merge neighbours into stars, which are slower to choose from.
            true if a.is_sharing() == b.is_sharing() => {
                Ok(a.with_strings(a.store().union(b.store())))
            }
            _ => a.union(b, budget),
        })
    }

    /// The members of both families. See [`Family::union`] for an example.
    pub fn intersection(&self, other: &Family, budget: &mut Budget) -> Result<Family> {
        self.combine(other, budget, Set::intersection)
    }

    /// The members that are not in `other`. See [`Family::union`] for an example.
    pub fn difference(&self, other: &Family, budget: &mut Budget) -> Result<Family> {
        self.combine(other, budget, Set::difference)
    }

    /// Whether every member is one of `other`.
    pub fn is_subset(&self, other: &Family, budget: &mut Budget) -> Result<bool> {
        let (_, a, b) = self.paired(other, budget)?;
        Ok(a.is_subset(&b, budget)?)
    }

    /// Whether the two have the same members, whatever the order of their names and whatever names
    /// they have that no member has.
    pub fn equals(&self, other: &Family, budget: &mut Budget) -> Result<bool> {
        let (_, a, b) = self.paired(other, budget)?;
        Ok(a.equals(&b, budget)?)
    }

    fn combine(
        &self,
        other: &Family,
        budget: &mut Budget,
        operation: impl FnOnce(&Set, &Set, &mut Budget) -> tritset_trie::Result<Set>,
    ) -> Result<Family> {
        let (names, a, b) = self.paired(other, budget)?;
        Ok(Family::named(names, operation(&a, &b, budget)?))
    }

    /// The names of both, and each family as a set on those.
    fn paired(&self, other: &Family, budget: &mut Budget) -> Result<(Arc<Names>, Set, Set)> {
        let mut names = Arc::clone(&self.names);
        if Arc::ptr_eq(&names, &other.names) {
            return Ok((names, self.to_set(), other.to_set()));
        }
        for name in other.names().iter().filter(|name| self.names.get(name).is_none()) {
            Arc::make_mut(&mut names).position_or_new(name)?;
        }
        let columns: Vec<_> = names.list().iter().map(|name| other.names.get(name)).collect();
        let a = widened(&self.chosen(), names.len(), budget)?;
        let b = other.chosen().rearranged(&columns, Trit::Zero, budget)?;
        Ok((names, a, b))
    }
}

/// `set` with more positions, up to `width`, at which its members have 0.
pub(super) fn widened(set: &Set, width: usize, budget: &mut Budget) -> Result<Set> {
    if width == set.width() {
        return Ok(set.clone());
    }
    let columns: Vec<_> = (0..width).map(|at| (at < set.width()).then_some(at)).collect();
    Ok(set.rearranged(&columns, Trit::Zero, budget)?)
}
