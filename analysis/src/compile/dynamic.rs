//! The database: a dynamic predicate gives what was asserted into it.
//!
//! Each goal that asserts has a *store*, into which the engine joins the state of the clause's
//! variables. The predicate gets one more clause for that goal: its head as it is written there,
//! and a body that first loads a copy from the store. Records work alike.

use std::collections::{BTreeMap, BTreeSet};

use tritset_prolog::{Atom, Indicator, Location, ModuleId, PredicateId};

use super::dispatch::Usage;
use super::unknown::Caller;
use super::{Argument, Arguments, Compiler, Scope, Steps, Table, act_on};
use crate::WarningKind;
use crate::code::{Action, ProcedureId, StoreId, Variable, Variables};
use crate::flow::{Class, Marks};

/// Where asserted clauses are kept. Predicates of one name and arity are not told apart by module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Relation {
    Predicate(Indicator),
    /// The key and the term of each record.
    Records,
}

/// A goal that asserts, in the terms and variables of its own clause.
#[derive(Clone)]
struct Assertion {
    head: Arguments,
    /// None for a fact.
    body: Option<Argument>,
    store: StoreId,
    stored: Variables,
    classes: Table<Variable, Class>,
    /// How many variables the clause had.
    variables: Variable,
    module: Option<ModuleId>,
    location: Option<Location>,
}

/// A procedure that has a clause for each assertion into its relation.
#[derive(Clone, Copy)]
struct Target {
    procedure: ProcedureId,
    relation: Relation,
    /// Whether it runs the bodies, or only looks the heads up as `retract/1` does.
    runs_bodies: bool,
    location: Option<Location>,
    /// How many assertions it has clauses for.
    covered: usize,
    /// The same for the clauses of which nothing is known.
    covered_unknown: usize,
    is_shown_to_library: bool,
}

#[derive(Default)]
pub(super) struct Dynamics {
    assertions: BTreeMap<Relation, Vec<Assertion>>,
    /// The stores that tell whether a clause of unknown name was asserted, and where it came from.
    unknown: Vec<(StoreId, Caller)>,
    targets: Vec<Target>,
    procedures: BTreeSet<ProcedureId>,
    lookups: BTreeMap<Relation, ProcedureId>,
}

impl Dynamics {
    pub fn takes_clauses(&self, procedure: ProcedureId) -> bool {
        self.procedures.contains(&procedure)
    }

    pub fn is_asserted(&self, predicate: Indicator) -> bool {
        self.assertions.contains_key(&Relation::Predicate(predicate))
    }
}

