//! What is known of the variables of a clause at one point.
//!
//! Most variables need no column in the domain's state. One that is ground has none, nor has one
//! that is still unbound and shares with nothing, nor one that is not used again; and variables
//! that were unified have one column between them.
//!
//! | Module | What it does with a frame |
//! | --- | --- |
//! | [`columns`] | Moves variables into the state and out of it |
//! | [`bind`], [`assume`] | Bindings, and tests that bind nothing |
//! | [`call`] | Call patterns, and taking over a success |
//! | [`join`] | The end of a disjunction, and of a predicate's clauses |
//! | [`parts`] | Sets aside what a step of a long clause does not need |

mod assume;
mod bind;
mod call;
mod columns;
mod join;
mod parking;
mod parts;
mod slot;
mod small_map;

use smallvec::SmallVec;
use tritset_amgu::Domain;
use tritset_trie::{Error, Positions, Result};

use crate::Optimization;
use crate::code::{GOAL, GROUND, Reach, Variable};
use crate::operations::{Operations, State};
use parking::Parking;
use parts::Backoff;
pub(crate) use parts::Part;
use slot::{Slot, Slots, columns_in};
use small_map::SmallMap;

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

/// Up to this many variables, a frame is searched from its end.
const SHORT_FRAME: usize = 24;

pub(crate) struct Frame<D: Domain> {
    /// In their [`order`]. A variable that is neither here nor parked has not occurred yet, or never
    /// will again.
    slots: SmallVec<[(Variable, Slot); 20]>,
    /// None if it would have no column. Columns that no slot names are dropped along the way.
    state: Option<State<D>>,
    width: usize,
    /// How many fresh slots have been given out.
    fresh: u32,
    /// Variables that share with none of `slots`. A pattern has none.
    parked: Parking<D>,
    backoff: Backoff,
    /// How far the goals so far may have reached beyond the variables here.
    pub reach: Reach,
}

impl<D: Domain> Clone for Frame<D> {
    fn clone(&self) -> Self {
        let (state, parked) = (self.state.clone(), self.parked.clone());
        Frame { slots: SmallVec::from_slice(&self.slots), state, parked, ..*self }
    }
}

impl<D: Domain> Default for Frame<D> {
    fn default() -> Self {
        Frame {
            slots: SmallVec::new(),
            state: None,
            width: 0,
            fresh: 0,
            parked: Parking::new(),
            backoff: Backoff::default(),
            reach: Reach::Arguments,
        }
    }
}

/// What a frame sorts its variables by: those of the goal come first, each at its own index.
#[inline]
fn order(variable: Variable) -> Variable {
    variable ^ GOAL
}

impl<D: Domain> Frame<D> {
    /// The index of `variable` among the slots, or else where it belongs.
    #[inline]
    fn find(&self, variable: Variable) -> Result<usize, usize> {
        let (slots, key) = (&self.slots[..], order(variable));
        let place = match slots.get(key as usize) {
            Some(entry) if entry.0 == variable => return Ok(key as usize),
            _ if slots.len() > SHORT_FRAME => slots.partition_point(|entry| order(entry.0) <= key),
            _ => slots.iter().rposition(|entry| order(entry.0) <= key).map_or(0, |index| index + 1),
        };
        match place.checked_sub(1) {
            Some(before) if slots[before].0 == variable => Ok(before),
            _ => Err(place),
        }
    }

    /// The slot of `variable`, if it has one.
    #[inline]
    fn peek(&self, variable: Variable) -> Option<Slot> {
        self.find(variable).ok().map(|index| self.slots[index].1)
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

    /// How many variables it has, those that are parked aside.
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

    /// Moves every variable whose slot is a key of `moves`.
    #[inline]
    fn replace_all(&mut self, moves: &SmallMap<Slot, Slot>) {
        if !moves.is_empty() {
            self.slots.iter_mut().for_each(|(_, slot)| *slot = moves.get(*slot).unwrap_or(*slot));
        }
    }

    fn is_used(&self, slot: Slot) -> bool {
        self.slots.iter().any(|&(_, other)| other == slot)
    }

    fn used_columns(&self) -> Positions {
        columns_in(self.slots.iter().map(|(_, slot)| slot))
    }

    /// Lets the sorted variables `last` leave the frame.
    #[inline]
    pub fn forget(&mut self, last: &[Variable], ops: &Operations<D>) {
        if !last.is_empty() && ops.uses(Optimization::EarlyExit) {
            self.remove(last);
        }
    }

    /// Takes the sorted variables `last` out, whatever the optimisations.
    fn remove(&mut self, last: &[Variable]) {
        if !self.parked.is_empty() {
            last.iter().for_each(|&variable| drop(self.parked.remove(variable)));
        }
        let (slots, mut last, mut kept) = (&mut self.slots[..], last, 0);
        for index in 0..slots.len() {
            let entry = slots[index];
            while last.first().is_some_and(|&first| order(first) < order(entry.0)) {
                last = &last[1..];
            }
            slots[kept] = entry;
            kept += usize::from(last.first() != Some(&entry.0));
        }
        self.slots.truncate(kept);
    }

    /// Lets the variables of `last` that are not in `used` leave the frame. Both are sorted.
    pub fn forget_unless(&mut self, last: &[Variable], used: &[Variable], ops: &Operations<D>) {
        if last.len() > used.len() && ops.uses(Optimization::EarlyExit) {
            let unused = last.iter().filter(|variable| used.binary_search(variable).is_err());
            self.remove(&unused.copied().collect::<SmallVec<[Variable; 16]>>());
        }
    }

    /// A copy for a goal that looks at the sorted variables `used` alone.
    pub fn focused(&self, used: &[Variable], ops: &Operations<D>) -> Self {
        match ops.uses(Optimization::EarlyExit) {
            true => self.restricted(used),
            false => Frame { reach: Reach::Arguments, ..self.clone() },
        }
    }

    /// A copy with the sorted variables `kept` alone.
    fn restricted(&self, kept: &[Variable]) -> Self {
        let slots = self.slots.iter().filter(|(variable, _)| kept.binary_search(variable).is_ok());
        let (slots, state) = (slots.copied().collect(), self.state.clone());
        let parked =
            if self.parked.is_empty() { Parking::new() } else { self.parked.restricted(kept) };
        Frame { slots, state, parked, reach: Reach::Arguments, ..*self }
    }
}
