//! Calls of procedures: what a name means, and the shape of the goal.

use smallvec::SmallVec;
use tritset_prolog::{Atom, Callee, PredicateId, Term, TermId};

use super::specialise::{Template, Version};
use super::{Argument, Arguments, Compiler, Steps, act_on};
use crate::builtins;
use crate::code::{Action, Call, Claim, Link, Node, ProcedureId, Shape, Type, Variable};
use crate::flow::{Marks, Name, Symbol};

/// How deep a shape follows the structure of a goal.
const MAX_SHAPE_DEPTH: usize = 12;
/// How deep it does so for a dynamic predicate, whose heads are not known yet.
const DYNAMIC_SHAPE_DEPTH: usize = 2;
/// A predicate of more clauses than this is large. Its calls keep their structure until they have been
/// compared with [`MAX_COMPARED`] heads in all, which keeps the time linear.
const MANY_CLAUSES: usize = 64;
const MAX_COMPARED: usize = 1 << 21;

/// The shape of a goal, as it is built.
#[derive(Default)]
struct Outline {
    nodes: SmallVec<[Node; 8]>,
    holes: SmallVec<[Variable; 8]>,
    /// Down to this depth, structure is kept whether or not a head looks into it.
    least_depth: usize,
}

type Heads = SmallVec<[TermId; 16]>;

impl<'p> Compiler<'p> {
    /// The goal `name(arguments…)`, whatever it may mean in the module at hand.
    pub(super) fn named_goal(&mut self, name: Atom, arguments: &[Argument], steps: &mut Steps) {
        let (defined, may_be_external) = self.meanings(name, arguments.len());
        let is_expanded = self.database.expanded_goals.contains(&(name, arguments.len()));
        match (&defined[..], may_be_external, is_expanded) {
            (&[predicate], false, false) => self.call_predicate(predicate, arguments, steps),
            ([], _, false) => self.external_goal(name, arguments, steps),
            _ => {
                let mut branches = Vec::new();
                for &predicate in &defined {
                    branches.push(
                        self.branch(|this, steps| this.call_predicate(predicate, arguments, steps)),
                    );
                }
                if may_be_external {
                    branches.push(
                        self.branch(|this, steps| this.external_goal(name, arguments, steps)),
                    );
                }
                if is_expanded {
                    branches.push(
                        self.branch(|this, steps| this.expanded_goal(name, arguments, steps)),
                    );
                }
                steps.push(Action::Or(branches).into());
            }
        }
    }

    /// The predicates of the program that `name/arity` may mean here, and whether it may mean
    /// something else.
    pub(super) fn meanings(&self, name: Atom, arity: usize) -> (SmallVec<[PredicateId; 2]>, bool) {
        let inherited;
        let callee = match self.scope.module {
            Some(module) => Some(self.database.resolve(module, name, arity)),
            None if self.scope.is_module_unread => {
                inherited = self.database.resolve_in_unread_module(name, arity);
                Some(&inherited)
            }
            None => None,
        };
        let defined = match callee {
            Some(Callee::External) => return (SmallVec::new(), true),
            Some(&Callee::Defined(predicate)) => {
                return ([predicate][..].into(), self.is_overridden(predicate));
            }
            Some(Callee::Uncertain(predicates)) => predicates[..].into(),
            None => SmallVec::from_vec(self.predicates_named(name, Some(arity))),
        };
        // A module that is only known at run time may be a caller's.
        let is_elsewhere = self.unknowns.has_unread_file
            || self.scope.is_module_unread
            || (callee.is_none() && self.options.entries.is_empty());
        let may_be_external =
            defined.is_empty() || is_elsewhere || self.builtin_named(name, arity).is_some();
        (defined, may_be_external)
    }

    /// Whether the system may keep its own predicate in the place of the program's.
    fn is_overridden(&self, id: PredicateId) -> bool {
        let predicate = &self.database.predicates[id];
        let (name, arity) = (self.name(predicate.name), predicate.arity);
        builtins::is_protected(name) && builtins::system(name, arity).is_some()
    }

    /// The predicates of every module that have this name, and this arity if one is given.
    pub(super) fn predicates_named(&self, name: Atom, arity: Option<usize>) -> Vec<PredicateId> {
        let named = self.survey.predicates_named(self.database, name).iter().copied();
        named
            .filter(|&id| arity.is_none_or(|arity| self.database.predicates[id].arity == arity))
            .collect()
    }

