//! The clause that is being compiled: its terms, its variables, and what they are bound to.

use std::cell::Cell;

use tritset_prolog::{Atom, Location, ModuleId, PredicateId, TermId};

use super::{Argument, Arguments, Compiler, Steps, Table, solve};
use crate::code::{
    Branch, Claim, Equation, GROUND, Point, ProcedureId, Test, Trial, Variable, Variables,
};
use crate::flow::Class;

/// How many bindings are followed in one clause. A few equations can spell a huge or cyclic goal.
const MAX_FOLLOWED: usize = 1 << 15;
/// How far back a variable's binding is looked for, which keeps long clauses linear.
const MAX_LOOKBACK: usize = 512;

/// What a variable is bound to, by the goals before the one at hand.
#[derive(Clone, Debug)]
pub(super) enum Known {
    /// A term of this clause, or a ground term of any.
    Term(TermId),
    /// An atom or a compound term.
    Callable(Atom, Arguments),
    /// A lambda that another clause wrote, with the value of each of its variables.
    Lambda(TermId, Arguments),
}

#[derive(Default)]
pub(super) struct Scope {
    /// The procedure that the clause belongs to.
    pub procedure: ProcedureId,
    /// None if it is only known at run time.
    pub module: Option<ModuleId>,
    /// Whether the module is one that the program names and does not hold, such as `lists`.
    pub is_module_unread: bool,
    pub location: Option<Location>,
    /// The predicate and the place there of the clause, if it is one of the source.
    pub source: Option<(PredicateId, usize)>,
    /// How many variables there are so far.
    pub variables: Variable,
    /// How deep the goal at hand is nested.
    pub depth: usize,
    pub known: Vec<(Variable, Known)>,
    /// How many of those have been followed.
    followed: Cell<usize>,
    /// Whether the goal at hand is the value of a variable, and so has no point of its own.
    pub is_data: bool,
    /// What the points of this clause have in common, if they are wanted.
    pub point: Option<Point>,
    /// The tests after which the clause commits.
    pub guard: Option<Vec<Test>>,
    pub classes: Table<Variable, Class>,
    /// The built-in predicate that is being compiled.
    pub builtin: Option<super::trace::Site>,
}

impl Scope {
    pub fn new(
        procedure: ProcedureId,
        module: Option<ModuleId>,
        location: Option<Location>,
        variables: usize,
    ) -> Self {
        Scope { procedure, module, location, variables: variables as Variable, ..Scope::default() }
    }
}

