//! Writing DIMACS CNF.

use std::io::{self, Write};

use tritset_set::Set;
use tritset_trie::{CubeTrie, Mask, with_mask};

use crate::{Document, marks};

/// Writes `clauses`, the members of `document` as a negative set that is no sharing set.
pub(crate) fn write(document: &Document, clauses: &Set, out: &mut dyn Write) -> io::Result<()> {
    if document.set().is_sharing() {
        marks::write_sharing('c', out)?;
    }
    for (position, name) in document.names().unwrap_or_default().iter().enumerate() {
        marks::write_name('c', &(position + 1).to_string(), name, out)?;
    }
    writeln!(out, "p cnf {} {}", clauses.width(), clauses.string_count())?;
    with_mask!(clauses.width(), M => write_clauses::<M>(clauses, out))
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
