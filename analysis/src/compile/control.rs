//! Control constructs, which are analysed in place.

use smallvec::{SmallVec, smallvec};
use tritset_prolog::{Atom, Term};

use super::dispatch::Usage;
use super::scope::Known;
use super::{Argument, Arguments, Compiler, Steps, act_on};
use crate::WarningKind;
use crate::builtins::Control;
use crate::code::{Action, GROUND, Variables};

/// How deep goals are followed into each other. Chains to the right, as in `a, b, c`, do not count.
const MAX_DEPTH: usize = 64;

impl Compiler<'_> {
    pub(super) fn goal(&mut self, goal: Argument, steps: &mut Steps) {
        self.called_by_builtin(&[], |this| {
            let mut pending: SmallVec<[Argument; 8]> = smallvec![goal];
            while let Some(goal) = pending.pop() {
                let conjunction = |name| this.pair(goal, name);
                if let Some([first, second]) =
                    [Atom::COMMA, Atom::ARROW, Atom::SOFT_ARROW].into_iter().find_map(conjunction)
                {
                    pending.extend([second, first]);
                    continue;
                }
                if this.scope.point.is_some() && this.alternatives(goal).is_none() {
                    this.point(Some(goal), steps);
                }
                this.closure(goal, &[], steps);
            }
        });
    }

    /// The goal `closure` with the arguments `more` added, as `call/N` makes it.
    pub(super) fn closure(&mut self, closure: Argument, more: &[Argument], steps: &mut Steps) {
        self.nested(closure, more, steps, |this, steps| {
            let (name, mut arguments) = match this.known(closure) {
                None => return this.dispatch(Usage::Goal(more.len()), closure, more, steps),
                Some(Known::Lambda(lambda, values)) => {
                    return this.passed_lambda(lambda, &values, more, steps);
                }
                Some(Known::Callable(name, arguments)) => (name, arguments),
                Some(Known::Term(term)) => match this.callable(Argument::Term(term)) {
                    Some(goal) => goal,
                    None => return steps.push(Action::Fail.into()),
                },
            };
            if let (Atom::COLON, &[module, inner]) = (name, &arguments[..]) {
                return this.in_module(module, |this| this.closure(inner, more, steps));
            }
            if more.is_empty()
                && closure.term().is_some_and(|goal| this.database.is_followed_load(goal))
            {
                return;
            }
            arguments.extend_from_slice(more);
            this.named_goal(name, &arguments, steps);
        });
    }

    /// Runs `build` on `goal` one level deeper. Past the limit, the goal is taken to be unknown.
    fn nested(
        &mut self,
        goal: Argument,
        more: &[Argument],
        steps: &mut Steps,
        build: impl FnOnce(&mut Self, &mut Steps),
    ) {
        if self.scope.depth >= MAX_DEPTH {
            let message =
                format!("goals in {} are nested more than {MAX_DEPTH} deep", self.context());
            self.warn(WarningKind::UnknownGoal, message, steps);
            return self.unknown_goal(&[&[goal], more].concat(), steps);
        }
        let (is_data, module) = (self.scope.is_data, self.scope.module);
        if let Argument::Variable(_) = goal {
            self.scope.is_data = true;
            self.scope.module = self.context_module();
        }
        self.scope.depth += 1;
        self.called_by_builtin(more, |this| build(this, steps));
        self.scope.depth -= 1;
        (self.scope.is_data, self.scope.module) = (is_data, module);
    }

    pub(super) fn in_module(&mut self, module: Argument, build: impl FnOnce(&mut Self)) {
        let name = self.view(module).map(|(name, _)| name);
        let before = (self.scope.module, self.scope.is_module_unread);
        self.scope.module = name.and_then(|name| self.database.module_named(name));
        self.scope.is_module_unread = name.is_some() && self.scope.module.is_none();
        build(self);
        (self.scope.module, self.scope.is_module_unread) = before;
    }

    fn alternatives(&self, goal: Argument) -> Option<[Argument; 2]> {
        self.pair(goal, Atom::SEMICOLON).or_else(|| self.pair(goal, Atom::BAR))
    }

    pub(super) fn control(
        &mut self,
        name: Atom,
        control: Control,
        arguments: &[Argument],
        steps: &mut Steps,
    ) {
        match (control, arguments) {
            (Control::And, &[first, second]) => {
                self.goal(first, steps);
                self.goal(second, steps);
            }
            (Control::Or, &[first, second]) => self.disjunction(first, second, steps),
            (Control::Not, &[goal]) => {
                steps.push(Action::Try(self.trial(|this, steps| this.goal(goal, steps))).into());
                self.has_failed(goal, steps);
            }
            _ => self.meta_call(name, control, arguments, steps),
        }
    }

    fn disjunction(&mut self, first: Argument, mut rest: Argument, steps: &mut Steps) {
        let mut alternatives: Arguments = smallvec![first];
        while let Some([next, after]) = self.alternatives(rest) {
            alternatives.push(next);
            rest = after;
        }
        alternatives.push(rest);
        // The tests that have failed by the time that an alternative is tried.
        let mut failed = Steps::new();
        let mut branches = Vec::with_capacity(alternatives.len());
        for alternative in alternatives {
            branches.push(self.branch(|this, steps| {
                steps.extend_from_slice(&failed[failed.len().saturating_sub(4)..]);
                this.goal(alternative, steps);
            }));
            if let Some([condition, _]) = self.pair(alternative, Atom::ARROW) {
                self.has_failed(condition, &mut failed);
            }
        }
        steps.push(Action::Or(branches).into());
    }

    /// Steps that may be taken at any later time, whatever `variables` are bound to by then.
    pub(super) fn delay(
        &mut self,
        variables: Variables,
        steps: &mut Steps,
        build: impl FnOnce(&mut Self, &mut Steps),
    ) {
        act_on(Action::Unknown, variables.clone(), steps);
        act_on(Action::Suspend, variables, steps);
        self.code.has_coroutines = true;
        let message = format!(
            "{} may delay a goal: its variables may be bound at any later time, and var/1 proves nothing",
            self.context()
        );
        self.warn(WarningKind::Coroutining, message, steps);
        self.later(steps, build);
    }

    /// Steps that may be taken at any later time, in the state as it is now.
    pub(super) fn later(&mut self, steps: &mut Steps, build: impl FnOnce(&mut Self, &mut Steps)) {
        let message = "a delayed goal may bind any variable at any time: only groundness is known";
        let warning = self.warning(WarningKind::Coroutining, message.into());
        steps.push(Action::Delay { goal: self.trial(build), warning }.into());
    }

    /// `phrase(body, from, to)`.
    pub(super) fn phrase(
        &mut self,
        body: Argument,
        from: Argument,
        to: Argument,
        steps: &mut Steps,
    ) {
        self.nested(body, &[from, to], steps, |this, steps| {
            let (name, arguments) = match this.known(body) {
                None => return this.dispatch(Usage::Grammar, body, &[from, to], steps),
                Some(Known::Term(text)) if matches!(this.terms.get(text), Term::String(_)) => {
                    return this.terminals(body, from, to, steps);
                }
                _ => match this.view(body) {
                    Some(view) => view,
                    None => return this.closure(body, &[from, to], steps),
                },
            };
            match (name, &arguments[..]) {
                (Atom::COMMA | Atom::ARROW | Atom::SOFT_ARROW, &[first, second]) => {
                    let middle = Argument::Variable(this.temporary());
                    this.phrase(first, from, middle, steps);
                    this.phrase(second, middle, to, steps);
                }
                (Atom::SEMICOLON | Atom::BAR, [_, _]) => {
                    let branch =
                        |&body| this.branch(|this, steps| this.phrase(body, from, to, steps));
                    steps.push(Action::Or(arguments.iter().map(branch).collect()).into());
                }
                (Atom::NOT, &[inner]) => {
                    let rest = Argument::Variable(this.temporary());
                    let trial = this.trial(|this, steps| this.phrase(inner, from, rest, steps));
                    steps.push(Action::Try(trial).into());
                    this.unify(from, to, steps);
                }
                (Atom::CURLY, &[goal]) => {
                    this.goal(goal, steps);
                    this.unify(from, to, steps);
                }
                (Atom::COLON, &[module, inner]) => {
                    this.in_module(module, |this| this.phrase(inner, from, to, steps))
                }
                (Atom::CUT | Atom::CURLY | Atom::NIL, []) => this.unify(from, to, steps),
                (Atom::CONS, [_, _]) => this.terminals(body, from, to, steps),
                _ => this.closure(body, &[from, to], steps),
            }
        });
    }

    /// `from` is `list` followed by `to`. A list that ends in a variable raises an error or is closed.
    fn terminals(&mut self, list: Argument, from: Argument, to: Argument, steps: &mut Steps) {
        act_on(Action::Unknown, self.variables(self.items(list).1), steps);
        if self.has_flow() {
            self.link(from, to);
            let (whole, prefix) = (self.class_of(from), self.class_of(list));
            let items = [whole, prefix].map(|class| self.flows.graph.items(class));
            self.flows.graph.merge(items[0], items[1]);
        }
        self.holds(from, &[list, to], steps);
    }
}

/// The end of a list.
pub(super) const NIL: Argument = Argument::Variable(GROUND);
