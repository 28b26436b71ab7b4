//! A short spelling of one cover less another.
//!
//! First all that does not matter goes: the strings to keep that are removed whole, and the strings
//! to remove that match none of the rest. Of two versions of a set, that leaves what changed. Then
//! spellings are measured in a diagram, and only the shortest is written:
//!
//! - *Negative*: the strings to remove, and a cover of all that the strings to keep miss. A formula
//!   less the same formula with one more clause is that formula with the clause's opposite.
//! - *Whole*: a cover of the difference.
//! - *By strings*: a cover of what is left of each string to keep, which does not cut one string
//!   up along the others.
//!
//! Each cover is first read off as the diagram's paths, which is cheap, and so there is a length to
//! report even where nothing fits. Minato and Morreale's search then tries to do better.

use tritset_negative::Polarity::{Negative, Positive};
use tritset_negative::sat::Oracle;
use tritset_ternary::diagram::{Cover, Diagram, Edge, Isop, Order};
use tritset_ternary::literals::{LiteralLists, absorbed, matching_any, position, unsubsumed};
use tritset_trie::{Budget, Result, out_of_budget};

use super::shape::Kernel;
use super::spelling::{Spelling, room_for};
use crate::Polarity;

/// Measuring a spelling gets so many steps, and the second number for each literal, once there is one
/// in hand.
const TRIAL_STEPS: u64 = 1 << 24;
const TRIAL_STEPS_PER_LITERAL: u64 = 256;
/// The search for a shorter cover also gets so many steps for each string of the one in hand.
const SEARCH_STEPS_PER_STRING: u64 = 1 << 14;
/// It gets none for a cover of paths that is this many times too long.
const HOPELESS: u64 = 16;
/// Such a search leaves this part of its budget over, and a later way gets this part of what is left.
const SEARCH_SHARE: u64 = 3;
/// The same for a diagram of clauses, which is either small or out of all reach.
const CLAUSES_SHARE: u64 = 16;
/// No other way is tried once a spelling is no longer than the operands and this many strings.
const SHORT: u64 = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Negative,
    Whole,
    ByStrings,
}

/// A spelling whose length is known.
struct Candidate {
    way: Way,
    length: u64,
    /// Whether the search for a cover shorter than the paths has come to its end.
    is_searched: bool,
    diagram: Diagram,
    isop: Isop,
    covers: Vec<Cover>,
}

struct Difference {
    kept: LiteralLists,
    removed: LiteralLists,
    width: usize,
    kernel: Kernel,
    /// The steps of a trial, and the most strings that there is room for.
    steps: u64,
    room: u64,
}

/// `kept \ removed`. With [`Kernel::Clauses`], the solver helps to find what does not matter.
pub(super) fn spell(
    kept: &LiteralLists,
    removed: &LiteralLists,
    width: usize,
    kernel: Kernel,
    preferred: Polarity,
    budget: &mut Budget,
) -> Result<Spelling> {
    let (at_hand, room) = ((kept.len() + removed.len()) as u64, room_for([kept, removed], budget));
    let kept = unsubsumed(&kept.without(removed, budget)?, removed, width, budget)?;
    let mut kept = absorbed(&kept, width, budget)?;
    let removed = matching_any(removed, &kept, width, budget)?;
    let steps = TRIAL_STEPS + TRIAL_STEPS_PER_LITERAL * (kept.size() + removed.size()) as u64;
    if kernel == Kernel::Clauses {
        let trial = budget.attempt(steps, |budget| essential(&kept, &removed, width, budget))?;
        kept = trial.unwrap_or(kept);
    }
    if kept.is_empty() {
        return Ok(Spelling::Strings(Positive, kept));
    }
    let room = room.max(2 * at_hand);
    let mut difference = Difference { kept, removed, width, kernel, steps, room };
    let ways = match preferred {
        Positive => [Way::Whole, Way::Negative, Way::ByStrings],
        Negative => [Way::Negative, Way::Whole, Way::ByStrings],
    };
    let mut best: Option<Candidate> = None;
    for way in ways {
        let (steps, limit) = match &best {
            None if kernel == Kernel::Clauses => {
                (steps.max(budget.remaining() / CLAUSES_SHARE), u64::MAX)
            }
            None => (budget.remaining() / 2, u64::MAX),
            Some(best) if best.length <= at_hand + SHORT => break,
            // A later way must save a third, since it is in the other polarity or in pieces.
            Some(best) if best.is_searched => (steps, best.length - best.length / 3),
            Some(best) => {
                (steps.max(budget.remaining() / SEARCH_SHARE), best.length - best.length / 3)
            }
        };
        if way == Way::Negative && kernel != Kernel::Clauses {
            budget.attempt(difference.steps, |budget| difference.drop_covered(budget))?;
        }
        let trial = budget.attempt(steps, |budget| difference.measure(way, limit, budget))?;
        best = trial.filter(|candidate| candidate.length <= limit).or(best);
    }
    let Some(Candidate { way, length, diagram, isop, covers, .. }) = best else {
        return difference.without_diagram(budget);
    };
    if length > room {
        return Ok(Spelling::TooLong(length));
    }
    let (polarity, mut strings) = match way {
        Way::Negative => (Negative, difference.removed),
        Way::Whole | Way::ByStrings => (Positive, LiteralLists::default()),
    };
    covers.into_iter().for_each(|cover| isop.write(&diagram, cover, &mut strings));
    Ok(Spelling::Strings(polarity, strings))
}

