//! Listing the members of a set, ascending, one at a time.

use tritset_negative::sat;
use tritset_ternary::cover::{cofactor, support};
use tritset_trie::{Budget, Cube, Mask, Pattern, Result, Trit, with_mask};

use crate::{Polarity, Set};

impl Set {
    /// Every member, ascending, found as it is asked for.
    ///
    /// Finding the next member of a negative set is a SAT question. Each member gets a copy of
    /// `budget`, and an error ends the listing.
    pub fn members(&self, budget: &Budget) -> impl Iterator<Item = Result<Pattern>> + Send + use<> {
        let boxed: Box<dyn Iterator<Item = _> + Send> =
            with_mask!(self.width(), M => Box::new(Members::<M>::new(self, budget)));
        boxed
    }
}

/// A walk from the left, 0 before 1, that enters only branches with a member.
struct Members<M> {
    width: usize,
    polarity: Polarity,
    sharing: bool,
    budget: Budget,
    pending: Vec<Branch<M>>,
    /// The next member in a branch where every string is one, and the depth of that branch.
    run: Option<(M, usize)>,
}

/// The strings that begin with a prefix.
struct Branch<M> {
    ones: M,
    depth: usize,
    /// The stored strings as seen from inside the branch.
    cubes: Vec<Cube<M>>,
}

impl<M: Mask> Members<M> {
    fn new(set: &Set, budget: &Budget) -> Self {
        let root = Branch { ones: M::default(), depth: 0, cubes: set.store().cubes().into_owned() };
        let Set { polarity, sharing, .. } = *set;
        Members {
            width: set.width(),
            polarity,
            sharing,
            budget: budget.clone(),
            pending: vec![root],
            run: None,
        }
    }

    /// Goes down to the first member of `branch`, if it has one, and leaves the rest pending.
    fn descend(
        &mut self,
        mut branch: Branch<M>,
        budget: &mut Budget,
    ) -> Result<Option<(M, usize)>> {
        let positive = self.polarity == Polarity::Positive;
        // For a negative set, a member of the branch: as long as the walk follows it, no SAT is needed.
        let mut known = Cube::stars();
        if !positive {
            let Some(member) = sat::uncovered(&branch.cubes, self.width, budget)? else {
                return Ok(None);
            };
            known = member;
        }
        loop {
            let Branch { ones, depth, cubes } = &mut branch;
            if cubes.is_empty() || cubes.iter().any(Cube::is_stars) {
                return Ok((cubes.is_empty() != positive).then_some((branch.ones, branch.depth)));
            }
            if let ([cube], true) = (&cubes[..], positive)
                && cube.specified() == self.width - *depth
            {
                return Ok(Some((ones.union(&cube.ones), self.width)));
            }
            let side = |value| cofactor(cubes, &Cube::stars().with(*depth, value));
            let (low, high) = (side(Trit::Zero), side(Trit::One));
            let high =
                Branch { ones: ones.union(&M::single(*depth)), depth: *depth + 1, cubes: high };
            let mut low_has_member = !positive || !low.is_empty();
            if known.ones.contains(*depth) && support(cubes).contains(*depth) {
                match sat::uncovered(&low, self.width, budget)? {
                    Some(member) => known = member,
                    None => low_has_member = false,
                }
            }
            if low_has_member {
                (*depth, *cubes) = (*depth + 1, low);
                if !positive || !high.cubes.is_empty() {
                    self.pending.push(high);
                }
            } else {
                branch = high;
            }
        }
    }

    fn advance(&mut self) -> Result<Option<M>> {
        if self.run.is_none() {
            let mut budget = self.budget.clone();
            while self.run.is_none() {
                let Some(branch) = self.pending.pop() else { return Ok(None) };
                self.run = self.descend(branch, &mut budget)?;
            }
        }
        let Some((member, depth)) = self.run.take() else { return Ok(None) };
        // Count up in the positions after the prefix.
        if let Some(carry) = (depth..self.width).rev().find(|&position| !member.contains(position))
        {
            let mut next = member.intersection(&M::below(carry));
            next.insert(carry);
            self.run = Some((next, depth));
        }
        Ok(Some(member))
    }
}

impl<M: Mask> Iterator for Members<M> {
    type Item = Result<Pattern>;

    fn next(&mut self) -> Option<Self::Item> {
        match self.advance() {
            Ok(Some(ones)) if self.sharing && ones.is_empty() => self.next(),
            Ok(ones) => Some(Ok(Cube::point(ones?, &M::below(self.width)).to_pattern(self.width))),
            Err(error) => {
                self.pending.clear();
                Some(Err(error))
            }
        }
    }
}
