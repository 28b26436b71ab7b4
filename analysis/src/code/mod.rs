//! Clauses in normal form: a few kinds of step over numbered variables.

mod liveness;
mod shape;

use smallvec::SmallVec;
use tritset_prolog::{Location, PredicateId, Term, TermId, Terms};

pub(crate) use liveness::VariableSet;
pub(crate) use shape::{Node, Rule, Shape};

use crate::Warning;

/// A variable of a clause. Those of the source come first, then temporaries.
pub(crate) type Variable = u32;
pub(crate) type Variables = SmallVec<[Variable; 4]>;
/// A place in [`Code::procedures`]. The program's predicates come first, under their own numbers.
pub(crate) type ProcedureId = usize;
/// A place in [`Code::shapes`].
pub(crate) type ShapeId = usize;
/// One of the [`Code::stores`].
pub(crate) type StoreId = usize;

/// The variables of the goal that a clause is run for are numbered from here, and never die.
pub(crate) const GOAL: Variable = 1 << 30;
/// The variables of a renamed answer are numbered from here.
pub(crate) const ANSWER: Variable = 1 << 31;
/// In a probe, stands for a term that may have changed since it was ground.
pub(crate) const UNSEEN: Variable = Variable::MAX - 1;
/// Stands for any ground term.
pub(crate) const GROUND: Variable = Variable::MAX;

/// The first `count` variables of the goal.
pub(crate) fn goal_variables(count: usize) -> impl Iterator<Item = Variable> + Clone {
    GOAL..GOAL + count as Variable
}

/// A term of the source, or a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Argument {
    Variable(Variable),
    /// Never a variable.
    Term(TermId),
}

impl Argument {
    pub fn of(terms: &Terms, term: TermId) -> Self {
        match terms.get(term) {
            Term::Variable(variable) => Argument::Variable(variable),
            _ => Argument::Term(term),
        }
    }

    pub fn term(self) -> Option<TermId> {
        match self {
            Argument::Variable(_) => None,
            Argument::Term(term) => Some(term),
        }
    }

    /// Adds each occurrence of a variable to `found`.
    pub fn collect_variables(self, terms: &Terms, found: &mut Variables) {
        match self {
            Argument::Variable(variable) => found.push(variable),
            Argument::Term(term) => collect_variables(terms, term, found),
        }
    }
}

/// Adds each occurrence of a variable in the arguments of `term` to `found`, in no fixed order.
fn collect_variables(terms: &Terms, mut term: TermId, found: &mut Variables) {
    let mut pending = SmallVec::<[TermId; 16]>::new();
    loop {
        if let Term::Compound(_, arguments) = terms.get(term) {
            for &argument in arguments {
                match terms.get(argument) {
                    Term::Variable(variable) => found.push(variable),
                    Term::Compound(..) => pending.push(argument),
                    _ => {}
                }
            }
        }
        let Some(next) = pending.pop() else { return };
        term = next;
    }
}

/// `variable = term`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Equation {
    pub variable: Variable,
    /// Each occurrence of a variable in the term, sorted.
    pub term: Variables,
    /// Whether the term is itself a variable.
    pub is_alias: bool,
    /// The variables that are not used after this equation, sorted.
    pub last: Variables,
}

impl Equation {
    pub fn alias(variable: Variable, other: Variable) -> Self {
        Equation {
            variable,
            term: Variables::from_slice(&[other]),
            is_alias: true,
            last: Variables::new(),
        }
    }

    pub fn term(variable: Variable, mut term: Variables) -> Self {
        term.sort_unstable();
        Equation { variable, term, is_alias: false, last: Variables::new() }
    }

    /// Its variable, and each occurrence of one in its term.
    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        self.term.iter().copied().chain([self.variable])
    }

    pub fn new(terms: &Terms, variable: Variable, other: Argument) -> Self {
        match other {
            Argument::Variable(other) => Equation::alias(variable, other),
            Argument::Term(term) => {
                let mut occurrences = Variables::new();
                collect_variables(terms, term, &mut occurrences);
                Equation::term(variable, occurrences)
            }
        }
    }
}

/// How far a goal may reach beyond its own arguments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    #[default]
    Arguments,
    /// It fetched a term from a store, such as a global variable, so it may bind any variable.
    Variables,
}

