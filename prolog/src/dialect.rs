//! The Prolog systems whose readings of a text differ.

use std::fmt;
use std::str::FromStr;

/// The system that a program is written for.
///
/// Unless one is given to [`Project::with_dialect`](crate::Project::with_dialect), a file that uses
/// Ciao's packages is Ciao's, and another that uses modules is SWI-Prolog's. Of any other file, both
/// SWI-Prolog's and GNU Prolog's readings are allowed for.
///
/// ```
/// use tritset::analysis::Dialect;
///
/// assert_eq!("gnu".parse(), Ok(Dialect::Gnu));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// SWI-Prolog, from version 7 on: `swi`.
    Swi,
    /// GNU Prolog: `gnu`.
    Gnu,
    /// Ciao: `ciao`.
    Ciao,
}

/// The name of a [`Dialect`] was not recognised.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected the dialect `swi`, `gnu` or `ciao`, found `{0}`")]
pub struct UnknownDialect(String);

impl fmt::Display for Dialect {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Dialect::Swi => "swi",
            Dialect::Gnu => "gnu",
            Dialect::Ciao => "ciao",
        })
    }
}

impl FromStr for Dialect {
    type Err = UnknownDialect;

    fn from_str(name: &str) -> Result<Dialect, UnknownDialect> {
        let mut all = [Dialect::Swi, Dialect::Gnu, Dialect::Ciao].into_iter();
        all.find(|dialect| dialect.to_string() == name).ok_or_else(|| UnknownDialect(name.into()))
    }
}
