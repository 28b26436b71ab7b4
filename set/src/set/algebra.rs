//! New sets from old.

use tritset_negative::SignedCover;
use tritset_ternary::cover::merge_few;
use tritset_trie::{Budget, Mask, Result, check_columns, check_same_width, with_mask};

use crate::{Polarity, Set};

impl Set {
    /// `self ∪ other`. It is a sharing set if both are.
    pub fn union(&self, other: &Set, budget: &mut Budget) -> Result<Set> {
        let sharing = self.sharing && other.sharing;
        with_mask!(self.width(), M => self.combine::<M>(other, sharing, budget, |a, b, budget| a.union(&b, budget)))
    }

    /// `self ∩ other`. It is a sharing set if either is.
    pub fn intersection(&self, other: &Set, budget: &mut Budget) -> Result<Set> {
        let sharing = self.sharing || other.sharing;
        with_mask!(self.width(), M => self.combine::<M>(other, sharing, budget, |a, b, budget| a.intersection(&b, budget)))
    }

    /// `self \ other`. It is a sharing set if `self` is.
    pub fn difference(&self, other: &Set, budget: &mut Budget) -> Result<Set> {
        with_mask!(self.width(), M => self.combine::<M>(other, self.sharing, budget, |a, b, budget| {
            a.intersection(&b.complement(), budget)
        }))
    }

    /// Every string that is no member, less the all-zero one for a sharing set. It has the same
    /// stored strings, in the other polarity.
    #[must_use]
    pub fn complement(&self) -> Set {
        Set { polarity: self.polarity.opposite(), ..self.clone() }
    }

    /// The members cut down to the positions `keep`. Position `i` of the result is `keep[i]`.
    ///
    /// # Errors
    /// Also if a position of `keep` is listed twice or does not exist.
    pub fn project(&self, keep: &[usize], budget: &mut Budget) -> Result<Set> {
        check_columns(keep, self.width())?;
        with_mask!(self.width(), M => {
            let projected = SignedCover::<M>::from(self).project(keep, budget)?;
            Set::result(projected, self.sharing, budget)
        })
    }

    /// The same set with strings of the given polarity, however many that takes.
    pub fn to_polarity(&self, polarity: Polarity, budget: &mut Budget) -> Result<Set> {
        if polarity == self.polarity {
            return Ok(self.clone());
        }
        with_mask!(self.width(), M => {
            let mut form = SignedCover::<M>::from(self).into_polarity(polarity, budget)?;
            if self.sharing {
                form.drop_zero();
            }
            Ok(Set::from(form).with_sharing(self.sharing))
        })
    }

    /// The same members as a general set, whose strings then leave the all-zero string out
    /// themselves. That is what a format with no notion of sharing needs.
    pub fn to_general(&self, budget: &mut Budget) -> Result<Set> {
        with_mask!(self.width(), M => Ok(Set::from(self.spelled::<M>(false, budget)?)))
    }

    /// A form that is right about the all-zero string, unless that is `ignored`.
    pub(super) fn spelled<M: Mask>(
        &self,
        ignored: bool,
        budget: &mut Budget,
    ) -> Result<SignedCover<'_, M>> {
        let form = SignedCover::from(self);
        if !ignored && self.hides_zero() { form.without_zero(budget) } else { Ok(form) }
    }

    fn combine<M: Mask>(
        &self,
        other: &Set,
        sharing: bool,
        budget: &mut Budget,
        operation: impl FnOnce(
            SignedCover<'_, M>,
            SignedCover<'_, M>,
            &mut Budget,
        ) -> Result<SignedCover<'static, M>>,
    ) -> Result<Set> {
        check_same_width(self.width(), other.width())?;
        let result =
            operation(self.spelled(sharing, budget)?, other.spelled(sharing, budget)?, budget)?;
        Set::result(result, sharing, budget)
    }

    /// The set of an operation's result. A short one is likely to be read, so it is made simpler
    /// than the states of an analysis are.
    fn result<M: Mask>(
        form: SignedCover<'_, M>,
        sharing: bool,
        budget: &mut Budget,
    ) -> Result<Set> {
        let mut form = form.into_shorter_polarity(budget)?;
        merge_few(form.cubes.to_mut(), form.width, budget)?;
        if sharing {
            form.drop_zero();
        }
        Ok(Set::from(form).with_sharing(sharing))
    }
}
