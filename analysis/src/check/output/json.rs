//! Findings as JSON.

use serde::Serialize;

use crate::check::finding::{Place, Unifications};
use crate::check::{Finding, Findings, Severity};

#[derive(Serialize)]
struct Document<'f> {
    findings: Vec<Entry<'f>>,
    errors: usize,
    warnings: usize,
    silenced: usize,
    unifications: Option<Unifications>,
}

#[derive(Serialize)]
struct Entry<'f> {
    kind: String,
    severity: String,
    #[serde(flatten)]
    place: &'f Place,
    predicate: &'f str,
    message: &'f str,
    help: &'f str,
    entry: &'f str,
    trace: Vec<Call<'f>>,
    notes: Vec<Remark<'f>>,
}

#[derive(Serialize)]
struct Call<'f> {
    file: &'f str,
    line: usize,
    goal: &'f str,
}

#[derive(Serialize)]
struct Remark<'f> {
    #[serde(flatten)]
    place: &'f Place,
    message: &'f str,
}

impl Findings {
    /// The findings and their counts as a JSON object.
    pub fn to_json(&self) -> String {
        pretty(&Document {
            findings: self.findings.iter().map(entry).collect(),
            errors: self.count(Severity::Error),
            warnings: self.count(Severity::Warning),
            silenced: self.silenced,
            unifications: self.unifications,
        })
    }
}

fn entry(finding: &Finding) -> Entry<'_> {
    let trace = finding.trace.iter();
    let notes = finding.notes.iter();
    Entry {
        kind: finding.kind.to_string(),
        severity: finding.severity.to_string(),
        place: &finding.place,
        predicate: &finding.predicate,
        message: &finding.message,
        help: &finding.help,
        entry: &finding.entry,
        trace: trace
            .map(|step| Call { file: step.file(), line: step.line(), goal: &step.goal })
            .collect(),
        notes: notes.map(|note| Remark { place: &note.place, message: &note.message }).collect(),
    }
}

/// `value` as indented JSON, with a line end after it.
pub(in crate::check) fn pretty(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("every key is a string") + "\n"
}
