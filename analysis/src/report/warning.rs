//! What could not be known, and was taken at its worst.

use std::fmt;

use tritset_prolog::{Database, Gap, GapKind, Location};

/// Something that the analysis could not know. The result is sound all the same, but less precise.
///
/// It displays as `file:line: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    kind: WarningKind,
    message: String,
    place: Option<(String, usize)>,
}

/// What a [`Warning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// A predicate is neither defined nor in the table of built-ins.
    UnknownPredicate,
    /// A goal is only known at run time.
    UnknownGoal,
    /// A predicate may have answers that its clauses do not show.
    Dynamic,
    /// A goal or a constraint may run at some later binding.
    Coroutining,
    /// A term is fetched from a global variable or an attribute.
    Store,
    /// A term that may hold variables is changed in place.
    DestructiveAssignment,
    /// Term or goal expansion may rewrite the clauses.
    Expansion,
    /// A file, a condition or a clause could not be made sense of while loading.
    Loading,
    /// States or call patterns were widened.
    Widened,
}

impl Warning {
    pub(crate) fn new(
        database: &Database,
        kind: WarningKind,
        message: String,
        place: Option<Location>,
    ) -> Self {
        Warning {
            kind,
            message,
            place: place.map(|place| (database.files[place.file].clone(), place.line)),
        }
    }

    pub(crate) fn of_gap(database: &Database, gap: &Gap) -> Self {
        let kind = match gap.kind {
            GapKind::TermExpansion | GapKind::GoalExpansion => WarningKind::Expansion,
            _ => WarningKind::Loading,
        };
        Warning::new(database, kind, gap.message.clone(), Some(gap.location))
    }

    /// What it is about.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// What could not be known, and what was assumed.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The file and line of the first clause that causes it, if one does.
    pub fn place(&self) -> Option<(&str, usize)> {
        self.place.as_ref().map(|(file, line)| (&file[..], *line))
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((file, line)) = self.place() {
            write!(f, "{file}:{line}: ")?;
        }
        f.write_str(&self.message)
    }
}
