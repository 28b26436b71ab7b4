//! A set as a file holds it: with the names of its positions.

mod columns;
mod read;
mod write;

use std::borrow::Cow;

use tritset_set::{Polarity, Set};
use tritset_trie::{Budget, Cube, CubeTrie, check_same_width, with_mask};

use crate::error::{Error, ErrorKind, Result};
use crate::names::{default_name, first_unfit};
use crate::quote::counted;
pub use read::ReadOptions;

/// A [`Set`] with what a file says beside it: above all, the names of its positions.
///
/// Positions that have been given no names are called `X1`, `X2` and so on, from the left.
#[derive(Clone, Debug)]
pub struct Document {
    set: Set,
    /// Never an empty list, so that width 0 has one spelling.
    names: Option<Vec<String>>,
    /// The `.ob` of a PLA, by which ABC pairs the outputs of two files.
    pub(crate) output_name: Option<String>,
    pub(crate) dont_care: Option<Set>,
    warnings: Vec<String>,
}

impl Document {
    /// `set`, with the default names.
    pub fn new(set: Set) -> Document {
        Document::named(set, None)
    }

    /// `set`, with a name for each position.
    ///
    /// # Errors
    /// If the number of names is not the width, or a name is repeated or is not one word.
    pub fn with_names(
        set: Set,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Document> {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        let message = match first_unfit(&names) {
            Some((_, message)) => message,
            None if names.len() == set.width() => return Ok(Document::named(set, Some(names))),
            None => format!(
                "found {} for width {}; give one for each position",
                counted(names.len(), "name"),
                set.width()
            ),
        };
        Err(Error::new(ErrorKind::Names, message))
    }

    /// Another set under the same names, such as the result of an operation on this one.
    ///
    /// # Errors
    /// If `set` has another width.
    pub fn with_set(&self, set: Set) -> Result<Document> {
        check_same_width(self.set.width(), set.width())?;
        let output_name = self.output_name.clone();
        Ok(Document { output_name, ..Document::named(set, self.names.clone()) })
    }

    /// The same set with each member as a string of its own.
    ///
    /// # Errors
    /// If the members take more room than `budget` allows.
    pub fn expand(&self, budget: &mut Budget) -> Result<Document> {
        let width = self.set.width();
        let count = self.set.count(budget)?.to_u64().and_then(|count| usize::try_from(count).ok());
        let set = with_mask!(width, M => {
            budget.hold(count.unwrap_or(usize::MAX).saturating_mul(Cube::<M>::bytes(width)))?;
            let members = self.set.members(budget).map(|member| Ok(Cube::<M>::from_pattern(&member?)));
            Set::from_trie(CubeTrie::from_distinct(width, members.collect::<Result<_>>()?).into(), Polarity::Positive).with_sharing(self.set.is_sharing())
        });
        self.with_set(set)
    }

    /// The set.
    pub fn set(&self) -> &Set {
        &self.set
    }

    /// The set, without its names.
    pub fn into_set(self) -> Set {
        self.set
    }

    /// The names, if any were given.
    pub fn names(&self) -> Option<&[String]> {
        self.names.as_deref()
    }

    /// The name of each position, given or default.
    pub fn position_names(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> {
        (0..self.set.width()).map(|position| self.name_of(position))
    }

    /// The don't-care set of the output, if the set was read from a PLA file.
    pub fn dont_care(&self) -> Option<&Set> {
        self.dont_care.as_ref()
    }

    /// What the reader skipped or found doubtful, each as `file:line:column: remark`. Show these.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// `set` under names that are known to be fit.
    pub(crate) fn named(set: Set, names: Option<Vec<String>>) -> Document {
        let names = names.filter(|names| !names.is_empty());
        Document { set, names, output_name: None, dont_care: None, warnings: Vec::new() }
    }

    pub(crate) fn name_of(&self, position: usize) -> Cow<'_, str> {
        match &self.names {
            Some(names) => names[position].as_str().into(),
            None => default_name(position).into(),
        }
    }
}

impl From<Set> for Document {
    fn from(set: Set) -> Document {
        Document::new(set)
    }
}
