//! Brings the clauses of a program into normal form.

mod builtin;
mod call;
mod control;
mod dynamic;
mod effect;
mod entries;
mod lambda;
mod loops;
mod meta;
mod output;
mod unify;
mod unknown;

use std::collections::{HashMap, HashSet};

use ahash::RandomState;
use smallvec::SmallVec;
use tritset_prolog::{Atom, Database, Indicator, Location, ModuleId, PredicateId, TermId, Terms};

use crate::builtins::Library;
use crate::code::{
    Action, Argument, Clause, Code, Equation, GROUND, Node, Point, Procedure, ProcedureId, Shape,
    ShapeId, Step, Variable, Variables,
};
use crate::{Error, Options, Strategy, Warning, WarningKind};
use unknown::Unknowns;

type Arguments = SmallVec<[Argument; 8]>;
type Steps = Vec<Step>;

/// The normal form of `database`, for the strategy and entries of `options`.
pub(crate) fn compile(database: &Database, options: &Options) -> Result<Code, Error> {
    let mut compiler = Compiler::new(database, options, true);
    compiler.program(options)?;
    // A term that is changed in place need not keep the structure that it was written with, and an
    // asserted clause may take the place of a library predicate.
    let shadowed = compiler.asserted_library_predicates();
    if compiler.has_mutation || !shadowed.is_empty() {
        compiler = Compiler::new(database, options, !compiler.has_mutation);
        compiler.unknowns.shadowed = shadowed;
        compiler.program(options)?;
    }
    Ok(compiler.code)
}

struct Compiler<'p> {
    database: &'p Database,
    terms: &'p Terms,
    library: Library<'p>,
    code: Code,
    /// Whether steps may rely on how far a real call has instantiated their variables.
    knows_calls: bool,
    /// Whether a term is sure to keep the structure that it was written with.
    trusts_structure: bool,
    has_mutation: bool,
    wants_points: bool,
    points_at: Option<HashSet<TermId>>,
    shapes: HashMap<(ProcedureId, SmallVec<[Node; 8]>), ShapeId, RandomState>,
    warnings: HashMap<String, usize, RandomState>,
    /// For each large predicate, how many heads its calls have been compared with.
    compared: HashMap<ProcedureId, usize, RandomState>,
    unknowns: Unknowns,
    scope: Scope,
}

/// What is known while one clause is compiled.
struct Scope {
    /// The procedure that the clause belongs to.
    procedure: ProcedureId,
    /// None if it is only known at run time.
    module: Option<ModuleId>,
    location: Option<Location>,
    /// The head and the body, if the source has them.
    source: [Option<Argument>; 2],
    /// How many variables there are so far.
    variables: Variable,
    /// How deep the goal at hand is nested.
    depth: usize,
    /// The terms that variables are known to be bound to, by the goals before this one.
    known: Vec<(Variable, TermId)>,
    /// How many of those have been followed as goals.
    followed: usize,
    /// Whether the goal at hand is part of such a term, and so data as well.
    is_data: bool,
    /// What the points of this clause have in common, if they are wanted.
    point: Option<Point>,
}

impl Scope {
    fn new(
        procedure: ProcedureId,
        module: ModuleId,
        location: Option<Location>,
        variables: usize,
    ) -> Self {
        Scope {
            procedure,
            module: Some(module),
            location,
            variables: variables as Variable,
            source: [None; 2],
            depth: 0,
            known: Vec::new(),
            followed: 0,
            is_data: false,
            point: None,
        }
    }
}

impl<'p> Compiler<'p> {
    fn new(database: &'p Database, options: &'p Options, trusts_structure: bool) -> Self {
        let hasher = RandomState::with_seeds(1, 2, 3, 4);
        Compiler {
            database,
            terms: &database.terms,
            library: Library::new(database, &options.trusted),
            code: Code::default(),
            knows_calls: options.strategy == Strategy::TopDown,
            trusts_structure,
            has_mutation: false,
            wants_points: options.points,
            points_at: options.points_at.clone(),
            shapes: HashMap::with_hasher(hasher.clone()),
            compared: HashMap::with_hasher(hasher.clone()),
            warnings: HashMap::with_hasher(hasher),
            unknowns: Unknowns::new(database),
            scope: Scope::new(0, 0, None, 0),
        }
    }

    fn program(&mut self, options: &Options) -> Result<(), Error> {
        let predicates = &self.database.predicates;
        self.code.procedures.reserve(predicates.len() + 1);
        self.code.shapes.reserve(2 * predicates.len() + 1);
        for (id, predicate) in predicates.iter().enumerate() {
            self.add_procedure(predicate.arity, Some(id));
        }
        self.code.is_rewritten = self.unknowns.is_rewritten;
        let mut libraries = self.database.modules.iter().flat_map(|module| &module.libraries);
        self.code.has_coroutines =
            libraries.any(|library| library.contains("clp") || library == "chr");
        for (id, predicate) in predicates.iter().enumerate() {
            self.code.procedures[id].clauses.reserve_exact(predicate.clauses.len());
            for (index, clause) in predicate.clauses.iter().enumerate() {
                self.source_clause(id, index, clause);
            }
        }
        self.entries(options)?;
        self.complete_unknowns();
        Ok(())
    }

