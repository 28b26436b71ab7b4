//! From drafts to findings: lines, quotations and traces.

use std::ops::Range;

use tritset_prolog::{Database, FileId, GapKind, Location, Origin, TermId};

use super::code::{ClauseId, Code};
use super::draft::{Draft, Grade, Spot};
use super::finding::Place;
use super::silence::is_silenced;
use super::{Finding, Findings, Note, Options, Severity, Step};
use crate::report::Selection;

/// The bytes of a long line that are quoted on each side of the start of a goal.
const QUOTED: usize = 120;
/// The characters of a goal that a trace shows.
const LONGEST_GOAL: usize = 80;

pub(super) fn findings(code: &Code, mut drafts: Vec<Draft>, options: &Options) -> Findings {
    let database = code.database;
    let is_rewritten = database.gaps.iter().any(|gap| gap.kind == GapKind::TermExpansion);
    let (mut lines, selection) = (Lines::new(database), Selection::new(&options.only));
    drafts.sort_by_key(|draft| {
        (
            code.clauses[draft.clause].location,
            database.terms.span(draft.term).map(|span| span.start),
        )
    });
    let mut result = Findings { findings: Vec::new(), silenced: 0, unifications: None };
    for draft in drafts {
        let clause = &code.clauses[draft.clause];
        let is_generated = match clause.source {
            Some(source) => source.origin == Origin::Generated,
            // The reader makes directives of its own, as for an expansion hook that sees a clause.
            None => {
                let start = lines.rest_of_line(clause.location);
                !matches!(start.quotation[start.marked].get(..2), Some(":-" | "?-"))
            }
        };
        if is_generated
            || database.is_library_file(clause.location.file)
            || !is_selected(code, draft.clause, &selection)
        {
            continue;
        }
        // A clause that may be absent or rewritten makes nothing certain.
        let is_as_read = !is_rewritten && !clause.source.is_some_and(|source| source.conditional);
        let place = lines.term(code, draft.clause, draft.term);
        if is_silenced(&mut lines, clause.location, place.line, draft.kind) {
            result.silenced += 1;
            continue;
        }
        let start = draft.trace.first().map_or(clause, |&site| code.clause_at(site));
        let trace = draft.trace.iter().map(|&site| {
            let (clause, goal) = (code.sites[site].clause, code.sites[site].goal);
            Step { place: lines.term(code, clause, goal), goal: goal_text(code, clause, goal) }
        });
        let trace = trace.collect();
        let notes = draft.notes.into_iter().map(|(spot, message)| Note {
            message,
            place: match spot {
                Spot::Term(clause, term) => lines.term(code, clause, term),
                Spot::Declaration(location) => lines.rest_of_line(location),
            },
        });
        let finding = Finding {
            kind: draft.kind,
            severity: if draft.grade == Grade::Error && is_as_read {
                Severity::Error
            } else {
                Severity::Warning
            },
            notes: notes.collect(),
            place,
            predicate: code.label(clause.procedure),
            message: draft.message,
            help: draft.help,
            entry: code.label(start.procedure),
            trace,
        };
        // A file that two modules include has each of its faults twice.
        if result.findings.last() != Some(&finding) {
            result.findings.push(finding);
        }
    }
    result
}

pub(super) fn is_selected(code: &Code, clause: ClauseId, selection: &Selection) -> bool {
    let (database, clause) = (code.database, &code.clauses[clause]);
    let (module, name, arity) = match code.predicate(clause.procedure) {
        Some(predicate) => (predicate.module, code.text(predicate.name), predicate.arity),
        None => (clause.module, ":-", 1),
    };
    selection.matches(
        code.text(database.modules[module].name),
        name,
        arity,
        &database.files[clause.location.file],
    )
}

/// A goal as it is written, on one line.
pub(super) fn goal_text(code: &Code, clause: ClauseId, goal: TermId) -> String {
    let (database, clause) = (code.database, &code.clauses[clause]);
    let source = &database.sources[clause.location.file];
    let text = match database.terms.span(goal).and_then(|span| source.get(span)) {
        Some(written) => {
            written.split_whitespace().take(LONGEST_GOAL).collect::<Vec<_>>().join(" ")
        }
        None => database.terms.display(goal, clause.names).to_string(),
    };
    match text.char_indices().nth(LONGEST_GOAL) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text,
    }
}

/// The lines of the files, indexed when they are first asked for.
pub(super) struct Lines<'p> {
    database: &'p Database,
    /// For each file, the byte at which each line starts.
    starts: Vec<Vec<usize>>,
}

impl<'p> Lines<'p> {
    pub fn new(database: &'p Database) -> Self {
        Lines { database, starts: vec![Vec::new(); database.files.len()] }
    }

    pub fn source(&self, file: FileId) -> &'p str {
        &self.database.sources[file]
    }

    fn starts(&mut self, file: FileId) -> &[usize] {
        if self.starts[file].is_empty() {
            let later = self.source(file).match_indices('\n').map(|(at, _)| at + 1);
            self.starts[file] = [0].into_iter().chain(later).collect();
        }
        &self.starts[file]
    }

    /// A line, counted from 1, without its end. One that the file lacks is empty.
    pub fn text(&mut self, file: FileId, line: usize) -> &'p str {
        let start = line.checked_sub(1).and_then(|line| self.starts(file).get(line).copied());
        start.and_then(|start| self.source(file)[start..].lines().next()).unwrap_or_default()
    }

    /// The place of a term, or of its clause if the term is not written there.
    pub fn term(&mut self, code: &Code, clause: ClauseId, term: TermId) -> Place {
        let location = code.clauses[clause].location;
        let source = self.source(location.file);
        let span = self.database.terms.span(term).filter(|span| source.get(span.clone()).is_some());
        let Some(span) = span else { return self.rest_of_line(location) };
        let starts = self.starts(location.file);
        let line = starts.partition_point(|&start| start <= span.start);
        let start = starts[line - 1];
        self.place(location.file, line, span.start - start..span.end - start)
    }

    fn rest_of_line(&mut self, Location { file, line, column }: Location) -> Place {
        let text = self.text(file, line);
        let start = text.char_indices().nth(column.saturating_sub(1)).map_or(0, |(at, _)| at);
        self.place(file, line, start..text.len())
    }

    fn place(&mut self, file: FileId, line: usize, bytes: Range<usize>) -> Place {
        let text = self.text(file, line);
        let start = bytes.start.min(text.len());
        let from = text.floor_char_boundary(start.saturating_sub(QUOTED));
        let to = text.ceil_char_boundary(start + QUOTED);
        Place {
            file: self.database.files[file].clone(),
            line,
            column: 1 + text[..start].chars().count(),
            quotation: text[from..to].into(),
            marked: start - from..bytes.end.clamp(start, to) - from,
        }
    }
}
