//! Adding and taking out one member.

use std::sync::Arc;

use tritset_trie::{Budget, Cube, Positions, Trit};

use super::{Family, Result};

impl Family {
    /// Adds a member, and says whether it is new. A new name becomes a new position.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::family::Family;
    ///
    /// let mut baskets = Family::default();
    /// assert!(baskets.insert(["bread", "milk"], &mut Budget::default())?);
    /// assert!(!baskets.insert(["milk", "bread"], &mut Budget::default())?);
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    ///
    /// # Errors
    /// Also [`Error::TooManyNames`](super::Error::TooManyNames) above the limit on width.
    pub fn insert(
        &mut self,
        member: impl IntoIterator<Item = impl AsRef<str>>,
        budget: &mut Budget,
    ) -> Result<bool> {
        let member: Vec<_> = member.into_iter().collect();
        if self.contains(&member) || (member.is_empty() && self.set.is_sharing()) {
            return Ok(false);
        }
        self.apply_condition();
        if self.set.lists_members() {
            let point = self.point_with_new_names(&member)?;
            let store = Arc::make_mut(&mut self.set).store_mut();
            store.widen(self.names.len(), Trit::Zero);
            store.insert(&point);
            if store.len().is_power_of_two() {
                store.index_by_position(Trit::Zero);
            }
        } else {
            // The edit can run out of budget, so it is made on a copy.
            let mut edited = self.clone();
            let key = edited.point_with_new_names(&member)?.to_pattern(edited.names.len());
            let mut set = super::algebra::widened(&self.set, key.width(), budget)?;
            set.insert(&key, budget)?;
            *self = Family::named(edited.names, set);
        }
        Ok(true)
    }

    /// Takes a member out, and says whether it was there. Its names stay positions.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::family::Family;
    ///
    /// let mut baskets = Family::from_members([["bread", "milk"]])?;
    /// assert!(baskets.remove(["milk", "bread"], &mut Budget::default())?);
    /// assert!(baskets.is_empty(&mut Budget::default())?);
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    pub fn remove(
        &mut self,
        member: impl IntoIterator<Item = impl AsRef<str>>,
        budget: &mut Budget,
    ) -> Result<bool> {
        let member: Vec<_> = member.into_iter().collect();
        let Some(point) = self.point(&member).filter(|_| self.contains(&member)) else {
            return Ok(false);
        };
        let set = Arc::make_mut(&mut self.set);
        if set.lists_members() {
            set.store_mut().remove(&point);
        } else {
            set.remove(&point.to_pattern(set.width()), budget)?;
        }
        Ok(true)
    }

    /// Makes the set hold just the members, so that one outside the condition can join them.
    fn apply_condition(&mut self) {
        if !self.condition.is_void() {
            *self = Family::named(Arc::clone(&self.names), self.to_set());
        }
    }

    /// The binary string of a member, whose unknown names are added all or none.
    fn point_with_new_names(&mut self, member: &[impl AsRef<str>]) -> Result<Cube<Positions>> {
        if let Some(point) = self.point(member) {
            return Ok(point);
        }
        let (known, names) = (self.names.len(), Arc::make_mut(&mut self.names));
        let ones: Result<_> =
            member.iter().map(|name| names.position_or_new(name.as_ref())).collect();
        let ones = ones.inspect_err(|_| names.truncate(known))?;
        Ok(Cube::point(ones, &Positions::below(names.len())))
    }
}
