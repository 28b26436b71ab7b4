//! Reading the set, or the two sets, that a command works on.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use clap::ValueHint;
use tritset::Budget;
use tritset::io::{Document, ErrorKind, ReadOptions, TritError, TritFile};

use crate::failure::{Failure, Result};
use crate::output::note;

/// Whether `path` stands for standard input.
pub fn is_stdin(path: &Path) -> bool {
    path == "-"
}

/// What messages call the file at `path`.
pub fn display(path: &Path) -> Cow<'_, str> {
    if is_stdin(path) { "<stdin>".into() } else { path.to_string_lossy() }
}

/// Reads a set and shows the reader's warnings.
pub fn load(path: &Path, options: &ReadOptions, budget: &mut Budget) -> Result<Document> {
    let document = match is_stdin(path) {
        true => options.read(&display(path), std::io::stdin().lock(), budget),
        false => options.load(path, budget),
    }?;
    document.warnings().iter().for_each(|warning| note(format_args!("warning: {warning}")));
    Ok(document)
}

/// The file at `path` in place, if it is a `.trit` file that can be mapped.
pub fn map(path: &Path) -> Result<Option<TritFile>> {
    if is_stdin(path) || !path.is_file() {
        return Ok(None);
    }
    match TritFile::open(path) {
        Ok(file) => Ok(Some(file)),
        Err(TritError::NotTrit | TritError::Io(_)) => Ok(None),
        Err(error) => Err(Failure::from(error).about(path.display())),
    }
}

#[derive(clap::Args)]
pub struct Input {
    /// A set as text, PLA, DIMACS CNF or .trit; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Read it as a sharing set: the all-zero string is no member
    #[arg(long, display_order = 80)]
    pub sharing: bool,
    /// The output of a PLA file to read, by name or counted from 0
    #[arg(long, value_name = "OUTPUT", display_order = 81)]
    pla_output: Option<String>,
}

impl Input {
    pub fn options(&self) -> ReadOptions {
        let options = ReadOptions::new().with_sharing(self.sharing);
        self.pla_output.iter().fold(options, ReadOptions::with_pla_output)
    }

    pub fn load(&self, budget: &mut Budget) -> Result<Document> {
        load(&self.file, &self.options(), budget)
    }

    /// Names the file in a failure that came from working on its set.
    pub fn blame(&self, failure: impl Into<Failure>) -> Failure {
        failure.into().about(display(&self.file))
    }
}

#[derive(clap::Args)]
pub struct Operands {
    /// A set as text, PLA, DIMACS CNF or .trit; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub a: PathBuf,
    /// Another of the same width. Its positions are paired with those of A by name
    #[arg(value_hint = ValueHint::FilePath)]
    pub b: PathBuf,
    /// Pair positions from the left, whatever their names
    #[arg(long)]
    by_position: bool,
    /// Read both as sharing sets: the all-zero string is no member
    #[arg(long, display_order = 80)]
    sharing: bool,
    /// The output to read of a PLA file that has several; given twice, that of A and that of B
    #[arg(long, value_name = "OUTPUT", display_order = 81)]
    pla_output: Vec<String>,
}

impl Operands {
    /// Both sets, in the column order of A. The second has the names for a result.
    pub fn load(&self, budget: &mut Budget) -> Result<(Document, Document)> {
        if is_stdin(&self.a) && is_stdin(&self.b) {
            return Err(Failure::input(
                "standard input can be only one of the two sets; name a file for the other",
            ));
        }
        let options = ReadOptions::new().with_sharing(self.sharing);
        let (for_a, for_b) = match &self.pla_output[..] {
            [] => (options.clone(), options),
            [both] => (
                options.clone().with_pla_output_if_several(both),
                options.with_pla_output_if_several(both),
            ),
            [a, b] => (options.clone().with_pla_output(a), options.with_pla_output(b)),
            _ => {
                return Err(Failure::input(
                    "--pla-output is given more than twice; give it once for each file",
                ));
            }
        };
        let (a, b) = (load(&self.a, &for_a, budget)?, load(&self.b, &for_b, budget)?);
        let b = self.align(&a, b, budget)?;
        Ok((a, b))
    }

    fn align(&self, a: &Document, b: Document, budget: &mut Budget) -> Result<Document> {
        let (name_a, name_b) = (display(&self.a), display(&self.b));
        let (width_a, width_b) = (a.set().width(), b.set().width());
        if width_a != width_b {
            return Err(Failure::input(format_args!(
                "{name_a} has width {width_a}, but {name_b} has width {width_b}; \
                 `tritset project` cuts a set down to some of its positions"
            )));
        }
        if self.by_position {
            return Ok(if a.names().is_some() { a.with_set(b.into_set())? } else { b });
        }
        let theirs: std::collections::HashSet<_> = b.position_names().collect();
        let pairs = a.position_names().zip(b.position_names());
        let moved = pairs.filter(|(mine, their)| mine != their && theirs.contains(mine)).count();
        let by_name = a.position_names().all(|name| theirs.contains(&name));
        let aligned = b.aligned_with(a, budget).map_err(|error| match error.kind() {
            ErrorKind::Names => Failure::from(error)
                .about(format_args!("{name_a} and {name_b}"))
                .hint("--by-position pairs the positions from the left, whatever their names"),
            _ => error.into(),
        })?;
        if moved > 0 {
            let how = if by_name {
                "by name; --by-position pairs them from the left"
            } else {
                "from the left, since one has no names"
            };
            note(format_args!(
                "note: {name_a} and {name_b} have their positions in different orders, and are paired {how}"
            ));
        }
        Ok(aligned)
    }
}
