//! The summaries that users write.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use super::format::{self, Fault, Item, Summary};
use super::{Definition, bundled};

/// Summaries of predicates that a program calls and does not define, such as those of a pack or of
/// a foreign library. An analysis believes them, and prefers them to those that it comes with.
///
/// The manual's page on libraries describes their format.
///
/// ```
/// use tritset::analysis::{Options, Program, Summaries, analyze};
///
/// let program = Program::parse("shop.pl", "top(Price) :- db_price(tea, Price).")?;
/// let summaries = Summaries::parse("db.trust", "db_price(in, out).")?;
/// let options = Options::new().with_entry("top(free)".parse()?).with_trust(summaries);
///
/// let report = analyze(&program, &options)?;
/// assert!(report.predicates()[0].success().expect("it can succeed").ground().contains(0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Summaries {
    /// For each name, a summary of each of its arities.
    by_name: BTreeMap<String, Vec<Arc<Summary>>>,
}

/// Why summaries could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SummaryError {
    /// The file could not be opened.
    #[error("cannot read {path}: {source}")]
    #[non_exhaustive]
    Io {
        /// The file.
        path: String,
        /// The cause.
        source: std::io::Error,
    },
    /// The text is not in the format of summaries.
    #[error("{path}:{line}:{column}: {message}")]
    #[non_exhaustive]
    Format {
        /// The file.
        path: String,
        /// The line, from 1.
        line: usize,
        /// The column in characters, from 1.
        column: usize,
        /// What is wrong there.
        message: String,
    },
}

impl Summaries {
    /// Reads the file at `path`, in UTF-8, UTF-16 or Latin-1.
    ///
    /// # Errors
    /// If the file cannot be opened, or at the first fault in it.
    pub fn load(path: impl AsRef<Path>) -> Result<Summaries, SummaryError> {
        let name = path.as_ref().display().to_string();
        let bytes = std::fs::read(path)
            .map_err(|source| SummaryError::Io { path: name.clone(), source })?;
        let text = tritset_text::decode(&bytes).map_err(|error| SummaryError::Format {
            path: name.clone(),
            line: error.line,
            column: error.column,
            message: error.cause,
        })?;
        Summaries::parse(&name, &text)
    }

    /// Reads `text`. An error calls it `name`.
    ///
    /// # Errors
    /// At the first fault in the text.
    pub fn parse(name: &str, text: &str) -> Result<Summaries, SummaryError> {
        let text = tritset_text::normalize(text.into());
        Summaries::read(&text).map_err(|fault| {
            let (line, column) = fault.place(&text);
            SummaryError::Format { path: name.into(), line, column, message: fault.message }
        })
    }

    fn read(text: &str) -> format::Result<Summaries> {
        let mut summaries = Summaries::default();
        for item in format::items(text)? {
            let Item::Entry(entry) = item else { continue };
            if summaries.get(&entry.name, entry.arity).is_some() {
                let message = format!(
                    "{}/{} has a summary above; the clauses of one must stand together",
                    entry.name, entry.arity
                );
                return Err(Fault { offset: entry.source.start, message });
            }
            let summary = format::lower(&entry, &|name, arity| match summaries.get(name, arity) {
                Some(above) => Some(above.summary().clone()),
                None => bundled::called_from(None, name, arity),
            })?;
            summaries.insert(entry.name, Arc::new(summary));
        }
        Ok(summaries)
    }

    /// Adds the summaries of `other`, which take the place of those of the same predicates.
    pub fn extend(&mut self, other: Summaries) {
        for (name, arities) in other.by_name {
            arities.into_iter().for_each(|summary| self.insert(name.clone(), summary));
        }
    }

    /// The name and the arity of each predicate that has a summary.
    pub fn predicates(&self) -> impl Iterator<Item = (&str, usize)> {
        let names = self.by_name.iter();
        names.flat_map(|(name, arities)| arities.iter().map(|summary| (&name[..], summary.arity)))
    }

    fn insert(&mut self, name: String, summary: Arc<Summary>) {
        let arities = self.by_name.entry(name).or_default();
        arities.retain(|other| other.arity != summary.arity);
        arities.push(summary);
    }

    pub(super) fn get(&self, name: &str, arity: usize) -> Option<Definition<'_>> {
        let (name, arities) = self.by_name.get_key_value(name)?;
        let summary = arities.iter().find(|summary| summary.arity == arity)?;
        Some(Definition::Trusted(name, summary))
    }
}
