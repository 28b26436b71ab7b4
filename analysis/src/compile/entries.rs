//! The calls that a top-down analysis starts from, as the clauses of one procedure.

use tritset_prolog::{
    Atom, Callee, DirectiveKind, Instantiation, ModeDeclaration, Origin, PredicateId, Term, TermId,
};

use super::{Argument, Arguments, Compiler, Scope, Steps, act_on};
use crate::code::{Action, ProcedureId, Variables};
use crate::flow::Marks;
use crate::{Entry, Error, Mode};

/// The hooks that the system calls at any error or message, whatever goal the program is in.
const EVER_CALLED: [(&str, usize); 5] = [
    ("prolog_exception_hook", 4),
    ("prolog_exception_hook", 5),
    ("exception", 3),
    ("message_hook", 3),
    ("thread_message_hook", 3),
];

impl Compiler<'_> {
    pub(super) fn entries(&mut self, uncalled: &[PredicateId]) -> Result<(), Error> {
        self.code.root = self.add_procedure(0, None);
        if !self.knows_calls {
            let count = self.database.predicates.len();
            (0..count)
                .for_each(|id| self.entry(|this, steps| this.call_from(Marks::OUTSIDE, id, steps)));
        } else if self.options.entries.is_empty() {
            self.default_entries(uncalled);
        } else {
            for entry in &self.options.entries {
                for predicate in self.find_entry(entry)? {
                    self.entry(|this, steps| this.call_in_modes(predicate, entry.modes(), steps));
                }
            }
            for (name, arity) in EVER_CALLED {
                for hook in self.hooks_named(None, name, arity) {
                    self.entry(|this, steps| this.call_with_anything(hook, steps));
                }
            }
        }
        for directive in &self.database.directives {
            let is_entry =
                self.options.entries.is_empty() || directive.kind == DirectiveKind::Deferred;
            let holder = if is_entry { self.code.root } else { self.loading() };
            let (module, location) = (Some(directive.module), Some(directive.location));
            self.scope = Scope::new(holder, module, location, directive.variables.len());
            let mut body = Steps::new();
            match directive.kind {
                DirectiveKind::Entry => self.declared_entry(directive.goal, &mut body),
                _ => self.goal(self.argument(directive.goal), &mut body),
            }
            self.add_clause(&[], body);
        }
        Ok(())
    }

    fn loading(&mut self) -> ProcedureId {
        let loading = self.code.loading.unwrap_or_else(|| self.add_procedure(0, None));
        *self.code.loading.insert(loading)
    }

    fn entry(&mut self, call: impl FnOnce(&mut Self, &mut Steps)) {
        self.scope = Scope::new(self.code.root, Some(0), None, 0);
        let mut body = Steps::new();
        call(self, &mut body);
        self.add_clause(&[], body);
    }

    fn exports(&self) -> Vec<PredicateId> {
        let database = self.database;
        let of = |&module: &usize| {
            let exports = database.modules[module].exports.iter();
            exports.flat_map(move |&(name, arity)| defined(database.resolve(module, name, arity)))
        };
        database.root_modules.iter().flat_map(of).collect()
    }

    /// Whether a goal from outside can name `predicate` without naming its module.
    pub(super) fn is_exported(&self, id: PredicateId) -> bool {
        let predicate = &self.database.predicates[id];
        let exports = &self.database.modules[predicate.module].exports;
        predicate.module == 0 || exports.contains(&(predicate.name, predicate.arity))
    }

    /// Whether neither the options nor the program say where it is entered.
    pub(super) fn enters_uncalled_predicates(&self) -> bool {
        let mut kinds = self.database.directives.iter().map(|directive| directive.kind);
        self.knows_calls
            && self.options.entries.is_empty()
            && kinds.all(|kind| matches!(kind, DirectiveKind::Goal | DirectiveKind::Deferred))
            && self.exports().is_empty()
    }

    fn default_entries(&mut self, uncalled: &[PredicateId]) {
        // An export that has an `entry` directive is called as that says.
        let entries =
            self.database.directives.iter().filter(|one| one.kind == DirectiveKind::Entry);
        let described: Vec<_> = entries.filter_map(|entry| self.entry_head(entry.goal)).collect();
        for id in self.exports().into_iter().chain(uncalled.iter().copied()) {
            let predicate = &self.database.predicates[id];
            if !described.iter().any(|head| (head.0, head.1) == (predicate.name, predicate.arity)) {
                self.entry(|this, steps| this.call_as_declared(id, steps));
            }
        }
        let expansions = ["term_expansion", "goal_expansion"].into_iter();
        let expansions =
            expansions.flat_map(|name| [2, 4].map(|arity| self.hooks_named(None, name, arity)));
        let hooks: Vec<_> =
            expansions.flatten().chain(self.unknowns.hooks.iter().copied()).collect();
        for hook in hooks {
            self.entry(|this, steps| this.call_with_anything(hook, steps));
        }
    }

    /// The predicates that no other predicate calls, or all if there is none. None if this pass
    /// is stale.
    pub(super) fn uncalled(&mut self) -> Option<Vec<PredicateId>> {
        let predicates = &self.database.predicates;
        (0..predicates.len()).for_each(|id| self.schedule(id));
        while let Some(job) = self.jobs.pop_front().filter(|_| !self.is_stale) {
            self.compile_job(job);
        }
        let mut is_called = vec![false; predicates.len()];
        for procedure in &self.code.procedures {
            let callees =
                procedure.callees.iter().filter_map(|&id| self.code.procedures[id].predicate);
            callees.filter(|&id| Some(id) != procedure.owner).for_each(|id| is_called[id] = true);
        }
        let is_generated = |id: PredicateId| {
            let clauses = &predicates[id].clauses;
            !clauses.is_empty()
                && clauses.iter().all(|clause| {
                    clause.origin == Origin::Generated || clause.test_options.is_some()
                })
        };
        let written = (0..predicates.len()).filter(|&id| !is_generated(id));
        let (called, uncalled): (Vec<_>, Vec<_>) = written.partition(|&id| is_called[id]);
        (!self.is_stale).then_some(if uncalled.is_empty() { called } else { uncalled })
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

    fn call_in_modes(&mut self, predicate: PredicateId, modes: &[Mode], steps: &mut Steps) {
        let arguments = self.temporaries(modes.len());
        let with = |wanted| {
            self.variables(
                arguments.iter().zip(modes).filter(|pair| *pair.1 == wanted).map(|pair| *pair.0),
            )
        };
        act_on(Action::Ground, with(Mode::Ground), steps);
        act_on(Action::Unknown, with(Mode::Any), steps);
        for (&argument, &mode) in arguments.iter().zip(modes) {
            self.mark(
                &[argument],
                if mode == Mode::Free { Marks::RETURNED } else { Marks::OUTSIDE },
            );
        }
        self.call_predicate(predicate, &arguments, steps);
    }

    /// A call from outside in one of the ways that the declared modes allow, or else in any.
    pub(super) fn call_as_declared(&mut self, id: PredicateId, steps: &mut Steps) {
        let predicate = &self.database.predicates[id];
        if predicate.declarations.modes.is_empty() {
            return self.call_in_modes(id, &vec![Mode::Any; predicate.arity], steps);
        }
        let call = |declaration: &ModeDeclaration| {
            self.branch(|this, steps| {
                let arguments = this.temporaries(predicate.arity);
                let with = |wanted| {
                    let modes = arguments.iter().zip(&declaration.arguments);
                    this.variables(modes.filter(|pair| pair.1.call == wanted).map(|pair| *pair.0))
                };
                act_on(Action::Ground, with(Instantiation::Ground), steps);
                act_on(Action::Unknown, this.variables(arguments.iter().copied()), steps);
                steps.extend(
                    with(Instantiation::Unbound).into_iter().map(|one| Action::IsFree(one).into()),
                );
                this.mark(&arguments, Marks::OUTSIDE);
                this.call_predicate(id, &arguments, steps);
            })
        };
        steps.push(Action::Or(predicate.declarations.modes.iter().map(call).collect()).into());
    }

    /// The name and arity that an `entry` directive describes, its arguments unless it has the form
    /// `name/arity`, and its properties.
    fn entry_head(
        &self,
        entry: TermId,
    ) -> Option<(Atom, usize, Option<Arguments>, Option<Argument>)> {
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
        if let Some([Argument::Term(name), Argument::Term(arity)]) = self.pair(head, Atom::SLASH)
            && let (Some(name), Term::Integer(arity @ 0..=1024)) =
                (self.terms.atom(name), self.terms.get(arity))
        {
            return Some((name, arity as usize, None, properties));
        }
        let (name, arguments) = self.callable(head)?;
        Some((name, arguments.len(), Some(arguments), properties))
    }

    /// Ciao's `:- entry p(X, Y) : (ground(X), var(Y))` or `:- entry p/2 : ground * var`, or a goal
    /// with modes. Variables may share unless they are ground.
    fn declared_entry(&mut self, entry: TermId, steps: &mut Steps) {
        let Some((name, arity, arguments, properties)) = self.entry_head(entry) else { return };
        let mut arguments = arguments.unwrap_or_else(|| self.temporaries(arity));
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
        self.mark(&arguments, Marks::OUTSIDE);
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
}

fn defined(callee: &Callee) -> Vec<PredicateId> {
    match callee {
        Callee::Defined(predicate) => vec![*predicate],
        Callee::Uncertain(predicates) => predicates.clone(),
        Callee::External => Vec::new(),
    }
}
