//! The predicates that a user asks about by name.

use std::path::Path;

use super::Report;
use crate::{Entry, Error};

/// Names of predicates, modules and files. With none, everything is selected.
pub(crate) struct Selection<'a>(Vec<(&'a str, Option<Entry>)>);

impl<'a> Selection<'a> {
    pub fn new(names: &'a [impl AsRef<str>]) -> Self {
        Selection(names.iter().map(|name| (name.as_ref(), name.as_ref().parse().ok())).collect())
    }

    pub fn matches(&self, module: &str, name: &str, arity: usize, file: &str) -> bool {
        self.0.is_empty()
            || (0..self.0.len()).any(|index| self.one_matches(index, module, name, arity, file))
    }

    fn one_matches(
        &self,
        index: usize,
        module: &str,
        name: &str,
        arity: usize,
        file: &str,
    ) -> bool {
        let (text, entry) = &self.0[index];
        let is_predicate = |entry: &Entry| {
            let has_arity = text.contains(['/', '(']) && *text != name;
            entry.name() == name
                && entry.module().is_none_or(|wanted| wanted == module)
                && (!has_arity || entry.modes().len() == arity)
        };
        [name, module].contains(text)
            || Path::new(file).ends_with(text)
            || entry.as_ref().is_some_and(is_predicate)
    }
}

impl Report {
    /// This report on the predicates that one of `names` selects. A name is that of a predicate,
    /// as in `app`, `app/3`, `sentence//1` or `lists:app/3`, or of a module, or the end of a file's
    /// path. The warnings and losses remain those of the whole program.
    ///
    /// ```
    /// use tritset::analysis::{Options, Program, analyze};
    ///
    /// let program = Program::parse("a.pl", "top :- one(_). one(1).")?;
    /// let report = analyze(&program, &Options::new())?.only(&["one/1"])?;
    /// assert_eq!(report.predicates().len(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NothingSelected`] if one of `names` selects no predicate.
    pub fn only(mut self, names: &[impl AsRef<str>]) -> Result<Report, Error> {
        let selection = Selection::new(names);
        for (index, name) in names.iter().enumerate() {
            let mut all = self.predicates.iter();
            if !all.any(|one| {
                selection.one_matches(index, &one.module, &one.name, one.arity, &one.file)
            }) {
                return Err(Error::NothingSelected { name: name.as_ref().into() });
            }
        }
        self.predicates
            .retain(|one| selection.matches(&one.module, &one.name, one.arity, &one.file));
        Ok(self)
    }
}
