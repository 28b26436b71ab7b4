//! Turns a call of a built-in or library predicate into steps, by its summary.
//!
//! The effects are compiled in place, on the goal's own arguments, so a closure among them is
//! followed like any other goal. A summary that calls itself becomes a procedure of its own for each
//! call, around the closures that it was given.

use smallvec::SmallVec;
use tritset_prolog::Atom;

use super::{Argument, Arguments, Compiler, Steps};
use crate::builtins::{self, Builtin, Summary};
use crate::code::ProcedureId;

/// One call of a summary.
pub(super) struct Instance<'a> {
    /// The goal that the program wrote, for warnings.
    pub goal: (&'a str, usize),
    summary: &'a Summary,
    /// The arguments, and the variables of the summary that have occurred.
    operands: SmallVec<[Option<Argument>; 8]>,
    /// If the summary calls itself, its procedure and the variables of its closures.
    recursion: Option<(ProcedureId, Arguments)>,
}

impl<'a> Instance<'a> {
    fn new(goal: (&'a str, usize), summary: &'a Summary, arguments: &[Argument]) -> Self {
        let mut operands: SmallVec<_> = arguments.iter().copied().map(Some).collect();
        operands.resize(summary.operands, None);
        Instance { goal, summary, operands, recursion: None }
    }

    /// The terms that its operands stand for so far.
    pub fn terms(&self) -> impl Iterator<Item = Argument> {
        self.operands.iter().flatten().copied()
    }
}

impl Compiler<'_> {
    pub(super) fn builtin(
        &mut self,
        name: Atom,
        builtin: Builtin,
        arguments: &[Argument],
        steps: &mut Steps,
    ) {
        match builtin {
            Builtin::Control(control) => self.control(name, control, arguments, steps),
            Builtin::Summary(summary) => {
                self.summary((self.name(name), arguments.len()), summary, arguments, steps)
            }
        }
    }

    /// The effects of the built-in predicate `name`.
    pub(super) fn effects_of(&mut self, name: &str, arguments: &[Argument], steps: &mut Steps) {
        match builtins::find(name, arguments.len()).next() {
            Some(found) => self.summary((name, arguments.len()), found.summary(), arguments, steps),
            None => self.unknown_goal(arguments, steps),
        }
    }

    pub(super) fn summary(
        &mut self,
        goal: (&str, usize),
        summary: &Summary,
        arguments: &[Argument],
        steps: &mut Steps,
    ) {
        let mut cases = summary.cases.iter();
        let case = cases.find_map(|case| self.matched(Instance::new(goal, case, arguments)));
        let mut instance = case.unwrap_or_else(|| Instance::new(goal, summary, arguments));
        if instance.summary.is_recursive {
            self.recursive_summary(goal, summary, arguments, steps);
        } else {
            self.effects(&instance.summary.effects, &mut instance, steps);
        }
    }

    /// The instance of a case with the parts of its patterns filled in, if the goal shows them.
    fn matched<'a>(&self, mut case: Instance<'a>) -> Option<Instance<'a>> {
        for pattern in &case.summary.patterns {
            let (name, parts) = self.view(case.operands[pattern.operand]?)?;
            let is_named = pattern.name.as_ref().is_none_or(|wanted| wanted == self.name(name));
            if !is_named || parts.len() != pattern.parts.len() {
                return None;
            }
            for (&operand, part) in pattern.parts.iter().zip(parts) {
                case.operands[operand] = Some(part);
            }
        }
        Some(case)
    }

    fn recursive_summary(
        &mut self,
        goal: (&str, usize),
        summary: &Summary,
        arguments: &[Argument],
        steps: &mut Steps,
    ) {
        let (mut inside, mut closures) = (Arguments::new(), Arguments::new());
        for (place, &argument) in arguments.iter().enumerate() {
            if summary.called(place).is_some() {
                closures.push(argument);
                inside.push(argument);
            } else {
                inside.push(Argument::Variable(self.temporary()));
            }
        }
        let (fixed, mut body) = self.environment(&closures);
        let head = loop_arguments(summary, &fixed, &inside);
        let procedure = self.add_procedure(head.len(), self.owner());
        self.call(procedure, &loop_arguments(summary, &fixed, arguments), steps);
        self.within(procedure, |this| {
            let mut instance = Instance::new(goal, summary, &inside);
            instance.recursion = Some((procedure, fixed));
            this.effects(&summary.effects, &mut instance, &mut body);
            this.add_clause(&head, body);
        });
    }

    /// The next round of a summary that calls itself.
    pub(super) fn repeat(
        &mut self,
        instance: &Instance,
        arguments: &[Argument],
        steps: &mut Steps,
    ) {
        if let Some((procedure, fixed)) = &instance.recursion {
            self.call(*procedure, &loop_arguments(instance.summary, fixed, arguments), steps);
        }
    }

    pub(super) fn operand(&mut self, operand: usize, instance: &mut Instance) -> Argument {
        *instance.operands[operand].get_or_insert_with(|| Argument::Variable(self.temporary()))
    }

    pub(super) fn operands(&mut self, operands: &[usize], instance: &mut Instance) -> Arguments {
        operands.iter().map(|&operand| self.operand(operand, instance)).collect()
    }
}

/// What the procedure of a loop takes: the `fixed` variables of its closures, and the other arguments.
fn loop_arguments(summary: &Summary, fixed: &[Argument], arguments: &[Argument]) -> Arguments {
    let data = arguments.iter().enumerate().filter(|&(place, _)| summary.called(place).is_none());
    fixed.iter().chain(data.map(|(_, argument)| argument)).copied().collect()
}
