//! What to check, and what to leave out.

use super::Kind;
use crate::Entry;

/// The settings of a check. By default it reports every kind, in the whole program.
///
/// ```
/// use tritset::check::{Kind, Options};
///
/// let options = Options::new().with_entry("main".parse()?).with_allowed(Kind::Mode);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(super) analysis: crate::Options,
    allowed: Vec<Kind>,
    pub(super) only: Vec<String>,
    pub(super) shows_doubtful: bool,
}

impl Options {
    /// The default settings.
    pub fn new() -> Self {
        Options::default()
    }

    /// Adds a call from outside. Traces start from the entries where they can.
    pub fn with_entry(self, entry: Entry) -> Self {
        Options { analysis: self.analysis.with_entry(entry), ..self }
    }

    /// Leaves out the findings of this kind.
    pub fn with_allowed(mut self, kind: Kind) -> Self {
        self.allowed.push(kind);
        self
    }

    /// Keeps only the findings in the predicates of this name, `name/arity`, module or file, and in
    /// those that other calls of this method name.
    pub fn with_only(mut self, name: impl Into<String>) -> Self {
        self.only.push(name.into());
        self
    }

    /// Also reports the warnings that are often false.
    pub fn with_doubtful(self) -> Self {
        Options { shows_doubtful: true, ..self }
    }

    pub(super) fn allows(&self, kind: Kind) -> bool {
        self.allowed.contains(&kind)
    }
}

/// Takes the entries and summaries of an analysis, and its domain and budget for the occurs check.
impl From<crate::Options> for Options {
    fn from(analysis: crate::Options) -> Self {
        Options { analysis, ..Options::default() }
    }
}
