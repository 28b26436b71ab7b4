//! Goals and clauses whose name is not written where they are used.
//!
//! `call(G, X)` becomes a call of a procedure with one clause for each symbol that `G` can have.
//! The clause for `f/2` takes `G` apart as `f(A, B)` and goes on as if `call(f(A, B), X)` had been
//! written. So a ground goal has ground arguments, and `X` loses nothing.

use std::collections::BTreeSet;

use tritset_prolog::{Atom, Indicator, Location, ModuleId, PredicateId};

use super::unknown::Caller;
use super::{Argument, Compiler, Scope, Steps, Table};
use crate::WarningKind;
use crate::code::{Action, Claim, Equation, Link, ProcedureId, Type};
use crate::flow::{Class, Marks, Name, Symbol};

/// A closure that is given more arguments than this is not followed. One that wraps itself, as in
/// `G = call(G, X)`, would be given ever more.
const MAX_ADDED: usize = 12;

/// What is done with the term. Each has the term as its first parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Usage {
    /// It is called with so many more arguments.
    Goal(usize),
    /// It is a grammar body, followed by the two lists.
    Grammar,
    /// It is asserted.
    Clause,
    /// It is the head of an asserted rule, followed by the body.
    Head,
    Retracted,
}

struct Dispatch {
    procedure: ProcedureId,
    usage: Usage,
    class: Class,
    module: Option<ModuleId>,
    location: Option<Location>,
    /// The symbols and modules that it last got its clauses for.
    seen: Candidates,
    covered: BTreeSet<(Indicator, Option<ModuleId>)>,
    /// The unseen code that it has a clause for.
    strangers: Vec<Stranger>,
}

/// What the terms of a dispatch may be.
#[derive(Clone, Default, PartialEq)]
struct Candidates {
    symbols: Vec<Symbol>,
    /// The modules in which they may be looked up. None stands for all.
    modules: Vec<Option<ModuleId>>,
    /// The unseen code that may have made them.
    maker: Option<Caller>,
}

/// A term whose name the program does not write.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stranger {
    From(Caller),
    /// A name that is built from text, and may be that of a built-in predicate.
    Builtin,
}

#[derive(Default)]
pub(super) struct Dispatches {
    all: Vec<Dispatch>,
    /// With types each predicate has its own, since its goals may be fewer than those of the class.
    by_class: Table<(Class, Usage, Option<ModuleId>, Option<PredicateId>), ProcedureId>,
}

