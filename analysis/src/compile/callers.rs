//! What unseen code can call. Each [`Caller`] is a procedure without arguments, with one clause for
//! each predicate that it can name.

use std::collections::{BTreeMap, BTreeSet};

use tritset_prolog::{Atom, Indicator, PredicateId};

use super::unknown::Caller;
use super::{Argument, Compiler, Scope, Steps, act_on};
use crate::code::{Action, Clause, ProcedureId};
use crate::flow::{Marks, Name, Symbol};

/// The built-in predicates that do more than bind their arguments, even in an unknown goal.
const FAR_REACHING: [(&str, usize); 9] = [
    ("setarg", 3),
    ("nb_setarg", 3),
    ("nb_linkarg", 3),
    ("b_set_dict", 3),
    ("nb_set_dict", 3),
    ("b_getval", 2),
    ("nb_getval", 2),
    ("get_attr", 3),
    ("put_attr", 3),
];
/// Those that delay a goal, which is then one that the unknown code may call.
const DELAYING: [(&str, usize); 2] = [("freeze", 2), ("when", 2)];

const ALL: [Caller; 5] =
    [Caller::System, Caller::UnknownPredicate, Caller::Returned, Caller::Outside, Caller::Anything];

/// The procedure of a [`Caller`], and what it has clauses for.
#[derive(Default)]
struct Calls {
    procedure: ProcedureId,
    predicates: BTreeSet<PredicateId>,
    builtins: BTreeSet<&'static str>,
    callers: Vec<Caller>,
}

#[derive(Default)]
pub(super) struct Callers([Option<Calls>; ALL.len()]);

impl Callers {
    /// Whether the code so far may run that of `caller`.
    pub fn has(&self, caller: Caller) -> bool {
        self.0[caller as usize].is_some()
    }
}

/// The symbols of the terms that some unseen code can see.
#[derive(Default)]
pub(super) struct Shown {
    /// Each name, with the least arity that it has.
    names: BTreeMap<Atom, usize>,
    /// The names that are built from text in terms that are called.
    patterns: BTreeSet<Name>,
    /// The marks of the terms that are called.
    called: Marks,
}

impl Shown {
    /// Whether the code can name `predicate`, perhaps by adding arguments.
    pub fn names(&self, (name, arity): Indicator) -> bool {
        self.names.get(&name).is_some_and(|&least| least <= arity)
    }
}

