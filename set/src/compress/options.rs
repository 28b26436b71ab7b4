//! What a caller can choose about compression.

use crate::{Polarity, Set};

/// How [`Set::compress`] looks for few strings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// One pass, which widens strings and drops those that others cover.
    Fast,
    /// A choice among the widest strings that fit the set, with a short search.
    #[default]
    Balanced,
    /// The same with a long search. It often finds the minimum, but does not prove it.
    Best,
    /// Convert, NegConvert and NegConvertMissing of the Ternary paper, as published.
    Paper,
}

/// The choices for [`Set::compress`]. The default is [`Method::Balanced`], in whichever polarity
/// comes out shorter.
///
/// ```
/// use tritset::{Budget, CompressOptions, Method, Polarity, Set};
///
/// let options = CompressOptions::new().with_method(Method::Best).with_dont_care("{11}".parse()?);
/// let set: Set = "{10}".parse()?;
/// let positive = options.with_polarity(Polarity::Positive);
/// assert_eq!(set.compress(&positive, &mut Budget::default())?.to_string(), "{1*}");
/// # Ok::<(), tritset::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct CompressOptions {
    pub(super) method: Method,
    pub(super) polarity: Option<Polarity>,
    pub(super) k: Option<usize>,
    pub(super) dont_care: Option<Set>,
}

impl CompressOptions {
    /// The default choices.
    pub fn new() -> Self {
        CompressOptions::default()
    }

    /// Chooses the method.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        CompressOptions { method, ..self }
    }

    /// Asks for the result in `polarity`, even if the other is shorter.
    #[must_use]
    pub fn with_polarity(self, polarity: Polarity) -> Self {
        CompressOptions { polarity: Some(polarity), ..self }
    }

    /// Sets the k of [`Method::Paper`]: the specified positions that a string keeps at least, from
    /// 1 to the width. The default is just over half the width.
    #[must_use]
    pub fn with_k(self, k: usize) -> Self {
        CompressOptions { k: Some(k), ..self }
    }

    /// Lets the result take in members of `dont_care` where that saves strings. It still has every
    /// member of the set itself. [`Method::Paper`] takes none in.
    #[must_use]
    pub fn with_dont_care(self, dont_care: Set) -> Self {
        CompressOptions { dont_care: Some(dont_care), ..self }
    }
}
