//! Interned names.

use ahash::RandomState;
use std::collections::HashMap;
use std::sync::Arc;

/// A name in an [`Atoms`] table. Two atoms of one table are equal when their names are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Atom(u32);

impl Atom {
    /// The atom's place in its table, below [`Atoms::count`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

macro_rules! fixed_atoms {
    ($($constant:ident = $name:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Fixed { $($constant),* }

        const FIXED_NAMES: &[&str] = &[$($name),*];

        /// The atoms that every table has, usable in patterns.
        impl Atom {
            $(#[doc = concat!("`", $name, "`")]
            pub const $constant: Atom = Atom(Fixed::$constant as u32);)*
        }
    };
}

fixed_atoms! {
    NIL = "[]",
    CONS = "[|]",
    CURLY = "{}",
    COMMA = ",",
    SEMICOLON = ";",
    BAR = "|",
    ARROW = "->",
    SOFT_ARROW = "*->",
    NOT = "\\+",
    CUT = "!",
    TRUE = "true",
    FAIL = "fail",
    FALSE = "false",
    CALL = "call",
    EQUALS = "=",
    COLON = ":",
    CARET = "^",
    SLASH = "/",
    DOUBLE_SLASH = "//",
    MINUS = "-",
    PLUS = "+",
    NECK = ":-",
    QUERY = "?-",
    GRAMMAR_NECK = "-->",
    SINGLE_SIDED_NECK = "=>",
    SINGLE_SIDED_GRAMMAR_NECK = "==>",
    ANONYMOUS = "_",
    PHRASE = "phrase",
    USER = "user",
    DOT = ".",
    DICT = "$dict",
    DICT_ACCESS = "$dot",
    QUOTATION = "$quotation",
    UNKNOWN = "$unknown",
    SYSTEM = "system",
}

/// The table of names.
#[derive(Clone, Debug)]
pub struct Atoms {
    names: Vec<Arc<str>>,
    by_name: HashMap<Arc<str>, Atom, RandomState>,
}

impl Default for Atoms {
    fn default() -> Self {
        let mut atoms = Atoms { names: Vec::new(), by_name: HashMap::default() };
        for name in FIXED_NAMES {
            atoms.intern(name);
        }
        atoms
    }
}

impl Atoms {
    /// The atom with this name, added if it is new.
    pub fn intern(&mut self, name: &str) -> Atom {
        self.find(name).unwrap_or_else(|| {
            let atom = Atom(self.names.len() as u32);
            let name: Arc<str> = name.into();
            self.names.push(name.clone());
            self.by_name.insert(name, atom);
            atom
        })
    }

    /// The atom with this name, if there is one.
    pub fn find(&self, name: &str) -> Option<Atom> {
        self.by_name.get(name).copied()
    }

    /// The name of `atom`, without quotes.
    pub fn name(&self, atom: Atom) -> &str {
        &self.names[atom.index()]
    }

    /// The name of every atom.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|name| &**name)
    }

    /// How many atoms there are.
    pub fn count(&self) -> usize {
        self.names.len()
    }
}
