//! What sort of term an unknown term may be.

use std::ops::{BitAnd, BitOr};

use tritset_prolog::Atom;

/// A set of sorts of term. Every set but [`Kinds::UNBOUND`] stays true when the term is bound
/// further, so it needs no upkeep when a variable that the term may share is bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Kinds(u16);

impl Kinds {
    pub const NONE: Kinds = Kinds(0);
    /// A variable.
    pub const UNBOUND: Kinds = Kinds(1);
    pub const INTEGER: Kinds = Kinds(1 << 1);
    /// A float or a fraction.
    pub const FRACTION: Kinds = Kinds(1 << 2);
    /// An atom other than `[]`.
    const NAME: Kinds = Kinds(1 << 3);
    /// `[]` where it is an atom, as in the standard, and where it is none, as in SWI-Prolog.
    const NIL_AS_ATOM: Kinds = Kinds(1 << 4);
    const NIL_AS_BLOB: Kinds = Kinds(1 << 5);
    /// A string, a stream or another handle.
    pub const BLOB: Kinds = Kinds(1 << 6);
    /// A list cell without variables, and one that may have some.
    const GROUND_CELL: Kinds = Kinds(1 << 7);
    const CELL: Kinds = Kinds(1 << 8).or(Kinds::GROUND_CELL);
    /// The same for any other compound term.
    const GROUND_RECORD: Kinds = Kinds(1 << 9);
    const RECORD: Kinds = Kinds(1 << 10).or(Kinds::GROUND_RECORD);

    pub const NUMBER: Kinds = Kinds::INTEGER.or(Kinds::FRACTION);
    pub const ATOM: Kinds = Kinds::NAME.or(Kinds::NIL_AS_ATOM);
    const NIL: Kinds = Kinds::NIL_AS_ATOM.or(Kinds::NIL_AS_BLOB);
    pub const ATOMIC: Kinds = Kinds::NUMBER.or(Kinds::NAME).or(Kinds::NIL).or(Kinds::BLOB);
    pub const GROUND_COMPOUND: Kinds = Kinds::GROUND_CELL.or(Kinds::GROUND_RECORD);
    pub const COMPOUND: Kinds = Kinds::CELL.or(Kinds::RECORD);
    pub const GROUND_LIST: Kinds = Kinds::NIL.or(Kinds::GROUND_CELL);
    pub const LIST: Kinds = Kinds::NIL.or(Kinds::CELL);
    /// A double-quoted text, which is a string or a list, by the system.
    pub const TEXT: Kinds = Kinds::BLOB.or(Kinds::GROUND_LIST);
    pub const GROUND: Kinds = Kinds::ATOMIC.or(Kinds::GROUND_COMPOUND);
    pub const BOUND: Kinds = Kinds::ATOMIC.or(Kinds::COMPOUND);
    pub const ANY: Kinds = Kinds::BOUND.or(Kinds::UNBOUND);

    pub fn of_atom(atom: Atom) -> Kinds {
        if atom == Atom::NIL { Kinds::NIL } else { Kinds::NAME }
    }

    pub fn of_compound(name: Atom) -> Kinds {
        if name == Atom::CONS { Kinds::CELL } else { Kinds::RECORD }
    }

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
