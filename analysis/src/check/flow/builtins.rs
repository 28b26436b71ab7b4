//! Unification, tests, arithmetic and the built-ins that take terms apart.

use tritset_prolog::Atom;

use super::calls::{Invocation, most_to_blame};
use super::interpreter::{Interpreter, States};
use super::kinds::Kinds;
use super::state::{Address, Addresses, Cell, State};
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
type Run = Result<Truth, Address>;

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
            (Builtin::Stop | Builtin::Complain, _) => {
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

fn needs_bound(state: &State, term: Address) -> Run {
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
        (Builtin::Arg, &[place, term, argument]) => {
            needs_bound(state, term)?;
            match (state.get(place), state.get(term)) {
                (Cell::Integer(place), Cell::Compound { arity, first, .. }) => {
                    match (1..=i32::from(arity)).contains(&place) {
                        true => state.unify(first + place as Address - 1, argument),
                        false => Truth::Never,
                    }
                }
                _ => state.assume(place, Kinds::INTEGER).min(part_of(state, argument, term)),
            }
        }
        (Builtin::Univ, &[term, list]) => univ(state, term, list)?,
        (Builtin::Member, &[item, list]) => part_of(state, item, list),
        _ => Truth::Always,
    })
}

/// Unifies `part` with some part of `whole`.
fn part_of(state: &mut State, part: Address, whole: Address) -> Truth {
    let kinds = if state.is_ground(whole) { Kinds::GROUND } else { Kinds::ANY };
    state.forget(whole);
    state.assume(part, kinds).min(Truth::Sometimes)
}

fn functor(state: &mut State, term: Address, name: Address, arity: Address) -> Run {
    let (own_name, own_arity) = match state.follow(term) {
        (_, Cell::Compound { name, arity, .. }) => (Cell::Atom(name), Cell::Integer(arity.into())),
        (_, constant @ (Cell::Atom(_) | Cell::Integer(_))) => (constant, Cell::Integer(0)),
        (address, cell) => {
            if let Cell::Unbound(_) = cell
                && let Err(other) = needs_bound(state, name).and(needs_bound(state, arity))
            {
                return Err(most_to_blame(state, &[address, other]).unwrap_or(other));
            }
            state.assume(term, Kinds::BOUND);
            (Cell::Unknown(Kinds::ATOMIC), Cell::Unknown(Kinds::INTEGER))
        }
    };
    let (own_name, own_arity) = (state.push(own_name), state.push(own_arity));
    // The name of a list cell is not the same in all systems.
    if let Cell::Atom(Atom::CONS) = state.get(own_name) {
        state.set(own_name, Cell::Unknown(Kinds::ATOM));
    }
    Ok(state.unify(name, own_name).min(state.unify(arity, own_arity)))
}

fn univ(state: &mut State, term: Address, list: Address) -> Run {
    let mut items = Addresses::new();
    let mut rest = list;
    while let Cell::Compound { name: Atom::CONS, arity: 2, first } = state.get(rest) {
        items.push(first);
        rest = first + 1;
    }
    match state.follow(term) {
        (_, Cell::Compound { name, arity, first }) if name != Atom::CONS => {
            let name = state.push(Cell::Atom(name));
            let parts: Addresses =
                [name].into_iter().chain(first..first + Address::from(arity)).collect();
            let nil = state.push(Cell::Atom(Atom::NIL));
            let own = state.list(&parts, nil);
            return Ok(state.unify(list, own));
        }
        (address, Cell::Unbound(_)) => {
            let name = items.first().copied().unwrap_or(rest);
            if let Err(other) = needs_bound(state, name).and(needs_bound(state, rest)) {
                return Err(most_to_blame(state, &[address, other]).unwrap_or(other));
            }
            if let (Cell::Atom(name), Cell::Atom(Atom::NIL), 2..) =
                (state.get(name), state.get(rest), items.len())
            {
                let built = state.compound(name, &items[1..]);
                return Ok(state.unify(term, built));
            }
        }
        _ => {}
    }
    let kinds =
        if state.is_ground(term) || state.is_ground(list) { Kinds::GROUND } else { Kinds::BOUND };
    Ok(state.assume(term, kinds).min(state.assume(list, kinds)).min(Truth::Sometimes))
}

/// `append/3`. If the second list is a slip, the answer that shows it is added to `out` as well.
fn append(state: &mut State, [front, back, whole]: [Address; 3], out: &mut States) -> Truth {
    let (mut items, mut rest) = (Addresses::new(), front);
    while let Cell::Compound { name: Atom::CONS, arity: 2, first } = state.get(rest) {
        items.push(first);
        rest = first + 1;
    }
    let is_known = state.get(rest) == Cell::Atom(Atom::NIL);
    if is_known {
        let joined = state.list(&items, back);
        return state.unify(whole, joined);
    }
    if matches!(state.get(back), Cell::Unbound(origin) if origin.suspect.is_some()) {
        let mut short = state.clone();
        let (nil, joined) = (short.push(Cell::Atom(Atom::NIL)), short.list(&items, back));
        if short.unify(rest, nil).min(short.unify(whole, joined)) != Truth::Never {
            out.push(short);
        }
    }
    let is_ground = state.is_ground(whole) || (state.is_ground(front) && state.is_ground(back));
    for list in [front, back, whole] {
        if is_ground { state.make_ground(list) } else { state.forget(list) }
    }
    Truth::Sometimes
}
