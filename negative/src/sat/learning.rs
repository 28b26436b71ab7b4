//! Learning a clause from a conflict, and forgetting those that are of little use.
//!
//! The conflict is traced back along the trail until one literal of the last level is left: the
//! first unique implication point. The clause says that this literal and the earlier ones that
//! took part cannot hold together. Its *glue* is the number of levels among them, and clauses of
//! low glue are the ones that tend to help again.

use tritset_ternary::literals::{Literal, position};

use super::propagator::{Conflict, GIVEN, HEADER, Propagator, Reason};

/// What a conflict costs beside its literals, and what each of those costs.
const STEPS_PER_CONFLICT: usize = 256;
const STEPS_PER_LITERAL: usize = 8;
/// Half of the learnt clauses go when there are this many, and the bound then grows by the second.
const FIRST_BOUND: usize = 2000;
const BOUND_GROWTH: usize = 300;
/// How far back the reasons of a literal are followed to show that the clause can do without it.
const MINIMISING_DEPTH: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mark {
    Unseen,
    /// In the clause, or implied by what is.
    Implied,
    NotImplied,
}

/// The clause that was learnt last, and the room to work it out in.
#[derive(Debug)]
pub(crate) struct Learner {
    /// The literal of the last level comes first, and one of the next highest level second.
    clause: Vec<Literal>,
    marks: Vec<Mark>,
    marked: Vec<usize>,
    stored: usize,
    bound: usize,
}

impl Learner {
    pub(crate) fn new(width: usize) -> Self {
        let marks = vec![Mark::Unseen; width];
        Learner { clause: Vec::new(), marks, marked: Vec::new(), stored: 0, bound: FIRST_BOUND }
    }

    /// Works out the clause of a conflict above level 0, and gives the level at which it forces its
    /// first literal. `involved` is called with each position that took part.
    pub(crate) fn analyse(
        &mut self,
        state: &mut Propagator,
        conflict: Conflict,
        mut involved: impl FnMut(usize),
    ) -> usize {
        self.clause.clear();
        self.clause.push(0);
        let (mut reason, mut extra) = (conflict.reason, Some(conflict.literal));
        let (mut pending, mut index, mut read) = (0, state.trail.len(), 0);
        loop {
            for &literal in state.antecedents(&reason).iter().chain(&extra.take()) {
                let (at, level) = (position(literal), state.levels[position(literal)] as usize);
                read += 1;
                if level > 0 && self.marks[at] == Mark::Unseen {
                    self.mark(at, Mark::Implied);
                    involved(at);
                    if level == state.level() { pending += 1 } else { self.clause.push(literal) }
                }
            }
            index -= 1;
            while self.marks[position(state.trail[index])] == Mark::Unseen {
                index -= 1;
            }
            pending -= 1;
            if pending == 0 {
                break;
            }
            reason = state.reasons[position(state.trail[index])];
        }
        let mut clause = std::mem::take(&mut self.clause);
        clause[0] = state.trail[index] ^ 1;
        let point = clause[0];
        clause.retain(|&literal| literal == point || !self.follows(state, position(literal), 0));
        clause[1..].sort_unstable_by_key(|&l| (u32::MAX - state.levels[position(l)], l));
        state.unpaid += STEPS_PER_CONFLICT + STEPS_PER_LITERAL * (read + 4 * self.marked.len());
        self.marked.drain(..).for_each(|at| self.marks[at] = Mark::Unseen);
        self.clause = clause;
        self.clause.get(1).map_or(0, |&literal| state.levels[position(literal)] as usize)
    }

    /// Adds the clause, once the last level is taken back, without using it yet.
    pub(crate) fn store(&mut self, state: &mut Propagator) {
        self.attach(state);
    }

    /// Adds the clause and assigns its first literal, at the level that `analyse` gave.
    pub(super) fn store_and_assign(&mut self, state: &mut Propagator) {
        let reason = self.attach(state);
        state.assign(self.clause[0], reason);
    }

    fn attach(&mut self, state: &mut Propagator) -> Reason {
        if self.clause.len() == 1 {
            return Reason::Chosen;
        }
        if self.stored >= self.bound {
            self.forget_half(state);
        }
        self.stored += 1;
        let level = |literal: &Literal| state.levels[position(*literal)];
        let glue = self.clause[1..].chunk_by(|a, b| level(a) == level(b)).count();
        Reason::Clause(state.attach(self.clause.iter().copied(), glue as u32))
    }

    fn mark(&mut self, at: usize, mark: Mark) {
        self.marks[at] = mark;
        self.marked.push(at);
    }

    /// Whether the value at a position is forced by other literals of the clause.
    fn follows(&mut self, state: &Propagator, at: usize, depth: usize) -> bool {
        let reason = state.reasons[at];
        if reason == Reason::Chosen || depth == MINIMISING_DEPTH {
            return false;
        }
        state.antecedents(&reason).iter().all(|&literal| {
            let cause = position(literal);
            if state.levels[cause] > 0 && self.marks[cause] == Mark::Unseen {
                let implied = self.follows(state, cause, depth + 1);
                self.mark(cause, if implied { Mark::Implied } else { Mark::NotImplied });
            }
            self.marks[cause] != Mark::NotImplied
        })
    }

    /// Keeps the half of the learnt clauses with the lowest glue, and those that are reasons.
    fn forget_half(&mut self, state: &mut Propagator) {
        let learnt = state.detach_learnt();
        state.unpaid += STEPS_PER_LITERAL * learnt.len();
        let after = |&start: &usize| Some(start + HEADER + *learnt.get(start)? as usize);
        let starts =
            std::iter::successors(Some(0), after).take_while(|&start| start < learnt.len());
        let starts = Vec::from_iter(starts);
        // Among clauses of equal glue the younger stay.
        let merit = |start: usize| (learnt[start + 1], usize::MAX - start);
        let mut merits = Vec::from_iter(starts.iter().map(|&start| merit(start)));
        merits.retain(|&(glue, _)| glue != GIVEN);
        let median = *merits.select_nth_unstable(self.stored / 2).1;
        (self.stored, self.bound) = (0, self.bound + BOUND_GROWTH);
        for start in starts {
            let literals = &learnt[start + HEADER..][..learnt[start] as usize];
            let old = Reason::Clause((state.first_learnt + start) as u32);
            let is_reason = state.holds(literals[0]) && state.reasons[position(literals[0])] == old;
            if is_reason || merit(start) < median {
                self.stored += usize::from(learnt[start + 1] != GIVEN);
                let clause = state.attach(literals.iter().copied(), learnt[start + 1]);
                if is_reason {
                    state.reasons[position(literals[0])] = Reason::Clause(clause);
                }
            }
        }
    }
}
