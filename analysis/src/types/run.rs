//! Runs the steps of one clause on types.

use std::collections::BTreeMap;

use super::findings::Flags;
use super::sites::Place;
use super::state::{Binding, Fails, Operation, Outcome, State};
use super::value::{Member, Value};
use super::{Change, Types, Values, VariantId};
use crate::code::{
    Action, Argument, Branch, Claim, Clause, Code, Copies, CopyKind, Equation, Field, GOAL, Note,
    Step, Trial, Type, Variable,
};

pub(super) struct Run<'a, 'p> {
    types: &'a mut Types<'p>,
    code: &'a Code,
    state: State,
}

impl<'p> Types<'p> {
    /// The arguments at the end of `clause`, of which the variables `exposed` may be changed in place.
    pub(super) fn run_clause(
        &mut self,
        code: &Code,
        variant: VariantId,
        clause: &Clause,
        exposed: &[Variable],
    ) -> Outcome<Values> {
        let call = self.variants[variant as usize].call.clone();
        let state = State::new(Place { variant, note: u32::MAX, is_after: true });
        let mut run = Run { types: self, code, state };
        exposed.iter().for_each(|&variable| run.state.bind(variable, Binding::Exposed));
        for ((value, &argument), variable) in call.into_iter().zip(&clause.head).zip(GOAL..) {
            run.state.bind(variable, Binding::Value(value));
            run.operation().unify(Argument::Variable(variable), argument)?;
        }
        run.steps(&clause.body)?;
        Ok(run.values((GOAL..).take(clause.head.len()).map(Argument::Variable)))
    }
}

