//! What is known of the variables of a clause at one point.
//!
//! Most variables need no column in the domain's state. One that is ground has none, nor has one
//! that is still unbound and shares with nothing, nor one that is not used again; and variables
//! that were unified have one column between them.

mod bind;
mod call;
mod join;

use std::borrow::Cow;

use smallvec::SmallVec;
use tritset_amgu::{Binding, Case, Domain};
use tritset_trie::{Error, Positions, Result};

use crate::Optimization;
use crate::code::{GROUND, Reach, Variable};
use crate::engine::Operations;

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

/// Where a variable is described. Variables in one slot are identical, or else both ground.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Slot {
    Ground,
    /// Unbound, and sharing only with the variables in the same slot.
    Fresh(u32),
    /// This variable of the state.
    Column(u32),
}

type Slots = SmallVec<[Slot; 16]>;
type Columns = SmallVec<[usize; 16]>;

/// A state may keep this many groups before it is worth an operation to drop its unused columns.
const SMALL_STATE: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct Frame<S> {
    /// Sorted by variable. A variable that is not here has not occurred yet, or never will again.
    slots: SmallVec<[(Variable, Slot); 12]>,
    /// None if it would have no column. Columns that no slot names are dropped along the way.
    state: Option<S>,
    width: usize,
    /// How many fresh slots have been given out.
    fresh: u32,
    /// How far the goals so far may have reached beyond the variables here.
    pub reach: Reach,
}

impl<S> Default for Frame<S> {
    fn default() -> Self {
        Frame { slots: SmallVec::new(), state: None, width: 0, fresh: 0, reach: Reach::Arguments }
    }
}

impl<S: Clone> Frame<S> {
    fn find(&self, variable: Variable) -> Result<usize, usize> {
        self.slots.binary_search_by_key(&variable, |&(variable, _)| variable)
    }

    /// The slot of `variable`, which enters the frame at its first occurrence.
    fn slot(&mut self, variable: Variable) -> Slot {
        match self.find(variable) {
            Ok(index) => self.slots[index].1,
            Err(_) if variable == GROUND => Slot::Ground,
            Err(index) => {
                let slot = self.fresh_slot();
                self.slots.insert(index, (variable, slot));
                slot
            }
        }
    }

    fn slots_of(&mut self, variables: impl IntoIterator<Item = Variable>) -> Slots {
        variables.into_iter().map(|variable| self.slot(variable)).collect()
    }

    fn fresh_slot(&mut self) -> Slot {
        self.fresh += 1;
        Slot::Fresh(self.fresh - 1)
    }

    /// Moves every variable in the slot `from` to `to`.
    fn replace(&mut self, from: Slot, to: Slot) {
        for (_, slot) in &mut self.slots {
            if *slot == from {
                *slot = to;
            }
        }
    }

    fn is_used(&self, slot: Slot) -> bool {
        self.slots.iter().any(|&(_, other)| other == slot)
    }

    fn used_columns(&self) -> Positions {
        columns_in(self.slots.iter().map(|(_, slot)| slot))
    }

    /// Lets the sorted variables `last` leave the frame.
    pub fn forget<D: Domain<State = S>>(&mut self, last: &[Variable], ops: &Operations<D>) {
        if !last.is_empty() && ops.uses(Optimization::EarlyExit) {
            self.slots.retain(|(variable, _)| last.binary_search(variable).is_err());
        }
    }

    /// A copy for a goal that looks at the sorted variables `used` alone.
    pub fn focused<D: Domain<State = S>>(&self, used: &[Variable], ops: &Operations<D>) -> Self {
        let mut copy = Frame { reach: Reach::Arguments, ..self.clone() };
        if ops.uses(Optimization::EarlyExit) {
            copy.slots.retain(|(variable, _)| used.binary_search(variable).is_ok());
        }
        copy
    }

    /// Gives each of `variables` a column now.
    pub fn enter<D: Domain<State = S>>(
        &mut self,
        variables: impl IntoIterator<Item = Variable>,
        ops: &mut Operations<D>,
    ) -> Result<()> {
        let mut slots = self.slots_of(variables);
        self.place(&mut slots, ops)
    }

