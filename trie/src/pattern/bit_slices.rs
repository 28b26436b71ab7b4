//! Strings from and to the slices of the crate `bitvec`: index `p` is position `p`.

use bitvec::prelude::{BitOrder, BitSlice, BitStore, BitVec};

use crate::{Pattern, Result, Trit, check_width};

impl Pattern {
    /// The binary string with 1 where `bits` is set.
    ///
    /// # Errors
    /// [`Error::TooWide`](crate::Error::TooWide).
    pub fn from_bitslice<T: BitStore, O: BitOrder>(bits: &BitSlice<T, O>) -> Result<Self> {
        check_width(bits.len())?;
        Pattern::from_ones(bits.len(), &bits.iter_ones().collect())
    }

    /// The symbols as bits, if there is no star.
    pub fn to_bitvec<T: BitStore, O: BitOrder>(&self) -> Option<BitVec<T, O>> {
        self.is_binary().then(|| self.trits().map(|trit| trit == Trit::One).collect())
    }
}
