//! Why a set could not be read or written.

use std::{fmt, io};

use crate::quote::Quotation;
use crate::trit::TritError;
use tritset_text::DecodeError;

/// The result of reading or writing a set.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The kinds of [`Error`] that a program may want to tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system refused to read or write.
    Io(io::ErrorKind),
    /// The file is not a whole, well-formed set.
    Malformed,
    /// No output of a PLA file was chosen, or one that it does not have.
    PlaOutput,
    /// A name is unknown, repeated or unfit, or two sets name their positions differently.
    Names,
    /// A map was given where a set is wanted, or the reverse, or a value that the map lacks.
    Map,
    /// An operand does not suit the operation, as when two widths differ.
    Operand,
    /// A fixed limit was passed, such as that on width.
    Limit,
    /// The work or the room of the [`Budget`](tritset_trie::Budget) was spent.
    Budget,
}

/// Why a set could not be read or written.
///
/// It prints as `file:line:column: cause; remedy`, as far as those are known, and quotes the line.
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    file: Option<String>,
    place: Option<(usize, usize)>,
    quotation: Option<Quotation>,
}

impl Error {
    /// What sort of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Whether a limit was reached, of memory and disk too, rather than an input being wrong.
    pub fn is_limit(&self) -> bool {
        use io::ErrorKind::{FileTooLarge, OutOfMemory, QuotaExceeded, StorageFull};
        matches!(
            self.kind(),
            ErrorKind::Limit
                | ErrorKind::Budget
                | ErrorKind::Io(OutOfMemory | StorageFull | QuotaExceeded | FileTooLarge)
        )
    }

    /// The cause and the remedy, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The file, if the error is about one.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The line, from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.place.map(|(line, _)| line)
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.place.map(|(_, column)| column)
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Error(Box::new(Details { kind, message, file: None, place: None, quotation: None }))
    }

    /// The error of a system call that failed to `act`, which is "read" or "write".
    pub(crate) fn system(act: &str, error: &io::Error) -> Self {
        let remedy = match error.kind() {
            io::ErrorKind::NotFound => "; check the path",
            io::ErrorKind::IsADirectory => "; name a file",
            io::ErrorKind::PermissionDenied => "; check its permissions and those of its folder",
            _ => "",
        };
        Error::new(ErrorKind::Io(error.kind()), format!("cannot {act}: {error}{remedy}"))
    }

    /// Names the file, unless one is named already or the name is empty.
    pub(crate) fn in_file(mut self, file: impl fmt::Display) -> Self {
        let file = Some(file.to_string()).filter(|file| !file.is_empty());
        self.0.file = self.0.file.or(file);
        self
    }

    /// Places the error at the byte `offset` of `text`.
    pub(crate) fn at(mut self, text: &str, offset: usize) -> Self {
        let quotation = Quotation::new(text, offset);
        self.0.place = Some((quotation.line(), quotation.column()));
        self.0.quotation = Some(quotation);
        self
    }

    /// `file:line:column: message`, on one line.
    pub(crate) fn headline(&self) -> String {
        let place = self.0.place.map(|(line, column)| format!("{line}:{column}"));
        let prefix: Vec<&str> = self.file().into_iter().chain(place.as_deref()).collect();
        match prefix.is_empty() {
            true => self.0.message.clone(),
            false => format!("{}: {}", prefix.join(":"), self.0.message),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.headline())?;
        self.0.quotation.iter().try_for_each(|quotation| write!(out, "\n{quotation}"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Error").field(&self.kind()).field(&self.headline()).finish()
    }
}

impl std::error::Error for Error {}

impl From<tritset_trie::Error> for Error {
    fn from(error: tritset_trie::Error) -> Self {
        let kind = match error {
            tritset_trie::Error::Budget { .. } => ErrorKind::Budget,
            _ if error.is_limit() => ErrorKind::Limit,
            _ => ErrorKind::Operand,
        };
        Error::new(kind, error.to_string())
    }
}

/// The error of a failed write, so that a writer passed to [`replace_file`](crate::replace_file)
/// can use `?`.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Error::system("write", &error)
    }
}

impl From<TritError> for Error {
    fn from(error: TritError) -> Self {
        match error {
            TritError::Io(error) => Error::system("read", &error),
            TritError::Set(error) => error.into(),
            _ if error.is_limit() => Error::new(ErrorKind::Limit, error.to_string()),
            _ => Error::new(ErrorKind::Malformed, error.to_string()),
        }
    }
}

pub(crate) fn undecodable(error: DecodeError) -> Error {
    let mut converted = Error::new(ErrorKind::Malformed, error.cause);
    converted.0.place = Some((error.line, error.column));
    converted
}
