//! How nodes, tables, slots and buckets lie in one array of words.
//!
//! With `w` words to a mask, the parts are:
//!
//! | Part | Words |
//! | --- | --- |
//! | Record | the rank, then `w` pairs: the positions that are specified, and those that are 1 |
//! | Bucket | a [`Head`], then its records by ascending rank |
//! | Node | a [`Head`], then its tables by ascending bound |
//! | Table | a bound below which it has no rank, the place and the number of its slots, then `w` words of mask |
//! | Slot | a [`Link`] above a filter of 16 bits; zero if it is empty |
//!
//! A `.trit` file holds these words as they are, so `docs/map-format.md` fixes all of this,
//! the hash too.

/// Nodes nest no deeper than this, which bounds every recursion over them.
pub(super) const MAX_DEPTH: u32 = 24;

/// A rank that comes after all others, and that no string has.
pub(super) const NO_RANK: u64 = u64::MAX;

/// 2⁶⁴ over the golden ratio.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
const FILTER_BITS: u32 = 16;

/// The words in a mask of `width` positions.
pub(super) fn mask_words(width: usize) -> usize {
    width.div_ceil(64).max(1)
}

#[inline(always)]
pub(super) fn record_words(mask_words: usize) -> usize {
    1 + 2 * mask_words
}

#[inline(always)]
pub(super) fn table_words(mask_words: usize) -> usize {
    3 + mask_words
}

/// The place of a node or a bucket, above a bit that is set for a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Link(pub u64);

impl Link {
    pub fn to_bucket(at: usize) -> Link {
        Link((at as u64) << 1)
    }

    pub fn to_node(at: usize) -> Link {
        Link((at as u64) << 1 | 1)
    }

    #[inline(always)]
    pub fn at(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline(always)]
    pub fn is_node(self) -> bool {
        self.0 & 1 != 0
    }
}

/// The first word of a node or a bucket.
#[derive(Clone, Copy)]
pub(super) struct Head {
    /// The number of tables or records.
    pub count: usize,
    /// How many more edits a node takes before it is planned again, or how many more records a
    /// bucket has room for. Searches ignore it.
    pub spare: usize,
}

impl Head {
    #[inline(always)]
    pub fn of(word: u64) -> Head {
        Head { count: word as u32 as usize, spare: (word >> 32) as usize }
    }

    pub fn word(self) -> u64 {
        (self.spare as u64) << 32 | self.count as u64
    }
}

/// Where the strings with one hash are, and a Bloom filter of the hashes that they really have.
#[derive(Clone, Copy)]
pub(super) struct Slot(pub u64);

impl Slot {
    pub fn new(link: Link, filter: u64) -> Slot {
        Slot(link.0 << FILTER_BITS | filter)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    pub fn link(self) -> Link {
        Link(self.0 >> FILTER_BITS)
    }

    pub fn filter(self) -> u64 {
        self.0 & ((1 << FILTER_BITS) - 1)
    }

    #[inline(always)]
    pub fn admits(self, hash: Hash) -> bool {
        hash.filter() & !self.0 == 0
    }
}

/// The hash of what a string has at the positions of a mask.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Hash(pub u64);

impl Hash {
    /// The depth of the node is the seed, so that strings which collide in one node part in the next.
    /// `ones` is asked for each word in turn.
    #[inline(always)]
    pub fn new(depth: u32, mask: &[u64], mut ones: impl FnMut(usize) -> u64) -> Hash {
        let seed = MULTIPLIER.wrapping_mul(u64::from(depth) + 1);
        Hash(fold_words(mask.len(), seed, |hash, index| mix(hash ^ (mask[index] & ones(index)))))
    }

    /// Which of `slots` slots it belongs in.
    #[inline(always)]
    pub fn slot(self, slots: usize) -> usize {
        ((u128::from(self.0) * slots as u128) >> 64) as usize
    }

    /// Its bits in the filter of that slot.
    #[inline(always)]
    pub fn filter(self) -> u64 {
        1 << (self.0 & 15) | 1 << (self.0 >> 4 & 15)
    }
}

/// Folds over the indices of `count` words. In a build of many code units `zip` is not inlined,
/// which doubles the time of a lookup.
#[inline(always)]
fn fold_words(count: usize, mut all: u64, mut add: impl FnMut(u64, usize) -> u64) -> u64 {
    for index in 0..count {
        all = add(all, index);
    }
    all
}

/// The two halves of a wide product, folded together.
#[inline(always)]
pub(super) fn mix(word: u64) -> u64 {
    let product = u128::from(word) * u128::from(MULTIPLIER);
    (product >> 64) as u64 ^ product as u64
}

/// One hash table of a node.
#[derive(Clone, Copy)]
pub(super) struct Table<'a>(pub &'a [u64]);

impl<'a> Table<'a> {
    #[inline(always)]
    pub fn bound(self) -> u64 {
        self.0[0]
    }

    #[inline(always)]
    pub fn slots_at(self) -> usize {
        self.0[1] as usize
    }

    #[inline(always)]
    pub fn slots(self) -> usize {
        self.0[2] as usize
    }

    #[inline(always)]
    pub fn mask(self) -> &'a [u64] {
        &self.0[3..]
    }

    #[inline(always)]
    pub fn slot_at(self, hash: Hash) -> usize {
        self.slots_at() + hash.slot(self.slots())
    }
}

/// A string with its rank.
#[derive(Clone, Copy, Debug)]
pub struct Record<'a>(pub(super) &'a [u64]);

impl<'a> Record<'a> {
    /// The rank. A lower one comes first.
    #[inline(always)]
    pub fn rank(self) -> u64 {
        self.0[0]
    }

    /// For each word of positions, those that are specified and those that are 1.
    #[inline(always)]
    pub(super) fn pairs(self) -> &'a [[u64; 2]] {
        self.0[1..].as_chunks().0
    }

    /// Whether the string has no star at the positions of `mask`.
    #[inline(always)]
    pub(super) fn specifies(self, mask: &[u64]) -> bool {
        let pairs = &self.pairs()[..mask.len()];
        fold_words(mask.len(), 0, |stars, index| stars | mask[index] & !pairs[index][0]) == 0
    }

    #[inline(always)]
    pub(super) fn hash(self, depth: u32, mask: &[u64]) -> Hash {
        let pairs = &self.pairs()[..mask.len()];
        Hash::new(depth, mask, |index| pairs[index][1])
    }

    #[inline(always)]
    pub(super) fn matches_key(self, key: &[u64]) -> bool {
        let pairs = &self.pairs()[..key.len()];
        let wrong = |index: usize| (key[index] ^ pairs[index][1]) & pairs[index][0];
        fold_words(key.len(), 0, |all, index| all | wrong(index)) == 0
    }

    #[inline(always)]
    pub(super) fn matches(self, other: Record<'_>) -> bool {
        let (a, b) = (self.pairs(), &other.pairs()[..self.pairs().len()]);
        let wrong = |index: usize| (a[index][1] ^ b[index][1]) & a[index][0] & b[index][0];
        fold_words(a.len(), 0, |all, index| all | wrong(index)) == 0
    }
}
