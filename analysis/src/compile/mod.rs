//! Brings the clauses of a program into normal form.
//!
//! Compilation starts at the entries and takes up each procedure when a call of it is first met.
//! A goal that is not written where it is called is found in one of two ways:
//!
//! 1. If the caller wrote it, the predicate that it is passed to is compiled anew for it
//!    (`specialise`). That keeps the callers apart, and the closure's variables too.
//! 2. Otherwise its [type](crate::types) tells which names the goal can have, or failing that the
//!    [flow graph](crate::flow), and it becomes a call of a procedure with one clause for each
//!    (`dispatch`). New clauses add to both, so this goes round until no name is new.
//!
//! Asserted clauses (`dynamic`) and code that was not read (`unknown`) become clauses in the same
//! rounds. The engines see none of this: to them, all are procedures alike.
//!
//! Many programs need neither way, so the first pass does without them. A pass that finds one of
//! its assumptions wrong notes that in the [`Plan`], and compilation starts again.

mod assignment;
mod builtin;
mod call;
mod callers;
mod candidates;
mod container;
mod control;
mod dispatch;
mod dynamic;
mod effect;
mod entries;
mod external;
mod flows;
mod globals;
mod guard;
mod hidden;
mod lambda;
mod loops;
mod meta;
mod notes;
mod output;
mod outputs;
mod scope;
mod specialise;
mod survey;
mod trace;
mod typing;
mod unify;
mod unknown;

use std::collections::{BTreeSet, VecDeque};

use ahash::RandomState;
use smallvec::SmallVec;
use tritset_prolog::{Atom, Database, Indicator, Origin, PredicateId, TermId, Terms};

use crate::builtins::Library;
use crate::code::{
    Action, Argument, Clause, Code, Equation, Node, Point, Procedure, ProcedureId, Shape, ShapeId,
    Step, Variable, Variables,
};
use crate::types::{Allowance, Types};
use crate::{Error, Options, Strategy, Warning, WarningKind};
pub(crate) use outputs::{Output, Outputs};
use scope::Scope;
use specialise::Job;
use survey::Survey;

type Arguments = SmallVec<[Argument; 8]>;
type Steps = Vec<Step>;
/// Only ever looked up, so that no result depends on its order.
type Table<K, V> = std::collections::HashMap<K, V, RandomState>;

/// The normal form of `database`, for the strategy and entries of `options`.
///
/// With `outputs`, those alone are taken to be bound by built-in predicates. The code then has
/// probes that tell whether this is so. Types are followed as long as the `allowance` lasts.
pub(crate) fn compile(
    database: &Database,
    options: &Options,
    outputs: Option<&Outputs>,
    allowance: &mut Allowance,
) -> Result<Code, Error> {
    let mut survey = Survey::new(database);
    let mut plan = Plan { follows_terms: outputs.is_some(), ..Plan::default() };
    let mut uncalled = None;
    loop {
        if plan.follows_terms {
            survey.find_called_arguments(database);
        }
        let mut compiler = Compiler { outputs, ..Compiler::new(database, options, &survey, plan) };
        if uncalled.is_none() && compiler.enters_uncalled_predicates() {
            uncalled = compiler.uncalled();
        } else {
            compiler.follow_types(*allowance);
            compiler.program(uncalled.as_deref().unwrap_or_default(), allowance)?;
            if !compiler.is_stale {
                return Ok(compiler.code);
            }
        }
        plan = compiler.plan;
    }
}

/// What earlier passes have found out. It only grows.
#[derive(Default)]
struct Plan {
    /// Whether closures are specialised on and the flow graph is built.
    follows_terms: bool,
    /// Whether types are not worth following, since some goal may call any predicate.
    skips_types: bool,
    /// Whether any term may be changed in place.
    has_assignments: bool,
    /// The source terms that may be changed in place, and so need not keep their structure.
    mutable_terms: BTreeSet<TermId>,
    /// The static predicates that a goal may add clauses to.
    opened: BTreeSet<PredicateId>,
}

struct Compiler<'p> {
    database: &'p Database,
    terms: &'p Terms,
    options: &'p Options,
    library: Library<'p>,
    survey: &'p Survey,
    outputs: Option<&'p Outputs>,
    plan: Plan,
    /// Whether this pass has changed the plan that it was made by, and is given up.
    is_stale: bool,
    /// Whether it has changed the plan, and goes on only to find more such changes.
    is_outdated: bool,
    code: Code,
    /// Whether steps may rely on how far a real call has instantiated their variables.
    knows_calls: bool,
    /// The procedures that are called and have no clauses yet.
    jobs: VecDeque<Job>,
    /// Which predicates of the program have been among those.
    is_scheduled: Vec<bool>,
    shapes: Table<(ProcedureId, SmallVec<[Node; 8]>), ShapeId>,
    warnings: Table<String, usize>,
    points: Table<(PredicateId, usize, Option<Argument>), usize>,
    /// For each large predicate, how many heads its calls have been compared with.
    compared: Table<PredicateId, usize>,
    flows: flows::Flows,
    /// None unless [`Compiler::follow_types`] finds them worth following.
    types: Option<Types<'p>>,
    /// How many notes there are.
    notes: u32,
    versions: specialise::Versions,
    dispatches: dispatch::Dispatches,
    dynamics: dynamic::Dynamics,
    containers: Option<container::Containers>,
    globals: globals::Globals,
    callers: callers::Callers,
    unknowns: unknown::Unknowns,
    assignments: Vec<assignment::Assignment>,
    scope: Scope,
}

