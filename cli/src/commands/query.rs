//! `tritset query`.

use std::ffi::OsString;
use std::fs::File;
use std::io::{BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use clap::ValueHint;
use tritset::io::{Document, TritFile};
use tritset::{Budget, Pattern, Polarity, Query};

use crate::failure::{Failure, Result};
use crate::input::{self, Input};
use crate::output::{Output, note};
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Strings of 0, 1 and *. Quote them, or write - or x for a star
    #[arg(value_name = "STRING", required_unless_present = "from")]
    strings: Vec<String>,
    /// Also ask about the strings of FILE, one a line; - is standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    from: Option<PathBuf>,
    /// The question to ask
    #[arg(long, default_value = "member")]
    mode: Mode,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    work: Work,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Mode {
    /// All that STRING stands for is in the set
    Member,
    /// Some member matches STRING
    Meets,
    /// Some stored string matches STRING; in a negative set those are no members
    Match,
    /// Some stored string subsumes STRING; in a negative set those are no members
    Subsumed,
}

/// A `.trit` file is asked in place; any other is read first.
enum Store {
    InPlace(TritFile),
    Loaded(Box<Document>),
}

impl Args {
    pub fn run(self) -> Result {
        if input::is_stdin(&self.input.file) && self.from.as_deref().is_some_and(input::is_stdin) {
            return Err(Failure::input(
                "standard input can be the set or the strings, not both; name a file for one",
            ));
        }
        let budget = &mut self.work.budget();
        let store = match input::map(&self.input.file)? {
            Some(file) if self.input.sharing => Store::InPlace(file.into_sharing()),
            Some(file) => Store::InPlace(file),
            None => Store::Loaded(Box::new(self.input.load(budget)?)),
        };
        let given = self.strings.iter().map(|text| text.trim());
        let mut patterns = given
            .clone()
            .map(|text| self.parse(text, store.width()))
            .collect::<Result<Vec<_>>>()?;
        if let Some(path) = &self.from {
            patterns.append(&mut self.read(path, &store, budget)?);
        }
        if store.polarity() == Polarity::Negative
            && matches!(self.mode, Mode::Match | Mode::Subsumed)
        {
            note(format_args!(
                "warning: {} is negative, so this mode asks about strings that are no members; \
                 --mode meets and --mode member ask about members",
                input::display(&self.input.file)
            ));
        }
        let answers = store
            .answer(self.mode, &patterns, budget)
            .map_err(|failure| self.input.blame(failure))?;
        self.output.write(|out| {
            let (mut out, mut given) = (BufWriter::new(out), given);
            for (pattern, answer) in patterns.iter().zip(answers) {
                let answer = if answer { "yes" } else { "no" };
                match given.next() {
                    Some(text) => writeln!(out, "{text} {answer}"),
                    None => writeln!(out, "{pattern} {answer}"),
                }?;
            }
            Ok(out.flush()?)
        })
    }

    fn parse(&self, text: &str, width: usize) -> Result<Pattern> {
        let pattern = text.replace([' ', '_'], "").parse::<Pattern>();
        let failure = match pattern {
            Ok(pattern) if pattern.width() == width => return Ok(pattern),
            Ok(pattern) => Failure::input(format_args!(
                "its width is {}, but {} has width {width}; write 0, 1 or * for each position",
                pattern.width(),
                input::display(&self.input.file)
            )),
            Err(error) if Path::new(text).exists() => Failure::from(error).hint(
                "--from reads strings from a file; and quote a * so that the shell leaves it alone",
            ),
            Err(error) => error.into(),
        };
        Err(failure.about(format_args!("the string {text:?}")))
    }

    fn read(&self, path: &Path, store: &Store, budget: &mut Budget) -> Result<Vec<Pattern>> {
        let name = input::display(path);
        let reader: Box<dyn Read> = match input::is_stdin(path) {
            true => Box::new(std::io::stdin().lock()),
            false => Box::new(File::open(path).map_err(|error| {
                Failure::input(format_args!("{name}: cannot read: {error}; check the path"))
            })?),
        };
        let names = store.names().map_err(|failure| self.input.blame(failure))?;
        Ok(self.input.options().read_patterns(
            &name,
            reader,
            store.width(),
            names.as_deref(),
            budget,
        )?)
    }
}

impl Store {
    fn width(&self) -> usize {
        match self {
            Store::InPlace(file) => file.width(),
            Store::Loaded(document) => document.set().width(),
        }
    }

    fn polarity(&self) -> Polarity {
        match self {
            Store::InPlace(file) => file.polarity(),
            Store::Loaded(document) => document.set().polarity(),
        }
    }

    fn names(&self) -> Result<Option<Vec<String>>> {
        Ok(match self {
            Store::InPlace(file) => file.names()?,
            Store::Loaded(document) => document.names().map(<[_]>::to_vec),
        })
    }

    fn answer(&self, mode: Mode, patterns: &[Pattern], budget: &Budget) -> Result<Vec<bool>> {
        let query = match mode {
            Mode::Member => Query::Member,
            Mode::Meets => Query::Meets,
            Mode::Match => Query::Match,
            Mode::Subsumed => Query::Subsumed,
        };
        Ok(match self {
            Store::InPlace(file) => file.query_all(query, patterns, budget)?,
            Store::Loaded(document) => document.set().query_all(query, patterns, budget)?,
        })
    }
}

/// Puts a blank before each string of a query that begins with `-`, such as `-01-`, so that it is
/// not taken for an option.
pub fn protect_strings(mut arguments: Vec<OsString>) -> Vec<OsString> {
    if let [_, command, rest @ ..] = &mut arguments[..]
        && (command == "query" || command == "lookup")
    {
        for argument in rest {
            if let Some(text) = argument.to_str().filter(|text| !matches!(*text, "-" | "--"))
                && text.starts_with('-')
                && text.chars().all(|symbol| "01*-xX_ ".contains(symbol))
            {
                *argument = format!(" {text}").into();
            }
        }
    }
    arguments
}
