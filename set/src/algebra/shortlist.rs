//! Spellings of one set that are measured in diagrams, so that only the shortest is written.
//!
//! Each is first read off as the paths of its diagram. That is cheap, and so there is a length to
//! report even where nothing fits. Minato and Morreale's search then tries to do better. No
//! estimate tells how long it will take or how much it will save, so the searches take turns, and
//! the first to finish tells the others when to give up.

use tritset_ternary::diagram::{Cover, Diagram, Edge, Isop, Paths};
use tritset_ternary::literals::{LiteralLists, collect};
use tritset_trie::{Budget, Collector, Result, out_of_budget};

use super::spelling::{Spelling, room_for};
use crate::{Polarity, Set};

/// Each search gets so many steps, and the second number for each literal of the operands, since a
/// cover can be exponentially shorter than the paths.
const SEARCH_STEPS: u64 = 1 << 22;
const SEARCH_STEPS_PER_LITERAL: u64 = 64;
/// A search *has hope* unless the paths are this many times as long as a cover worth having.
const HOPELESS: u64 = 16;
/// It then gets so many more steps for each string that it finds, and in advance for each of that
/// cover.
const SEARCH_STEPS_PER_STRING: u64 = 1 << 14;
/// The advance is at most so many steps, and the second number for each string that would otherwise
/// be written.
const ADVANCE: u64 = 1 << 27;
const ADVANCE_PER_STRING: u64 = 256;
/// A turn of fewer steps than this is not worth beginning.
const LEAST_TURN: u64 = 1 << 12;
/// The searches leave this part of the budget over.
const RESERVE: u64 = 2;

/// A spelling: some strings as they are, and a cover of each of some pieces.
pub(crate) struct Plan {
    pub polarity: Polarity,
    /// Whether it is taken unless another saves a third.
    pub is_preferred: bool,
    pub given: LiteralLists,
    /// The least and the most that each cover has to hold.
    pub pieces: Vec<[Edge; 2]>,
}

impl Plan {
    /// The plan that covers just `set`, in one piece.
    pub(crate) fn whole(polarity: Polarity, is_preferred: bool, set: Edge) -> Plan {
        Plan { polarity, is_preferred, given: LiteralLists::default(), pieces: vec![[set; 2]] }
    }
}

struct Candidate {
    plan: Plan,
    /// The index of its diagram.
    home: usize,
    length: u64,
    /// What the search has found for each piece. Until then the paths are the covers.
    covers: Option<Vec<Cover>>,
    /// Whether the search has come to an end, with covers or with too many strings.
    is_searched: bool,
    /// The steps that the search has had, and the strings that it has come by.
    spent: u64,
    found: u64,
}

impl Candidate {
    /// What one of its strings counts as in a comparison.
    fn weight(&self) -> u64 {
        if self.plan.is_preferred { 2 } else { 3 }
    }

    fn cost(&self) -> u64 {
        self.length.saturating_mul(self.weight())
    }

    /// The steps that its search may have had in all, if it is after a cover of `wanted` strings.
    fn steps_earned(&self, wanted: u64) -> u64 {
        if self.length / HOPELESS > wanted {
            return 0;
        }
        let most_advance = ADVANCE_PER_STRING.saturating_mul(wanted).saturating_add(ADVANCE);
        let advance = SEARCH_STEPS_PER_STRING.saturating_mul(wanted).min(most_advance);
        SEARCH_STEPS_PER_STRING.saturating_mul(self.found).saturating_add(advance)
    }

    /// Takes the covers of Minato and Morreale, unless that makes more than `limit` strings. A
    /// search that is begun again soon comes to where it was.
    fn search(
        &mut self,
        (diagram, isop): &mut (Diagram, Isop),
        limit: u64,
        budget: &mut Budget,
    ) -> Result<()> {
        let (mut covers, given) = (Vec::new(), self.plan.given.len() as u64);
        self.found = 0;
        for &bounds in &self.plan.pieces {
            let left = limit.saturating_sub(given + self.found);
            let cover = isop.search(diagram, bounds, left, budget);
            self.found = self.found.saturating_add(isop.length());
            let Some(cover) = cover? else { return Ok(()) };
            covers.push(cover);
        }
        (self.covers, self.length) = (Some(covers), given + self.found);
        Ok(())
    }
}

pub(crate) struct Shortlist {
    width: usize,
    /// The most strings that there is room for.
    room: u64,
    /// The steps that each search gets at least.
    steps: u64,
    diagrams: Vec<(Diagram, Isop)>,
    candidates: Vec<Candidate>,
}

