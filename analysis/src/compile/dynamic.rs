//! Predicates with answers that their clauses do not show: asserted, tabled with modes, or undefined.

use tritset_prolog::{Atom, Indicator, Location, Predicate};

use super::unknown::Caller;
use super::{Argument, Compiler, Scope, Steps, act_on};
use crate::code::{Action, ProcedureId};
use crate::{WarningKind, builtins};

impl Compiler<'_> {
    /// Notes that `clause` may be added to the program. Its body runs when its head is called.
    pub(super) fn assert(&mut self, clause: Argument, steps: &mut Steps) {
        let mut module = None;
        let mut plain = |this: &Self, mut term| {
            term = this.resolved(term);
            while let Some([qualifier, inner]) = this.pair(term, Atom::COLON) {
                (module, term) = (Some(qualifier), inner);
            }
            term
        };
        let (written, clause) = (clause, plain(self, clause));
        let rule =
            self.pair(clause, Atom::NECK).or_else(|| self.pair(clause, Atom::SINGLE_SIDED_NECK));
        let head = plain(self, rule.map_or(clause, |[head, _]| head));
        let is_guarded = self.pair(head, Atom::COMMA).is_some();
        let head = self
            .callable(head)
            .filter(|_| !is_guarded)
            .map(|(name, arguments)| (name, arguments.len()));
        if rule.is_none() && head.is_some() {
            return self.unknowns.asserted.push((head, None));
        }
        if head.is_none() {
            let message = format!(
                "{} asserts an unknown clause, whose body may call any predicate",
                self.context()
            );
            self.warn(WarningKind::Dynamic, message, steps);
        }

        let procedure = self.add_procedure(0, self.owner());
        self.unknowns.asserted.push((head, Some(procedure)));
        self.within(procedure, |this| {
            this.scope.is_data |= written != clause;
            this.scope.module = this.scope.module.filter(|_| module.is_none());
            let mut body = Steps::new();
            match rule {
                Some([_, goal]) if !is_guarded => {
                    act_on(Action::Unknown, this.variables([goal]), &mut body);
                    this.goal(goal, &mut body);
                }
                _ => {
                    let anything = this.temporaries(1);
                    this.unknown_code(Caller::UnknownGoal, &anything, &mut body);
                }
            }
            this.add_clause(Default::default(), body);
        });
    }

    pub(super) fn asserted_library_predicates(&self) -> Vec<Indicator> {
        let heads = self.unknowns.asserted.iter().filter_map(|&(head, _)| head);
        heads.filter(|&(name, arity)| builtins::library(self.name(name), arity).is_some()).collect()
    }

    /// Adds a clause that stands for all those of `procedure` that the program does not show.
    pub(super) fn open_clause(
        &mut self,
        procedure: ProcedureId,
        indicator: Indicator,
        location: Option<Location>,
        is_dynamic: bool,
        asserted: &[(Option<Indicator>, Option<ProcedureId>)],
    ) {
        self.scope = Scope::new(procedure, 0, location, 0);
        let defined = self.database.predicates.get(procedure);
        let name = if defined.is_some() { self.context() } else { self.indicator(indicator) };
        let (head, mut body) = (self.temporaries(indicator.1), Steps::new());
        act_on(Action::Unknown, self.variables(head.iter().copied()), &mut body);
        if is_dynamic {
            self.warn(
                WarningKind::Dynamic,
                format!("{name} is dynamic: asserted clauses may give any answer"),
                &mut body,
            );
        }
        if !is_dynamic || defined.is_some_and(|predicate| predicate.declarations.multifile) {
            let (kind, message) = match defined {
                Some(_) => (
                    WarningKind::Dynamic,
                    format!("{name} is multifile: other files may give any answer"),
                ),
                None => (
                    WarningKind::UnknownPredicate,
                    format!("{name} is unknown: it may alias all its arguments"),
                ),
            };
            self.warn(kind, message, &mut body);
            let caller = if self.unknowns.has_unread_file {
                Caller::UnknownGoal
            } else {
                Caller::UnknownPredicate
            };
            self.unknown_code(caller, &head, &mut body);
        }
        let bodies = asserted.iter().filter(|(head, _)| head.is_none_or(|head| head == indicator));
        for rule in bodies.filter_map(|&(_, body)| body) {
            self.perhaps(&mut body, |this, steps| this.call(rule, &[], steps));
        }
        self.add_clause(head[..].into(), body);
    }

    /// A table with modes calls its predicate with other arguments than it was given, and makes new
    /// answers out of old ones with the predicates that the modes name.
    pub(super) fn aggregating_clause(&mut self, id: ProcedureId, predicate: &Predicate) {
        self.scope = Scope::new(id, 0, Some(predicate.location), 0);
        let (head, mut body) = (self.temporaries(predicate.arity), Steps::new());
        let message = format!(
            "{} is tabled with modes: it may be called in any way and give any answer",
            self.context()
        );
        self.warn(WarningKind::Dynamic, message, &mut body);
        act_on(Action::Unknown, self.variables(head.iter().copied()), &mut body);
        let modes = predicate
            .declarations
            .table
            .iter()
            .flatten()
            .flat_map(|&mode| self.terms.subterms(mode).skip(1));
        let names: Vec<Atom> =
            modes.filter_map(|term| Some(self.terms.callable(term)?.0)).collect();
        let named: Vec<ProcedureId> =
            names.into_iter().flat_map(|name| self.predicates_named(name, None)).collect();
        for callee in named.into_iter().chain([id]) {
            self.perhaps(&mut body, |this, steps| this.call_with_anything(callee, steps));
        }
        self.add_clause(head[..].into(), body);
    }
}