/// The strings of `kept` that `removed` does not cover, each without the literals that it can spare.
fn essential(
    kept: &LiteralLists,
    removed: &LiteralLists,
    width: usize,
    budget: &mut Budget,
) -> Result<LiteralLists> {
    let mut oracle = Oracle::new(removed, width, kept, budget)?;
    let mut essential = LiteralLists::default();
    for string in kept.iter() {
        if oracle.allows(string, budget)? {
            let mut string = string.to_vec();
            for index in (0..string.len()).rev() {
                string[index] ^= 1;
                let is_needed = oracle.allows(&string, budget)?;
                string[index] ^= 1;
                if !is_needed {
                    string.remove(index);
                }
            }
            essential.push_slice(&string);
        }
    }
    absorbed(&essential, width, budget)
}

impl Difference {
    /// Where no diagram has room: the length of the negative spelling that has a string for each way
    /// to contradict one literal of every clause to keep.
    fn without_diagram(&self, budget: &Budget) -> Result<Spelling> {
        let ways =
            self.kept.iter().fold(1u64, |ways, string| ways.saturating_mul(string.len() as u64));
        match self.kernel == Kernel::Clauses && ways > self.room {
            true => Ok(Spelling::TooLong(ways.saturating_add(self.removed.len() as u64))),
            false => Err(out_of_budget(budget)),
        }
    }

    /// Drops the strings to keep that those to remove cover together. Each would multiply the length
    /// of the negative spelling.
    fn drop_covered(&mut self, budget: &mut Budget) -> Result<()> {
        let (_, pieces) = self.pieces(Way::ByStrings, budget)?;
        let kept = self.kept.select(|index| pieces[index][0] != Edge::EMPTY);
        (self.removed, self.kept) = (matching_any(&self.removed, &kept, self.width, budget)?, kept);
        Ok(())
    }

    /// The best spelling in one way. No effort goes into one of more than `limit` strings.
    fn measure(&self, way: Way, limit: u64, budget: &mut Budget) -> Result<Candidate> {
        let (mut diagram, pieces) = self.pieces(way, budget)?;
        let given = if way == Way::Negative { self.removed.len() as u64 } else { 0 };
        let (mut isop, mut covers, mut length) = (Isop::default(), Vec::new(), given);
        for &[_, most] in &pieces {
            covers.push(isop.paths(&diagram, most, budget)?);
            length = length.saturating_add(isop.length());
        }
        // A whole cover can be exponentially shorter than the paths, so it always gets a trial.
        let limit = limit.min(self.room).min(length);
        let is_hopeful = length / HOPELESS <= limit;
        let steps = self.steps + if is_hopeful { SEARCH_STEPS_PER_STRING * limit } else { 0 };
        let search = |budget: &mut Budget| {
            let (mut covers, mut length) = (Vec::new(), given);
            for &bounds in &pieces {
                let cover =
                    isop.search(&mut diagram, bounds, limit.saturating_sub(length), budget)?;
                covers.push(cover.ok_or_else(|| out_of_budget(budget))?);
                length += isop.length();
            }
            Ok((covers, length))
        };
        let shorter = budget
            .attempt(steps.min(budget.remaining() - budget.remaining() / SEARCH_SHARE), search)?;
        let is_searched = shorter.is_some();
        let (covers, length) = shorter.unwrap_or((covers, length));
        Ok(Candidate { way, length, is_searched, diagram, isop, covers })
    }

    /// A diagram, and in it the least and the most that each piece of a spelling has to cover.
    fn pieces(&self, way: Way, budget: &mut Budget) -> Result<(Diagram, Vec<[Edge; 2]>)> {
        if way == Way::Negative {
            return self.missed(budget);
        }
        let order = Order::from_left([&self.kept, &self.removed], self.width);
        let mut diagram = Diagram::new(order, budget)?;
        let removed = diagram.union_of(self.removed.iter(), budget)?;
        let (strings, mut pieces) = (Vec::from_iter(self.kept.iter()), Vec::new());
        for piece in strings.chunks(if way == Way::Whole { strings.len().max(1) } else { 1 }) {
            let kept = diagram.union_of(piece.iter().copied(), budget)?;
            pieces.push([diagram.and(kept, !removed, budget)?; 2]);
        }
        Ok((diagram, pieces))
    }

    /// The one piece of the negative spelling: all that the strings to keep miss.
    fn missed(&self, budget: &mut Budget) -> Result<(Diagram, Vec<[Edge; 2]>)> {
        let order = match self.kernel {
            Kernel::Clauses => Order::by_neighbours(&self.kept, self.width),
            Kernel::Masks | Kernel::Diagram => Order::from_left([&self.kept], self.width),
        };
        let mut diagram = Diagram::new(order, budget)?;
        let missed = !diagram.union_of(self.kept.iter(), budget)?;
        // What strings to remove on the same positions cover need not be covered again.
        let mut specified = vec![false; self.width];
        self.kept.literals().iter().for_each(|&literal| specified[position(literal)] = true);
        let near =
            self.removed.iter().filter(|string| string.iter().all(|&l| specified[position(l)]));
        let least = budget.attempt(TRIAL_STEPS / 16, |budget| {
            let near = diagram.union_of(near, budget)?;
            diagram.and(missed, !near, budget)
        })?;
        Ok((diagram, vec![[least.unwrap_or(missed), missed]]))
    }
}
