//! Calls of procedures: what a name means, and the shape of the goal.

use smallvec::SmallVec;
use tritset_prolog::{Atom, Callee, Term, TermId};

use super::{Argument, Compiler, Steps, act_on};
use crate::builtins::{self, Builtin};
use crate::code::{Action, Branch, Call, Node, ProcedureId, Shape, Trial, Variable};

/// How deep a shape follows the structure of a goal.
const MAX_SHAPE_DEPTH: usize = 12;
/// A predicate of more clauses than this is large. Its calls keep their structure until they have been
/// compared with [`MAX_COMPARED`] heads in all, which keeps the time linear.
const MANY_CLAUSES: usize = 64;
const MAX_COMPARED: usize = 1 << 21;

/// The shape of a goal, as it is built.
#[derive(Default)]
struct Outline {
    nodes: SmallVec<[Node; 8]>,
    holes: SmallVec<[Variable; 8]>,
}

impl<'p> Compiler<'p> {
    /// The goal `name(arguments…)`, whatever it may mean in the module at hand.
    pub(super) fn named_goal(&mut self, name: Atom, arguments: &[Argument], steps: &mut Steps) {
        let arity = arguments.len();
        let anywhere;
        let (defined, is_certain) =
            match self.scope.module.map(|module| self.database.resolve(module, name, arity)) {
                Some(Callee::Defined(predicate)) => (std::slice::from_ref(predicate), true),
                Some(Callee::Uncertain(predicates)) => (&predicates[..], false),
                Some(Callee::External) => (&[][..], false),
                None => {
                    anywhere = self.predicates_named(name, Some(arity));
                    (&anywhere[..], false)
                }
            };
        let text = self.name(name);
        let may_be_external = !is_certain
            || (builtins::is_protected(text) && builtins::system(text, arity).is_some());
        let is_expanded = self.unknowns.is_expanded((name, arity));
        match (defined, may_be_external, is_expanded) {
            (&[predicate], false, false) => self.call_predicate(predicate, arguments, steps),
            ([], _, false) => self.external_goal(name, arguments, steps),
            _ => {
                let mut branches = Vec::new();
                for &predicate in defined {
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
                    branches.push(self.branch(|this, steps| this.unknown_goal(arguments, steps)));
                }
                steps.push(Action::Or(branches).into());
            }
        }
    }

    /// The predicates of every module that have this name, and this arity if one is given.
    pub(super) fn predicates_named(&self, name: Atom, arity: Option<usize>) -> Vec<ProcedureId> {
        let predicates = self.database.predicates.iter().enumerate();
        let found = predicates.filter(|(_, found)| {
            found.name == name && arity.is_none_or(|arity| found.arity == arity)
        });
        found.map(|(id, _)| id).collect()
    }

    fn external_goal(&mut self, name: Atom, arguments: &[Argument], steps: &mut Steps) {
        let predicate = (name, arguments.len());
        let undefined = |this: &mut Self, steps: &mut Steps| {
            let procedure = this.undefined_procedure(predicate);
            this.call(procedure, arguments, steps);
        };
        match self.builtin_named(name, arguments.len()) {
            Some(builtin) if self.unknowns.shadowed.contains(&predicate) => {
                let library =
                    self.branch(|this, steps| this.builtin(name, builtin, arguments, steps));
                steps.push(Action::Or(vec![library, self.branch(undefined)]).into());
            }
            Some(builtin) => self.builtin(name, builtin, arguments, steps),
            None => undefined(self, steps),
        }
    }

