//! Runs one call in one state, and those of the program's own predicates to the end.

use tritset_prolog::{Atom, ModuleId, PredicateId, Term};

use super::interpreter::{Interpreter, States};
use super::kinds::Kinds;
use super::state::{Address, Addresses, Cell, State};
use super::unify::{Truth, Unifier};
use super::variant::{Event, Outcome};
use crate::check::code::{Builtin, Call, LambdaId, SiteId, Target};

/// A call whose arguments are on the heap.
#[derive(Clone, Copy)]
pub(super) struct Invocation<'a> {
    pub site: SiteId,
    pub module: ModuleId,
    pub name: Atom,
    pub arguments: &'a [Address],
    /// How many closures have led to it.
    pub depth: usize,
    pub lambda: Option<LambdaId>,
}

/// Each method that runs a call adds the states after it to `out`, and is true if it is sure not to
/// fail outright.
impl Interpreter<'_, '_, '_> {
    pub(super) fn call(&mut self, mut state: State, call: &Call, out: &mut States) -> bool {
        let (source, goal) = (self.source(), self.solver.code.sites[call.site].goal);
        for &variable in &self.clause.assigned {
            state.slot(variable as usize).inspect(|&address| state.blur(address));
        }
        let itself = [goal];
        let (name, terms) = source.terms.callable(goal).unwrap_or((Atom::CALL, &itself));
        let mut arguments = Addresses::new();
        terms.iter().for_each(|&term| arguments.push(state.build(term, source)));
        (0..call.extra).for_each(|_| arguments.push(state.push(Cell::Unknown(Kinds::ANY))));
        let Call { site, module, target, lambda, .. } = *call;
        let call = Invocation { site, module, name, arguments: &arguments, depth: 0, lambda };
        // A type test binds nothing.
        if !matches!(target, Target::Builtin(Builtin::Test(_) | Builtin::Output))
            && let Some(variable) = state.passed_var.take()
            && self.lacks_while_unbound(&state, variable, target, call)
        {
            return true;
        }
        self.invoke(state, target, call, out)
    }

    pub(super) fn invoke(
        &mut self,
        state: State,
        target: Target,
        call: Invocation,
        out: &mut States,
    ) -> bool {
        match target {
            Target::Predicate(predicate) => self.predicate(state, predicate, call, out),
            Target::Builtin(builtin) => self.builtin(state, builtin, call, out),
            Target::External(_) | Target::Wrapper(_) => self.external(state, target, call, out),
            Target::Undefined if call.depth > 0 => {
                let event = Event::CallsUndefined(call.module, (call.name, call.arguments.len()));
                self.unknown(state, call, event, out)
            }
            Target::Unknown | Target::Undefined => self.unknown(state, call, Event::Plain, out),
        }
    }

    /// A call that may do anything to its arguments.
    pub(super) fn unknown(
        &mut self,
        mut state: State,
        call: Invocation,
        event: Event,
        out: &mut States,
    ) -> bool {
        call.arguments.iter().for_each(|&argument| state.forget(argument));
        self.visit(call.site, Outcome::MaySucceed, event);
        out.push(state);
        false
    }

    fn predicate(
        &mut self,
        mut state: State,
        id: PredicateId,
        call: Invocation,
        out: &mut States,
    ) -> bool {
        let code = self.solver.code;
        let predicate = &code.database.predicates[id];
        if predicate.clauses.is_empty() || predicate.declarations.block {
            return self.unknown(state, call, Event::Plain, out);
        }
        let mut arguments = Addresses::from_slice(call.arguments);
        for (argument, &specifier) in
            arguments.iter_mut().zip(predicate.declarations.meta.iter().flatten())
        {
            if let Term::Integer(_) | Term::Atom(Atom::COLON | Atom::CARET | Atom::DOUBLE_SLASH) =
                code.database.terms.get(specifier)
            {
                *argument = self.qualified(&mut state, *argument, call.module);
            }
        }
        let edge = self.solver.call(self.variant, id, (&state, &arguments), &mut self.origins);
        if !code.is_closed[id] {
            return self.unknown(state, call, Event::Calls(edge), out);
        }
        let (callee, before) = (&self.solver.variants[edge.callee], out.len());
        let states = std::iter::repeat_n(state, callee.answers.len());
        for (answer, mut state) in callee.answers.iter().zip(states) {
            let results = answer.load(&mut state);
            let mut unifier = Unifier::new(&mut state);
            results
                .iter()
                .zip(&arguments)
                .for_each(|(&result, &argument)| unifier.terms(result, argument));
            if unifier.succeeds != Truth::Never {
                out.push(state);
            }
        }
        let is_sure = callee.is_sure;
        let outcome = match out.len() > before {
            true => Outcome::MaySucceed,
            false if is_sure => Outcome::Stops,
            false => Outcome::Fails,
        };
        self.visit(call.site, outcome, Event::Calls(edge));
        is_sure
    }

    /// A module-sensitive argument as the callee gets it.
    fn qualified(&self, state: &mut State, argument: Address, module: ModuleId) -> Address {
        let is_transparent = self.is_transparent();
        match state.get(argument) {
            Cell::Compound { name: Atom::COLON, arity: 2, .. } => argument,
            Cell::Unknown(_) => state.push(Cell::Unknown(Kinds::COMPOUND)),
            _ => {
                let name = self.solver.code.database.modules[module].name;
                let module = state.push(if is_transparent {
                    Cell::Unknown(Kinds::ATOM)
                } else {
                    Cell::Atom(name)
                });
                state.compound(Atom::COLON, &[module, argument])
            }
        }
    }

    /// Whether closures are looked up in the module of the caller, which is not followed.
    pub(super) fn is_transparent(&self) -> bool {
        let predicate = self.solver.code.predicate(self.clause.procedure);
        predicate.is_some_and(|predicate| predicate.declarations.transparent)
    }
}
