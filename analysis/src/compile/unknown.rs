//! Code that cannot be read off the program, taken at its worst: unknown goals and predicates,
//! and the system where it calls hooks.
//!
//! Such code may bind what it is given to anything, and may call what it can name. Each kind is a
//! procedure without arguments, with one clause for each predicate that it can call.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use tritset_prolog::{Atom, Database, GapKind, Indicator, Predicate, PredicateId};

use super::{Argument, Compiler, Scope, Steps, act_on};
use crate::WarningKind;
use crate::code::{Action, ProcedureId};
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

/// The kinds of unseen code. Each calls all that the one before does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Caller {
    /// Calls the hooks.
    System,
    /// Calls the predicates that are named in the terms that unread code is shown.
    UnknownPredicate,
    /// A goal that an entry is given. It calls what is exported, and what the entries give out.
    Outside,
    /// Calls any predicate, and asserts any clause.
    Anything,
}

impl Caller {
    /// The code that the terms with these marks may come from.
    pub fn of(marks: Marks) -> Option<Caller> {
        let callers = [Caller::Anything, Caller::Outside, Caller::UnknownPredicate];
        callers.into_iter().find(|caller| marks.has(caller.marks()))
    }

    /// The marks of the terms that it sees.
    pub fn marks(self) -> Marks {
        match self {
            Caller::System | Caller::UnknownPredicate => Marks::FOREIGN,
            Caller::Outside => Marks::OUTSIDE,
            Caller::Anything => Marks::ANYTHING,
        }
    }

    /// What a predicate does that calls a goal from this code.
    pub fn goal(self) -> &'static str {
        match self {
            Caller::System | Caller::UnknownPredicate => {
                "calls a goal from code that was not read, which may call what that code is shown"
            }
            Caller::Outside => "calls a goal from outside, which may call what is exported",
            Caller::Anything => "calls an unknown goal, which may call any predicate",
        }
    }
}

/// The procedure of a [`Caller`], and what it has clauses for.
#[derive(Default)]
struct Calls {
    procedure: ProcedureId,
    predicates: BTreeSet<PredicateId>,
    builtins: BTreeSet<&'static str>,
    callers: Vec<Caller>,
}

#[derive(Default)]
pub(super) struct Unknowns {
    pub is_rewritten: bool,
    pub has_unread_file: bool,
    pub hooks: Vec<PredicateId>,
    /// Whether the program's text has what makes output call a goal, once that has been asked.
    pub prints_goals: OnceCell<bool>,
    callers: [Option<Calls>; 4],
    /// The stand-in for each predicate that is called and not defined.
    undefined: BTreeMap<Indicator, ProcedureId>,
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

impl Unknowns {
    pub fn new(database: &Database) -> Self {
        let has_gap = |kind| database.gaps.iter().any(|gap| gap.kind == kind);
        let predicates = &database.predicates;
        Unknowns {
            is_rewritten: has_gap(GapKind::TermExpansion),
            has_unread_file: has_gap(GapKind::UnreadFile),
            hooks: (0..predicates.len()).filter(|&id| is_hook(database, &predicates[id])).collect(),
            ..Unknowns::default()
        }
    }

    pub fn has_caller(&self, caller: Caller) -> bool {
        self.callers[caller as usize].is_some()
    }
}

/// Whether the system or other files may call `predicate` of their own accord.
fn is_hook(database: &Database, predicate: &Predicate) -> bool {
    let atoms = &database.terms.atoms;
    let is_known_by_name = match (predicate.arity, atoms.name(predicate.name)) {
        (1, "portray")
        | (
            2,
            "attr_unify_hook" | "attr_portray_hook" | "file_search_path" | "project_attributes",
        )
        | (2, "message_property" | "prolog_load_file" | "prolog_file_type")
        | (
            3,
            "attribute_goals" | "message_hook" | "thread_message_hook" | "message" | "exception",
        )
        | (4 | 5, "prolog_exception_hook") => true,
        _ => false,
    };
    is_known_by_name || predicate.declarations.multifile || predicate.declarations.public
}

impl Compiler<'_> {
    /// A goal that is made of `parts` at run time, in a way that is not followed.
    pub(super) fn unknown_goal(&mut self, parts: &[Argument], steps: &mut Steps) {
        let cause = "calls a goal that is not followed, and may call all that its terms name";
        self.untold_code(Caller::UnknownPredicate, cause, parts, steps);
        self.mark(parts, Marks::CALLED);
    }

    /// As [`Compiler::unknown_code`], with a warning that the predicate at hand does `cause`.
    pub(super) fn untold_code(
        &mut self,
        caller: Caller,
        cause: &str,
        parts: &[Argument],
        steps: &mut Steps,
    ) {
        self.warn(WarningKind::UnknownGoal, format!("{} {cause}", self.context()), steps);
        self.unknown_code(caller, parts, steps);
    }