impl<'p> Compiler<'p> {
    fn new(database: &'p Database, options: &'p Options, survey: &'p Survey, plan: Plan) -> Self {
        let count = database.predicates.len();
        let mut compiler = Compiler {
            database,
            terms: &database.terms,
            options,
            library: Library::new(database, &options.trusted),
            survey,
            outputs: None,
            plan,
            is_stale: false,
            is_outdated: false,
            code: Code::default(),
            knows_calls: options.strategy == Strategy::TopDown,
            jobs: VecDeque::new(),
            is_scheduled: vec![false; count],
            shapes: Table::default(),
            warnings: Table::default(),
            points: Table::default(),
            compared: Table::default(),
            flows: Default::default(),
            types: None,
            notes: 0,
            versions: Default::default(),
            dispatches: Default::default(),
            dynamics: Default::default(),
            containers: None,
            globals: Default::default(),
            callers: Default::default(),
            unknowns: unknown::Unknowns::new(database, options),
            assignments: Vec::new(),
            scope: Scope::default(),
        };
        compiler.code.procedures.reserve(count + 2);
        compiler.code.shapes.reserve(2 * count + 2);
        for (id, predicate) in database.predicates.iter().enumerate() {
            compiler.add_procedure(predicate.arity, Some(id));
            compiler.code.procedures[id].predicate = Some(id);
        }
        compiler
    }

    fn program(
        &mut self,
        uncalled: &[PredicateId],
        allowance: &mut Allowance,
    ) -> Result<(), Error> {
        self.code.is_rewritten = self.unknowns.is_rewritten;
        let mut libraries = self.database.modules.iter().flat_map(|module| &module.libraries);
        self.code.has_coroutines =
            libraries.any(|library| library.contains("clp") || library == "chr");
        let entries = &self.options.entries;
        self.code.must_explain = self.options.reasons
            || entries.is_empty()
            || entries.iter().any(|entry| entry.modes().contains(&crate::Mode::Any));
        self.entries(uncalled)?;
        self.complete();
        self.confine_assignments();
        self.is_stale |= self.is_outdated;
        self.finish_types(allowance);
        if self.options.points && self.options.points_at.is_none() && !self.is_stale {
            // These are never run, and only add their points.
            (0..self.database.predicates.len()).for_each(|id| self.schedule(id));
            while let Some(job) = self.jobs.pop_front() {
                self.compile_job(job);
            }
            self.is_stale = false;
        }
        Ok(())
    }

    /// Compiles all that the code so far may call.
    fn complete(&mut self) {
        while !self.is_stale {
            match self.jobs.pop_front() {
                Some(job) => self.compile_job(job),
                None if self.grow() => {}
                None => break,
            }
        }
    }

    /// Adds the clauses that the code so far has turned out to need, and tells whether there was one.
    fn grow(&mut self) -> bool {
        self.flows.graph.spread_names();
        self.grow_dynamics()
            || self.doubt_containers()
            || self.grow_dispatches()
            || self.grow_callers()
    }

    /// Has the predicate compiled as it is written, if it is not already.
    fn schedule(&mut self, predicate: PredicateId) {
        if !std::mem::replace(&mut self.is_scheduled[predicate], true) {
            self.jobs.push_back(Job::general(predicate));
            self.note_predicate(predicate);
        }
    }

    /// The clauses of `predicate`, in the version that `job` asks for.
    fn source_clauses(&mut self, predicate: PredicateId, job: &Job) {
        let clauses = &self.database.predicates[predicate].clauses;
        self.code.procedures[job.procedure].clauses.reserve_exact(clauses.len());
        // A generated clause may stand for some that come before the written ones.
        let is_generated = |clause: &tritset_prolog::Clause| clause.origin == Origin::Generated;
        let has_generated = clauses.iter().any(is_generated);
        let is_complete = !self.has_hidden_clauses(predicate) && !has_generated;
        if has_generated {
            self.meet_open_data();
        }
        for (index, clause) in clauses.iter().enumerate() {
            let (module, location) = (Some(clause.module), Some(clause.location));
            self.scope = Scope::new(job.procedure, module, location, clause.variables.len());
            self.scope.source = Some((predicate, index));
            if self.options.points {
                let is_named =
                    |&variable: &Variable| self.name(clause.variables[variable as usize]) != "_";
                let variables = (0..self.scope.variables).filter(is_named).collect();
                let location = clause.location;
                self.scope.point =
                    Some(Point { predicate, clause: index, location, goal: None, variables });
            }
            let (_, head) = self.callable(self.argument(clause.head)).unwrap_or_else(no_goal);
            let Some((head, mut body)) = self.open_clause(job, &head) else { continue };
            if is_complete && index + 1 < clauses.len() {
                self.scope.guard = self.guard(clause, &body);
            }
            if self.terms.atom(clause.body) != Some(Atom::TRUE) {
                self.goal(self.argument(clause.body), &mut body);
            }
            self.point(None, &mut body);
            self.add_clause(&head, body);
        }
    }

