//! When the [type analysis](crate::types) runs, and what becomes of a pass in which it gives up.

use super::Compiler;
use crate::types::{Allowance, Types};

impl Compiler<'_> {
    /// Starts on the types, if this pass follows terms from the entries and can afford it.
    pub(super) fn follow_types(&mut self, allowance: Allowance) {
        if self.plan.follows_terms
            && self.knows_calls
            && !self.plan.skips_types
            && !allowance.is_spent()
        {
            self.types = Some(Types::new(self.terms, allowance));
        }
    }

    pub(super) fn has_types(&self) -> bool {
        self.types.is_some() && !self.is_stale
    }

    /// Asks for types on meeting a dict or a record. Its tag or its unset fields are variables, so
    /// sharing cannot tell that the other parts are ground.
    pub(super) fn meet_open_data(&mut self) {
        if self.knows_calls {
            self.needs_flow();
        }
    }

    /// Has the next pass do without types.
    pub(super) fn give_up_types(&mut self) {
        self.is_stale |= self.types.is_some();
        self.plan.skips_types = true;
    }

    /// Brings the types up to date. An assignment that they show to be reached exposes variables,
    /// which may let them reach another.
    pub(super) fn solve_types(&mut self) {
        let mut known = None;
        while self.has_types() {
            let assigned = self.classes_given_terms();
            if known.replace(assigned.len()) == Some(assigned.len()) {
                return;
            }
            let exposed = self.exposed_variables(assigned);
            let Some(types) = &mut self.types else { return };
            for (procedure, clause, variables) in exposed {
                types.expose(procedure, clause, variables);
            }
            types.solve(&self.code);
            if types.allowance().is_spent() {
                self.give_up_types();
            }
        }
    }

    /// Puts what the types show into the code, unless the pass is given up.
    pub(super) fn finish_types(&mut self, allowance: &mut Allowance) {
        let Some(types) = self.types.take() else { return };
        *allowance = types.allowance();
        if !self.is_stale {
            types.refine(&mut self.code);
        }
    }
}
