//! Findings as text for people, and as single lines for editors.

use std::fmt::{self, Display, Formatter};

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use crate::check::finding::Place;
use crate::check::{Finding, Findings, Severity};

/// The calls that are shown at each end of a long trace.
const TRACE_ENDS: usize = 6;

impl Display for Finding {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let level = if self.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        let Place { file, line, column, .. } = &self.place;
        writeln!(out, "{}:{line}:{column}: {}", printable(file), self.headline())?;

        let (here, elsewhere): (Vec<_>, Vec<_>) = self.notes.iter().partition(|note| {
            (note.line(), &note.place.quotation) == (*line, &self.place.quotation)
        });
        let mut own = snippet(&self.place)
            .annotation(AnnotationKind::Primary.span(self.place.marked.clone()));
        for note in here {
            own = own.annotation(
                AnnotationKind::Context.span(note.place.marked.clone()).label(&note.message),
            );
        }
        let mut group = Group::with_level(level).element(own);
        for note in elsewhere {
            let mark = AnnotationKind::Context
                .span(note.place.marked.clone())
                .label(printable(&note.message));
            group =
                group.element(snippet(&note.place).path(printable(note.file())).annotation(mark));
        }
        if !self.trace.is_empty() {
            group = group.element(Level::NOTE.message(self.calls()));
        }
        group = group.element(Level::HELP.message(printable(&self.help)));
        out.write_str(&Renderer::plain().render(&[group]))
    }
}

impl Finding {
    fn headline(&self) -> String {
        format!("{}[{}]: {}", self.severity, self.kind, printable(&self.message))
    }

    fn calls(&self) -> String {
        let entry = if self.entry == "directive" { "a directive" } else { &self.entry };
        let step = |step: &crate::check::Step| {
            printable(&format!("{}:{}: {}", step.file(), step.line(), step.goal))
        };
        let mut lines: Vec<String> = self.trace.iter().map(step).collect();
        if lines.len() > 2 * TRACE_ENDS + 1 {
            let middle = TRACE_ENDS..lines.len() - TRACE_ENDS;
            lines.splice(middle.clone(), [format!("… {} more calls", middle.len())]);
        }
        format!("reached from {} by\n{}", printable(entry), lines.join("\n"))
    }
}

fn snippet(place: &Place) -> Snippet<'_, Annotation<'_>> {
    Snippet::source(&place.quotation).line_start(place.line).fold(false)
}

impl Findings {
    /// One line for each finding and no summary, in the form `file:line:column: error[kind]: message`.
    pub fn to_lines(&self) -> String {
        let line = |finding: &Finding| {
            let Place { file, line, column, .. } = &finding.place;
            format!("{}:{line}:{column}: {}\n", printable(file), finding.headline())
        };
        self.findings.iter().map(line).collect()
    }
}

impl Display for Findings {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.findings.iter().try_for_each(|finding| writeln!(out, "{finding}\n"))?;
        let [errors, warnings] =
            [Severity::Error, Severity::Warning].map(|severity| self.count(severity));
        write!(out, "{}, {}", counted(errors, "error"), counted(warnings, "warning"))?;
        if self.silenced > 0 {
            write!(out, ", {} silenced by comments", self.silenced)?;
        }
        if let Some(counts) = self.unifications {
            let (cleared, all) =
                (counts.need_no_occurs_check, counted(counts.total, "unification"));
            write!(out, "; no occurs check is needed in {cleared} of {all}")?;
        }
        writeln!(out)
    }
}

pub(in crate::check) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `text` with its control characters escaped, so that a name in a program cannot steer a terminal.
pub(in crate::check) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}
