//! Runs one clause over frames. What a call does is left to the engine.

use tritset_amgu::Domain;
use tritset_prolog::Terms;
use tritset_trie::Result;

use super::Operations;
use crate::code::{
    Action, Branch, Call, Code, Copies, CopyKind, Reach, Rule, ShapeId, Step, Trial, Variable,
    Variables, goal_variables,
};
use crate::frame::{Flow, Frame, Stop};
use crate::{Optimization, Strategy};

/// What one step costs the budget, beside the work of the domain.
fn step_cost<D: Domain>(frame: &Frame<D>) -> usize {
    100 + 25 * frame.len()
}

/// How an engine answers a call.
pub(super) trait Calls<'c, D: Domain> {
    fn call(
        &mut self,
        machine: &mut Machine<'c, '_, '_, D>,
        call: &Call,
        last: &[Variable],
        frame: &mut Frame<D>,
    ) -> Flow;
}

pub(super) struct Machine<'c, 'o, 'd, D: Domain> {
    pub code: &'c Code,
    terms: &'c Terms,
    pub ops: &'o mut Operations<'d, D>,
    /// Whether a frame describes the variables as a real call has them, and not the most general.
    knows_calls: bool,
    /// Whether some variable may carry a delayed goal, which may bind it right after `var/1`.
    has_suspensions: bool,
    has_trusted_var: bool,
    /// How many sequences of steps are under way.
    pub depth: usize,
    pub points: Vec<Option<Frame<D>>>,
    pub warnings: Vec<bool>,
}

/// The frame at the end of a sequence of steps, if a run gets there.
fn reached<D: Domain>(outcome: Flow, frame: Frame<D>) -> Flow<Option<Frame<D>>> {
    match outcome {
        Ok(()) => Ok(Some(frame)),
        Err(Stop::Fails) => Ok(None),
        Err(stop) => Err(stop),
    }
}

impl<'c, 'o, 'd, D: Domain> Machine<'c, 'o, 'd, D> {
    pub fn new(
        code: &'c Code,
        terms: &'c Terms,
        strategy: Strategy,
        ops: &'o mut Operations<'d, D>,
    ) -> Self {
        Machine {
            code,
            terms,
            ops,
            knows_calls: strategy == Strategy::TopDown,
            has_suspensions: false,
            has_trusted_var: false,
            depth: 0,
            points: vec![None; code.points.len()],
            warnings: vec![false; code.warnings.len()],
        }
    }

    /// Whether the last fixpoint rests on a `var/1` that has turned out to prove nothing.
    pub fn must_start_over(&mut self) -> bool {
        self.has_suspensions && std::mem::take(&mut self.has_trusted_var)
    }

