//! Turns the entries of the table of built-ins into steps.

use smallvec::SmallVec;
use tritset_prolog::Atom;

use super::unknown::Caller;
use super::{Argument, Compiler, Steps, act_on};
use crate::WarningKind;
use crate::builtins::{self, Builtin, Effect, Operand};
use crate::code::{Action, CopyKind, Equation, Variables};

/// The arguments of a goal, and the new variables that its effects speak of.
struct Operands<'a> {
    name: &'a str,
    arguments: &'a [Argument],
    new: [Option<Argument>; 2],
}

impl Compiler<'_> {
    pub(super) fn builtin(
        &mut self,
        name: Atom,
        builtin: Builtin,
        arguments: &[Argument],
        steps: &mut Steps,
    ) {
        if self.is_hooked(name) {
            self.unknown_code(Caller::System, arguments, steps);
        }
        match builtin {
            Builtin::Modes(modes) => self.modes(name, modes, arguments, steps),
            Builtin::Effects(effects) => {
                self.effects(
                    effects,
                    &mut Operands { name: self.name(name), arguments, new: [None; 2] },
                    steps,
                );
            }
            Builtin::Control(control) => self.control(name, control, arguments, steps),
        }
    }

    /// The effects of the built-in predicate `name`.
    pub(super) fn effects_of(&mut self, name: &str, arguments: &[Argument], steps: &mut Steps) {
        match builtins::system(name, arguments.len()) {
            Some(Builtin::Effects(effects)) => {
                self.effects(effects, &mut Operands { name, arguments, new: [None; 2] }, steps)
            }
            _ => self.unknown_goal(arguments, steps),
        }
    }

    pub(super) fn modes(
        &mut self,
        name: Atom,
        modes: &str,
        arguments: &[Argument],
        steps: &mut Steps,
    ) {
        let pairs = || modes.bytes().zip(arguments.iter().copied());
        let with = |letters: &'static [u8]| {
            pairs().filter(|(mode, _)| letters.contains(mode)).map(|pair| pair.1)
        };
        self.is_ground(self.variables(with(b"+")), steps);

        // A closure is called on unknown terms, which may be made of the other arguments.
        let extra = modes
            .bytes()
            .find(|mode| matches!(mode, b'1'..=b'9'))
            .map_or(0, |mode| usize::from(mode - b'0'));
        let extra = self.temporaries(extra);
        let open = self.variables(with(b"?sd123456789").chain(extra.iter().copied()));
        act_on(Action::Unknown, open.clone(), steps);
        if modes.contains('s') {
            act_on(Action::Suspend, open, steps);
            self.code.has_coroutines = true;
            let predicate = self.indicator((name, arguments.len()));
            let message = format!(
                "{predicate} may bind its variables at any later time, so var/1 proves nothing"
            );
            self.warn(WarningKind::Coroutining, message, steps);
        }
        for (mode, argument) in pairs() {
            match mode {
                b'0' => self.goal(argument, steps),
                b't' => steps
                    .push(Action::Try(self.trial(|this, steps| this.goal(argument, steps))).into()),
                b'd' => self.later(steps, |this, steps| this.goal(argument, steps)),
                b'1'..=b'9' => {
                    self.perhaps(steps, |this, steps| this.closure(argument, &extra, steps))
                }
                _ => {}
            }
        }
        if modes.contains('w') {
            self.print(steps);
        }
        if modes.contains('o') {
            let whole = Argument::Variable(self.holding(self.variables(with(b"?")), steps));
            let parts = self.temporaries(with(b"o").count() + 1);
            self.holds(whole, &parts, steps);
            with(b"o").zip(parts).for_each(|(output, part)| self.unify(part, output, steps));
        }
        with(b"n").for_each(|argument| act_on(Action::Unknown, self.variables([argument]), steps));
        with(b">").for_each(|argument| self.sink(argument, steps));
        act_on(Action::Ground, self.variables(with(b"g")), steps);
    }

    /// A test that only ground terms pass. Bottom-up, the call may have made them so.
    pub(super) fn is_ground(&self, variables: Variables, steps: &mut Steps) {
        act_on(if self.knows_calls { Action::IsGround } else { Action::Ground }, variables, steps);
    }

    fn operand(&mut self, operand: Operand, operands: &mut Operands) -> Argument {
        match (operand as usize).checked_sub(Operand::X as usize) {
            Some(new) => {
                *operands.new[new].get_or_insert_with(|| Argument::Variable(self.temporary()))
            }
            None => operands.arguments[operand as usize],
        }
    }

    fn effects(&mut self, effects: &[Effect], operands: &mut Operands, steps: &mut Steps) {
        for effect in effects {
            let (first, others): (Option<Operand>, &[Operand]) = match effect {
                Effect::Ground(all)
                | Effect::IsGround(all)
                | Effect::Mutates(all)
                | Effect::MutatesForGood(all) => (None, all),
                Effect::IsFree(one)
                | Effect::IsBound(one)
                | Effect::Reads(one)
                | Effect::Fetches(one) => (Some(*one), &[]),
                Effect::Equal(one, other)
                | Effect::Identical(one, other)
                | Effect::Copies(one, other) => (Some(*one), std::slice::from_ref(other)),
                Effect::Holds(one, others) | Effect::Splits(one, others) => (Some(*one), others),
                Effect::Either(left, right) => {
                    let branch =
                        |effects| self.branch(|this, steps| this.effects(effects, operands, steps));
                    steps.push(Action::Or([*left, *right].map(branch).into()).into());
                    continue;
                }
                Effect::Fails => (None, &[]),
            };
            let terms: SmallVec<[Argument; 4]> =
                first.iter().chain(others).map(|&one| self.operand(one, operands)).collect();
            self.effect(effect, &terms, operands, steps);
        }
    }

    fn effect(
        &mut self,
        effect: &Effect,
        terms: &[Argument],
        operands: &Operands,
        steps: &mut Steps,
    ) {
        let variables = |this: &Self| this.variables(terms.iter().copied());
        match (effect, terms) {
            (Effect::Ground(_), _) => act_on(Action::Ground, variables(self), steps),
            (Effect::IsGround(_), _) => self.is_ground(variables(self), steps),
            (Effect::IsFree(_), [Argument::Term(_)]) | (Effect::Fails, _) => {
                steps.push(Action::Fail.into())
            }
            (Effect::IsFree(_), &[Argument::Variable(tested)]) if self.knows_calls => {
                steps.push(Action::IsFree(tested).into())
            }
            (Effect::IsBound(_), &[Argument::Variable(tested)]) if self.knows_calls => {
                steps.push(Action::IsBound(tested).into())
            }
            (Effect::Identical(..), &[left, right]) if self.knows_calls => {
                self.decompose(left, right, steps, |_, equation, _, steps| {
                    steps.push(Action::Identical(equation).into())
                });
            }
            (Effect::Equal(..) | Effect::Identical(..), &[left, right]) => {
                self.unify(left, right, steps)
            }
            (Effect::Splits(..), [whole, parts @ ..]) if self.knows_calls => {
                let whole = self.as_variable(*whole, steps);
                steps.push(
                    Action::Split(Equation::term(whole, self.occurrences(parts.iter().copied())))
                        .into(),
                );
            }
            (Effect::Holds(..) | Effect::Splits(..), [whole, parts @ ..]) => {
                self.holds(*whole, parts, steps)
            }
            (Effect::Reads(_), _) if !self.knows_calls => {
                act_on(Action::Unknown, variables(self), steps)
            }
            (Effect::Copies(..), &[original, copy]) => {
                let made = self.copies(original, None, CopyKind::Single, steps);
                self.unify(Argument::Variable(made), copy, steps);
            }
            (Effect::Fetches(_), _) => {
                let predicate = crate::report::indicator(operands.name, operands.arguments.len());
                self.warn(
                    WarningKind::Store,
                    format!("{predicate} may give a term that shares with any other"),
                    steps,
                );
                act_on(Action::Unknown, variables(self), steps);
                steps.push(Action::Fetch.into());
            }
            (Effect::Mutates(_) | Effect::MutatesForGood(_), _) => {
                self.has_mutation = true;
                let permanent = matches!(effect, Effect::MutatesForGood(_));
                let predicate = crate::report::indicator(operands.name, operands.arguments.len());
                let extent = if permanent { "in the whole program" } else { "after it" };
                let message = format!(
                    "{predicate} changes a term that may hold variables: nothing is known of any term {extent}"
                );
                let warning = self.warning(WarningKind::DestructiveAssignment, message);
                steps.push(Action::Mutate { terms: variables(self), permanent, warning }.into());
            }
            _ => {}
        }
    }
}