    /// A call of a predicate of the program.
    pub(super) fn call_predicate(
        &mut self,
        id: PredicateId,
        arguments: &[Argument],
        steps: &mut Steps,
    ) {
        // SWI-Prolog may compile the lambdas in the goal arguments of a declared meta-predicate.
        let specifiers =
            self.database.predicates[id].declarations.meta.as_deref().unwrap_or_default();
        let has_lambda =
            |argument: &Argument| argument.term().is_some_and(|term| self.holds_lambda(term));
        if specifiers.is_empty() || !arguments.iter().any(has_lambda) {
            return self.declared_call(id, arguments, steps);
        }
        let written = self.branch(|this, steps| this.declared_call(id, arguments, steps));
        let compiled = self.branch(|this, steps| {
            let compile = |(&argument, &specifier)| match this.terms.atom(specifier) {
                None | Some(Atom::CARET | Atom::DOUBLE_SLASH) => {
                    this.with_compiled_lambdas(argument, 0, steps)
                }
                Some(_) => argument,
            };
            let arguments: Arguments = arguments.iter().zip(specifiers).map(compile).collect();
            this.declared_call(id, &arguments, steps);
        });
        steps.push(Action::Or(vec![written, compiled]).into());
    }

    /// A call of a predicate of the program, as its declarations have it made.
    fn declared_call(&mut self, id: PredicateId, arguments: &[Argument], steps: &mut Steps) {
        let predicate = &self.database.predicates[id];
        let mut qualified = Arguments::new();
        if let Some(specifiers) = &predicate.declarations.meta {
            for (&argument, &specifier) in arguments.iter().zip(specifiers) {
                let is_module_sensitive = match self.terms.get(specifier) {
                    Term::Atom(atom) => {
                        matches!(atom, Atom::COLON | Atom::CARET | Atom::DOUBLE_SLASH)
                    }
                    term => matches!(term, Term::Integer(_)),
                };
                qualified.push(match is_module_sensitive {
                    true => self.qualified(argument, steps),
                    false => argument,
                });
            }
        }
        let arguments = if qualified.is_empty() { arguments } else { &qualified };
        if predicate.declarations.block {
            let variables = self.variables(arguments.iter().copied());
            self.delay(variables, steps, |this, steps| this.call(id, arguments, steps));
        } else if self.has_flow() && !self.has_hidden_clauses(id) {
            let (survey, name) = (self.survey, predicate.name);
            let is_called = |index| survey.is_called(name, index);
            let version = self.version(Template::Predicate(id), arguments, is_called);
            self.call_version(&version, steps);
        } else {
            self.call(id, arguments, steps);
        }
    }

    /// The module in which the goal at hand has its own goal arguments looked up.
    pub(super) fn context_module(&self) -> Option<tritset_prolog::ModuleId> {
        let is_transparent = |owner: PredicateId| {
            let declarations = &self.database.predicates[owner].declarations;
            declarations.transparent && declarations.meta.is_none()
        };
        self.scope.module.filter(|_| !self.owner().is_some_and(is_transparent))
    }

    /// `term` as a meta-predicate receives it: with the caller's module, unless it has one.
    fn qualified(&mut self, term: Argument, steps: &mut Steps) -> Argument {
        let module = self.context_module().map(|module| self.database.modules[module].name);
        if self.has_flow() {
            match (self.view(term), module) {
                (Some((Atom::COLON, parts)), _) if parts.len() == 2 => {
                    // Of several modules the innermost is kept, and of none that is unbound.
                    let (is_atom, inner) = (self.view(parts[0]).is_some(), self.known(parts[1]));
                    if is_atom && inner.is_some() && self.unqualified(parts[1]).0.is_none() {
                        return term;
                    }
                }
                (_, Some(module)) if self.known(term).is_some() => {
                    let module = self.structure(module, &[], steps);
                    return self.structure(Atom::COLON, &[module, term], steps);
                }
                _ => {}
            }
        }
        let qualified = self.temporary();
        self.holds(Argument::Variable(qualified), &[term], steps);
        if self.has_flow() {
            let class = self.class_of(term);
            self.put_in(Argument::Variable(qualified), class);
            let modules = self.flows.graph.argument(class, Atom::COLON, 2, 0);
            self.flows.graph.add(modules, Symbol::atom(module.map_or(Name::Any, Name::Is)));
        }
        let claim = || {
            let inner = Type::Of(term).nodes(Link::MODULE);
            let outer = [module.map_or(Type::Ground, Type::Atom), Type::Of(term)];
            Claim::Within(
                Argument::Variable(qualified),
                inner.or(Type::compound(Atom::COLON, outer)),
            )
        };
        self.note(claim, steps);
        Argument::Variable(qualified)
    }

    pub(super) fn call_version(&mut self, version: &Version, steps: &mut Steps) {
        let place = |leaf: usize| Some(version.origins[leaf]).filter(|origin| origin.1);
        self.call_placed(version.procedure, &version.leaves, |leaf| Some(place(leaf)?.0), steps);
    }