    /// Turns each fresh one of `slots` into a column, both there and in the frame.
    fn place<D: Domain<State = S>>(
        &mut self,
        slots: &mut [Slot],
        ops: &mut Operations<D>,
    ) -> Result<()> {
        let before = self.width;
        for index in 0..slots.len() {
            let slot = slots[index];
            if let Slot::Fresh(_) = slot {
                let column = Slot::Column(self.width as u32);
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
        let keep: Columns = self.used_columns().iter().collect();
        if keep.len() < self.width {
            for (_, slot) in &mut self.slots {
                if let Slot::Column(column) = slot {
                    *column = keep.partition_point(|&kept| kept < *column as usize) as u32;
                }
            }
            self.width = keep.len();
        }
        keep
    }

    /// Drops the columns that are no longer used.
    fn compact<D: Domain<State = S>>(&mut self, ops: &mut Operations<D>) -> Result<()> {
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
    fn trim<D: Domain<State = S>>(&mut self, ops: &mut Operations<D>) -> Result<()> {
        match &self.state {
            Some(state) if ops.domain.size(state) > SMALL_STATE || self.width > 32 => {
                self.compact(ops)
            }
            _ => Ok(()),
        }
    }

    /// Takes the variables that an operation has made ground out of the state.
    fn settle<D: Domain<State = S>>(&mut self, ops: &mut Operations<D>) -> Flow {
        let Some(state) = &self.state else { return Ok(()) };
        let used = self.used_columns();
        let ground = ops.ground(state)?.intersection(&used);
        if !ground.is_empty() && ops.domain.free(state).intersects(&ground) {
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
            if matches!(slot, Slot::Column(column) if columns.contains(*column as usize)) {
                *slot = Slot::Ground;
            }
        }
        if self.used_columns().is_empty() {
            (self.state, self.width) = (None, 0);
        }
    }

    /// The state whose variable `i` is the one in `slots[i]`.
    fn arrange<D: Domain<State = S>>(
        &self,
        slots: &[Slot],
        ops: &mut Operations<D>,
    ) -> Result<Cow<'_, S>> {
        let mut keep = Columns::new();
        let mut ground = Positions::new();
        let mut copies: SmallVec<[(usize, usize); 4]> = SmallVec::new();
        let mut width = self.width;
        for (index, &slot) in slots.iter().enumerate() {
            match (slot, slots[..index].iter().position(|&earlier| earlier == slot)) {
                (Slot::Column(column), None) => {
                    keep.push(column as usize);
                    continue;
                }
                (Slot::Ground, _) => ground.insert(width),
                (_, Some(earlier)) => copies.push((width, keep[earlier])),
                (Slot::Fresh(_), None) => {}
            }
            keep.push(width);
            width += 1;
        }
        let mut state = match &self.state {
            Some(state) if width == self.width => Cow::Borrowed(state),
            state => Cow::Owned(ops.augment(state.as_ref(), width - self.width)?),
        };
        if !ground.is_empty() {
            state = Cow::Owned(ops.make_ground(&state, &ground)?);
        }
        for (copy, original) in copies {
            let all: Columns = (0..width).collect();
            state = Cow::Owned(ops.amgu(
                &state,
                &Binding::alias(copy, original).assuming(Case::Free),
                &all,
            )?);
        }
        if !keep.iter().copied().eq(0..width) {
            state = Cow::Owned(ops.project(&state, &keep)?);
        }
        Ok(state)
    }

    /// A state with one column for each variable of the frame, in their order.
    pub fn spelled_out<D: Domain<State = S>>(&self, ops: &mut Operations<D>) -> Result<S> {
        let slots: Slots = self.slots.iter().map(|&(_, slot)| slot).collect();
        self.arrange(&slots, ops).map(Cow::into_owned)
    }
}

fn columns_in<'a>(slots: impl IntoIterator<Item = &'a Slot>) -> Positions {
    slots.into_iter().filter_map(|slot| slot.column()).collect()
}

impl Slot {
    fn column(self) -> Option<usize> {
        match self {
            Slot::Column(column) => Some(column as usize),
            _ => None,
        }
    }

    fn is_fresh(self) -> bool {
        matches!(self, Slot::Fresh(_))
    }
}