    fn add_procedure(&mut self, arity: usize, owner: Option<PredicateId>) -> ProcedureId {
        let id = self.code.procedures.len();
        self.code.procedures.push(Procedure { arity, owner, ..Procedure::default() });
        self.code.general.push(self.code.shapes.len());
        self.code.shapes.push(Shape::general(id, arity));
        id
    }

    /// The predicate that the clause at hand is part of.
    fn owner(&self) -> Option<PredicateId> {
        self.code.procedures[self.scope.procedure].owner
    }

    /// Has `build` add a clause to `procedure` that is made of parts of the clause at hand.
    fn within(&mut self, procedure: ProcedureId, build: impl FnOnce(&mut Self)) {
        let host = std::mem::replace(&mut self.scope.procedure, procedure);
        let (point, known) = (self.scope.point.take(), self.scope.known.len());
        let (classes, guard) = (self.scope.classes.clone(), self.scope.guard.take());
        build(self);
        self.scope.known.truncate(known);
        self.scope.guard = guard;
        (self.scope.procedure, self.scope.point, self.scope.classes) = (host, point, classes);
    }

    /// Ends the clause at hand.
    fn add_clause(&mut self, head: &[Argument], mut body: Steps) {
        self.note_entry(head, &mut body);
        let procedure = self.scope.procedure;
        self.pass(head, procedure);
        self.keep_classes();
        let mut clause = Clause::new(head.into(), body, self.scope.variables);
        if let Some(guard) = self.scope.guard.take() {
            clause.commit_after(guard);
        }
        clause.location = self.scope.location;
        self.code.procedures[procedure].clauses.push(clause);
    }

    /// Asks for the state before `goal`, or at the end of the clause, if it is wanted.
    fn point(&mut self, goal: Option<Argument>, steps: &mut Steps) {
        let Some(point) = self.scope.point.as_ref().filter(|_| !self.scope.is_data) else { return };
        let variables = match (&self.options.points_at, goal) {
            (None, _) => point.variables.clone(),
            (Some(wanted), Some(Argument::Term(term))) if wanted.contains_key(&term) => {
                wanted[&term][..].into()
            }
            _ => return,
        };
        let id = *self.points.entry((point.predicate, point.clause, goal)).or_insert_with(|| {
            self.code.points.push(Point { goal, variables: variables.clone(), ..*point });
            self.code.points.len() - 1
        });
        steps.push(Action::Point(id, variables).into());
    }

    /// The number of the warning with this message, which keeps the place of its first cause.
    fn warning(&mut self, kind: WarningKind, message: String) -> usize {
        *self.warnings.entry(message).or_insert_with_key(|message| {
            let warning = Warning::new(self.database, kind, message.clone(), self.scope.location);
            self.code.warnings.push(warning);
            self.code.warnings.len() - 1
        })
    }

    fn warn(&mut self, kind: WarningKind, message: String, steps: &mut Steps) {
        steps.push(Action::Warn(self.warning(kind, message)).into());
    }

    fn name(&self, atom: Atom) -> &'p str {
        self.terms.atoms.name(atom)
    }

    fn indicator(&self, (name, arity): Indicator) -> String {
        crate::report::indicator(self.name(name), arity)
    }

    /// Where the goal at hand stands, as in "an unknown goal in p/1".
    fn context(&self) -> String {
        match self.owner() {
            Some(owner) => crate::report::qualified_indicator(self.database, owner),
            None => "a directive".into(),
        }
    }
}

/// Stands in for the name and arguments of a term that has none.
fn no_goal() -> (Atom, Arguments) {
    (Atom::NIL, Arguments::new())
}

/// Adds an equation to those just before it: a run of equations is solved in the best order.
fn solve(equation: Equation, steps: &mut Steps) {
    match steps.last_mut() {
        Some(Step { action: Action::Unify(equations), .. }) => equations.push(equation),
        _ => steps.push(Action::Unify(vec![equation]).into()),
    }
}

/// Adds the step `action` on `variables`, if there are any.
fn act_on(action: fn(Variables) -> Action, variables: Variables, steps: &mut Steps) {
    if !variables.is_empty() {
        steps.push(action(variables).into());
    }
}
