//! Why a program could not be read.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::fmt;

/// One fault in a program's text. It prints as `file:line:column: cause`, and quotes the line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub(crate) path: String,
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) message: String,
    pub(crate) is_limit: bool,
    /// The line before the fault and from it on, if it could be decoded.
    pub(crate) quotation: Option<(String, String)>,
}

impl SyntaxError {
    /// The file.
    pub fn file(&self) -> &str {
        &self.path
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// What is wrong there.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}:{}: {}", self.path, self.line, self.column, self.message)?;
        let Some((before, after)) = &self.quotation else {
            return Ok(());
        };
        let marked = before.len()..before.len() + after.chars().next().map_or(0, char::len_utf8);
        let snippet = Snippet::source(format!("{before}{after}"))
            .line_start(self.line)
            .fold(false)
            .annotation(AnnotationKind::Primary.span(marked));
        let report = annotate_snippets::Group::with_level(Level::ERROR).element(snippet);
        write!(out, "\n{}", Renderer::plain().render(&[report]))
    }
}

impl std::error::Error for SyntaxError {}

/// Why a program could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// A file or folder that was asked for could not be opened.
    #[error("cannot read {path}: {source}")]
    #[non_exhaustive]
    Io {
        /// The file.
        path: String,
        /// The cause.
        source: std::io::Error,
    },
    /// Every fault in the text of the files, in the order in which they were read.
    #[error("{}", list(.0))]
    Syntax(Vec<SyntaxError>),
}

impl LoadError {
    pub(crate) fn io(path: &std::path::Path, source: std::io::Error) -> LoadError {
        LoadError::Io { path: path.display().to_string(), source }
    }

    /// Whether the only fault of the program is that it passes a limit on nesting or on files.
    pub fn is_limit(&self) -> bool {
        matches!(self, LoadError::Syntax(errors) if errors.iter().all(|error| error.is_limit))
    }
}

fn list(errors: &[SyntaxError]) -> String {
    let listed = errors.iter().map(SyntaxError::to_string).collect::<Vec<_>>().join("\n\n");
    match errors.len() {
        1 => listed,
        count => format!("{count} errors in the program\n\n{listed}"),
    }
}
