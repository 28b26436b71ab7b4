//! The exact domains on ternary strings: tSH, tNSH, and the one that switches between them.
//!
//! They share their operations and differ in the polarity in which they store a result. Each
//! operation has a route on positive strings, one on negative strings and often one on a truth
//! table, and takes the cheapest.

mod amgu;
mod closure;
mod columns;
mod facts;
mod parts;

use tritset_negative::{Polarity, SignedCover};
use tritset_set::Set;
use tritset_trie::{
    Budget, Mask, Positions, Result, check_columns, check_positions, check_same_width, check_width,
    with_mask,
};

use crate::{Binding, Domain};

/// tSH of the Ternary paper: a sharing set as positive ternary strings. Its name is `ternary`.
#[doc(alias = "tSH")]
#[derive(Clone, Copy, Debug, Default)]
pub struct Ternary;

/// tNSH of the Ternary paper: a sharing set as ternary strings of its complement. Its name is
/// `negative`.
#[doc(alias = "tNSH")]
#[derive(Clone, Copy, Debug, Default)]
pub struct Negative;

/// A sharing set as ternary strings of whichever polarity is shorter. Its name is `set`, and it is
/// the one to use unless there is a reason for another.
#[derive(Clone, Copy, Debug, Default)]
pub struct Adaptive;

/// Positive strings are the cheaper to compute with, so this many are kept whatever the other side takes.
const KEPT_POSITIVE: usize = 32;

/// The polarity that a domain stores its states in, if it has just one.
#[derive(Clone, Copy)]
struct Storage(Option<Polarity>);

impl Storage {
    #[inline]
    fn store<M: Mask>(self, form: SignedCover<'_, M>, budget: &mut Budget) -> Result<Set> {
        let form = match self.0 {
            Some(polarity) => form.into_polarity(polarity, budget)?,
            None if form.polarity == Polarity::Positive && form.cubes.len() <= KEPT_POSITIVE => {
                form
            }
            None => form.into_shorter_polarity(budget)?,
        };
        Ok(Storage::store_as_it_is(form))
    }

    #[inline]
    fn store_as_it_is<M: Mask>(mut form: SignedCover<'_, M>) -> Set {
        form.drop_zero();
        Set::from(form).into_sharing()
    }
}

macro_rules! exact_domain {
    ($domain:ty, $polarity:expr) => {
        impl Domain for $domain {
            type State = Set;

            fn import(&self, groups: &Set, budget: &mut Budget) -> Result<Set> {
                with_mask!(groups.width(), M => Storage($polarity).store(SignedCover::<M>::from(groups), budget))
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
                with_mask!(state.width(), M => parts::rel::<M>(Storage($polarity), state, &variables.cast(), budget))
            }

            fn irrel(&self, state: &Set, variables: &Positions, budget: &mut Budget) -> Result<Set> {
                check_positions(variables, state.width())?;
                with_mask!(state.width(), M => parts::irrel::<M>(Storage($polarity), state, &variables.cast(), budget))
            }

            fn cross_union(&self, left: &Set, right: &Set, budget: &mut Budget) -> Result<Set> {
                check_same_width(left.width(), right.width())?;
                with_mask!(left.width(), M => closure::cross_union::<M>(Storage($polarity), left, right, budget))
            }

            fn up_closure(&self, state: &Set, budget: &mut Budget) -> Result<Set> {
                with_mask!(state.width(), M => closure::up_closure::<M>(Storage($polarity), state, budget))
            }

            fn join(&self, left: &Set, right: &Set, budget: &mut Budget) -> Result<Set> {
                check_same_width(left.width(), right.width())?;
                with_mask!(left.width(), M => parts::join::<M>(Storage($polarity), left, right, budget))
            }

            fn project(&self, state: &Set, keep: &[usize], budget: &mut Budget) -> Result<Set> {
                check_columns(keep, state.width())?;
                with_mask!(state.width(), M => columns::project::<M>(Storage($polarity), state, keep, budget))
            }

            fn augment(&self, state: &Set, count: usize, budget: &mut Budget) -> Result<Set> {
                let width = state.width().saturating_add(count);
                check_width(width)?;
                with_mask!(width, M => columns::augment::<M>(Storage($polarity), state, count, budget))
            }

            fn product(&self, left: &Set, right: &Set, budget: &mut Budget) -> Result<Set> {
                let width = left.width() + right.width();
                check_width(width)?;
                with_mask!(width, M => {
                    columns::product::<M>(Storage($polarity), &SignedCover::from(left), &SignedCover::from(right), budget)
                })
            }

            fn leq(&self, left: &Set, right: &Set, budget: &mut Budget) -> Result<bool> {
                check_same_width(left.width(), right.width())?;
                with_mask!(left.width(), M => facts::leq::<M>(left, right, budget))
            }

            fn amgu(&self, state: &Set, binding: &Binding, budget: &mut Budget) -> Result<Set> {
                binding.check(state.width())?;
                with_mask!(state.width(), M => amgu::amgu::<M>(Storage($polarity), state, binding, None, budget))
            }

            fn amgu_project(&self, state: &Set, binding: &Binding, keep: &[usize], budget: &mut Budget) -> Result<Set> {
                binding.check(state.width())?;
                check_columns(keep, state.width())?;
                with_mask!(state.width(), M => amgu::amgu::<M>(Storage($polarity), state, binding, Some(keep), budget))
            }

            fn extend(&self, call: &Set, goal: &[usize], prime: &Set, budget: &mut Budget) -> Result<Set> {
                with_mask!(call.width(), M => closure::extend::<M>(Storage($polarity), call, goal, prime, None, budget))
            }

            fn extend_project(&self, call: &Set, goal: &[usize], prime: &Set, keep: &[usize], budget: &mut Budget) -> Result<Set> {
                check_columns(keep, call.width())?;
                with_mask!(call.width(), M => closure::extend::<M>(Storage($polarity), call, goal, prime, Some(keep), budget))
            }

            #[inline]
            fn sharers(&self, state: &Set, variables: &Positions, budget: &mut Budget) -> Result<Positions> {
                self.sharers_avoiding(state, variables, &Positions::new(), budget)
            }

            #[inline]
            fn sharers_avoiding(&self, state: &Set, variables: &Positions, avoided: &Positions, budget: &mut Budget) -> Result<Positions> {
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
    };
}

exact_domain!(Ternary, Some(Polarity::Positive));
exact_domain!(Negative, Some(Polarity::Negative));
exact_domain!(Adaptive, None);
