//! New sets from old.

use std::borrow::Cow;

use tritset_negative::SignedCover;
use tritset_ternary::cover::{FEW, merge_few};
use tritset_trie::{Budget, Mask, Result, check_columns, check_same_width, with_mask};

use crate::algebra::intersect;
use crate::{Polarity, Set};

impl Set {
    /// `self ∪ other`. It is a sharing set if both are.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let (a, b) = (Set::from_strs(3, ["1**"])?, Set::from_strs(3, ["**1"])?);
    /// assert_eq!(a.union(&b, &mut Budget::default())?.to_string(), "{1**, **1}");
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Set::difference`].
    pub fn union(&self, other: &Set, budget: &mut Budget) -> Result<Set> {
        self.combine(Operation::Union, other, budget)
    }

    /// `self ∩ other`. It is a sharing set if either is.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let (a, b) = (Set::from_strs(3, ["1**"])?, Set::from_strs(3, ["**1"])?);
    /// assert_eq!(a.intersection(&b, &mut Budget::default())?.to_string(), "{1*1}");
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Set::difference`].
    pub fn intersection(&self, other: &Set, budget: &mut Budget) -> Result<Set> {
        self.combine(Operation::Intersection, other, budget)
    }

    /// `self \ other`. It is a sharing set if `self` is.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let (a, b) = (Set::from_strs(3, ["1**"])?, Set::from_strs(3, ["**1"])?);
    /// assert_eq!(a.difference(&b, &mut Budget::default())?.to_string(), "{1*0}");
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// Where the result is too long for the budget, [`Error::Budget`](tritset_trie::Error::Budget)
    /// says how long. A [`Combination`](crate::Combination) can still count it, or find a member.
    pub fn difference(&self, other: &Set, budget: &mut Budget) -> Result<Set> {
        self.combine(Operation::Difference, other, budget)
    }

    /// Every string that is no member, less the all-zero one for a sharing set. It has the same
    /// stored strings, in the other polarity.
    ///
    /// ```
    /// use tritset::Set;
    ///
    /// assert_eq!(Set::from_strs(3, ["11*"])?.complement().to_string(), "not {11*}");
    /// # Ok::<(), tritset::Error>(())
    /// ```
    #[must_use]
    pub fn complement(&self) -> Set {
        Set { polarity: self.polarity.opposite(), ..self.clone() }
    }

    /// The members cut down to the positions `keep`. Position `i` of the result is `keep[i]`.
    ///
    /// ```
    /// use tritset::{Budget, Set};
    ///
    /// let set = Set::from_strs(3, ["110", "01*"])?;
    /// assert_eq!(set.project(&[1, 0], &mut Budget::default())?.to_string(), "{1*}");
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// Also if a position of `keep` is listed twice or does not exist.
    pub fn project(&self, keep: &[usize], budget: &mut Budget) -> Result<Set> {
        check_columns(keep, self.width())?;
        if let Some(projection) = self.explicit_projection(keep, budget)? {
            return Ok(projection);
        }
        with_mask!(self.width(), M => {
            let projected = self.cover::<M>(budget)?.project(keep, budget)?;
            Set::of_result(projected, budget)?.finished(self.sharing, budget)
        })
    }

    /// The same set with strings of the given polarity, however many that takes.
    ///
    /// ```
    /// use tritset::{Budget, Polarity, Set};
    ///
    /// let set = Set::from_strs(2, ["11"])?.to_polarity(Polarity::Negative, &mut Budget::default())?;
    /// assert_eq!(set.to_string(), "not {0*, *0}");
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn to_polarity(&self, polarity: Polarity, budget: &mut Budget) -> Result<Set> {
        if polarity == self.polarity {
            return Ok(self.clone());
        }
        with_mask!(self.width(), M => {
            let mut cover = self.cover::<M>(budget)?.into_polarity(polarity, budget)?;
            if self.sharing {
                cover.drop_zero();
            }
            Ok(Set::from(cover).with_sharing(self.sharing))
        })
    }

    /// The same members as a general set, whose strings then leave the all-zero string out
    /// themselves. That is what a format with no notion of sharing needs.
    pub fn to_general(&self, budget: &mut Budget) -> Result<Set> {
        if !self.hides_zero() {
            return Ok(self.clone().with_sharing(false));
        }
        with_mask!(self.width(), M => Ok(Set::from(self.spelled::<M>(false, budget)?)))
    }

    /// A cover that is right about the all-zero string, unless that is `ignored`.
    pub(super) fn spelled<M: Mask>(
        &self,
        ignored: bool,
        budget: &mut Budget,
    ) -> Result<SignedCover<'_, M>> {
        let cover = self.cover(budget)?;
        if !ignored && self.hides_zero() { cover.without_zero(budget) } else { Ok(cover) }
    }

    /// Pays for a copy of the stored strings as masks, which the sharing domains make. No part of
    /// the supported interface.
    #[doc(hidden)]
    pub fn pay_for_masks(&self, budget: &mut Budget) -> Result<()> {
        with_mask!(self.width(), M => self.store().pay_for_cubes::<M>(budget))
    }

    /// The stored strings as masks, if a copy of them has room.
    pub(crate) fn cover<M: Mask>(&self, budget: &mut Budget) -> Result<SignedCover<'_, M>> {
        let cubes = self.store().paid_cubes(budget)?;
        Ok(SignedCover { width: self.width(), polarity: self.polarity, cubes })
    }

    /// Each operation is an intersection, of the operands or of their complements.
    fn combine(&self, operation: Operation, other: &Set, budget: &mut Budget) -> Result<Set> {
        check_same_width(self.width(), other.width())?;
        let (sharing, complemented) = match operation {
            Operation::Union => (self.sharing && other.sharing, [true, true]),
            Operation::Intersection => (self.sharing || other.sharing, [false, false]),
            Operation::Difference => (self.sharing, [false, true]),
        };
        let mut exact = |set| match !sharing && Set::hides_zero(set) {
            true => set.to_general(budget).map(Cow::Owned),
            false => Ok(Cow::Borrowed(set)),
        };
        let (first, second) = (exact(self)?, exact(other)?);
        let read = |polarity: Polarity, flip| if flip { polarity.opposite() } else { polarity };
        let operands = [
            (&*first, read(first.polarity, complemented[0])),
            (&*second, read(second.polarity, complemented[1])),
        ];
        if first.is_explicit() || second.is_explicit() {
            let [left, right] =
                operands.map(|(set, polarity)| Set::from_trie(set.trie().clone(), polarity));
            if let Some(result) = left.explicit_intersection(&right, sharing, budget)? {
                return Ok(Set { polarity: read(result.polarity, complemented[0]), ..result });
            }
        }
        let mut result = intersect(operands, operands[0].1, budget)?;
        result.polarity = read(result.polarity, complemented[0]);
        result.finished(sharing, budget)
    }

    /// The set of what an operation on masks gave, in the other polarity if that is much shorter.
    pub(crate) fn of_result<M: Mask>(
        cover: SignedCover<'_, M>,
        budget: &mut Budget,
    ) -> Result<Set> {
        Ok(Set::from(cover.into_shorter_polarity(budget)?))
    }

    /// A result as its caller gets it. A short one is likely to be read, so it is made simpler than
    /// the states of an analysis are.
    fn finished(self, sharing: bool, budget: &mut Budget) -> Result<Set> {
        let may_drop_zero = sharing && self.store().background().is_none();
        if !may_drop_zero && !(2..=FEW).contains(&self.string_count()) {
            return Ok(self.with_sharing(sharing));
        }
        with_mask!(self.width(), M => {
            let mut cover = SignedCover::<M>::from(&self);
            merge_few(cover.cubes.to_mut(), cover.width, budget)?;
            if sharing {
                cover.drop_zero();
            }
            Ok(Set::from(cover).with_sharing(sharing))
        })
    }
}

#[derive(Clone, Copy)]
enum Operation {
    Union,
    Intersection,
    Difference,
}
