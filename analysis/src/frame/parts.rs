//! Keeping the independent parts of a large frame apart.
//!
//! A step costs at least as much as its frame is large, so a clause with many live variables would
//! take quadratic time. But a step changes only the variables that share with its own. So each step
//! begins by [focusing](Frame::focus) on its variables:
//!
//! 1. A frame that has grown large is split into parts that share nothing, and all are parked.
//! 2. The parts of the step's variables are fetched, and the step runs on their product.
//!
//! No precision is lost, since the product of the parts is the state that they were split from.
//! Small frames, which nearly all are, never park anything.

use std::collections::BTreeMap;
use std::rc::Rc;

use smallvec::{SmallVec, smallvec};
use tritset_amgu::Domain;
use tritset_trie::{Positions, Result, check_width};

use super::parking::Parked;
use super::small_map::SmallMap;
use super::{Frame, Slot, Slots, order};
use crate::Optimization;
use crate::code::{Variable, Variables};
use crate::operations::{Operations, State};

/// A frame stays whole until it has this many variables more than twice those of the step.
const SMALL_FRAME: usize = 48;
/// Columns are taken to be connected to all others if sharing leads on from them for more steps
/// than this. That bounds the work on a long chain.
const LONGEST_SEARCH: usize = 16;

/// When next to try splitting a frame. One that did not come apart is left alone for twice as many
/// steps each time, so that the tries cost little beside the steps themselves.
#[derive(Clone, Copy, Default)]
pub(super) struct Backoff {
    failures: u8,
    steps_to_wait: u16,
}

/// Variables that share with no others.
pub(crate) struct Part<D: Domain> {
    /// Their places among the variables that were asked for, ascending.
    pub places: SmallVec<[usize; 2]>,
    /// One column for each, and nothing pending.
    pub state: State<D>,
}

impl<D: Domain> Frame<D> {
    /// Makes sure that `variables`, and all that may share with them, are not parked.
    #[inline]
    pub(super) fn focus(
        &mut self,
        variables: impl IntoIterator<Item = Variable>,
        ops: &mut Operations<D>,
    ) -> Result<()> {
        if self.parked.is_empty() && !self.is_large(0, ops) {
            return Ok(());
        }
        self.refocus(&variables.into_iter().collect::<Variables>(), ops)
    }

    /// Whether the frame is worth splitting for a step on `needed` variables.
    #[inline]
    pub(super) fn is_large(&self, needed: usize, ops: &Operations<D>) -> bool {
        self.slots.len() > SMALL_FRAME + 2 * needed || !ops.uses(Optimization::WholeFrames)
    }

    #[inline(never)]
    fn refocus(&mut self, variables: &[Variable], ops: &mut Operations<D>) -> Result<()> {
        if !self.is_large(variables.len(), ops) {
            return self.fetch(variables, ops);
        }
        if self.backoff.steps_to_wait > 0 && ops.uses(Optimization::WholeFrames) {
            self.backoff.steps_to_wait -= 1;
            return self.fetch(variables, ops);
        }
        self.park_all(ops)?;
        self.fetch(variables, ops)?;
        let failures = match self.is_large(variables.len(), ops) {
            true => self.backoff.failures.saturating_add(1),
            false => 0,
        };
        self.backoff =
            Backoff { failures, steps_to_wait: 2u16.saturating_pow(failures.into()) - 1 };
        Ok(())
    }

    /// Splits the frame into its parts, and parks them.
    pub(super) fn park_all(&mut self, ops: &mut Operations<D>) -> Result<()> {
        self.compact(ops)?;
        let pieces = match self.state.take() {
            Some(state) => split(state, ops)?,
            None => Vec::new(),
        };
        self.park_as(pieces);
        Ok(())
    }

    /// Parks every variable. `pieces` are states that have the columns between them.
    fn park_as(&mut self, pieces: Vec<(Vec<usize>, State<D>)>) {
        // For each column, its part and its slot there.
        let mut homes = vec![(0, Slot::GROUND); self.width];
        let mut parts = Vec::with_capacity(pieces.len());
        for (columns, state) in pieces {
            for (index, column) in columns.into_iter().enumerate() {
                homes[column] = (parts.len(), Slot::of_column(index));
            }
            parts.push(Frame { width: state.width, state: Some(state), ..Frame::default() });
        }
        let (mut fresh, mut fresh_parts) = (SmallMap::new(), SmallMap::new());
        for &(variable, slot) in self.slots.iter().filter(|entry| entry.1.is_fresh()) {
            let is_twin = fresh.earlier_or_insert(slot, variable).is_some();
            if is_twin && fresh_parts.earlier_or_insert(slot, parts.len()).is_none() {
                parts.push(Frame { fresh: 1, ..Frame::default() });
            }
        }
        for (variable, slot) in self.slots.drain(..) {
            match (slot.column(), fresh_parts.get(slot)) {
                (Some(column), _) => parts[homes[column].0].slots.push((variable, homes[column].1)),
                (None, Some(part)) => parts[part].slots.push((variable, Slot::fresh(0))),
                (None, None) if slot.is_fresh() => self.parked.insert(variable, Parked::Fresh),
                (None, None) => self.parked.insert(variable, Parked::Ground),
            }
        }
        for part in parts.into_iter().map(Rc::new) {
            for &(variable, _) in &part.slots {
                self.parked.insert(variable, Parked::In(Rc::clone(&part)));
            }
        }
        (self.state, self.width, self.fresh) = (None, 0, 0);
    }

