//! The exact domains on ternary strings: tSH, tNSH, and the one that switches between them.
//!
//! They share their operations and differ in the polarity in which they store a result. Each
//! operation has a route on positive strings, one on negative strings and often one on a truth
//! table, and takes the cheapest.

mod amgu;
mod closure;
mod columns;
mod domain;
mod facts;
mod parts;

use tritset_negative::{Polarity, SignedCover};
use tritset_set::Set;
use tritset_trie::{Budget, Cube, Mask, Result};

pub(crate) use facts::TABLE_FINGERPRINT;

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
pub struct Storage(Option<Polarity>);

/// [`Ternary`], [`Negative`] and [`Adaptive`]. It is not exported, so no other type can have it.
pub trait OnStrings {
    /// How the domain stores a result.
    const STORAGE: Storage;
}

impl OnStrings for Ternary {
    const STORAGE: Storage = Storage(Some(Polarity::Positive));
}

impl OnStrings for Negative {
    const STORAGE: Storage = Storage(Some(Polarity::Negative));
}

impl OnStrings for Adaptive {
    const STORAGE: Storage = Storage(None);
}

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

/// The sharing set that these positive strings cover.
pub(crate) fn positive_set<M: Mask>(width: usize, cubes: Vec<Cube<M>>) -> Set {
    Storage::store_as_it_is(SignedCover::new(width, Polarity::Positive, cubes))
}
