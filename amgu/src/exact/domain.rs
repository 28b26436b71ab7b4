//! [`Domain`] for the three domains on ternary strings: it checks the operands, picks the mask by
//! the width, and hands over to the module that has the operation.

use tritset_negative::SignedCover;
use tritset_set::Set;
use tritset_trie::{
    Budget, Mask, Positions, Result, check_columns, check_positions, check_same_width, check_width,
    with_mask,
};

use super::{OnStrings, amgu, closure, columns, facts, parts};
use crate::{Binding, Domain};

impl<D: OnStrings> Domain for D {
    type State = Set;

    fn import(&self, groups: &Set, budget: &mut Budget) -> Result<Set> {
        with_mask!(groups.width(), M => D::STORAGE.store(SignedCover::<M>::from(groups), budget))
    }

    fn groups(&self, state: &Set, _: &mut Budget) -> Result<Set> {
        Ok(state.clone().into_sharing())
    }

    #[inline]
    fn width(&self, state: &Set) -> usize {
        state.width()
    }

    #[inline]
    fn size(&self, state: &Set) -> usize {
        state.string_count()
    }

    fn rel(&self, state: &Set, variables: &Positions, budget: &mut Budget) -> Result<Set> {
        check_positions(variables, state.width())?;
        with_mask!(state.width(), M => parts::rel::<M>(D::STORAGE, state, &variables.cast(), budget))
    }

    fn irrel(&self, state: &Set, variables: &Positions, budget: &mut Budget) -> Result<Set> {
        check_positions(variables, state.width())?;
        with_mask!(state.width(), M => parts::irrel::<M>(D::STORAGE, state, &variables.cast(), budget))
    }

    fn cross_union(&self, left: &Set, right: &Set, budget: &mut Budget) -> Result<Set> {
        check_same_width(left.width(), right.width())?;
        with_mask!(left.width(), M => closure::cross_union::<M>(D::STORAGE, left, right, budget))
    }

    fn up_closure(&self, state: &Set, budget: &mut Budget) -> Result<Set> {
        with_mask!(state.width(), M => closure::up_closure::<M>(D::STORAGE, state, budget))
    }

    fn join(&self, left: &Set, right: &Set, budget: &mut Budget) -> Result<Set> {
        check_same_width(left.width(), right.width())?;
        with_mask!(left.width(), M => parts::join::<M>(D::STORAGE, left, right, budget))
    }

    fn project(&self, state: &Set, keep: &[usize], budget: &mut Budget) -> Result<Set> {
        check_columns(keep, state.width())?;
        with_mask!(state.width(), M => columns::project::<M>(D::STORAGE, state, keep, budget))
    }

    fn augment(&self, state: &Set, count: usize, budget: &mut Budget) -> Result<Set> {
        let width = state.width().saturating_add(count);
        check_width(width)?;
        with_mask!(width, M => columns::augment::<M>(D::STORAGE, state, count, budget))
    }

    fn product(&self, left: &Set, right: &Set, budget: &mut Budget) -> Result<Set> {
        let width = left.width() + right.width();
        check_width(width)?;
        with_mask!(width, M => {
            columns::product::<M>(D::STORAGE, &SignedCover::from(left), &SignedCover::from(right), budget)
        })
    }

    fn leq(&self, left: &Set, right: &Set, budget: &mut Budget) -> Result<bool> {
        check_same_width(left.width(), right.width())?;
        with_mask!(left.width(), M => facts::leq::<M>(left, right, budget))
    }

    fn amgu(&self, state: &Set, binding: &Binding, budget: &mut Budget) -> Result<Set> {
        binding.check(state.width())?;
        with_mask!(state.width(), M => amgu::amgu::<M>(D::STORAGE, state, binding, None, budget))
    }

    fn amgu_project(
        &self,
        state: &Set,
        binding: &Binding,
        keep: &[usize],
        budget: &mut Budget,
    ) -> Result<Set> {
        binding.check(state.width())?;
        check_columns(keep, state.width())?;
        with_mask!(state.width(), M => amgu::amgu::<M>(D::STORAGE, state, binding, Some(keep), budget))
    }

    fn extend(&self, call: &Set, goal: &[usize], prime: &Set, budget: &mut Budget) -> Result<Set> {
        with_mask!(call.width(), M => closure::extend::<M>(D::STORAGE, call, goal, prime, None, budget))
    }

    fn extend_project(
        &self,
        call: &Set,
        goal: &[usize],
        prime: &Set,
        keep: &[usize],
        budget: &mut Budget,
    ) -> Result<Set> {
        check_columns(keep, call.width())?;
        with_mask!(call.width(), M => closure::extend::<M>(D::STORAGE, call, goal, prime, Some(keep), budget))
    }

    #[inline]
    fn sharers(
        &self,
        state: &Set,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<Positions> {
        self.sharers_avoiding(state, variables, &Positions::new(), budget)
    }

    #[inline]
    fn sharers_avoiding(
        &self,
        state: &Set,
        variables: &Positions,
        avoided: &Positions,
        budget: &mut Budget,
    ) -> Result<Positions> {
        check_positions(variables, state.width())?;
        check_positions(avoided, state.width())?;
        with_mask!(state.width(), M => {
            Ok(facts::sharers::<M>(&SignedCover::from(state), &variables.cast(), &avoided.cast(), budget)?.cast())
        })
    }

    #[inline]
    fn ground(&self, state: &Set, budget: &mut Budget) -> Result<Positions> {
        with_mask!(state.width(), M => {
            let all = M::below(state.width());
            Ok(all.difference(&facts::sharers(&SignedCover::from(state), &all, &M::default(), budget)?).cast())
        })
    }

    fn fingerprint(&self, state: &Set, budget: &mut Budget) -> Result<u64> {
        with_mask!(state.width(), M => facts::fingerprint::<M>(&SignedCover::from(state), budget))
    }
}
