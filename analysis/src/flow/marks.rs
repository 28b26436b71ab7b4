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
    /// Kept by the system, as an exception, an attribute or a message is, or seen by other code.
    pub const SHOWN: Marks = Marks::of(1);
    /// Shown, and perhaps bound to any term that was shown.
    pub const FOREIGN: Marks = Marks::of(2).with(Marks::SHOWN);
    /// Shown to a predicate that was not read, which may call it.
    pub const GIVEN: Marks = Marks::of(4).with(Marks::SHOWN);
    /// Seen by whoever calls the entries.
    pub const RETURNED: Marks = Marks::of(8);
    /// Seen by that caller, and perhaps made by it.
    pub const OUTSIDE: Marks = Marks::of(16).with(Marks::RETURNED);
    /// Any term at all, such as one that is read.
    pub const ANYTHING: Marks = Marks::of(32);
    /// Called as a goal in a way that is not followed.
    pub const CALLED: Marks = Marks::of(64);
    /// Any atom, or a list of such terms.
    pub const TEXT: Marks = Marks::of(128);

    const fn of(bits: u8) -> Marks {
        Marks { bits, source: None }
    }

    pub fn anything_from(source: usize) -> Marks {
        Marks { source: Some(source as u32), ..Marks::ANYTHING }
    }

    pub fn source(self) -> Option<usize> {
        self.source.map(|source| source as usize)
    }

    pub const fn with(self, other: Marks) -> Marks {
        let source = if self.source.is_some() { self.source } else { other.source };
        Marks { bits: self.bits | other.bits, source }
    }

    pub fn has(self, other: Marks) -> bool {
        self.bits & other.bits == other.bits
    }

    /// Those of these marks that say that code which is not seen may have made the term.
    pub fn of_unseen_code(self) -> Marks {
        let makers = [Marks::FOREIGN, Marks::OUTSIDE, Marks::ANYTHING].into_iter();
        makers.filter(|&maker| self.has(maker)).fold(Marks { bits: 0, ..self }, Marks::with)
    }

    pub fn is_made_elsewhere(self) -> bool {
        self.of_unseen_code().bits != 0
    }
}