impl Shortlist {
    /// An empty list, for the result of an operation on `operands`.
    pub(crate) fn new(operands: &[&LiteralLists], width: usize, budget: &Budget) -> Shortlist {
        let size: usize = operands.iter().map(|list| list.size()).sum();
        Shortlist {
            width,
            room: room_for(operands, width, budget),
            steps: SEARCH_STEPS + SEARCH_STEPS_PER_LITERAL * size as u64,
            diagrams: Vec::new(),
            candidates: Vec::new(),
        }
    }

    /// The most strings that can be written.
    pub(super) fn room(&self) -> u64 {
        self.room
    }

    /// Takes the diagram of the plans that follow.
    pub(crate) fn begin(&mut self, diagram: Diagram) {
        self.diagrams.push((diagram, Isop::default()));
    }

    /// The diagram that was taken last.
    pub(super) fn diagram(&mut self) -> Option<&mut Diagram> {
        self.diagrams.last_mut().map(|(diagram, _)| diagram)
    }

    /// Measures a plan in the diagram that was taken last.
    pub(crate) fn add(&mut self, plan: Plan, budget: &mut Budget) -> Result<()> {
        let (home, mut paths) = (self.diagrams.len() - 1, Paths::default());
        let mut length = plan.given.len() as u64;
        for &[_, most] in &plan.pieces {
            length = length.saturating_add(paths.length(&self.diagrams[home].0, most, budget)?);
        }
        let (covers, is_searched) = (None, false);
        self.candidates.push(Candidate {
            plan,
            home,
            length,
            covers,
            is_searched,
            spent: 0,
            found: 0,
        });
        Ok(())
    }

    /// The strings of the shortest spelling so far.
    pub(super) fn shortest(&self) -> Option<u64> {
        self.candidates.iter().map(|candidate| candidate.length).min()
    }

    /// Searches for shorter covers, and writes the best spelling.
    pub(crate) fn finish(mut self, budget: &mut Budget) -> Result<Spelling> {
        self.candidates.sort_by_key(Candidate::cost);
        let (mut turn, reserve) = (self.steps, budget.remaining() / RESERVE);
        loop {
            let before = budget.spent();
            for index in 0..self.candidates.len() {
                self.give_turn(
                    index,
                    turn.min(budget.remaining().saturating_sub(reserve)),
                    budget,
                )?;
            }
            if budget.spent() == before {
                break;
            }
            turn = turn.saturating_mul(2);
        }
        let fitting = self.candidates.iter().filter(|candidate| candidate.length <= self.room);
        match fitting.min_by_key(|candidate| candidate.cost()) {
            Some(best) => self.write(best, budget).map(Spelling::Written),
            None => self.shortest().map(Spelling::TooLong).ok_or_else(|| out_of_budget(budget)),
        }
    }

    /// Lets a search go on for up to `steps`, as far as it has earned them.
    fn give_turn(&mut self, index: usize, steps: u64, budget: &mut Budget) -> Result<()> {
        let own = &self.candidates[index];
        let (mut limit, mut worth_having) = (self.room.min(own.length), u64::MAX);
        let rivals = self.candidates.iter().filter(|rival| !std::ptr::eq(*rival, own));
        for rival in rivals.filter(|rival| rival.length <= self.room) {
            limit = limit.min(rival.cost() / own.weight());
            // Much work goes only into what would halve the result.
            worth_having = worth_having.min(rival.length / 2);
        }
        let earned = own.steps_earned(worth_having.min(limit)).saturating_add(self.steps);
        let steps = steps.min(earned.saturating_sub(own.spent));
        if own.is_searched || steps < LEAST_TURN {
            return Ok(());
        }
        let (own, before) = (&mut self.candidates[index], budget.spent());
        let home = &mut self.diagrams[own.home];
        let outcome = budget.attempt(steps, |budget| own.search(home, limit, budget))?;
        let spent = budget.spent() - before;
        // One that stops with steps to spare has run out of room.
        own.is_searched = outcome.is_some() || spent + LEAST_TURN < steps;
        own.spent += spent;
        Ok(())
    }

    fn write(&self, candidate: &Candidate, budget: &mut Budget) -> Result<Set> {
        let (diagram, isop) = &self.diagrams[candidate.home];
        let (mut collector, mut steps) = (Collector::new(self.width), 0);
        let mut write = |string: &[_]| {
            steps += 1 + string.len();
            collect(&mut collector, string);
        };
        candidate.plan.given.iter().for_each(&mut write);
        match &candidate.covers {
            Some(covers) => covers.iter().for_each(|&it| isop.for_each(diagram, it, &mut write)),
            None => {
                for &[_, most] in &candidate.plan.pieces {
                    Paths::for_each(diagram, most, &mut write);
                }
            }
        }
        budget.spend(steps)?;
        Ok(Set::from_trie(collector.finish().into(), candidate.plan.polarity))
    }
}
