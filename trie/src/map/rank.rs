//! The ranks that maps give their strings.

use super::Record;

/// A priority above the number of an entry, so that ranks sort by the one and then by the other.
#[derive(Clone, Copy, Debug)]
pub struct Rank(pub u64);

impl Rank {
    /// The rank of entry `number`.
    ///
    /// # Panics
    /// If the number is 2³² − 1 or more.
    pub fn new(priority: i32, number: usize) -> Rank {
        let number = u32::try_from(number).ok().filter(|&number| number < u32::MAX);
        let number = number.expect("a map holds fewer than 2^31 entries");
        Rank(u64::from(priority.abs_diff(i32::MIN)) << 32 | u64::from(number))
    }

    /// The rank of `record`.
    #[inline]
    pub fn of(record: Record<'_>) -> Rank {
        Rank(record.rank())
    }

    /// The priority.
    pub fn priority(self) -> i32 {
        i32::MIN.wrapping_add_unsigned((self.0 >> 32) as u32)
    }

    /// The number of the entry.
    #[inline]
    pub fn number(self) -> usize {
        self.0 as u32 as usize
    }
}
