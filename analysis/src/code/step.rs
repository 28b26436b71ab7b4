//! The steps that the body of a clause is made of.

use smallvec::SmallVec;
use tritset_prolog::Terms;

use super::{Argument, Note, ShapeId, StoreId, Variable, Variables, collect_variables};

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
    /// Notes of each variable that is not ground that this one of [`Code::probes`](super::Code::probes) is an output.
    Probe(Vec<(Variable, usize)>),
    /// Ends a round of probing, since any predicate may be called whatever its outcome.
    GiveUp,
    /// Makes this one of [`Code::warnings`](super::Code::warnings) part of the report.
    Warn(usize),
    /// Records the state of the variables at this one of [`Code::points`](super::Code::points).
    Point(usize, Variables),
    Note(Box<Note>),
}

impl Action {
    /// The sequences of steps inside it.
    pub fn bodies_mut(&mut self) -> impl Iterator<Item = &mut Vec<Step>> {
        let (branches, trial) = match self {
            Action::Or(branches) => (&mut branches[..], None),
            Action::Try(trial) | Action::Delay { goal: trial, .. } => (&mut [][..], Some(trial)),
            Action::Copy(copies) => (&mut [][..], Some(&mut copies.goal)),
            _ => (&mut [][..], None),
        };
        branches
            .iter_mut()
            .map(|branch| &mut branch.steps)
            .chain(trial.map(|trial| &mut trial.steps))
    }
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
            step.action.bodies_mut().for_each(|body| Step::visit(body, visit));
        }
    }
}

impl From<Action> for Step {
    fn from(action: Action) -> Self {
        Step { action, last: Variables::new() }
    }
}
