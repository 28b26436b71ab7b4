//! Goal-independent analysis: the answers of each predicate to its most general goal.

use std::collections::VecDeque;

use smallvec::SmallVec;
use tritset_amgu::Domain;

use super::Variant;
use super::components::components;
use super::machine::{Calls, Machine};
use crate::Optimization;
use crate::code::{Call, ProcedureId, Rule, Variable};
use crate::frame::{Flow, Frame, Stop};

struct BottomUp<D: Domain> {
    answers: Vec<Option<Frame<D>>>,
    /// For each procedure, the tasks that have read its answer since that last grew.
    readers: Vec<SmallVec<[usize; 4]>>,
    running: usize,
}

/// One variant for each procedure.
pub(super) fn solve<D: Domain>(machine: &mut Machine<'_, '_, '_, D>) -> Flow<Vec<Variant<D>>> {
    let code = machine.code;
    let count = code.procedures.len();
    let mut engine =
        BottomUp { answers: vec![None; count], readers: vec![SmallVec::new(); count], running: 0 };
    if machine.ops.uses(Optimization::Components) {
        for component in components(&code.procedures) {
            engine.solve_component(machine, &component)?;
        }
    } else {
        engine.solve_naively(machine)?;
    }
    let variant =
        |(success, &shape)| Variant { id: shape as u32, shape, call: Frame::default(), success };
    Ok(engine.answers.into_iter().zip(&code.general).map(variant).collect())
}

impl<D: Domain> BottomUp<D> {
    /// Solves procedures that call each other, and otherwise only procedures that are solved.
    fn solve_component(
        &mut self,
        machine: &mut Machine<'_, '_, '_, D>,
        component: &[ProcedureId],
    ) -> Flow {
        let tasks = clauses_of(machine, component.iter().copied());
        let mut is_queued = vec![true; tasks.len()];
        let mut worklist: VecDeque<usize> = (0..tasks.len()).collect();
        component.iter().for_each(|_| machine.ops.note_variant());
        while let Some(task) = worklist.pop_front() {
            is_queued[task] = false;
            self.running = task;
            let (procedure, rule) = tasks[task];
            let Some(answer) = self.answer(machine, procedure, rule)? else { continue };
            if machine.absorb(
                machine.code.general[procedure],
                &mut self.answers[procedure],
                answer,
            )? {
                let readers = self.readers[procedure].drain(..);
                worklist.extend(
                    readers.filter(|&reader| !std::mem::replace(&mut is_queued[reader], true)),
                );
            }
        }
        Ok(())
    }

    /// The fixpoint as the papers state it: each round applies every clause to the answers of the
    /// round before.
    fn solve_naively(&mut self, machine: &mut Machine<'_, '_, '_, D>) -> Flow {
        let tasks = clauses_of(machine, 0..self.answers.len());
        loop {
            let mut next = self.answers.clone();
            let mut has_grown = false;
            for &(procedure, rule) in &tasks {
                if let Some(answer) = self.answer(machine, procedure, rule)? {
                    has_grown |= machine.absorb(
                        machine.code.general[procedure],
                        &mut next[procedure],
                        answer,
                    )?;
                }
            }
            self.answers = next;
            if !has_grown {
                return Ok(());
            }
        }
    }

    fn answer(
        &mut self,
        machine: &mut Machine<'_, '_, '_, D>,
        procedure: ProcedureId,
        rule: &Rule,
    ) -> Flow<Option<Frame<D>>> {
        let goal = Frame::most_general(machine.code.procedures[procedure].arity);
        machine.solve_clause(machine.code.general[procedure], rule, goal, self)
    }
}

fn clauses_of<'c, D: Domain>(
    machine: &Machine<'c, '_, '_, D>,
    procedures: impl Iterator<Item = ProcedureId>,
) -> Vec<(ProcedureId, &'c Rule)> {
    let rules = |procedure| {
        machine.rules(machine.code.general[procedure]).iter().map(move |rule| (procedure, rule))
    };
    procedures.flat_map(rules).collect()
}

impl<'c, D: Domain> Calls<'c, D> for BottomUp<D> {
    fn call(
        &mut self,
        machine: &mut Machine<'c, '_, '_, D>,
        call: &Call,
        last: &[Variable],
        frame: &mut Frame<D>,
    ) -> Flow {
        let procedure = machine.code.shapes[call.shape].procedure;
        if self.readers[procedure].last() != Some(&self.running) {
            self.readers[procedure].push(self.running);
        }
        frame.unify_answer(
            &call.holes,
            self.answers[procedure].as_ref().ok_or(Stop::Fails)?,
            last,
            machine.ops,
        )
    }
}