    pub(super) fn call(
        &mut self,
        procedure: ProcedureId,
        arguments: &[Argument],
        steps: &mut Steps,
    ) {
        self.call_placed(procedure, arguments, Some, steps);
    }

    /// A call, where `place` tells which argument of the source's heads each argument meets.
    fn call_placed(
        &mut self,
        procedure: ProcedureId,
        arguments: &[Argument],
        place: impl Fn(usize) -> Option<usize>,
        steps: &mut Steps,
    ) {
        if procedure < self.database.predicates.len() {
            self.schedule(procedure);
        }
        self.pass(arguments, procedure);
        let mut outline = Outline::default();
        let mut clauses = &[][..];
        if self.knows_calls && arguments.iter().any(|argument| argument.term().is_some()) {
            clauses = self.clauses_to_compare(procedure);
            if self.dynamics.takes_clauses(procedure) {
                outline.least_depth = DYNAMIC_SHAPE_DEPTH;
            }
        }
        for (index, &argument) in arguments.iter().enumerate() {
            let mut heads = Heads::new();
            if let (Argument::Term(_), Some(place)) = (argument, place(index)) {
                let part = |head| Some(self.terms.callable(head)?.1[place]);
                heads.extend(clauses.iter().filter_map(|clause| part(clause.head)));
            }
            self.outline(argument, &heads, 0, &mut outline, steps);
        }
        let Outline { nodes, holes, .. } = outline;
        let mut shape = self.code.general[procedure];
        if nodes.iter().any(|&node| node != Node::Hole) {
            shape = *self.shapes.entry((procedure, nodes)).or_insert_with_key(|(_, nodes)| {
                self.code.shapes.push(Shape::new(procedure, nodes.to_vec()));
                self.code.shapes.len() - 1
            });
        }
        let callees = &mut self.code.procedures[self.scope.procedure].callees;
        if callees.last() != Some(&procedure) {
            callees.push(procedure);
        }
        self.code.calls += 1;
        steps.push(Action::Call(Call { id: self.code.calls, shape, holes }).into());
        self.note(|| Claim::Called(procedure, arguments.into()), steps);
    }

    /// The source clauses of `procedure`, unless its calls have been compared with too many.
    fn clauses_to_compare(&mut self, procedure: ProcedureId) -> &'p [tritset_prolog::Clause] {
        let Some(predicate) = self.code.procedures[procedure].predicate else { return &[] };
        let clauses = &self.database.predicates[predicate].clauses[..];
        if clauses.len() <= MANY_CLAUSES {
            return clauses;
        }
        let compared = self.compared.entry(predicate).or_default();
        *compared += clauses.len();
        if *compared > MAX_COMPARED { &[] } else { clauses }
    }

    /// Adds `term` to the shape, as far as the parts of `heads` in the same place look into it.
    fn outline(
        &mut self,
        term: Argument,
        heads: &[TermId],
        depth: usize,
        outline: &mut Outline,
        steps: &mut Steps,
    ) {
        let terms = self.terms;
        let is_inspected = heads.iter().any(|&head| !matches!(terms.get(head), Term::Variable(_)));
        if let Argument::Term(term) = term
            && (is_inspected || depth < outline.least_depth)
            && depth < MAX_SHAPE_DEPTH
            && self.is_immutable(term)
            && let Some(node) = Node::of(terms.get(term))
        {
            outline.nodes.push(node);
            let Term::Compound(_, arguments) = terms.get(term) else { return };
            for (index, &argument) in arguments.iter().enumerate() {
                let alike = heads.iter().filter(|&&head| Node::of(terms.get(head)) == Some(node));
                let parts: Heads =
                    alike.filter_map(|&head| Some(terms.callable(head)?.1[index])).collect();
                self.outline(self.argument(argument), &parts, depth + 1, outline, steps);
            }
        } else {
            outline.nodes.push(Node::Hole);
            outline.holes.push(self.as_variable(term, steps));
        }
    }

    /// A call of `predicate` by library code, with nothing known of its arguments.
    pub(super) fn call_with_anything(&mut self, predicate: PredicateId, steps: &mut Steps) {
        self.call_from(Marks::FOREIGN, predicate, steps);
    }

    /// The same by the code that `marks` stand for.
    pub(super) fn call_from(&mut self, marks: Marks, predicate: PredicateId, steps: &mut Steps) {
        let arguments = self.temporaries(self.database.predicates[predicate].arity);
        self.mark(&arguments, marks);
        act_on(Action::Unknown, self.variables(arguments.iter().copied()), steps);
        self.call(predicate, &arguments, steps);
    }
}
