//! Choosing members: by the names that they have, and by their place in the order of inclusion.

use std::sync::Arc;

use tritset_trie::{Budget, CubeTrie, Entry, Positions, Trit};

use super::antichain::End;
use super::condition::{Condition, Ones};
use super::extremal::extremal;
use super::{Family, Result};
use crate::{Count, Polarity, Set};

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
        let mut condition = self.condition.clone();
        self.add_ones(names, &mut condition.ones)?;
        Ok(self.meeting(condition))
    }

    /// The number of members that have all of `names`, which data miners call their support. It is
    /// [`with`](Self::with) and then [`count`](Self::count), with no family made in between.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::family::Family;
    ///
    /// let family = Family::from_members([["a", "b"], ["b", "c"], ["a", "c"]])?;
    /// assert_eq!(family.count_with(["a"], &mut Budget::default())?, 2);
    /// assert_eq!(family.without(["b"])?.count_with(["a"], &mut Budget::default())?, 1);
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Family::with`], or if `budget` is spent.
    #[inline]
    pub fn count_with(
        &self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
        budget: &mut Budget,
    ) -> Result<Count> {
        let lists = self.stored_members().filter(|store| store.background() == Some(Trit::Zero));
        let Some(store) = lists.filter(|_| self.condition.is_void()) else {
            return self.with(names)?.count(budget);
        };
        let mut ones = Ones::new();
        self.add_ones(names, &mut ones)?;
        Ok(Count::from(store.having(&ones).map_or(0, |(_, found)| found.count()) as u64))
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
        Ok(self.lacking(self.names.positions(names)?))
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
        Ok(self.lacking(Positions::below(self.names.len()).difference(&allowed)))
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

    #[inline]
    fn add_ones(
        &self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
        ones: &mut Ones,
    ) -> Result<()> {
        for name in names {
            ones.push(Entry::new(self.names.position(name.as_ref())?, Trit::One));
        }
        Ok(())
    }

    fn lacking(&self, mut zeros: Positions) -> Family {
        zeros |= &self.condition.zeros;
        self.meeting(Condition { ones: self.condition.ones.clone(), zeros })
    }

    #[inline]
    fn meeting(&self, condition: Condition) -> Family {
        if condition.is_contradictory() {
            let none = Set::from_trie(CubeTrie::new(self.names.len()).into(), Polarity::Positive);
            return self.with_set(none.with_sharing(self.set.is_sharing()));
        }
        Family { names: Arc::clone(&self.names), set: Arc::clone(&self.set), condition }
    }

    fn with_set(&self, set: Set) -> Family {
        Family::named(Arc::clone(&self.names), set)
    }
}
