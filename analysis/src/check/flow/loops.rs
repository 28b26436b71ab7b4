//! `maplist/N`, `foldl/N` and the filters.
//!
//! Only the first round is run, since that is where a wrong mode shows. Of the later rounds nothing
//! is assumed.

use tritset_prolog::Atom;

use super::calls::Invocation;
use super::interpreter::{Interpreter, States};
use super::kinds::Kinds;
use super::state::{Addresses, Cell, Origin, State};
use super::unify::Truth;
use super::variant::{Event, Outcome};
use crate::check::code::Builtin;

impl Interpreter<'_, '_, '_> {
    pub(super) fn repetition(
        &mut self,
        mut state: State,
        builtin: Builtin,
        call: Invocation,
        out: &mut States,
    ) -> bool {
        let (lists, others) = match builtin {
            Builtin::Foldl => call.arguments[1..].split_at(call.arguments.len() - 3),
            Builtin::Filter => call.arguments[1..].split_at(1),
            _ => (&call.arguments[1..], &[][..]),
        };
        let mut done = state.clone();
        let nil = done.push(Cell::Atom(Atom::NIL));
        let ends = lists.iter().all(|&list| done.unify(list, nil) != Truth::Never);
        if builtin == Builtin::Filter {
            self.unknown(state.clone(), call, Event::Skips, out);
        } else if ends && (others.is_empty() || done.unify(others[0], others[1]) != Truth::Never) {
            self.visit(call.site, Outcome::MaySucceed, Event::Skips);
            out.push(done);
        }

        let (mut items, mut later) = (Addresses::new(), Addresses::new());
        for &list in lists {
            // Each item of a list that is a slip, or that the caller left unbound, is so too.
            let origin = match state.get(list) {
                Cell::Unbound(origin) => origin,
                _ => Origin::default(),
            };
            let cell =
                [Cell::Unbound(origin), Cell::Unknown(Kinds::ANY)].map(|part| state.push(part));
            let first = state.compound(Atom::CONS, &cell);
            if state.unify(list, first) == Truth::Never {
                return false;
            }
            items.push(cell[0]);
            later.push(cell[1]);
        }
        if builtin == Builtin::Foldl {
            let next = state.push(Cell::Unbound(Origin::default()));
            items.extend([others[0], next]);
            later.extend([next, others[1]]);
        }
        let mut rounds = States::new();
        self.closure(state, call, &items, &mut rounds);
        for mut state in rounds.into_iter().filter(|_| builtin != Builtin::Filter) {
            self.forget_closure(&mut state, call);
            later.iter().for_each(|&term| state.forget(term));
            out.push(state);
        }
        false
    }
}
