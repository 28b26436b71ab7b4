//! Clause bodies to [`Goal`]s: the control constructs.

use tritset_prolog::{
    Atom, ClauseKind, Database, DirectiveKind, ModuleId, Origin, Predicate, Term, TermId, Terms,
};

use super::mutation::Mutators;
use super::slips::Occurrences;
use super::{
    Call, Clause, Code, Conditional, Goal, ProcedureId, Reference, Resolver, Role, Site, SiteId,
    Target, variables,
};
use crate::builtins;

/// Control constructs that nest deeper than this are taken as unknown goals.
const NESTING: usize = 100;

pub(crate) fn lower<'p>(database: &'p Database, resolver: &mut Resolver<'p>) -> Code<'p> {
    let code = Code {
        database,
        procedures: Vec::with_capacity(database.predicates.len() + database.directives.len()),
        is_closed: database.predicates.iter().map(|it| is_closed(it, &database.terms)).collect(),
        clauses: Vec::new(),
        sites: Vec::new(),
        references: Vec::new(),
        suspects: Vec::new(),
        lambdas: Vec::new(),
    };
    let mut lowering = Lowering {
        terms: &database.terms,
        code,
        resolver,
        mutators: Mutators::of(database),
        occurrences: Occurrences::default(),
    };
    for (id, predicate) in database.predicates.iter().enumerate() {
        let first = lowering.code.clauses.len();
        predicate.clauses.iter().for_each(|clause| lowering.clause(id, clause));
        lowering.code.procedures.push(first..lowering.code.clauses.len());
    }
    for directive in &database.directives {
        let (id, first) = (lowering.code.procedures.len(), lowering.code.clauses.len());
        if directive.kind != DirectiveKind::Entry {
            lowering.directive(id, directive);
        }
        lowering.code.procedures.push(first..lowering.code.clauses.len());
    }
    lowering.code
}

fn is_closed(Predicate { declarations, clauses, .. }: &Predicate, terms: &Terms) -> bool {
    let aggregates = declarations.table.as_ref().is_some_and(|modes| !modes.is_empty());
    // A head that takes a module off an argument counts on a declaration such as `html_meta`.
    let is_qualified =
        |&argument: &TermId| matches!(terms.get(argument), Term::Compound(Atom::COLON, _));
    let takes_module = |clause: &tritset_prolog::Clause| {
        terms.callable(clause.head).is_some_and(|(_, arguments)| arguments.iter().any(is_qualified))
    };
    let is_open =
        declarations.dynamic || declarations.multifile || declarations.block || aggregates;
    !(is_open
        || clauses.is_empty()
        || (declarations.meta.is_none() && clauses.iter().all(takes_module)))
}

pub(super) struct Lowering<'r, 'p> {
    pub terms: &'p Terms,
    pub code: Code<'p>,
    pub resolver: &'r mut Resolver<'p>,
    mutators: Mutators,
    pub occurrences: Occurrences,
}

/// Where a goal stands.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub module: ModuleId,
    pub role: Role,
    pub expects_error: bool,
    is_qualified: bool,
    depth: usize,
}

impl Context {
    fn new(module: ModuleId) -> Self {
        Context { module, role: Role::Step, expects_error: false, is_qualified: false, depth: 0 }
    }

    pub fn with_role(self, role: Role) -> Self {
        Context { role: role.max(self.role), ..self }
    }
}

