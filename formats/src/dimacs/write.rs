//! Writing DIMACS CNF.

use std::io::{self, Write};

use tritset_set::Set;
use tritset_trie::{CubeTrie, Mask, with_mask};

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
    with_mask!(clauses.width(), M => write_clauses::<M>(clauses, out))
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

fn write_clauses<M: Mask>(clauses: &Set, out: &mut dyn Write) -> io::Result<()> {
    let negated: Vec<String> =
        (1..=clauses.width()).map(|variable| format!("-{variable} ")).collect();
    let mut line = Vec::new();
    for cube in CubeTrie::of(clauses.trie()).ascending::<M>() {
        line.clear();
        for position in cube.care().iter() {
            let unsigned = usize::from(cube.zeros.contains(position));
            line.extend_from_slice(&negated[position].as_bytes()[unsigned..]);
        }
        line.extend_from_slice(b"0\n");
        out.write_all(&line)?;
    }
    Ok(())
}
