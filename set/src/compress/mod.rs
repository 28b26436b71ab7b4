//! The same set in fewer strings.

mod lists;
mod minimised;
mod options;
mod published;

use tritset_ternary::cover::reserve;
use tritset_ternary::minimise::Effort;
use tritset_trie::{Budget, Positions, Result, check_k, check_same_width, with_mask};

pub use self::options::{CompressOptions, Method};
use crate::Set;

impl Set {
    /// The same set in few strings: in its own polarity, never more than it has now.
    ///
    /// Work is counted and not timed, so the result is the same on every run. If `budget` runs out
    /// during the search, the result is the shortest spelling found by then.
    ///
    /// ```
    /// use tritset::{Budget, CompressOptions, Polarity, Set};
    ///
    /// let set = Set::from_strs(3, ["000", "001", "010", "011", "100", "101", "110"])?;
    /// let options = CompressOptions::default();
    /// assert_eq!(set.compress(&options, &mut Budget::default())?.to_string(), "not {111}");
    ///
    /// let options = options.with_polarity(Polarity::Positive);
    /// assert_eq!(set.compress(&options, &mut Budget::default())?.to_string(), "{0**, *0*, **0}");
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::Budget`](tritset_trie::Error::Budget) if the options ask for the other polarity
    ///   and that is too large, or if [`Method::Paper`] cannot run to its end.
    /// - [`Error::KOutOfRange`](tritset_trie::Error::KOutOfRange) for a k outside 1 to the width.
    /// - [`Error::WidthMismatch`](tritset_trie::Error::WidthMismatch) for a don't-care set of
    ///   another width.
    #[doc(alias = "minimise", alias = "minimize")]
    pub fn compress(&self, options: &CompressOptions, budget: &mut Budget) -> Result<Set> {
        let width = self.width();
        let k = options.k.unwrap_or(width / 2 + 1);
        check_k(k, width)?;
        if let Some(dont_care) = &options.dont_care {
            check_same_width(width, dont_care.width())?;
        }
        let effort = match options.method {
            Method::Fast => Some(Effort::Fast),
            Method::Balanced => Some(Effort::Balanced),
            Method::Best => Some(Effort::Best),
            Method::Paper => None,
        };
        if let Some(background) = self.store().background()
            && let Err(no_room) = reserve::<Positions>(self.string_count(), width, budget)
        {
            return match effort.is_some() && options.polarity != Some(self.polarity().opposite()) {
                true => Ok(self.with_strings(lists::compress(self.store(), background, budget)?)),
                false => Err(no_room),
            };
        }
        with_mask!(width, M => {
            let form = match effort {
                Some(effort) => minimised::compress::<M>(self, options, effort, budget)?,
                None => published::compress::<M>(self, options.polarity, k, budget)?,
            };
            Ok(Set::from(form).with_sharing(self.is_sharing()))
        })
    }
}

/// Half of what is left of `budget`, for optional work that must leave some for what follows.
fn half_of(budget: &Budget) -> u64 {
    budget.remaining() / 2
}
