//! What can go wrong with named variables and equations.

/// How many names a message lists.
const NAMES_SHOWN: usize = 12;

/// Why a [`Sharing`](crate::Sharing) refused an operation. It is as it was.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SharingError {
    /// An equation is not of the form `term = term`.
    #[error(
        "column {column}: expected {expected} but found {found}; write an equation such as X1=f(X2,X3)"
    )]
    #[non_exhaustive]
    Syntax {
        /// Where in the equation, counted from 1.
        column: usize,
        /// What could have stood there.
        expected: &'static str,
        /// What did.
        found: String,
    },
    /// A variable is not among the named ones.
    #[error("{}unknown variable {name}; {known}", column.map(|column| format!("column {column}: ")).unwrap_or_default())]
    #[non_exhaustive]
    UnknownVariable {
        /// Its name.
        name: String,
        /// Where in the equation it stands, if it stands in one.
        column: Option<usize>,
        /// A sentence that lists the variables that there are.
        known: String,
    },
    /// Two variables have one name.
    #[error("the variable {name} is named twice; give each variable its own name")]
    #[non_exhaustive]
    RepeatedVariable {
        /// The name.
        name: String,
    },
    /// The sides of an equation have different functors at some place, so it has no solution.
    #[error("the two sides never unify, since they have different functors at the same place")]
    Clash,
    /// The operation on the sets was refused.
    #[error(transparent)]
    Set(#[from] tritset_trie::Error),
}

impl SharingError {
    /// Whether a limit was reached, rather than an input being wrong.
    pub fn is_limit(&self) -> bool {
        matches!(self, SharingError::Set(error) if error.is_limit())
    }

    pub(super) fn unknown_variable(name: &str, column: Option<usize>, names: &[String]) -> Self {
        let known = match names {
            [] => "there are no variables".to_owned(),
            [.., last] if names.len() > NAMES_SHOWN => {
                format!("the variables are {}, …, {last}", names[..NAMES_SHOWN - 1].join(", "))
            }
            _ => format!("the variables are {}", names.join(", ")),
        };
        SharingError::UnknownVariable { name: name.to_owned(), column, known }
    }
}