    /// Brings back those of `variables` that are parked, each with its whole part.
    pub(super) fn fetch(&mut self, variables: &[Variable], ops: &mut Operations<D>) -> Result<()> {
        let (before, mut parts) = (self.slots.len(), Vec::new());
        let mut taken = Vec::new();
        for &variable in variables {
            match self.parked.remove(variable) {
                None => {}
                Some(Parked::Ground) => taken.push((variable, Slot::GROUND)),
                Some(Parked::Fresh) => taken.push((variable, self.fresh_slot())),
                Some(Parked::In(part)) => {
                    // Some of the part's variables may have left the frame since it was parked.
                    let (mut slots, here) = (part.slots.to_vec(), Parked::In(Rc::clone(&part)));
                    slots.retain(|&(other, _)| {
                        other == variable || self.parked.get(other) == Some(&here)
                    });
                    slots.iter().for_each(|&(other, _)| drop(self.parked.remove(other)));
                    parts.push((slots, part));
                }
            }
        }
        if !parts.is_empty() {
            self.compact(ops)?;
        }
        let mut states = Vec::from_iter(self.state.clone());
        for (slots, part) in parts {
            check_width(self.width + part.width)?;
            taken.extend(slots.into_iter().map(|(variable, slot)| match slot.column() {
                Some(column) => (variable, Slot::of_column(self.width + column)),
                None => (variable, slot.after(self.fresh)),
            }));
            (self.width, self.fresh) = (self.width + part.width, self.fresh + part.fresh);
            states.extend(part.state.clone());
        }
        self.state = product(&states, ops)?;
        self.slots.extend_from_slice(&taken);
        if self.slots.len() > before {
            self.slots.sort_by_key(|entry| order(entry.0));
        }
        Ok(())
    }

    /// What is known of `variables`, part by part. Those that are in no part are ground.
    pub fn parts(&self, variables: &[Variable], ops: &mut Operations<D>) -> Result<Vec<Part<D>>> {
        let mut frame = self.clone();
        match frame.is_large(0, ops) {
            true => frame.park_all(ops)?,
            false => frame.park_as(Vec::from_iter(
                self.state.clone().map(|state| ((0..self.width).collect(), state)),
            )),
        }
        let mut parts = Vec::with_capacity(variables.len());
        // The parts with their places, by the first of their variables.
        let mut shared = BTreeMap::new();
        for (place, &variable) in variables.iter().enumerate() {
            match frame.parked.get(variable) {
                Some(Parked::Ground) => {}
                Some(Parked::Fresh) | None => {
                    parts.push(Part { places: smallvec![place], state: ops.augment(None, 1)? });
                }
                Some(Parked::In(part)) if part.slots.len() == 1 => {
                    parts.push(part.part(variables, smallvec![place], ops)?);
                }
                Some(Parked::In(part)) => {
                    shared.entry(part.slots[0].0).or_insert((part, SmallVec::new())).1.push(place);
                }
            }
        }
        for (part, places) in shared.into_values() {
            parts.push(part.part(variables, places, ops)?);
        }
        Ok(parts)
    }

    /// What this parked part says of those of `variables` that stand at `places`.
    fn part(
        &self,
        variables: &[Variable],
        places: SmallVec<[usize; 2]>,
        ops: &mut Operations<D>,
    ) -> Result<Part<D>> {
        let slots: Slots = places.iter().filter_map(|&place| self.peek(variables[place])).collect();
        let state = self.arrange(&slots, ops)?;
        Ok(Part { places, state: ops.force(state)? })
    }
}

/// The states side by side. Halving keeps the wide products few.
fn product<D: Domain>(states: &[State<D>], ops: &mut Operations<D>) -> Result<Option<State<D>>> {
    if states.len() <= 1 {
        return Ok(states.first().cloned());
    }
    let (left, right) = states.split_at(states.len() / 2);
    let halves = product(left, ops)?.zip(product(right, ops)?);
    halves.map(|(left, right)| ops.product(&left, &right)).transpose()
}

/// States of which `whole` is the product, each with the columns of `whole` that it has.
fn split<D: Domain>(
    whole: State<D>,
    ops: &mut Operations<D>,
) -> Result<Vec<(Vec<usize>, State<D>)>> {
    let (mut pending, mut pieces) = (vec![(Vec::from_iter(0..whole.width), whole)], Vec::new());
    while let Some((columns, state)) = pending.pop() {
        let Some(some) = separable_columns(&state, ops)? else {
            pieces.push((columns, state));
            continue;
        };
        for side in [Positions::below(state.width).difference(&some), some] {
            let keep: Vec<usize> = side.iter().collect();
            let own = keep.iter().map(|&index| columns[index]).collect();
            pending.push((own, ops.project(&state, &keep)?));
        }
    }
    Ok(pieces)
}

/// Some columns that share with none of the others, about half of them if that can be had.
fn separable_columns<D: Domain>(
    state: &State<D>,
    ops: &mut Operations<D>,
) -> Result<Option<Positions>> {
    if state.width <= 1 || !ops.splits_states {
        return Ok(None);
    }
    let Some(least) = connected_to(Positions::below(1), state, ops)? else { return Ok(None) };
    let mut seeds = state.width / 2;
    while seeds > least.len() {
        if let Some(more) = connected_to(Positions::below(seeds), state, ops)? {
            return Ok(Some(more));
        }
        seeds /= 2;
    }
    Ok(Some(least))
}

/// `columns` and those that a chain of sharing leads to, unless that may be all of them.
fn connected_to<D: Domain>(
    mut columns: Positions,
    state: &State<D>,
    ops: &mut Operations<D>,
) -> Result<Option<Positions>> {
    for _ in 0..LONGEST_SEARCH {
        let sharers = ops.sharers(state, &columns)?;
        if sharers.is_subset(&columns) {
            return Ok(Some(columns));
        }
        columns = columns.union(&sharers);
        if columns.len() == state.width {
            break;
        }
    }
    Ok(None)
}
