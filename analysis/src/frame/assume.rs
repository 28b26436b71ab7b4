//! Questions to a frame, and tests that go on only where something holds already.

use tritset_amgu::{Case, Domain};
use tritset_trie::Result;

use super::parking::Parked;
use super::{Flow, Frame, Slot, Stop, columns_in};
use crate::code::{Equation, Variable, Variables};
use crate::operations::Operations;

impl<D: Domain> Frame<D> {
    pub fn is_ground(&mut self, variable: Variable, ops: &mut Operations<D>) -> Result<bool> {
        self.focus([variable], ops)?;
        let slot = self.slot(variable);
        match (slot.column(), &self.state) {
            (Some(column), Some(state)) => Ok(ops.ground(state)?.contains(column)),
            _ => Ok(slot == Slot::GROUND),
        }
    }

    pub fn is_free(&mut self, variable: Variable) -> bool {
        match self.parked.get(variable) {
            Some(Parked::In(part)) => part.peek(variable).is_some_and(|slot| part.has_free(slot)),
            Some(parked) => *parked == Parked::Fresh,
            None => {
                let slot = self.slot(variable);
                self.has_free(slot)
            }
        }
    }

    fn has_free(&self, slot: Slot) -> bool {
        match (slot.column(), &self.state) {
            (Some(column), Some(state)) => state.free.contains(column),
            _ => slot.is_fresh(),
        }
    }

    pub fn is_linear(&mut self, variable: Variable, ops: &mut Operations<D>) -> Result<bool> {
        self.focus([variable], ops)?;
        let slot = self.slot(variable);
        match (slot.column(), &self.state) {
            (Some(column), Some(state)) => Ok(ops.linear(state)?.contains(column)),
            _ => Ok(true),
        }
    }

    /// Whether `variable` may share with one of `others`.
    pub fn may_share(
        &mut self,
        variable: Variable,
        others: &[Variable],
        ops: &mut Operations<D>,
    ) -> Result<bool> {
        self.focus(others.iter().copied().chain([variable]), ops)?;
        let others = self.slots_of(others.iter().copied());
        let slot = self.slot(variable);
        match (slot.column(), &self.state) {
            (Some(column), Some(state)) => {
                Ok(ops.sharers(state, &columns_in(&others))?.contains(column))
            }
            _ => Ok(slot.is_fresh() && others.contains(&slot)),
        }
    }

    /// Goes on only where `variables` are unbound.
    pub fn assume_free(&mut self, variables: &[Variable], ops: &mut Operations<D>) -> Flow {
        self.focus(variables.iter().copied(), ops)?;
        let slots = self.slots_of(variables.iter().copied());
        if slots.contains(&Slot::GROUND) {
            return Err(Stop::Fails);
        }
        let columns = columns_in(&slots);
        if let Some(state) = self.state.as_ref().filter(|state| !columns.is_subset(&state.free)) {
            if ops.ground(state)?.intersects(&columns) {
                return Err(Stop::Fails);
            }
            self.state = Some(ops.assume_free(state, &columns)?);
        }
        Ok(())
    }

    /// Goes on only where `variables` are ground.
    pub fn assume_ground(&mut self, variables: &[Variable], ops: &mut Operations<D>) -> Flow {
        if variables.iter().all(|&variable| self.is_marked_ground(variable)) {
            return Ok(());
        }
        self.focus(variables.iter().copied(), ops)?;
        self.slots_of(variables.iter().copied());
        let free = self.free_variables();
        self.make_ground(variables, ops)?;
        self.assume_free(&free, ops)
    }

    /// Goes on only where the two sides of `equation` are identical.
    pub fn assume_identical(&mut self, equation: &Equation, ops: &mut Operations<D>) -> Flow {
        self.focus_on(equation, ops)?;
        self.slots_of(equation.term.iter().copied().chain([equation.variable]));
        let free = self.free_variables();
        // Each group that remains was there before, so no closure is needed.
        self.bind(&Equation { last: Variables::new(), ..equation.clone() }, Case::Free, ops)?;
        self.assume_free(&free, ops)?;
        self.forget(&equation.last, ops);
        Ok(())
    }

    /// Binds the new variables of the term to the parts of a variable that is bound already.
    pub fn split(&mut self, equation: &Equation, ops: &mut Operations<D>) -> Flow {
        self.focus_on(equation, ops)?;
        if self.is_free(equation.variable) {
            return Err(Stop::Fails);
        }
        let mut free = self.free_variables();
        free.retain(|variable| equation.term.binary_search(variable).is_err());
        self.bind(equation, Case::TermLinear, ops)?;
        self.assume_free(&free, ops)
    }

    /// The free variables that are not parked. No step touches those that are.
    fn free_variables(&self) -> Variables {
        let free = self.slots.iter().filter(|&&(_, slot)| self.has_free(slot));
        free.map(|&(variable, _)| variable).collect()
    }
}
