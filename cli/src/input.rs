//! Reading the set that a command works on.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use clap::ValueHint;
use tritset::Budget;
use tritset::io::{Document, ReadOptions, TritError, TritFile};
use tritset::map::SetOrMap;

use crate::content::{Content, value_without_map};
use crate::failure::{Failure, Result};
use crate::output::{FormatName, note};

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
    show_warnings(document.warnings());
    Ok(document)
}

/// Reads a set or a map, and shows the reader's warnings.
pub fn load_either(path: &Path, options: &ReadOptions, budget: &mut Budget) -> Result<SetOrMap> {
    let either = match is_stdin(path) {
        true => options.read_set_or_map(&display(path), std::io::stdin().lock(), budget),
        false => options.load_set_or_map(path, budget),
    }?;
    show_warnings(match &either {
        SetOrMap::Set(document) => document.warnings(),
        SetOrMap::Map(document) => document.warnings(),
    });
    Ok(either)
}

pub fn show_warnings(warnings: &[String]) {
    warnings.iter().for_each(|warning| note(format_args!("warning: {warning}")));
}

/// The file at `path` in place, if it is a regular `.trit` file that holds a set.
pub fn in_place(path: &Path) -> Result<Option<TritFile>> {
    if is_stdin(path) || !path.is_file() {
        return Ok(None);
    }
    match TritFile::open(path) {
        Ok(file) => Ok(Some(file)),
        Err(TritError::NotTrit | TritError::IsMap | TritError::Io(_)) => Ok(None),
        Err(error) => Err(Failure::from(error).about(path.display())),
    }
}

// The option that overrides how the format of a file is told.
#[derive(clap::Args)]
pub struct ReadAs {
    /// The format to read [default: by content; an item list by the extension .items]
    #[arg(long, value_name = "FORMAT", display_order = 79)]
    read_as: Option<FormatName>,
}

impl ReadAs {
    pub fn options(&self) -> ReadOptions {
        self.read_as.map(Into::into).into_iter().fold(ReadOptions::new(), ReadOptions::with_format)
    }
}

#[derive(clap::Args)]
pub struct Input {
    /// A set as text, PLA, DIMACS CNF, .trit or an item list; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    #[command(flatten)]
    read_as: ReadAs,
    /// Read it as a sharing set: the all-zero string is no member
    #[arg(long, display_order = 80)]
    pub sharing: bool,
    /// The output of a PLA file to read, by name or counted from 0
    #[arg(long, value_name = "OUTPUT", display_order = 81)]
    pla_output: Option<String>,
    /// Read a map as the set of the strings whose first match has this value
    #[arg(long, value_name = "V", allow_negative_numbers = true, display_order = 82)]
    pub value: Option<String>,
}

impl Input {
    pub fn options(&self) -> ReadOptions {
        let options = self.read_as.options().with_sharing(self.sharing);
        self.pla_output.iter().fold(options, ReadOptions::with_pla_output)
    }

    pub fn load(&self, budget: &mut Budget) -> Result<Document> {
        self.load_unbuilt(budget)?.build(&self.file, self.sharing, budget)
    }

    /// As [`load`](Self::load), but the set of a value is built only if it is to be a sharing set.
    pub fn load_unbuilt(&self, budget: &mut Budget) -> Result<Content> {
        match Content::load(&self.file, &self.options(), self.value.as_deref(), budget)? {
            Content::Set(_) if self.value.is_some() => {
                Err(value_without_map(format_args!("{} holds", display(&self.file))))
            }
            content if self.sharing => content.build(&self.file, true, budget).map(Content::Set),
            content => Ok(content),
        }
    }

    /// Names the file in a failure that came from working on its set.
    pub fn blame(&self, failure: impl Into<Failure>) -> Failure {
        failure.into().about(display(&self.file))
    }
}

/// The names in the values of an option such as `--keep a,b`. A name with a comma or a blank in it,
/// such as `m[0,1]`, has a value to itself.
pub fn names<'a>(values: &'a [String], document: &Document) -> Vec<&'a str> {
    let is_separator = |character: char| character == ',' || character.is_whitespace();
    let is_one_name =
        |text: &str| !text.contains(is_separator) || document.position(text).is_some();
    let split = |text: &'a str, at: fn(char) -> bool| {
        if is_one_name(text) { vec![text] } else { text.split(at).map(str::trim).collect() }
    };
    let between_commas = values.iter().flat_map(|value| split(value, |character| character == ','));
    let names = between_commas.flat_map(|part| split(part, char::is_whitespace));
    names.filter(|name| !name.is_empty()).collect()
}

/// Warns that a count takes in the variables that the file's projection lines leave out.
pub fn warn_of_projection(path: &Path, document: &Document, remedy: &str) {
    let width = document.set().width();
    if let Some(shown) = document.projection().filter(|shown| shown.len() < width) {
        note(format_args!(
            "warning: {} projects on {} of its {width} variables, but all are counted; {remedy}",
            display(path),
            shown.len()
        ));
    }
}
