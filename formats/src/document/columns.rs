//! Positions by name: picking some, and pairing those of two sets.

use std::borrow::Cow;
use std::collections::HashMap;

use tritset_trie::{Budget, check_same_width};

use super::Document;
use crate::error::{Error, ErrorKind, Result};
use crate::names::first_unfit;
use crate::quote::{listed, quoted};

impl Document {
    /// The members cut down to the positions named `keep`, in that order and under those names.
    ///
    /// # Errors
    /// If a name is unknown or listed twice, or the budget is spent.
    pub fn project(&self, keep: &[impl AsRef<str>], budget: &mut Budget) -> Result<Document> {
        let index = self.index();
        let position = |name: &str| {
            index.get(name).copied().ok_or_else(|| {
                let known = listed(self.set.width(), |position| quoted(&self.name_of(position)));
                let message = format!("no position is named {}; choose from {known}", quoted(name));
                Error::new(ErrorKind::Names, message)
            })
        };
        let positions =
            keep.iter().map(|name| position(name.as_ref())).collect::<Result<Vec<_>>>()?;
        if let Some((repeat, _)) = first_unfit(keep) {
            let message = format!(
                "{} is listed twice; list each position once",
                quoted(keep[repeat].as_ref())
            );
            return Err(Error::new(ErrorKind::Names, message));
        }
        let is_default = self.names.is_none() && positions.iter().copied().eq(0..keep.len());
        let names =
            (!is_default).then(|| keep.iter().map(|name| name.as_ref().to_owned()).collect());
        Ok(Document::named(self.set.project(&positions, budget)?, names))
    }

    /// This set with its positions in the order of `first`, ready for an operation on the two. It
    /// bears the names for the result.
    ///
    /// Sets with the same names, default ones too, are paired by name. Failing that, a set that was
    /// given no names is paired by position.
    ///
    /// # Errors
    /// If the widths differ, if both sets were given names and those differ, or the budget is spent.
    pub fn aligned_with(self, first: &Document, budget: &mut Budget) -> Result<Document> {
        check_same_width(first.set.width(), self.set.width())?;
        let set = match self.pairing(first)? {
            Some(order) => self.set.project(&order, budget)?,
            None if first.names.is_none() => {
                return first
                    .with_set(self.set)
                    .map(|aligned| Document { names: self.names, ..aligned });
            }
            None => self.set,
        };
        first.with_set(set)
    }

    /// For each position of `first`, which is as wide, that of this set; `None` if they are the same.
    pub(super) fn pairing(&self, first: &Document) -> Result<Option<Vec<usize>>> {
        if self.names == first.names {
            return Ok(None);
        }
        let index = self.index();
        let order: Result<Vec<usize>, _> =
            first.position_names().map(|name| index.get(&name).copied().ok_or(name)).collect();
        match order {
            Ok(order) => Ok((!order.is_sorted()).then_some(order)),
            Err(_) if self.names.is_none() || first.names.is_none() => Ok(None),
            Err(missing) => {
                let message = format!(
                    "the first set has a position {}, and the second has none; give both the same names",
                    quoted(&missing)
                );
                Err(Error::new(ErrorKind::Names, message))
            }
        }
    }

    fn index(&self) -> HashMap<Cow<'_, str>, usize> {
        self.position_names().zip(0..).collect()
    }
}
