//! Destructive assignment, confined to the terms that it can reach.
//!
//! `setarg(1, T, V)` can change only the terms in the classes at or below those of `T` and `V`, and
//! with them the terms that hold one. Call all those *exposed*. A variable of any other class never
//! occurs in a changed part, so an analysis that takes the assignment for `true` is still right
//! about it, as long as it draws no failure from what it believes of an exposed term. So the tests
//! on exposed terms are weakened here, and the report says nothing of exposed arguments.
//!
//! An assignment exposes nothing if the types show that it is never reached, or that it only counts.

use std::collections::BTreeSet;

use tritset_prolog::PredicateId;

use super::{Argument, Compiler, Steps, Table};
use crate::WarningKind;
use crate::code::{Action, Claim, Exposure, ProcedureId, Step, UNSEEN, Variable, Variables};
use crate::flow::{Class, Flow, Marks};
use crate::types::Change;

pub(super) struct Assignment {
    warning: usize,
    /// That of the term that is changed, and that of the new part.
    classes: [Class; 2],
    is_permanent: bool,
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

    /// Those, and the classes whose terms may hold a term of theirs.
    fn exposed(graph: &Flow, classes: Vec<Class>, holders: &[Vec<Class>]) -> Self {
        let changed = Classes::changed(graph, classes);
        let own = graph.roots().filter(|&class| changed.has(graph, class)).collect();
        Classes::closure(graph, own, |class, next| next.extend(&holders[class.index()]))
    }

    /// A variable without a class is a temporary, which may hold any other.
    fn has_variable(
        &self,
        graph: &Flow,
        classes: &Table<Variable, Class>,
        variable: Variable,
    ) -> bool {
        classes.get(&variable).is_none_or(|&class| self.has(graph, class))
    }

    fn has(&self, graph: &Flow, class: Class) -> bool {
        self.0[graph.root(class).index()]
    }
}

impl Compiler<'_> {
    /// The built-in `predicate` puts the second of `terms` into the first, in place. A
    /// `permanent` change survives backtracking.
    pub(super) fn change_in_place(
        &mut self,
        predicate: &str,
        terms: [Argument; 2],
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
        let (classes, number) = (terms.map(|term| self.class_of(term)), self.assignments.len());
        self.assignments.push(Assignment { warning, classes, is_permanent: permanent });
        self.note(|| Claim::Assigned(number, terms[0], terms[1]), steps);
        steps.push(Action::Mutate { terms: self.variables(terms), permanent, warning }.into());
    }

    fn change(&self, assignment: usize) -> Change {
        self.types.as_ref().map_or(Change::Terms, |types| types.change(assignment))
    }

    /// The classes of the assignments that are `wanted`.
    fn assigned(&self, wanted: impl Fn(&Assignment, Change) -> bool) -> Vec<Class> {
        let all = self.assignments.iter().enumerate();
        all.filter(|&(number, one)| wanted(one, self.change(number)))
            .flat_map(|(_, one)| one.classes)
            .collect()
    }

    /// The classes of the assignments that may change the type of a term.
    pub(super) fn classes_given_terms(&self) -> Vec<Class> {
        self.assigned(|_, change| change == Change::Terms)
    }

    /// For each procedure and clause, the variables that an assignment among `classes` exposes.
    pub(super) fn exposed_variables(
        &self,
        classes: Vec<Class>,
    ) -> Vec<(ProcedureId, usize, Vec<Variable>)> {
        if classes.is_empty() {
            return Vec::new();
        }
        let graph = &self.flows.graph;
        let exposed = Classes::exposed(graph, classes, &holders(graph));
        let of_clause = |&(procedure, clause, ref classes): &(ProcedureId, usize, _)| {
            let all = 0..self.code.procedures[procedure].clauses[clause].variables;
            (
                procedure,
                clause,
                all.filter(|&one| exposed.has_variable(graph, classes, one)).collect(),
            )
        };
        self.flows.clauses.iter().map(of_clause).collect()
    }

    /// Weakens the tests on exposed terms, and notes what each assignment exposes.
    pub(super) fn confine_assignments(&mut self) {
        if self.assignments.is_empty() || self.is_stale {
            return;
        }
        let graph = &self.flows.graph;
        let holders = holders(graph);
        let mutable =
            Classes::exposed(graph, self.assigned(|_, change| change > Change::Nothing), &holders);
        for &(term, _) in self.flows.terms.iter().filter(|term| mutable.has(graph, term.1)) {
            self.is_outdated |= self.plan.mutable_terms.insert(term);
        }
        // Backtracking may take a number back from a variable, and leave the new one in its place.
        let matters = |assignment: &Assignment, change| match change {
            Change::Nothing => false,
            Change::Numbers => {
                assignment.is_permanent && graph.is_built_open(assignment.classes[0])
            }
            Change::Terms => true,
        };
        let warnings: BTreeSet<usize> = self.assignments.iter().map(|one| one.warning).collect();
        let by_warning =
            |warning| self.assigned(|one, change| one.warning == warning && matters(one, change));
        let by_warning: Vec<_> =
            warnings.into_iter().map(|warning| (warning, by_warning(warning))).collect();
        let exposed = Classes::exposed(graph, self.assigned(matters), &holders);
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
        for (warning, classes) in by_warning {
            let exposed = Classes::exposed(graph, classes, &holders);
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

/// For each class, those whose terms may have one of its terms as an argument.
fn holders(graph: &Flow) -> Vec<Vec<Class>> {
    let mut holders = vec![Vec::new(); graph.len()];
    for class in graph.roots() {
        graph.parts(class).for_each(|part| holders[part.index()].push(class));
    }
    holders
}

/// Makes `action` pass whatever an exposed term has become.
fn weaken(action: &mut Action, graph: &Flow, exposed: &Classes, classes: &Table<Variable, Class>) {
    let is_exposed = |variable| exposed.has_variable(graph, classes, variable);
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
            if any_is(terms)
                && terms.iter().any(|term| {
                    classes.get(term).is_none_or(|&class| graph.is_built_open(class))
                }) =>
        {
            Action::Warn(*warning)
        }
        _ => return,
    };
}
