//! A naive Prolog for those programs, which tries every path.

use std::collections::BTreeMap;

use super::program::{Callee, Goal, Program, Term, VARIABLES};

/// A run ends after so many calls.
const CALLS: usize = 2000;

/// The value of each variable.
type Bindings = Vec<Option<Term>>;

/// What ends a search before its last answer.
#[derive(Clone, Copy, PartialEq)]
enum Stop {
    /// A cut, or the end of a condition, with this mark.
    Cut(usize),
    /// An error, a cyclic term or too many calls.
    Abort,
}

type Next<'a> = &'a mut dyn FnMut(&mut Machine, Bindings) -> Result<(), Stop>;

/// A running clause.
#[derive(Clone, Copy)]
struct Frame<'a> {
    /// The number of its first variable.
    base: usize,
    cut: usize,
    trace: &'a [usize],
}

struct Machine<'p> {
    program: &'p Program,
    succeeded: BTreeMap<Vec<usize>, bool>,
    /// Counts calls and conditions, and gives each its mark.
    marks: usize,
}

/// For each chain of lines by which a goal is reached from `p0`, whether the goal ever succeeds.
pub fn all(program: &Program) -> BTreeMap<Vec<usize>, bool> {
    let mut machine = Machine { program, succeeded: BTreeMap::new(), marks: 0 };
    let _ = machine.predicate(0, &[], Vec::new(), &[], &mut |_, _| Ok(()));
    machine.succeeded
}

impl Machine<'_> {
    fn mark(&mut self) -> Result<usize, Stop> {
        self.marks += 1;
        if self.marks < CALLS { Ok(self.marks) } else { Err(Stop::Abort) }
    }

    fn predicate(
        &mut self,
        id: usize,
        arguments: &[Term],
        bindings: Bindings,
        trace: &[usize],
        next: Next,
    ) -> Result<(), Stop> {
        let frame = Frame { base: bindings.len(), cut: self.mark()?, trace };
        'clauses: for (head, body) in &self.program.predicates[id] {
            let mut bindings = bindings.clone();
            bindings.resize(frame.base + VARIABLES, None);
            for (own, argument) in head.iter().zip(arguments) {
                if !unify(&renamed(own, frame.base), argument, &mut bindings)? {
                    continue 'clauses;
                }
            }
            match self.goals(body, frame, bindings, next) {
                Err(stop) if stop == Stop::Cut(frame.cut) => break,
                other => other?,
            }
        }
        Ok(())
    }

    fn goals(
        &mut self,
        goals: &[Goal],
        frame: Frame,
        bindings: Bindings,
        next: Next,
    ) -> Result<(), Stop> {
        let Some((goal, rest)) = goals.split_first() else { return next(self, bindings) };
        let next: Next = &mut |machine, bindings| machine.goals(rest, frame, bindings, next);
        match goal {
            Goal::Cut => next(self, bindings).and(Err(Stop::Cut(frame.cut))),
            Goal::Or(branches) => branches
                .iter()
                .try_for_each(|goals| self.goals(goals, frame, bindings.clone(), next)),
            Goal::If([condition, then, otherwise]) => {
                let (cut, mut first) = (self.mark()?, None);
                let keep: Next = &mut |_, bindings| {
                    first = Some(bindings);
                    Err(Stop::Cut(cut))
                };
                if self.goals(condition, Frame { cut, ..frame }, bindings.clone(), keep)
                    == Err(Stop::Abort)
                {
                    return Err(Stop::Abort);
                }
                self.goals(
                    if first.is_some() { then } else { otherwise },
                    frame,
                    first.unwrap_or(bindings),
                    next,
                )
            }
            Goal::Call(line, callee, arguments) => {
                let trace = [frame.trace, &[*line]].concat();
                let arguments = Vec::from_iter(
                    arguments.iter().map(|term| value(&renamed(term, frame.base), &bindings)),
                );
                self.succeeded.entry(trace.clone()).or_insert(false);
                let next: Next = &mut |machine, bindings| {
                    machine.succeeded.insert(trace.clone(), true);
                    next(machine, bindings)
                };
                match *callee {
                    Callee::Predicate(id) => self.predicate(id, &arguments, bindings, &trace, next),
                    Callee::Builtin(name) => builtin(name, &arguments, bindings)?
                        .into_iter()
                        .try_for_each(|answer| next(self, answer)),
                }
            }
        }
    }
}

fn builtin(name: &str, arguments: &[Term], mut bindings: Bindings) -> Result<Vec<Bindings>, Stop> {
    let first = &arguments[0];
    let holds = match name {
        "var" => matches!(first, Term::Variable(_)),
        "nonvar" => !matches!(first, Term::Variable(_)),
        "integer" => matches!(first, Term::Integer(_)),
        "ground" => evaluate(first).is_some(),
        "==" => *first == arguments[1],
        "=" => unify(first, &arguments[1], &mut bindings)?,
        "is" => unify(
            first,
            &Term::Integer(evaluate(&arguments[1]).ok_or(Stop::Abort)?),
            &mut bindings,
        )?,
        _ => {
            let new = Term::Variable(bindings.len());
            bindings.push(None);
            let mut answers = Vec::new();
            for fact in [
                Term::Integer(0),
                Term::Integer(1),
                Term::Sum(Box::new([new.clone(), new.clone()])),
                new,
            ] {
                let mut bindings = bindings.clone();
                answers.extend(unify(first, &fact, &mut bindings)?.then_some(bindings));
            }
            return Ok(answers);
        }
    };
    Ok(Vec::from_iter(holds.then_some(bindings)))
}

fn evaluate(term: &Term) -> Option<u8> {
    match term {
        Term::Variable(_) => None,
        Term::Integer(value) => Some(*value),
        Term::Sum(parts) => Some(evaluate(&parts[0])?.saturating_add(evaluate(&parts[1])?)),
    }
}

fn substituted(term: &Term, by: &dyn Fn(usize) -> Term) -> Term {
    match term {
        Term::Variable(number) => by(*number),
        Term::Integer(_) => term.clone(),
        Term::Sum(parts) => Term::Sum(Box::new(parts.each_ref().map(|part| substituted(part, by)))),
    }
}

fn renamed(term: &Term, base: usize) -> Term {
    substituted(term, &|number| Term::Variable(base + number))
}

fn value(term: &Term, bindings: &Bindings) -> Term {
    substituted(term, &|number| {
        bindings[number].as_ref().map_or(Term::Variable(number), |bound| value(bound, bindings))
    })
}

fn unify(left: &Term, right: &Term, bindings: &mut Bindings) -> Result<bool, Stop> {
    Ok(match (value(left, bindings), value(right, bindings)) {
        (left, right) if left == right => true,
        (Term::Variable(number), other) | (other, Term::Variable(number)) => {
            let without =
                |each| if each == number { Term::Integer(0) } else { Term::Variable(each) };
            if substituted(&other, &without) != other {
                return Err(Stop::Abort);
            }
            bindings[number] = Some(other);
            true
        }
        (Term::Sum(these), Term::Sum(those)) => {
            unify(&these[0], &those[0], bindings)? && unify(&these[1], &those[1], bindings)?
        }
        _ => false,
    })
}
