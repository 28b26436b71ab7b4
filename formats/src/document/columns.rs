//! Positions by name: finding them, and picking some.

use std::borrow::Cow;
use std::collections::HashMap;

use tritset_set::family::nearest_name;
use tritset_trie::Budget;

use super::Document;
use crate::error::{Error, ErrorKind, Result};
use crate::names::default_position;
use crate::quote::{listed, quoted};
use crate::source::Words;

/// So few names are all listed for one that is unknown. Of more, the nearest is suggested.
const FEW_NAMES: usize = 20;

/// The positions of a document by their names.
pub(super) struct Index<'a> {
    by_name: HashMap<Cow<'a, str>, usize>,
    /// Whether `X1`, `X2`, … name the positions too. They do not where one of them is the name of
    /// another position, as after a projection.
    has_numbers: bool,
}

impl Index<'_> {
    /// The position that has just this name.
    pub fn exact(&self, name: &str) -> Option<usize> {
        self.by_name.get(name).copied()
    }

    /// The position that a user means by `name`.
    pub fn find(&self, name: &str) -> Option<usize> {
        let as_one_word = || self.exact(&Vec::from_iter(Words(name)).join("_"));
        self.exact(name).or_else(as_one_word).or_else(|| self.numbered(name))
    }

    /// The position that has `name` by default.
    pub fn numbered(&self, name: &str) -> Option<usize> {
        default_position(name).filter(|&position| self.has_numbers && position < self.by_name.len())
    }
}

impl Document {
    /// The position that `name` stands for.
    ///
    /// Blanks in `name` stand for the underscores that a reader put in their place. `X1`, `X2`, …
    /// go on naming positions that were given other names, unless one is the name of another.
    ///
    /// ```
    /// use tritset::io::Document;
    ///
    /// let model: Document = "c 1 Base\nc 2 Dark mode\np cnf 2 0".parse()?;
    /// for name in ["Dark_mode", "Dark mode", "X2"] {
    ///     assert_eq!(model.position(name), Some(1));
    /// }
    /// # Ok::<(), tritset::io::Error>(())
    /// ```
    pub fn position(&self, name: &str) -> Option<usize> {
        self.index().find(name)
    }

    /// The position of each of `names`, as [`Document::position`] finds it.
    ///
    /// # Errors
    /// If a name is unknown.
    pub fn positions(&self, names: &[impl AsRef<str>]) -> Result<Vec<usize>> {
        let index = self.index();
        let position = |name: &str| {
            index.find(name).ok_or_else(|| {
                let known = || listed(self.set.width(), |position| quoted(&self.name_of(position)));
                let remedy = match self.names().and_then(|names| nearest_name(name, names)) {
                    Some(nearest) if self.set.width() > FEW_NAMES => {
                        format!("did you mean {}?", quoted(nearest))
                    }
                    _ => format!("choose from {}", known()),
                };
                let message = format!("no position is named {}; {remedy}", quoted(name));
                Error::new(ErrorKind::Names, message)
            })
        };
        names.iter().map(|name| position(name.as_ref())).collect()
    }

    /// The members cut down to the positions named `keep`, in that order and under those names.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::io::Document;
    ///
    /// let document: Document = ".names a b c\n1*0".parse()?;
    /// let projected = document.project(&["c", "a"], &mut Budget::default())?;
    /// assert_eq!(projected.set().to_string(), "{01}");
    /// # Ok::<(), tritset::io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a name is unknown or listed twice, or the budget is spent.
    pub fn project(&self, keep: &[impl AsRef<str>], budget: &mut Budget) -> Result<Document> {
        let positions = self.positions(keep)?;
        let mut is_listed = vec![false; self.set.width()];
        for (name, &position) in keep.iter().zip(&positions) {
            if std::mem::replace(&mut is_listed[position], true) {
                let message =
                    format!("{} is listed twice; list each position once", quoted(name.as_ref()));
                return Err(Error::new(ErrorKind::Names, message));
            }
        }
        // A position that was asked for by number is found by that number in the result too.
        let name = |(asked, &position): (&str, &usize)| match default_position(asked) {
            Some(_) => asked.to_owned(),
            None => self.name_of(position).into_owned(),
        };
        let names: Vec<String> = keep.iter().map(AsRef::as_ref).zip(&positions).map(name).collect();
        let is_default = names.iter().zip(0..).all(|(name, at)| default_position(name) == Some(at));
        let is_renamed = names.iter().zip(&positions).any(|(name, &at)| *name != self.name_of(at));
        let names = (!is_default || (self.names.is_some() && !is_renamed)).then_some(names);

        let mut result = Document::named(self.set.project(&positions, budget)?, names);
        let columns = positions.iter().copied();
        result.projection =
            self.projection.as_ref().map(|it| it.rearranged(columns.clone().map(Some)));
        let labels = self.labels.as_ref().filter(|_| !is_renamed);
        result.labels = labels.map(|labels| columns.map(|at| labels[at].clone()).collect());
        Ok(result)
    }

    pub(super) fn index(&self) -> Index<'_> {
        let is_in_place = |(name, position): (Cow<'_, str>, usize)| {
            default_position(&name).is_none_or(|numbered| numbered == position)
        };
        Index {
            by_name: self.position_names().zip(0..).collect(),
            has_numbers: self.labels.is_some() || self.position_names().zip(0..).all(is_in_place),
        }
    }
}