    pub fn rules(&self, shape: ShapeId) -> &'c [Rule] {
        self.code.shapes[shape].rules(self.code, self.terms)
    }

    /// The success pattern of one clause for a call: call-to-entry, the body, and exit-to-success.
    pub fn solve_clause(
        &mut self,
        shape: ShapeId,
        rule: &Rule,
        mut frame: Frame<D>,
        calls: &mut dyn Calls<'c, D>,
    ) -> Flow<Option<Frame<D>>> {
        let shape = &self.code.shapes[shape];
        let procedure = &self.code.procedures[shape.procedure];
        let clause = &procedure.clauses[rule.clause];
        let caller = self.ops.work_on(procedure.owner);
        self.ops.spend(step_cost(&frame) * (1 + rule.equations.len() / 4))?;
        if !self.ops.uses(Optimization::LateEntry) {
            frame.enter((0..clause.variables).chain(goal_variables(shape.holes)), self.ops)?;
        }
        let outcome = frame
            .unify(&rule.equations, self.ops)
            .and_then(|()| self.run(&clause.body, &mut frame, calls));
        let mut success = None;
        if let Some(mut exit) = reached(outcome, frame)? {
            let pattern = success.insert(exit.pattern(goal_variables(shape.holes), self.ops)?);
            pattern.reach = exit.reach;
        }
        self.ops.work_on(caller);
        Ok(success)
    }

    /// Joins `new` into what is `known` of the success of `shape`, and tells whether that has grown.
    pub fn absorb(
        &mut self,
        shape: ShapeId,
        known: &mut Option<Frame<D>>,
        new: Frame<D>,
    ) -> Result<bool> {
        let owner = self.code.procedures[self.code.shapes[shape].procedure].owner;
        let (caller, was_known) = (self.ops.work_on(owner), known.is_some());
        let has_grown = Frame::absorb(known, new, self.ops)?;
        if let Some(success) =
            known.as_mut().filter(|_| has_grown && was_known && self.ops.has_overspent(owner))
        {
            self.ops.note_widened(owner);
            success.coarsen(self.ops)?;
        }
        self.ops.work_on(caller);
        Ok(has_grown)
    }

    fn run(&mut self, steps: &[Step], frame: &mut Frame<D>, calls: &mut dyn Calls<'c, D>) -> Flow {
        self.depth += 1;
        let outcome = steps.iter().try_for_each(|step| {
            self.ops.spend(step_cost(frame))?;
            match &step.action {
                Action::Call(call) => return calls.call(self, call, &step.last, frame),
                Action::Or(branches) => {
                    *frame = self.run_branches(branches, &step.last, frame, calls)?
                }
                Action::Try(trial) => drop(self.try_out(trial, frame, calls)?),
                Action::Delay { goal: trial, warning } => {
                    // It would disturb the frames of whatever binding wakes it.
                    if self
                        .try_out(trial, frame, calls)?
                        .is_some_and(|exit| exit.reach > Reach::Arguments)
                    {
                        self.warnings[*warning] = true;
                        return Err(Stop::Volatile);
                    }
                }
                Action::Copy(copies) => self.copy(copies, frame, calls)?,
                action => self.apply(action, frame)?,
            }
            frame.forget(&step.last, self.ops);
            Ok(())
        });
        self.depth -= 1;
        outcome
    }

    /// Takes a step that has no goal inside it.
    #[inline(never)]
    fn apply(&mut self, action: &Action, frame: &mut Frame<D>) -> Flow {
        let ops = &mut *self.ops;
        match action {
            Action::Unify(equations) => frame.unify(equations, ops)?,
            Action::Identical(equation) => frame.assume_identical(equation, ops)?,
            Action::Split(equation) => frame.split(equation, ops)?,
            Action::Ground(variables) => frame.make_ground(variables, ops)?,
            Action::Unknown(variables) => frame.bind_unknown(variables, ops)?,
            Action::IsGround(variables) => frame.assume_ground(variables, ops)?,
            Action::IsFree(variable) if frame.is_ground(*variable, ops)? => {
                return Err(Stop::Fails);
            }
            Action::IsFree(variable) if !self.has_suspensions => {
                self.has_trusted_var = true;
                frame.assume_free(&[*variable], ops)?;
            }
            Action::IsBound(variable) if frame.is_free(*variable) => return Err(Stop::Fails),
            Action::Fail => return Err(Stop::Fails),
            Action::Suspend(variables) => {
                self.has_suspensions |= !all_ground(variables, frame, ops)?
            }
            Action::Fetch => frame.disturb(Reach::Variables, ops)?,
            // One ground term in the place of another changes no sharing.
            Action::Mutate { terms, permanent, warning } if !all_ground(terms, frame, ops)? => {
                self.warnings[*warning] = true;
                if *permanent {
                    return Err(Stop::Volatile);
                }
                terms.iter().try_for_each(|&term| frame.bind_unknown(&[term], ops))?;
                frame.disturb(Reach::Terms, ops)?;
            }
            Action::Warn(warning) => self.warnings[*warning] = true,
            Action::Point(point, variables) => {
                Frame::record(&mut self.points[*point], frame, variables, ops)?
            }
            _ => {}
        }
        Ok(())
    }

    #[inline(never)]
    fn run_branches(
        &mut self,
        branches: &[Branch],
        last: &[Variable],
        before: &Frame<D>,
        calls: &mut dyn Calls<'c, D>,
    ) -> Flow<Frame<D>> {
        let mut after: Option<Frame<D>> = None;
        for branch in branches {
            let mut frame = before.clone();
            frame.forget_unless(last, &branch.used, self.ops);
            if let Some(frame) = reached(self.run(&branch.steps, &mut frame, calls), frame)? {
                after = Some(match after {
                    Some(after) => after.either(frame, self.ops)?,
                    None => frame,
                });
            }
        }
        after.ok_or(Stop::Fails)
    }

    #[inline(never)]
    fn try_out(
        &mut self,
        trial: &Trial,
        before: &Frame<D>,
        calls: &mut dyn Calls<'c, D>,
    ) -> Flow<Option<Frame<D>>> {
        let mut frame = before.focused(&trial.used, self.ops);
        reached(self.run(&trial.steps, &mut frame, calls), frame)
    }

    #[inline(never)]
    fn copy(
        &mut self,
        copies: &Copies,
        frame: &mut Frame<D>,
        calls: &mut dyn Calls<'c, D>,
    ) -> Flow {
        let answer = self.try_out(&copies.goal, frame, calls)?;
        let (ops, result) = (&mut *self.ops, [copies.result]);
        let Some(mut answer) = answer else {
            return match copies.kind {
                CopyKind::List => frame.make_ground(&result, ops),
                _ => Err(Stop::Fails),
            };
        };
        // Bottom-up, the call may have bound the template to anything.
        if answer.is_ground(copies.template, ops)? {
            frame.make_ground(&result, ops)?;
        } else if !self.knows_calls || !answer.is_linear(copies.template, ops)? {
            frame.bind_unknown(&result, ops)?;
        } else if !matches!(copies.kind, CopyKind::Single) || !answer.is_free(copies.template) {
            frame.bind_to_new_variables(copies.result, ops)?;
        }
        let CopyKind::Bag { free, quantified } = &copies.kind else { return Ok(()) };
        let (mut ground, mut open) = (Variables::new(), Variables::new());
        for &variable in free {
            if frame.is_ground(variable, ops)? {
                continue;
            }
            let is_bound = self.knows_calls && !frame.may_share(variable, quantified, ops)?;
            if is_bound && answer.is_ground(variable, ops)? { &mut ground } else { &mut open }
                .push(variable);
        }
        frame.make_ground(&ground, ops)?;
        if !open.is_empty() {
            open.push(copies.result);
            frame.bind_unknown(&open, ops)?;
        }
        Ok(())
    }
}

fn all_ground<D: Domain>(
    variables: &[Variable],
    frame: &mut Frame<D>,
    ops: &mut Operations<D>,
) -> Result<bool> {
    for &variable in variables {
        if !frame.is_ground(variable, ops)? {
            return Ok(false);
        }
    }
    Ok(true)
}
