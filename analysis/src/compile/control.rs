//! Control constructs, which are analysed in place.

use smallvec::{SmallVec, smallvec};
use tritset_prolog::{Atom, Callee, Term};

use super::{Argument, Arguments, Compiler, Steps, act_on};
use crate::WarningKind;
use crate::builtins::Control;
use crate::code::{Action, GROUND, Variables};

/// How deep goals are followed into each other. Chains to the right, as in `a, b, c`, do not count.
const MAX_DEPTH: usize = 64;
/// How many goals of one clause are looked up in the bindings before them.
const MAX_FOLLOWED: usize = 64;

impl Compiler<'_> {
    pub(super) fn goal(&mut self, goal: Argument, steps: &mut Steps) {
        let mut pending: SmallVec<[Argument; 8]> = smallvec![goal];
        while let Some(goal) = pending.pop() {
            let is_conjunction = |name| self.pair(goal, name);
            if let Some([first, second]) =
                [Atom::COMMA, Atom::ARROW, Atom::SOFT_ARROW].into_iter().find_map(is_conjunction)
            {
                pending.extend([second, first]);
                continue;
            }
            if self.scope.point.is_some() && self.alternatives(goal).is_none() {
                self.point(Some(goal), steps);
            }
            self.closure(goal, &[], steps);
        }
    }

    /// The goal `closure` with the arguments `more` added, as `call/N` makes it.
    pub(super) fn closure(&mut self, closure: Argument, more: &[Argument], steps: &mut Steps) {
        self.nested(closure, more, steps, |this, steps| {
            let Some((name, mut arguments)) = this.callable(closure) else {
                return this.unknown_closure(closure, more, steps);
            };
            this.note_goal(closure);
            if let (Atom::COLON, &[module, inner]) = (name, &arguments[..]) {
                return this.in_module(module, |this| this.closure(inner, more, steps));
            }
            arguments.extend_from_slice(more);
            this.named_goal(name, &arguments, steps);
        });
    }

    /// Runs `build` one level deeper. Past the limit, the goal is taken to be unknown.
    pub(super) fn nested(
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
        self.scope.depth += 1;
        build(self, steps);
        self.scope.depth -= 1;
    }

    fn unknown_closure(&mut self, closure: Argument, more: &[Argument], steps: &mut Steps) {
        match self.resolved(closure) {
            Argument::Term(number) if Argument::Term(number) == closure => {
                steps.push(Action::Fail.into())
            }
            Argument::Variable(_) => self.unknown_goal(&[&[closure], more].concat(), steps),
            known => self.as_data(|this| this.closure(known, more, steps)),
        }
    }

    /// The term that `term` is known to be bound to, or else itself.
    pub(super) fn resolved(&self, term: Argument) -> Argument {
        let known = self.scope.known.iter().rev().find(|known| Argument::Variable(known.0) == term);
        match known {
            Some(&(_, known)) if self.scope.followed < MAX_FOLLOWED => Argument::Term(known),
            _ => term,
        }
    }

    /// Runs `build` on a term that a variable is bound to.
    pub(super) fn as_data(&mut self, build: impl FnOnce(&mut Self)) {
        self.scope.followed += 1;
        let before = std::mem::replace(&mut self.scope.is_data, true);
        build(self);
        self.scope.is_data = before;
    }

    pub(super) fn in_module(&mut self, module: Argument, build: impl FnOnce(&mut Self)) {
        let name = self.callable(module).map(|(name, _)| name);
        let module = name.and_then(|name| self.database.module_named(name));
        let before = std::mem::replace(&mut self.scope.module, module);
        build(self);
        self.scope.module = before;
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
            _ => {
                // A transparent predicate's goal arguments are looked up in its caller's module.
                let owner = self.owner();
                let module = self.scope.module;
                if owner
                    .is_some_and(|owner| self.database.predicates[owner].declarations.transparent)
                {
                    self.scope.module = None;
                }
                self.meta_call(name, control, arguments, steps);
                self.scope.module = module;
            }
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

    /// Adds what the failure of `goal` tells.
    fn has_failed(&self, goal: Argument, steps: &mut Steps) {
        let Some((name, arguments)) = self.callable(goal).filter(|_| self.knows_calls) else {
            return;
        };
        let is_builtin = || {
            let callee = self.scope.module.map(|module| self.database.resolve(module, name, 1));
            callee == Some(&Callee::External) && !self.unknowns.is_expanded((name, 1))
        };
        match (self.name(name), &arguments[..]) {
            ("var", &[Argument::Variable(tested)]) if is_builtin() => {
                steps.push(Action::IsBound(tested).into())
            }
            ("nonvar", &[Argument::Variable(tested)]) if is_builtin() => {
                steps.push(Action::IsFree(tested).into())
            }
            _ => {}
        }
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
        let message =
            "a delayed goal may change any term at any time: nothing is known of any predicate";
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
            let Argument::Term(term) = body else {
                return match this.resolved(body) {
                    Argument::Variable(_) => this.unknown_goal(&[body, from, to], steps),
                    known => this.as_data(|this| this.phrase(known, from, to, steps)),
                };
            };
            let (name, arguments) = this.callable(body).unwrap_or((Atom::NIL, Arguments::new()));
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
                    steps.push(
                        Action::Try(
                            this.trial(|this, steps| this.phrase(inner, from, rest, steps)),
                        )
                        .into(),
                    );
                    this.unify(from, to, steps);
                }
                (Atom::CURLY, &[goal]) => {
                    this.goal(goal, steps);
                    this.unify(from, to, steps);
                }
                (Atom::COLON, &[module, inner]) => {
                    this.in_module(module, |this| this.phrase(inner, from, to, steps))
                }
                (Atom::CUT | Atom::CURLY | Atom::NIL, [])
                    if matches!(this.terms.get(term), Term::Atom(_)) =>
                {
                    this.unify(from, to, steps);
                }
                (Atom::CONS, [_, _]) | (Atom::NIL, []) => {
                    let open_end = this.argument(this.terms.list(term).1);
                    act_on(Action::Unknown, this.variables([open_end]), steps);
                    this.holds(from, &[body, to], steps);
                }
                _ => this.closure(body, &[from, to], steps),
            }
        });
    }
}

/// The end of a list.
pub(super) const NIL: Argument = Argument::Variable(GROUND);
