//! Taking out the positions whose values follow from the others', which leaves the count as it is.
//!
//! Each round *probes*: it tries both values of each position and propagates. A value that ends in
//! a conflict is ruled out, a literal that both values force always holds, and one that follows the
//! value is the same position by another name. The strings are then rewritten, and `definitions`
//! takes out the positions that only name a conjunction of others.

use tritset_ternary::hash_set;
use tritset_ternary::literals::{Literal, LiteralLists, bit, literal, position};
use tritset_trie::{Budget, Result};

use super::definitions;
use crate::sat::Propagator;

/// Rounds go on while they take a position out, up to this many.
const MOST_ROUNDS: usize = 4;
/// The probes of one round get so many steps for each literal.
const PROBE_STEPS_PER_LITERAL: u64 = 1024;
/// What rewriting a literal costs, with its share of sorting and hashing.
const STEPS_PER_LITERAL: usize = 16;

/// The positions that were taken out, and how to give them their values again.
#[derive(Debug)]
pub(super) struct Removed {
    flags: Vec<bool>,
    /// In the order of removal: a position's literal, with the strings that make it hold if one of
    /// them matches. If none does, its opposite holds.
    rules: Vec<(Literal, LiteralLists)>,
}

impl Removed {
    pub(super) fn add<'a>(
        &mut self,
        literal: Literal,
        when: impl IntoIterator<Item = &'a [Literal]>,
    ) {
        self.flags[position(literal)] = true;
        self.rules.push((literal, when.into_iter().collect()));
    }
}

#[derive(Debug)]
pub(super) struct Simplified {
    pub(super) strings: LiteralLists,
    removed: Removed,
}

impl Simplified {
    pub(super) fn new(
        strings: &LiteralLists,
        counted: &[bool],
        budget: &mut Budget,
    ) -> Result<Self> {
        let removed = Removed { flags: vec![false; counted.len()], rules: Vec::new() };
        let mut this = Simplified { strings: strings.clone(), removed };
        for _ in 0..MOST_ROUNDS {
            let before = this.removed.rules.len();
            let mut state = Propagator::new(&this.strings, counted.len(), budget)?;
            let mut names = Vec::from_iter((0..counted.len()).map(|at| literal(at, true)));
            let steps = PROBE_STEPS_PER_LITERAL * this.strings.size() as u64;
            budget.attempt(steps, |budget| this.probe(&mut state, &mut names, counted, budget))?;
            if state.contradictory {
                this.strings = LiteralLists::from_iter([&[][..]]);
                break;
            }
            budget.spend(STEPS_PER_LITERAL * this.strings.size())?;
            this.rewrite(&state, &names);
            this.strings =
                definitions::eliminate(&this.strings, counted, &mut this.removed, budget)?;
            if this.removed.rules.len() == before {
                break;
            }
        }
        Ok(this)
    }

    pub(super) fn is_removed(&self, position: usize) -> bool {
        self.removed.flags[position]
    }

    /// Gives the positions that were taken out the values that the others force.
    pub(super) fn complete(&self, bits: &mut [bool]) {
        for (literal, when) in self.removed.rules.iter().rev() {
            let holds =
                when.iter().any(|string| string.iter().all(|&l| bits[position(l)] == bit(l)));
            bits[position(*literal)] = bit(*literal) == holds;
        }
    }

    /// Fixes in `state` what must hold, and notes in `names` the literal that says "1 here" for each
    /// position that equals another or its opposite.
    fn probe(
        &self,
        state: &mut Propagator,
        names: &mut [Literal],
        counted: &[bool],
        budget: &mut Budget,
    ) -> Result<()> {
        // A position that has been probed may name others, and is never renamed itself. Counted
        // positions come first, so that none is named by one that is not counted.
        let mut waiting = vec![false; counted.len()];
        self.strings.literals().iter().for_each(|&l| waiting[position(l)] = true);
        let mut order = Vec::from_iter((0..counted.len()).filter(|&at| waiting[at]));
        order.sort_by_key(|&at| !counted[at]);
        let (mut forced_by_one, mut always) = (vec![usize::MAX; 2 * counted.len()], Vec::new());
        for at in order {
            if !std::mem::take(&mut waiting[at]) || !state.is_open(at) || state.contradictory {
                continue;
            }
            state.pay(budget)?;
            for value in [true, false] {
                state.choose(literal(at, value));
                let failed = state.propagate().is_some();
                for &forced in state.assigned_above(0).iter().filter(|_| !failed) {
                    if value {
                        forced_by_one[forced as usize] = at;
                    } else if forced_by_one[forced as usize] == at {
                        always.push(forced);
                    } else if forced_by_one[forced as usize ^ 1] == at
                        && std::mem::take(&mut waiting[position(forced)])
                    {
                        names[position(forced)] = literal(at, !bit(forced));
                    }
                }
                state.backtrack(0);
                if failed {
                    always.push(literal(at, !value));
                    break;
                }
            }
            always.drain(..).for_each(|literal| state.fix(literal));
        }
        Ok(())
    }

    /// Puts in what `state` has fixed and the new `names`, and drops repeated strings.
    fn rewrite(&mut self, state: &Propagator, names: &[Literal]) {
        state.trail().iter().for_each(|&fixed| self.removed.add(fixed ^ 1, []));
        let mut renamed = LiteralLists::with_capacity(self.strings.len(), self.strings.size());
        let mut string = Vec::new();
        for (at, &name) in names.iter().enumerate().filter(|&(at, &name)| position(name) != at) {
            if state.is_open(at) {
                self.removed.add(literal(at, true), [&[name][..]]);
            }
        }
        for old in self.strings.iter().filter(|old| !old.iter().any(|&l| state.holds(l ^ 1))) {
            let open = old.iter().filter(|&&l| !state.holds(l));
            string.clear();
            string.extend(open.map(|&l| names[position(l)] ^ u32::from(!bit(l))));
            renamed.push_unsorted(&mut string);
        }
        let mut seen = hash_set(renamed.len());
        self.strings = renamed.iter().filter(|&string| seen.insert(string)).collect();
    }
}
