//! The built-ins that the interpreter runs itself: unification, tests and arithmetic.

use tritset_prolog::Atom;

use super::calls::Invocation;
use super::interpreter::{Interpreter, States};
use super::kinds::Kinds;
use super::state::{Address, Cell, State};
use super::structure::{append, arg, functor, length, member, univ};
use super::unify::{Knot, Truth, Unifier};
use super::variant::{Event, Outcome};
use crate::check::code::Builtin;

/// The types of `must_be/2` that no variable has.
const BOUND_TYPES: &[&str] = &[
    "atom",
    "atomic",
    "between",
    "boolean",
    "callable",
    "chars",
    "codes",
    "compound",
    "dict",
    "float",
    "ground",
    "integer",
    "list",
    "negative_integer",
    "nonneg",
    "nonvar",
    "number",
    "oneof",
    "pair",
    "positive_integer",
    "rational",
    "string",
    "text",
];

/// Whether a built-in succeeds, or the unbound variable for which it raises an error.
pub(super) type Run = Result<Truth, Address>;

impl Interpreter<'_, '_, '_> {
    pub(super) fn builtin(
        &mut self,
        mut state: State,
        builtin: Builtin,
        call: Invocation,
        out: &mut States,
    ) -> bool {
        let mut event = Event::Plain;
        let run = match (builtin, call.arguments) {
            (Builtin::Call, [_, extra @ ..]) => return self.closure(state, call, extra, out),
            (Builtin::Phrase, &[_, list]) => {
                let rest = state.push(Cell::Atom(Atom::NIL));
                return self.closure(state, call, &[list, rest], out);
            }
            (Builtin::Phrase, [_, lists @ ..]) => return self.closure(state, call, lists, out),
            (Builtin::Maplist | Builtin::Foldl | Builtin::Filter, _) => {
                return self.repetition(state, builtin, call, out);
            }
            (Builtin::Append, &[front, back, whole]) => {
                Ok(append(&mut state, [front, back, whole], out))
            }
            (Builtin::Complain, &[culprit]) if state.unbound_in(culprit).is_some() => {
                needs_ground(&state, culprit)
            }
            (Builtin::Throw, &[ball]) if needs_bound(&state, ball).is_err() => {
                needs_bound(&state, ball)
            }
            (Builtin::Stop | Builtin::Complain | Builtin::Throw, _) => {
                self.visit(call.site, Outcome::Stops, Event::Plain);
                return true;
            }
            (Builtin::Unify, &[left, right]) => {
                let mut unifier = Unifier::new(&mut state);
                unifier.terms(left, right);
                if let Some(knot) = unifier.knot.filter(|_| unifier.succeeds != Truth::Never) {
                    event = Event::Ties(knot);
                }
                Ok(unifier.succeeds)
            }
            (Builtin::MustBe, &[kind, term]) => match state.get(kind) {
                Cell::Atom(name) | Cell::Compound { name, .. }
                    if BOUND_TYPES.contains(&self.source().terms.atoms.name(name)) =>
                {
                    needs_bound(&state, term).map(|_| {
                        state.test_kinds(term, Kinds::BOUND);
                        Truth::Always
                    })
                }
                _ => Ok(Truth::Always),
            },
            (Builtin::Test(kinds @ (Kinds::UNBOUND | Kinds::BOUND | Kinds::GROUND)), &[term]) => {
                let (tested, truth) = (state.get(term), state.test_kinds(term, kinds));
                match tested {
                    Cell::Unbound(origin) => event = Event::FindsUnbound(origin),
                    _ if truth == Truth::Sometimes => event = Event::TestsMode,
                    _ => {}
                }
                if (kinds, truth) == (Kinds::UNBOUND, Truth::Sometimes) {
                    state.passed_var = Some(term);
                }
                Ok(truth)
            }
            _ => simple(&mut state, builtin, call.arguments),
        };
        match run {
            Err(unbound) => return self.lack(&state, call, unbound),
            Ok(Truth::Never) => self.visit(call.site, Outcome::Fails, event),
            Ok(_) => {
                self.visit(call.site, Outcome::MaySucceed, event);
                out.push(state);
            }
        }
        run == Ok(Truth::Always)
    }
}

