//! `tritset query`.

use std::ffi::OsString;
use std::io::{BufWriter, Write};

use tritset::io::{Document, TritFile};
use tritset::{Budget, Pattern, Polarity, Query};

use super::questions::{Questions, Subject, answer_all};
use crate::content::{Content, Value};
use crate::failure::Result;
use crate::input::{self, Input};
use crate::output::{Output, note};
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    questions: Questions,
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

/// A set in a `.trit` file is asked in place; any other is read first.
enum Store {
    InPlace(TritFile),
    Loaded(Box<Document>),
    Value(Value),
}

impl Args {
    pub fn run(self) -> Result {
        self.questions.check_apart_from(&self.input.file, "set")?;
        let budget = &mut self.work.budget();
        let store = self.open(budget)?;
        let names = || store.names().map_err(|failure| self.input.blame(failure));
        let subject = Subject { path: &self.input.file, width: store.width(), names: &names };
        let patterns = self.questions.patterns(&subject, &self.input.options(), budget)?;
        if store.is_negative() && self.mode.is_about_strings() {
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
            let mut out = BufWriter::new(out);
            for (label, answer) in self.questions.labels(&patterns).zip(answers) {
                writeln!(out, "{label} {}", if answer { "yes" } else { "no" })?;
            }
            Ok(out.flush()?)
        })
    }

    fn open(&self, budget: &mut Budget) -> Result<Store> {
        let Input { file: path, sharing, value, .. } = &self.input;
        if let Some(file) = input::in_place(path)?.filter(|_| value.is_none()) {
            return Ok(Store::InPlace(if *sharing { file.into_sharing() } else { file }));
        }
        Ok(match self.input.load_unbuilt(budget)? {
            Content::Value(value) if !self.mode.is_about_strings() => Store::Value(value),
            content => Store::Loaded(Box::new(content.build(path, *sharing, budget)?)),
        })
    }
}

impl Mode {
    /// Whether the answer depends on how the set is spelled.
    fn is_about_strings(self) -> bool {
        matches!(self, Mode::Match | Mode::Subsumed)
    }
}

impl Store {
    fn width(&self) -> usize {
        match self {
            Store::InPlace(file) => file.width(),
            Store::Loaded(document) => document.set().width(),
            Store::Value(value) => value.map.map().width(),
        }
    }

    fn is_negative(&self) -> bool {
        match self {
            Store::InPlace(file) => file.polarity() == Polarity::Negative,
            Store::Loaded(document) => document.set().polarity() == Polarity::Negative,
            Store::Value(_) => false,
        }
    }

    fn names(&self) -> Result<Option<Vec<String>>> {
        Ok(match self {
            Store::InPlace(file) => file.names()?,
            Store::Loaded(document) => document.names().map(<[_]>::to_vec),
            Store::Value(value) => value.map.names().map(<[_]>::to_vec),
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
            Store::Value(Value { map, value }) => answer_all(patterns, |pattern| match mode {
                Mode::Meets => map.map().wins_any(value, pattern, &mut budget.clone()),
                _ => map.map().wins_all(value, pattern, &mut budget.clone()),
            })?,
        })
    }
}

/// Puts a blank before each string of a query or a lookup that begins with `-`, such as `-01-`, so that it is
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
