//! Joining and comparing frames.

use std::hash::{Hash, Hasher};

use smallvec::SmallVec;
use tritset_amgu::Domain;
use tritset_trie::Result;

use super::{Frame, Slot, Slots, SmallMap};
use crate::Optimization;
use crate::code::{Variable, Variables};
use crate::operations::Operations;

/// How many parked variables are joined at a time.
const JOINED_AT_ONCE: usize = 4;

impl<D: Domain> Frame<D> {
    /// What holds after either of two branches.
    pub fn either(mut self, mut other: Self, ops: &mut Operations<D>) -> Result<Self> {
        if self.parked.is_empty() && other.parked.is_empty() && !self.is_large(0, ops) {
            return self.join_any_slots(&mut other, ops);
        }
        self.either_by_parts(other, ops)
    }

    /// Sharing sets are joined by union, so parts that are independent in both branches are joined
    /// one by one, and a part that neither branch has touched stays as it is.
    #[inline(never)]
    fn either_by_parts(mut self, mut other: Self, ops: &mut Operations<D>) -> Result<Self> {
        self.park_all(ops)?;
        other.park_all(ops)?;
        let (mine, theirs) = (&self.parked, &other.parked);
        let mut touched: Variables = mine.unlike(theirs).chain(theirs.unlike(mine)).collect();
        touched.sort_unstable();
        touched.dedup();
        let mut result = Frame { reach: self.reach.max(other.reach), ..self.clone() };
        let at_once = if ops.splits_states { JOINED_AT_ONCE } else { usize::MAX };
        for variables in touched.chunks(at_once) {
            let mut wanted = Variables::from_slice(variables);
            while wanted.iter().any(|&x| self.parked.get(x).or(other.parked.get(x)).is_some()) {
                self.fetch(&wanted, ops)?;
                other.fetch(&wanted, ops)?;
                wanted = self.slots.iter().chain(&other.slots).map(|entry| entry.0).collect();
            }
            let joined = self.join_any_slots(&mut other, ops)?;
            result = Frame { parked: result.parked, reach: result.reach, ..joined };
            result.park_all(ops)?;
            for frame in [&mut self, &mut other] {
                frame.slots.clear();
                (frame.state, frame.width) = (None, 0);
            }
        }
        Ok(result)
    }

    /// The join of what is not parked. A variable that only one frame has met is fresh in the other.
    fn join_any_slots(&mut self, other: &mut Self, ops: &mut Operations<D>) -> Result<Self> {
        self.slots_of(other.slots.iter().map(|&(variable, _)| variable));
        other.slots_of(self.slots.iter().map(|&(variable, _)| variable));
        self.join_slots(other, ops)
    }

    /// Joins what `frame` knows of the sorted `variables` into `known`, where they keep their numbers.
    pub fn record(
        known: &mut Option<Self>,
        frame: &Self,
        variables: &[Variable],
        ops: &mut Operations<D>,
    ) -> Result<()> {
        let seen = frame.restricted(variables);
        let mut joined = match known.take() {
            Some(known) => known.either(seen, ops)?,
            None => seen,
        };
        joined.compact(ops)?;
        joined.state = joined.state.map(|state| ops.force(state)).transpose()?;
        *known = Some(joined);
        Ok(())
    }

    /// The join of two patterns.
    pub fn join(&self, other: &Self, ops: &mut Operations<D>) -> Result<Self> {
        debug_assert!(self.parked.is_empty() && other.parked.is_empty());
        let mut joined = self.join_slots(other, ops)?;
        joined.state = joined.state.map(|state| ops.force(state)).transpose()?;
        Ok(joined)
    }

    /// The join of two frames with the same variables, its slots numbered as in a pattern.
    fn join_slots(&self, other: &Self, ops: &mut Operations<D>) -> Result<Self> {
        let pairs: SmallVec<[(Slot, Slot); 16]> =
            self.slots.iter().zip(&other.slots).map(|(mine, theirs)| (mine.1, theirs.1)).collect();
        let merges = ops.uses(Optimization::MergeAliases);
        let mut joined = Frame { reach: self.reach.max(other.reach), ..Frame::default() };
        let (mut left, mut right, mut places) = (Slots::new(), Slots::new(), SmallMap::new());
        let [my_parted, their_parted] = [
            parted(pairs.iter().copied()),
            parted(pairs.iter().map(|&(mine, theirs)| (theirs, mine))),
        ];
        for (index, &(mine, theirs)) in pairs.iter().enumerate() {
            let same_company = || my_parted.get(mine).or(their_parted.get(theirs)).is_none();
            let slot = if (mine, theirs) == (Slot::GROUND, Slot::GROUND) {
                Slot::GROUND
            } else if let Some(earlier) =
                places.earlier_or_insert((mine, theirs), index).filter(|_| merges)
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

/// The fresh slots that stand first in one of `pairs`, and whose variables differ in the second.
#[inline]
fn parted(pairs: impl Iterator<Item = (Slot, Slot)>) -> SmallMap<Slot, ()> {
    let (mut partners, mut parted) = (SmallMap::new(), SmallMap::new());
    for (slot, partner) in pairs.filter(|pair| pair.0.is_fresh()) {
        if partners.earlier_or_insert(slot, partner).is_some_and(|earlier| earlier != partner) {
            parted.earlier_or_insert(slot, ());
        }
    }
    parted
}
