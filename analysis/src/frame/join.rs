//! Joining and comparing frames.

use std::hash::{Hash, Hasher};

use smallvec::SmallVec;
use tritset_amgu::Domain;
use tritset_trie::Result;

use super::{Frame, Slot, Slots};
use crate::Optimization;
use crate::operations::Operations;

impl<D: Domain> Frame<D> {
    /// What holds after either of two branches.
    pub fn either(mut self, mut other: Self, ops: &mut Operations<D>) -> Result<Self> {
        // A variable that only one branch has met is still fresh in the other.
        self.slots_of(other.slots.iter().map(|&(variable, _)| variable));
        other.slots_of(self.slots.iter().map(|&(variable, _)| variable));
        self.join(&other, ops)
    }

    /// The join of two frames with the same variables, its slots numbered as in a pattern.
    pub fn join(&self, other: &Self, ops: &mut Operations<D>) -> Result<Self> {
        let pairs: SmallVec<[(Slot, Slot); 16]> =
            self.slots.iter().zip(&other.slots).map(|(mine, theirs)| (mine.1, theirs.1)).collect();
        let merges = ops.uses(Optimization::MergeAliases);
        let mut joined = Frame { reach: self.reach.max(other.reach), ..Frame::default() };
        let (mut left, mut right) = (Slots::new(), Slots::new());
        for (index, &(mine, theirs)) in pairs.iter().enumerate() {
            let same_company = || pairs.iter().all(|pair| (pair.0 == mine) == (pair.1 == theirs));
            let slot = if (mine, theirs) == (Slot::GROUND, Slot::GROUND) {
                Slot::GROUND
            } else if let Some(earlier) =
                pairs[..index].iter().position(|&pair| merges && pair == (mine, theirs))
            {
                joined.slots[earlier].1
            } else if mine.is_fresh() && theirs.is_fresh() && same_company() {
                joined.fresh_slot()
            } else {
                left.push(mine);
                right.push(theirs);
                Slot::of_column(left.len() - 1)
            };
            joined.slots.push((self.slots[index].0, slot));
        }
        if !left.is_empty() {
            joined.width = left.len();
            let (left, right) = (self.arrange(&left, ops)?, other.arrange(&right, ops)?);
            joined.state = Some(ops.join(&left, &right)?);
        }
        Ok(joined)
    }

    /// Joins the pattern `new` into `known`, and tells whether that has grown.
    pub fn absorb(known: &mut Option<Self>, new: Self, ops: &mut Operations<D>) -> Result<bool> {
        let Some(old) = known else {
            *known = Some(new);
            return Ok(true);
        };
        let alike = old.slots == new.slots;
        if alike && old.covers(&new, ops)? {
            return Ok(false);
        }
        let joined = old.join(&new, ops)?;
        if !alike && old.slots == joined.slots && old.covers(&joined, ops)? {
            return Ok(false);
        }
        *old = joined;
        Ok(true)
    }

    /// Makes this pattern say which variables are ground, and nothing else.
    pub fn coarsen(&mut self, ops: &mut Operations<D>) -> Result<()> {
        (self.width, self.fresh) = (0, 0);
        for (_, slot) in self.slots.iter_mut().filter(|(_, slot)| *slot != Slot::GROUND) {
            *slot = Slot::of_column(self.width);
            self.width += 1;
        }
        self.state = if self.width > 0 { Some(ops.anything(self.width)?) } else { None };
        Ok(())
    }

    /// Whether this pattern allows all that `other`, which has the same slots, does.
    fn covers(&self, other: &Self, ops: &mut Operations<D>) -> Result<bool> {
        Ok(other.reach <= self.reach
            && match (&other.state, &self.state) {
                (Some(theirs), Some(mine)) => ops.leq(theirs, mine)?,
                _ => true,
            })
    }

    /// Whether two patterns have the same slots and equivalent states.
    pub fn is_same(&self, other: &Self, ops: &mut Operations<D>) -> Result<bool> {
        Ok(self.slots == other.slots
            && match (&self.state, &other.state) {
                (Some(mine), Some(theirs)) => ops.equivalent(mine, theirs)?,
                _ => true,
            })
    }

    /// Feeds `hasher` what patterns that [are the same](Frame::is_same) have in common.
    pub fn fingerprint(&self, hasher: &mut impl Hasher, ops: &mut Operations<D>) -> Result<()> {
        self.slots.iter().for_each(|(_, slot)| slot.hash(hasher));
        if let Some(state) = &self.state {
            hasher.write_u64(ops.fingerprint(state)?);
        }
        Ok(())
    }
}
