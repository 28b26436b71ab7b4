//! Sets of positions as algorithms see them: one word where that is enough.

use std::fmt::Debug;
use std::hash::Hash;

/// Evaluates an expression with a type name bound to the [`Mask`] that suits a width.
///
/// ```
/// use tritset_trie::{Mask, with_mask};
/// assert_eq!(with_mask!(100, M => M::below(100).len()), 100);
/// ```
#[macro_export]
macro_rules! with_mask {
    ($width:expr, $mask:ident => $body:expr) => {
        if $width <= 64 {
            type $mask = u64;
            $body
        } else {
            type $mask = $crate::Positions;
            $body
        }
    };
}

/// A set of positions. Position `p` is bit `p % 64` of word `p / 64`.
///
/// `Ord` is the order of the masks as numbers, so a subset comes before its supersets.
pub trait Mask: Clone + Default + Ord + Hash + Debug + Send + Sync + 'static {
    /// Whether this is the one-word mask, whose positions are all below 64.
    const NARROW: bool;

    /// The mask with these words, lowest first.
    fn from_words(words: impl IntoIterator<Item = u64>) -> Self;
    /// The word at `index`, which is zero past the end.
    fn word(&self, index: usize) -> u64;
    /// How many words may be other than zero; at least one.
    fn word_count(&self) -> usize;
    /// The positions `0..width`.
    fn below(width: usize) -> Self;
    /// Adds a position.
    fn insert(&mut self, position: usize);
    /// Takes a position out.
    fn remove(&mut self, position: usize);
    /// `self ∪ other`.
    fn union(&self, other: &Self) -> Self;
    /// `self ∩ other`.
    fn intersection(&self, other: &Self) -> Self;
    /// `self \ other`.
    fn difference(&self, other: &Self) -> Self;
    /// `self ∩ other ≠ ∅`.
    fn intersects(&self, other: &Self) -> bool;
    /// `self ⊆ other`.
    fn is_subset(&self, other: &Self) -> bool;
    /// Whether there is no position.
    fn is_empty(&self) -> bool;
    /// The positions, ascending.
    fn iter(&self) -> impl Iterator<Item = usize>;

    /// The number of positions.
    #[inline]
    fn len(&self) -> usize {
        (0..self.word_count()).map(|index| self.word(index).count_ones() as usize).sum()
    }

    /// Whether there is exactly one position.
    #[inline]
    fn is_single(&self) -> bool {
        let mut positions = self.iter();
        positions.next().is_some() && positions.next().is_none()
    }

    /// The lowest position.
    #[inline]
    fn first(&self) -> Option<usize> {
        self.iter().next()
    }

    /// Whether `position` is in the mask.
    #[inline]
    fn contains(&self, position: usize) -> bool {
        self.word(position / 64) >> (position % 64) & 1 == 1
    }

    /// The mask of one position.
    #[inline]
    fn single(position: usize) -> Self {
        Self::of([position])
    }

    /// The mask of these positions.
    #[inline]
    fn of(positions: impl IntoIterator<Item = usize>) -> Self {
        let mut mask = Self::default();
        positions.into_iter().for_each(|position| mask.insert(position));
        mask
    }

    /// Adds all of `other`.
    #[inline]
    fn add(&mut self, other: &Self) {
        *self = self.union(other);
    }

    /// The same positions as another kind of mask, which must be able to hold them.
    #[inline]
    fn cast<N: Mask>(&self) -> N {
        N::from_words((0..self.word_count()).map(|index| self.word(index)))
    }

    /// The mask that has `i` where this one has `columns[i]`.
    #[inline]
    fn gather<N: Mask>(&self, columns: &[usize]) -> N {
        N::from_words(columns.chunks(64).map(|chunk| {
            let bits = chunk.iter().enumerate();
            bits.fold(0, |word, (i, &column)| word | u64::from(self.contains(column)) << i)
        }))
    }

    /// The mask that has `columns[i]` where this one has `i`.
    #[inline]
    fn scatter<N: Mask>(&self, columns: &[usize]) -> N {
        N::of(self.iter().map(|i| columns[i]))
    }
}

/// The positions of the ones in `word`, ascending.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let position = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(position)
    })
}

impl Mask for u64 {
    const NARROW: bool = true;

    #[inline]
    fn from_words(words: impl IntoIterator<Item = u64>) -> Self {
        words.into_iter().next().unwrap_or(0)
    }
    #[inline]
    fn word(&self, index: usize) -> u64 {
        if index == 0 { *self } else { 0 }
    }
    #[inline]
    fn word_count(&self) -> usize {
        1
    }
    #[inline]
    fn below(width: usize) -> Self {
        if width >= 64 { u64::MAX } else { (1 << width) - 1 }
    }
    #[inline]
    fn insert(&mut self, position: usize) {
        *self |= 1 << position;
    }
    #[inline]
    fn remove(&mut self, position: usize) {
        *self &= !(1 << position);
    }
    #[inline]
    fn union(&self, other: &Self) -> Self {
        self | other
    }
    #[inline]
    fn intersection(&self, other: &Self) -> Self {
        self & other
    }
    #[inline]
    fn difference(&self, other: &Self) -> Self {
        self & !other
    }
    #[inline]
    fn intersects(&self, other: &Self) -> bool {
        self & other != 0
    }
    #[inline]
    fn is_subset(&self, other: &Self) -> bool {
        self & !other == 0
    }
    #[inline]
    fn is_empty(&self) -> bool {
        *self == 0
    }
    #[inline]
    fn iter(&self) -> impl Iterator<Item = usize> {
        ones(*self)
    }
}
