//! Goals that the program does not define.

use tritset_prolog::Atom;

use super::dynamic::Relation;
use super::unknown::Caller;
use super::{Argument, Compiler, Steps, act_on};
use crate::builtins::{self, Builtin};
use crate::code::{Action, Variable};

impl<'p> Compiler<'p> {
    pub(super) fn external_goal(&mut self, name: Atom, arguments: &[Argument], steps: &mut Steps) {
        let predicate = (name, arguments.len());
        let undefined = |this: &mut Self, steps: &mut Steps| {
            let procedure = this.undefined_procedure(predicate);
            this.call(procedure, arguments, steps);
        };
        if matches!(self.name(name), "." | ":<" | "get_dict" | "del_dict" | "dict_pairs") {
            self.meet_open_data();
        }
        let module = self.scope.module;
        if !is_control(name, arguments.len()) {
            self.scope.module = self.context_module();
        }
        if !self.modelled_goal(name, arguments, steps) {
            match self.builtin_named(name, arguments.len()) {
                Some(builtin) if self.is_shadowed(predicate) => {
                    let library =
                        self.branch(|this, steps| this.traced(name, builtin, arguments, steps));
                    steps.push(Action::Or(vec![library, self.branch(undefined)]).into());
                }
                Some(builtin) => self.traced(name, builtin, arguments, steps),
                None => undefined(self, steps),
            }
        }
        self.scope.module = module;
    }

    /// Whether the program asserts clauses that take the place of a library's.
    fn is_shadowed(&self, (name, arity): tritset_prolog::Indicator) -> bool {
        self.survey.asserted.contains(&(name, arity))
            && builtins::system(self.name(name), arity).is_none()
    }

    pub(super) fn builtin_named(&self, name: Atom, arity: usize) -> Option<Builtin<'p>> {
        // A file that was not read, or an import with `as`, may give a library's name another meaning.
        let has_usual_meaning =
            || !self.unknowns.has_unread_file && !self.database.renamed.contains(&(name, arity));
        self.library.builtin(self.scope.module, (self.name(name), arity), has_usual_meaning)
    }

    /// Compiles a goal of the system that builds, stores or calls terms, if its arguments show
    /// enough to do better than its entry in the table. Tells whether it did.
    fn modelled_goal(&mut self, name: Atom, arguments: &[Argument], steps: &mut Steps) -> bool {
        match (self.name(name), arguments) {
            ("=", &[left, right]) => self.unify(left, right, steps),
            ("$unknown", &[term]) => {
                self.mark_anything(&[term], "a generated clause");
                act_on(Action::Unknown, self.variables([term]), steps);
            }
            ("=..", &[term, list]) => return self.built_term(term, list, steps),
            ("strip_module", &[term, module, plain]) => {
                let (qualifier, inner) = self.unqualified(term);
                let Some(qualifier) = qualifier.filter(|&module| self.view(module).is_some())
                else {
                    return false;
                };
                if self.known(inner).is_none() {
                    return false;
                }
                self.unify(module, qualifier, steps);
                self.unify(plain, inner, steps);
            }
            ("apply", &[closure, list]) => match self.items(list) {
                (more, None) => self.closure(closure, &more, steps),
                _ => self.apply(closure, list, steps),
            },
            ("clause", &[head, body]) => return self.look_up_clause(head, body, steps),
            (".", &[dict, key, value]) if self.trace_value(dict, key, value) => {
                self.effects_of("get_dict", &[key, dict, value], steps);
                self.note_builtin(name, arguments, steps);
            }
            ("retract", &[clause]) => self.retract(clause, steps),
            ("recorda" | "recordz", [key, value, reference @ ..]) if reference.len() < 2 => {
                self.store_fact(Relation::Records, &[*key, *value], steps);
                act_on(Action::Ground, self.variables(reference.iter().copied()), steps);
            }
            // With a reference, the record may be one that a library has made.
            ("recorded", &[key, value]) if self.view(key).is_some_and(|key| key.1.is_empty()) => {
                self.stored_fact(Relation::Records, &[key, value], steps);
            }
            ("b_setval" | "nb_setval", &[key, value]) => return self.set_global(key, value, steps),
            ("b_getval" | "nb_getval", &[key, value]) => {
                return self.get_global(name, key, value, steps);
            }
            ("consult" | "ensure_loaded" | "load_files" | "use_module" | "[|]", &[files, ..])
                if self.owner().is_some()
                    && self.view(files).is_none_or(|(alias, _)| self.name(alias) != "library") =>
            {
                let cause = "loads a file at run time, which may call any predicate";
                self.untold_code(Caller::Anything, cause, arguments, steps);
            }
            _ => return false,
        }
        true
    }

    /// `apply/2` on a list of unknown length.
    fn apply(&mut self, closure: Argument, list: Argument, steps: &mut Steps) {
        let goal = Argument::Variable(self.temporary());
        self.holds(goal, &[closure, list], steps);
        if self.needs_flow() {
            self.link(goal, closure);
            let (goal, list) = (self.class_of(goal), self.class_of(list));
            let graph = &mut self.flows.graph;
            let (arguments, items) = (graph.any_argument(goal), graph.items(list));
            graph.merge(arguments, items);
            graph.extend_terms(goal);
        }
        self.note_applied(goal, [closure, list], steps);
        self.goal(goal, steps);
    }

    /// `clause/2`, if it gives no body that the program could call.
    fn look_up_clause(&mut self, head: Argument, body: Argument, steps: &mut Steps) -> bool {
        let is_fact = body.term().is_some_and(|body| self.terms.atom(body) == Some(Atom::TRUE));
        let is_ignored = matches!(body, Argument::Variable(body) if self.is_anonymous(body));
        if is_ignored {
            act_on(Action::Unknown, self.variables([body]), steps);
        }
        if is_fact || is_ignored {
            self.retract(head, steps);
        }
        is_fact || is_ignored
    }

    /// Whether `variable` is written `_` in a clause of the source.
    fn is_anonymous(&self, variable: Variable) -> bool {
        let Some((predicate, clause)) = self.scope.source else { return false };
        let clause = &self.database.predicates[predicate].clauses[clause];
        // A translation brings in variables without a name too, which occur more than once.
        let occurrences =
            || [clause.head, clause.body].into_iter().flat_map(|part| self.terms.variables(part));
        clause.variables.get(variable as usize) == Some(&Atom::ANONYMOUS)
            && !self.scope.is_data
            && occurrences().filter(|&other| other == variable).count() == 1
    }

    /// `term =.. list`, if the name and the length of the list are known.
    fn built_term(&mut self, term: Argument, list: Argument, steps: &mut Steps) -> bool {
        let (items, None) = self.items(list) else { return false };
        if self.plan.has_assignments {
            return false;
        }
        let Some((&name, arguments)) = items.split_first() else { return false };
        let Some((name, _)) = self.view(name).filter(|(_, parts)| parts.is_empty()) else {
            return false;
        };
        let built = self.structure(name, arguments, steps);
        self.unify(term, built, steps);
        if let Argument::Variable(variable) = term {
            self.learn(variable, name, arguments);
        }
        true
    }
}

/// Whether the goal is compiled in line, so that its goal arguments stay in the clause's module.
fn is_control(name: Atom, arity: usize) -> bool {
    use Atom as A;
    matches!(
        (name, arity),
        (A::COMMA | A::SEMICOLON | A::BAR | A::ARROW | A::SOFT_ARROW, 2) | (A::NOT, 1)
    )
}