impl<'p> Lowering<'_, 'p> {
    fn clause(&mut self, procedure: ProcedureId, source: &'p tritset_prolog::Clause) {
        let context = self.test_context(source.test_options, Context::new(source.module));
        self.occurrences.clear();
        let first = self.site(source.head, context);
        let mut goals = self.conjuncts(source.body);
        let cut = goals.iter().position(|&goal| self.terms.atom(goal) == Some(Atom::CUT));
        let committed = match source.kind {
            ClauseKind::SingleSided => {
                let guards = source.guard.map_or(0, |guard| self.conjuncts(guard).len());
                Some(goals.split_off(guards.min(goals.len())))
            }
            ClauseKind::Unifying => cut.map(|cut| goals.drain(cut..).skip(1).collect()),
        };
        let role = if committed.is_some() { Role::Condition } else { Role::Step };
        let guard = self.sequence(&goals, context.with_role(role));
        let committed = committed.map(|goals| self.sequence(&goals, context));
        self.finish(Clause {
            procedure,
            source: Some(source),
            module: source.module,
            location: source.location,
            names: &source.variables,
            head: self.terms.callable(source.head).map_or(&[], |(_, arguments)| arguments),
            guard,
            committed,
            sites: first..self.code.sites.len(),
            last_use: Vec::new(),
            suspects: Vec::new(),
            assigned: Vec::new(),
        });
    }

    fn directive(&mut self, procedure: ProcedureId, directive: &'p tritset_prolog::Directive) {
        let context = Context::new(directive.module);
        self.occurrences.clear();
        let first = self.silent_site(directive.goal, context);
        let guard = self.sequence(&self.conjuncts(directive.goal), context);
        self.finish(Clause {
            procedure,
            source: None,
            module: directive.module,
            location: directive.location,
            names: &directive.variables,
            head: &[],
            guard,
            committed: None,
            sites: first..self.code.sites.len(),
            last_use: Vec::new(),
            suspects: Vec::new(),
            assigned: Vec::new(),
        });
    }

    fn finish(&mut self, mut clause: Clause<'p>) {
        clause.last_use = self.occurrences.last_use(clause.names.len());
        let goals = self.code.sites[clause.sites.clone()].iter().skip(1).map(|site| site.goal);
        clause.assigned =
            variables(self.terms, goals.filter(|&goal| self.mutators.may_run_in(self.terms, goal)));
        let id = self.code.clauses.len();
        if clause.source.is_none_or(|source| source.origin == Origin::Source) {
            clause.suspects =
                self.occurrences.suspects(id, clause.names, self.terms, &mut self.code.suspects);
        }
        self.code.clauses.push(clause);
    }

    /// The context of the body of a `plunit` test, whose options may expect an error or a failure.
    fn test_context(&self, options: Option<TermId>, mut context: Context) -> Context {
        let Some(options) = options else { return context };
        for (name, _) in self.terms.subterms(options).filter_map(|part| self.terms.named(part)) {
            match name {
                "throws" | "error" | "exception" => context.expects_error = true,
                "fail" | "false" | "all" | "set" => {}
                "blocked" | "fixme" => context.expects_error = true,
                _ => continue,
            }
            context.role = Role::Refutation;
        }
        context
    }

    pub(super) fn site(&mut self, goal: TermId, context: Context) -> SiteId {
        self.mention(goal);
        self.silent_site(goal, context)
    }

    pub(super) fn silent_site(&mut self, goal: TermId, context: Context) -> SiteId {
        let Context { role, expects_error, is_qualified, depth, .. } = context;
        let (clause, is_nested) = (self.code.clauses.len(), depth > 1);
        self.code.sites.push(Site { goal, clause, role, is_nested, expects_error, is_qualified });
        self.code.sites.len() - 1
    }

    /// Notes that the variables of `term` occur here.
    pub(super) fn mention(&mut self, term: TermId) {
        self.occurrences.add(self.terms, term, self.code.sites.len());
    }

    fn conjuncts(&self, term: TermId) -> Vec<TermId> {
        let (mut goals, mut pending) = (Vec::new(), Vec::new());
        let mut next = Some(term);
        while let Some(term) = next.take().or_else(|| pending.pop()) {
            match self.terms.get(term) {
                Term::Compound(Atom::COMMA, &[first, rest]) => {
                    next = Some(first);
                    pending.push(rest);
                }
                Term::Atom(Atom::TRUE) => {}
                _ => goals.push(term),
            }
        }
        goals
    }

    fn sequence(&mut self, terms: &[TermId], context: Context) -> Goal {
        let mut goals = Vec::from_iter(terms.iter().map(|&term| self.goal(term, context)));
        if goals.len() == 1 { goals.remove(0) } else { Goal::And(goals) }
    }

    pub(super) fn goal(&mut self, term: TermId, context: Context) -> Goal {
        if context.depth > NESTING {
            return self.unknown(term);
        }
        let context = Context { depth: context.depth + 1, ..context };
        let Some((name, arguments)) = self.terms.callable(term) else {
            return self.closure(term, 0, context);
        };
        match (name, arguments) {
            (Atom::TRUE, []) => Goal::TRUE,
            (Atom::CUT, []) => Goal::Cut,
            (Atom::FAIL | Atom::FALSE, []) => Goal::Fail,
            (Atom::COMMA, [_, _]) => self.sequence(&self.conjuncts(term), context),
            (Atom::SEMICOLON | Atom::BAR, &[left, right]) => match self.terms.get(left) {
                Term::Compound(Atom::ARROW | Atom::SOFT_ARROW, &[condition, then]) => {
                    self.conditional(condition, then, Some(right), context)
                }
                _ => {
                    let context = context.with_role(Role::Condition);
                    let branches = self.branches(
                        |this| this.goal(left, context),
                        |this| this.goal(right, context),
                    );
                    Goal::Or(Box::new(branches), self.code.sites.len())
                }
            },
            (Atom::ARROW | Atom::SOFT_ARROW, &[condition, then]) => {
                self.conditional(condition, then, None, context)
            }
            (Atom::NOT, &[inner]) => self.negation(inner, context),
            _ => self.closure(term, 0, context),
        }
    }

    /// Lowers two goals of which a run takes one.
    pub(super) fn branches<T, U: Into<T>>(
        &mut self,
        first: impl FnOnce(&mut Self) -> T,
        second: impl FnOnce(&mut Self) -> U,
    ) -> [T; 2] {
        let choice = self.occurrences.begin_choice();
        let first = first(self);
        self.occurrences.next_branch(choice);
        let second = second(self).into();
        self.occurrences.end_choice(choice);
        [first, second]
    }

    fn conditional(
        &mut self,
        condition: TermId,
        then: TermId,
        otherwise: Option<TermId>,
        context: Context,
    ) -> Goal {
        let mut test = Goal::TRUE;
        let [then, otherwise] = self.branches(
            |this| {
                test = this.goal(condition, context.with_role(Role::Condition));
                this.goal(then, context)
            },
            |this| otherwise.map_or(Goal::Fail, |otherwise| this.goal(otherwise, context)),
        );
        self.choice(test, then, otherwise)
    }

    pub(super) fn choice(&self, condition: Goal, then: Goal, otherwise: Goal) -> Goal {
        Goal::If(Box::new(Conditional { condition, then, otherwise }), self.code.sites.len())
    }

    pub(super) fn negation(&mut self, inner: TermId, context: Context) -> Goal {
        let condition = self.goal(inner, context.with_role(Role::Refutation));
        self.choice(condition, Goal::Fail, Goal::TRUE)
    }

    pub(super) fn unknown(&mut self, term: TermId) -> Goal {
        self.mention(term);
        Goal::And(vec![Goal::Forget(term), Goal::Doubt])
    }

    /// The context of the closure in `module:closure`, if the program or a library has that module.
    fn within(
        &mut self,
        module: Atom,
        closure: TermId,
        extra: usize,
        outer: Context,
    ) -> Option<Context> {
        let inner = Context { is_qualified: true, depth: outer.depth + 1, ..outer };
        if let Some(module) = self.code.database.module_named(module) {
            let is_qualified = outer.is_qualified || module != outer.module;
            return Some(Context { module, is_qualified, ..inner });
        }
        // A library sees what `user` does, but keeps its own predicate where `user` has a namesake.
        let (name, arguments) = self.terms.callable(closure)?;
        let target = self.resolver.target(0, name, arguments.len() + extra);
        let is_library = builtins::has_library(self.terms.atoms.name(module));
        (is_library && !matches!(target, Target::Predicate(_)))
            .then_some(Context { module: 0, ..inner })
    }

    /// The call of `term` with `extra` more arguments, of which nothing is known.
    pub(super) fn closure(&mut self, term: TermId, extra: usize, context: Context) -> Goal {
        let Some((name, arguments)) = self.terms.callable(term) else {
            // A variable that is not written there stands for whatever an expansion may give.
            let is_written = self.terms.span(term).is_some();
            if extra > 0 || !is_written || !matches!(self.terms.get(term), Term::Variable(_)) {
                return self.unknown(term);
            }
            let (site, target) = (self.site(term, context), Target::Builtin(super::Builtin::Call));
            return Goal::Call(Call { site, module: context.module, target, extra, lambda: None });
        };
        if let (Atom::COLON, &[module, inner]) = (name, arguments) {
            let within =
                self.terms.atom(module).and_then(|name| self.within(name, inner, extra, context));
            return match within.filter(|context| context.depth <= NESTING) {
                Some(context) if extra == 0 => self.goal(inner, context),
                Some(context) => self.closure(inner, extra, context),
                None => self.unknown(term),
            };
        }
        let (module, arity) = (context.module, arguments.len() + extra);
        let target = self.resolver.target(module, name, arity);
        if let Some(goal) = self.meta_call(term, target, extra, context) {
            return goal;
        }
        let site = self.site(term, context);
        self.code.references.push(Reference { term, site, module, name, arity, target });
        self.with_called_arguments(Call { site, module, target, extra, lambda: None }, context)
    }
}