pub(super) fn needs_bound(state: &State, term: Address) -> Run {
    match state.follow(term) {
        (variable, Cell::Unbound(_)) => Err(variable),
        _ => Ok(Truth::Always),
    }
}

fn needs_ground(state: &State, term: Address) -> Run {
    state.unbound_in(term).map_or(Ok(Truth::Always), Err)
}

/// The built-ins that have at most one answer, and call nothing.
fn simple(state: &mut State, builtin: Builtin, arguments: &[Address]) -> Run {
    Ok(match (builtin, arguments) {
        (Builtin::UnifyFinite, &[left, right]) => {
            let mut unifier = Unifier::new(state);
            unifier.terms(left, right);
            let is_cyclic = matches!(unifier.knot, Some(Knot::Tied(_)));
            unifier.succeeds.min(if is_cyclic { Truth::Never } else { Truth::Sometimes })
        }
        (Builtin::NotUnifiable, &[left, right]) => state.clone().unify(left, right).negated(),
        (Builtin::Identical, &[left, right]) => match state.are_identical(left, right) {
            Truth::Sometimes => state.unify(left, right).min(Truth::Sometimes),
            truth => truth,
        },
        (Builtin::NotIdentical, &[left, right]) => state.are_identical(left, right).negated(),
        (Builtin::Test(kinds), &[term]) => state.test_kinds(term, kinds),
        (Builtin::Implies(kinds), &[term]) => state.test_kinds(term, kinds).min(Truth::Sometimes),
        (Builtin::IsList, &[list]) => match state.list_end(list) {
            (_, Cell::Atom(Atom::NIL)) => Truth::Always,
            (end, Cell::Unknown(_)) => state.test_kinds(end, Kinds::LIST).min(Truth::Sometimes),
            _ => Truth::Never,
        },
        (Builtin::Evaluate, &[result, expression]) => {
            needs_ground(state, expression)?;
            state.make_ground(expression);
            match state.get(expression) {
                Cell::Integer(_) => state.unify(result, expression),
                _ if is_step_from(state, result, expression) => Truth::Never,
                _ => state.assume(result, Kinds::NUMBER),
            }
        }
        (Builtin::Compare(comparison), &[left, right]) => {
            for side in [left, right] {
                needs_ground(state, side)?;
                state.make_ground(side);
            }
            match (state.get(left), state.get(right)) {
                (Cell::Integer(left), Cell::Integer(right)) => {
                    Truth::of(comparison.holds(left, right))
                }
                _ => Truth::Sometimes,
            }
        }
        (Builtin::Functor, &[term, name, arity]) => functor(state, term, name, arity)?,
        (Builtin::Arg, &[place, term, argument]) => arg(state, place, term, argument)?,
        (Builtin::Univ, &[term, list]) => univ(state, term, list)?,
        (Builtin::Member, &[item, list]) => member(state, item, list),
        (Builtin::Length, &[list, count]) => length(state, list, count),
        (Builtin::Summand, &[expression]) => needs_ground(state, expression)?,
        _ => Truth::Always,
    })
}

/// Whether `expression` is `result` plus or minus an integer other than 0, as in `N is N + 1`.
fn is_step_from(state: &State, result: Address, expression: Address) -> bool {
    let Cell::Compound { name: name @ (Atom::PLUS | Atom::MINUS), arity: 2, first } =
        state.get(expression)
    else {
        return false;
    };
    let steps = |from, by| {
        state.follow(from).0 == state.follow(result).0
            && matches!(state.get(by), Cell::Integer(step) if step != 0)
    };
    steps(first, first + 1) || (name == Atom::PLUS && steps(first + 1, first))
}
