//! Unification, taken apart into equations.

use smallvec::{SmallVec, smallvec};
use tritset_prolog::Term;

use super::{Argument, Compiler, Steps, act_on, solve};
use crate::code::{Action, Equation, Node};

impl Compiler<'_> {
    /// Unifies `whole` with a term that holds each of `parts` once, and no other variable.
    pub(super) fn holds(&mut self, whole: Argument, parts: &[Argument], steps: &mut Steps) {
        let whole = self.as_variable(whole, steps);
        solve(Equation::term(whole, self.occurrences(parts.iter().copied())), steps);
    }

    pub(super) fn unify(&mut self, left: Argument, right: Argument, steps: &mut Steps) {
        self.decompose(left, right, steps, |this, equation, term, steps| {
            if let (Argument::Term(term), true) = (term, this.trusts_structure) {
                this.scope.known.push((equation.variable, term));
            }
            solve(equation, steps);
        });
    }

    /// Takes `left = right` apart, and hands `found` each equation with the term on its right.
    pub(super) fn decompose(
        &mut self,
        left: Argument,
        right: Argument,
        steps: &mut Steps,
        found: fn(&mut Self, Equation, Argument, &mut Steps),
    ) {
        let mut pending: SmallVec<[(Argument, Argument); 4]> = smallvec![(left, right)];
        // A string may be a list of codes in another system.
        let terms = self.terms;
        let is_string = |term| matches!(terms.get(term), Term::String(_));
        while let Some(pair) = pending.pop() {
            match pair {
                (Argument::Variable(variable), other) | (other, Argument::Variable(variable)) => {
                    found(self, Equation::new(self.terms, variable, other), other, steps);
                }
                (Argument::Term(left), Argument::Term(right))
                    if [left, right].into_iter().any(is_string) =>
                {
                    act_on(Action::Ground, self.variables([pair.0, pair.1]), steps);
                }
                (Argument::Term(left), Argument::Term(right)) => {
                    let (left, right) = (self.terms.get(left), self.terms.get(right));
                    if Node::of(left) != Node::of(right) {
                        return steps.push(Action::Fail.into());
                    }
                    if let (Term::Compound(_, left), Term::Compound(_, right)) = (left, right) {
                        let pairs = left.iter().zip(right).rev();
                        pending
                            .extend(pairs.map(|(&left, &right)| {
                                (self.argument(left), self.argument(right))
                            }));
                    }
                }
            }
        }
    }
}