/// A goal of which the analysis can sometimes tell that it is sure to succeed.
#[derive(Clone, Debug)]
pub(crate) enum Test {
    Free(Variable),
    Bound(Variable),
    Ground(Variables),
    Equal(Equation),
}

impl Test {
    pub fn variables(&self) -> Variables {
        match self {
            Test::Free(variable) | Test::Bound(variable) => Variables::from_elem(*variable, 1),
            Test::Ground(variables) => variables.clone(),
            Test::Equal(equation) => equation.variables().collect(),
        }
    }
}

/// A call of a procedure.
#[derive(Clone, Debug)]
pub(crate) struct Call {
    /// No other call of the program has this number.
    pub id: u32,
    pub shape: ShapeId,
    /// The variable in each hole of the shape.
    pub holes: SmallVec<[Variable; 8]>,
}

/// One alternative of a disjunction.
#[derive(Clone, Debug, Default)]
pub(crate) struct Branch {
    /// Those of the disjunction's [last](Step::last) variables that this alternative uses, sorted.
    pub used: Variables,
    pub steps: Vec<Step>,
}

/// A goal whose bindings are undone.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trial {
    /// The variables that it uses.
    pub used: Variables,
    pub steps: Vec<Step>,
}

/// Binds the new variable `result` to copies of `template`, one for each answer of `goal`.
#[derive(Clone, Debug)]
pub(crate) struct Copies {
    pub goal: Trial,
    pub template: Variable,
    pub result: Variable,
    pub kind: CopyKind,
}

#[derive(Clone, Debug)]
pub(crate) enum CopyKind {
    /// The one copy itself, as `copy_term/2` makes it.
    Single,
    /// A list, as `findall/3` makes it.
    List,
    /// A list that is not empty, as `bagof/3` makes it. The variables of the goal are `free`, and so
    /// bound to their values in the answers, unless they occur in `quantified`.
    Bag { free: Variables, quantified: Variables },
}

/// Binds the new variables `copies` to one copy of `originals`, in which the variables of `kept`
/// stay as they are.
#[derive(Clone, Debug, Default)]
pub(crate) struct Renaming {
    pub originals: Variables,
    pub copies: Variables,
    pub kept: Variables,
}

#[derive(Clone, Debug)]
pub(crate) enum Action {
    Unify(Vec<Equation>),
    /// Goes on only if the equation holds already.
    Identical(Equation),
    /// Takes a bound term apart into new variables, which binds nothing else.
    Split(Equation),
    /// Binds the variables to ground terms.
    Ground(Variables),
    /// Binds the variables to anything at all.
    Unknown(Variables),
    /// Goes on only if the variables are ground.
    IsGround(Variables),
    /// Goes on only if the variable is unbound.
    IsFree(Variable),
    /// Goes on only if the variable is bound.
    IsBound(Variable),
    /// Goes on only if the tests may fail.
    Unless(Vec<Test>),
    Fail,
    Call(Call),
    Or(Vec<Branch>),
    Try(Trial),
    /// Runs the goal at some later time, when the variables may be bound to anything.
    Delay {
        goal: Trial,
        warning: usize,
    },
    Copy(Box<Copies>),
    Rename(Box<Renaming>),
    /// Adds a copy of the variables to a store.
    Store(StoreId, Variables),
    /// Unifies the variables with a copy of what a store holds. Fails while it is empty.
    Load(StoreId, Variables),
    /// Unifies a term of these variables with the very term that was put in a store.
    Recall {
        store: StoreId,
        variables: Variables,
        warning: usize,
    },
    /// Notes that the variables may now carry delayed goals or constraints.
    Suspend(Variables),
    /// Fetches from a store that any variable may have been put in.
    Fetch,
    /// Changes one of the terms in place. A `permanent` change survives backtracking.
    Mutate {
        terms: Variables,
        permanent: bool,
        warning: usize,
    },
    /// Notes of each variable that is not ground that this one of [`Code::probes`] is an output.
    Probe(Vec<(Variable, usize)>),
    /// Ends a round of probing, since any predicate may be called whatever its outcome.
    GiveUp,
    /// Makes this one of [`Code::warnings`] part of the report.
    Warn(usize),
    /// Records the state of the variables at this one of [`Code::points`].
    Point(usize, Variables),
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub action: Action,
    /// The variables that are not used after this step, sorted.
    pub last: Variables,
}

