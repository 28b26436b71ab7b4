//! Writing a PLA file with one output.

use std::collections::HashSet;
use std::io::{self, Write};

use tritset_set::Set;

use crate::{Document, marks, text};

/// Espresso reads a name into a buffer of 256 bytes.
const LONGEST_LABEL: usize = 240;
/// ABC reads these as a comment and a separator, also inside a name.
const RESERVED: [char; 2] = ['#', '|'];
/// What ABC calls an output that has no name. No input may have the output's name.
const ABC_OUTPUT: &str = "z0";

/// Writes `on`, the members of `document` as a positive set that is no sharing set.
pub(crate) fn write(document: &Document, on: &Set, out: &mut dyn Write) -> io::Result<()> {
    if document.set().is_sharing() {
        marks::write_sharing('#', out)?;
    }
    marks::write_projection(document, out)?;
    let names = document.names().unwrap_or_default();
    let mut taken: HashSet<String> = names.iter().cloned().collect();
    let mut labels = names.to_vec();
    for label in
        labels.iter_mut().filter(|name| name.len() > LONGEST_LABEL || name.contains(RESERVED))
    {
        let stand_in = unused_label(label, &mut taken);
        marks::write_name('#', &stand_in, label, out)?;
        *label = stand_in;
    }
    writeln!(out, ".i {}\n.o 1", on.width())?;
    if !labels.is_empty() {
        writeln!(out, ".ilb {}", labels.join(" "))?;
    }
    if let Some(name) =
        document.output_name.as_deref().or(taken.contains(ABC_OUTPUT).then_some("f"))
    {
        writeln!(out, ".ob {}", unused_label(name, &mut taken))?;
    }
    if on.string_count() == 0 {
        // Neither Espresso nor ABC reads a file without a row.
        return writeln!(out, ".p 1\n{} 0\n.e", "-".repeat(on.width()));
    }
    writeln!(out, ".p {}", on.string_count())?;
    text::write_strings(on, b'-', " 1\n", out)?;
    writeln!(out, ".e")
}

/// A label like `name` that every tool reads as one word, and that is not yet `taken`.
fn unused_label(name: &str, taken: &mut HashSet<String>) -> String {
    let mut stem = name[..name.floor_char_boundary(LONGEST_LABEL)].replace(RESERVED, "_");
    // A name may be cut after a comma, which a reader takes for a separator.
    if stem.ends_with(',') {
        stem.replace_range(stem.len() - 1.., "_");
    }
    let mut label = stem.clone();
    let mut suffix = taken.len();
    while !taken.insert(label.clone()) {
        label = format!("{stem}_{suffix}");
        suffix += 1;
    }
    label
}
