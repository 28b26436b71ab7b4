//! Runs one clause over frames. What a call does is left to the engine.
//!
//! A test such as `var(X)` is sound to use only while nothing binds variables behind the clause's
//! back. Whether something does shows only during the analysis, so the machine starts with full
//! [`Trust`], lowers it when it meets a delayed goal, and has the engine start again if a result
//! so far relied on the higher one.

use tritset_amgu::Domain;
use tritset_prolog::Terms;
use tritset_trie::Result;

use super::Operations;
use super::guard::surely_pass;
use crate::code::{
    Action, Branch, Call, Code, Reach, Rule, ShapeId, Step, StoreId, Trial, UNSEEN, Variable,
    goal_variables,
};
use crate::frame::{Flow, Frame, Stop};
use crate::{Optimization, Strategy};

/// What a step costs the budget beside the work of the domain, and what each variable of its frame
/// or equation of its head adds.
const STEP_COST: usize = 100;
const VARIABLE_COST: usize = 25;

fn step_cost<D: Domain>(frame: &Frame<D>) -> usize {
    STEP_COST + VARIABLE_COST * frame.len()
}

/// How much of what a frame says can be relied on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Trust {
    /// A delayed goal can reach any variable, through a global variable or an attribute. It can
    /// bind and alias them at any time, but a ground term stays ground.
    Groundness,
    /// Some variables carry delayed goals, so one that passes `var/1` may be bound right after.
    Frames,
    /// A variable that passes `var/1` stays unbound until the clause binds it.
    Tests,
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

    /// Notes that the clause being run depends on `store`.
    fn note_reader(&mut self, _store: StoreId) {}

    /// Has the clauses that depend on `store` run again, since it has grown.
    fn wake_readers(&mut self, _store: StoreId) {}
}

