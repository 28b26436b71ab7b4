//! Runs one call in one state: of the program's predicates, of closures and of libraries.

use tritset_prolog::{Atom, ModuleId, PredicateId, Term};

use super::interpreter::{Interpreter, States};
use super::kinds::Kinds;
use super::state::{Address, Addresses, Cell, Origin, State};
use super::unify::{Truth, Unifier};
use super::variant::{Event, Outcome, Shortfall};
use crate::builtins::{Degree, Need};
use crate::check::code::{Call, SiteId, Target};

/// Closures that call closures are followed this far.
const DEEPEST_CLOSURE: usize = 8;

/// A call whose arguments are on the heap.
#[derive(Clone, Copy)]
pub(super) struct Invocation<'a> {
    pub site: SiteId,
    pub module: ModuleId,
    pub name: Atom,
    pub arguments: &'a [Address],
    /// How many closures have led to it.
    pub depth: usize,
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
        let mut arguments: Addresses =
            terms.iter().map(|&term| state.build(term, source)).collect();
        arguments.extend((0..call.extra).map(|_| state.push(Cell::Unknown(Kinds::ANY))));
        let Call { site, module, target, .. } = *call;
        self.invoke(
            state,
            target,
            Invocation { site, module, name, arguments: &arguments, depth: 0 },
            out,
        )
    }

    fn invoke(&mut self, state: State, target: Target, call: Invocation, out: &mut States) -> bool {
        match target {
            Target::Predicate(predicate) => self.predicate(state, predicate, call, out),
            Target::Builtin(builtin) => self.builtin(state, builtin, call, out),
            Target::External(external) => self.external(state, external, call, out),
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
    fn is_transparent(&self) -> bool {
        let predicate = self.solver.code.predicate(self.clause.procedure);
        predicate.is_some_and(|predicate| predicate.declarations.transparent)
    }

    /// Calls the first argument of `call` with `extra` more.
    pub(super) fn closure(
        &mut self,
        mut state: State,
        call: Invocation,
        extra: &[Address],
        out: &mut States,
    ) -> bool {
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
            state.forget(call.arguments[0]);
            return self.unknown(state, Invocation { arguments: extra, ..call }, Event::Plain, out);
        };
        let arguments: Addresses = own.chain(extra.iter().copied()).collect();
        let target = self.solver.resolver.target(module, name, arguments.len());
        let inner =
            Invocation { module, name, arguments: &arguments, depth: call.depth + 1, ..call };
        self.invoke(state, target, inner, out)
    }

    fn external(
        &mut self,
        mut state: State,
        id: usize,
        call: Invocation,
        out: &mut States,
    ) -> bool {
        let external = &self.solver.resolver.externals[id];
        if let Some(variable) =
            external.needs.iter().find_map(|need| unmet(&state, need, call.arguments))
        {
            return self.lack(&state, call, variable);
        }
        for (known, &argument) in external.arguments.iter().zip(call.arguments) {
            match known.leaves {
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

fn origin(state: &State, variable: Address) -> Origin {
    match state.get(variable) {
        Cell::Unbound(origin) => origin,
        _ => Origin::default(),
    }
}

/// The unbound variable that is most to blame, if `need` is surely not met.
fn unmet(state: &State, need: &Need, arguments: &[Address]) -> Option<Address> {
    let lacking = |&(place, degree): &(usize, Degree)| {
        let (address, cell) = match degree {
            Degree::Bound => state.follow(arguments[place]),
            Degree::List => state.list_end(arguments[place]),
            Degree::Ground => return state.unbound_in(arguments[place]),
        };
        matches!(cell, Cell::Unbound(_)).then_some(address)
    };
    let culprits = need.alternatives.iter().map(|all| all.iter().find_map(lacking));
    most_to_blame(state, &culprits.collect::<Option<Addresses>>()?)
}

/// Of unbound variables of which any one would do if it were bound: one that looks like a slip, or
/// else one that the caller could have bound.
pub(super) fn most_to_blame(state: &State, variables: &[Address]) -> Option<Address> {
    variables.iter().copied().min_by_key(|&variable| {
        let origin = origin(state, variable);
        (origin.suspect.is_none(), origin.parameter.is_none())
    })
}
