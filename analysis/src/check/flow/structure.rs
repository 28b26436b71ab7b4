//! The built-ins that take terms and lists apart, or make them.

use tritset_prolog::Atom;

use super::builtins::{Run, needs_bound};
use super::interpreter::States;
use super::kinds::Kinds;
use super::library::most_to_blame;
use super::state::{Address, Addresses, Cell, Origin, State};
use super::unify::Truth;

/// `functor/3` and `length/2` spell out a term of up to this many new variables.
const MOST_NEW_VARIABLES: i32 = 8;

/// Unifies `part` with some part of `whole`.
fn part_of(state: &mut State, part: Address, whole: Address) -> Truth {
    let kinds = if state.is_ground(whole) { Kinds::GROUND } else { Kinds::ANY };
    state.forget(whole);
    state.assume(part, kinds).min(Truth::Sometimes)
}

fn new_variables(state: &mut State, count: i32) -> Addresses {
    (0..count).map(|_| state.push(Cell::Unbound(Origin::default()))).collect()
}

pub(super) fn may_be_list(state: &State, term: Address) -> bool {
    state.get(term).kinds().meets(Kinds::LIST.or(Kinds::UNBOUND))
}

pub(super) fn arg(state: &mut State, place: Address, term: Address, argument: Address) -> Run {
    needs_bound(state, term)?;
    Ok(match (state.get(place), state.get(term)) {
        (Cell::Integer(place), Cell::Compound { arity, first, .. }) => {
            match (1..=i32::from(arity)).contains(&place) {
                true => state.unify(first + place as Address - 1, argument),
                false => Truth::Never,
            }
        }
        _ => state.assume(place, Kinds::INTEGER).min(part_of(state, argument, term)),
    })
}

pub(super) fn functor(state: &mut State, term: Address, name: Address, arity: Address) -> Run {
    let (own_name, own_arity) = match state.follow(term) {
        (_, Cell::Compound { name, arity, .. }) => (Cell::Atom(name), Cell::Integer(arity.into())),
        (_, constant @ (Cell::Atom(_) | Cell::Integer(_))) => (constant, Cell::Integer(0)),
        (address, cell) => {
            if let Cell::Unbound(_) = cell {
                if let Err(other) = needs_bound(state, name).and(needs_bound(state, arity)) {
                    return Err(most_to_blame(state, &[other, address]).unwrap_or(other));
                }
                if let (Cell::Atom(name), Cell::Integer(count @ 1..=MOST_NEW_VARIABLES)) =
                    (state.get(name), state.get(arity))
                    && name != Atom::DOT
                {
                    let arguments = new_variables(state, count);
                    let built = state.compound(name, &arguments);
                    return Ok(state.unify(term, built));
                }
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

/// `=../2`.
pub(super) fn univ(state: &mut State, term: Address, list: Address) -> Run {
    let (items, rest) = state.items(list);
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
                return Err(most_to_blame(state, &[other, address]).unwrap_or(other));
            }
            if let (Cell::Atom(name), Cell::Atom(Atom::NIL), 2..) =
                (state.get(name), state.get(rest), items.len())
                && name != Atom::DOT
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

pub(super) fn length(state: &mut State, list: Address, length: Address) -> Truth {
    let (items, rest) = state.items(list);
    let known = i32::try_from(items.len()).unwrap_or(i32::MAX);
    match (state.get(rest), state.get(length)) {
        (Cell::Atom(Atom::NIL), _) => {
            let known = state.push(Cell::Integer(known));
            state.unify(length, known)
        }
        (_, Cell::Integer(wanted)) if wanted < known => Truth::Never,
        (Cell::Unbound(_), Cell::Integer(wanted)) if wanted - known <= MOST_NEW_VARIABLES => {
            let (missing, nil) =
                (new_variables(state, wanted - known), state.push(Cell::Atom(Atom::NIL)));
            let missing = state.list(&missing, nil);
            state.unify(rest, missing)
        }
        _ => {
            let both = state.assume(rest, Kinds::LIST).min(state.assume(length, Kinds::INTEGER));
            both.min(Truth::Sometimes)
        }
    }
}

/// `member/2` and `memberchk/2`.
pub(super) fn member(state: &mut State, item: Address, list: Address) -> Truth {
    let (items, rest) = state.items(list);
    let is_closed = state.get(rest) == Cell::Atom(Atom::NIL) || !may_be_list(state, rest);
    if is_closed && items.iter().all(|&other| state.clone().unify(item, other) == Truth::Never) {
        return Truth::Never;
    }
    part_of(state, item, list)
}

/// `append/3`. If the second list is a slip, the answer that shows it is added to `out` as well.
pub(super) fn append(
    state: &mut State,
    [front, back, whole]: [Address; 3],
    out: &mut States,
) -> Truth {
    let (items, rest) = state.items(front);
    if !may_be_list(state, rest) {
        return Truth::Never;
    }
    if state.get(rest) == Cell::Atom(Atom::NIL) {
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
