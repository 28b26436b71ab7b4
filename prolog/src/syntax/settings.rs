//! What decides how the next sentence is read.

use super::operators::Operators;
use crate::{Atom, Dialect, Term, TermId, Terms};

#[derive(Clone, Copy)]
pub(crate) struct Settings<'a> {
    /// The operators, innermost scope first. The last scope is [`super::dialects::FALLBACK`].
    pub scopes: &'a [&'a Operators],
    pub flags: Flags,
}

/// The Prolog flags that bear on reading. The default is SWI-Prolog's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flags {
    pub double_quotes: TextAs,
    pub back_quotes: TextAs,
    pub variable_functors: VariableFunctors,
    /// Whether only names that start with `_` are variables.
    pub var_prefix: bool,
    /// Whether a backslash in quotes starts an escape.
    pub character_escapes: bool,
    /// Whether `1/2` is a number.
    pub natural_rationals: bool,
    /// The system whose rules decide what no flag does.
    pub rules: Dialect,
}

impl Default for Flags {
    fn default() -> Flags {
        Flags {
            double_quotes: TextAs::String,
            back_quotes: TextAs::Codes,
            variable_functors: VariableFunctors::Refused,
            var_prefix: false,
            character_escapes: true,
            natural_rationals: false,
            rules: Dialect::Swi,
        }
    }
}

impl Flags {
    /// Whether `- 1` is a number, comments do not nest, and a continued line keeps its blanks.
    pub fn is_iso(&self) -> bool {
        self.rules == Dialect::Gnu
    }

    /// Whether `"ab"||Tail` is a list, any character may follow a backslash, and there are no dicts.
    pub fn is_ciao(&self) -> bool {
        self.rules == Dialect::Ciao
    }
}

/// What `P(X)` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum VariableFunctors {
    Refused,
    /// `call(P, X)`, as in Ciao.
    Calls,
    /// `'P'(X)`, under SWI-Prolog's flag `allow_variable_name_as_functor`.
    Names,
}

/// A value of the flags `double_quotes` and `back_quotes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextAs {
    String,
    Atom,
    Codes,
    Chars,
}

impl TextAs {
    /// The term for `text`. If it is a list, it ends in `tail`.
    pub fn build(self, text: Atom, tail: TermId, terms: &mut Terms) -> TermId {
        let character = match self {
            TextAs::String => return terms.add(Term::String(text)),
            TextAs::Atom => return terms.add(Term::Atom(text)),
            TextAs::Codes => |c, _: &mut Terms| Term::Integer(c as i64),
            TextAs::Chars => |c: char, terms: &mut Terms| {
                Term::Atom(terms.atoms.intern(c.encode_utf8(&mut [0; 4])))
            },
        };
        let text = terms.atoms.name(text).to_owned();
        text.chars().rev().fold(tail, |rest, c| {
            let item = character(c, terms);
            let item = terms.add(item);
            terms.add(Term::Compound(Atom::CONS, &[item, rest]))
        })
    }
}
