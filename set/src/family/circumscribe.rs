//! The minimal members of a negative set, as a negative set again.
//!
//! A feature model can have more minimal configurations than could ever be listed, so they are
//! described instead, by strings that rule out the other members:
//!
//! 1. A SAT solver looks for a member that no string rules out yet, with a smaller member below it.
//! 2. From each 1 of that member grows a *drop*: a few ones that can become 0 together without
//!    matching a string.
//! 3. Whether a drop is possible depends only on a few other positions. Every member that has its
//!    ones and agrees at those positions is not minimal, and one new string says so.
//!
//! When the solver finds no such member, only the minimal ones are left. Logicians know the result
//! as circumscription, and the new strings as loop formulas.

use tritset_negative::sat::Solver;
use tritset_ternary::literals::{Groups, Literal, LiteralLists, bit, literal, position};
use tritset_trie::{Budget, Result};

/// Drops are grown up to each of these sizes in turn. A small one rules out more than a large one.
const DROP_SIZES: [usize; 4] = [1, 4, 32, usize::MAX];

/// `strings`, and more, which together leave uncovered only the minimal ones of the binary strings
/// that `strings` leave.
pub(super) fn circumscribe(
    strings: &LiteralLists,
    width: usize,
    budget: &mut Budget,
) -> Result<LiteralLists> {
    // What the other solver finds forced holds only of members that are not minimal.
    let mut plain = Solver::new(strings, width, budget)?;
    plain.solve(&[], budget)?;
    let mut solver = Solver::new(&member_above_another(strings, width), 3 * width, budget)?;
    let numbered = strings.iter().zip(0_u32..);
    let zeros = numbered.flat_map(|(string, index)| {
        string.iter().filter(|&&symbol| !bit(symbol)).map(move |&symbol| (position(symbol), index))
    });
    let with_zero = Groups::new(width, zeros);
    let mut result = strings.clone();
    loop {
        // The more ones a member has, the more drops one round finds in it.
        solver.prefer((0..width).map(|at| literal(at, true)));
        if !solver.solve(&[], budget)? {
            return Ok(result);
        }
        budget.spend(DROP_SIZES.len() * width)?;
        let mut values = vec![false; 3 * width];
        solver.model().iter().for_each(|&symbol| values[position(symbol)] = bit(symbol));
        let (member, smaller) = (&values[..width], &values[width..2 * width]);
        let marks = vec![Mark::Untouched; width];
        let round = Round { strings, with_zero: &with_zero, plain: &plain, member, smaller, marks };
        let found = round.find_strings(budget)?;
        found.iter().try_for_each(|string| solver.add(string, budget))?;
        result.append(&found);
        budget.hold(result.size() * size_of::<Literal>())?;
    }
}

/// Strings over three blocks of `width` positions that leave uncovered a member, a smaller member,
/// and their difference.
fn member_above_another(strings: &LiteralLists, width: usize) -> LiteralLists {
    let mut all = strings.clone();
    let second_block = literal(width, false);
    strings.iter().for_each(|string| all.push(string.iter().map(|symbol| symbol + second_block)));
    for at in 0..width {
        let [larger, smaller, differs] =
            [0, 1, 2].map(|block| move |value| literal(block * width + at, value));
        all.push([larger(false), smaller(true)]);
        all.push([larger(false), differs(true)]);
        all.push([smaller(true), differs(true)]);
        all.push([larger(true), smaller(false), differs(false)]);
    }
    all.push((0..width).map(|at| literal(2 * width + at, false)));
    all
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Untouched,
    /// In the drop that is being grown.
    Dropping,
    /// Among the positions that the drop in hand depends on.
    Guarding,
    /// In a drop of this round. Another drop that needs it would say little more.
    Dropped,
}

/// The search for drops in one member.
struct Round<'a> {
    strings: &'a LiteralLists,
    /// For each position, the strings that have 0 there: those that a drop of it could match.
    with_zero: &'a Groups,
    /// A solver for `strings` alone, which knows some values that every member has.
    plain: &'a Solver,
    member: &'a [bool],
    smaller: &'a [bool],
    marks: Vec<Mark>,
}

