//! A budget that counts in groups.

use tritset_trie::{Budget, Cube, Mask, Result};

/// The steps that looking a group up in a hash table costs, against one for comparing two.
const STEPS_PER_LOOKUP: usize = 4;

/// The budget of an operation, and the width that its groups have.
pub(crate) struct Work<'a> {
    pub(crate) budget: &'a mut Budget,
    pub(crate) width: usize,
}

impl<'a> Work<'a> {
    #[inline]
    pub(crate) fn new(width: usize, budget: &'a mut Budget) -> Self {
        Work { budget, width }
    }

    /// Pays for looking at `groups` groups.
    #[inline]
    pub(crate) fn scan<M: Mask>(&mut self, groups: usize) -> Result<()> {
        self.budget.spend(groups.saturating_mul(Cube::<M>::steps(self.width)))
    }

    /// Pays for making and filing `groups` groups.
    #[inline]
    pub(crate) fn file<M: Mask>(&mut self, groups: usize) -> Result<()> {
        self.scan::<M>(groups.saturating_mul(STEPS_PER_LOOKUP))
    }

    /// Checks that there is room for `groups` groups, each in a list and in a hash table.
    #[inline]
    pub(crate) fn reserve<M: Mask>(&self, groups: usize) -> Result<()> {
        self.budget.hold(groups.saturating_mul(2 * Cube::<M>::bytes(self.width)))
    }
}
