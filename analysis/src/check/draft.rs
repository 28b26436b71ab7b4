//! A finding as a rule drafts it, in terms of the code.

use tritset_prolog::{Atom, Location, TermId};

use super::Kind;
use super::code::{ClauseId, Code, ProcedureId, SiteId};
use crate::report::{indicator, qualified_indicator};

/// How sure a rule is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Grade {
    /// A warning that is often false, and is shown only on request.
    Doubtful,
    Warning,
    Error,
}

/// A place in the source.
#[derive(Clone, Copy)]
pub(super) enum Spot {
    Term(ClauseId, TermId),
    Declaration(Location),
}

pub(super) struct Draft {
    pub kind: Kind,
    pub grade: Grade,
    pub clause: ClauseId,
    pub term: TermId,
    pub message: String,
    pub help: String,
    pub trace: Vec<SiteId>,
    pub notes: Vec<(Spot, String)>,
    /// Whether more variants might change it.
    pub wants_closer_look: bool,
}

impl Draft {
    pub fn new(
        code: &Code,
        kind: Kind,
        grade: Grade,
        site: SiteId,
        message: String,
        help: String,
    ) -> Draft {
        let (clause, term) = (code.sites[site].clause, code.sites[site].goal);
        let (trace, notes) = (Vec::new(), Vec::new());
        Draft { kind, grade, clause, term, message, help, trace, notes, wants_closer_look: false }
    }
}

/// Names for messages.
impl<'p> Code<'p> {
    pub(super) fn text(&self, atom: Atom) -> &'p str {
        self.database.terms.atoms.name(atom)
    }

    pub(super) fn indicator(&self, name: Atom, arity: usize) -> String {
        indicator(self.text(name), arity)
    }

    pub(super) fn label(&self, procedure: ProcedureId) -> String {
        match self.predicate(procedure) {
            Some(_) => qualified_indicator(self.database, procedure),
            None => "directive".into(),
        }
    }

    /// Whether the goal is a non-terminal in a grammar rule, whose last arguments are not written.
    pub(super) fn is_non_terminal(&self, goal: TermId) -> bool {
        let terms = &self.database.terms;
        let is_hidden = |&argument: &TermId| terms.span(argument).is_none();
        terms.span(goal).is_some()
            && terms.callable(goal).is_some_and(|(_, all)| {
                all.last_chunk::<2>().is_some_and(|last| last.iter().all(is_hidden))
            })
    }
}
