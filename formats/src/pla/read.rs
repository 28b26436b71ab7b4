//! Reading a PLA file, line by line.

use std::collections::HashMap;

use super::header::{Header, OutputChoice};
use super::matrix::{Kind, Matrix, is_row};
use crate::error::Result;
use crate::marks::Marks;
use crate::quote::counted;
use crate::source::{Source, Words};
use crate::{Document, names};

pub(crate) fn read(source: &mut Source<'_>, choice: &OutputChoice) -> Result<Document> {
    let (mut header, mut marks) = (Header::default(), Marks::default());
    let mut matrix: Option<Matrix<'_>> = None;
    let mut lines = source.lines();
    let (mut titled, mut phase) = (false, None);
    while let Some(line) = lines.next() {
        if let Some(comment) = line.strip_prefix('#') {
            marks.read(comment);
            phase = phase.or(comment.strip_prefix(".phase").and_then(|rest| Words(rest).next()));
        } else if header.ended {
            source.warn(line, "this comes after `.e`, so it and the rest of the file are skipped");
            break;
        } else if line.starts_with('.') {
            matrix.iter().try_for_each(|matrix| matrix.expect_no_row(source))?;
            header.read(source, line, &mut lines, matrix.is_some())?;
        } else if let Some(matrix) = &mut matrix {
            matrix.read_line(source, line)?;
        } else if header.inputs.is_some() || looks_like_data(line) {
            matrix.insert(start(source, &header, choice, line)?).read_line(source, line)?;
        } else if std::mem::replace(&mut titled, true) {
            source.warn(line, "this comes before `.i`, so it is skipped as part of the title");
        }
    }
    let matrix = match matrix {
        Some(matrix) => matrix,
        None => start(source, &header, choice, source.end())?,
    };
    matrix.expect_no_row(source)?;
    check_row_count(source, &header, matrix.rows)?;
    if let Some(phase) = phase.filter(|phase| phase.as_bytes().get(matrix.chosen) == Some(&b'0')) {
        let message = "Espresso's `#.phase` has 0 for this output, so the rows are those of its \
                       complement; they are read as they stand, and `tritset complement` turns them back";
        source.warn(phase, message);
    }

    let real: HashMap<&str, &str> = marks.names.iter().copied().collect();
    let names = header.input_names.map(|(labels, _)| {
        let labels: Vec<&str> =
            labels.iter().map(|label| *real.get(label).unwrap_or(label)).collect();
        names::checked(source, &labels)
    });
    let output_name = header.output_names.map(|(labels, _)| labels[matrix.chosen].to_owned());
    let (on, dont_care) = matrix.into_sets(source)?;
    let mut document = Document::named(marks.apply(on), names.transpose()?);
    document.projection = marks.projection(document.set().width());
    document.output_name = output_name;
    document.dont_care = Some(dont_care);
    Ok(document)
}

/// Whether a line before the header is a misplaced row, and not a title such as `x2` or `-----`.
fn looks_like_data(line: &str) -> bool {
    let is_a_name = line.starts_with(['x', 'X']) && !line.contains([' ', '\t', '|']);
    is_row(line) && line.contains(['0', '1']) && !is_a_name
}

/// The empty matrix that the header describes, when the reader has come to `at`.
fn start<'a>(
    source: &mut Source<'a>,
    header: &Header<'a>,
    choice: &OutputChoice,
    at: &str,
) -> Result<Matrix<'a>> {
    let (Some((inputs, _)), Some((outputs, place))) = (header.inputs, header.outputs) else {
        let missing = if header.inputs.is_none() {
            "`.i`, the number of inputs"
        } else {
            "`.o`, the number of outputs"
        };
        return source.fault(at, format!("expected {missing}; state it before the first row"));
    };
    if outputs == 0 {
        return source.fault(place, "there is no output, and so no ON-set; declare at least one");
    }
    let chosen = header.choose(source, choice, outputs, place)?;
    Ok(Matrix::new(inputs, outputs, chosen, header.kind.map_or(Kind::FD, |(kind, _)| kind)))
}

/// Espresso ignores `.p`, but with too few rows and no `.e` it is the one sign of a cut file.
fn check_row_count(source: &mut Source<'_>, header: &Header<'_>, rows: usize) -> Result<()> {
    let Some((declared, at)) = header.rows.filter(|&(declared, _)| declared != rows) else {
        return Ok(());
    };
    let mismatch = format!("`.p` says {declared}, but the file has {}", counted(rows, "row"));
    if rows < declared && !header.ended {
        return source.fault(
            at,
            format!("{mismatch} and no `.e`, so it seems cut short; if it is whole, correct `.p`"),
        );
    }
    source.warn(at, format!("{mismatch}; all are read"));
    Ok(())
}
