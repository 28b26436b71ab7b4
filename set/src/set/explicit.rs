//! Operations on a wide set that is stored member by member, as a family of baskets is.
//!
//! Such strings specify every position, so the kernels, which pay for each specified position,
//! would spend thousands of steps on a member with nine ones. But they cannot overlap, so counting
//! them is their number, and intersecting is looking each one up. Every function here gives `None`
//! for operands that are not of this kind.

use num_bigint::BigUint;
use tritset_trie::{Budget, Cube, CubeTrie, Pattern, Positions, Relation, Result, Trit};

use crate::{Count, Polarity, Set};

/// Up to this width the kernels take a string in one step, and may find a shorter result.
const ONE_WORD: usize = 64;
/// A compressed family has a few stars. They are spelled out if that makes at most so many times
/// more strings.
const MOST_EXPANSION: usize = 8;
/// What finding a string by its hash costs.
const STEPS_PER_LOOKUP: usize = 32;

type Members = Box<dyn Iterator<Item = Result<Pattern>> + Send>;

impl Set {
    /// Whether the strings are wide, are stored as lists on 0 or 1, and have next to no stars.
    pub(crate) fn is_explicit(&self) -> bool {
        self.store().expansion(MOST_EXPANSION).is_some() && self.width() > ONE_WORD
    }

    /// The same set in strings without a star, if it is explicit.
    fn expanded(&self) -> Option<Set> {
        let expand = self.store().expansion(MOST_EXPANSION).filter(|_| self.is_explicit())?;
        Some(self.with_strings(expand()))
    }

    pub(crate) fn explicit_count(&self) -> Option<Count> {
        self.expanded().map(|set| {
            let spelled = match self.polarity {
                Polarity::Positive => BigUint::from(set.string_count()),
                Polarity::Negative => (BigUint::from(1_u8) << self.width()) - set.string_count(),
            };
            Count(spelled - u8::from(self.hides_zero()))
        })
    }

    /// `self ∩ other`, of the same width. With `sharing`, the all-zero string does not matter.
    pub(crate) fn explicit_intersection(
        &self,
        other: &Set,
        sharing: bool,
        budget: &mut Budget,
    ) -> Result<Option<Set>> {
        let is_plain = |set: &Set| sharing || !set.hides_zero();
        if !((self.is_explicit() || other.is_explicit()) && is_plain(self) && is_plain(other)) {
            return Ok(None);
        }
        let [a, b] = [self, other].map(|set| set.expanded().unwrap_or_else(|| set.clone()));
        let (strings, polarity) = if a.lists_members() {
            (a.members_in(&b, budget)?, Polarity::Positive)
        } else if b.lists_members() {
            (b.members_in(&a, budget)?, Polarity::Positive)
        } else if self.polarity == Polarity::Negative && other.polarity == Polarity::Negative {
            budget.spend(STEPS_PER_LOOKUP * (self.string_count() + other.string_count()))?;
            (self.store().union(other.store()), Polarity::Negative)
        } else {
            return Ok(None);
        };
        Ok(Some(Set::from_trie(strings.into(), polarity).with_sharing(sharing)))
    }

    /// `Some` of a member of `self` that is not in `other`, or `Some(None)` if there is none.
    pub(crate) fn explicit_excess(
        &self,
        other: &Set,
        budget: &mut Budget,
    ) -> Result<Option<Option<Pattern>>> {
        if !(self.is_explicit() || other.is_explicit()) {
            return Ok(None);
        }
        let outside = other.complement().with_sharing(false);
        let excess = match self.sharing || !other.hides_zero() {
            true => self.explicit_intersection(&outside, self.sharing, budget)?,
            false => None,
        };
        let candidates = match &excess {
            Some(excess) if excess.is_explicit() || excess.lists_members() => excess,
            // Among one more member than `other` has, one is not in it.
            _ if other.is_explicit() && other.polarity == Polarity::Positive => self,
            _ => return Ok(None),
        };
        for member in candidates.members(budget) {
            budget.spend(STEPS_PER_LOOKUP + Cube::<Positions>::steps(self.width()))?;
            let member = member?;
            if !other.contains_binary(&member)? {
                return Ok(Some(Some(member)));
            }
        }
        Ok(Some(None))
    }

    /// The strings cut down to the distinct positions `keep`, where that is all a projection takes.
    pub(crate) fn explicit_projection(
        &self,
        keep: &[usize],
        budget: &mut Budget,
    ) -> Result<Option<Set>> {
        if !self.is_explicit() || (self.polarity == Polarity::Negative && keep.len() < self.width())
        {
            return Ok(None);
        }
        budget.spend(STEPS_PER_LOOKUP * self.string_count() + self.width())?;
        let columns: Vec<_> = keep.iter().copied().map(Some).collect();
        Ok(Some(self.with_strings(self.store().rearranged(&columns, Trit::Zero))))
    }

    /// Every member, ascending.
    pub(crate) fn explicit_members(&self) -> Option<Members> {
        let store = self.expanded()?.store().clone();
        let (width, sharing) = (self.width(), self.sharing);
        let cubes: Box<dyn Iterator<Item = Cube<Positions>> + Send> = match self.polarity {
            Polarity::Positive => {
                let rows = store.sparse()?.into_owned();
                Box::new(rows.ascending().into_iter().map(move |index| rows.cube(index)))
            }
            // The strings are far too few to fill the numbers of 64 bits.
            Polarity::Negative => {
                let all = Positions::below(width);
                let point = move |number: u64| {
                    let bits = (0..ONE_WORD).filter(|bit| number >> bit & 1 == 1);
                    Cube::point(bits.map(|bit| width - 1 - bit).collect(), &all)
                };
                Box::new((0..=u64::MAX).map(point).filter(move |cube| !store.contains(cube)))
            }
        };
        let members = cubes.filter(move |cube| !(sharing && cube.ones.is_empty()));
        Some(Box::new(members.map(move |cube| Ok(cube.to_pattern(width)))))
    }

    /// Whether each stored string is one member, or the all-zero string of a sharing set.
    #[inline]
    pub(crate) fn lists_members(&self) -> bool {
        self.polarity == Polarity::Positive && self.store().is_binary()
    }

    /// Those of these binary strings that the strings of `other`, read by their polarity, take in.
    fn members_in(&self, other: &Set, budget: &mut Budget) -> Result<CubeTrie> {
        let (mine, theirs, width) = (self.store(), other.store(), self.width());
        let is_positive = other.polarity == Polarity::Positive;
        if theirs.is_binary() {
            budget.spend(STEPS_PER_LOOKUP * mine.len())?;
            return Ok(if is_positive {
                mine.intersection(theirs)
            } else {
                mine.difference(theirs)
            });
        }
        let steps = STEPS_PER_LOOKUP + Cube::<Positions>::steps(width);
        // Each string of the shorter list is a query to the index of the longer.
        let (few, many) = (mine.len().min(theirs.len()), mine.len().max(theirs.len()));
        budget.spend(few.saturating_mul(steps + many / 4))?;
        let covered = match mine.len() < theirs.len() {
            true => {
                let is_covered = |cube: &Cube<Positions>| theirs.any(Relation::Subsumes, cube);
                CubeTrie::collect(width, mine.each_cube().filter(is_covered))
            }
            false => mine.matching_any(theirs),
        };
        Ok(if is_positive { covered } else { mine.difference(&covered) })
    }
}
