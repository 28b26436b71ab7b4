//! Calls a predicate that only has a summary, and notes the values that a call lacks.

use super::calls::Invocation;
use super::interpreter::{Interpreter, States};
use super::kinds::Kinds;
use super::state::{Address, Addresses, Cell, Origin, State};
use super::structure::may_be_list;
use super::variant::{Event, Outcome, Shortfall};
use crate::builtins::{Degree, Need};
use crate::check::code::{Builtin, Directives, Target, Timing};

impl Interpreter<'_, '_, '_> {
    pub(super) fn external(
        &mut self,
        mut state: State,
        target: Target,
        call: Invocation,
        out: &mut States,
    ) -> bool {
        let (Target::External(id) | Target::Wrapper(id)) = target else { return false };
        if let Some(variable) = self.lacking(&state, target, call) {
            return self.lack(&state, call, variable);
        }
        let known = || self.solver.resolver.externals[id].arguments.iter().zip(call.arguments);
        if known().any(|(known, &argument)| known.is_list && !may_be_list(&state, argument)) {
            self.visit(call.site, Outcome::Fails, Event::Plain);
            return false;
        }
        // A result that is given may be any text. It has its kind only if the predicate makes it.
        for (known, &argument) in known() {
            if let Some(kinds) = known.gives.or(known.is_list.then_some(Kinds::LIST)) {
                give(&mut state, argument, kinds);
            }
            if let Some(kinds) = known.gives_items {
                state.items(argument).0.into_iter().for_each(|item| give(&mut state, item, kinds));
            }
        }
        for (known, &argument) in known() {
            match known.leaves {
                _ if known.timing == Timing::InPlace && target == Target::Wrapper(id) => {}
                Some(Degree::Ground) => state.make_ground(argument),
                Some(_) => drop(state.assume(argument, Kinds::BOUND)),
                None if known.is_kept => {}
                None => state.forget(argument),
            }
        }
        self.visit(call.site, Outcome::MaySucceed, Event::Plain);
        out.push(state);
        false
    }

    /// The unbound variable for which arithmetic or a library predicate raises an error.
    fn lacking(&self, state: &State, target: Target, call: Invocation) -> Option<Address> {
        match (target, call.arguments) {
            (Target::Builtin(Builtin::Evaluate), &[_, expression]) => state.unbound_in(expression),
            (Target::Builtin(Builtin::Compare(_)), sides) => {
                sides.iter().find_map(|&side| state.unbound_in(side))
            }
            (Target::External(id) | Target::Wrapper(id), arguments) => {
                let external = &self.solver.resolver.externals[id];
                let unmet = external.needs.iter().find_map(|need| unmet(state, need, arguments));
                unmet.or_else(|| external.is_format.then(|| self.unformatted(state, call))?)
            }
            _ => None,
        }
    }

    /// An unbound variable that a directive such as `~d` is to print, in `format/2,3`.
    fn unformatted(&self, state: &State, call: Invocation) -> Option<Address> {
        let (code, terms) = (self.solver.code, self.source().terms);
        let written = code.arguments_at(call.site);
        let is_as_written = call.depth == 0 && written.len() == call.arguments.len();
        let &[text, _] = written.last_chunk().filter(|_| is_as_written)?;
        let (items, _) = state.items(*call.arguments.last()?);
        let mut needs = Directives::of(terms, text)?.needs.into_iter().zip(items);
        needs.find_map(|(degree, item)| short_of(state, item, degree?))
    }

    /// Whether the call raises an error if the unknown term `variable` is unbound, which is noted.
    pub(super) fn lacks_while_unbound(
        &mut self,
        state: &State,
        variable: Address,
        target: Target,
        call: Invocation,
    ) -> bool {
        let (mut state, variable) = (state.clone(), state.follow(variable).0);
        state.set(variable, Cell::Unbound(Origin::default()));
        self.lacking(&state, target, call) == Some(variable) && self.lack(&state, call, variable)
    }

    /// The call raises an instantiation error, for the unbound variable at `unbound`.
    pub(super) fn lack(&mut self, state: &State, call: Invocation, unbound: Address) -> bool {
        let (terms, goal) = (self.source().terms, self.solver.code.sites[call.site].goal);
        let holders = || {
            terms
                .variables(goal)
                .filter_map(|variable| Some((variable, state.slot(variable as usize)?)))
        };
        let itself = holders().find(|&(_, address)| state.follow(address).0 == unbound);
        let holder = itself.or_else(|| {
            holders().find(|&(_, address)| state.open_parts(address).contains(&unbound))
        });
        let shortfall = Shortfall {
            builtin: (call.name, call.arguments.len()),
            origin: origin(state, unbound),
            variable: holder.map(|(variable, _)| variable),
            is_inside: itself.is_none(),
        };
        self.visit(call.site, Outcome::Stops, Event::Lacks(shortfall));
        true
    }
}

fn give(state: &mut State, result: Address, kinds: Kinds) {
    if let (result, Cell::Unbound(_)) = state.follow(result) {
        state.set(result, Cell::Unknown(kinds));
    }
}

fn origin(state: &State, variable: Address) -> Origin {
    match state.get(variable) {
        Cell::Unbound(origin) => origin,
        _ => Origin::default(),
    }
}

/// An unbound variable that keeps `term` from being instantiated to this degree.
fn short_of(state: &State, term: Address, degree: Degree) -> Option<Address> {
    let (address, cell) = match degree {
        Degree::Bound => state.follow(term),
        Degree::List => state.list_end(term),
        Degree::Ground => return state.unbound_in(term),
    };
    matches!(cell, Cell::Unbound(_)).then_some(address)
}

/// The unbound variable that is most to blame, if `need` is surely not met.
fn unmet(state: &State, need: &Need, arguments: &[Address]) -> Option<Address> {
    let lacking = |&(place, degree): &(usize, Degree)| short_of(state, arguments[place], degree);
    let culprits = need.alternatives.iter().map(|all| all.iter().find_map(lacking));
    most_to_blame(state, &culprits.collect::<Option<Addresses>>()?)
}

/// Of unbound variables of which any one would do if it were bound: one that looks like a slip, or
/// else one that the caller could have bound, or else the first.
pub(super) fn most_to_blame(state: &State, variables: &[Address]) -> Option<Address> {
    variables.iter().copied().min_by_key(|&variable| {
        let origin = origin(state, variable);
        (origin.suspect.is_none(), origin.parameter.is_none())
    })
}
