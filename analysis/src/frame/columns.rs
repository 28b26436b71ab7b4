//! Giving slots columns in the state, and taking columns away.

use smallvec::SmallVec;
use tritset_amgu::Domain;
use tritset_trie::{Mask, Positions, Result};

use super::small_map::SmallMap;
use super::{Columns, Flow, Frame, Slot, Stop};
use crate::Optimization;
use crate::code::Variable;
use crate::operations::{Operations, Source, State};

/// A state may have this many strings, and [`NARROW_STATE`] columns, before it is worth an operation
/// to drop its unused columns.
const SMALL_STATE: usize = 8;
const NARROW_STATE: usize = 32;

impl<D: Domain> Frame<D> {
    /// Gives each of `variables` a column now.
    pub fn enter(
        &mut self,
        variables: impl IntoIterator<Item = Variable> + Clone,
        ops: &mut Operations<D>,
    ) -> Result<()> {
        self.focus(variables.clone(), ops)?;
        let mut slots = self.slots_of(variables);
        self.place(&mut slots, ops)
    }

    /// Turns each fresh one of `slots` into a column, both there and in the frame.
    pub(super) fn place(&mut self, slots: &mut [Slot], ops: &mut Operations<D>) -> Result<()> {
        let (before, mut placed) = (self.width, SmallMap::new());
        for slot in slots.iter_mut().filter(|slot| slot.is_fresh()) {
            let column = Slot::of_column(self.width);
            *slot = placed.earlier_or_insert(*slot, column).unwrap_or_else(|| {
                self.width += 1;
                column
            });
        }
        if self.width > before {
            tritset_trie::check_width(self.width)?;
            self.replace_all(&placed);
            self.state = Some(ops.augment(self.state.as_ref(), self.width - before)?);
        }
        Ok(())
    }

    /// Numbers the columns that are still used from 0, and gives their old numbers. The caller
    /// projects the state onto them.
    pub(super) fn renumber(&mut self) -> Columns {
        let (used, mut keep) = (self.used_columns(), Columns::new());
        used.iter().for_each(|column| keep.push(column));
        if keep.len() < self.width {
            let low = used.word(0);
            let rank = |column: usize| match column {
                0..64 => (low & !(u64::MAX << column)).count_ones() as usize,
                _ => keep.partition_point(|&kept| kept < column),
            };
            for (_, slot) in &mut self.slots {
                *slot = slot.column().map_or(*slot, |column| Slot::of_column(rank(column)));
            }
            self.width = keep.len();
        }
        keep
    }

    /// Drops the columns that are no longer used.
    pub(super) fn compact(&mut self, ops: &mut Operations<D>) -> Result<()> {
        let Some(state) = self.state.take() else { return Ok(()) };
        let before = self.width;
        let keep = self.renumber();
        self.state = match keep.len() {
            0 => None,
            width if width == before => Some(state),
            _ => Some(ops.project(&state, &keep)?),
        };
        Ok(())
    }

    /// Compacts the frame ahead of a closure, unless that costs more than it can save.
    pub(super) fn trim(&mut self, ops: &mut Operations<D>) -> Result<()> {
        match &self.state {
            Some(state) if state.size > SMALL_STATE || self.width > NARROW_STATE => {
                self.compact(ops)
            }
            _ => Ok(()),
        }
    }

    /// Takes the variables that an operation has made ground out of the state.
    pub(super) fn drop_ground(&mut self, ops: &mut Operations<D>) -> Flow {
        let Some(state) = &self.state else { return Ok(()) };
        let ground = ops.ground(state)?;
        if ground.is_empty() {
            return Ok(());
        }
        let ground = ground.intersection(&self.used_columns());
        if state.free.intersects(&ground) {
            return Err(Stop::Fails);
        }
        if ops.uses(Optimization::DropGround) {
            self.mark_ground(&ground);
        }
        Ok(())
    }

    pub(super) fn mark_ground(&mut self, columns: &Positions) {
        if columns.is_empty() {
            return;
        }
        for (_, slot) in &mut self.slots {
            if slot.column().is_some_and(|column| columns.contains(column)) {
                *slot = Slot::GROUND;
            }
        }
        if self.used_columns().is_empty() {
            (self.state, self.width) = (None, 0);
        }
    }

    /// The state whose variable `i` is the one in `slots[i]`.
    pub(super) fn arrange(&self, slots: &[Slot], ops: &mut Operations<D>) -> Result<State<D>> {
        let is_in_place = |(index, slot): (usize, &Slot)| slot.column() == Some(index);
        if let Some(state) = &self.state
            && slots.len() == self.width
            && slots.iter().enumerate().all(is_in_place)
        {
            return Ok(state.clone());
        }
        let (mut sources, mut places) = (SmallVec::<[Source; 16]>::new(), SmallMap::new());
        for (index, &slot) in slots.iter().enumerate() {
            sources.push(match (slot, places.earlier_or_insert(slot, index)) {
                (Slot::GROUND, _) => Source::Ground,
                (_, Some(earlier)) => Source::Twin(earlier),
                (_, None) => slot.column().map_or(Source::Fresh, Source::Old),
            });
        }
        ops.arrange(self.state.as_ref(), &sources)
    }
}
