//! Destructive assignment, confined to the terms that it can reach.
//!
//! `setarg(1, T, V)` can change only the terms in the classes at or below those of `T` and `V`, and
//! with them the terms that hold one. Call all those *exposed*. A variable of any other class never
//! occurs in a changed part, so an analysis that takes the assignment for `true` is still right
//! about it, as long as it draws no failure from what it believes of an exposed term. So the tests
//! on exposed terms are weakened here, and the report says nothing of exposed arguments.

use tritset_prolog::PredicateId;

use super::{Argument, Compiler, Steps, Table};
use crate::WarningKind;
use crate::code::{Action, Exposure, Step, UNSEEN, Variable, Variables};
use crate::flow::{Class, Flow, Marks};

pub(super) struct Assignment {
    warning: usize,
    classes: Vec<Class>,
}

/// One flag for each class.
struct Classes(Vec<bool>);

impl Classes {
    /// The classes of `pending`, and all that `next` leads to from them.
    fn closure(
        graph: &Flow,
        mut pending: Vec<Class>,
        next: impl Fn(Class, &mut Vec<Class>),
    ) -> Self {
        let mut flags = vec![false; graph.len()];
        while let Some(class) = pending.pop() {
            let class = graph.root(class);
            if !std::mem::replace(&mut flags[class.index()], true) {
                next(class, &mut pending);
            }
        }
        Classes(flags)
    }

    /// The classes whose terms may be changed by an assignment among `classes`. Unseen code may
    /// hand any term that it has seen to any place, so one class that it sees leads to the others.
    fn changed(graph: &Flow, mut classes: Vec<Class>) -> Self {
        let mut circles = vec![Marks::SHOWN, Marks::OUTSIDE, Marks::ANYTHING];
        loop {
            let changed = Classes::closure(graph, classes.clone(), |class, next| {
                next.extend(graph.parts(class))
            });
            let members = |marks| graph.roots().filter(move |&class| graph.marks(class).has(marks));
            let is_touched = |&marks: &Marks| members(marks).any(|class| changed.has(graph, class));
            let Some(touched) = circles.iter().position(is_touched) else { return changed };
            classes.extend(members(circles.remove(touched)));
        }
    }

    /// These classes, and those whose terms may hold a term of theirs.
    fn with_holders(&self, graph: &Flow, holders: &[Vec<Class>]) -> Self {
        let own = graph.roots().filter(|&class| self.has(graph, class)).collect();
        Classes::closure(graph, own, |class, next| next.extend(&holders[class.index()]))
    }

    fn has(&self, graph: &Flow, class: Class) -> bool {
        self.0[graph.root(class).index()]
    }
}

