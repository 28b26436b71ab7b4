//! Goal-dependent, multivariant analysis, as in Navas, Bueno and Hermenegildo's study of cliques.
//!
//! The memo table has one variant for each goal shape and call pattern. A task is one clause of one
//! variant; it runs again whenever the success of a variant that it has read grows. A new variant is
//! solved on the spot, so that most callers read a finished success the first time.

use std::collections::{BinaryHeap, HashMap};
use std::hash::{BuildHasher, Hasher};

use ahash::RandomState;
use smallvec::SmallVec;
use tritset_amgu::Domain;
use tritset_trie::Result;

use super::machine::{Calls, Machine};
use super::{Callees, Run, Variant};
use crate::code::{Call, Rule, ShapeId, StoreId, Variable};
use crate::frame::{Flow, Frame, Stop};

type VariantId = u32;
type TaskId = u32;

/// Below this many nested goals, a new variant waits in the worklist, which bounds the stack.
const MAX_DEPTH: usize = 48;
/// What looking at one row of the memo table costs, beside what the domain charges.
const COMPARISON_COST: usize = 50;

struct Row<D: Domain> {
    variant: Variant<D>,
    tasks: std::ops::Range<TaskId>,
    /// The tasks that have read the success since it last grew.
    readers: SmallVec<[TaskId; 4]>,
    /// The next variant with the same fingerprint.
    next: Option<VariantId>,
}

struct Task<'c> {
    variant: VariantId,
    rule: &'c Rule,
    is_queued: bool,
    /// The calls that its last run made, each with the variant that answered it.
    callees: Callees,
}

struct TopDown<'c, D: Domain> {
    rows: Vec<Row<D>>,
    by_fingerprint: HashMap<u64, VariantId, RandomState>,
    tasks: Vec<Task<'c>>,
    /// The newest task comes first, so inner recursions settle before outer ones go on.
    worklist: BinaryHeap<TaskId>,
    running: TaskId,
    /// For each store, the tasks that have read it since it last grew.
    store_readers: Vec<Vec<TaskId>>,
    /// How many variants each procedure has.
    counts: Vec<usize>,
    /// For a shape whose procedure has too many variants, the one that takes its new calls.
    merged: Vec<Option<VariantId>>,
}

/// The variants that the entries reach.
pub(super) fn solve<D: Domain>(machine: &mut Machine<'_, '_, '_, D>) -> Flow<Vec<Variant<D>>> {
    let code = machine.code;
    let mut engine = TopDown {
        rows: Vec::with_capacity(code.procedures.len()),
        by_fingerprint: HashMap::with_capacity_and_hasher(
            code.procedures.len(),
            RandomState::with_seeds(1, 2, 3, 4),
        ),
        tasks: Vec::new(),
        worklist: BinaryHeap::new(),
        running: 0,
        store_readers: vec![Vec::new(); code.stores],
        counts: vec![0; code.procedures.len()],
        merged: vec![None; code.shapes.len()],
    };
    if let Some(loading) = code.loading.filter(|_| code.stores > 0 || !code.probes.is_empty()) {
        engine.variant(machine, code.general[loading], Frame::default())?;
    }
    let root = engine.variant(machine, code.general[code.root], Frame::default())?;
    engine.work_off(machine, 0)?;
    let run = |task: &Task| {
        let Rule { clause, equations } = task.rule;
        Run {
            variant: task.variant,
            clause: *clause,
            head: equations.clone(),
            callees: task.callees.clone(),
        }
    };
    if machine.must_explain() {
        machine.runs = engine.tasks.iter().map(run).collect();
    }
    Ok(engine.into_reached(root))
}

impl<'c, D: Domain> TopDown<'c, D> {
    /// The variant for a call, solved as far as it can be yet.
    fn variant(
        &mut self,
        machine: &mut Machine<'c, '_, '_, D>,
        shape: ShapeId,
        mut call: Frame<D>,
    ) -> Flow<VariantId> {
        let mut fingerprint = match self.find(machine, shape, &call)? {
            Ok(known) => return Ok(known),
            Err(fingerprint) => fingerprint,
        };
        let id = self.rows.len() as VariantId;
        let procedure = machine.code.shapes[shape].procedure;
        let owner = machine.code.procedures[procedure].owner;
        let has_overspent = machine.ops.has_overspent(owner);
        if has_overspent || self.counts[procedure] >= machine.ops.variant_limit() {
            if let Some(merged) = self.merged[shape] {
                machine.ops.note_widened(owner);
                let merged = &self.rows[merged as usize].variant.call;
                if has_overspent {
                    call.coarsen(machine.ops)?;
                }
                call = merged.join(&call, machine.ops)?;
                fingerprint = match self.find(machine, shape, &call)? {
                    Ok(known) => return Ok(known),
                    Err(fingerprint) => fingerprint,
                };
            }
            self.merged[shape] = Some(id);
        }
        self.counts[procedure] += 1;

        let first = self.tasks.len() as TaskId;
        let task = |rule| Task { variant: id, rule, is_queued: true, callees: SmallVec::new() };
        let last = machine.committing_clause(shape, &call)?.unwrap_or(usize::MAX);
        let rules = machine.rules(shape).iter().filter(|rule| rule.clause <= last);
        self.tasks.extend(rules.rev().map(task));
        let tasks = first..self.tasks.len() as TaskId;
        self.worklist.extend(tasks.clone());
        let next = self.by_fingerprint.insert(fingerprint, id);
        self.rows.push(Row {
            variant: Variant { id, shape, call, success: None },
            tasks,
            readers: SmallVec::new(),
            next,
        });
        machine.ops.note_variant();
        if machine.depth < MAX_DEPTH {
            self.work_off(machine, first)?;
        }
        Ok(id)
    }