impl<'p> Run<'_, 'p> {
    fn operation(&mut self) -> Operation<'_, 'p> {
        Operation::new(&mut self.state, &mut self.types.sites, &mut self.types.agenda)
    }

    fn values(&mut self, terms: impl IntoIterator<Item = Argument>) -> Values {
        terms.into_iter().map(|term| self.operation().value(term)).collect()
    }

    fn restrict(&mut self, terms: impl IntoIterator<Item = Argument>, values: &[Value]) -> Outcome {
        terms
            .into_iter()
            .zip(values)
            .try_for_each(|(term, value)| self.operation().restrict(term, value))
    }

    fn is_ground(&mut self, variable: Variable) -> bool {
        self.operation().is_ground(Argument::Variable(variable))
    }

    fn make_ground(&mut self, variables: &[Variable]) -> Outcome {
        let ground = Member::Ground.into();
        terms(variables).try_for_each(|term| self.operation().restrict(term, &ground))
    }

    fn steps(&mut self, steps: &[Step]) -> Outcome {
        self.types.depth += 1;
        let outcome = steps.iter().try_for_each(|step| self.step(&step.action));
        self.types.depth -= 1;
        outcome
    }

    fn step(&mut self, action: &Action) -> Outcome {
        self.types.agenda.spend(1);
        match action {
            Action::Note(note) => self.note(note),
            Action::Unify(equations) => equations.iter().try_for_each(|one| self.equation(one)),
            Action::Identical(equation) | Action::Split(equation) => self.equation(equation),
            Action::Ground(variables) | Action::IsGround(variables) => self.make_ground(variables),
            &Action::IsFree(variable) => self
                .operation()
                .may_be_unbound(Argument::Variable(variable))
                .then_some(())
                .ok_or(Fails),
            Action::Fail => Err(Fails),
            Action::Or(branches) => self.either(branches),
            Action::Try(trial) | Action::Delay { goal: trial, .. } => {
                self.try_out(trial, &[]);
                Ok(())
            }
            Action::Copy(copies) => self.copy(copies),
            Action::Rename(renaming) => {
                let values = self.values(terms(&renaming.originals));
                self.restrict(terms(&renaming.copies), &values)
            }
            Action::Store(store, variables) => {
                let values = self.values(terms(variables));
                self.types.stores[*store].absorb(values, &mut self.types.agenda);
                Ok(())
            }
            Action::Load(store, variables) => {
                let values = self.types.stores[*store].read(&self.types.agenda)?;
                self.restrict(terms(variables), &values)
            }
            // The others only instantiate terms further, which no type tells apart.
            _ => Ok(()),
        }
    }

    /// An equation has lost its structure, and so passes on groundness alone.
    fn equation(&mut self, equation: &Equation) -> Outcome {
        if self.is_ground(equation.variable) {
            self.make_ground(&equation.term)
        } else if equation.term.iter().all(|&variable| self.is_ground(variable)) {
            self.make_ground(&[equation.variable])
        } else {
            Ok(())
        }
    }

    fn note(&mut self, note: &Note) -> Outcome {
        let is_entry = matches!(note.claim, Claim::Entered);
        let before: Flags =
            note.variables.iter().map(|&one| !is_entry && self.is_ground(one)).collect();
        (self.state.place.note, self.state.place.is_after) = (note.id, false);
        self.claim(&note.claim)?;
        self.state.place.is_after = true;
        let after = note.variables.iter().map(|&variable| self.is_ground(variable)).collect();
        self.types.findings.record(note.id, before, after);
        Ok(())
    }

    fn claim(&mut self, claim: &Claim) -> Outcome {
        match *claim {
            Claim::Entered | Claim::Passed => Ok(()),
            Claim::Equal(left, right) => self.operation().unify(left, right),
            Claim::Composed(whole, name, ref parts) => {
                // A variable of its own holds the term, past those of the clause and its goal.
                let holder = Variable::MAX / 2 + self.state.place.note;
                let term = match parts.is_empty() {
                    true => Binding::Value(Member::Atom(name).into()),
                    false => Binding::Compound(name, parts.clone()),
                };
                self.state.bind(holder, term);
                self.operation().unify(whole, Argument::Variable(holder))
            }
            Claim::Within(term, ref described) => self.within(term, described),
            Claim::Assigned(assignment, target, new) => {
                let all = Type::Of(target).part(Field::Any).or(Type::Of(new));
                let all = self.operation().describe(&all, &mut 0);
                let change = match all.members().all(|member| member == Member::Number) {
                    true => Change::Numbers,
                    false => Change::Terms,
                };
                let known = self.types.changes.entry(assignment).or_insert(change);
                *known = change.max(*known);
                Ok(())
            }
            Claim::Called(procedure, ref arguments) => {
                let call = self.values(arguments.iter().copied());
                let success = self.types.call(self.code, procedure, call)?;
                self.restrict(arguments.iter().copied(), &success)
            }
        }
    }

    fn within(&mut self, term: Argument, described: &Type) -> Outcome {
        let value = self.operation().describe(described, &mut 0);
        self.operation().restrict(term, &value)
    }

    /// The values of `wanted` after a goal whose bindings are then undone, if it succeeds.
    fn try_out(&mut self, trial: &Trial, wanted: &[Variable]) -> Option<Values> {
        let mark = self.state.mark();
        let values = self.steps(&trial.steps).ok().map(|()| self.values(terms(wanted)));
        self.state.undo(mark);
        values
    }

    fn copy(&mut self, copies: &Copies) -> Outcome {
        let result = Argument::Variable(copies.result);
        let Some(values) = self.try_out(&copies.goal, &[copies.template]) else {
            return match copies.kind {
                CopyKind::List => self.within(result, &Type::Atom(tritset_prolog::Atom::NIL)),
                _ => Err(Fails),
            };
        };
        // The template is a temporary that the clause uses nowhere else.
        let template = Argument::Variable(copies.template);
        self.restrict([template], &values)?;
        let copy = Type::Of(template);
        self.within(
            result,
            &if matches!(copies.kind, CopyKind::Single) { copy } else { copy.list() },
        )
    }

    /// Joins what the branches leave. A variable that one of them does not bind stays as it was.
    fn either(&mut self, branches: &[Branch]) -> Outcome {
        let (mark, mut passed) = (self.state.mark(), 0);
        let mut only = Vec::new();
        // For each variable, how many branches have bound it, and to what.
        let mut joined = BTreeMap::<Variable, (usize, Value)>::new();
        for branch in branches {
            if self.steps(&branch.steps).is_ok() {
                passed += 1;
                only = self.state.changes(mark);
                for &(variable, _) in &only {
                    let value = self.operation().value(Argument::Variable(variable));
                    let (count, all) = joined.entry(variable).or_default();
                    *count += 1;
                    all.absorb(&value);
                }
            }
            self.state.undo(mark);
        }
        if passed != 1 {
            let everywhere = joined.into_iter().filter(|(_, (count, _))| *count == passed);
            only = everywhere.map(|(variable, (_, all))| (variable, Binding::Value(all))).collect();
        }
        only.into_iter().for_each(|(variable, binding)| self.state.bind(variable, binding));
        if passed == 0 { Err(Fails) } else { Ok(()) }
    }
}

fn terms(variables: &[Variable]) -> impl Iterator<Item = Argument> {
    variables.iter().copied().map(Argument::Variable)
}
