//! The steps that copy terms: into the database and out of it, and for `findall/3` and lambdas.

use tritset_amgu::Domain;

use super::machine::{Calls, Machine, Trust};
use crate::code::{
    Copies, CopyKind, Reach, Renaming, StoreId, Variable, Variables, goal_variables,
};
use crate::frame::{Flow, Frame, Stop};

impl<'c, D: Domain> Machine<'c, '_, '_, D> {
    pub(super) fn store(
        &mut self,
        store: StoreId,
        variables: &[Variable],
        frame: &mut Frame<D>,
        calls: &mut dyn Calls<'c, D>,
    ) -> Flow {
        if self.knows_calls {
            let pattern = frame.pattern(variables.iter().copied(), self.ops)?;
            if Frame::absorb(&mut self.stores[store], pattern, self.ops)? {
                calls.wake_readers(store);
            }
        }
        Ok(())
    }

    /// Bottom-up, no call is known, and so nothing of what a call may have stored.
    pub(super) fn load(
        &mut self,
        store: StoreId,
        variables: &[Variable],
        frame: &mut Frame<D>,
        calls: &mut dyn Calls<'c, D>,
    ) -> Flow {
        if !self.knows_calls {
            return Ok(frame.bind_unknown(variables, self.ops)?);
        }
        calls.note_reader(store);
        frame.unify_answer(
            variables,
            self.stores[store].as_ref().ok_or(Stop::Fails)?,
            &[],
            self.ops,
        )
    }

    /// The value of a global variable is no copy. Unless it is ground, it may hold any variable.
    /// Tells whether it is ground, as is the `[]` that backtracking leaves in place of no value.
    pub(super) fn recall(
        &mut self,
        store: StoreId,
        variables: &[Variable],
        frame: &mut Frame<D>,
        calls: &mut dyn Calls<'c, D>,
    ) -> Flow<bool> {
        calls.note_reader(store);
        let is_ground = match self.stores[store].clone() {
            Some(mut value) => super::machine::all_ground(
                &Variables::from_iter(goal_variables(1)),
                &mut value,
                self.ops,
            )?,
            None => true,
        };
        if is_ground {
            frame.make_ground(variables, self.ops)?;
        } else {
            frame.bind_unknown(variables, self.ops)?;
            frame.disturb(Reach::Variables, self.ops)?;
        }
        Ok(is_ground)
    }

    pub(super) fn rename(&mut self, renaming: &Renaming, frame: &mut Frame<D>) -> Flow {
        let (Renaming { originals, copies, kept }, ops) = (renaming, &mut *self.ops);
        // Bottom-up, the call may have bound the originals to anything.
        let mut is_vague = !self.knows_calls;
        for &original in originals.iter().filter(|_| !kept.is_empty()) {
            is_vague |= frame.may_share(original, kept, ops)?;
        }
        let pattern = frame.pattern(originals.iter().copied(), ops)?;
        frame.unify_answer(copies, &pattern, &[], ops)?;
        if is_vague {
            frame.bind_unknown(&[&copies[..], kept].concat(), ops)?;
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn copy(
        &mut self,
        copies: &Copies,
        frame: &mut Frame<D>,
        calls: &mut dyn Calls<'c, D>,
    ) -> Flow {
        let answer = self.try_out(&copies.goal, frame, calls)?;
        let knows_sharing = self.trust > Trust::Groundness;
        let (ops, result) = (&mut *self.ops, [copies.result]);
        let Some(mut answer) = answer else {
            return match copies.kind {
                CopyKind::List => frame.make_ground(&result, ops),
                _ => Err(Stop::Fails),
            };
        };
        // Bottom-up, the call may have bound the template to anything.
        if answer.is_ground(copies.template, ops)? {
            frame.make_ground(&result, ops)?;
        } else if !self.knows_calls || !answer.is_linear(copies.template, ops)? {
            frame.bind_unknown(&result, ops)?;
        } else if !matches!(copies.kind, CopyKind::Single) || !answer.is_free(copies.template) {
            frame.bind_to_new_variables(copies.result, ops)?;
        }
        let CopyKind::Bag { free, quantified } = &copies.kind else { return Ok(()) };
        let (mut ground, mut open) = (Variables::new(), Variables::new());
        for &variable in free {
            if frame.is_ground(variable, ops)? {
                continue;
            }
            // A variable that is not quantified takes the value that it has in the answers.
            let is_bound =
                self.knows_calls && knows_sharing && !frame.may_share(variable, quantified, ops)?;
            if is_bound && answer.is_ground(variable, ops)? { &mut ground } else { &mut open }
                .push(variable);
        }
        frame.make_ground(&ground, ops)?;
        if !open.is_empty() {
            open.push(copies.result);
            frame.bind_unknown(&open, ops)?;
        }
        Ok(())
    }
}
