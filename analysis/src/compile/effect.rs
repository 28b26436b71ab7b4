//! The steps for each effect of a summary.

use super::builtin::Instance;
use super::unknown::Caller;
use super::{Argument, Compiler, Steps, act_on, solve};
use crate::WarningKind;
use crate::builtins::{Effect, Hook, Operand};
use crate::code::{Action, Claim, Copies, CopyKind, Equation, Variables};
use crate::report::indicator;

impl Compiler<'_> {
    pub(super) fn effects(&mut self, effects: &[Effect], call: &mut Instance, steps: &mut Steps) {
        for effect in effects {
            self.trace_effect(effect, call);
            self.effect(effect, call, steps);
        }
    }

    fn effect(&mut self, effect: &Effect, call: &mut Instance, steps: &mut Steps) {
        match *effect {
            Effect::Ground(ref all) => act_on(Action::Ground, self.variables_of(all, call), steps),
            Effect::Any(ref all) => act_on(Action::Unknown, self.variables_of(all, call), steps),
            Effect::Equal(left, right) => {
                let [left, right] = [left, right].map(|one| self.operand(one, call));
                self.equate(left, right, steps);
            }
            Effect::Holds(whole, ref parts) => {
                let (whole, parts) = (self.operand(whole, call), self.operands(parts, call));
                self.holds(whole, &parts, steps);
            }
            Effect::Splits(whole, ref parts) => {
                let (whole, parts) = (self.operand(whole, call), self.operands(parts, call));
                self.split(whole, &parts, steps);
            }
            Effect::Copies(original, copy) => {
                let [original, copy] = [original, copy].map(|one| self.operand(one, call));
                let made = self.copies(original, None, CopyKind::Single, steps);
                self.equate(Argument::Variable(made), copy, steps);
            }
            Effect::Collects(template, ref goal, list) => {
                self.collect([template, list], goal, call, steps)
            }

            Effect::IsGround(ref all) => {
                let variables = self.variables_of(all, call);
                self.is_ground(variables, steps);
            }
            Effect::IsNonGround(term) | Effect::IsFree(term) | Effect::IsBound(term) => {
                let term = self.operand(term, call);
                self.test(effect, term, steps);
            }
            Effect::Identical(left, right) => {
                let [left, right] = [left, right].map(|one| self.operand(one, call));
                self.identical(left, right, steps);
            }
            Effect::Inspects(term) if !self.knows_calls => {
                act_on(Action::Unknown, self.variables_of(&[term], call), steps)
            }
            Effect::Inspects(_) | Effect::BecameBound(_) => {}
            Effect::Fails => steps.push(Action::Fail.into()),
            Effect::Either(ref branches) => {
                let branch = |effects: &Vec<Effect>| {
                    self.branch(|this, steps| this.effects(effects, call, steps))
                };
                steps.push(Action::Or(branches.iter().map(branch).collect()).into());
            }
            Effect::Undone(ref effects) => {
                self.undone(steps, |this, steps| this.effects(effects, call, steps))
            }
            Effect::Later(ref effects) => {
                self.later(steps, |this, steps| this.effects(effects, call, steps))
            }

            Effect::Calls(goal, ref more) => {
                match (self.operand(goal, call), &self.operands(more, call)[..]) {
                    (goal, []) => self.goal(goal, steps),
                    (closure, more) => self.closure(closure, more, steps),
                }
            }
            Effect::Parses(body, from, to) => {
                let [body, from, to] = [body, from, to].map(|one| self.operand(one, call));
                self.phrase(body, from, to, steps);
            }
            Effect::CallsWithin(term) => {
                let term = self.operand(term, call);
                self.unknown_code(Caller::UnknownPredicate, &[term], steps);
            }
            Effect::Callback(ref callback) => self.callback(callback, call, steps),
            Effect::CallsHook(ref hook) => self.hook(hook, call, steps),
            Effect::CallsAnyHook => self.call_hooks(steps),
            Effect::Prints => self.print(steps),
            Effect::Like(ref other, ref arguments) => {
                let arguments = self.operands(arguments, call);
                self.summary(call.goal, other, &arguments, steps);
            }
            Effect::Repeats(ref arguments) => {
                let arguments = self.operands(arguments, call);
                self.repeat(call, &arguments, steps);
            }

            Effect::Sink(sink) => {
                let sink = self.operand(sink, call);
                self.sink(sink, steps);
            }
            Effect::Constrains(ref all) => self.constrain(all, call, steps),
            Effect::MayConstrain(ref all) => {
                act_on(Action::Suspend, self.variables_of(all, call), steps)
            }
            Effect::Puts(container, item) => {
                let [container, item] = [container, item].map(|one| self.operand(one, call));
                self.put_item(container, item, steps);
            }
            Effect::Takes(container, items) => {
                let [container, items] = [container, items].map(|one| self.operand(one, call));
                self.take_items(container, items, steps);
            }
            Effect::Fetches(term) => self.fetch(term, call, steps),
            Effect::Assigns(target, value) => self.assign([target, value], false, call, steps),
            Effect::AssignsForGood(target, value) => {
                self.assign([target, value], true, call, steps)
            }
        }
    }

    fn variables_of(&mut self, operands: &[Operand], call: &mut Instance) -> Variables {
        let terms = self.operands(operands, call);
        self.variables(terms)
    }

    /// A test that only ground terms pass. Bottom-up, the call may have made them so.
    pub(super) fn is_ground(&self, variables: Variables, steps: &mut Steps) {
        act_on(if self.knows_calls { Action::IsGround } else { Action::Ground }, variables, steps);
    }

    fn test(&mut self, test: &Effect, term: Argument, steps: &mut Steps) {
        match (test, term) {
            (Effect::IsFree(_), Argument::Term(_)) => steps.push(Action::Fail.into()),
            _ if !self.knows_calls => {}
            (Effect::IsFree(_), Argument::Variable(tested)) => {
                steps.push(Action::IsFree(tested).into());
                self.note(|| Claim::Passed, steps);
            }
            (Effect::IsBound(_), Argument::Variable(tested)) => {
                steps.push(Action::IsBound(tested).into())
            }
            (Effect::IsNonGround(_), _) => self.is_nonground(term, steps),
            _ => {}
        }
    }

    /// The term holds a variable if a copy of it does, and taking that apart binds nothing.
    pub(super) fn is_nonground(&mut self, term: Argument, steps: &mut Steps) {
        let copy = self.copies(term, None, CopyKind::Single, steps);
        let (variable, rest) = (self.temporary(), self.temporary());
        solve(Equation::term(copy, [variable, rest][..].into()), steps);
        steps.push(Action::IsFree(variable).into());
    }

    fn identical(&mut self, left: Argument, right: Argument, steps: &mut Steps) {
        if !self.knows_calls {
            return self.equate(left, right, steps);
        }
        self.decompose(left, right, steps, |_, equation, _, steps| {
            steps.push(Action::Identical(equation).into())
        });
    }

    fn split(&mut self, whole: Argument, parts: &[Argument], steps: &mut Steps) {
        if !self.knows_calls {
            return self.holds(whole, parts, steps);
        }
        let (whole, parts) =
            (self.as_variable(whole, steps), self.occurrences(parts.iter().copied()));
        steps.push(Action::Split(Equation::term(whole, parts)).into());
    }

    fn collect(
        &mut self,
        ends: [Operand; 2],
        goal: &[Effect],
        call: &mut Instance,
        steps: &mut Steps,
    ) {
        let [source, list] = ends.map(|one| self.operand(one, call));
        let (template, result) = (self.temporary(), self.temporary());
        let goal = self.trial(|this, steps| {
            this.effects(goal, call, steps);
            solve(Equation::new(this.terms, template, source), steps);
        });
        let copies = Copies { goal, template, result, kind: CopyKind::List };
        steps.push(Action::Copy(Box::new(copies)).into());
        self.equate(Argument::Variable(result), list, steps);
    }

    /// A goal that a directive hands to a library may be called in any run, so it is an entry.
    fn callback(&mut self, callback: &Effect, call: &mut Instance, steps: &mut Steps) {
        self.perhaps(steps, |this, steps| this.effect(callback, call, steps));
        let is_in_directive = self.owner().is_none() && self.scope.location.is_some();
        if is_in_directive && self.scope.procedure != self.code.root {
            self.within(self.code.root, |this| {
                let mut body = Steps::new();
                let (leaves, bindings) = this.environment(&call.terms().collect::<Vec<_>>());
                act_on(Action::Unknown, this.variables(leaves), &mut body);
                body.extend(bindings);
                this.effect(callback, call, &mut body);
                this.add_clause(&[], body);
            });
        }
    }

    fn hook(&mut self, hook: &Hook, call: &mut Instance, steps: &mut Steps) {
        for predicate in self.hooks_named(hook.module.as_deref(), &hook.name, hook.arguments.len())
        {
            let arguments = self.operands(&hook.arguments, call);
            self.perhaps(steps, |this, steps| this.call_predicate(predicate, &arguments, steps));
        }
    }

    fn constrain(&mut self, terms: &[Operand], call: &mut Instance, steps: &mut Steps) {
        act_on(Action::Suspend, self.variables_of(terms, call), steps);
        self.code.has_coroutines = true;
        let predicate = indicator(call.goal.0, call.goal.1);
        let message = format!(
            "{predicate} may bind its variables at any later time, so var/1 proves nothing"
        );
        self.warn(WarningKind::Coroutining, message, steps);
    }

    fn fetch(&mut self, term: Operand, call: &mut Instance, steps: &mut Steps) {
        let predicate = indicator(call.goal.0, call.goal.1);
        let message = format!("{predicate} may give a term that shares with any other");
        self.warn(WarningKind::Store, message, steps);
        act_on(Action::Unknown, self.variables_of(&[term], call), steps);
        steps.push(Action::Fetch.into());
    }

    fn assign(
        &mut self,
        terms: [Operand; 2],
        permanent: bool,
        call: &mut Instance,
        steps: &mut Steps,
    ) {
        let terms = terms.map(|one| self.operand(one, call));
        self.change_in_place(&indicator(call.goal.0, call.goal.1), terms, permanent, steps);
    }
}
