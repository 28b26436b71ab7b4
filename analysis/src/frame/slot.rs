//! Where a frame describes a variable.

use smallvec::SmallVec;
use tritset_trie::{Mask, Positions};

/// Ground, fresh, or a column of the state. Variables in one slot are identical, or else both ground.
///
/// It is one number and no enum, as frames do little else than compare slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Slot(u32);

pub(super) type Slots = SmallVec<[Slot; 16]>;

const FIRST_FRESH: u32 = 1 << 24;

impl Slot {
    pub const GROUND: Slot = Slot(u32::MAX);

    /// This variable of the state.
    pub fn of_column(column: usize) -> Slot {
        Slot(column as u32)
    }

    /// Unbound, and sharing only with the variables in the same slot.
    pub fn fresh(number: u32) -> Slot {
        Slot(FIRST_FRESH + number)
    }

    /// This fresh slot, in a frame that has given out `taken` fresh slots of its own.
    pub fn after(self, taken: u32) -> Slot {
        Slot(self.0 + taken)
    }

    pub fn column(self) -> Option<usize> {
        (self.0 < FIRST_FRESH).then_some(self.0 as usize)
    }

    pub fn is_fresh(self) -> bool {
        (FIRST_FRESH..Slot::GROUND.0).contains(&self.0)
    }
}

/// The columns among `slots`.
#[inline]
pub(super) fn columns_in<'a>(
    slots: impl IntoIterator<Item = &'a Slot, IntoIter: Clone>,
) -> Positions {
    let columns = slots.into_iter().filter_map(|slot| slot.column());
    match columns
        .clone()
        .fold((0, 0), |(word, all), column| (word | 1u64 << (column % 64), all | column))
    {
        (word, 0..64) => Positions::from_words([word]),
        _ => columns.collect(),
    }
}
