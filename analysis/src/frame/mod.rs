//! What is known of the variables of a clause at one point.
//!
//! Most variables need no column in the domain's state. One that is ground has none, nor has one
//! that is still unbound and shares with nothing, nor one that is not used again; and variables
//! that were unified have one column between them.

mod bind;
mod call;
mod join;
mod slot;

use smallvec::SmallVec;
use tritset_amgu::Domain;
use tritset_trie::{Error, Mask, Positions, Result};

use crate::Optimization;
use crate::code::{GOAL, GROUND, Reach, Variable};
use crate::operations::{Operations, Source, State};
use slot::{Slot, Slots, columns_in};

/// Why a sequence of steps does not get to its end.
#[derive(Debug)]
pub(crate) enum Stop {
    /// No run gets there.
    Fails,
    /// Terms may change at any time, so that nothing can be known of any.
    Volatile,
    Error(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Stop::Error(error)
    }
}

pub(crate) type Flow<T = ()> = Result<T, Stop>;

type Columns = SmallVec<[usize; 16]>;

/// A state may keep this many groups before it is worth an operation to drop its unused columns.
const SMALL_STATE: usize = 8;
/// Up to this many variables, a frame is searched from its end.
const SHORT_FRAME: usize = 24;

pub(crate) struct Frame<D: Domain> {
    /// Sorted, the goal's variables first. A variable that is not here has not occurred yet, or never will again.
    slots: SmallVec<[(Variable, Slot); 20]>,
    /// None if it would have no column. Columns that no slot names are dropped along the way.
    state: Option<State<D>>,
    width: usize,
    /// How many fresh slots have been given out.
    fresh: u32,
    /// How far the goals so far may have reached beyond the variables here.
    pub reach: Reach,
}

impl<D: Domain> Clone for Frame<D> {
    fn clone(&self) -> Self {
        Frame { slots: SmallVec::from_slice(&self.slots), state: self.state.clone(), ..*self }
    }
}

impl<D: Domain> Default for Frame<D> {
    fn default() -> Self {
        Frame { slots: SmallVec::new(), state: None, width: 0, fresh: 0, reach: Reach::Arguments }
    }
}

impl<D: Domain> Frame<D> {
    #[inline]
    fn find(&self, variable: Variable) -> Result<usize, usize> {
        let (slots, key) = (&self.slots[..], variable ^ GOAL);
        let place = match slots.get(key as usize) {
            Some(entry) if entry.0 == variable => return Ok(key as usize),
            _ if slots.len() > SHORT_FRAME => slots.partition_point(|entry| entry.0 ^ GOAL <= key),
            _ => slots.iter().rposition(|entry| entry.0 ^ GOAL <= key).map_or(0, |index| index + 1),
        };
        match place.checked_sub(1) {
            Some(before) if slots[before].0 == variable => Ok(before),
            _ => Err(place),
        }
    }

    /// The slot of `variable`, which enters the frame at its first occurrence.
    #[inline]
    fn slot(&mut self, variable: Variable) -> Slot {
        match self.find(variable) {
            Ok(index) => self.slots[index].1,
            Err(_) if variable == GROUND => Slot::GROUND,
            Err(index) => self.insert_fresh(index, variable),
        }
    }

    #[inline(never)]
    fn insert_fresh(&mut self, index: usize, variable: Variable) -> Slot {
        let slot = self.fresh_slot();
        self.insert(index, variable, slot);
        slot
    }

    #[inline]
    fn insert(&mut self, index: usize, variable: Variable, slot: Slot) {
        if index == self.slots.len() {
            self.slots.push((variable, slot));
        } else {
            self.slots.insert(index, (variable, slot));
        }
    }

    fn slots_of(&mut self, variables: impl IntoIterator<Item = Variable>) -> Slots {
        let mut slots = Slots::new();
        variables.into_iter().for_each(|variable| slots.push(self.slot(variable)));
        slots
    }

    /// How many variables it has.
    pub fn len(&self) -> usize {
        self.slots.len()
    }

    fn fresh_slot(&mut self) -> Slot {
        self.fresh += 1;
        Slot::fresh(self.fresh - 1)
    }

    /// Moves every variable in the slot `from` to `to`.
    fn replace(&mut self, from: Slot, to: Slot) {
        for (_, slot) in &mut self.slots {
            *slot = if *slot == from { to } else { *slot };
        }
    }

    fn is_used(&self, slot: Slot) -> bool {
        self.slots.iter().any(|&(_, other)| other == slot)
    }

