//! Tells the flow graph what the clause at hand unifies. None of it is done in a first pass.

use smallvec::{SmallVec, smallvec};
use tritset_prolog::{Atom, Term, TermId};

use super::{Argument, Compiler, Table};
use crate::code::{GROUND, ProcedureId, Variable};
use crate::flow::{Class, Flow, Marks, Symbol};

#[derive(Default)]
pub(super) struct Flows {
    pub graph: Flow,
    /// The class of each parameter of each procedure.
    parameters: Table<(ProcedureId, usize), Class>,
    /// The goals that may make any term, as a warning names them.
    pub sources: Vec<String>,
    /// The class of each source term that is not a variable.
    pub terms: Vec<(TermId, Class)>,
    /// The classes of the variables of each clause, by its procedure and its place there.
    pub clauses: Vec<(ProcedureId, usize, Table<Variable, Class>)>,
}

impl Flows {
    /// The class of a parameter that some clause or call has.
    pub fn parameter(&self, procedure: ProcedureId, index: usize) -> Option<Class> {
        self.parameters.get(&(procedure, index)).copied()
    }
}

impl Compiler<'_> {
    /// Whether the graph is being built. If not, the next pass will build it.
    pub(super) fn needs_flow(&mut self) -> bool {
        self.is_stale |= !self.plan.follows_terms;
        self.plan.follows_terms = true;
        !self.is_stale
    }

    pub(super) fn has_flow(&self) -> bool {
        self.plan.follows_terms && !self.is_stale
    }

    pub(super) fn class_of(&mut self, term: Argument) -> Class {
        if let Argument::Variable(variable) = term
            && let Some(&class) = self.scope.classes.get(&variable)
        {
            return class;
        }
        let class = self.flows.graph.new_class();
        self.put_in(term, class);
        class
    }

    /// Makes `term` a member of `class`.
    pub(super) fn put_in(&mut self, term: Argument, class: Class) {
        let is_open = term.term().is_some_and(|term| self.terms.variables(term).next().is_some());
        let (graph, terms) = (&mut self.flows.graph, self.terms);
        let mut pending: SmallVec<[(Argument, Class); 8]> = smallvec![(term, class)];
        while let Some((term, class)) = pending.pop() {
            let term = match term {
                Argument::Term(term) => term,
                Argument::Variable(GROUND) => {
                    graph.add(class, Symbol::new(Atom::NIL, 0));
                    continue;
                }
                Argument::Variable(variable) => {
                    graph.merge(*self.scope.classes.entry(variable).or_insert(class), class);
                    continue;
                }
            };
            self.flows.terms.push((term, class));
            if let Term::String(_) = terms.get(term) {
                graph.add(class, Symbol::new(Atom::CONS, 2));
            }
            let Some((name, arguments)) = terms.callable(term) else { continue };
            graph.add(class, Symbol::new(name, arguments.len()));
            if is_open {
                graph.note_built_open(class);
            }
            for (index, &argument) in arguments.iter().enumerate() {
                let part = match name {
                    // A dict is its tag, and then each key followed by its value.
                    Atom::DICT if index > 0 && index % 2 == 0 => {
                        graph.value(class, terms.atom(arguments[index - 1]).unwrap_or(Atom::DICT))
                    }
                    Atom::DICT => graph.value(class, Atom::DICT),
                    _ => graph.argument(class, name, arguments.len(), index),
                };
                pending.push((Argument::of(terms, argument), part));
            }
        }
    }

    /// The class of each variable of `term`, which belongs to another clause and is in `class`.
    pub(super) fn classes_inside(&mut self, term: TermId, class: Class) -> Vec<Class> {
        let own = std::mem::take(&mut self.scope.classes);
        self.put_in(Argument::Term(term), class);
        let theirs = std::mem::replace(&mut self.scope.classes, own);
        self.variables([Argument::Term(term)]).iter().map(|variable| theirs[variable]).collect()
    }

    /// Notes that the two terms are unified, or that one is a copy of the other.
    pub(super) fn link(&mut self, left: Argument, right: Argument) {
        if self.has_flow() {
            let class = self.class_of(left);
            self.put_in(right, class);
        }
    }

    /// Notes that `whole` is unified with `name(arguments…)`.
    pub(super) fn compose(&mut self, whole: Argument, name: Atom, arguments: &[Argument]) {
        if !self.has_flow() {
            return;
        }
        let class = self.class_of(whole);
        self.flows.graph.add(class, Symbol::new(name, arguments.len()));
        self.flows.graph.note_built_open(class);
        for (index, &argument) in arguments.iter().enumerate() {
            let part = self.flows.graph.argument(class, name, arguments.len(), index);
            self.put_in(argument, part);
        }
    }

    /// The class of a parameter. Past its parameters, a specialised procedure has one for each
    /// argument that they were taken from.
    pub(super) fn parameter(&mut self, procedure: ProcedureId, index: usize) -> Class {
        let Flows { parameters, graph, .. } = &mut self.flows;
        *parameters.entry((procedure, index)).or_insert_with(|| graph.new_class())
    }

    /// Notes that `arguments` are unified with the parameters of `procedure`.
    pub(super) fn pass(&mut self, arguments: &[Argument], procedure: ProcedureId) {
        if self.has_flow() {
            for (index, &argument) in arguments.iter().enumerate() {
                let class = self.parameter(procedure, index);
                self.put_in(argument, class);
            }
        }
    }

    pub(super) fn mark(&mut self, terms: &[Argument], marks: Marks) {
        if self.has_flow() {
            for &term in terms {
                let class = self.class_of(term);
                self.flows.graph.mark(class, marks);
            }
        }
    }

    /// Notes that `source` may bind the variables of `terms` to any term.
    pub(super) fn mark_anything(&mut self, terms: &[Argument], source: &str) {
        if self.has_flow() && !self.occurrences(terms.iter().copied()).is_empty() {
            self.flows.sources.push(format!("{source} in {}", self.context()));
            self.mark(terms, Marks::anything_from(self.flows.sources.len() - 1));
        }
    }

    /// Keeps the classes of the clause that is about to be added.
    pub(super) fn keep_classes(&mut self) {
        if self.has_flow() {
            let procedure = self.scope.procedure;
            let index = self.code.procedures[procedure].clauses.len();
            self.flows.clauses.push((procedure, index, std::mem::take(&mut self.scope.classes)));
        }
    }
}
