//! Taking out positions that name a conjunction of others, by resolution.
//!
//! Resolving a position away keeps each string of the other positions that had some value for it.
//! If the clauses define the position, each had just one, so the count stays (Lagniez, Lonca and
//! Marquis, IJCAI 2016). A position that is not counted needs no definition. Either goes only if
//! that leaves no more strings than there were. Strings that others subsume are dropped on the way.

use tritset_ternary::literals::{Literal, LiteralLists, literal, position};
use tritset_trie::{Budget, Result};

use super::simplify::Removed;

/// A position with more pairs of strings to resolve than this is left alone.
const MOST_PAIRS: usize = 400;
/// What handling a literal costs.
const STEPS_PER_LITERAL: usize = 4;

/// The strings without the positions that can go, which are noted in `removed`.
pub(super) fn eliminate(
    strings: &LiteralLists,
    counted: &[bool],
    removed: &mut Removed,
    budget: &mut Budget,
) -> Result<LiteralLists> {
    let mut formula = Formula {
        strings: LiteralLists::default(),
        live: Vec::new(),
        containing: vec![Vec::new(); 2 * counted.len()],
        marked: vec![false; 2 * counted.len()],
        unpaid: 0,
    };
    strings.iter().for_each(|string| formula.add(string));
    for index in 0..strings.len() {
        formula.drop_if_subsumed(index);
        budget.spend(STEPS_PER_LITERAL * std::mem::take(&mut formula.unpaid))?;
    }
    let pairs = |formula: &Formula, at| {
        [false, true]
            .map(|bit| formula.containing[literal(at, bit) as usize].len())
            .iter()
            .product()
    };
    let mut order = Vec::from_iter(0..counted.len());
    order.sort_by_cached_key::<usize, _>(|&at| pairs(&formula, at));
    for at in order {
        formula.try_to_remove(at, counted, removed);
        budget.spend(STEPS_PER_LITERAL * std::mem::take(&mut formula.unpaid))?;
    }
    Ok(formula.strings.select(|index| formula.live[index]))
}

struct Formula {
    strings: LiteralLists,
    live: Vec<bool>,
    /// For each literal the strings that have it, some of which may have been dropped.
    containing: Vec<Vec<u32>>,
    marked: Vec<bool>,
    /// The literals that were handled since the budget was last charged.
    unpaid: usize,
}

impl Formula {
    fn add(&mut self, string: &[Literal]) {
        let index = self.strings.len() as u32;
        string.iter().for_each(|&literal| self.containing[literal as usize].push(index));
        self.strings.push_slice(string);
        self.live.push(true);
        self.unpaid += 2 * string.len();
    }

    fn with(&self, literal: Literal) -> impl Iterator<Item = &[Literal]> + Clone {
        let live = self.containing[literal as usize].iter().filter(|&&i| self.live[i as usize]);
        live.map(|&index| self.strings.get(index as usize))
    }

    fn drop_if_subsumed(&mut self, index: usize) {
        let string = self.strings.get(index);
        if string.len() <= 2 {
            return;
        }
        string.iter().for_each(|&literal| self.marked[literal as usize] = true);
        self.live[index] = false;
        let short = string.iter().filter(|&&l| self.containing[l as usize].len() <= MOST_PAIRS);
        self.unpaid += short.clone().map(|&l| self.containing[l as usize].len()).sum::<usize>();
        let subsumes = |other: &[Literal]| other.iter().all(|&l| self.marked[l as usize]);
        let subsumed = short.flat_map(|&literal| self.with(literal)).any(subsumes);
        self.live[index] = !subsumed;
        string.iter().for_each(|&literal| self.marked[literal as usize] = false);
    }

    /// Whether `output` holds just if the other literals of one string with its opposite all do.
    fn is_conjunction(&mut self, output: Literal, counted: &[bool]) -> bool {
        let pairs = self.with(output).filter(|string| string.len() == 2);
        let mut inputs = Vec::from_iter(pairs.map(|pair| pair[0] ^ pair[1] ^ output ^ 1));
        // A position that follows from others still tells members apart if those are not counted.
        inputs.retain(|&input| counted[position(input)]);
        inputs.push(output ^ 1);
        inputs.iter().for_each(|&literal| self.marked[literal as usize] = true);
        let found =
            self.with(output ^ 1).any(|string| string.iter().all(|&l| self.marked[l as usize]));
        inputs.iter().for_each(|&literal| self.marked[literal as usize] = false);
        found
    }

    fn try_to_remove(&mut self, at: usize, counted: &[bool], removed: &mut Removed) {
        let (zero, one) = (literal(at, false), literal(at, true));
        let (zeros, ones) = (self.with(zero).count(), self.with(one).count());
        self.unpaid += 1 + 2 * (zeros + ones);
        if zeros + ones == 0
            || zeros * ones > MOST_PAIRS
            || (counted[at] && ![one, zero].iter().any(|&l| self.is_conjunction(l, counted)))
        {
            return;
        }
        let (mut resolvents, mut string, mut steps) = (LiteralLists::default(), Vec::new(), 0);
        for (left, right) in self.with(zero).flat_map(|l| self.with(one).map(move |r| (l, r))) {
            string.clear();
            string.extend(left.iter().chain(right).filter(|&&literal| literal | 1 != one));
            steps += 2 * string.len();
            resolvents.push_unsorted(&mut string);
            if resolvents.len() > zeros + ones {
                break;
            }
        }
        self.unpaid += steps;
        let size: usize = self.with(zero).chain(self.with(one)).map(|s| s.len() + 1).sum();
        if resolvents.len() > zeros + ones || resolvents.size() > size {
            return;
        }
        // The position must be 1 just where a string forbids it to be 0.
        let mut forbidding = LiteralLists::default();
        self.with(zero)
            .for_each(|string| forbidding.push(string.iter().copied().filter(|&l| l != zero)));
        removed.add(one, forbidding.iter());
        for literal in [zero, one] {
            self.containing[literal as usize].iter().for_each(|&i| self.live[i as usize] = false);
        }
        for resolvent in resolvents.iter() {
            self.add(resolvent);
            self.drop_if_subsumed(self.strings.len() - 1);
        }
    }
}
