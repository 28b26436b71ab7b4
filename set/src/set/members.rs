//! The members of a set one at a time: all of them ascending, or drawn at random.

use tritset_negative::sat;
use tritset_negative::sat::Listing;
use tritset_ternary::cover::{cofactor, support};
use tritset_ternary::literals::{Literal, LiteralLists};
use tritset_trie::{Budget, Cube, Mask, Pattern, Result, Trit, with_mask};

use crate::algebra::Sampler;
use crate::{Polarity, Set};

impl Set {
    /// Every member, ascending, found as it is asked for.
    ///
    /// Finding the next member of a negative set is a SAT question, and one incremental solver
    /// answers them all. Each member gets a copy of `budget`, and an error ends the listing.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let set: Set = "not {0*0, 1**}".parse()?;
    /// let members: Result<Vec<_>, _> = set.members(&Budget::default()).collect();
    /// assert_eq!(members?, ["001".parse()?, "011".parse()?]);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn members(&self, budget: &Budget) -> impl Iterator<Item = Result<Pattern>> + Send + use<> {
        let store = self.store();
        // Binary strings part at every position, so the walk on masks has little to search in them.
        let is_formula = self.polarity == Polarity::Negative
            && !store.is_binary()
            && budget.hold(size_of::<Literal>() * store.literal_count()).is_ok();
        self.explicit_members().unwrap_or_else(|| match is_formula {
            true => Box::new(models(self, budget.clone())),
            false => match self.pay_for_masks(&mut budget.clone()) {
                Ok(()) => with_mask!(self.width(), M => Box::new(Members::<M>::new(self, budget))),
                Err(no_room) => Box::new(std::iter::once(Err(no_room))),
            },
        })
    }

    /// Members drawn uniformly and independently, without end, or none at all if the set is empty.
    ///
    /// A set that is built the same way, and the same `seed`, give the same members on every machine. A negative set is
    /// counted first, which `budget` pays for. Each member then gets a copy of it, and an error ends
    /// the drawing.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let set: Set = "not {11**, **00}".parse()?;
    /// for member in set.samples(7, &mut Budget::default())?.take(10) {
    ///     assert!(set.contains_binary(&member?)?);
    /// }
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn samples(
        &self,
        seed: u64,
        budget: &mut Budget,
    ) -> Result<impl Iterator<Item = Result<Pattern>> + Send + use<>> {
        let for_each = budget.clone();
        let set = if self.hides_zero() { self.to_general(budget)? } else { self.clone() };
        let sampler = Sampler::new(&set, budget)?;
        Ok(set.drawn_by(sampler, seed, for_each))
    }

    /// The members that `sampler` draws, each with a copy of `budget`.
    pub(crate) fn drawn_by(
        self,
        sampler: Sampler,
        seed: u64,
        budget: Budget,
    ) -> impl Iterator<Item = Result<Pattern>> + Send {
        let mut random = fastrand::Rng::with_seed(seed);
        until_error(move || {
            let ones = sampler.draw(&self, &mut random, &mut budget.clone())?;
            ones.map(|ones| Pattern::from_ones(self.width(), &ones)).transpose()
        })
    }
}

/// What `next` gives, up to its first `None` or error.
fn until_error<T>(mut next: impl FnMut() -> Result<Option<T>>) -> impl Iterator<Item = Result<T>> {
    let mut has_ended = false;
    std::iter::from_fn(move || {
        let item = if has_ended { None } else { next().transpose() };
        has_ended = !matches!(item, Some(Ok(_)));
        item
    })
}

/// The members of a negative set, from the solver.
fn models(set: &Set, budget: Budget) -> impl Iterator<Item = Result<Pattern>> + use<> {
    let (width, sharing, preparing) = (set.width(), set.sharing, &mut budget.clone());
    let mut listing = LiteralLists::of_store(set.store(), preparing)
        .and_then(|strings| Listing::new(&strings, width, preparing));
    until_error(move || {
        let (listing, budget) =
            (listing.as_mut().map_err(|error| error.clone())?, &mut budget.clone());
        while listing.advance(budget)? {
            let ones = listing.ones();
            if !(sharing && ones.is_empty()) {
                return Pattern::from_ones(width, &ones).map(Some);
            }
        }
        Ok(None)
    })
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