impl Compiler<'_> {
    pub(super) fn argument(&self, term: TermId) -> Argument {
        Argument::of(self.terms, term)
    }

    /// The name and arguments of an atom or a compound term, as it is written.
    pub(super) fn callable(&self, term: Argument) -> Option<(Atom, Arguments)> {
        let (name, arguments) = self.terms.callable(term.term()?)?;
        let mut found = Arguments::new();
        arguments.iter().for_each(|&argument| found.push(self.argument(argument)));
        Some((name, found))
    }

    /// The two arguments of `term`, if it is written as `name/2`.
    pub(super) fn pair(&self, term: Argument, name: Atom) -> Option<[Argument; 2]> {
        match self.terms.callable(term.term()?)? {
            (found, &[left, right]) if found == name => {
                Some([self.argument(left), self.argument(right)])
            }
            _ => None,
        }
    }

    /// What `term` is written as, or is known to be bound to.
    pub(super) fn known(&self, term: Argument) -> Option<Known> {
        let variable = match term {
            Argument::Term(term) => return Some(Known::Term(term)),
            Argument::Variable(variable) => variable,
        };
        let mut bindings = self.scope.known.iter().rev().take(MAX_LOOKBACK);
        let (_, known) = bindings.find(|binding| binding.0 == variable)?;
        let followed = self.scope.followed.replace(self.scope.followed.get() + 1);
        (followed < MAX_FOLLOWED).then(|| known.clone())
    }

    /// As [`Compiler::callable`], also of a variable whose binding is known.
    pub(super) fn view(&self, term: Argument) -> Option<(Atom, Arguments)> {
        match self.known(term)? {
            Known::Term(term) => self.callable(Argument::Term(term)),
            Known::Callable(name, arguments) => Some((name, arguments)),
            Known::Lambda(..) => None,
        }
    }

    /// The source term that `term` is known to be bound to, or else itself.
    pub(super) fn resolved(&self, term: Argument) -> Argument {
        match self.known(term) {
            Some(Known::Term(known)) => Argument::Term(known),
            _ => term,
        }
    }

    /// The items of a list as far as they are known, and what follows them unless that is `[]`.
    pub(super) fn items(&self, mut list: Argument) -> (Vec<Argument>, Option<Argument>) {
        let mut items = Vec::new();
        loop {
            match self.view(list) {
                Some((Atom::CONS, parts)) if parts.len() == 2 => {
                    items.push(parts[0]);
                    list = parts[1];
                }
                Some((Atom::NIL, parts)) if parts.is_empty() => return (items, None),
                _ => return (items, Some(list)),
            }
        }
    }

    /// `term` without the modules before it, and the innermost of those.
    pub(super) fn unqualified(&self, mut term: Argument) -> (Option<Argument>, Argument) {
        let mut module = None;
        while let Some((Atom::COLON, parts)) = self.view(term).filter(|view| view.1.len() == 2) {
            (module, term) = (Some(parts[0]), parts[1]);
        }
        (module, term)
    }

    /// What another procedure needs in order to call `closures` as this clause would: the variables
    /// whose bindings are not known, and the equations that put the closures together from those.
    pub(super) fn environment(&self, closures: &[Argument]) -> (Arguments, Steps) {
        let (mut leaves, mut steps) = (Arguments::new(), Steps::new());
        let mut pending = self.variables(closures.iter().copied());
        let mut seen = std::collections::BTreeSet::new();
        while let Some(variable) = pending.pop() {
            if !seen.insert(variable) {
                continue;
            }
            let inside = match self.known(Argument::Variable(variable)) {
                Some(Known::Term(term)) => self.occurrences([Argument::Term(term)]),
                Some(Known::Callable(_, parts)) => self.occurrences(parts),
                Some(Known::Lambda(_, values)) => {
                    self.occurrences(values.iter().chain(&values).copied())
                }
                None => {
                    leaves.push(Argument::Variable(variable));
                    continue;
                }
            };
            pending.extend_from_slice(&inside);
            solve(Equation::term(variable, inside), &mut steps);
        }
        (leaves, steps)
    }

    /// Whether `term` is sure to keep the structure that it was written with.
    pub(super) fn is_immutable(&self, term: TermId) -> bool {
        !self.plan.mutable_terms.contains(&term)
    }

    /// Each occurrence of a variable in `terms`.
    pub(super) fn occurrences(&self, terms: impl IntoIterator<Item = Argument>) -> Variables {
        let mut found = Variables::new();
        terms.into_iter().for_each(|term| term.collect_variables(self.terms, &mut found));
        found
    }

    /// The variables of `terms`, sorted.
    pub(super) fn variables(&self, terms: impl IntoIterator<Item = Argument>) -> Variables {
        let mut found = self.occurrences(terms);
        found.sort_unstable();
        found.dedup();
        found
    }

    pub(super) fn temporary(&mut self) -> Variable {
        self.scope.variables += 1;
        self.scope.variables - 1
    }

    pub(super) fn temporaries(&mut self, count: usize) -> Arguments {
        (0..count).map(|_| Argument::Variable(self.temporary())).collect()
    }

    /// A variable that is bound to `term`.
    pub(super) fn as_variable(&mut self, term: Argument, steps: &mut Steps) -> Variable {
        match term {
            Argument::Variable(variable) => variable,
            Argument::Term(_) => self.holding(self.occurrences([term]), steps),
        }
    }

    /// A new variable that is bound to a term with these occurrences of variables.
    pub(super) fn holding(&mut self, occurrences: Variables, steps: &mut Steps) -> Variable {
        if occurrences.is_empty() {
            return GROUND;
        }
        let variable = self.temporary();
        solve(Equation::term(variable, occurrences), steps);
        variable
    }

    /// A new variable that is known to be bound to `name(arguments…)`.
    pub(super) fn structure(
        &mut self,
        name: Atom,
        arguments: &[Argument],
        steps: &mut Steps,
    ) -> Argument {
        let variable = self.temporary();
        solve(Equation::term(variable, self.occurrences(arguments.iter().copied())), steps);
        self.learn(variable, name, arguments);
        let term = Argument::Variable(variable);
        self.note(|| Claim::Composed(term, name, arguments.into()), steps);
        term
    }

    /// Notes that `variable` is bound to `name(arguments…)`.
    pub(super) fn learn(&mut self, variable: Variable, name: Atom, arguments: &[Argument]) {
        self.compose(Argument::Variable(variable), name, arguments);
        self.scope.known.push((variable, Known::Callable(name, arguments.into())));
    }

    /// The steps that `build` adds. What they learn of variables does not outlast them.
    fn apart(&mut self, build: impl FnOnce(&mut Self, &mut Steps)) -> Steps {
        let (known, mut steps) = (self.scope.known.len(), Steps::new());
        build(self, &mut steps);
        self.scope.known.truncate(known);
        steps
    }

    pub(super) fn branch(&mut self, build: impl FnOnce(&mut Self, &mut Steps)) -> Branch {
        Branch { steps: self.apart(build), ..Branch::default() }
    }

    pub(super) fn trial(&mut self, build: impl FnOnce(&mut Self, &mut Steps)) -> Trial {
        Trial { steps: self.apart(build), ..Trial::default() }
    }

    /// Steps that may also not be taken at all.
    pub(super) fn perhaps(&mut self, steps: &mut Steps, build: impl FnOnce(&mut Self, &mut Steps)) {
        steps.push(super::Action::Or(vec![self.branch(build), Branch::default()]).into());
    }
}
