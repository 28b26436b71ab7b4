//! Calls a closure: a term on the heap that names a predicate, or a lambda that is written in place.

use smallvec::smallvec;
use tritset_prolog::Atom;

use super::calls::Invocation;
use super::interpreter::{Interpreter, States};
use super::state::{Address, Addresses, Cell, State};
use super::unify::{Truth, Unifier};
use super::variant::Event;
use crate::check::code::LambdaId;

/// Closures that call closures are followed this far.
const DEEPEST_CLOSURE: usize = 8;

impl Interpreter<'_, '_, '_> {
    /// Calls the first argument of `call` with `extra` more.
    pub(super) fn closure(
        &mut self,
        state: State,
        call: Invocation,
        extra: &[Address],
        out: &mut States,
    ) -> bool {
        if let Some(lambda) = call.lambda {
            self.run_lambda(state.clone(), lambda, extra);
            return self.unknown_closure(state, call, extra, out);
        }
        let database = self.solver.code.database;
        let (mut closure, mut module) =
            (call.arguments[0], Some(call.module).filter(|_| !self.is_transparent()));
        while let Cell::Compound { name: Atom::COLON, arity: 2, first } = state.get(closure) {
            closure = first + 1;
            module = match state.get(first) {
                Cell::Atom(name) => database.module_named(name),
                _ => None,
            };
        }
        let (name, own) = match state.follow(closure) {
            (variable, Cell::Unbound(_)) => return self.lack(&state, call, variable),
            (_, Cell::Atom(name)) => (name, 0..0),
            (_, Cell::Compound { name, arity, first }) => {
                (name, first..first + Address::from(arity))
            }
            _ => (Atom::NIL, 0..0),
        };
        let is_construct = matches!(
            database.terms.atoms.name(name),
            "," | ";" | "|" | "->" | "*->" | "\\+" | "!" | "{}" | "[]" | "[|]" | ">>" | "^" | "\\"
        );
        let Some(module) = module.filter(|_| !is_construct && call.depth < DEEPEST_CLOSURE) else {
            return self.unknown_closure(state, call, extra, out);
        };
        let arguments: Addresses = own.chain(extra.iter().copied()).collect();
        let target = self.solver.resolver.target(module, name, arguments.len());
        let inner =
            Invocation { module, name, arguments: &arguments, depth: call.depth + 1, ..call };
        self.invoke(state, target, inner, out)
    }

    fn unknown_closure(
        &mut self,
        mut state: State,
        call: Invocation,
        extra: &[Address],
        out: &mut States,
    ) -> bool {
        self.forget_closure(&mut state, call);
        self.unknown(state, Invocation { arguments: extra, ..call }, Event::Plain, out)
    }

    /// From here on, the variables that a call of the closure can bind may be bound to anything.
    pub(super) fn forget_closure(&self, state: &mut State, call: Invocation) {
        if !call.lambda.is_some_and(|lambda| self.solver.code.lambdas[lambda].is_copied) {
            state.forget(call.arguments[0]);
        }
    }

    /// Runs the body of a lambda for what it may do wrong.
    fn run_lambda(&mut self, mut state: State, lambda: LambdaId, arguments: &[Address]) {
        let (lambda, source) = (&self.solver.code.lambdas[lambda], self.source());
        let mut unifier = Unifier::new(&mut state);
        for (&parameter, &argument) in lambda.parameters.iter().zip(arguments) {
            unifier.source_term(parameter, argument, source);
        }
        if unifier.succeeds != Truth::Never {
            self.opaque(&lambda.body, smallvec![state]);
        }
    }
}
