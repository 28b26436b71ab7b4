//! Why a program could not be read.

/// One fault in a program's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {}

/// Why a program could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The main file could not be opened.
    #[error("cannot read {path}: {source}")]
    #[non_exhaustive]
    Io {
        /// The file.
        path: String,
        /// The cause.
        source: std::io::Error,
    },
    /// Every fault in the text of the files.
    #[error("syntax errors")]
    Syntax(Vec<SyntaxError>),
}
