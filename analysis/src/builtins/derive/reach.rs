//! What a predicate may do besides binding its arguments.

use std::collections::BTreeSet;

use tritset_prolog::{Callee, Database, PredicateId};

use crate::WarningKind;
use crate::builtins::{Effect, find};
use crate::code::{Action, Code, ProcedureId, Step};

const ASSIGNS: &str = "it may change a term in place";

#[derive(Default)]
pub(super) struct Reach {
    /// Why no summary of bindings would be true, if that is so.
    pub lasting_effect: Option<&'static str>,
    pub has_unknown_code: bool,
    pub calls_hooks: bool,
    pub prints: bool,
}

impl Reach {
    pub fn of(database: &Database, code: &Code, predicate: PredicateId) -> Reach {
        let mut reach = Reach::default();
        if code.is_rewritten || code.rewritten_by.is_some() {
            reach.lasting_effect = Some("its clauses may be rewritten");
        }
        let (mut pending, mut seen) = (vec![predicate], BTreeSet::new());
        while let Some(procedure) = pending.pop() {
            if seen.insert(procedure) {
                for clause in &code.procedures[procedure].clauses {
                    reach.steps(code, &clause.body, &mut pending);
                }
            }
        }
        seen.range(..database.predicates.len()).for_each(|&id| reach.library_calls(database, id));
        reach
    }

    fn steps(&mut self, code: &Code, steps: &[Step], callees: &mut Vec<ProcedureId>) {
        for step in steps {
            match &step.action {
                Action::Call(call) => callees.push(code.shapes[call.shape].procedure),
                Action::Or(branches) => {
                    branches.iter().for_each(|branch| self.steps(code, &branch.steps, callees))
                }
                Action::Try(goal) | Action::Delay { goal, .. } => {
                    self.steps(code, &goal.steps, callees)
                }
                Action::Copy(copies) => self.steps(code, &copies.goal.steps, callees),
                Action::Suspend(_) => self.has_unknown_code = true,
                Action::Mutate { .. } => self.lasting_effect = Some(ASSIGNS),
                Action::Fetch | Action::Recall { .. } => {
                    self.lasting_effect = Some("it may fetch a term from a store")
                }
                &Action::Warn(warning) => match code.warnings[warning].kind() {
                    WarningKind::Coroutining => self.lasting_effect = Some("it may delay a goal"),
                    WarningKind::DestructiveAssignment => self.lasting_effect = Some(ASSIGNS),
                    _ => self.has_unknown_code = true,
                },
                _ => {}
            }
        }
    }

    /// The hooks of a program that uses the library are not in the library's code, so they are found
    /// from the names in its clauses.
    fn library_calls(&mut self, database: &Database, predicate: PredicateId) {
        let terms = &database.terms;
        for clause in &database.predicates[predicate].clauses {
            for (name, arguments) in
                terms.subterms(clause.body).filter_map(|term| terms.callable(term))
            {
                if !matches!(
                    database.resolve(clause.module, name, arguments.len()),
                    Callee::Defined(_)
                ) && let Some(found) = find(terms.atoms.name(name), arguments.len()).next()
                    && found.summary().is_described()
                {
                    self.effects(&found.summary().effects);
                }
            }
        }
    }

    fn effects(&mut self, effects: &[Effect]) {
        for effect in effects {
            match effect {
                Effect::Prints => self.prints = true,
                // A library checks types of its own, to which programs add no clauses.
                Effect::CallsHook(hook) if hook.name == "has_type" => {}
                Effect::CallsHook(_) | Effect::CallsAnyHook => self.calls_hooks = true,
                Effect::Either(branches) => branches.iter().for_each(|branch| self.effects(branch)),
                Effect::Undone(inner) | Effect::Later(inner) => self.effects(inner),
                Effect::Like(other, _) => self.effects(&other.effects),
                _ => {}
            }
        }
    }
}