impl Step {
    /// Shows `visit` each of `steps`, and each step inside one.
    pub fn visit(steps: &mut [Step], visit: &mut impl FnMut(&mut Step)) {
        for step in steps {
            visit(step);
            match &mut step.action {
                Action::Or(branches) => {
                    branches.iter_mut().for_each(|branch| Step::visit(&mut branch.steps, visit));
                }
                Action::Try(trial) | Action::Delay { goal: trial, .. } => {
                    Step::visit(&mut trial.steps, visit)
                }
                Action::Copy(copies) => Step::visit(&mut copies.goal.steps, visit),
                _ => {}
            }
        }
    }
}

impl From<Action> for Step {
    fn from(action: Action) -> Self {
        Step { action, last: Variables::new() }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Clause {
    pub head: SmallVec<[Argument; 4]>,
    pub body: Vec<Step>,
    /// The variables that the body uses.
    pub used: VariableSet,
    /// How many variables there are, temporaries included.
    pub variables: Variable,
    /// The tests after which it cuts the later clauses off, if it does so before any other goal.
    pub guard: Option<Vec<Test>>,
    /// The source clause or directive that it stems from.
    pub location: Option<Location>,
    /// Whether the body calls a procedure.
    pub calls: bool,
}

/// A predicate of the program, or a stand-in for a loop or for code that is not known.
#[derive(Clone, Debug, Default)]
pub(crate) struct Procedure {
    pub arity: usize,
    pub clauses: Vec<Clause>,
    /// The predicate that it is, or is a specialised version of.
    pub predicate: Option<PredicateId>,
    /// For such a version: equation `i` binds the variable `i` to argument `i` of the predicate,
    /// in terms of the goal's variables.
    pub arguments: Vec<Equation>,
    /// The predicate that its work is put down to.
    pub owner: Option<PredicateId>,
    /// The procedures that its clauses call.
    pub callees: SmallVec<[ProcedureId; 4]>,
}

/// A place in a clause at which the state is wanted.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub predicate: PredicateId,
    /// The clause, among those of the predicate.
    pub clause: usize,
    pub location: Location,
    /// The goal that follows, or none at the end.
    pub goal: Option<Argument>,
    /// The variables that have a name.
    pub variables: Variables,
}

/// What is not known once an assignment has changed a term that holds variables.
#[derive(Debug)]
pub(crate) struct Exposure {
    /// The warning of that assignment.
    pub warning: usize,
    /// Predicates, each with an argument.
    pub arguments: Vec<(PredicateId, usize)>,
    /// Places in [`Code::points`], each with the place of a variable there.
    pub variables: Vec<(usize, usize)>,
}

/// A whole program.
#[derive(Debug, Default)]
pub(crate) struct Code {
    pub procedures: Vec<Procedure>,
    pub shapes: Vec<Shape>,
    /// The most general goal of each procedure.
    pub general: Vec<ShapeId>,
    /// The procedure whose clauses call the entries.
    pub root: ProcedureId,
    /// The procedure of the directives that are no entries. It is run for what it stores.
    pub loading: Option<ProcedureId>,
    /// How many stores there are: one for each goal that asserts, and each global variable.
    pub stores: usize,
    /// How many calls there are.
    pub calls: u32,
    /// The variables of built-in goals that are taken to be ground when those are called.
    pub probes: Vec<crate::compile::Output>,
    /// Whether some goal or asserted clause may have a name that the program does not write.
    pub has_unnamed_goal: bool,
    pub exposures: Vec<Exposure>,
    pub warnings: Vec<Warning>,
    pub points: Vec<Point>,
    /// Whether the clauses that run may be others than those that were read.
    pub is_rewritten: bool,
    /// The warning for a goal that has the same effect.
    pub rewritten_by: Option<usize>,
    /// Whether unknown arguments are to be traced even if no warning is reached.
    pub must_explain: bool,
    /// Whether a binding in any predicate may wake a goal.
    pub has_coroutines: bool,
}
