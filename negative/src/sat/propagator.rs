//! A partial assignment, and what the clauses force under it.
//!
//! A negative string forbids its literals all together, so it is the clause of their opposites.
//! Most clauses of real models have two literals, and are kept as lists of what each literal
//! implies. A longer one is looked at only when one of its two watched literals turns false.

use tritset_ternary::literals::{Groups, Literal, LiteralLists, position};
use tritset_trie::{Budget, Result};

/// What taking in a literal of a clause costs.
const STEPS_PER_LITERAL: usize = 16;
/// What following up an assignment costs, and later taking it back.
const STEPS_PER_ASSIGNMENT: usize = 16;
/// What looking at a watched clause costs.
const STEPS_PER_WATCH: usize = 8;

/// The words before a clause's literals: how many those are, and its glue if it is learnt.
pub(super) const HEADER: usize = 2;

/// The glue of a clause that was not learnt.
pub(super) const GIVEN: u32 = 0;

/// Why a literal holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Chosen,
    /// A clause of two literals, of which this is the other.
    Binary(Literal),
    /// The clause that starts here, whose first literal it is.
    Clause(u32),
}

/// A literal that a clause forces, but that is false.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conflict {
    pub(super) literal: Literal,
    pub(super) reason: Reason,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Watch {
    clause: u32,
    /// Another literal of the clause. While it holds, the clause need not be read.
    blocker: Literal,
}

/// Clauses, and an assignment that grows and shrinks by levels, one for each choice.
#[derive(Debug)]
pub(crate) struct Propagator {
    /// For each literal, whether it is assigned and true.
    holds: Vec<bool>,
    pub(super) levels: Vec<u32>,
    pub(super) reasons: Vec<Reason>,
    pub(super) trail: Vec<Literal>,
    /// Where each level begins on the trail.
    starts: Vec<usize>,
    /// How much of the trail has been followed up.
    followed: usize,
    implied: Groups,
    /// For each literal, the clauses to look at when it turns false.
    pub(super) watches: Vec<Vec<Watch>>,
    /// The clauses that are watched: first those given at the start, then all later ones.
    pub(super) clauses: Vec<u32>,
    pub(super) first_learnt: usize,
    /// Whether the clauses are known to have no model.
    pub(crate) contradictory: bool,
    /// Steps of work that no budget has paid for yet.
    pub(crate) unpaid: usize,
}

impl Propagator {
    /// The clauses that forbid `strings`, with all assigned that they force.
    pub(crate) fn new(strings: &LiteralLists, width: usize, budget: &mut Budget) -> Result<Self> {
        budget.spend(STEPS_PER_LITERAL * (strings.size() + width))?;
        let pairs = strings.iter().filter_map(|string| <[Literal; 2]>::try_from(string).ok());
        let implications = pairs.flat_map(|[a, b]| [(a as usize, b ^ 1), (b as usize, a ^ 1)]);
        let mut this = Propagator {
            holds: vec![false; 2 * width],
            levels: vec![0; width],
            reasons: vec![Reason::Chosen; width],
            trail: Vec::with_capacity(width),
            starts: Vec::new(),
            followed: 0,
            implied: Groups::new(2 * width, implications),
            watches: vec![Vec::new(); 2 * width],
            clauses: Vec::new(),
            first_learnt: 0,
            contradictory: false,
            unpaid: 0,
        };
        for string in strings.iter() {
            match *string {
                [] => this.contradictory = true,
                [only] if this.holds(only) => this.contradictory = true,
                [only] if !this.holds(only ^ 1) => this.assign(only ^ 1, Reason::Chosen),
                [_] | [_, _] => {}
                _ => drop(this.attach(string.iter().map(|literal| literal ^ 1), GIVEN)),
            }
        }
        this.first_learnt = this.clauses.len();
        this.contradictory |= this.propagate().is_some();
        Ok(this)
    }

    pub(crate) fn width(&self) -> usize {
        self.levels.len()
    }

    #[inline]
    pub(crate) fn holds(&self, literal: Literal) -> bool {
        self.holds[literal as usize]
    }

    #[inline]
    pub(crate) fn is_open(&self, position: usize) -> bool {
        self.holds[2 * position..2 * position + 2] == [false; 2]
    }

    /// The number of choices in force.
    #[inline]
    pub(crate) fn level(&self) -> usize {
        self.starts.len()
    }

    /// The literals that hold, in the order of their assignment.
    #[inline]
    pub(crate) fn trail(&self) -> &[Literal] {
        &self.trail
    }

    /// The literals that were assigned above `level`.
    #[inline]
    pub(crate) fn assigned_above(&self, level: usize) -> &[Literal] {
        self.starts.get(level).map_or(&[], |&start| &self.trail[start..])
    }

    /// What clauses of two literals force once `literal` holds.
    #[inline]
    pub(crate) fn implied_by(&self, literal: Literal) -> &[Literal] {
        self.implied.get(literal as usize)
    }

    /// Charges the work that was done since the last call.
    #[inline]
    pub(crate) fn pay(&mut self, budget: &mut Budget) -> Result<()> {
        budget.spend(std::mem::take(&mut self.unpaid))
    }

    /// Opens a level with a literal that is not false. It is for the caller to propagate.
    #[inline]
    pub(crate) fn choose(&mut self, literal: Literal) {
        self.starts.push(self.trail.len());
        if !self.holds(literal) {
            self.assign(literal, Reason::Chosen);
        }
    }

    /// Adds a literal that every model has, while no choice is in force, and all that follows.
    pub(crate) fn fix(&mut self, literal: Literal) {
        self.contradictory |= self.holds(literal ^ 1);
        if self.is_open(position(literal)) {
            self.assign(literal, Reason::Chosen);
            self.contradictory |= self.propagate().is_some();
        }
    }