impl Compiler<'_> {
    /// The built-in `predicate` changes one of `terms` in place, or links it into another. A
    /// `permanent` change survives backtracking.
    pub(super) fn change_in_place(
        &mut self,
        predicate: &str,
        terms: &[Argument],
        permanent: bool,
        steps: &mut Steps,
    ) {
        if !self.needs_flow() {
            return;
        }
        self.is_outdated |= !std::mem::replace(&mut self.plan.has_assignments, true);
        let message = format!(
            "{predicate} in {} changes a term that may hold variables: nothing is known of the terms that it can reach",
            self.context()
        );
        let warning = self.warning(WarningKind::DestructiveAssignment, message);
        let classes = terms.iter().map(|&term| self.class_of(term)).collect();
        self.assignments.push(Assignment { warning, classes });
        let terms = self.variables(terms.iter().copied());
        steps.push(Action::Mutate { terms, permanent, warning }.into());
    }

    /// Weakens the tests on exposed terms, and notes what each assignment exposes.
    pub(super) fn confine_assignments(&mut self) {
        if self.assignments.is_empty() || self.is_stale {
            return;
        }
        let graph = &self.flows.graph;
        let mut holders = vec![Vec::new(); graph.len()];
        for class in graph.roots() {
            graph.parts(class).for_each(|part| holders[part.index()].push(class));
        }
        let all = self.assignments.iter().flat_map(|assignment| &assignment.classes);
        let changed = Classes::changed(graph, all.copied().collect());
        for &(term, _) in self.flows.terms.iter().filter(|term| changed.has(graph, term.1)) {
            self.is_outdated |= self.plan.mutable_terms.insert(term);
        }
        let exposed = changed.with_holders(graph, &holders);
        let mut points = Vec::new();
        for (procedure, clause, classes) in &self.flows.clauses {
            let clause = &mut self.code.procedures[*procedure].clauses[*clause];
            if classes.values().any(|&class| exposed.has(graph, class)) {
                clause.guard = None;
            }
            Step::visit(&mut clause.body, &mut |step| {
                if let Action::Point(point, variables) = &step.action {
                    let known = variables.iter().map(|variable| classes.get(variable)).enumerate();
                    points
                        .extend(known.filter_map(|(index, class)| Some((*point, index, *class?))));
                }
                weaken(&mut step.action, graph, &exposed, classes);
            });
        }

        let arguments = self.argument_classes();
        let mut by_warning = std::collections::BTreeMap::<usize, Vec<Class>>::new();
        for assignment in &self.assignments {
            by_warning.entry(assignment.warning).or_default().extend(&assignment.classes);
        }
        for (warning, classes) in by_warning {
            let exposed = Classes::changed(graph, classes).with_holders(graph, &holders);
            let among = |places: &[(usize, usize, Class)]| {
                let places = places.iter().filter(|place| exposed.has(graph, place.2));
                places.map(|place| (place.0, place.1)).collect()
            };
            let exposure =
                Exposure { warning, arguments: among(&arguments), variables: among(&points) };
            self.code.exposures.push(exposure);
        }
    }

    /// The class of each argument of each version of each predicate.
    fn argument_classes(&self) -> Vec<(PredicateId, usize, Class)> {
        let mut found = Vec::new();
        for (id, procedure) in self.code.procedures.iter().enumerate() {
            let Some(predicate) = procedure.predicate else { continue };
            let first = if id == predicate { 0 } else { procedure.arity };
            for index in 0..self.database.predicates[predicate].arity {
                found.extend(
                    self.flows.parameter(id, first + index).map(|class| (predicate, index, class)),
                );
            }
        }
        found
    }
}

/// Makes `action` pass whatever an exposed term has become.
fn weaken(action: &mut Action, graph: &Flow, exposed: &Classes, classes: &Table<Variable, Class>) {
    // A variable without a class is a temporary, which may hold any other.
    let is_exposed =
        |variable: Variable| classes.get(&variable).is_none_or(|&class| exposed.has(graph, class));
    let any_is = |variables: &Variables| variables.iter().copied().any(is_exposed);
    *action = match &*action {
        Action::IsFree(variable) | Action::IsBound(variable) if is_exposed(*variable) => {
            Action::Unify(Vec::new())
        }
        Action::Unless(tests) if tests.iter().any(|test| any_is(&test.variables())) => {
            Action::Unify(Vec::new())
        }
        Action::Probe(probes) if probes.iter().any(|probe| is_exposed(probe.0)) => Action::Probe(
            probes
                .iter()
                .map(|&(one, probe)| (if is_exposed(one) { UNSEEN } else { one }, probe))
                .collect(),
        ),
        Action::IsGround(variables) if any_is(variables) => Action::Ground(variables.clone()),
        Action::Split(equation) | Action::Identical(equation)
            if equation.variables().any(is_exposed) =>
        {
            Action::Unify(vec![equation.clone()])
        }
        // A ground term may have got so by a binding, which backtracking undoes while the change stays.
        Action::Mutate { terms, permanent: true, warning }
            if terms
                .iter()
                .any(|term| classes.get(term).is_none_or(|&class| graph.is_built_open(class))) =>
        {
            Action::Warn(*warning)
        }
        _ => return,
    };
}
