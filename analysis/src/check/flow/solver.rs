//! The table of variants, and the order in which they are run.
//!
//! A variant is run when it is first called, so that its caller goes on with its answers. Whoever
//! has read answers that later grow is run again.

use smallvec::SmallVec;

use super::effort::Effort;
use super::interpreter::Interpreter;
use super::join::{Keeping, add_alternative};
use super::pattern::{Detail, Node, Pattern};
use super::state::{Address, Origin, State};
use super::variant::{Edge, Variant, VariantId};
use crate::check::code::{Code, ProcedureId, Resolver};

/// Goals and calls nest this deep on the stack. A deeper call waits in the queue.
const DEEPEST: usize = 150;

/// The further variants that a predicate gets, at each level, for calls that hand it a slip.
const ROOM_FOR_SLIPS: usize = 4;

pub(crate) struct Solver<'c, 'p> {
    pub code: &'c Code<'p>,
    pub(super) resolver: &'c mut Resolver<'p>,
    pub variants: Vec<Variant>,
    /// For each clause, whether its head has matched some call.
    pub is_entered: Vec<bool>,
    by_procedure: Vec<SmallVec<[VariantId; 4]>>,
    /// For each procedure, how often its clauses have been run.
    runs: Vec<usize>,
    pub(super) effort: Effort,
    queue: Vec<VariantId>,
    pub(super) depth: usize,
}

impl<'c, 'p> Solver<'c, 'p> {
    pub fn new(code: &'c Code<'p>, resolver: &'c mut Resolver<'p>, effort: Effort) -> Self {
        Solver {
            code,
            resolver,
            variants: Vec::with_capacity(code.procedures.len()),
            is_entered: vec![false; code.clauses.len()],
            by_procedure: vec![SmallVec::new(); code.procedures.len()],
            runs: vec![0; code.procedures.len()],
            effort,
            queue: Vec::new(),
            depth: 0,
        }
    }

    /// Solves a call from outside, and all that it leads to.
    pub fn solve(&mut self, procedure: ProcedureId, call: Pattern) -> VariantId {
        let id = self.find(procedure, &call).unwrap_or_else(|| self.add(procedure, call));
        self.refresh(id);
        while let Some(stale) = self.queue.pop() {
            self.refresh(stale);
        }
        id
    }

    pub fn has_general(&self, procedure: ProcedureId) -> bool {
        self.find(procedure, &Pattern::general(self.code.arity(procedure))).is_some()
    }

    fn find(&self, procedure: ProcedureId, call: &Pattern) -> Option<VariantId> {
        self.by_procedure[procedure].iter().copied().find(|&id| self.variants[id].call == *call)
    }

    fn add(&mut self, procedure: ProcedureId, call: Pattern) -> VariantId {
        // A tabled call that only comes back to itself fails, where another runs for ever.
        let predicate = self.code.predicate(procedure);
        let is_tabled = predicate.is_some_and(|predicate| predicate.declarations.table.is_some());
        self.by_procedure[procedure].push(self.variants.len());
        self.variants.push(Variant::new(procedure, call, !is_tabled));
        self.variants.len() - 1
    }

    /// The variant for a call that `caller` makes, as far solved as it can be for now. The origins
    /// of its variables are added to `origins`.
    pub(super) fn call(
        &mut self,
        caller: VariantId,
        procedure: ProcedureId,
        (state, arguments): (&State, &[Address]),
        origins: &mut Vec<Origin>,
    ) -> Edge {
        let first = origins.len();
        let (mut callee, mut most_known) = (None, None);
        for (detail, room) in self.effort.calls {
            let mut call = Pattern::of(state, arguments, detail);
            origins.truncate(first);
            call.change_origins(|number, origin| {
                let place = first + usize::from(number);
                origins.resize(origins.len().max(place + 1), Origin::default());
                origins[place] = origin;
                Origin { parameter: Some(number), suspect: None }
            });
            let known = values(&call);
            let is_blurred = *most_known.get_or_insert(known) > known;
            let count = self.by_procedure[procedure].len();
            let has_room = match origins[first..].iter().any(|origin| origin.suspect.is_some()) {
                true => count < room + ROOM_FOR_SLIPS,
                false => {
                    count < room && (known == 0 || self.keeping(procedure) == Keeping::Unbound)
                }
            };
            let found = self.find(procedure, &call);
            callee =
                found.or_else(|| has_room.then(|| self.add(procedure, call))).zip(Some(is_blurred));
            if callee.is_some() {
                break;
            }
        }
        let (callee, is_blurred) = callee.unwrap_or_else(|| {
            let call = Pattern::general(arguments.len());
            (self.find(procedure, &call).unwrap_or_else(|| self.add(procedure, call)), true)
        });
        if self.depth < DEEPEST {
            self.refresh(callee);
        } else if self.variants[callee].is_stale {
            self.queue.push(callee);
        }
        let readers = &mut self.variants[callee].readers;
        if readers.last() != Some(&caller) {
            readers.push(caller);
        }
        Edge { callee, origins: first, is_blurred }
    }

    fn refresh(&mut self, id: VariantId) {
        if self.variants[id].is_running {
            return;
        }
        self.variants[id].is_running = true;
        self.depth += 1;
        while std::mem::take(&mut self.variants[id].is_stale) {
            self.runs[self.variants[id].procedure] += 1;
            let is_sure = Interpreter::run_variant(self, id);
            if self.variants[id].is_sure && !is_sure {
                self.variants[id].is_sure = false;
                self.wake_readers(id);
            }
        }
        self.depth -= 1;
        self.variants[id].is_running = false;
    }

    /// Which paths through the clauses of a procedure are still kept apart.
    pub(super) fn keeping(&self, procedure: ProcedureId) -> Keeping {
        let (runs, clauses) = (self.runs[procedure], self.code.clauses_of(procedure));
        let ends = clauses.first().zip(clauses.last());
        let goals = ends.map_or(0, |(first, last)| last.sites.end - first.sites.start);
        match runs <= self.effort.runs && runs.saturating_sub(1) * goals <= self.effort.goals {
            true => Keeping::Unbound,
            false => Keeping::Slips,
        }
    }

    pub(super) fn answer_detail(&self, procedure: ProcedureId) -> Detail {
        match self.keeping(procedure) {
            Keeping::Unbound => self.effort.answers,
            Keeping::Slips => self.effort.coarse_answers,
        }
    }

    pub(super) fn add_answer(&mut self, id: VariantId, answer: Pattern) {
        let keeping = self.keeping(self.variants[id].procedure);
        if add_alternative(&mut self.variants[id].answers, answer, keeping) {
            self.wake_readers(id);
        }
    }

    fn wake_readers(&mut self, id: VariantId) {
        for reader in std::mem::take(&mut self.variants[id].readers) {
            if !std::mem::replace(&mut self.variants[reader].is_stale, true) {
                self.queue.push(reader);
            }
        }
    }
}

/// How many constants and functors a pattern has.
fn values(pattern: &Pattern) -> usize {
    let is_value =
        |node: &&Node| matches!(node, Node::Atom(_) | Node::Integer(_) | Node::Compound(..));
    pattern.0.iter().filter(is_value).count()
}