impl Compiler<'_> {
    /// Puts the unknown `term` to `usage`, with `more` as the other parameters.
    pub(super) fn dispatch(
        &mut self,
        usage: Usage,
        term: Argument,
        more: &[Argument],
        steps: &mut Steps,
    ) {
        let arguments = [&[term], more].concat();
        if !self.needs_flow() || more.len() > MAX_ADDED {
            return self.unknown_goal(&arguments, steps);
        }
        let class = self.class_of(term);
        let owner = self.owner().filter(|_| self.has_types());
        let key = (self.flows.graph.root(class), usage, self.scope.module, owner);
        let procedure = self.dispatches.by_class.get(&key).copied().unwrap_or_else(|| {
            let procedure = self.add_procedure(arguments.len(), self.owner());
            self.dispatches.by_class.insert(key, procedure);
            self.dispatches.all.push(Dispatch {
                procedure,
                usage,
                class,
                module: self.scope.module,
                location: self.scope.location,
                seen: Candidates::default(),
                covered: BTreeSet::new(),
                strangers: Vec::new(),
            });
            procedure
        });
        self.call(procedure, &arguments, steps);
    }

    /// Adds a clause for each name that has come to a dispatch, and tells whether there was one.
    pub(super) fn grow_dispatches(&mut self) -> bool {
        self.solve_types();
        let mut has_grown = false;
        for index in 0..self.dispatches.all.len() {
            has_grown |= !self.is_stale && self.grow_dispatch(index);
        }
        has_grown
    }

    fn grow_dispatch(&mut self, index: usize) -> bool {
        let Dispatch { usage, ref strangers, .. } = self.dispatches.all[index];
        if strangers.contains(&Stranger::From(Caller::Anything)) {
            return false;
        }
        let now = self.candidates(index);
        if now == self.dispatches.all[index].seen {
            return false;
        }
        self.dispatches.all[index].seen = now.clone();
        let Candidates { symbols, modules, maker } = now;
        let mut has_grown =
            maker.is_some_and(|maker| self.cover_stranger(index, Stranger::From(maker)));
        if maker == Some(Caller::Anything) {
            return has_grown;
        }
        let added = match usage {
            Usage::Goal(added) => added,
            Usage::Grammar => 2,
            _ => 0,
        };
        for symbol in symbols {
            if !matches!(symbol.name, Name::Is(_) | Name::Character)
                && matches!(usage, Usage::Goal(_) | Usage::Grammar)
            {
                has_grown |= self.cover_stranger(index, Stranger::Builtin);
            }
            for functor in self.functors(symbol, added) {
                for &module in &modules {
                    if self.dispatches.all[index].covered.insert((functor, module)) {
                        has_grown |= self.cover(index, functor, module);
                    }
                }
            }
        }
        has_grown
    }

    fn candidates(&mut self, index: usize) -> Candidates {
        let Dispatch { procedure, class, module, usage, .. } = self.dispatches.all[index];
        let (symbols, qualifiers, maker) =
            match self.types.as_mut().and_then(|types| types.goals(procedure)) {
                Some(goals) => {
                    let symbol = |(name, arity)| Symbol { name: Name::Is(name), arity };
                    (goals.functors.into_iter().map(symbol).collect(), goals.modules, None)
                }
                None => {
                    let graph = &mut self.flows.graph;
                    let maker = match graph.has(class, Symbol { name: Name::Any, arity: None }) {
                        true => Some(Caller::Anything),
                        false => Caller::of(graph.marks(class)),
                    };
                    (graph.symbols(class).collect(), graph.modules(class), maker)
                }
            };
        let named = |name| self.database.module_named(name).unwrap_or(0);
        let mut modules: Vec<_> = qualifiers.iter().map(|name| name.map(named)).collect();
        let is_called = matches!(usage, Usage::Goal(_) | Usage::Grammar);
        if !modules.is_empty() && (!is_called || module.is_none() || modules.contains(&None)) {
            return Candidates { symbols, modules: vec![None], maker };
        }
        modules.push(module);
        modules.sort_unstable();
        modules.dedup();
        Candidates { symbols, modules, maker }
    }

    /// Starts a clause of a dispatch, and gives its head.
    fn open_case(&mut self, index: usize, module: Option<ModuleId>) -> super::Arguments {
        let Dispatch { procedure, location, class, .. } = self.dispatches.all[index];
        self.scope = Scope::new(procedure, module, location, 0);
        let head = self.temporaries(self.code.procedures[procedure].arity);
        self.put_in(head[0], class);
        self.pass(&head, procedure);
        head
    }

    /// Adds the clause for the terms `name/arity`, unless they can only raise an error.
    fn cover(&mut self, index: usize, (name, arity): Indicator, module: Option<ModuleId>) -> bool {
        let (usage, head) = (self.dispatches.all[index].usage, self.open_case(index, module));
        let is_usable = match (usage, name, arity) {
            (_, Atom::COLON, 2) | (Usage::Goal(_), Atom::CONS, _) => false,
            (Usage::Goal(added), ..) => self.is_callable(name, arity + added),
            (Usage::Grammar, Atom::CONS | Atom::COMMA | Atom::SEMICOLON | Atom::BAR, 2)
            | (Usage::Grammar, Atom::ARROW | Atom::SOFT_ARROW, 2)
            | (Usage::Grammar, Atom::NOT | Atom::CURLY, 1)
            | (Usage::Grammar, Atom::NIL | Atom::CURLY | Atom::CUT, 0) => true,
            // Data often has the name of some library's predicate, which is no nonterminal.
            (Usage::Grammar, ..) => {
                self.is_callable(name, arity + 2) && !self.is_obscure(name, arity + 2)
            }
            _ => true,
        };
        if !is_usable {
            return false;
        }
        let (term, parts, mut steps) = (head[0], self.temporaries(arity), Steps::new());
        let whole = self.as_variable(term, &mut steps);
        let equation = Equation::term(whole, self.variables(parts.iter().copied()));
        steps.push(match self.knows_calls {
            true if arity == 0 => Action::IsGround([whole][..].into()).into(),
            true => Action::Split(equation).into(),
            false => Action::Unify(vec![equation]).into(),
        });
        self.learn(whole, name, &parts);
        for (index, &part) in parts.iter().enumerate() {
            let plain = || Type::Of(term).ends(Link::MODULE);
            self.note(|| Claim::Within(part, plain().argument(name, arity, index)), &mut steps);
        }
        match usage {
            Usage::Goal(_) => self.closure(term, &head[1..], &mut steps),
            Usage::Grammar => self.phrase(term, head[1], head[2], &mut steps),
            Usage::Clause => self.assert(term, &mut steps),
            Usage::Head => self.assert_rule(term, Some(head[1]), &mut steps),
            Usage::Retracted => self.retract(term, &mut steps),
        }
        self.add_clause(&head, steps);
        true
    }

    /// Adds the clause for `stranger`, unless it is there.
    fn cover_stranger(&mut self, index: usize, stranger: Stranger) -> bool {
        let Dispatch { usage, module, procedure, ref mut strangers, .. } =
            self.dispatches.all[index];
        if strangers.contains(&stranger) {
            return false;
        }
        strangers.push(stranger);
        self.code.has_unnamed_goal = true;
        if stranger == Stranger::From(Caller::Anything) {
            // This one clause allows all that the others do.
            self.code.procedures[procedure].clauses.clear();
            self.flows.clauses.retain(|clause| clause.0 != procedure);
            self.types.iter_mut().for_each(|types| types.revisit(procedure));
        }
        let (head, mut steps) = (self.open_case(index, module), Steps::new());
        match (usage, stranger) {
            (Usage::Goal(_) | Usage::Grammar, Stranger::From(caller)) => {
                let class = self.class_of(head[0]);
                let source =
                    self.flows.graph.marks(class).source().filter(|_| caller == Caller::Anything);
                let cause = match source.map(|source| &self.flows.sources[source]) {
                    Some(source) => format!(
                        "calls a goal that may come from {source}, and so may call any predicate"
                    ),
                    None => caller.goal().into(),
                };
                self.untold_code(caller, &cause, &head, &mut steps);
            }
            (_, Stranger::Builtin) => {
                let message =
                    format!("{} calls a goal whose name is built from text", self.context());
                self.warn(WarningKind::UnknownGoal, message, &mut steps);
                steps.push(Action::Unknown(self.variables(head.iter().copied())).into());
                let class = self.class_of(head[0]);
                let mut arguments: Vec<Class> = self.flows.graph.parts(class).collect();
                arguments.extend(head[1..].iter().map(|&added| self.class_of(added)));
                if usage == Usage::Grammar {
                    // The nonterminals of the libraries take a list to its rest.
                    self.link(head[1], head[2]);
                } else {
                    // A built-in predicate may take its arguments apart, or call them.
                    self.flows.graph.smash(&arguments);
                    arguments.iter().for_each(|&class| self.flows.graph.mark(class, Marks::GIVEN));
                    self.unknown_code(Caller::UnknownPredicate, &[], &mut steps);
                }
            }
            (Usage::Clause | Usage::Head, Stranger::From(caller)) => {
                self.mark(&head, caller.marks());
                self.assert_unknown(caller, &mut steps);
            }
            (Usage::Retracted, _) => {
                self.mark(&head, Marks::ANYTHING);
                steps.push(Action::Unknown(self.variables(head.iter().copied())).into());
            }
        }
        self.add_clause(&head, steps);
        true
    }
}