    fn used_columns(&self) -> Positions {
        columns_in(self.slots.iter().map(|(_, slot)| slot))
    }

    /// Lets the sorted variables `last` leave the frame.
    pub fn forget(&mut self, last: &[Variable], ops: &Operations<D>) {
        if !last.is_empty() && ops.uses(Optimization::EarlyExit) {
            let (slots, mut last, mut kept) = (&mut self.slots[..], last, 0);
            for index in 0..slots.len() {
                let entry = slots[index];
                while last.first().is_some_and(|&first| first ^ GOAL < entry.0 ^ GOAL) {
                    last = &last[1..];
                }
                slots[kept] = entry;
                kept += usize::from(last.first() != Some(&entry.0));
            }
            self.slots.truncate(kept);
        }
    }

    /// Lets the variables of `last` that are not in `used` leave the frame. Both are sorted.
    pub fn forget_unless(&mut self, last: &[Variable], used: &[Variable], ops: &Operations<D>) {
        if last.len() > used.len() && ops.uses(Optimization::EarlyExit) {
            self.slots.retain(|(variable, _)| {
                last.binary_search(variable).is_err() || used.binary_search(variable).is_ok()
            });
        }
    }

    /// A copy for a goal that looks at the sorted variables `used` alone.
    pub fn focused(&self, used: &[Variable], ops: &Operations<D>) -> Self {
        let mut copy = Frame { reach: Reach::Arguments, ..self.clone() };
        if ops.uses(Optimization::EarlyExit) {
            copy.slots.retain(|(variable, _)| used.binary_search(variable).is_ok());
        }
        copy
    }

    /// Gives each of `variables` a column now.
    pub fn enter(
        &mut self,
        variables: impl IntoIterator<Item = Variable>,
        ops: &mut Operations<D>,
    ) -> Result<()> {
        let mut slots = self.slots_of(variables);
        self.place(&mut slots, ops)
    }

    /// Turns each fresh one of `slots` into a column, both there and in the frame.
    fn place(&mut self, slots: &mut [Slot], ops: &mut Operations<D>) -> Result<()> {
        let before = self.width;
        for index in 0..slots.len() {
            let slot = slots[index];
            if slot.is_fresh() {
                let column = Slot::of_column(self.width);
                self.width += 1;
                tritset_trie::check_width(self.width)?;
                self.replace(slot, column);
                slots[index..]
                    .iter_mut()
                    .filter(|other| **other == slot)
                    .for_each(|other| *other = column);
            }
        }
        if self.width > before {
            self.state = Some(ops.augment(self.state.as_ref(), self.width - before)?);
        }
        Ok(())
    }

    /// Numbers the columns that are still used from 0, and gives their old numbers. The caller
    /// projects the state onto them.
    fn renumber(&mut self) -> Columns {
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
    fn compact(&mut self, ops: &mut Operations<D>) -> Result<()> {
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
    fn trim(&mut self, ops: &mut Operations<D>) -> Result<()> {
        match &self.state {
            Some(state) if state.size > SMALL_STATE || self.width > 32 => self.compact(ops),
            _ => Ok(()),
        }
    }

    /// Takes the variables that an operation has made ground out of the state.
    fn drop_ground(&mut self, ops: &mut Operations<D>) -> Flow {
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

    fn mark_ground(&mut self, columns: &Positions) {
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
    fn arrange(&self, slots: &[Slot], ops: &mut Operations<D>) -> Result<State<D>> {
        let is_in_place = |(index, slot): (usize, &Slot)| slot.column() == Some(index);
        if let Some(state) = &self.state
            && slots.len() == self.width
            && slots.iter().enumerate().all(is_in_place)
        {
            return Ok(state.clone());
        }
        let mut sources: SmallVec<[Source; 16]> = SmallVec::new();
        for (index, &slot) in slots.iter().enumerate() {
            sources.push(
                match (slot, slots[..index].iter().position(|&earlier| earlier == slot)) {
                    (Slot::GROUND, _) => Source::Ground,
                    (_, Some(earlier)) => Source::Twin(earlier),

                    (_, None) => slot.column().map_or(Source::Fresh, Source::Old),
                },
            );
        }
        ops.arrange(self.state.as_ref(), &sources)
    }

    /// A state with one column for each variable of the frame, in their order.
    pub fn spelled_out(&self, ops: &mut Operations<D>) -> Result<State<D>> {
        let slots: Slots = self.slots.iter().map(|&(_, slot)| slot).collect();
        self.arrange(&slots, ops)
    }
}
