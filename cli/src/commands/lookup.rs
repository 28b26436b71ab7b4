//! `tritset lookup`.

use std::borrow::Cow;
use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::ValueHint;
use tritset::io::{self, ReadOptions};
use tritset::map::{MapDocument, MapFile};
use tritset::{Budget, Pattern};

use super::questions::{Questions, Subject, answer_all};
use crate::failure::{Failure, Result};
use crate::input;
use crate::output::Output;
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: MapInput,
    #[command(flatten)]
    questions: Questions,
    /// Print a line for each line of the map that matches, not only for the first
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    work: Work,
}

#[derive(clap::Args)]
pub struct MapInput {
    /// A map as text or .trit; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
}

impl MapInput {
    /// Reads the whole map and shows the reader's warnings.
    pub fn load(&self, budget: &mut Budget) -> Result<MapDocument> {
        let document = match input::is_stdin(&self.file) {
            true => MapDocument::read(&input::display(&self.file), std::io::stdin().lock(), budget),
            false => MapDocument::load(&self.file, budget),
        }?;
        input::show_warnings(document.warnings());
        Ok(document)
    }

    /// Names the file in a failure that came from working on its map.
    pub fn blame(&self, failure: impl Into<Failure>) -> Failure {
        failure.into().about(input::display(&self.file))
    }
}

/// A `.trit` file is asked in place; any other is read first.
enum Store {
    InPlace(MapFile),
    Loaded(MapDocument),
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let path = &self.input.file;
        self.questions.check_apart_from(path, "map")?;
        let budget = &mut self.work.budget();
        // What cannot be opened in place is text, or fails to load with the same message.
        let store = match (!input::is_stdin(path)).then(|| MapFile::open(path)) {
            Some(Ok(file)) => Store::InPlace(file),
            _ => Store::Loaded(self.input.load(budget)?),
        };
        let names = || store.names().map_err(|error| self.input.blame(error));
        let subject = Subject { path, width: store.width(), names: &names };
        let keys = self.questions.patterns(&subject, &ReadOptions::new(), budget)?;
        let answers = if self.all { store.all_matches(&keys) } else { store.first_matches(&keys) };
        let answers = answers.map_err(|error| self.input.blame(error))?;
        self.output.write(|out| {
            let mut out = BufWriter::new(out);
            for (key, values) in self.questions.labels(&keys).zip(answers) {
                if values.is_empty() {
                    writeln!(out, "{key}")?;
                }
                values.iter().try_for_each(|value| writeln!(out, "{key} {value}"))?;
            }
            Ok(out.flush()?)
        })?;
        Ok(ExitCode::SUCCESS)
    }
}

/// The values for each key.
type Answers<'a> = io::Result<Vec<Vec<Cow<'a, str>>>>;

impl Store {
    fn width(&self) -> usize {
        match self {
            Store::InPlace(file) => file.width(),
            Store::Loaded(document) => document.map().width(),
        }
    }

    fn names(&self) -> io::Result<Option<Vec<String>>> {
        match self {
            Store::InPlace(file) => file.names(),
            Store::Loaded(document) => Ok(document.names().map(<[_]>::to_vec)),
        }
    }

    fn first_matches(&self, keys: &[Pattern]) -> Answers<'_> {
        Ok(match self {
            Store::InPlace(file) => file.lookup_batch(keys)?.into_iter().map(texts).collect(),
            Store::Loaded(document) => {
                document.map().lookup_batch(keys)?.into_iter().map(texts).collect()
            }
        })
    }

    fn all_matches(&self, keys: &[Pattern]) -> Answers<'_> {
        answer_all(keys, |key| match self {
            Store::InPlace(file) => file.all_matches(key).map(texts),
            Store::Loaded(document) => {
                Ok(texts(document.map().all_matches(key)?.map(|entry| entry.value())))
            }
        })
    }
}

fn texts<'a>(values: impl IntoIterator<Item = impl Into<Cow<'a, str>>>) -> Vec<Cow<'a, str>> {
    values.into_iter().map(Into::into).collect()
}
