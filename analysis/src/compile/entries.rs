//! The calls that a top-down analysis starts from, as the clauses of one procedure.

use tritset_prolog::{Atom, Callee, Directive, DirectiveKind, PredicateId, Term, TermId};

use super::unknown::is_hook;
use super::{Argument, Compiler, Scope, Steps, act_on};
use crate::builtins::Builtin;
use crate::code::{Action, Variables};
use crate::{Entry, Error, Mode, Options};

impl Compiler<'_> {
    pub(super) fn entries(&mut self, options: &Options) -> Result<(), Error> {
        self.code.root = self.add_procedure(0, None);
        let uses_defaults = self.knows_calls && options.entries.is_empty();
        let uncalled = if uses_defaults { self.uncalled() } else { Vec::new() };
        for entry in options.entries.iter().filter(|_| options.strategy == crate::Strategy::TopDown)
        {
            for predicate in self.find_entry(entry)? {
                self.entry(predicate, entry.modes());
            }
        }
        // Directives that are no entries are compiled all the same, for the clauses that they assert.
        let holder = if uses_defaults || self.database.directives.is_empty() {
            self.code.root
        } else {
            self.add_procedure(0, None)
        };
        for directive in &self.database.directives {
            self.scope = Scope::new(
                holder,
                directive.module,
                Some(directive.location),
                directive.variables.len(),
            );
            self.scope.source[1] = Some(self.argument(directive.goal));
            let mut body = Steps::new();
            match directive.kind {
                DirectiveKind::Entry => self.declared_entry(directive.goal, &mut body),
                _ => self.goal(self.argument(directive.goal), &mut body),
            }
            self.add_clause(Default::default(), body);
        }
        if uses_defaults {
            self.default_entries(uncalled);
        }
        Ok(())
    }

    fn default_entries(&mut self, uncalled: Vec<PredicateId>) {
        let database = self.database;
        let exports = database.modules[database.main_module].exports.iter();
        let mut entries: Vec<PredicateId> = exports
            .flat_map(|&(name, arity)| defined(database.resolve(database.main_module, name, arity)))
            .collect();
        if entries.is_empty()
            && database.directives.iter().all(|directive| directive.kind == DirectiveKind::Goal)
        {
            entries = if uncalled.is_empty() {
                (0..database.predicates.len()).collect()
            } else {
                uncalled
            };
        }
        entries.extend(
            (0..database.predicates.len())
                .filter(|&id| is_hook(database, &database.predicates[id])),
        );
        for predicate in entries {
            self.entry(predicate, &vec![Mode::Any; database.predicates[predicate].arity]);
        }
    }

    /// The predicates that no other predicate calls.
    fn uncalled(&self) -> Vec<PredicateId> {
        let mut is_called = vec![false; self.code.procedures.len()];
        for procedure in &self.code.procedures {
            for &callee in
                procedure.callees.iter().filter(|&&callee| Some(callee) != procedure.owner)
            {
                is_called[callee] = true;
            }
        }
        (0..self.database.predicates.len()).filter(|&id| !is_called[id]).collect()
    }

    /// The predicates that `entry` names: as the main file sees them, or else in any module.
    fn find_entry(&self, entry: &Entry) -> Result<Vec<PredicateId>, Error> {
        let database = self.database;
        let atom = |name: &str| self.terms.atoms.find(name);
        let module = match entry.module() {
            Some(name) => atom(name).and_then(|name| database.module_named(name)),
            None => Some(database.main_module),
        };
        let name = atom(entry.name());
        if let (Some(module), Some(name)) = (module, name) {
            let mut found = defined(database.resolve(module, name, entry.modes().len()));
            if found.is_empty() && entry.module().is_none() {
                found = self.predicates_named(name, Some(entry.modes().len()));
            }
            if !found.is_empty() {
                return Ok(found);
            }
        }
        let alike = name.map(|name| self.predicates_named(name, None)).unwrap_or_default();
        let alike =
            alike.into_iter().map(|id| crate::report::qualified_indicator(database, id)).collect();
        Err(Error::UnknownEntry { entry: entry.indicator(), alike })
    }

    fn entry(&mut self, predicate: PredicateId, modes: &[Mode]) {
        self.scope = Scope::new(self.code.root, 0, None, 0);
        let (arguments, mut body) = (self.temporaries(modes.len()), Steps::new());
        let with = |wanted| {
            self.variables(
                arguments.iter().zip(modes).filter(|pair| *pair.1 == wanted).map(|pair| *pair.0),
            )
        };
        act_on(Action::Ground, with(Mode::Ground), &mut body);
        act_on(Action::Unknown, with(Mode::Any), &mut body);
        self.call_predicate(predicate, &arguments, &mut body);
        self.add_clause(Default::default(), body);
    }

    /// Ciao's `:- entry p(X, Y) : (ground(X), var(Y))` or `:- entry p/2 : ground * var`, or a goal
    /// with modes. Variables may share unless they are ground.
    fn declared_entry(&mut self, entry: TermId, steps: &mut Steps) {
        let mut entry = self.argument(entry);
        while let Some((name, parts)) = self.callable(entry).filter(|(_, parts)| parts.len() == 2) {
            match self.name(name) {
                "#" | "+" | "=>" => entry = parts[0],
                _ => break,
            }
        }
        let (head, properties) = match self.pair(entry, Atom::COLON) {
            Some([head, properties]) => (head, Some(properties)),
            None => (entry, None),
        };
        let Some((mut name, mut arguments)) = self.callable(head) else { return };
        if let Some([Argument::Term(functor), Argument::Term(arity)]) = self.pair(head, Atom::SLASH)
            && let (Some(functor), Term::Integer(arity @ 0..=1024)) =
                (self.terms.atom(functor), self.terms.get(arity))
        {
            (name, arguments) = (functor, self.temporaries(arity as usize));
        }
        let (mut ground, mut unbound, mut fresh) =
            (Variables::new(), Variables::new(), Variables::new());
        for argument in &mut arguments {
            let mode = self.callable(*argument).filter(|(_, parts)| parts.is_empty());
            let Some(mode) = mode.and_then(|(mode, _)| Mode::named(self.name(mode))) else {
                continue;
            };
            let variable = self.temporary();
            *argument = Argument::Variable(variable);
            match mode {
                Mode::Ground => ground.push(variable),
                Mode::Free => fresh.push(variable),
                Mode::Any => {}
            }
        }
        for (property, subject) in self.properties(properties, &arguments) {
            match (self.name(property), subject) {
                (
                    "ground" | "gnd" | "atm" | "int" | "num" | "atom" | "integer" | "number"
                    | "atomic",
                    _,
                ) => {
                    subject.collect_variables(self.terms, &mut ground);
                }
                ("var", Argument::Variable(variable)) => unbound.push(variable),
                _ => {}
            }
        }
        let mut open = self.variables(arguments.iter().copied());
        open.retain(|variable| !fresh.contains(variable));
        act_on(Action::Ground, ground, steps);
        act_on(Action::Unknown, open, steps);
        steps.extend(unbound.into_iter().map(|variable| Action::IsFree(variable).into()));
        self.named_goal(name, &arguments, steps);
    }

    /// Each property of one argument in a conjunction or a product, with what it is said of.
    fn properties(
        &self,
        properties: Option<Argument>,
        arguments: &[Argument],
    ) -> Vec<(Atom, Argument)> {
        let (mut found, mut pending) =
            (Vec::new(), Vec::from_iter(properties.map(|all| (all, true))));
        let mut places = arguments.iter();
        while let Some((property, is_factor)) = pending.pop() {
            let (name, parts) = self.callable(property).unwrap_or((Atom::NIL, Default::default()));
            match (self.name(name), &parts[..]) {
                (",", &[left, right]) => pending.extend([(right, false), (left, false)]),
                ("*", &[left, right]) => pending.extend([(right, true), (left, true)]),
                _ if is_factor && (parts.is_empty() || self.variables([property]).is_empty()) => {
                    found.extend(
                        places.next().filter(|_| parts.is_empty()).map(|&subject| (name, subject)),
                    );
                }
                (_, &[subject]) => found.push((name, subject)),
                _ => {}
            }
        }
        found
    }

    /// Whether a directive only speaks of the predicates in it, and hands them to nobody.
    pub(super) fn only_declares(&self, directive: &Directive) -> bool {
        let builtin = self
            .terms
            .callable(directive.goal)
            .and_then(|(name, parts)| self.builtin_named(name, parts.len()));
        directive.kind == DirectiveKind::Entry
            || matches!(builtin, Some(Builtin::Summary(summary)) if summary.effects.is_empty())
    }
}

fn defined(callee: &Callee) -> Vec<PredicateId> {
    match callee {
        Callee::Defined(predicate) => vec![*predicate],
        Callee::Uncertain(predicates) => predicates.clone(),
        Callee::External => Vec::new(),
    }
}