impl Compiler<'_> {
    pub(super) fn new_store(&mut self) -> StoreId {
        self.code.stores += 1;
        self.code.stores - 1
    }

    pub(super) fn is_dynamic(&self, id: PredicateId) -> bool {
        let predicate = &self.database.predicates[id];
        predicate.declarations.dynamic
            || self.survey.asserted.contains(&(predicate.name, predicate.arity))
            || self.survey.made_dynamic.contains(&predicate.name)
            || self.plan.opened.contains(&id)
    }

    /// Has `procedure` run the clauses that are asserted for `predicate`.
    pub(super) fn take_asserted(
        &mut self,
        procedure: ProcedureId,
        predicate: Indicator,
        location: Option<Location>,
    ) {
        self.add_target(procedure, Relation::Predicate(predicate), true, location);
    }

    fn add_target(
        &mut self,
        procedure: ProcedureId,
        relation: Relation,
        runs_bodies: bool,
        location: Option<Location>,
    ) {
        if self.dynamics.procedures.insert(procedure) {
            self.dynamics.targets.push(Target {
                procedure,
                relation,
                runs_bodies,
                location,
                covered: 0,
                covered_unknown: 0,
                is_shown_to_library: false,
            });
        }
    }

    /// Adds `clause` to the program.
    pub(super) fn assert(&mut self, clause: Argument, steps: &mut Steps) {
        let (module, plain) = self.unqualified(clause);
        if let Some(module) = module {
            return self.in_module(module, |this| this.assert(plain, steps));
        }
        match self.view(clause) {
            Some((Atom::NECK | Atom::SINGLE_SIDED_NECK, parts)) if parts.len() == 2 => {
                self.assert_rule(parts[0], Some(parts[1]), steps);
            }
            None if clause.term().is_none() => self.dispatch(Usage::Clause, clause, &[], steps),
            _ => self.assert_rule(clause, None, steps),
        }
    }

    pub(super) fn assert_rule(
        &mut self,
        head: Argument,
        body: Option<Argument>,
        steps: &mut Steps,
    ) {
        let (_, head) = self.unqualified(head);
        let Some((name, arguments)) = self.view(head) else {
            return match (head, body) {
                (Argument::Term(_), _) => steps.push(Action::Fail.into()),
                (_, Some(body)) => self.dispatch(Usage::Head, head, &[body], steps),
                (_, None) => self.dispatch(Usage::Clause, head, &[], steps),
            };
        };
        if let (Atom::COMMA, &[head, guard], Some(body)) = (name, &arguments[..], body) {
            let guarded = self.structure(Atom::COMMA, &[guard, body], steps);
            return self.assert_rule(head, Some(guarded), steps);
        }
        if self.survey.makes_any_dynamic {
            self.predicates_named(name, Some(arguments.len()))
                .into_iter()
                .for_each(|id| self.open(id));
        }
        self.store(Relation::Predicate((name, arguments.len())), arguments, body, steps);
    }

    /// Lets a static predicate take asserted clauses.
    pub(super) fn open(&mut self, id: PredicateId) {
        if !self.is_dynamic(id) {
            self.plan.opened.insert(id);
            self.is_outdated |= self.is_scheduled[id] || self.versions.exist_of(id);
        }
    }

    pub(super) fn store_fact(&mut self, relation: Relation, head: &[Argument], steps: &mut Steps) {
        // A record may also be read by its reference.
        if self.survey.reads_any_record {
            self.mark(head, Marks::SHOWN);
        }
        self.store(relation, head.into(), None, steps);
    }

    fn store(
        &mut self,
        relation: Relation,
        head: Arguments,
        body: Option<Argument>,
        steps: &mut Steps,
    ) {
        let (store, stored) = (self.new_store(), self.variables(head.iter().copied().chain(body)));
        let mut classes = Table::default();
        if self.has_flow() {
            classes.extend(stored.iter().map(|&one| (one, self.class_of(Argument::Variable(one)))));
        }
        steps.push(Action::Store(store, stored.clone()).into());
        let Scope { variables, module, location, .. } = self.scope;
        let assertion =
            Assertion { head, body, store, stored, classes, variables, module, location };
        self.dynamics.assertions.entry(relation).or_default().push(assertion);
    }

    /// Asserts a clause that comes from `caller`, and of which nothing else is known.
    pub(super) fn assert_unknown(&mut self, caller: Caller, steps: &mut Steps) {
        let known = self.dynamics.unknown.iter().find(|known| known.1 == caller);
        let store = known.map(|known| known.0).unwrap_or_else(|| {
            let store = self.new_store();
            self.dynamics.unknown.push((store, caller));
            store
        });
        steps.push(Action::Store(store, Variables::new()).into());
        if self.survey.makes_any_dynamic && self.has_flow() {
            let named = self.symbols_shown(Marks::default());
            for (id, predicate) in self.database.predicates.iter().enumerate() {
                if named.names((predicate.name, 0)) {
                    self.open(id);
                }
            }
        }
        if self.owner().is_some() {
            let message = format!(
                "{} asserts an unknown clause, which may be for any dynamic predicate",
                self.context()
            );
            self.warn(WarningKind::Dynamic, message, steps);
        }
    }

    pub(super) fn retract(&mut self, clause: Argument, steps: &mut Steps) {
        let (module, clause) = self.unqualified(clause);
        act_on(Action::Ground, self.variables(module), steps);
        match self.view(clause) {
            None if clause.term().is_some() => steps.push(Action::Fail.into()),
            None => self.dispatch(Usage::Retracted, clause, &[], steps),
            Some((Atom::NECK | Atom::SINGLE_SIDED_NECK, parts)) if parts.len() == 2 => {
                self.mark_anything(&parts, "retract/1");
                act_on(Action::Unknown, self.variables(parts), steps);
            }
            Some((name, arguments)) => {
                self.stored_fact(Relation::Predicate((name, arguments.len())), &arguments, steps);
            }
        }
    }

    /// Unifies `arguments` with a head in `relation`, without calling its predicate.
    pub(super) fn stored_fact(
        &mut self,
        relation: Relation,
        arguments: &[Argument],
        steps: &mut Steps,
    ) {
        let procedure = self.dynamics.lookups.get(&relation).copied().unwrap_or_else(|| {
            let procedure = self.add_procedure(arguments.len(), self.owner());
            self.dynamics.lookups.insert(relation, procedure);
            self.add_target(procedure, relation, false, self.scope.location);
            let scope = std::mem::take(&mut self.scope);
            self.written_heads(procedure, relation, scope.location);
            self.scope = scope;
            procedure
        });
        self.call(procedure, arguments, steps);
    }

    /// Gives the procedure that looks up `relation` the heads that the source has.
    fn written_heads(
        &mut self,
        procedure: ProcedureId,
        relation: Relation,
        location: Option<Location>,
    ) {
        let Relation::Predicate((name, arity)) = relation else { return };
        let predicates = self.predicates_named(name, Some(arity));
        for clause in predicates.iter().flat_map(|&id| &self.database.predicates[id].clauses) {
            self.scope = Scope::new(procedure, None, location, clause.variables.len());
            let (_, head) =
                self.callable(self.argument(clause.head)).unwrap_or_else(super::no_goal);
            self.add_clause(&head, Steps::new());
        }
        let is_foreign = predicates.is_empty() && !self.survey.asserted.contains(&(name, arity));
        if is_foreign || predicates.iter().any(|&id| self.is_open_to_others(id)) {
            self.scope = Scope::new(procedure, None, location, 0);
            self.unknown_answer(Caller::System, false, Steps::new());
        }
    }

    /// Adds a clause for each assertion that is new, and tells whether there was one.
    pub(super) fn grow_dynamics(&mut self) -> bool {
        let seen = [(Caller::Returned, Marks::SHOWN), (Caller::UnknownPredicate, Marks::GIVEN)];
        let seen = seen
            .into_iter()
            .find(|seen| self.callers.has(seen.0) && !self.dynamics.targets.is_empty());
        let shown = seen.map(|(_, marks)| self.symbols_shown(marks));
        let mut has_grown = false;
        for index in 0..self.dynamics.targets.len() {
            let target = self.dynamics.targets[index];
            let assertions = self.dynamics.assertions.get(&target.relation);
            let new = assertions.map_or(Vec::new(), |all| all[target.covered..].to_vec());
            let unknown = self.dynamics.unknown[target.covered_unknown..].to_vec();
            let is_shown = !target.is_shown_to_library
                && matches!(target.relation, Relation::Predicate(predicate)
                    if shown.as_ref().is_some_and(|shown| shown.names(predicate)));
            has_grown |= !new.is_empty() || !unknown.is_empty() || is_shown;
            self.dynamics.targets[index] = Target {
                covered: target.covered + new.len(),
                covered_unknown: target.covered_unknown + unknown.len(),
                is_shown_to_library: target.is_shown_to_library || is_shown,
                ..target
            };
            new.into_iter().for_each(|assertion| self.asserted_clause(target, assertion));
            for (store, caller) in unknown {
                self.unknown_clause(
                    target,
                    caller,
                    vec![Action::Load(store, Variables::new()).into()],
                );
            }
            if is_shown {
                self.unknown_clause(target, Caller::UnknownPredicate, Steps::new());
            }
        }
        has_grown
    }

    fn asserted_clause(&mut self, target: Target, assertion: Assertion) {
        let Assertion { head, body, store, stored, classes, variables, module, location } =
            assertion;
        self.scope = Scope::new(target.procedure, module, location, variables as usize);
        self.scope.classes = classes;
        let mut steps = vec![Action::Load(store, stored).into()];
        if let Some(body) = body.filter(|_| target.runs_bodies) {
            self.goal(body, &mut steps);
        }
        self.add_clause(&head, steps);
    }

    fn unknown_clause(&mut self, target: Target, caller: Caller, mut steps: Steps) {
        self.scope = Scope::new(target.procedure, Some(0), target.location, 0);
        if let Relation::Predicate(predicate) = target.relation {
            let name = self.indicator(predicate);
            let message = format!("{name} may get clauses that are not known, and give any answer");
            self.warn(WarningKind::Dynamic, message, &mut steps);
        }
        self.unknown_answer(caller, target.runs_bodies, steps);
    }
}
