//! Clauses in normal form: a few kinds of step over numbered variables.

mod liveness;
mod note;
mod shape;
mod step;

use smallvec::SmallVec;
use tritset_prolog::{Location, PredicateId, Term, TermId, Terms};

pub(crate) use liveness::VariableSet;
pub(crate) use note::{Claim, Field, Link, Note, Type};
pub(crate) use shape::{Node, Rule, Shape};
pub(crate) use step::{
    Action, Branch, Call, Copies, CopyKind, Equation, Reach, Renaming, Step, Test, Trial,
};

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