pub(super) struct Machine<'c, 'o, 'd, D: Domain> {
    pub code: &'c Code,
    terms: &'c Terms,
    pub ops: &'o mut Operations<'d, D>,
    /// Whether the engine is top-down. Bottom-up, a real call may have bound any variable further
    /// than its frame says.
    pub(super) knows_calls: bool,
    pub trust: Trust,
    /// The warning of the delayed goal that lowered it to [`Trust::Groundness`].
    pub only_groundness: Option<usize>,
    /// The highest trust that a step has relied on since the engine last started.
    relied_on: Trust,
    /// How deep steps and calls are nested at the moment.
    pub depth: usize,
    /// The join of all that was put in each of the [`Code::stores`].
    pub(super) stores: Vec<Option<Frame<D>>>,
    pub points: Vec<Option<Frame<D>>>,
    pub warnings: Vec<bool>,
    /// Which of [`Code::probes`] have turned out to be outputs.
    pub outputs: Vec<bool>,
    pub runs: Vec<super::Run>,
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
            trust: Trust::Tests,
            only_groundness: None,
            relied_on: Trust::Frames,
            stores: vec![None; code.stores],
            depth: 0,
            points: vec![None; code.points.len()],
            warnings: vec![false; code.warnings.len()],
            outputs: vec![false; code.probes.len()],
            runs: Vec::new(),
        }
    }

    /// Whether the last fixpoint relied on more than has turned out to hold.
    pub fn must_start_over(&mut self) -> bool {
        std::mem::replace(&mut self.relied_on, self.trust.min(Trust::Frames)) > self.trust
    }

    /// Whether the report will trace unknown arguments back to their causes.
    pub fn must_explain(&self) -> bool {
        self.code.must_explain || self.warnings.contains(&true)
    }

    /// The last clause of `shape` that is tried for `call`, if one is sure to cut the others off.
    pub fn committing_clause(&mut self, shape: ShapeId, call: &Frame<D>) -> Flow<Option<usize>> {
        let clauses = &self.code.procedures[self.code.shapes[shape].procedure].clauses;
        let mut first = None;
        for rule in self.rules(shape).iter().filter(|_| self.trust > Trust::Groundness) {
            if let Some(guard) = &clauses[rule.clause].guard
                && first.is_none_or(|first| rule.clause < first)
                && surely_pass(&rule.equations, guard, call, self.ops)?
            {
                first = Some(rule.clause);
            }
        }
        Ok(first)
    }

    pub fn rules(&self, shape: ShapeId) -> &'c [Rule] {
        self.code.shapes[shape].rules(self.code, self.terms)
    }

    /// The success pattern of one clause for the call pattern `frame`: unifies the head, runs the
    /// body, and projects the result on the variables of the goal.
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
        self.ops.spend(step_cost(&frame) + VARIABLE_COST * rule.equations.len())?;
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
                    // A goal that reaches beyond its own variables would change the frame of
                    // whichever clause wakes it, and that clause is not known.
                    let exit = self.try_out(trial, frame, calls)?;
                    if exit.is_some_and(|exit| exit.reach > Reach::Arguments) {
                        self.warnings[*warning] = true;
                        (self.trust, self.only_groundness) = (Trust::Groundness, Some(*warning));
                    }
                }
                Action::Store(store, variables) => self.store(*store, variables, frame, calls)?,
                Action::Load(store, variables) => self.load(*store, variables, frame, calls)?,
                Action::Recall { store, variables, warning } => {
                    self.warnings[*warning] |= !self.recall(*store, variables, frame, calls)?;
                }
                Action::Rename(renaming) => self.rename(renaming, frame)?,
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
        let trusts_frame = self.trust > Trust::Groundness;
        match action {
            Action::Unify(equations) => frame.unify(equations, ops)?,
            Action::Identical(equation) | Action::Split(equation) if !trusts_frame => {
                frame.unify(std::slice::from_ref(equation), ops)?
            }
            Action::IsGround(variables) if !trusts_frame => frame.make_ground(variables, ops)?,
            Action::Unless(tests) if trusts_frame && surely_pass(&[], tests, frame, ops)? => {
                return Err(Stop::Fails);
            }
            Action::Identical(equation) => frame.assume_identical(equation, ops)?,
            Action::Split(equation) => frame.split(equation, ops)?,
            Action::Ground(variables) => frame.make_ground(variables, ops)?,
            Action::Unknown(variables) => frame.bind_unknown(variables, ops)?,
            Action::IsGround(variables) => frame.assume_ground(variables, ops)?,
            Action::IsFree(variable) if frame.is_ground(*variable, ops)? => {
                return Err(Stop::Fails);
            }
            Action::IsFree(variable) if self.trust == Trust::Tests => {
                self.relied_on = Trust::Tests;
                frame.assume_free(&[*variable], ops)?;
            }
            Action::IsBound(variable) if trusts_frame && frame.is_free(*variable) => {
                return Err(Stop::Fails);
            }
            Action::Fail => return Err(Stop::Fails),
            Action::Suspend(variables) if !all_ground(variables, frame, ops)? => {
                self.trust = self.trust.min(Trust::Frames);
            }
            Action::Fetch => frame.disturb(Reach::Variables, ops)?,
            // Replacing a ground part of a ground term changes no sharing. For any other
            // assignment, the warning has the report give up the terms that it can reach.
            Action::Mutate { terms, warning, .. } => {
                self.warnings[*warning] |= !all_ground(terms, frame, ops)?;
            }
            Action::Probe(probes) => {
                for &(variable, probe) in probes {
                    self.outputs[probe] |= variable == UNSEEN || !frame.is_ground(variable, ops)?;
                }
            }
            Action::GiveUp => return Err(Stop::Volatile),
            Action::Warn(warning) => self.warnings[*warning] = true,
            Action::Point(point, variables) => {
                Frame::record(&mut self.points[*point], frame, variables, ops)?
            }
            _ => {}
        }
        Ok(())
    }

    /// The join of what the branches leave. They are kept out of line, as are the other steps
    /// with goals inside, so that the recursion of `run` has a small stack frame.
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
    pub(super) fn try_out(
        &mut self,
        trial: &Trial,
        before: &Frame<D>,
        calls: &mut dyn Calls<'c, D>,
    ) -> Flow<Option<Frame<D>>> {
        let mut frame = before.focused(&trial.used, self.ops);
        reached(self.run(&trial.steps, &mut frame, calls), frame)
    }
}

pub(super) fn all_ground<D: Domain>(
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