    /// Hands `parts` to the code of `caller`.
    pub(super) fn unknown_code(&mut self, caller: Caller, parts: &[Argument], steps: &mut Steps) {
        let variables = self.variables(parts.iter().copied());
        act_on(Action::Unknown, variables.clone(), steps);
        act_on(Action::Suspend, variables, steps);
        self.show(caller, parts, steps);
    }

    /// Lets the code of `caller` see `parts`, and call what it can.
    fn show(&mut self, caller: Caller, parts: &[Argument], steps: &mut Steps) {
        self.needs_flow();
        self.mark(parts, caller.marks());
        if self.unknowns.callers[caller as usize].is_none() {
            let procedure = self.add_procedure(0, None);
            self.unknowns.callers[caller as usize] = Some(Calls { procedure, ..Calls::default() });
            // It may also call nothing.
            self.code.procedures[procedure].clauses.push(crate::code::Clause::new(
                Default::default(),
                Steps::new(),
                0,
            ));
        }
        let procedure = self.calls_of(caller).procedure;
        self.call(procedure, &[], steps);
    }

    fn calls_of(&mut self, caller: Caller) -> &mut Calls {
        self.unknowns.callers[caller as usize].get_or_insert_default()
    }

    /// The arguments of the built-in predicate at hand.
    fn handed(&self) -> super::Arguments {
        self.scope.builtin.as_ref().map(|site| site.arguments.clone()).unwrap_or_default()
    }

    /// Shows the hooks the arguments of the built-in predicate at hand.
    pub(super) fn call_hooks(&mut self, steps: &mut Steps) {
        if !self.unknowns.hooks.is_empty() {
            self.show(Caller::System, &self.handed(), steps);
        }
    }

    /// Calls whatever the arguments of the built-in predicate at hand name.
    pub(super) fn call_back(&mut self, steps: &mut Steps) {
        self.show(Caller::UnknownPredicate, &self.handed(), steps);
    }

    /// The goal that `goal_expansion/2` puts in the place of `name(arguments…)`.
    pub(super) fn expanded_goal(&mut self, name: Atom, arguments: &[Argument], steps: &mut Steps) {
        let message =
            format!("goal_expansion/2 may replace {}", self.indicator((name, arguments.len())));
        self.warn(WarningKind::Expansion, message, steps);
        let expansion = Argument::Variable(self.temporary());
        let hooks = self.terms.atoms.find("goal_expansion").filter(|_| self.needs_flow());
        for hook in hooks.map(|name| self.predicates_named(name, None)).unwrap_or_default() {
            self.schedule(hook);
            let class = self.parameter(hook, self.database.predicates[hook].arity / 2);
            self.put_in(expansion, class);
        }
        self.mark(&[expansion], Marks::FOREIGN.with(Marks::CALLED));
        self.unknown_code(Caller::UnknownPredicate, arguments, steps);
    }

    /// The stand-in for a predicate that is neither defined nor built in.
    pub(super) fn undefined_procedure(&mut self, predicate: Indicator) -> ProcedureId {
        if let Some(&procedure) = self.unknowns.undefined.get(&predicate) {
            return procedure;
        }
        let (procedure, location) =
            (self.add_procedure(predicate.1, self.owner()), self.scope.location);
        self.unknowns.undefined.insert(predicate, procedure);
        self.take_asserted(procedure, predicate, location);
        let is_asserted =
            self.survey.asserted.contains(&predicate) || self.dynamics.is_asserted(predicate);
        if !is_asserted || self.unknowns.has_unread_file || self.database.may_generate(predicate.0)
        {
            let scope =
                std::mem::replace(&mut self.scope, Scope::new(procedure, Some(0), location, 0));
            let message =
                format!("{} is unknown: it may alias all its arguments", self.indicator(predicate));
            self.unread_clause(WarningKind::UnknownPredicate, message);
            self.scope = scope;
        }
        procedure
    }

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
            self.unread_clause(WarningKind::Dynamic, message);
        }
        if let Some(helpers) = self.table_helpers(id) {
            self.scope = new_scope();
            self.aggregating_clause(id, &helpers);
        }
        self.scope = scope;
    }

    fn unread_clause(&mut self, kind: WarningKind, message: String) {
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
        for caller in [Caller::System, Caller::UnknownPredicate, Caller::Outside, Caller::Anything]
        {
            if self.unknowns.has_caller(caller) {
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
                let shown = self.symbols_shown(Marks::FOREIGN);
                let called = Caller::of(shown.called).filter(|&other| other != caller);
                (shown, [Caller::System].into_iter().chain(called).collect())
            }
            Caller::Outside => (self.symbols_shown(Marks::OUTSIDE), vec![Caller::UnknownPredicate]),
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
