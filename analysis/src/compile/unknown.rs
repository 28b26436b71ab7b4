//! Code that cannot be read off the program, taken at its worst: unknown goals and predicates,
//! and hooks.
//!
//! Each becomes a procedure like any other, so the engines need know nothing of it.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use tritset_prolog::{Atom, Database, GapKind, Indicator, Location, Predicate, Term, TermId};

use super::{Argument, Compiler, Scope, Steps, act_on};
use crate::WarningKind;
use crate::builtins::Builtin;
use crate::code::{Action, ProcedureId};

/// The built-in predicates that do more than bind their arguments, even in an unknown goal.
const FAR_REACHING: [(&str, usize); 11] = [
    ("setarg", 3),
    ("nb_setarg", 3),
    ("nb_linkarg", 3),
    ("b_set_dict", 3),
    ("nb_set_dict", 3),
    ("b_getval", 2),
    ("nb_getval", 2),
    ("get_attr", 3),
    ("put_attr", 3),
    ("freeze", 2),
    ("when", 2),
];

/// The procedures that stand for calls from unknown code. Each takes no argument.
#[derive(Clone, Copy)]
pub(super) enum Caller {
    /// Calls any predicate.
    UnknownGoal,
    /// Calls the hooks, and the predicates whose names the program uses as data.
    UnknownPredicate,
    /// Calls the hooks.
    System,
}

#[derive(Default)]
pub(super) struct Unknowns {
    pub is_rewritten: bool,
    pub has_unread_file: bool,
    hooks: Vec<Indicator>,
    /// Whether the program's text has what makes output call a goal, once that has been asked.
    pub prints_goals: OnceCell<bool>,
    /// Whether a goal may make a static predicate dynamic.
    pub opens_predicates: bool,
    /// The library predicates that the program asserts clauses for.
    pub shadowed: Vec<Indicator>,
    /// The goals that `goal_expansion/2` may replace.
    expanded: Vec<Indicator>,
    callers: [Option<ProcedureId>; 3],
    /// The stand-in for each predicate that is called and not defined, and its first call.
    undefined: BTreeMap<Indicator, (ProcedureId, Option<Location>)>,
    /// The head of each clause that may be asserted, and the procedure that runs its body.
    pub asserted: Vec<(Option<Indicator>, Option<ProcedureId>)>,
    /// The terms that were compiled as goals.
    goals: Vec<TermId>,
}

impl Unknowns {
    pub fn new(database: &Database) -> Self {
        let has_gap = |kind| database.gaps.iter().any(|gap| gap.kind == kind);
        let hooks = database.predicates.iter().filter(|predicate| is_hook(database, predicate));
        let mut unknowns = Unknowns {
            is_rewritten: has_gap(GapKind::TermExpansion),
            has_unread_file: has_gap(GapKind::UnreadFile),
            hooks: hooks.map(|hook| (hook.name, hook.arity)).collect(),
            ..Unknowns::default()
        };
        if has_gap(GapKind::GoalExpansion) {
            let terms = &database.terms;
            let hooks = database
                .predicates
                .iter()
                .filter(|hook| terms.atoms.name(hook.name) == "goal_expansion");
            for clause in hooks.flat_map(|hook| &hook.clauses) {
                let Some((_, &[mut goal, ..])) = terms.callable(clause.head) else { continue };
                while let Term::Compound(Atom::COLON, &[_, inner]) = terms.get(goal) {
                    goal = inner;
                }
                match terms.callable(goal) {
                    Some((Atom::COMMA | Atom::SEMICOLON | Atom::ARROW | Atom::SOFT_ARROW, _))
                    | None => unknowns.is_rewritten = true,
                    Some((name, arguments)) => unknowns.expanded.push((name, arguments.len())),
                }
            }
        }
        unknowns
    }

    pub fn is_expanded(&self, goal: Indicator) -> bool {
        self.expanded.contains(&goal)
    }
}

/// Whether the system or other files may call `predicate` of their own accord.
pub(super) fn is_hook(database: &Database, predicate: &Predicate) -> bool {
    let atoms = &database.terms.atoms;
    let is_known_by_name = match (predicate.arity, atoms.name(predicate.name)) {
        (1, "portray")
        | (2, "attr_unify_hook" | "attr_portray_hook" | "file_search_path")
        | (3, "attribute_goals" | "message_hook" | "message" | "exception") => true,
        (1 | 2, "test") => atoms.find("begin_tests").is_some(),
        _ => false,
    };
    is_known_by_name || predicate.declarations.multifile || predicate.declarations.public
}