impl<'a> Round<'a> {
    /// Strings that match the member and no minimal one. There is one at least, since a drop that
    /// starts where the smaller member has 0 can always be completed.
    fn find_strings(mut self, budget: &mut Budget) -> Result<LiteralLists> {
        let mut found = LiteralLists::default();
        for most in DROP_SIZES {
            for start in 0..self.member.len() {
                let is_worth_trying =
                    most < usize::MAX || (found.is_empty() && !self.smaller[start]);
                if !(is_worth_trying && self.member[start] && self.marks[start] == Mark::Untouched)
                {
                    continue;
                }
                let mut drop = vec![start];
                self.marks[start] = Mark::Dropping;
                let is_complete = self.complete(&mut drop, most, budget)?;
                if is_complete {
                    found.push_unsorted(&mut self.string_of(&drop));
                }
                let mark = if is_complete { Mark::Dropped } else { Mark::Untouched };
                drop.iter().for_each(|&at| self.marks[at] = mark);
            }
        }
        Ok(found)
    }

    /// Grows `drop` until no string matches the member without it, and says whether it got there.
    fn complete(
        &mut self,
        drop: &mut Vec<usize>,
        most: usize,
        budget: &mut Budget,
    ) -> Result<bool> {
        let mut next = 0;
        while let Some(&at) = drop.get(next) {
            next += 1;
            for string in self.threatened_by(at) {
                budget.spend(2 * string.len())?;
                if string.iter().any(|&symbol| self.fails(symbol)) {
                    continue;
                }
                let ones =
                    string.iter().filter(|&&symbol| bit(symbol)).map(|&symbol| position(symbol));
                let open = ones.filter(|&one| self.marks[one] == Mark::Untouched);
                match open.min_by_key(|&one| self.smaller[one]) {
                    Some(one) if drop.len() < most => {
                        self.marks[one] = Mark::Dropping;
                        drop.push(one);
                    }
                    _ => return Ok(false),
                }
            }
        }
        Ok(true)
    }

    /// The ones of a complete drop, and for each string that it threatens a value that averts that.
    fn string_of(&mut self, drop: &[usize]) -> Vec<Literal> {
        let is_averted = |&symbol: &Literal| match self.marks[position(symbol)] {
            Mark::Dropping => bit(symbol),
            _ => self.plain.is_forced(symbol ^ 1),
        };
        let threats = drop.iter().flat_map(|&at| self.threatened_by(at));
        let mut threats: Vec<_> = threats.filter(|string| !string.iter().any(is_averted)).collect();
        // Short strings leave the least choice, and their guards may serve the long ones.
        threats.sort_by_key(|string| string.len());
        let mut guards = Vec::new();
        for string in threats {
            let mut failing = string.iter().filter(|&&symbol| self.fails(symbol));
            if !failing.clone().any(|&symbol| self.marks[position(symbol)] == Mark::Guarding)
                && let Some(&symbol) = failing.next()
            {
                guards.push((
                    symbol ^ 1,
                    std::mem::replace(&mut self.marks[position(symbol)], Mark::Guarding),
                ));
            }
        }
        guards.iter().for_each(|&(guard, mark)| self.marks[position(guard)] = mark);
        let ones = drop.iter().map(|&at| literal(at, true));
        ones.chain(guards.iter().map(|&(guard, _)| guard)).collect()
    }

    fn threatened_by(&self, at: usize) -> impl Iterator<Item = &'a [Literal]> + use<'a> {
        let strings = self.strings;
        self.with_zero.get(at).iter().map(move |&index| strings.get(index as usize))
    }

    /// Whether the member, without the drop in hand, has the opposite of `symbol`.
    fn fails(&self, symbol: Literal) -> bool {
        let at = position(symbol);
        (self.member[at] && self.marks[at] != Mark::Dropping) != bit(symbol)
    }
}
