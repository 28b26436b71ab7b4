//! A short spelling of one cover less another.
//!
//! First all that does not matter goes: the strings to keep that are removed whole, and the strings
//! to remove that match none of the rest. Of two versions of a set, that leaves what changed. Then
//! there are three spellings:
//!
//! - *Negative*: the strings to remove, and a cover of all that the strings to keep miss. A formula
//!   less the same formula with one more clause is that formula with the clause's opposite.
//! - *Whole*: a cover of the difference.
//! - *By strings*: a cover of what is left of each string to keep, which does not cut one string
//!   up along the others.
//!
//! The [`Shortlist`] decides between them.

use tritset_negative::Polarity::{Negative, Positive};
use tritset_negative::sat::Oracle;
use tritset_ternary::diagram::{Diagram, Edge, Order};
use tritset_ternary::literals::{LiteralLists, absorbed, matching_any, position, unsubsumed};
use tritset_trie::{Budget, Result, out_of_budget};

use super::shape::Kernel;
use super::shortlist::{Plan, Shortlist};
use super::spelling::Spelling;
use crate::Polarity;

/// Once a spelling is in hand, measuring another gets so many steps, the second number for each
/// literal of the operands, and the third for each string of that spelling.
const TRIAL_STEPS: u64 = 1 << 24;
const TRIAL_STEPS_PER_LITERAL: u64 = 256;
const TRIAL_STEPS_PER_STRING: u64 = 64;
/// Until then it gets this part of the budget.
const FIRST_SHARE: u64 = 2;
/// The same for a diagram of clauses, which is either small or out of all reach.
const CLAUSES_SHARE: u64 = 16;
/// The steps for finding what a negative spelling need not cover.
const LEEWAY_STEPS: u64 = 1 << 20;
/// No other way is tried once a spelling is no longer than the operands and this many strings.
const SHORT: u64 = 64;

#[derive(Clone, Copy)]
enum Way {
    Negative,
    Whole,
    ByStrings,
}

struct Difference {
    kept: LiteralLists,
    removed: LiteralLists,
    width: usize,
    kernel: Kernel,
    preferred: Polarity,
    shortlist: Shortlist,
    /// The difference, once the shortlist's diagram has it.
    whole: Option<Edge>,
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
    let at_hand = (kept.len() + removed.len()) as u64;
    let kept = unsubsumed(&kept.without(removed, budget)?, removed, width, budget)?;
    let mut kept = absorbed(&kept, width, budget)?;
    let removed = matching_any(removed, &kept, width, budget)?;
    let steps = TRIAL_STEPS + TRIAL_STEPS_PER_LITERAL * (kept.size() + removed.size()) as u64;
    if kernel == Kernel::Clauses {
        let trial = budget.attempt(steps, |budget| essential(&kept, &removed, width, budget))?;
        kept = trial.unwrap_or(kept);
    }
    if kept.is_empty() {
        return Spelling::of(Positive, &kept, width, budget);
    }
    let ways = match (kernel, preferred) {
        (Kernel::Clauses, Negative) => [Way::Negative, Way::Whole, Way::ByStrings],
        _ => [Way::Whole, Way::ByStrings, Way::Negative],
    };
    let shortlist = Shortlist::new(&[&kept, &removed], width, budget);
    let mut difference =
        Difference { kept, removed, width, kernel, preferred, shortlist, whole: None };
    for way in ways {
        let steps = match difference.shortlist.shortest() {
            None if kernel == Kernel::Clauses => steps.max(budget.remaining() / CLAUSES_SHARE),
            None => budget.remaining() / FIRST_SHARE,
            Some(length) if length <= at_hand + SHORT => break,
            Some(length) => {
                let length = length.min(difference.shortlist.room());
                steps.saturating_add(TRIAL_STEPS_PER_STRING.saturating_mul(length))
            }
        };
        budget.attempt(steps, |budget| match way {
            Way::Negative => difference.measure_negative(budget),
            Way::Whole => difference.measure_whole(budget),
            Way::ByStrings => difference.measure_by_strings(budget),
        })?;
    }
    match difference.shortlist.shortest() {
        Some(_) => difference.shortlist.finish(budget),
        None => difference.without_diagram(budget),
    }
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
        match self.kernel == Kernel::Clauses && ways > self.shortlist.room() {
            true => Ok(Spelling::TooLong(ways.saturating_add(self.removed.len() as u64))),
            false => Err(out_of_budget(budget)),
        }
    }

    fn measure_whole(&mut self, budget: &mut Budget) -> Result<()> {
        let lists = [&self.kept, &self.removed];
        let (diagram, whole) = Diagram::in_good_order(&lists, self.width, budget, |it, budget| {
            let [kept, removed] = lists.map(|list| it.union_of(list.iter(), budget));
            it.and(kept?, !removed?, budget)
        })?;
        self.shortlist.begin(diagram);
        self.whole = Some(whole);
        self.shortlist.add(Plan::whole(Positive, self.preferred == Positive, whole), budget)
    }

    /// This also drops the strings to keep of which nothing is left. Each would multiply the length
    /// of the negative spelling.
    fn measure_by_strings(&mut self, budget: &mut Budget) -> Result<()> {
        let (Some(whole), Some(diagram)) = (self.whole, self.shortlist.diagram()) else {
            return Ok(());
        };
        let mut pieces = Vec::new();
        for string in self.kept.iter() {
            let string = diagram.union_of([string], budget)?;
            pieces.push([diagram.and(string, whole, budget)?; 2]);
        }
        let kept = self.kept.select(|index| pieces[index][0] != Edge::EMPTY);
        (self.removed, self.kept) = (matching_any(&self.removed, &kept, self.width, budget)?, kept);
        let given = LiteralLists::default();
        self.shortlist.add(Plan { polarity: Positive, is_preferred: false, given, pieces }, budget)
    }

    fn measure_negative(&mut self, budget: &mut Budget) -> Result<()> {
        let (diagram, bounds) = match self.kernel {
            Kernel::Clauses => self.missed_by_clauses(budget)?,
            _ => Diagram::in_good_order(&[&self.kept], self.width, budget, |diagram, budget| {
                Ok([!diagram.union_of(self.kept.iter(), budget)?; 2])
            })?,
        };
        self.shortlist.begin(diagram);
        let (is_preferred, given) = (self.preferred == Negative, self.removed.clone());
        let plan = Plan { polarity: Negative, is_preferred, given, pieces: vec![bounds] };
        self.shortlist.add(plan, budget)
    }

    /// All that the strings to keep miss, without and with what the strings to remove on the same
    /// positions cover anyway. Among prefixes that leeway saves little, and slows the search.
    fn missed_by_clauses(&self, budget: &mut Budget) -> Result<(Diagram, [Edge; 2])> {
        let mut diagram = Diagram::new(Order::by_neighbours(&self.kept, self.width), budget)?;
        let missed = !diagram.union_of(self.kept.iter(), budget)?;
        let mut specified = vec![false; self.width];
        self.kept.literals().iter().for_each(|&literal| specified[position(literal)] = true);
        let near =
            self.removed.iter().filter(|string| string.iter().all(|&l| specified[position(l)]));
        let least = budget.attempt(LEEWAY_STEPS, |budget| {
            let near = diagram.union_of(near, budget)?;
            diagram.and(missed, !near, budget)
        })?;
        Ok((diagram, [least.unwrap_or(missed), missed]))
    }
}
