//! What a check found, as values.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use serde::Serialize;

use super::rules;
use crate::Error;

/// The sort of a bug.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A built-in or library predicate gets an unbound variable where it needs a value.
    Instantiation,
    /// A call of a predicate that does not exist.
    Undefined,
    /// A goal that can never succeed.
    Fails,
    /// A unification that builds a cyclic term.
    Cyclic,
    /// A call or a success that breaks a declared mode.
    Mode,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Kind] =
        &[Kind::Instantiation, Kind::Undefined, Kind::Fails, Kind::Cyclic, Kind::Mode];
    /// The names of those, which they print as and parse from.
    pub const NAMES: &[&str] = &["instantiation", "undefined", "fails", "cyclic", "mode"];

    /// Its section of the manual, in Markdown: what it finds, why that is bad, an example and the mend.
    pub fn explanation(self) -> String {
        rules::of(self).markdown(self)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Kind::NAMES[*self as usize])
    }
}

impl FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let place = Kind::NAMES.iter().position(|&known| known == name);
        place.map(|place| Kind::ALL[place]).ok_or_else(|| Error::UnknownName {
            what: "kind of finding",
            found: name.into(),
            choices: Kind::NAMES,
        })
    }
}

/// How sure a finding is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Anything less than an error.
    Warning,
    /// It is certain whenever its goal is reached by the calls of its trace.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Severity::Warning => "warning",
            Severity::Error => "error",
        })
    }
}

/// A stretch of one line of a file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(super) struct Place {
    pub file: String,
    pub line: usize,
    pub column: usize,
    /// The line, or of a long one the part around the stretch.
    #[serde(skip)]
    pub quotation: String,
    /// The bytes of the stretch in the quotation.
    #[serde(skip)]
    pub marked: Range<usize>,
}

/// Gives a type that has a `place` the methods that read it.
macro_rules! placed {
    ($($type:ident),*) => {$(
        impl $type {
            /// The file.
            pub fn file(&self) -> &str {
                &self.place.file
            }

            /// The line, from 1.
            pub fn line(&self) -> usize {
                self.place.line
            }

            /// The column in characters, from 1.
            pub fn column(&self) -> usize {
                self.place.column
            }
        }
    )*};
}

placed!(Finding, Step, Note);

/// One bug, at the goal where it shows. It displays with its line quoted, its trace and its mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub(super) kind: Kind,
    pub(super) severity: Severity,
    pub(super) place: Place,
    pub(super) predicate: String,
    pub(super) message: String,
    pub(super) help: String,
    pub(super) entry: String,
    pub(super) trace: Vec<Step>,
    pub(super) notes: Vec<Note>,
}

impl Finding {
    /// The sort of bug.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// How sure it is.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The predicate whose clause it is in, as `name/arity`, or `directive`.
    pub fn predicate(&self) -> &str {
        &self.predicate
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to change.
    pub fn help(&self) -> &str {
        &self.help
    }

    /// The predicate in which the trace starts, as `name/arity`, or `directive`.
    pub fn entry(&self) -> &str {
        &self.entry
    }

    /// The calls that lead from the entry to the clause, outermost first.
    pub fn trace(&self) -> &[Step] {
        &self.trace
    }

    /// Other places that bear on it, such as a misspelt variable or a declaration.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

/// One call of a [trace](Finding::trace).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub(super) place: Place,
    pub(super) goal: String,
}

impl Step {
    /// The goal as it is written, on one line and cut short if it is long.
    pub fn goal(&self) -> &str {
        &self.goal
    }
}

/// Another place that bears on a finding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub(super) place: Place,
    pub(super) message: String,
}

impl Note {
    /// What is to be seen there.
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// How many unifications a program has, and how many of them cannot build a cyclic term.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub(super) struct Unifications {
    pub total: usize,
    pub need_no_occurs_check: usize,
}

/// The result of a check. It displays as text for people.
#[derive(Clone, Debug)]
pub struct Findings {
    pub(super) findings: Vec<Finding>,
    pub(super) silenced: usize,
    pub(super) unifications: Option<Unifications>,
}

impl Findings {
    /// The findings, by file and line.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// How many findings have this severity.
    pub fn count(&self, severity: Severity) -> usize {
        self.findings.iter().filter(|finding| finding.severity == severity).count()
    }

    /// How many more findings were silenced by comments in the source.
    pub fn silenced(&self) -> usize {
        self.silenced
    }

    /// The heads with arguments and the `=/2` goals of the clauses. None if [`Kind::Cyclic`] is allowed.
    pub fn unifications(&self) -> Option<usize> {
        self.unifications.map(|counted| counted.total)
    }

    /// Those of them that build no cyclic term in any run from the entries.
    pub fn unifications_without_occurs_check(&self) -> Option<usize> {
        self.unifications.map(|counted| counted.need_no_occurs_check)
    }
}
