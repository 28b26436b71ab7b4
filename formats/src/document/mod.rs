//! A set as a file holds it: with the names of its positions.

mod columns;
mod family;
mod pairing;
mod projection;
mod read;
mod write;

use std::borrow::Cow;

use tritset_set::{Polarity, Set};
use tritset_trie::{Budget, Cube, CubeTrie, Positions, check_same_width, with_mask};

use crate::error::{Error, ErrorKind, Result};
use crate::names::{default_name, first_unfit};
use crate::quote::counted;
pub use pairing::Missing;
pub(crate) use projection::Projection;
pub use read::ReadOptions;
pub(crate) use read::{read_all, with_source};

/// A [`Set`] with what a file says beside it: above all, the names of its positions.
///
/// Positions that have been given no names are called `X1`, `X2` and so on, from the left.
///
/// ```
/// use tritset::io::Document;
///
/// let model: Document = "c 1 Gui\nc 2 Net\np cnf 2 1\n-1 2 0".parse()?;
/// assert_eq!(model.names().unwrap(), ["Gui", "Net"]);
/// assert_eq!(model.set().to_string(), "not {10}");
/// # Ok::<(), tritset::io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Document {
    set: Set,
    /// Never an empty list, so that width 0 has one spelling.
    names: Option<Vec<String>>,
    /// If the comments of a CNF gave the names: what followed the number of each variable there.
    pub(crate) labels: Option<Vec<Option<String>>>,
    pub(crate) projection: Option<Projection>,
    /// The `.ob` of a PLA, by which ABC pairs the outputs of two files.
    pub(crate) output_name: Option<String>,
    pub(crate) dont_care: Option<Set>,
    is_item_list: bool,
    warnings: Vec<String>,
}

impl Document {
    /// `set`, with the default names.
    pub fn new(set: Set) -> Document {
        Document::named(set, None)
    }

    /// `set`, with a name for each position.
    ///
    /// ```
    /// use tritset::io::Document;
    ///
    /// let document = Document::with_names("{1*}".parse()?, ["a", "b"])?;
    /// assert_eq!(document.position("b"), Some(1));
    /// # Ok::<(), tritset::io::Error>(())
    /// ```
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
        let (labels, projection) = (self.labels.clone(), self.projection.clone());
        Ok(Document { labels, projection, output_name, ..Document::named(set, self.names.clone()) })
    }

    /// The same set with each member as a string of its own.
    ///
    /// # Errors
    /// If the members take more room than `budget` allows.
    pub fn expand(&self, budget: &mut Budget) -> Result<Document> {
        let width = self.set.width();
        if self.lists_members() {
            let (mut set, zero) =
                (CubeTrie::of(self.set.trie()).clone(), Cube::of_zeros(Positions::below(width)));
            if self.set.is_sharing() {
                set.remove(&zero);
            }
            return self.with_set(
                Set::from_trie(set.into(), Polarity::Positive).with_sharing(self.set.is_sharing()),
            );
        }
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

    /// The positions that the lines `c p show` or `c ind` of a CNF name, ascending. Model counters
    /// count the set projected on them. The set itself has all its positions.
    ///
    /// ```
    /// use tritset::io::Document;
    ///
    /// let formula: Document = "p cnf 3 1\nc p show 1 3 0\n1 2 3 0".parse()?;
    /// assert_eq!(formula.projection(), Some(&[0, 2][..]));
    /// # Ok::<(), tritset::io::Error>(())
    /// ```
    pub fn projection(&self) -> Option<&[usize]> {
        self.projection.as_ref().map(|projection| &projection.positions[..])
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
        Document {
            set,
            names,
            labels: None,
            projection: None,
            output_name: None,
            dont_care: None,
            is_item_list: false,
            warnings: Vec::new(),
        }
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