impl Compiler<'_> {
    pub(super) fn note_goal(&mut self, goal: Argument) {
        if let (Argument::Term(goal), false) = (goal, self.scope.is_data) {
            self.unknowns.goals.push(goal);
        }
    }

    /// A goal that is made of `parts` at run time.
    pub(super) fn unknown_goal(&mut self, parts: &[Argument], steps: &mut Steps) {
        let message =
            format!("{} calls an unknown goal, which may call any predicate", self.context());
        self.warn(WarningKind::UnknownGoal, message, steps);
        self.unknown_code(Caller::UnknownGoal, parts, steps);
    }

    pub(super) fn unknown_code(&mut self, caller: Caller, parts: &[Argument], steps: &mut Steps) {
        let variables = self.variables(parts.iter().copied());
        act_on(Action::Unknown, variables.clone(), steps);
        act_on(Action::Suspend, variables, steps);
        self.call_caller(caller, steps);
    }

    pub(super) fn call_hooks(&mut self, steps: &mut Steps) {
        if !self.unknowns.hooks.is_empty() {
            self.call_caller(Caller::System, steps);
        }
    }

    /// Calls whatever may have been handed to library code as a goal.
    pub(super) fn call_back(&mut self, steps: &mut Steps) {
        self.call_caller(Caller::UnknownPredicate, steps);
    }

    fn call_caller(&mut self, caller: Caller, steps: &mut Steps) {
        let procedure =
            self.unknowns.callers[caller as usize].unwrap_or_else(|| self.add_procedure(0, None));
        self.unknowns.callers[caller as usize] = Some(procedure);
        self.call(procedure, &[], steps);
    }

    /// The stand-in for a predicate that is neither defined nor built in.
    pub(super) fn undefined_procedure(&mut self, predicate: Indicator) -> ProcedureId {
        if let Some(&(procedure, _)) = self.unknowns.undefined.get(&predicate) {
            return procedure;
        }
        let procedure = self.add_procedure(predicate.1, self.owner());
        self.unknowns.undefined.insert(predicate, (procedure, self.scope.location));
        procedure
    }

    /// Gives clauses to the procedures that stand for unknown code, once all their uses are known.
    pub(super) fn complete_unknowns(&mut self) {
        let asserted = self.unknowns.asserted.clone();
        let is_asserted = |predicate| asserted.iter().any(|&(head, _)| head == Some(predicate));
        // An unknown clause may belong to any predicate that a goal has made dynamic.
        let may_open = self.unknowns.opens_predicates && asserted.iter().any(|a| a.0.is_none());
        let opened = if may_open { self.names_used_as_data() } else { BTreeMap::new() };
        for (id, predicate) in self.database.predicates.iter().enumerate() {
            let (indicator, declarations) =
                ((predicate.name, predicate.arity), &predicate.declarations);
            let is_dynamic = declarations.dynamic
                || is_asserted(indicator)
                || opened.contains_key(&predicate.name);
            if is_dynamic || declarations.multifile {
                self.open_clause(id, indicator, Some(predicate.location), is_dynamic, &asserted);
            }
            if declarations
                .table
                .as_ref()
                .is_some_and(|modes| modes.iter().any(|&mode| !self.is_variable(mode)))
            {
                self.aggregating_clause(id, predicate);
            }
        }
        for (indicator, (id, location)) in std::mem::take(&mut self.unknowns.undefined) {
            self.open_clause(id, indicator, location, is_asserted(indicator), &asserted);
        }
        for caller in [Caller::UnknownGoal, Caller::UnknownPredicate, Caller::System] {
            if let Some(procedure) = self.unknowns.callers[caller as usize] {
                self.complete_caller(caller, procedure);
            }
        }
    }

    fn is_variable(&self, term: TermId) -> bool {
        matches!(self.argument(term), Argument::Variable(_))
    }

    fn complete_caller(&mut self, caller: Caller, procedure: ProcedureId) {
        let data =
            if let Caller::System = caller { BTreeMap::new() } else { self.names_used_as_data() };
        let is_data = |name, arity| data.get(&name).is_some_and(|&least| least <= arity);
        self.caller_clause(procedure, |_, _| {});
        for (id, predicate) in self.database.predicates.iter().enumerate() {
            let is_called =
                matches!(caller, Caller::UnknownGoal) || is_data(predicate.name, predicate.arity);
            if is_called || is_hook(self.database, predicate) {
                self.caller_clause(procedure, |this, steps| this.call_with_anything(id, steps));
            }
        }
        for (name, arity) in FAR_REACHING {
            let Some(name) = self.terms.atoms.find(name).filter(|&name| is_data(name, arity))
            else {
                continue;
            };
            let Some(builtin) = self.builtin_named(name, arity) else { continue };
            self.caller_clause(procedure, |this, steps| {
                let arguments = this.temporaries(arity);
                act_on(Action::Unknown, this.variables(arguments.iter().copied()), steps);
                match builtin {
                    // The delayed goal is one that this caller may call.
                    Builtin::Summary(summary) if summary.called(1).is_some() => {
                        this.code.has_coroutines = true;
                        this.later(steps, |this, steps| this.call(procedure, &[], steps));
                    }
                    _ => this.builtin(name, builtin, &arguments, steps),
                }
            });
        }
    }

    fn caller_clause(&mut self, procedure: ProcedureId, build: impl FnOnce(&mut Self, &mut Steps)) {
        self.scope = Scope::new(procedure, 0, None, 0);
        let mut body = Steps::new();
        build(self, &mut body);
        self.add_clause(Default::default(), body);
    }

    /// Each name that occurs other than as a head or a goal, with the least arity that it has there.
    fn names_used_as_data(&self) -> BTreeMap<Atom, usize> {
        let goals: BTreeSet<TermId> = self.unknowns.goals.iter().copied().collect();
        let clauses = self.database.predicates.iter().flat_map(|predicate| &predicate.clauses);
        let in_clauses = clauses.flat_map(|clause| {
            self.terms.subterms(clause.head).skip(1).chain(self.terms.subterms(clause.body))
        });
        let directives =
            self.database.directives.iter().filter(|directive| !self.only_declares(directive));
        let in_directives = directives.flat_map(|directive| self.terms.subterms(directive.goal));
        let mut names = BTreeMap::new();
        for term in in_clauses.chain(in_directives) {
            if let Some((name, arguments)) =
                self.terms.callable(term).filter(|_| !goals.contains(&term))
            {
                let least = names.entry(name).or_insert(usize::MAX);
                *least = arguments.len().min(*least);
            }
        }
        names
    }
}
