//! Why an analysis gave no report.

/// Why an analysis gave no report.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text of an entry could not be understood.
    #[error(
        "cannot read the entry {text:?}: {cause}; write top, name/arity, or a goal such as qsort(ground,free,any)"
    )]
    #[non_exhaustive]
    BadEntry {
        /// The text.
        text: String,
        /// What is wrong with it.
        cause: String,
    },
    /// An entry names no predicate of the program.
    #[error("the entry {entry} is not defined in the program{}", hint(alike))]
    #[non_exhaustive]
    UnknownEntry {
        /// The predicate that was asked for, as `name/arity`.
        entry: String,
        /// The predicates that have its name.
        alike: Vec<String>,
    },
    /// A name that was to select predicates selects none.
    #[error("{name:?} names no predicate, module or file of the program")]
    #[non_exhaustive]
    NothingSelected {
        /// The name.
        name: String,
    },
    /// The name of a strategy or of a widening is not known.
    #[error("{found:?} is no {what}; choose one of {}", choices.join(", "))]
    #[non_exhaustive]
    UnknownName {
        /// What was to be named.
        what: &'static str,
        /// The name that was given.
        found: String,
        /// The names that there are.
        choices: &'static [&'static str],
    },
    /// The analysis needs more work, room or width than it is allowed.
    #[error("the analysis stopped{}: {cause}", place(predicate))]
    #[non_exhaustive]
    Limit {
        /// The predicate that was being analysed, as `name/arity`.
        predicate: Option<String>,
        /// The limit that was reached.
        cause: tritset_trie::Error,
    },
    /// The domain refused an operation for a cause other than a limit.
    #[error("the domain failed{}: {cause}", place(predicate))]
    #[non_exhaustive]
    Domain {
        /// The predicate that was being analysed, as `name/arity`.
        predicate: Option<String>,
        /// The domain's error.
        cause: tritset_trie::Error,
    },
}

impl Error {
    /// Whether a limit was reached, rather than an input being wrong.
    pub fn is_limit(&self) -> bool {
        matches!(self, Error::Limit { .. })
    }

    pub(crate) fn stopped(cause: tritset_trie::Error, predicate: Option<String>) -> Self {
        if cause.is_limit() {
            Error::Limit { predicate, cause }
        } else {
            Error::Domain { predicate, cause }
        }
    }
}

fn hint(alike: &[String]) -> String {
    if alike.is_empty() { String::new() } else { format!(", which has {}", alike.join(" and ")) }
}

fn place(predicate: &Option<String>) -> String {
    predicate.as_ref().map(|predicate| format!(" in {predicate}")).unwrap_or_default()
}