impl Compiler<'_> {
    /// Lets the code of `caller` see `parts`, and call what it can.
    pub(super) fn show(&mut self, caller: Caller, parts: &[Argument], steps: &mut Steps) {
        self.needs_flow();
        self.mark(parts, caller.marks());
        self.code.has_unnamed_goal |= caller == Caller::Anything;
        if caller == Caller::Anything {
            if self.outputs.is_some() {
                // If this is reached, knowing the outputs has not helped.
                return steps.push(Action::GiveUp.into());
            }
            self.give_up_types();
        }
        if self.callers.0[caller as usize].is_none() {
            let procedure = self.add_procedure(0, None);
            self.callers.0[caller as usize] = Some(Calls { procedure, ..Calls::default() });
            // It may also call nothing.
            self.code.procedures[procedure].clauses.push(Clause::new(
                Default::default(),
                Steps::new(),
                0,
            ));
        }
        let procedure = self.calls_of(caller).procedure;
        self.call(procedure, &[], steps);
    }

    fn calls_of(&mut self, caller: Caller) -> &mut Calls {
        self.callers.0[caller as usize].get_or_insert_default()
    }

    /// What the classes with the marks `seen_by` hold.
    pub(super) fn symbols_shown(&self, seen_by: Marks) -> Shown {
        let (graph, mut shown) = (&self.flows.graph, Shown::default());
        for class in graph.roots().filter(|&class| graph.marks(class).has(seen_by)) {
            let is_called = graph.marks(class).has(Marks::CALLED);
            if is_called {
                shown.called = shown.called.with(graph.marks(class));
            }
            for Symbol { name, arity } in graph.symbols(class) {
                match name {
                    Name::Is(name) => {
                        let least = shown.names.entry(name).or_insert(usize::MAX);
                        *least = arity.unwrap_or(0).min(*least);
                    }
                    pattern if is_called => drop(shown.patterns.insert(pattern)),
                    _ => {}
                }
            }
        }
        shown
    }

    /// Adds a clause for all that unseen code has come to be able to call, and tells if any.
    pub(super) fn grow_callers(&mut self) -> bool {
        let mut has_grown = false;
        for caller in ALL {
            if self.callers.has(caller) {
                has_grown |= self.grow_caller(caller);
            }
        }
        has_grown
    }

    fn grow_caller(&mut self, caller: Caller) -> bool {
        let (database, procedure) = (self.database, self.calls_of(caller).procedure);
        let before = self.code.procedures[procedure].clauses.len();
        let (shown, others) = match caller {
            Caller::System => (Shown::default(), vec![]),
            Caller::UnknownPredicate => {
                let shown = self.symbols_shown(Marks::GIVEN);
                let others = [Caller::System].into_iter().chain(Caller::of(shown.called)).collect();
                (shown, others)
            }
            Caller::Returned => (self.symbols_shown(Marks::SHOWN), vec![Caller::UnknownPredicate]),
            Caller::Outside => (self.symbols_shown(Marks::RETURNED), vec![Caller::Returned]),
            Caller::Anything => (self.symbols_shown(Marks::default()), vec![]),
        };
        for (id, predicate) in database.predicates.iter().enumerate() {
            let is_exported = caller == Caller::Outside && self.is_exported(id);
            let matches = |pattern: &Name| pattern.matches(predicate.name, &self.terms.atoms);
            let is_called = is_exported
                || caller == Caller::Anything
                || (caller == Caller::System && self.unknowns.hooks.binary_search(&id).is_ok())
                || shown.names((predicate.name, predicate.arity))
                || shown.patterns.iter().any(matches);
            if is_called && self.calls_of(caller).predicates.insert(id) {
                self.caller_clause(procedure, |this, steps| match is_exported {
                    true => this.call_as_declared(id, steps),
                    false => this.call_from(caller.marks(), id, steps),
                });
            }
        }
        for other in others {
            if !self.calls_of(caller).callers.contains(&other) {
                self.calls_of(caller).callers.push(other);
                self.caller_clause(procedure, |this, steps| this.show(other, &[], steps));
            }
        }
        if caller == Caller::Anything && self.calls_of(caller).builtins.insert("assertz") {
            self.caller_clause(procedure, |this, steps| this.assert_unknown(caller, steps));
        }
        for (text, arity) in FAR_REACHING.into_iter().chain(DELAYING) {
            let Some(name) = self.terms.atoms.find(text).filter(|&name| shown.names((name, arity)))
            else {
                continue;
            };
            if self.calls_of(caller).builtins.insert(text) {
                self.caller_clause(procedure, |this, steps| {
                    this.far_reaching(caller, name, arity, steps)
                });
            }
        }
        self.code.procedures[procedure].clauses.len() > before
    }

    fn far_reaching(&mut self, caller: Caller, name: Atom, arity: usize, steps: &mut Steps) {
        let arguments = self.temporaries(arity);
        self.mark(&arguments, caller.marks());
        act_on(Action::Unknown, self.variables(arguments.iter().copied()), steps);
        if DELAYING.contains(&(self.name(name), arity)) {
            self.code.has_coroutines = true;
            self.later(steps, |this, steps| this.show(caller, &[], steps));
        } else {
            self.external_goal(name, &arguments, steps);
        }
    }

    fn caller_clause(&mut self, procedure: ProcedureId, build: impl FnOnce(&mut Self, &mut Steps)) {
        self.scope = Scope::new(procedure, Some(0), None, 0);
        let mut body = Steps::new();
        build(self, &mut body);
        self.add_clause(&[], body);
    }
}
