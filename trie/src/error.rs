//! What can go wrong in an operation on strings or sets.

use crate::{Budget, MAX_WIDTH, Pattern, Positions};

/// The result of an operation on strings or sets.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation on strings or sets was refused. Its operands are as they were.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Two operands have different widths.
    #[error("expected width {expected} but found width {found}; give all strings the same width")]
    #[non_exhaustive]
    WidthMismatch {
        /// The width of the first operand.
        expected: usize,
        /// The width of the second.
        found: usize,
    },
    /// A width is above [`MAX_WIDTH`].
    #[error("width {width} is above the limit of {MAX_WIDTH} positions")]
    #[non_exhaustive]
    TooWide {
        /// The width that was asked for.
        width: usize,
    },
    /// A string has a character that is no trit.
    #[error("found {found:?} at character {column} of a string; write 0, 1 or *")]
    #[non_exhaustive]
    BadSymbol {
        /// The character.
        found: char,
        /// Where it stands, counted from 1.
        column: usize,
    },
    /// A text is no list in braces, as `Display` prints sets.
    #[error(
        "expected items with commas between them, all in braces, but character {column} differs"
    )]
    #[non_exhaustive]
    BadList {
        /// Where it goes wrong, counted from 1.
        column: usize,
    },
    /// A text has no string to tell the width by.
    #[error("a list with no string does not show its width; parse it with `parse_with_width`")]
    UnknownWidth,
    /// A number or a prefix has more bits than the string has positions.
    #[error("{bits} bits do not fit a string of width {width}; give fewer, or a greater width")]
    #[non_exhaustive]
    TooManyBits {
        /// The bits that it takes.
        bits: usize,
        /// The width of the string.
        width: usize,
    },
    /// A string has a star where a binary one is needed.
    #[error("position {position} is a star, but a string of 0 and 1 alone is needed here")]
    #[non_exhaustive]
    NotBinary {
        /// The first star.
        position: usize,
    },
    /// A position is not below the width.
    #[error("position {position} does not exist at width {width}; positions count from 0")]
    #[non_exhaustive]
    NoSuchPosition {
        /// The position that was asked for.
        position: usize,
        /// The width of the operand.
        width: usize,
    },
    /// A list of positions has one of them twice.
    #[error("position {position} is listed twice; list each position once")]
    #[non_exhaustive]
    RepeatedPosition {
        /// The position.
        position: usize,
    },
    /// The parameter k of the Ternary paper's algorithms is not between 1 and the width.
    #[error("k is {k}, but it counts specified positions; choose it from 1 to the width, {width}")]
    #[non_exhaustive]
    KOutOfRange {
        /// The k that was asked for.
        k: usize,
        /// The width of the set.
        width: usize,
    },
    /// Two states belong to different domains.
    #[error("the states belong to different domains; convert one through its groups")]
    DifferentDomains,
    /// The operation needs more work or room than its [`Budget`] allows.
    #[error("{}", outgrown(*limit, *strings))]
    #[non_exhaustive]
    Budget {
        /// The size of the budget.
        limit: u64,
        /// If a result was too long to write: how many strings the shortest spelling that was found
        /// takes, or `u64::MAX` if that is more.
        strings: Option<u64>,
    },
}

impl Error {
    /// Whether a limit was reached, rather than an input being wrong.
    pub fn is_limit(&self) -> bool {
        matches!(self, Error::Budget { .. } | Error::TooWide { .. })
    }
}

/// Refuses a width above [`MAX_WIDTH`].
#[inline]
pub fn check_width(width: usize) -> Result<()> {
    if width > MAX_WIDTH {
        return Err(Error::TooWide { width });
    }
    Ok(())
}

/// Refuses operands of different widths.
#[inline]
pub fn check_same_width(expected: usize, found: usize) -> Result<()> {
    if expected != found {
        return Err(Error::WidthMismatch { expected, found });
    }
    Ok(())
}

/// Refuses more `bits` than `width` has room for.
#[inline]
pub fn check_bits(bits: usize, width: usize) -> Result<()> {
    if bits > width {
        return Err(Error::TooManyBits { bits, width });
    }
    Ok(())
}

/// Refuses a pattern with a star.
#[inline]
pub fn check_binary(pattern: &Pattern) -> Result<()> {
    if pattern.is_binary() {
        return Ok(());
    }
    Err(Error::NotBinary { position: pattern.stars().iter().next().unwrap_or_default() })
}

/// Refuses a position that is not below `width`.
#[inline]
pub fn check_position(position: usize, width: usize) -> Result<()> {
    if position >= width {
        return Err(Error::NoSuchPosition { position, width });
    }
    Ok(())
}

/// Refuses a set of positions that reaches past `width`.
#[inline]
pub fn check_positions(positions: &Positions, width: usize) -> Result<()> {
    positions.last().map_or(Ok(()), |last| check_position(last, width))
}

/// The set of `columns`, which must be distinct and below `width`.
#[inline]
pub fn check_columns(columns: &[usize], width: usize) -> Result<Positions> {
    let mut seen = Positions::new();
    for &position in columns {
        check_position(position, width)?;
        if seen.contains(position) {
            return Err(Error::RepeatedPosition { position });
        }
        seen.insert(position);
    }
    Ok(seen)
}

/// Refuses a k outside `1..=width`. Width 0 takes k = 1, so that every set has a valid k.
pub fn check_k(k: usize, width: usize) -> Result<()> {
    if k == 0 || k > width.max(1) {
        return Err(Error::KOutOfRange { k, width });
    }
    Ok(())
}

/// The error of an operation that cannot finish within `budget`.
pub fn out_of_budget(budget: &Budget) -> Error {
    Error::Budget { limit: budget.limit(), strings: None }
}

/// The error of a result that takes so many `strings`, which `budget` has no room for.
pub fn too_long(budget: &Budget, strings: u64) -> Error {
    Error::Budget { limit: budget.limit(), strings: Some(strings) }
}

fn outgrown(limit: u64, strings: Option<u64>) -> String {
    match strings {
        None => {
            format!("the operation outgrew its budget of {limit} steps; raise the budget to go on")
        }
        Some(strings) => format!(
            "the result is too long for a budget of {limit} steps: the shortest spelling found takes \
             {strings} strings{}; \
             count its members without building it, or raise the budget",
            if strings == u64::MAX { " or more" } else { "" }
        ),
    }
}