    fn source_clause(
        &mut self,
        predicate: PredicateId,
        index: usize,
        clause: &tritset_prolog::Clause,
    ) {
        self.scope =
            Scope::new(predicate, clause.module, Some(clause.location), clause.variables.len());
        self.scope.source = [clause.head, clause.body].map(|part| Some(self.argument(part)));
        if self.wants_points {
            let is_named =
                |&variable: &Variable| self.name(clause.variables[variable as usize]) != "_";
            let variables = (0..self.scope.variables).filter(is_named).collect();
            self.scope.point = Some(Point {
                predicate,
                clause: index,
                location: clause.location,
                goal: None,
                variables,
            });
        }
        let mut body = Steps::new();
        if self.terms.atom(clause.body) != Some(Atom::TRUE) {
            self.goal(self.argument(clause.body), &mut body);
        }
        self.point(None, &mut body);
        let head = self.terms.callable(clause.head).map_or(&[][..], |(_, arguments)| arguments);
        self.add_clause(head.iter().map(|&argument| self.argument(argument)).collect(), body);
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

    /// Has `build` add clauses to `procedure` that are made of parts of the clause at hand.
    fn within(&mut self, procedure: ProcedureId, build: impl FnOnce(&mut Self)) {
        let Scope { procedure: host, module, is_data, .. } = self.scope;
        let (known, point) = (std::mem::take(&mut self.scope.known), self.scope.point.take());
        self.scope.procedure = procedure;
        build(self);
        self.scope = Scope { procedure: host, module, is_data, known, point, ..self.scope };
    }

    /// Ends the clause at hand.
    fn add_clause(&mut self, head: SmallVec<[Argument; 4]>, body: Steps) {
        let clause = Clause::new(head, body, self.scope.variables);
        self.code.procedures[self.scope.procedure].clauses.push(clause);
    }

    /// Asks for the state before `goal`, or at the end of the clause, if points are wanted.
    fn point(&mut self, goal: Option<Argument>, steps: &mut Steps) {
        let Some(point) = self.scope.point.as_ref().filter(|_| !self.scope.is_data) else { return };
        let mut point = point.clone();
        if let Some(wanted) = &self.points_at {
            let Some(goal @ Argument::Term(term)) = goal else { return };
            if !wanted.contains(&term) {
                return;
            }
            point.variables = self.variables([goal]);
        }
        let points = &mut self.code.points;
        let same_clause =
            |other: &&Point| (other.predicate, other.clause) == (point.predicate, point.clause);
        let back = points.iter().rev().take_while(same_clause).position(|other| other.goal == goal);
        if back.is_none() {
            points.push(Point { goal, ..point.clone() });
        }
        steps.push(
            Action::Point(points.len() - 1 - back.unwrap_or(0), point.variables.clone()).into(),
        );
    }

    /// The number of the warning with this message, which keeps the place of its first cause.
    fn warning(&mut self, kind: WarningKind, message: String) -> usize {
        *self.warnings.entry(message).or_insert_with_key(|message| {
            self.code.warnings.push(Warning::new(
                self.database,
                kind,
                message.clone(),
                self.scope.location,
            ));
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

    fn argument(&self, term: TermId) -> Argument {
        Argument::of(self.terms, term)
    }

    /// The name and arguments of an atom or a compound term.
    fn callable(&self, term: Argument) -> Option<(Atom, Arguments)> {
        let Argument::Term(term) = term else { return None };
        let (name, arguments) = self.terms.callable(term)?;
        let mut found = Arguments::new();
        arguments.iter().for_each(|&argument| found.push(self.argument(argument)));
        Some((name, found))
    }

    /// The two arguments of `term`, if it is `name/2`.
    fn pair(&self, term: Argument, name: Atom) -> Option<[Argument; 2]> {
        let Argument::Term(term) = term else { return None };
        match self.terms.callable(term)? {
            (found, &[left, right]) if found == name => {
                Some([self.argument(left), self.argument(right)])
            }
            _ => None,
        }
    }

    /// Each occurrence of a variable in `terms`.
    fn occurrences(&self, terms: impl IntoIterator<Item = Argument>) -> Variables {
        let mut found = Variables::new();
        terms.into_iter().for_each(|term| term.collect_variables(self.terms, &mut found));
        found
    }

    /// The variables of `terms`, sorted.
    fn variables(&self, terms: impl IntoIterator<Item = Argument>) -> Variables {
        let mut found = self.occurrences(terms);
        found.sort_unstable();
        found.dedup();
        found
    }

    fn temporary(&mut self) -> Variable {
        self.scope.variables += 1;
        self.scope.variables - 1
    }

    fn temporaries(&mut self, count: usize) -> Arguments {
        (0..count).map(|_| Argument::Variable(self.temporary())).collect()
    }

    /// A variable that is bound to `term`.
    fn as_variable(&mut self, term: Argument, steps: &mut Steps) -> Variable {
        match term {
            Argument::Variable(variable) => variable,
            Argument::Term(_) => self.holding(self.occurrences([term]), steps),
        }
    }

    /// A new variable that is bound to a term with these occurrences of variables.
    fn holding(&mut self, occurrences: Variables, steps: &mut Steps) -> Variable {
        if occurrences.is_empty() {
            return GROUND;
        }
        let variable = self.temporary();
        solve(Equation::term(variable, occurrences), steps);
        variable
    }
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
