//! Grammar rules to clauses.

use super::Outcome;
use crate::syntax::{Sentence, TextAs};
use crate::{Atom, Term, TermId, Terms};

/// The head and body of the clause for `head, pushback --> body`.
///
/// The standard unifies the lists after a cut or a `{Goal}`. Ciao makes them one list beforehand,
/// so a non-terminal before them is called with other modes.
pub(super) fn translate(
    terms: &mut Terms,
    sentence: &mut Sentence,
    head: TermId,
    pushback: Option<TermId>,
    body: TermId,
    is_ciao: bool,
) -> Outcome<(TermId, TermId)> {
    let mut rule = Rule { terms, sentence, is_ciao, steps: Vec::new() };
    let (from, to) = (rule.fresh(), rule.fresh());
    let head = rule.non_terminal(head, from, to)?;
    match pushback {
        None => rule.then(&[Step::Translate(body, from, to)]),
        Some(pushback) if is_pushback(rule.terms, pushback) => {
            let rest = rule.fresh();
            let (read, put_back) =
                (Step::Translate(body, from, rest), Step::Translate(pushback, to, rest));
            rule.then(&if is_ciao { [put_back, read, AND] } else { [read, put_back, AND] });
        }
        Some(_) => {
            return Err(
                "the pushback of a grammar rule must be a list, a string or a variable".into()
            );
        }
    }
    Ok((head, rule.finish()?))
}

pub(super) fn is_terminals(terms: &Terms, term: TermId) -> bool {
    matches!(
        terms.get(term),
        Term::String(_) | Term::Atom(Atom::NIL) | Term::Compound(Atom::CONS, [_, _])
    )
}

/// SWI-Prolog takes a variable too, and reads it as a grammar body when the rule runs.
fn is_pushback(terms: &Terms, term: TermId) -> bool {
    is_terminals(terms, term) || matches!(terms.get(term), Term::Variable(_))
}

/// Whether `body` has only cuts, `{Goal}` and `[]`.
fn reads_nothing(terms: &Terms, body: TermId) -> bool {
    let mut pending = vec![body];
    while let Some(part) = pending.pop() {
        match terms.get(part) {
            Term::Compound(Atom::COMMA | Atom::ARROW, &[first, second]) => {
                pending.extend([second, first])
            }
            Term::Atom(Atom::CUT | Atom::NIL) | Term::Compound(Atom::CURLY, [_]) => {}
            _ => return false,
        }
    }
    true
}

/// A step of a stack machine whose values are goals.
#[derive(Clone, Copy)]
enum Step {
    /// Pushes the goal for a body that reads from the first list and leaves the second.
    Translate(TermId, TermId, TermId),
    Push(TermId),
    /// Joins so many goals under a functor.
    Build(Atom, usize),
    /// Gives the last goal the span of the body that it was made of.
    Place(TermId),
}

const AND: Step = Step::Build(Atom::COMMA, 2);

struct Rule<'a> {
    terms: &'a mut Terms,
    sentence: &'a mut Sentence,
    is_ciao: bool,
    steps: Vec<Step>,
}

impl Rule<'_> {
    fn fresh(&mut self) -> TermId {
        self.sentence.fresh_variable(self.terms)
    }

    fn then(&mut self, steps: &[Step]) {
        self.steps.extend(steps.iter().rev());
    }

    fn finish(mut self) -> Outcome<TermId> {
        let mut goals = Vec::new();
        while let Some(step) = self.steps.pop() {
            match step {
                Step::Translate(body, from, to) => {
                    self.then(&[Step::Place(body)]);
                    self.body(body, from, to)?;
                }
                Step::Place(body) => _ = self.terms.placed_as(goals[goals.len() - 1], body),
                Step::Push(goal) => goals.push(goal),
                Step::Build(name, arity) => {
                    let arguments = goals.split_off(goals.len() - arity);
                    goals.push(self.terms.add(Term::Compound(name, &arguments)));
                }
            }
        }
        Ok(goals[0])
    }

    fn body(&mut self, body: TermId, from: TermId, to: TermId) -> Outcome {
        use Step::{Build, Push, Translate};
        const EQUAL: Step = Build(Atom::EQUALS, 2);
        let by_phrase = [Push(body), Push(from), Push(to), Build(Atom::PHRASE, 3)];
        match self.terms.get(body) {
            Term::Variable(_) => self.then(&by_phrase),
            Term::Compound(
                name @ (Atom::COMMA | Atom::ARROW | Atom::SOFT_ARROW),
                &[first, second],
            ) => {
                let is_void = |part| self.terms.atom(part) == Some(Atom::CURLY);
                let middle = match self.is_ciao {
                    // SWI-Prolog makes the two lists of `{}` one beforehand.
                    _ if is_void(second) => to,
                    true if reads_nothing(self.terms, first) => from,
                    true if reads_nothing(self.terms, second) => to,
                    _ => self.fresh(),
                };
                self.then(&[
                    Translate(first, from, middle),
                    Translate(second, middle, to),
                    Build(name, 2),
                ]);
            }
            Term::Compound(Atom::SEMICOLON | Atom::BAR, &[first, second]) => {
                self.then(&[
                    Translate(first, from, to),
                    Translate(second, from, to),
                    Build(Atom::SEMICOLON, 2),
                ]);
            }
            Term::Compound(Atom::NOT, &[inner]) => {
                let unused = self.fresh();
                self.then(&[
                    Translate(inner, from, unused),
                    Build(Atom::NOT, 1),
                    Push(from),
                    Push(to),
                    EQUAL,
                    AND,
                ]);
            }
            Term::Compound(Atom::COLON, &[module, inner]) => {
                self.then(&[Push(module), Translate(inner, from, to), Build(Atom::COLON, 2)]);
            }
            Term::Compound(Atom::CURLY, &[goal]) => {
                self.then(&[Push(goal), Push(from), Push(to), EQUAL, AND])
            }
            Term::Atom(Atom::CUT) => self.then(&[Push(body), Push(from), Push(to), EQUAL, AND]),
            Term::Atom(Atom::NIL | Atom::CURLY) => self.then(&[Push(from), Push(to), EQUAL]),
            Term::String(text) => {
                let codes = TextAs::Codes.build(text, to, self.terms);
                self.then(&[Push(from), Push(codes), EQUAL]);
            }
            Term::Compound(Atom::CONS, [_, _]) => {
                let (terminals, tail) = self.terms.list(body);
                if self.terms.atom(tail) == Some(Atom::NIL) {
                    let list = self.terms.add_list(&terminals, to);
                    self.then(&[Push(from), Push(list), EQUAL]);
                } else {
                    self.then(&by_phrase);
                }
            }
            _ => {
                let goal = self.non_terminal(body, from, to)?;
                self.then(&[Push(goal)]);
            }
        }
        Ok(())
    }

    fn non_terminal(&mut self, term: TermId, from: TermId, to: TermId) -> Outcome<TermId> {
        let (name, arguments) = self
            .terms
            .callable(term)
            .ok_or("a number cannot stand in a grammar rule outside a list")?;
        let arguments = [arguments, &[from, to]].concat();
        let goal = self.terms.add(Term::Compound(name, &arguments));
        Ok(self.terms.placed_as(goal, term))
    }
}
