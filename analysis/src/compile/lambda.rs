//! The lambda expressions of `library(yall)`, as procedures.
//!
//! In `Free/Parameters>>Body`, the variables of `Free` are shared with the clause. The others are
//! copied at each call, or are new if SWI-Prolog has compiled the lambda, which it does whenever
//! the library happens to be loaded. Both are allowed for.

use tritset_prolog::{Atom, ModuleId, TermId};

use super::scope::Known;
use super::specialise::{Job, Template};
use super::{Argument, Arguments, Compiler, Scope, Steps, solve};
use crate::code::{Action, Equation, GROUND, Renaming, Variables};

/// So deep in a goal argument, lambdas are looked for.
const MAX_DEPTH: usize = 32;

/// A lambda of the source, as it is called. Its procedure takes the value of each of its variables,
/// and then the values of the call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Lambda {
    /// `Parameters` or `Free/Parameters`.
    head: TermId,
    body: Argument,
    module: Option<ModuleId>,
    /// How many values it is called on.
    values: usize,
}

impl Compiler<'_> {
    /// Whether `term` is a lambda with all its parameters written out.
    pub(super) fn is_lambda(&self, term: TermId) -> bool {
        matches!(self.terms.named(term), Some((">>", &[head, _])) if self.parameters(head).is_some())
    }

    pub(super) fn holds_lambda(&self, term: TermId) -> bool {
        self.terms.subterms(term).any(|part| self.is_lambda(part))
    }

    /// `term` once its lambdas are compiled, which leaves them only the variables declared free.
    pub(super) fn with_compiled_lambdas(
        &mut self,
        term: Argument,
        depth: usize,
        steps: &mut Steps,
    ) -> Argument {
        let written = term.term().filter(|&term| depth < MAX_DEPTH && self.holds_lambda(term));
        let Some((lambda, (name, arguments))) = written.zip(self.callable(term)) else {
            return term;
        };
        let head = arguments[0].term().filter(|_| self.is_lambda(lambda));
        let Some((free, _)) = head.and_then(|head| self.parameters(head)) else {
            let compile =
                |&argument: &Argument| self.with_compiled_lambdas(argument, depth + 1, steps);
            let arguments: Arguments = arguments.iter().map(compile).collect();
            return self.structure(name, &arguments, steps);
        };
        let compiled = self.temporary();
        solve(Equation::term(compiled, free.clone()), steps);
        self.link(Argument::Variable(compiled), term);
        let value =
            |variable| Argument::Variable(if free.contains(&variable) { variable } else { GROUND });
        let values = self.variables([term]).into_iter().map(value).collect();
        self.scope.known.push((compiled, Known::Lambda(lambda, values)));
        Argument::Variable(compiled)
    }

    /// The variables that the head of a lambda declares free, and its parameters.
    fn parameters(&self, head: TermId) -> Option<(Variables, Vec<TermId>)> {
        let (free, list) = match self.pair(Argument::Term(head), Atom::SLASH) {
            Some([free, list]) => (self.variables([free]), list.term()?),
            None => (Variables::new(), head),
        };
        let (parameters, end) = self.terms.list(list);
        (self.terms.atom(end) == Some(Atom::NIL)).then_some((free, parameters))
    }

    /// The goal `>>(Head, Body, Values…)`.
    pub(super) fn lambda(&mut self, arguments: &[Argument], steps: &mut Steps) {
        let (&[head, body], values) = arguments.split_at(2) else { return };
        let Some(head) = head.term().filter(|&head| self.parameters(head).is_some()) else {
            return self.unknown_goal(arguments, steps);
        };
        let variables = self.variables([Argument::Term(head), body]);
        let captured: Arguments = variables.into_iter().map(Argument::Variable).collect();
        self.call_lambda(head, body, &captured, values, steps);
    }

    /// A call of a `lambda` of another clause, whose variables have the values `captured`.
    pub(super) fn passed_lambda(
        &mut self,
        lambda: TermId,
        captured: &[Argument],
        values: &[Argument],
        steps: &mut Steps,
    ) {
        let Some((name, &[head, body])) = self.terms.callable(lambda) else { return };
        match self.meanings(name, 2 + values.len()) {
            (defined, _) if defined.is_empty() && self.builtin_named(name, 2).is_some() => {
                self.call_lambda(head, self.argument(body), captured, values, steps);
            }
            // The program has a `>>` of its own.
            _ => {
                let parts = self.temporaries(2);
                if self.has_flow() {
                    let whole = self.structure(name, &parts, &mut Steps::new());
                    let class = self.class_of(whole);
                    let classes = self.classes_inside(lambda, class);
                    captured
                        .iter()
                        .zip(classes)
                        .for_each(|(&value, class)| self.put_in(value, class));
                }
                let all = self.variables(captured.iter().chain(&parts).copied());
                steps.push(Action::Unknown(all).into());
                self.named_goal(name, &[&parts, values].concat(), steps);
            }
        }
    }

    fn call_lambda(
        &mut self,
        head: TermId,
        body: Argument,
        captured: &[Argument],
        values: &[Argument],
        steps: &mut Steps,
    ) {
        let lambda = Lambda { head, body, module: self.scope.module, values: values.len() };
        let free = self.parameters(head).map(|(free, _)| free).unwrap_or_default();
        let variables = self.variables([Argument::Term(head), body]);
        let is_copied =
            |index: usize| variables.get(index).is_some_and(|variable| !free.contains(variable));
        let (template, mut arguments) = (Template::Lambda(lambda), [captured, values].concat());

        let copied = self.branch(|this, steps| {
            let follows = this.has_flow();
            let mut version =
                this.version(template, &arguments, |index| follows && index < captured.len());
            let mut renaming = Renaming::default();
            for (leaf, &(index, _)) in version.leaves.iter_mut().zip(&version.origins) {
                if is_copied(index) {
                    let copy = this.temporary();
                    this.link(*leaf, Argument::Variable(copy));
                    renaming.originals.push(this.as_variable(*leaf, steps));
                    renaming.copies.push(copy);
                    *leaf = Argument::Variable(copy);
                } else if index < captured.len() {
                    leaf.collect_variables(this.terms, &mut renaming.kept);
                }
            }
            if !renaming.copies.is_empty() {
                steps.push(Action::Rename(Box::new(renaming)).into());
            }
            this.call_version(&version, steps);
        });
        if !(0..captured.len()).any(is_copied) {
            return steps.extend(copied.steps);
        }
        let compiled = self.branch(|this, steps| {
            for index in (0..captured.len()).filter(|&index| is_copied(index)) {
                arguments[index] = Argument::Variable(this.temporary());
            }
            let follows = this.has_flow();
            let version =
                this.version(template, &arguments, |index| follows && index < captured.len());
            this.call_version(&version, steps);
        });
        steps.push(Action::Or(vec![copied, compiled]).into());
    }

    pub(super) fn lambda_clause(&mut self, lambda: Lambda, job: &Job) {
        let variables = self.variables([Argument::Term(lambda.head), lambda.body]);
        let count = variables.last().map_or(0, |&last| last as usize + 1);
        self.scope = Scope::new(job.procedure, lambda.module, job.location, count);
        let values = self.temporaries(lambda.values);
        let written: Arguments =
            variables.into_iter().map(Argument::Variable).chain(values.iter().copied()).collect();
        let Some((head, mut steps)) = self.open_clause(job, &written) else { return };
        let (_, parameters) = self.parameters(lambda.head).unwrap_or_default();
        for (&parameter, &value) in parameters.iter().zip(&values) {
            self.unify(self.argument(parameter), value, &mut steps);
        }
        self.closure(lambda.body, values.get(parameters.len()..).unwrap_or_default(), &mut steps);
        self.add_clause(&head, steps);
    }
}
