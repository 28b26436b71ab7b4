//! What can go wrong with a family.

use tritset_trie::MAX_WIDTH;

/// The result of an operation on a family.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation on a [`Family`](super::Family) was refused. Its operands are as they were.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The family has no such name.
    #[error("no position is named {name:?}; {}", remedy(nearest.as_deref()))]
    #[non_exhaustive]
    UnknownName {
        /// The name that was asked for.
        name: String,
        /// A name of the family that is spelled much like it.
        nearest: Option<String>,
    },
    /// A list of the positions' names has one of them twice.
    #[error("the name {name:?} is used twice; give each position its own")]
    #[non_exhaustive]
    RepeatedName {
        /// The name.
        name: String,
    },
    /// There are more names than a set can have positions.
    #[error(
        "{name:?} is one name more than the {MAX_WIDTH} that a family can have; drop the rarest \
         names, or split the family"
    )]
    #[non_exhaustive]
    TooManyNames {
        /// The first name that has no room.
        name: String,
    },
    /// The set below refused: the budget is spent, or it has another width than there are names.
    #[error(transparent)]
    Set(#[from] tritset_trie::Error),
}

impl Error {
    /// Whether a limit was reached, rather than an input being wrong.
    pub fn is_limit(&self) -> bool {
        match self {
            Error::Set(error) => error.is_limit(),
            _ => matches!(self, Error::TooManyNames { .. }),
        }
    }
}

fn remedy(nearest: Option<&str>) -> String {
    nearest.map_or("use one of the family's names".into(), |name| format!("did you mean {name:?}?"))
}
