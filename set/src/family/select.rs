//! Choosing members: by the names that they have, and by their place in the order of inclusion.

use std::sync::Arc;

use tritset_trie::{Budget, Cube, Positions};

use super::antichain::End;
use super::extremal::extremal;
use super::{Family, Result};
use crate::Set;

impl Family {
    /// The members that have all of `names`: their supersets. Graphillion calls it `including`.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::family::Family;
    ///
    /// let family = Family::from_members([["a", "b"], ["b", "c"], ["a", "c"]])?;
    /// let budget = &mut Budget::default();
    /// assert_eq!(family.with(["a"])?.to_lists(budget)?, [["a", "b"], ["a", "c"]]);
    /// assert!(family.with(["z"]).is_err());
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownName`](super::Error::UnknownName), so that a misspelling does not pass for
    /// an empty answer.
    pub fn with(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Family> {
        self.matching(Cube::of_ones(self.names.positions(names)?))
    }

    /// The members that have none of `names`. Graphillion's `excluding` does that for one name.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::family::Family;
    ///
    /// let family = Family::from_members([["a", "b"], ["b", "c"], ["a", "c"]])?;
    /// assert_eq!(family.without(["a"])?.to_lists(&mut Budget::default())?, [["b", "c"]]);
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Family::with`].
    pub fn without(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Family> {
        self.matching(Cube::of_zeros(self.names.positions(names)?))
    }

    /// The members that have no name outside `names`: their subsets. Graphillion calls it
    /// `included`.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::family::Family;
    ///
    /// let recipes = Family::from_members([["eggs", "milk"], ["flour", "milk"], ["eggs", "ham"]])?;
    /// let at_hand = recipes.within(["eggs", "ham", "flour"])?;
    /// assert_eq!(at_hand.to_lists(&mut Budget::default())?, [["eggs", "ham"]]);
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Family::with`].
    pub fn within(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Family> {
        let allowed = self.names.positions(names)?;
        self.matching(Cube::of_zeros(Positions::below(self.names.len()).difference(&allowed)))
    }

    /// The members that hold no other member.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::family::Family;
    ///
    /// let family = Family::from_members([&["a"][..], &["a", "b"], &["b", "c"]])?;
    /// let budget = &mut Budget::default();
    /// assert_eq!(family.minimal(budget)?.to_lists(budget)?, [&["a"][..], &["b", "c"]]);
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    pub fn minimal(&self, budget: &mut Budget) -> Result<Family> {
        Ok(self.with_set(extremal(&self.chosen(), End::Least, budget)?))
    }

    /// The members that no other member holds.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::family::Family;
    ///
    /// let family = Family::from_members([&["a"][..], &["a", "b"], &["b", "c"]])?;
    /// let budget = &mut Budget::default();
    /// assert_eq!(family.maximal(budget)?.to_lists(budget)?, [["a", "b"], ["b", "c"]]);
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    pub fn maximal(&self, budget: &mut Budget) -> Result<Family> {
        Ok(self.with_set(extremal(&self.chosen(), End::Greatest, budget)?))
    }

    fn matching(&self, mut condition: Cube<Positions>) -> Result<Family> {
        if !self.condition.matches(&condition) {
            return Ok(
                self.with_set(Set::empty(self.names.len())?.with_sharing(self.set.is_sharing()))
            );
        }
        condition.ones |= &self.condition.ones;
        condition.zeros |= &self.condition.zeros;
        Ok(Family { names: Arc::clone(&self.names), set: Arc::clone(&self.set), condition })
    }

    fn with_set(&self, set: Set) -> Family {
        Family::named(Arc::clone(&self.names), set)
    }
}
