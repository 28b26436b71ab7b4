//! The answers and calls of a predicate that its clauses do not show: those of other files, and
//! those that a table makes.

use tritset_prolog::{Atom, PredicateId};

use super::unknown::Caller;
use super::{Compiler, Scope, Steps, act_on};
use crate::code::Action;
use crate::{WarningKind, builtins};

impl Compiler<'_> {
    /// Whether `predicate` has answers or calls that its clauses do not show.
    pub(super) fn has_hidden_clauses(&self, id: PredicateId) -> bool {
        self.is_dynamic(id) || self.is_open_to_others(id) || self.table_helpers(id).is_some()
    }

    /// Whether code that was not read may give `predicate` clauses.
    pub(super) fn is_open_to_others(&self, id: PredicateId) -> bool {
        let predicate = &self.database.predicates[id];
        let exports = &self.database.modules[predicate.module].exports;
        let has_users = self.options.entries.is_empty();
        if predicate.declarations.multifile {
            // The libraries know nothing of the program's own modules.
            return has_users || exports.is_empty() || self.unknowns.has_unread_file;
        }
        self.is_dynamic(id)
            && (self.unknowns.has_unread_file
                || self.unknowns.hooks.contains(&id)
                || (has_users && exports.contains(&(predicate.name, predicate.arity))))
    }

    /// Adds the clauses that stand for those of `id` that the program does not show.
    pub(super) fn note_predicate(&mut self, id: PredicateId) {
        if !self.has_hidden_clauses(id) {
            return;
        }
        let predicate = &self.database.predicates[id];
        let new_scope = || Scope::new(id, Some(predicate.module), Some(predicate.location), 0);
        let scope = std::mem::replace(&mut self.scope, new_scope());
        if self.is_dynamic(id) {
            self.take_asserted(id, (predicate.name, predicate.arity), Some(predicate.location));
        }
        if self.is_open_to_others(id) {
            let kind = if predicate.declarations.multifile { "multifile" } else { "dynamic" };
            let message = format!("{} is {kind}: other files may give any answer", self.context());
            let module = self.name(self.database.modules[predicate.module].name);
            if builtins::is_hook(module, self.name(predicate.name), predicate.arity)
                && !self.unknowns.has_unread_file
            {
                // The libraries' own clauses for a hook call nothing of the program.
                let mut steps = Steps::new();
                self.warn(WarningKind::Dynamic, message, &mut steps);
                self.unknown_answer(Caller::System, false, steps);
            } else {
                self.unread_clause(WarningKind::Dynamic, message);
            }
        }
        if let Some(helpers) = self.table_helpers(id) {
            self.scope = new_scope();
            self.aggregating_clause(id, &helpers);
        }
        self.scope = scope;
    }

    pub(super) fn unread_clause(&mut self, kind: WarningKind, message: String) {
        let mut steps = Steps::new();
        self.warn(kind, message, &mut steps);
        let has_unread_file = self.unknowns.has_unread_file;
        let caller = if has_unread_file { Caller::Anything } else { Caller::UnknownPredicate };
        self.unknown_answer(caller, true, steps);
    }

    /// Ends a clause that gives any answer, and that `runs` the code of `caller`.
    pub(super) fn unknown_answer(&mut self, caller: Caller, runs: bool, mut steps: Steps) {
        let head = self.temporaries(self.code.procedures[self.scope.procedure].arity);
        if runs {
            self.unknown_code(caller, &head, &mut steps);
        } else {
            self.mark(&head, caller.marks());
            act_on(Action::Unknown, self.variables(head.iter().copied()), &mut steps);
        }
        self.add_clause(&head, steps);
    }

    /// If the table of `id` has modes: the names in those.
    fn table_helpers(&self, id: PredicateId) -> Option<Vec<Atom>> {
        let predicate = &self.database.predicates[id];
        let modes = predicate.declarations.table.as_ref()?;
        let parts = modes.iter().flat_map(|&mode| self.terms.subterms(mode));
        let names: Vec<Atom> =
            parts.filter_map(|term| Some(self.terms.callable(term)?.0)).collect();
        (!names.is_empty()).then_some(names)
    }

    /// Such a table calls its predicate with other arguments than it was given, and makes new
    /// answers out of old ones with the predicates that the modes name.
    fn aggregating_clause(&mut self, id: PredicateId, helpers: &[Atom]) {
        let (head, mut body) = (self.temporaries(self.code.procedures[id].arity), Steps::new());
        let message = format!(
            "{} is tabled with modes: it may be called in any way and give any answer",
            self.context()
        );
        self.warn(WarningKind::Dynamic, message, &mut body);
        act_on(Action::Unknown, self.variables(head.iter().copied()), &mut body);
        let named: Vec<PredicateId> =
            helpers.iter().flat_map(|&name| self.predicates_named(name, None)).collect();
        for callee in named.into_iter().chain([id]) {
            self.perhaps(&mut body, |this, steps| this.call_with_anything(callee, steps));
        }
        self.add_clause(&head, body);
    }
}
