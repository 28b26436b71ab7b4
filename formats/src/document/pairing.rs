//! Pairing the positions of two sets, so that an operation compares like with like.

use tritset_trie::{Budget, Trit, check_same_width, check_width};

use super::Document;
use crate::error::{Error, ErrorKind, Result};
use crate::quote::quoted;

/// What the members of a set have at a position that only another set names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Missing {
    /// 0: a feature that a version lacks is off.
    Zero,
    /// Either value: the set says nothing about it.
    Any,
}

impl Document {
    /// This set with its positions in the order of `first`, ready for an operation on the two. It
    /// bears the names for the result.
    ///
    /// Sets with the same names, default ones too, are paired by name. Failing that, a set that was
    /// given no names is paired by position.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::io::Document;
    ///
    /// let (ab, ba): (Document, Document) = (".names a b\n10".parse()?, ".names b a\n01".parse()?);
    /// let aligned = ba.aligned_with(&ab, &mut Budget::default())?;
    /// assert!(aligned.set().equals(ab.set(), &mut Budget::default())?);
    /// # Ok::<(), tritset::io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the widths differ, if both sets were given names and those differ, or the budget is spent.
    pub fn aligned_with(self, first: &Document, budget: &mut Budget) -> Result<Document> {
        check_same_width(first.set.width(), self.set.width())?;
        let (mut aligned, projection) = match self.pairing(first)? {
            Some(order) => {
                let columns: Vec<_> = order.into_iter().map(Some).collect();
                let set = self.set.rearranged(&columns, Trit::Star, budget)?;
                (first.with_set(set)?, self.projection.map(|it| it.rearranged(columns.into_iter())))
            }
            None if first.names.is_none() => {
                let (names, labels) = (self.names, self.labels);
                (Document { names, labels, ..first.with_set(self.set)? }, self.projection)
            }
            None => (first.with_set(self.set)?, self.projection),
        };
        aligned.projection = aligned.projection.or(projection);
        Ok(aligned)
    }

    /// This set with the positions of `other` whose names it lacks, after its own.
    ///
    /// Two versions of a model that add or drop names can be paired once each is extended by the
    /// other.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::io::{Document, Missing};
    ///
    /// let (old, new): (Document, Document) = (".names a\n1".parse()?, ".names b a\n*1".parse()?);
    /// let old = old.extended_by(&new, Missing::Zero, &mut Budget::default())?;
    /// let new = new.extended_by(&old, Missing::Zero, &mut Budget::default())?.aligned_with(&old, &mut Budget::default())?;
    ///
    /// let gained = new.set().difference(old.set(), &mut Budget::default())?;
    /// assert_eq!(new.names().unwrap(), ["a", "b"]);
    /// assert_eq!(gained.to_string(), "{11}");
    /// # Ok::<(), tritset::io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are then too many positions, or the budget is spent.
    pub fn extended_by(
        self,
        other: &Document,
        missing: Missing,
        budget: &mut Budget,
    ) -> Result<Document> {
        let (width, added) = (self.set.width(), other.positions_not_in(&self));
        if added.is_empty() {
            return Ok(self);
        }
        check_width(width + added.len())?;
        let columns: Vec<_> = (0..width).map(Some).chain(added.iter().map(|_| None)).collect();
        let names = self.position_names().chain(added.iter().map(|&at| other.name_of(at)));
        let is_named = self.names.is_some() || other.names.is_some();
        let names = is_named.then(|| names.map(|name| name.into_owned()).collect());
        let labels = self.labels.as_ref().zip(other.labels.as_ref()).map(|(mine, theirs)| {
            mine.iter().chain(added.iter().map(|&at| &theirs[at])).cloned().collect()
        });
        let set = self.set.rearranged(&columns, missing.symbol(), budget)?;
        Ok(Document { set, names, labels, dont_care: None, ..self })
    }

    /// The positions whose names `other` lacks.
    pub fn positions_not_in(&self, other: &Document) -> Vec<usize> {
        let theirs = other.index();
        (0..self.set.width()).filter(|&at| theirs.exact(&self.name_of(at)).is_none()).collect()
    }

    /// For each position of `first`, which is as wide, that of this set; `None` if they are the same.
    pub(super) fn pairing(&self, first: &Document) -> Result<Option<Vec<usize>>> {
        if self.names == first.names {
            return Ok(None);
        }
        let (width, mine, theirs) = (self.set.width(), self.index(), first.index());
        let unpaired = first.positions_not_in(self);
        let by_name = || first.position_names().map(|name| mine.exact(&name)).collect();
        // One of the two may call the positions of the other by number.
        let by_our_numbers = || first.position_names().map(|name| mine.numbered(&name)).collect();
        let by_their_numbers = || {
            let mut order = vec![0; width];
            for (name, position) in self.position_names().zip(0..) {
                order[theirs.numbered(&name)?] = position;
            }
            Some(order)
        };
        let order: Option<Vec<usize>> = by_name();
        if let Some(order) = order.or_else(by_our_numbers).or_else(by_their_numbers) {
            return Ok((!order.is_sorted()).then_some(order));
        }
        // Comments are only remarks to a set that has other names altogether.
        let is_unrelated =
            unpaired.len() == width && self.labels.is_some() != first.labels.is_some();
        if self.names.is_none() || first.names.is_none() || is_unrelated {
            return Ok(None);
        }
        let message = format!(
            "the first set has a position {}, and the second has none; give both the same names",
            quoted(&first.name_of(unpaired[0]))
        );
        Err(Error::new(ErrorKind::Names, message))
    }
}

impl Missing {
    fn symbol(self) -> Trit {
        match self {
            Missing::Zero => Trit::Zero,
            Missing::Any => Trit::Star,
        }
    }
}
