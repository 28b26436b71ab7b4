//! What is known of a class beside the symbols that the program writes.

/// Where the terms of a class come from or go to. A mark holds for their parts as well.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Marks {
    bits: u8,
    /// Which goal first made [`Marks::ANYTHING`] of it, for the warning.
    source: Option<u32>,
}

impl PartialEq for Marks {
    fn eq(&self, other: &Self) -> bool {
        self.bits == other.bits
    }
}

impl Marks {
    /// Shared with a predicate that was not read, or with a hook's caller.
    pub const FOREIGN: Marks = Marks::of(1);
    /// Shared with whoever calls the entries.
    pub const OUTSIDE: Marks = Marks::of(2);
    /// Any term at all, such as one that is read.
    pub const ANYTHING: Marks = Marks::of(4);
    /// Called as a goal in a way that is not followed.
    pub const CALLED: Marks = Marks::of(8);
    /// Any atom, or a list of such terms.
    pub const TEXT: Marks = Marks::of(16);

    const fn of(bits: u8) -> Marks {
        Marks { bits, source: None }
    }

    pub fn anything_from(source: usize) -> Marks {
        Marks { source: Some(source as u32), ..Marks::ANYTHING }
    }

    pub fn source(self) -> Option<usize> {
        self.source.map(|source| source as usize)
    }

    pub fn with(self, other: Marks) -> Marks {
        Marks { bits: self.bits | other.bits, source: self.source.or(other.source) }
    }

    pub fn has(self, other: Marks) -> bool {
        self.bits & other.bits == other.bits
    }

    /// Those of these marks that stand for code which the analysis does not see.
    pub fn of_unseen_code(self) -> Marks {
        let unseen = Marks::FOREIGN.with(Marks::OUTSIDE).with(Marks::ANYTHING);
        Marks { bits: self.bits & unseen.bits, ..self }
    }

    pub fn is_seen_elsewhere(self) -> bool {
        self.of_unseen_code().bits != 0
    }
}
