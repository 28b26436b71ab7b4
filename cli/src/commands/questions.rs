//! The strings that `query` and `lookup` ask about: those on the command line, then those of a file.

use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::ValueHint;
use rayon::prelude::*;
use tritset::io::ReadOptions;
use tritset::{Budget, Pattern};

use crate::failure::{Failure, Result};
use crate::input;

/// A smaller batch is not worth starting threads for.
const PARALLEL_BATCH: usize = 256;

#[derive(clap::Args)]
pub struct Questions {
    /// Strings of 0, 1 and *. Quote them, or write - or x for a star
    #[arg(value_name = "STRING", required_unless_present = "from")]
    strings: Vec<String>,
    /// Also ask about the strings of FILE, one a line; - is standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    from: Option<PathBuf>,
}

/// The file that is asked.
pub struct Subject<'a> {
    pub path: &'a Path,
    pub width: usize,
    /// The names of its positions, which are read only if a file of strings may need them.
    pub names: &'a dyn Fn() -> Result<Option<Vec<String>>>,
}

impl Questions {
    /// Refuses to read both the strings and the `kind` of file at `path` from standard input.
    pub fn check_apart_from(&self, path: &Path, kind: &str) -> Result {
        if input::is_stdin(path) && self.from.as_deref().is_some_and(input::is_stdin) {
            return Err(Failure::input(format_args!(
                "standard input can be the {kind} or the strings, not both; name a file for one"
            )));
        }
        Ok(())
    }

    /// All the strings, in order.
    pub fn patterns(
        &self,
        subject: &Subject<'_>,
        options: &ReadOptions,
        budget: &mut Budget,
    ) -> Result<Vec<Pattern>> {
        let given = self.strings.iter().map(|text| parse(text.trim(), subject));
        let mut patterns = given.collect::<Result<Vec<_>>>()?;
        if let Some(path) = &self.from {
            let name = input::display(path);
            let reader: Box<dyn Read> = match input::is_stdin(path) {
                true => Box::new(std::io::stdin().lock()),
                false => Box::new(File::open(path).map_err(|error| {
                    Failure::input(format_args!("{name}: cannot read: {error}; check the path"))
                })?),
            };
            let (width, names) = (subject.width, (subject.names)()?);
            patterns.extend(options.read_patterns(
                &name,
                reader,
                width,
                names.as_deref(),
                budget,
            )?);
        }
        Ok(patterns)
    }

    /// How answers spell `patterns`: those from the command line as they were typed.
    pub fn labels<'a>(
        &'a self,
        patterns: &'a [Pattern],
    ) -> impl Iterator<Item = Box<dyn Display + 'a>> {
        patterns.iter().enumerate().map(|(index, pattern)| match self.strings.get(index) {
            Some(text) => Box::new(text.trim()) as Box<dyn Display>,
            None => Box::new(pattern),
        })
    }
}

/// The answer for each pattern, worked out on all cores, or the error of the first that has one.
pub fn answer_all<T: Send, E: Send>(
    patterns: &[Pattern],
    answer: impl Fn(&Pattern) -> std::result::Result<T, E> + Send + Sync,
) -> std::result::Result<Vec<T>, E> {
    if patterns.len() < PARALLEL_BATCH {
        return patterns.iter().map(answer).collect();
    }
    patterns.par_iter().map(answer).collect::<Vec<_>>().into_iter().collect()
}

fn parse(text: &str, subject: &Subject<'_>) -> Result<Pattern> {
    let failure = match text.replace([' ', '_'], "").parse::<Pattern>() {
        Ok(pattern) if pattern.width() == subject.width => return Ok(pattern),
        Ok(pattern) => Failure::input(format_args!(
            "its width is {}, but {} has width {}; write 0, 1 or * for each position",
            pattern.width(),
            input::display(subject.path),
            subject.width
        )),
        Err(error) if Path::new(text).exists() => Failure::from(error).hint(
            "--from reads strings from a file; and quote a * so that the shell leaves it alone",
        ),
        Err(error) => error.into(),
    };
    Err(failure.about(format_args!("the string {text:?}")))
}