    /// The variant with this call pattern, or else the pattern's fingerprint.
    fn find(
        &self,
        machine: &mut Machine<'c, '_, '_, D>,
        shape: ShapeId,
        call: &Frame<D>,
    ) -> Result<Result<VariantId, u64>> {
        let mut hasher = self.by_fingerprint.hasher().build_hasher();
        hasher.write_usize(shape);
        call.fingerprint(&mut hasher, machine.ops)?;
        let fingerprint = hasher.finish();
        let mut next = self.by_fingerprint.get(&fingerprint).copied();
        while let Some(id) = next {
            machine.ops.spend(COMPARISON_COST)?;
            let row = &self.rows[id as usize];
            if row.variant.shape == shape && row.variant.call.is_same(call, machine.ops)? {
                return Ok(Ok(id));
            }
            next = row.next;
        }
        Ok(Err(fingerprint))
    }

    /// Runs the queued tasks from `first` on. Those before it may be under way.
    fn work_off(&mut self, machine: &mut Machine<'c, '_, '_, D>, first: TaskId) -> Flow {
        let caller = self.running;
        while let Some(&id) = self.worklist.peek().filter(|&&id| id >= first) {
            self.worklist.pop();
            self.running = id;
            let task = &mut self.tasks[id as usize];
            task.is_queued = false;
            task.callees.clear();
            let (row, rule) = (task.variant as usize, task.rule);
            let Variant { shape, call, .. } = &self.rows[row].variant;
            let Some(success) = machine.solve_clause(*shape, rule, call.clone(), self)? else {
                continue;
            };
            let row = &mut self.rows[row];
            if machine.absorb(row.variant.shape, &mut row.variant.success, success)? {
                std::mem::take(&mut row.readers)
                    .into_iter()
                    .for_each(|reader| self.enqueue(reader));
            }
        }
        self.running = caller;
        Ok(())
    }

    fn enqueue(&mut self, task: TaskId) {
        if !std::mem::replace(&mut self.tasks[task as usize].is_queued, true) {
            self.worklist.push(task);
        }
    }

    /// The variants that are still called, now that every success has its final value.
    fn into_reached(self, root: VariantId) -> Vec<Variant<D>> {
        let mut is_reached = vec![false; self.rows.len()];
        let mut pending = vec![root as usize];
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut is_reached[id], true) {
                let callees =
                    self.rows[id].tasks.clone().flat_map(|task| &self.tasks[task as usize].callees);
                pending.extend(callees.map(|&(_, callee)| callee as usize));
            }
        }
        self.rows
            .into_iter()
            .zip(is_reached)
            .filter_map(|(row, is_reached)| is_reached.then_some(row.variant))
            .collect()
    }
}

impl<'c, D: Domain> Calls<'c, D> for TopDown<'c, D> {
    fn call(
        &mut self,
        machine: &mut Machine<'c, '_, '_, D>,
        call: &Call,
        last: &[Variable],
        frame: &mut Frame<D>,
    ) -> Flow {
        let pattern = frame.pattern(call.holes.iter().copied(), machine.ops)?;
        let id = self.variant(machine, call.shape, pattern)?;
        self.tasks[self.running as usize].callees.push((call.id, id));
        let row = &mut self.rows[id as usize];
        if row.readers.last() != Some(&self.running) {
            row.readers.push(self.running);
        }
        frame.extend(
            &call.holes,
            row.variant.success.as_ref().ok_or(Stop::Fails)?,
            last,
            machine.ops,
        )
    }

    fn note_reader(&mut self, store: StoreId) {
        self.store_readers[store].push(self.running);
    }

    fn wake_readers(&mut self, store: StoreId) {
        std::mem::take(&mut self.store_readers[store])
            .into_iter()
            .for_each(|task| self.enqueue(task));
    }
}
