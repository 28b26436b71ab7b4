//! A set while it is worked on: a flat list of strings, and which side of the set they cover.

mod algebra;
mod compare;
mod switch;

use std::borrow::Cow;

use tritset_trie::{Cube, Mask};

/// Which side of a set its strings cover.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
pub enum Polarity {
    /// The set is the union of its strings.
    Positive,
    /// The set is everything that none of its strings matches.
    Negative,
}

impl Polarity {
    /// The other polarity.
    #[must_use]
    pub fn opposite(self) -> Self {
        match self {
            Polarity::Positive => Polarity::Negative,
            Polarity::Negative => Polarity::Positive,
        }
    }
}

impl std::fmt::Display for Polarity {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Polarity::Positive => "positive",
            Polarity::Negative => "negative",
        })
    }
}

/// A set of binary strings as a cover of it, or of its complement.
#[derive(Clone, Debug)]
pub struct SignedCover<'a, M: Mask> {
    /// The number of positions.
    pub width: usize,
    /// What `cubes` cover.
    pub polarity: Polarity,
    /// The strings.
    pub cubes: Cow<'a, [Cube<M>]>,
}

impl<M: Mask> SignedCover<'_, M> {
    /// The set that `cubes` cover, or fail to cover.
    #[inline]
    pub fn new(width: usize, polarity: Polarity, cubes: Vec<Cube<M>>) -> SignedCover<'static, M> {
        SignedCover { width, polarity, cubes: Cow::Owned(cubes) }
    }

    /// The same set, borrowing the strings.
    #[inline]
    pub fn borrowed(&self) -> SignedCover<'_, M> {
        SignedCover {
            width: self.width,
            polarity: self.polarity,
            cubes: Cow::Borrowed(&self.cubes),
        }
    }

    /// The same set, owning the strings.
    #[inline]
    pub fn into_owned(self) -> SignedCover<'static, M> {
        SignedCover::new(self.width, self.polarity, self.cubes.into_owned())
    }

    /// The complement: the same strings, read the other way.
    #[inline]
    #[must_use]
    pub fn complement(self) -> Self {
        SignedCover { polarity: self.polarity.opposite(), ..self }
    }

    /// The all-zero string of this width.
    #[inline]
    pub fn zero(&self) -> Cube<M> {
        Cube::of_zeros(M::below(self.width))
    }

    /// Drops the stored all-zero string, which says nothing in a sharing set.
    #[inline]
    pub fn drop_zero(&mut self) {
        let all = M::below(self.width);
        self.cubes.to_mut().retain(|cube| cube.zeros != all);
    }
}
