//! What a cut or an if-then-else rules out.
//!
//! The cut is otherwise taken for `true`. But where the tests before it are sure to pass for a
//! call pattern, as `var(X)` is for an unbound `X`, the later clauses are never tried for it.

use smallvec::{SmallVec, smallvec};
use tritset_prolog::{Atom, Callee, Clause, ClauseKind};

use super::{Argument, Compiler, Steps};
use crate::code::{Action, Equation, Test};

/// How the tests at the start of a body end.
#[derive(PartialEq)]
enum End {
    Cut,
    /// There is no further goal.
    Body,
    /// At a goal that is no test.
    Other,
}

impl Compiler<'_> {
    /// The tests after which `clause` commits, given the `first` steps that its version adds.
    pub(super) fn guard(&self, clause: &Clause, first: &Steps) -> Option<Vec<Test>> {
        if !self.knows_calls || clause.conditional || clause.kind != ClauseKind::Unifying {
            return None;
        }
        let (tests, End::Cut) = self.tests(self.argument(clause.body)) else { return None };
        if !self.unifies_freely() {
            return None;
        }
        let mut guard = Vec::new();
        for step in first.iter().filter(|step| !matches!(step.action, Action::Note(_))) {
            let Action::Unify(equations) = &step.action else { return None };
            guard.extend(equations.iter().cloned().map(Test::Equal));
        }
        guard.extend(tests);
        Some(guard)
    }

    /// Adds what the failure of `goal` tells.
    pub(super) fn has_failed(&self, goal: Argument, steps: &mut Steps) {
        let (tests, End::Body) = self.tests(goal) else { return };
        let action = match tests[..] {
            _ if !self.knows_calls => return,
            [Test::Free(variable)] => Action::IsBound(variable),
            [Test::Bound(variable)] => Action::IsFree(variable),
            _ if self.unifies_freely() => Action::Unless(tests),
            _ => return,
        };
        steps.push(action.into());
    }

    /// Whether an unbound variable unifies with any term. Other constraints bind their variables,
    /// as far as the analysis knows, but `dif/2` leaves them unbound.
    fn unifies_freely(&self) -> bool {
        self.terms.atoms.find("dif").is_none()
    }

    /// The tests that `body` starts with, and what follows them.
    fn tests(&self, body: Argument) -> (Vec<Test>, End) {
        let mut tests = Vec::new();
        let mut pending: SmallVec<[Argument; 8]> = smallvec![body];
        while let Some(goal) = pending.pop() {
            let Some((name, arguments)) = goal.term().and_then(|goal| self.terms.callable(goal))
            else {
                return (tests, End::Other);
            };
            let argument = |index: usize| self.argument(arguments[index]);
            let test = match (name, self.name(name), arguments.len()) {
                (Atom::COMMA, _, 2) => {
                    pending.extend([argument(1), argument(0)]);
                    continue;
                }
                (Atom::CUT, _, 0) => return (tests, End::Cut),
                (Atom::TRUE, _, 0) => continue,
                (Atom::EQUALS, _, 2) => match (argument(0), argument(1)) {
                    (Argument::Variable(variable), other)
                    | (other, Argument::Variable(variable)) => {
                        Some(Test::Equal(Equation::new(self.terms, variable, other)))
                    }
                    _ => None,
                },
                (_, text @ ("var" | "nonvar"), 1) => match argument(0) {
                    Argument::Variable(variable) if text == "var" => Some(Test::Free(variable)),
                    Argument::Variable(variable) => Some(Test::Bound(variable)),
                    Argument::Term(_) => None,
                },
                (_, "ground", 1) => Some(Test::Ground(self.variables([argument(0)]))),
                _ => None,
            };
            match test.filter(|_| self.is_the_systems(name, arguments.len())) {
                Some(test) => tests.push(test),
                None => return (tests, End::Other),
            }
        }
        (tests, End::Body)
    }

    fn is_the_systems(&self, name: Atom, arity: usize) -> bool {
        let callee = self.scope.module.map(|module| self.database.resolve(module, name, arity));
        callee == Some(&Callee::External) && !self.database.expanded_goals.contains(&(name, arity))
    }
}
