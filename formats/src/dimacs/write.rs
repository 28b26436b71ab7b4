//! Writing DIMACS CNF.

use std::io::{self, Write};

use tritset_set::Set;
use tritset_trie::{CubeTrie, Trit};

use super::labels::{self, Label};
use crate::document::Projection;
use crate::{Document, marks};

/// Writes `clauses`, the members of `document` as a negative set that is no sharing set.
pub(crate) fn write(document: &Document, clauses: &Set, out: &mut dyn Write) -> io::Result<()> {
    if document.set().is_sharing() {
        marks::write_sharing('c', out)?;
    }
    write_names(document, out)?;
    if document.projection.as_ref().is_some_and(|lines| lines.keyword == Projection::SHOW) {
        // The model counting competition wants the task stated before the header.
        writeln!(out, "c t pmc")?;
    }
    writeln!(out, "p cnf {} {}", clauses.width(), clauses.string_count())?;
    if let Some(projection) = &document.projection {
        writeln!(out, "c {} {}0", projection.keyword, projection.numbers())?;
    }
    write_clauses(clauses, out)
}

/// Writes the names as feature models do, in the words of the source if that was one. Our own
/// comments follow unless those lines are the source's and read back as the same names.
fn write_names(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    let Some(names) = document.names() else { return Ok(()) };
    let line = |(position, name): (usize, &String)| match &document.labels {
        Some(labels) => labels[position].as_ref().map(|rest| format!(" {}{rest}", position + 1)),
        None => Some(format!(" {} {name}", position + 1)),
    };
    let lines: Vec<String> = names.iter().enumerate().filter_map(line).collect();
    lines.iter().try_for_each(|line| writeln!(out, "c{line}"))?;

    let parsed: Vec<_> = lines.iter().filter_map(|line| Label::parse(line)).collect();
    let read_back = labels::names(&labels::list(&parsed, names.len()), names.len(), |_, _| {});
    if document.labels.is_none() || read_back != names {
        for (name, variable) in names.iter().zip(1usize..) {
            marks::write_name('c', &variable.to_string(), name, out)?;
        }
    }
    Ok(())
}

fn write_clauses(clauses: &Set, out: &mut dyn Write) -> io::Result<()> {
    let negated: Vec<String> =
        (1..=clauses.width()).map(|variable| format!("-{variable} ")).collect();
    let mut line = Vec::new();
    let literals = CubeTrie::of(clauses.trie()).literals();
    for index in literals.ascending() {
        line.clear();
        for literal in literals.get(index) {
            let unsigned = usize::from(literal.trit() == Trit::Zero);
            line.extend_from_slice(&negated[literal.position()].as_bytes()[unsigned..]);
        }
        line.extend_from_slice(b"0\n");
        out.write_all(&line)?;
    }
    Ok(())
}
