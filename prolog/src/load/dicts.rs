//! SWI-Prolog's notations that stand for a goal: `p(D.key)` becomes `.(D, key, V), p(V)`, and a
//! quasi quotation becomes a term of which nothing is known.

use super::Loader;
use super::reach::is_goal_argument;
use crate::syntax::Sentence;
use crate::{Atom, Term, TermId, Terms};

pub(super) fn needs_evaluation(terms: &Terms, term: TermId) -> bool {
    let is_notation = |part| {
        matches!(terms.get(part), Term::Compound(Atom::DICT_ACCESS | Atom::QUOTATION, [_, _]))
    };
    terms.subterms(term).any(is_notation)
}

enum Step {
    Enter {
        term: TermId,
        is_goal: bool,
    },
    /// Rebuilds a term from its new arguments. A goal takes the evaluations from this index on.
    Leave {
        original: TermId,
        name: Atom,
        arity: usize,
        goal_from: Option<usize>,
    },
}

impl Loader {
    /// The clause `head :- body` without accesses.
    pub(super) fn expand_dicts(
        &mut self,
        sentence: &mut Sentence,
        head: TermId,
        body: TermId,
    ) -> (TermId, TermId) {
        let (head, evaluations) = rewrite(&mut self.terms, sentence, head, false);
        let (body, _) = rewrite(&mut self.terms, sentence, body, true);
        // Whether a head's accesses come before the body or after depends on the version.
        let after =
            evaluations.iter().fold(body, |goals, &goal| conjoin(&mut self.terms, goals, goal));
        let body = precede(&mut self.terms, &evaluations, after);
        self.dict_callers.push(body);
        (head, body)
    }

    /// `M.scale(F) := Value :- Body` is the clause `scale(F, M, V) :- Body, V = Value`. Any other
    /// clause stays as it is.
    pub(super) fn define_dict_function(
        &mut self,
        sentence: &mut Sentence,
        head: TermId,
        body: TermId,
    ) -> (TermId, TermId) {
        let Some((":=", &[access, value])) = self.terms.named(head) else { return (head, body) };
        let Term::Compound(Atom::DICT_ACCESS, &[dict, function]) = self.terms.get(access) else {
            return (head, body);
        };
        let Some((name, arguments)) = self.terms.callable(function) else { return (head, body) };
        let mut arguments = [arguments, &[dict, value]].concat();
        if !needs_evaluation(&self.terms, value) {
            return (self.terms.apply(name, &arguments), body);
        }
        let result = sentence.fresh_variable(&mut self.terms);
        arguments.pop();
        arguments.push(result);
        let giving = self.terms.apply(Atom::EQUALS, &[result, value]);
        (self.terms.apply(name, &arguments), conjoin(&mut self.terms, body, giving))
    }

    /// Turns each `.(D, scale(F), V)` into a call of `scale(F, D, V)`. The dict's tag names the
    /// module, so it may be any that has such a predicate.
    pub(super) fn call_dict_functions(&mut self) {
        for body in std::mem::take(&mut self.dict_callers) {
            for goal in Vec::from_iter(self.terms.subterms(body)) {
                let Term::Compound(Atom::DOT, &[dict, function, value]) = self.terms.get(goal)
                else {
                    continue;
                };
                let Term::Compound(name, arguments) = self.terms.get(function) else { continue };
                if matches!((self.terms.atoms.name(name), arguments.len()), ("get" | "put", 1 | 2))
                {
                    continue;
                }
                let arguments = [arguments, &[dict, value]].concat();
                let namesakes = self.namesakes.get(&name).cloned().unwrap_or_default();
                let mut calls = Vec::new();
                for (module, _) in
                    namesakes.into_iter().filter(|&(_, arity)| arity == arguments.len())
                {
                    let call = self.terms.apply(name, &arguments);
                    let call = self.terms.placed_as(call, goal);
                    calls.push(self.qualified(module, call));
                }
                if !calls.is_empty() {
                    let calls = self.terms.chain(Atom::SEMICOLON, &calls);
                    self.terms.replace(goal, calls);
                }
            }
        }
    }
}

fn conjoin(terms: &mut Terms, first: TermId, second: TermId) -> TermId {
    terms.add(Term::Compound(Atom::COMMA, &[first, second]))
}

fn precede(terms: &mut Terms, evaluations: &[TermId], goal: TermId) -> TermId {
    evaluations.iter().rev().fold(goal, |rest, &evaluation| conjoin(terms, evaluation, rest))
}

/// `term` with a variable for each access, and the evaluations that no goal within it took.
pub(super) fn rewrite(
    terms: &mut Terms,
    sentence: &mut Sentence,
    term: TermId,
    is_goal: bool,
) -> (TermId, Vec<TermId>) {
    if !needs_evaluation(terms, term) {
        return (term, Vec::new());
    }
    let mut steps = vec![Step::Enter { term, is_goal }];
    let (mut done, mut evaluations) = (Vec::new(), Vec::new());
    while let Some(step) = steps.pop() {
        match step {
            Step::Enter { term, is_goal } => match terms.get(term) {
                Term::Compound(name, arguments) => {
                    let arity = arguments.len();
                    steps.push(Step::Leave {
                        original: term,
                        name,
                        arity,
                        goal_from: is_goal.then_some(evaluations.len()),
                    });
                    steps.extend(arguments.iter().enumerate().rev().map(|(place, &term)| {
                        Step::Enter {
                            term,
                            is_goal: is_goal
                                && is_goal_argument(terms.atoms.name(name), arity, place),
                        }
                    }));
                }
                _ => done.push(term),
            },
            Step::Leave { original, name, arity, goal_from } => {
                let arguments = done.split_off(done.len() - arity);
                let mut term = match (name, &arguments[..]) {
                    (Atom::DICT_ACCESS, &[dict, key]) => {
                        let value = sentence.fresh_variable(terms);
                        let evaluation = terms.apply(Atom::DOT, &[dict, key, value]);
                        evaluations.push(terms.placed_as(evaluation, original));
                        value
                    }
                    // The quotations of `library(strings)` give a string.
                    (Atom::QUOTATION, &[syntax, text])
                        if terms.named(syntax) == Some(("string", &[])) =>
                    {
                        text
                    }
                    (Atom::QUOTATION, &[syntax, _]) => {
                        let value = sentence.fresh_variable(terms);
                        let evaluation = terms.unknown(&[value, syntax]);
                        evaluations.push(terms.placed_as(evaluation, original));
                        value
                    }
                    _ => terms.add(Term::Compound(name, &arguments)),
                };
                if name != Atom::DICT_ACCESS && name != Atom::QUOTATION {
                    terms.placed_as(term, original);
                }
                if let Some(first) = goal_from {
                    term = precede(terms, &evaluations.split_off(first), term);
                }
                done.push(term);
            }
        }
    }
    (done[0], evaluations)
}
