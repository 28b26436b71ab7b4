//! The clauses that must run again since something that they have read has grown.

use std::collections::VecDeque;

use smallvec::SmallVec;

/// How many more members of values may be looked at, in all passes over one program.
#[derive(Clone, Copy)]
pub(crate) struct Allowance(usize);

impl Default for Allowance {
    /// About a quarter of a second. The programs that need more are as a rule those in which any
    /// predicate may be called with anything, and types tell nothing of these.
    fn default() -> Self {
        Allowance(3_000_000)
    }
}

impl Allowance {
    pub fn is_spent(self) -> bool {
        self.0 == 0
    }
}

/// One clause of one variant.
pub(super) type TaskId = u32;
/// The tasks that have read something since it last grew.
pub(super) type Readers = SmallVec<[TaskId; 2]>;

/// First in, first out, so that a value gathers what many clauses add before it is passed on.
#[derive(Default)]
pub(super) struct Agenda {
    queue: VecDeque<TaskId>,
    is_queued: Vec<bool>,
    pub running: Option<TaskId>,
    pub allowance: Allowance,
}

impl Agenda {
    pub fn new(allowance: Allowance) -> Self {
        Agenda { allowance, ..Agenda::default() }
    }

    pub fn add(&mut self, task: TaskId) {
        self.is_queued.resize(self.is_queued.len().max(task as usize + 1), false);
        if !std::mem::replace(&mut self.is_queued[task as usize], true) {
            self.queue.push_back(task);
        }
    }

    pub fn take(&mut self) -> Option<TaskId> {
        let task = self.queue.pop_front().filter(|_| !self.is_spent())?;
        self.is_queued[task as usize] = false;
        Some(task)
    }

    pub fn note_reader(&self, readers: &mut Readers) {
        readers.extend(self.running.filter(|task| readers.last() != Some(task)));
    }

    pub fn wake(&mut self, readers: &mut Readers) {
        readers.drain(..).for_each(|task| self.add(task));
    }

    pub fn spend(&mut self, work: usize) {
        self.allowance.0 = self.allowance.0.saturating_sub(work);
    }

    pub fn is_spent(&self) -> bool {
        self.allowance.is_spent()
    }
}