    pub(super) fn builtin_named(&self, name: Atom, arity: usize) -> Option<Builtin<'p>> {
        // A file that was not read, or an import with `as`, may give a library's name another meaning.
        let has_usual_meaning =
            || !self.unknowns.has_unread_file && !self.database.renamed.contains(&(name, arity));
        self.library.builtin(self.scope.module, (self.name(name), arity), has_usual_meaning)
    }

    /// A call of a predicate of the program, as its declarations have it made.
    pub(super) fn call_predicate(
        &mut self,
        predicate: ProcedureId,
        arguments: &[Argument],
        steps: &mut Steps,
    ) {
        let declarations = &self.database.predicates[predicate].declarations;
        let mut qualified = super::Arguments::new();
        if let Some(specifiers) = &declarations.meta {
            qualified.extend_from_slice(arguments);
            for (argument, &specifier) in qualified.iter_mut().zip(specifiers) {
                let is_module_sensitive = match self.terms.get(specifier) {
                    Term::Atom(atom) => {
                        matches!(atom, Atom::COLON | Atom::CARET | Atom::DOUBLE_SLASH)
                    }
                    term => matches!(term, Term::Integer(_)),
                };
                if is_module_sensitive {
                    *argument =
                        Argument::Variable(self.holding(self.occurrences([*argument]), steps));
                }
            }
        }
        let arguments = if qualified.is_empty() { arguments } else { &qualified };
        if declarations.block {
            let variables = self.variables(arguments.iter().copied());
            self.delay(variables, steps, |this, steps| this.call(predicate, arguments, steps));
        } else {
            self.call(predicate, arguments, steps);
        }
    }

    pub(super) fn call(
        &mut self,
        procedure: ProcedureId,
        arguments: &[Argument],
        steps: &mut Steps,
    ) {
        let mut outline = Outline::default();
        let mut clauses = match self.database.predicates.get(procedure) {
            Some(predicate) if self.knows_calls && self.trusts_structure => &predicate.clauses[..],
            _ => &[],
        };
        if clauses.len() > MANY_CLAUSES && arguments.iter().any(|a| matches!(a, Argument::Term(_)))
        {
            let compared = self.compared.entry(procedure).or_default();
            *compared += clauses.len();
            if *compared > MAX_COMPARED {
                clauses = &[];
            }
        }
        for (index, &argument) in arguments.iter().enumerate() {
            let mut heads: SmallVec<[TermId; 16]> = SmallVec::new();
            if let Argument::Term(_) = argument {
                heads.extend(
                    clauses
                        .iter()
                        .filter_map(|clause| Some(self.terms.callable(clause.head)?.1[index])),
                );
            }
            self.outline(argument, &heads, 0, &mut outline, steps);
        }
        let Outline { nodes, holes } = outline;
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
        steps.push(Action::Call(Call { shape, holes }).into());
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
            && is_inspected
            && depth < MAX_SHAPE_DEPTH
            && let Some(node) = Node::of(terms.get(term))
        {
            outline.nodes.push(node);
            let Term::Compound(_, arguments) = terms.get(term) else { return };
            for (index, &argument) in arguments.iter().enumerate() {
                let alike = heads.iter().filter(|&&head| Node::of(terms.get(head)) == Some(node));
                let parts: SmallVec<[TermId; 16]> =
                    alike.filter_map(|&head| Some(terms.callable(head)?.1[index])).collect();
                self.outline(self.argument(argument), &parts, depth + 1, outline, steps);
            }
        } else {
            outline.nodes.push(Node::Hole);
            outline.holes.push(self.as_variable(term, steps));
        }
    }

    /// A call of `predicate` with nothing known of its arguments, whose bindings concern nobody.
    pub(super) fn call_with_anything(&mut self, predicate: ProcedureId, steps: &mut Steps) {
        let arguments = self.temporaries(self.code.procedures[predicate].arity);
        act_on(Action::Unknown, self.variables(arguments.iter().copied()), steps);
        self.call(predicate, &arguments, steps);
    }

    /// The steps that `build` adds. What they learn of variables does not outlast them.
    fn apart(&mut self, build: impl FnOnce(&mut Self, &mut Steps)) -> Steps {
        let (known, mut steps) = (self.scope.known.len(), Steps::new());
        build(self, &mut steps);
        self.scope.known.truncate(known);
        steps
    }

    pub(super) fn branch(&mut self, build: impl FnOnce(&mut Self, &mut Steps)) -> Branch {
        Branch { steps: self.apart(build), ..Branch::default() }
    }

    pub(super) fn trial(&mut self, build: impl FnOnce(&mut Self, &mut Steps)) -> Trial {
        Trial { steps: self.apart(build), ..Trial::default() }
    }

    /// Steps that may also not be taken at all.
    pub(super) fn perhaps(&mut self, steps: &mut Steps, build: impl FnOnce(&mut Self, &mut Steps)) {
        steps.push(Action::Or(vec![self.branch(build), Branch::default()]).into());
    }
}
