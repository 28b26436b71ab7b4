//! The names and arities that the terms of a class can have.

use tritset_prolog::{Atom, Atoms};

/// The name of a term, as far as it can be told before the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Name {
    Is(Atom),
    StartsWith(Atom),
    EndsWith(Atom),
    Character,
    /// No name of a term: it stands for the value of this key in a dict.
    Key(Atom),
    Any,
}

impl Name {
    pub fn matches(self, name: Atom, atoms: &Atoms) -> bool {
        match self {
            Name::Is(own) => own == name,
            Name::StartsWith(prefix) => atoms.name(name).starts_with(atoms.name(prefix)),
            Name::EndsWith(suffix) => atoms.name(name).ends_with(atoms.name(suffix)),
            Name::Character => atoms.name(name).chars().count() == 1,
            Name::Key(_) => false,
            Name::Any => true,
        }
    }
}

/// The principal functor of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Symbol {
    pub name: Name,
    /// None if it may be any.
    pub arity: Option<usize>,
}

impl Symbol {
    pub fn new(name: Atom, arity: usize) -> Self {
        Symbol { name: Name::Is(name), arity: Some(arity) }
    }

    pub fn atom(name: Name) -> Self {
        Symbol { name, arity: Some(0) }
    }
}
