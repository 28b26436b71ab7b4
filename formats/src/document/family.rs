//! A document as a family of named things, and back.

use std::io::Write;

use tritset_set::family::{self, Family};
use tritset_set::{Polarity, Set};
use tritset_trie::{Budget, Cube, CubeTrie, Positions};

use super::Document;
use super::write::buffered;
use crate::error::{Error, ErrorKind, Result};
use crate::items;

/// Finding and writing a member costs about as much as this many operations on two strings.
const STEPS_PER_LINE: usize = 16;

impl Document {
    /// The members as lists of the names at which they have 1.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::io::{Document, Format, ReadOptions};
    ///
    /// let budget = &mut Budget::default();
    /// let items = ReadOptions::new().with_format(Format::Items);
    /// let baskets = items.parse("baskets", b"bread milk\n{bread, tea}\n", budget)?.to_family();
    ///
    /// let mut list = Vec::new();
    /// Document::from_family(&baskets.with(["tea"])?)?.write(Format::Items, &mut list, budget)?;
    /// assert_eq!(list, b"bread tea\n");
    /// # Ok::<(), tritset::io::Error>(())
    /// ```
    pub fn to_family(&self) -> Family {
        Family::from_set(self.set.clone(), self.position_names())
            .expect("a document has a name of its own for each position")
    }

    /// The set of `family` under its names. See [`Document::to_family`] for an example.
    ///
    /// # Errors
    /// If a name is not one word.
    pub fn from_family(family: &Family) -> Result<Document> {
        Document::with_names(family.to_set(), family.names())
    }

    /// Whether this was read from an item list. Such a file names only what its members have, so
    /// they have 0 at any other name: see [`Missing::Zero`](crate::Missing::Zero).
    pub fn is_item_list(&self) -> bool {
        self.is_item_list
    }

    /// As [`Document::write_members`], with each member as a line of an item list.
    ///
    /// # Errors
    /// If `out` fails, or finding one member outgrows `budget`.
    pub fn write_member_names(&self, out: impl Write, budget: &Budget) -> Result<()> {
        buffered(out, |out| items::write(self, out, budget))
    }

    pub(crate) fn of_items(set: Set, names: Vec<String>) -> Document {
        Document { is_item_list: true, ..Document::named(set, Some(names)) }
    }

    /// Whether each stored string is one member, or the all-zero string of a sharing set.
    pub(crate) fn lists_members(&self) -> bool {
        self.set.polarity() == Polarity::Positive && CubeTrie::of(self.set.trie()).is_binary()
    }

    /// Pays for writing a line for each member, so that an endless list is refused before it starts.
    pub(super) fn pay_for_item_list(&self, budget: &mut Budget) -> Result<()> {
        if self.lists_members() {
            return Ok(());
        }
        let count = self.set.count(budget)?;
        let lines = count.to_u64().and_then(|count| usize::try_from(count).ok());
        let steps = STEPS_PER_LINE * Cube::<Positions>::steps(self.set.width());
        budget.spend(lines.unwrap_or(usize::MAX).saturating_mul(steps)).map_err(|_| {
            let message = format!(
                "an item list has a line for each member, and this set has {count}, more than the \
                 budget allows; choose fewer, write another format, or raise the budget"
            );
            Error::new(ErrorKind::Budget, message)
        })
    }
}

impl From<family::Error> for Error {
    fn from(error: family::Error) -> Self {
        match error {
            family::Error::Set(error) => error.into(),
            _ if error.is_limit() => Error::new(ErrorKind::Limit, error.to_string()),
            _ => Error::new(ErrorKind::Names, error.to_string()),
        }
    }
}
