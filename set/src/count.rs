//! The number of members of a set, which can have thousands of digits.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigUint;

/// An exact number of members. It prints in decimal, and compares with other counts and with `u64`.
///
/// ```
/// use tritset::{Budget, Count, Set};
///
/// let count = Set::full(100)?.count(&mut Budget::default())?;
/// assert!(count > 1 << 40);
/// assert_eq!(count, Count::from_u128(1 << 100));
/// # Ok::<(), tritset::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(pub(crate) BigUint);

impl Count {
    /// The count, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }

    /// The count, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        u128::try_from(&self.0).ok()
    }

    /// The nearest `f64`, which is infinite from 2¹⁰²⁴ on.
    pub fn to_f64(&self) -> f64 {
        self.to_string().parse().unwrap_or(f64::INFINITY)
    }

    /// A count to compare with, where `u64` is too small.
    pub fn from_u128(count: u128) -> Count {
        Count(count.into())
    }

    /// The count in base 256, lowest digit first, as big-integer crates take it.
    pub fn to_bytes_le(&self) -> Vec<u8> {
        self.0.to_bytes_le()
    }
}

impl From<u64> for Count {
    #[inline]
    fn from(count: u64) -> Self {
        Count(count.into())
    }
}

impl PartialEq<u64> for Count {
    fn eq(&self, other: &u64) -> bool {
        self.to_u64() == Some(*other)
    }
}

// With no other type of integer, so that a literal such as `1 << 40` is taken for a `u64`.
impl PartialOrd<u64> for Count {
    fn partial_cmp(&self, other: &u64) -> Option<Ordering> {
        Some(self.to_u64().map_or(Ordering::Greater, |count| count.cmp(other)))
    }
}

impl PartialEq<Count> for u64 {
    fn eq(&self, other: &Count) -> bool {
        other == self
    }
}

impl PartialOrd<Count> for u64 {
    fn partial_cmp(&self, other: &Count) -> Option<Ordering> {
        other.partial_cmp(self).map(Ordering::reverse)
    }
}

/// Parses the decimal digits that `Display` prints.
impl std::str::FromStr for Count {
    type Err = std::num::ParseIntError;

    fn from_str(text: &str) -> Result<Count, Self::Err> {
        text.parse().map(Count).or_else(|_| text.parse::<u64>().map(Count::from))
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
