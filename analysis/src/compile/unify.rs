//! Unification, taken apart into equations.

use smallvec::{SmallVec, smallvec};
use tritset_prolog::{Atom, Term};

use super::scope::Known;
use super::{Argument, Compiler, Steps, act_on, solve};
use crate::code::{Action, Claim, Equation, Node};

impl Compiler<'_> {
    /// Unifies `whole` with a term that holds each of `parts` once, and no other variable.
    pub(super) fn holds(&mut self, whole: Argument, parts: &[Argument], steps: &mut Steps) {
        let whole = self.as_variable(whole, steps);
        solve(Equation::term(whole, self.occurrences(parts.iter().copied())), steps);
    }

    /// `list = [item|rest]`.
    pub(super) fn cons(&mut self, list: Argument, parts: [Argument; 2], steps: &mut Steps) {
        self.compose(list, Atom::CONS, &parts);
        self.holds(list, &parts, steps);
        self.note(|| Claim::Composed(list, Atom::CONS, parts[..].into()), steps);
    }

    pub(super) fn unify(&mut self, left: Argument, right: Argument, steps: &mut Steps) {
        self.equate(left, right, steps);
        self.note(|| Claim::Equal(left, right), steps);
    }

    /// Unifies terms of a summary, which may stand for others with the same variables.
    pub(super) fn equate(&mut self, left: Argument, right: Argument, steps: &mut Steps) {
        self.link(left, right);
        self.decompose(left, right, steps, |this, equation, other, steps| {
            let variable = equation.variable;
            let binding = match other {
                Argument::Term(term) => {
                    this.is_immutable(term).then_some((variable, Known::Term(term)))
                }
                Argument::Variable(_) if !this.plan.follows_terms => None,
                Argument::Variable(alias) => (this.known(other).map(|known| (variable, known)))
                    .or_else(|| Some((alias, this.known(Argument::Variable(variable))?))),
            };
            this.scope.known.extend(binding);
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
                    let views = (self.plan.follows_terms && other.term().is_some())
                        .then(|| self.view(Argument::Variable(variable)).zip(self.view(other)));
                    match views.flatten() {
                        Some(((name, these), (other, those))) => {
                            if (name, these.len()) != (other, those.len()) {
                                return steps.push(Action::Fail.into());
                            }
                            pending.extend(these.into_iter().zip(those).rev());
                        }
                        None => found(self, Equation::new(terms, variable, other), other, steps),
                    }
                }
                (Argument::Term(left), Argument::Term(right))
                    if [left, right].into_iter().any(is_string) =>
                {
                    act_on(Action::Ground, self.variables([pair.0, pair.1]), steps);
                }
                (Argument::Term(left), Argument::Term(right)) => {
                    let (left, right) = (terms.get(left), terms.get(right));
                    if Node::of(left) != Node::of(right) {
                        return steps.push(Action::Fail.into());
                    }
                    if let (Term::Compound(_, left), Term::Compound(_, right)) = (left, right) {
                        for (&left, &right) in left.iter().zip(right).rev() {
                            pending.push((self.argument(left), self.argument(right)));
                        }
                    }
                }
            }
        }
    }
}