    /// Adds the clause that forbids `string`, while no choice is in force. It is never forgotten.
    pub(super) fn forbid(&mut self, string: &[Literal]) {
        self.unpaid += STEPS_PER_LITERAL * (1 + string.len());
        self.contradictory = self.contradictory || self.propagate().is_some();
        if string.iter().any(|&literal| self.holds(literal ^ 1)) {
            return;
        }
        let mut open = Vec::from_iter(string.iter().filter(|&&l| !self.holds(l)).map(|&l| l ^ 1));
        open.sort_unstable();
        open.dedup();
        match open[..] {
            [] => self.contradictory = true,
            [only] => self.fix(only),
            _ => drop(self.attach(open.into_iter(), GIVEN)),
        }
    }

    /// Takes back all levels above `level`.
    #[inline]
    pub(crate) fn backtrack(&mut self, level: usize) {
        let Some(&start) = self.starts.get(level) else { return };
        self.trail.drain(start..).for_each(|literal| self.holds[literal as usize] = false);
        self.starts.truncate(level);
        self.followed = self.followed.min(start);
    }

    #[inline]
    pub(super) fn assign(&mut self, literal: Literal, reason: Reason) {
        self.holds[literal as usize] = true;
        self.levels[position(literal)] = self.starts.len() as u32;
        self.reasons[position(literal)] = reason;
        self.trail.push(literal);
    }

    /// Stores a clause of two literals or more, and watches the first two.
    pub(super) fn attach(
        &mut self,
        literals: impl ExactSizeIterator<Item = Literal>,
        glue: u32,
    ) -> u32 {
        let clause = self.clauses.len();
        self.clauses.extend([literals.len() as u32, glue]);
        self.clauses.extend(literals);
        let (first, second) = (self.clauses[clause + HEADER], self.clauses[clause + HEADER + 1]);
        self.watches[first as usize].push(Watch { clause: clause as u32, blocker: second });
        self.watches[second as usize].push(Watch { clause: clause as u32, blocker: first });
        clause as u32
    }

    /// Stops watching the later clauses and gives them up.
    pub(super) fn detach_learnt(&mut self) -> Vec<u32> {
        for watches in &mut self.watches {
            self.unpaid += 1 + watches.len();
            watches.retain(|watch| (watch.clause as usize) < self.first_learnt);
        }
        self.clauses.split_off(self.first_learnt)
    }

    /// The false literals that made a reason force its literal.
    #[inline]
    pub(super) fn antecedents<'a>(&'a self, reason: &'a Reason) -> &'a [Literal] {
        match reason {
            Reason::Chosen => &[],
            Reason::Binary(other) => std::slice::from_ref(other),
            &Reason::Clause(clause) => {
                let start = clause as usize + HEADER;
                &self.clauses[start + 1..start + self.clauses[clause as usize] as usize]
            }
        }
    }

    /// Assigns all that the clauses force, up to the first conflict.
    pub(crate) fn propagate(&mut self) -> Option<Conflict> {
        while let Some(&literal) = self.trail.get(self.followed) {
            self.followed += 1;
            let (reason, level) = (Reason::Binary(literal ^ 1), self.starts.len() as u32);
            let implied = self.implied.get(literal as usize);
            self.unpaid += STEPS_PER_ASSIGNMENT + implied.len();
            for &forced in implied {
                if self.holds[forced as usize] {
                    continue;
                }
                if self.holds[forced as usize ^ 1] {
                    return Some(Conflict { literal: forced, reason });
                }
                self.holds[forced as usize] = true;
                (self.levels[position(forced)], self.reasons[position(forced)]) = (level, reason);
                self.trail.push(forced);
            }
            if !self.watches[literal as usize ^ 1].is_empty()
                && let Some(conflict) = self.visit_watches(literal ^ 1)
            {
                return Some(conflict);
            }
        }
        None
    }

    /// Has each clause that watches `falsified` watch another literal, or force its last.
    #[inline]
    fn visit_watches(&mut self, falsified: Literal) -> Option<Conflict> {
        let mut watches = std::mem::take(&mut self.watches[falsified as usize]);
        self.unpaid += STEPS_PER_WATCH * watches.len();
        let (mut kept, mut next, mut conflict) = (0, 0, None);
        while let Some(&watch) = watches.get(next) {
            next += 1;
            watches[kept] = watch;
            if self.holds[watch.blocker as usize] {
                kept += 1;
                continue;
            }
            let start = watch.clause as usize + HEADER;
            let length = self.clauses[watch.clause as usize] as usize;
            let literals = &mut self.clauses[start..start + length];
            let other = literals[0] ^ literals[1] ^ falsified;
            let watch = Watch { blocker: other, ..watch };
            if !self.holds[other as usize] {
                (literals[0], literals[1]) = (other, falsified);
                let usable = |&literal: &Literal| !self.holds[literal as usize ^ 1];
                let found = literals[2..].iter().position(usable);
                self.unpaid += STEPS_PER_WATCH + found.unwrap_or(length);
                if let Some(index) = found {
                    literals.swap(1, 2 + index);
                    self.watches[literals[1] as usize].push(watch);
                    continue;
                }
                let reason = Reason::Clause(watch.clause);
                if self.holds[other as usize ^ 1] {
                    conflict = Some(Conflict { literal: other, reason });
                    kept += 1;
                    break;
                }
                self.assign(other, reason);
            }
            watches[kept] = watch;
            kept += 1;
        }
        watches.drain(kept..next);
        self.watches[falsified as usize] = watches;
        conflict
    }
}
