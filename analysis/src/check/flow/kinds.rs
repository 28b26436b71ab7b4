//! What sort of term an unknown term may be.

use std::ops::{BitAnd, BitOr};

/// A set of sorts of term. Every set but [`Kinds::UNBOUND`] stays true when the term is bound
/// further, so it needs no upkeep when a variable that the term may share is bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Kinds(u8);

impl Kinds {
    pub const NONE: Kinds = Kinds(0);
    /// A variable.
    pub const UNBOUND: Kinds = Kinds(1);
    pub const INTEGER: Kinds = Kinds(2);
    /// A float or a fraction.
    pub const FRACTION: Kinds = Kinds(4);
    pub const ATOM: Kinds = Kinds(8);
    /// A string, a stream or another handle.
    pub const BLOB: Kinds = Kinds(16);
    /// A compound term without variables.
    pub const GROUND_COMPOUND: Kinds = Kinds(32);
    /// A compound term, with or without variables.
    pub const COMPOUND: Kinds = Kinds(32 | 64);

    pub const NUMBER: Kinds = Kinds::INTEGER.or(Kinds::FRACTION);
    /// `[]`, which is an atom in the standard and a blob in SWI-Prolog.
    pub const NIL: Kinds = Kinds::ATOM.or(Kinds::BLOB);
    pub const ATOMIC: Kinds = Kinds::NUMBER.or(Kinds::NIL);
    /// A double-quoted text, which is a string or a list, by the system.
    pub const TEXT: Kinds = Kinds::NIL.or(Kinds::GROUND_COMPOUND);
    pub const LIST: Kinds = Kinds::NIL.or(Kinds::COMPOUND);
    pub const GROUND: Kinds = Kinds::ATOMIC.or(Kinds::GROUND_COMPOUND);
    pub const BOUND: Kinds = Kinds::ATOMIC.or(Kinds::COMPOUND);
    pub const ANY: Kinds = Kinds::BOUND.or(Kinds::UNBOUND);

    pub const fn or(self, other: Kinds) -> Kinds {
        Kinds(self.0 | other.0)
    }

    pub fn is_within(self, other: Kinds) -> bool {
        self.0 & !other.0 == 0
    }

    pub fn meets(self, other: Kinds) -> bool {
        self.0 & other.0 != 0
    }

    pub fn is_ground(self) -> bool {
        self.is_within(Kinds::GROUND)
    }

    /// The kinds that are left when a test for `tested` has failed.
    pub fn without(self, tested: Kinds) -> Kinds {
        // A variable fails most tests, and may become anything later.
        let stays_open = self.meets(Kinds::UNBOUND) && !tested.meets(Kinds::UNBOUND);
        if stays_open || tested == Kinds::GROUND { self } else { Kinds(self.0 & !tested.0) }
    }
}

impl BitAnd for Kinds {
    type Output = Kinds;

    fn bitand(self, other: Kinds) -> Kinds {
        Kinds(self.0 & other.0)
    }
}

impl BitOr for Kinds {
    type Output = Kinds;

    /// The kinds of a term that is either. What may be a variable may become anything.
    fn bitor(self, other: Kinds) -> Kinds {
        let both = self.or(other);
        if both.meets(Kinds::UNBOUND) && self != other { Kinds::ANY } else { both }
    }
}
