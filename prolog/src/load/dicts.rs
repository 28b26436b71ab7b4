//! SWI-Prolog's functional notation on dicts: `p(D.key)` becomes `.(D, key, V), p(V)`.

use super::Loader;
use crate::syntax::Sentence;
use crate::{Atom, GapKind, Term, TermId, Terms};

pub(super) fn has_access(terms: &Terms, term: TermId) -> bool {
    terms.subterms(term).any(|subterm| is_access(terms, subterm))
}

fn is_access(terms: &Terms, term: TermId) -> bool {
    matches!(terms.get(term), Term::Compound(Atom::DICT_ACCESS, [_, _]))
}

/// Whether the argument `place` of a goal is a goal itself, inside which accesses stay.
fn is_goal_argument(name: &str, arity: usize, place: usize) -> bool {
    matches!(
        (name, arity, place),
        ("," | ";" | "|" | "->" | "*->" | "forall" | "call_cleanup", 2, _)
            | ("\\+" | "call" | "once" | "ignore", 1, _)
            | ("findall" | "aggregate_all", 3 | 4, 1)
            | ("catch", 3, 0 | 2)
            | ("setup_call_cleanup", 3, _)
    )
}

enum Step {
    Enter {
        term: TermId,
        is_goal: bool,
    },
    /// Rebuilds a term from its new arguments. A goal takes the evaluations from this index on.
    Leave {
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
        if let Some((":=", &[function, _])) = self.terms.named(head)
            && is_access(&self.terms, function)
        {
            self.gap(
                GapKind::TermExpansion,
                "a function on dicts is defined by term expansion".to_owned(),
            );
        }
        let (head, evaluations) = rewrite(&mut self.terms, sentence, head, false);
        let (body, _) = rewrite(&mut self.terms, sentence, body, true);
        // Whether a head's accesses come before the body or after depends on the version.
        let after =
            evaluations.iter().fold(body, |goals, &goal| conjoin(&mut self.terms, goals, goal));
        (head, precede(&mut self.terms, &evaluations, after))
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
    let mut steps = vec![Step::Enter { term, is_goal }];
    let (mut done, mut evaluations) = (Vec::new(), Vec::new());
    while let Some(step) = steps.pop() {
        match step {
            Step::Enter { term, is_goal } => match terms.get(term) {
                Term::Compound(name, arguments) => {
                    let arity = arguments.len();
                    steps.push(Step::Leave {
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
            Step::Leave { name, arity, goal_from } => {
                let arguments = done.split_off(done.len() - arity);
                let mut term = match (name, &arguments[..]) {
                    (Atom::DICT_ACCESS, &[dict, key]) => {
                        let value = sentence.fresh_variable(terms);
                        evaluations.push(terms.add(Term::Compound(Atom::DOT, &[dict, key, value])));
                        value
                    }
                    _ => terms.add(Term::Compound(name, &arguments)),
                };
                if let Some(first) = goal_from {
                    term = precede(terms, &evaluations.split_off(first), term);
                }
                done.push(term);
            }
        }
    }
    (done[0], evaluations)
}
