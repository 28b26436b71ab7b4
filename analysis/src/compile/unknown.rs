//! Code that cannot be read off the program, taken at its worst: unknown goals and predicates,
//! and the system where it calls hooks.
//!
//! Such code may bind what it is given to anything, and may call what it can name.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use tritset_prolog::{Atom, Database, GapKind, Indicator, Predicate, PredicateId};

use super::{Argument, Compiler, Scope, Steps, act_on};
use crate::code::{Action, ProcedureId};
use crate::flow::Marks;
use crate::{Options, WarningKind};

/// The kinds of unseen code. Each calls all that the one before does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Caller {
    /// Calls the hooks.
    System,
    /// Calls the predicates that are named in the terms that unread code is given.
    UnknownPredicate,
    /// A goal that such code or the system gives back. It calls all that either has been shown.
    Returned,
    /// A goal that an entry is given. It calls what is exported, and what the entries give out.
    Outside,
    /// Calls any predicate, and asserts any clause.
    Anything,
}

impl Caller {
    /// The code that the terms with these marks may come from.
    pub fn of(marks: Marks) -> Option<Caller> {
        let callers = [Caller::Anything, Caller::Outside, Caller::Returned];
        callers.into_iter().find(|caller| marks.has(caller.marks()))
    }

    /// The marks of the terms that it sees.
    pub fn marks(self) -> Marks {
        match self {
            Caller::System | Caller::Returned => Marks::FOREIGN,
            Caller::UnknownPredicate => Marks::FOREIGN.with(Marks::GIVEN),
            Caller::Outside => Marks::OUTSIDE,
            Caller::Anything => Marks::ANYTHING,
        }
    }

    /// What a predicate does that calls a goal from this code.
    pub fn goal(self) -> &'static str {
        match self {
            Caller::System | Caller::UnknownPredicate | Caller::Returned => {
                "calls a goal from a library or from code that was not read, which may call what they are shown"
            }
            Caller::Outside => "calls a goal from outside, which may call what is exported",
            Caller::Anything => "calls an unknown goal, which may call any predicate",
        }
    }
}

#[derive(Default)]
pub(super) struct Unknowns {
    pub is_rewritten: bool,
    pub has_unread_file: bool,
    pub hooks: Vec<PredicateId>,
    /// Whether the program's text has what makes output call a goal, once that has been asked.
    pub prints_goals: OnceCell<bool>,
    /// The stand-in for each predicate that is called and not defined.
    undefined: BTreeMap<Indicator, ProcedureId>,
}

impl Unknowns {
    pub fn new(database: &Database, options: &Options) -> Self {
        let has_gap = |kind| database.gaps.iter().any(|gap| gap.kind == kind);
        let predicates = &database.predicates;
        Unknowns {
            is_rewritten: has_gap(GapKind::TermExpansion),
            has_unread_file: has_gap(GapKind::UnreadFile),
            hooks: (0..predicates.len())
                .filter(|&id| is_hook(database, &predicates[id], options))
                .collect(),
            ..Unknowns::default()
        }
    }
}

/// The predicates that the system calls by name, in whichever module they are.
const SYSTEM_HOOKS: &[(&str, usize)] = &[
    ("portray", 1),
    ("attr_unify_hook", 2),
    ("attr_portray_hook", 2),
    ("file_search_path", 2),
    ("project_attributes", 2),
    ("message_property", 2),
    ("prolog_load_file", 2),
    ("prolog_file_type", 2),
    ("attribute_goals", 3),
    ("message_hook", 3),
    ("thread_message_hook", 3),
    ("verify_attributes", 3),
    ("message", 3),
    ("exception", 3),
    ("prolog_exception_hook", 4),
    ("prolog_exception_hook", 5),
];

/// Whether the system or other files may call `predicate` of their own accord.
fn is_hook(database: &Database, predicate: &Predicate, options: &Options) -> bool {
    let atoms = &database.terms.atoms;
    let is_known_by_name = SYSTEM_HOOKS.contains(&(atoms.name(predicate.name), predicate.arity));
    // The libraries know nothing of the program's own modules, but its users do.
    let has_others =
        options.entries.is_empty() || database.modules[predicate.module].exports.is_empty();
    is_known_by_name
        || predicate.declarations.public
        || (predicate.declarations.multifile && has_others)
}

impl Compiler<'_> {
    /// A goal that is made of `parts` at run time, in a way that is not followed.
    pub(super) fn unknown_goal(&mut self, parts: &[Argument], steps: &mut Steps) {
        let cause = "calls a goal that is not followed, and may call all that its terms name";
        self.untold_code(Caller::UnknownPredicate, cause, parts, steps);
        self.mark(parts, Marks::CALLED);
        self.code.has_unnamed_goal = true;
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

    /// The arguments of the built-in predicate at hand.
    fn handed(&self) -> super::Arguments {
        self.scope.builtin.as_ref().map(|site| site.arguments.clone()).unwrap_or_default()
    }

    /// Shows the hooks the arguments of the built-in predicate at hand.
    pub(super) fn call_hooks(&mut self, steps: &mut Steps) {
        if !self.unknowns.hooks.is_empty() {
            self.mark(&self.handed(), Marks::SHOWN);
            self.show(Caller::System, &[], steps);
        }
    }

    /// Calls whatever the arguments of the built-in predicate at hand name.
    pub(super) fn call_back(&mut self, steps: &mut Steps) {
        self.mark(&self.handed(), Marks::GIVEN);
        self.show(Caller::UnknownPredicate, &[], steps);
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
        self.mark(&[expansion], Marks::GIVEN.with(Marks::CALLED));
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
}
