//! The minimal members of a negative set, as a negative set again.
//!
//! A feature model can have more minimal configurations than could ever be listed, so they are
//! described instead, by strings that rule out the other members:
//!
//! 1. A SAT solver looks for a member that no string rules out yet, with a smaller member below it.
//!    It takes the positions where the two may differ one at a time.
//! 2. From each 1 of that member grows a *drop*: a few ones that can become 0 together without
//!    matching a string.
//! 3. Whether a drop is possible depends only on a few other positions. Every member that has its
//!    first 1 and agrees at those positions is not minimal, and one new string says so.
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
    let mut solver = Solver::new(&member_above_another(strings, width), 2 * width, budget)?;
    let numbered = strings.iter().zip(0_u32..);
    let zeros = numbered.flat_map(|(string, index)| {
        string.iter().filter(|&&symbol| !bit(symbol)).map(move |&symbol| (position(symbol), index))
    });
    let with_zero = Groups::new(width, zeros);
    let mut result = strings.clone();
    // The more ones a member has, the more drops one round finds in it.
    let ones = || (0..width).map(|at| literal(at, true));
    solver.prefer(ones());
    // Asked for a difference anywhere, the solver would go through all positions to refute each.
    for at in 0..width {
        let differ = [literal(at, true), literal(width + at, false)];
        while solver.solve(&differ, budget)? {
            budget.spend(DROP_SIZES.len() * width)?;
            let mut values = vec![false; 2 * width];
            solver.model().iter().for_each(|&symbol| values[position(symbol)] = bit(symbol));
            let (member, smaller) = values.split_at(width);
            let (with_zero, marks) = (&with_zero, vec![Mark::Untouched; width]);
            let round = Round { strings, with_zero, plain: &mut plain, member, smaller, marks };
            let found = round.find_strings(budget)?;
            found.iter().try_for_each(|string| solver.add(string, budget))?;
            result.append(&found);
            budget.hold(result.size() * size_of::<Literal>())?;
            solver.prefer(ones());
        }
        solver.add(&differ, budget)?;
    }
    Ok(result)
}

/// Strings over two blocks of `width` positions that leave uncovered a member, and one within it.
fn member_above_another(strings: &LiteralLists, width: usize) -> LiteralLists {
    let mut all = strings.clone();
    let second_block = literal(width, false);
    strings.iter().for_each(|string| all.push(string.iter().map(|symbol| symbol + second_block)));
    (0..width).for_each(|at| all.push([literal(at, false), literal(width + at, true)]));
    all
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Untouched,
    /// In the drop that is being grown.
    Dropping,
    /// In a drop of this round. Another drop that needs it would say little more.
    Dropped,
}

/// The search for drops in one member.
struct Round<'a> {
    strings: &'a LiteralLists,
    /// For each position, the strings that have 0 there: those that a drop of it could match.
    with_zero: &'a Groups,
    /// A solver for `strings` alone, which tells what follows from some values of a member.
    plain: &'a mut Solver,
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
                    self.add_strings(&drop, &mut found, budget)?;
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

    /// Adds strings of the first 1 of a complete drop and *guards*: for each string that the drop
    /// threatens, a value that averts that. What follows from the literals so far needs no guard.
    fn add_strings(
        &mut self,
        drop: &[usize],
        found: &mut LiteralLists,
        budget: &mut Budget,
    ) -> Result<()> {
        let (start, mut threats) = (literal(drop[0], true), Vec::new());
        self.plain.suppose_nothing();
        self.plain.suppose(start, budget)?;
        for string in drop.iter().flat_map(|&at| self.threatened_by(at)) {
            threats.extend((!self.is_averted(string, budget)?).then_some(string));
        }
        if let [only] = threats[..]
            && self.absent_one(only).is_none()
        {
            // Any guard will do. Found one by one, those of a large group would take a round each.
            let is_open = |&&symbol: &&Literal| {
                self.marks[position(symbol)] != Mark::Dropping && !self.plain.follows(symbol)
            };
            only.iter()
                .filter(is_open)
                .for_each(|it| found.push_unsorted(&mut vec![start, it ^ 1]));
            return Ok(());
        }
        found.push_unsorted(&mut self.guarded(start, threats, budget)?);
        Ok(())
    }

    /// `start`, and guards for all `threats`. Where a 0 of the member would be a guard, it joins the
    /// drop instead if it can. So a choice among alternatives drops whichever was chosen.
    fn guarded(
        &mut self,
        start: Literal,
        mut threats: Vec<&'a [Literal]>,
        budget: &mut Budget,
    ) -> Result<Vec<Literal>> {
        let mut literals = vec![start];
        // The guards that leave the least choice come first, since they may serve other strings.
        threats.sort_by_cached_key(|string| (self.absent_one(string).is_some(), string.len()));
        let (mut zeros, mut next) = (Vec::new(), 0);
        while let Some(&string) = threats.get(next) {
            next += 1;
            if self.is_averted(string, budget)? {
                continue;
            }
            match self.absent_one(string) {
                Some(one) if self.can_join(position(one), budget)? => {
                    self.marks[position(one)] = Mark::Dropping;
                    zeros.push(position(one));
                    threats.extend(self.threatened_by(position(one)));
                }
                one => {
                    let failing = one.or(string.iter().copied().find(|&symbol| self.fails(symbol)));
                    let guard = failing.expect("no string matches after a complete drop") ^ 1;
                    self.plain.suppose(guard, budget)?;
                    literals.push(guard);
                }
            }
        }
        zeros.iter().for_each(|&at| self.marks[at] = Mark::Untouched);
        Ok(literals)
    }

    /// A 1 of `string` that the member lacks after the drop.
    fn absent_one(&self, string: &[Literal]) -> Option<Literal> {
        string.iter().copied().find(|&symbol| bit(symbol) && self.fails(symbol))
    }

    /// Whether a zero of the member can be in the drop without another 1 as a guard.
    fn can_join(&self, zero: usize, budget: &mut Budget) -> Result<bool> {
        for string in self.threatened_by(zero) {
            if !self.is_averted(string, budget)? && self.absent_one(string).is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether `string` is sure not to match after the drop, in any member with the literals so far.
    fn is_averted(&self, string: &[Literal], budget: &mut Budget) -> Result<bool> {
        budget.spend(2 * string.len())?;
        Ok(string.iter().any(|&symbol| match self.marks[position(symbol)] {
            Mark::Dropping => bit(symbol),
            _ => self.plain.follows(symbol ^ 1),
        }))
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
