//! The names of a family's positions, looked up both ways.

use ahash::AHashMap;
use tritset_trie::{MAX_WIDTH, Mask, Positions};

use super::{Error, Result};

/// A name is suggested for a misspelt one if they are at least this alike, on a scale from 0 to 1.
const LEAST_LIKENESS: f64 = 0.6;

#[derive(Clone)]
pub(super) struct Names {
    list: Vec<String>,
    positions: AHashMap<Box<str>, usize>,
}

impl Default for Names {
    fn default() -> Names {
        Names { list: Vec::new(), positions: AHashMap::with_hasher(tritset_ternary::hasher()) }
    }
}

impl Names {
    /// The positions with these distinct names.
    pub fn new(names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Names> {
        let mut all = Names::default();
        for (expected, name) in names.into_iter().enumerate() {
            if all.position_or_new(name.as_ref())? != expected {
                return Err(Error::RepeatedName { name: name.as_ref().to_owned() });
            }
        }
        Ok(all)
    }

    #[inline]
    pub fn list(&self) -> &[String] {
        &self.list
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.list.len()
    }

    #[inline]
    pub fn get(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    /// The position of `name`, which must be known.
    #[inline]
    pub fn position(&self, name: &str) -> Result<usize> {
        self.get(name).ok_or_else(|| Error::UnknownName {
            name: name.to_owned(),
            nearest: nearest_name(name, &self.list).map(str::to_owned),
        })
    }

    /// The positions of `names`, which must all be known.
    pub fn positions(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Positions> {
        let mut words = vec![0; self.len().div_ceil(64)];
        for name in names {
            let position = self.position(name.as_ref())?;
            words[position / 64] |= 1 << (position % 64);
        }
        Ok(Mask::from_words(words))
    }

    /// The position of `name`, which becomes the last if it is new.
    pub fn position_or_new(&mut self, name: &str) -> Result<usize> {
        if let Some(position) = self.get(name) {
            return Ok(position);
        }
        if self.len() == MAX_WIDTH {
            return Err(Error::TooManyNames { name: name.to_owned() });
        }
        self.positions.insert(name.into(), self.len());
        self.list.push(name.to_owned());
        Ok(self.len() - 1)
    }

    /// Forgets all names after the first `len`.
    pub fn truncate(&mut self, len: usize) {
        for name in self.list.drain(len..) {
            self.positions.remove(name.as_str());
        }
    }
}

/// The one of `names` that `misspelt` most likely stands for, whatever the case of its letters.
pub fn nearest_name<'a>(misspelt: &str, names: &'a [String]) -> Option<&'a str> {
    let misspelt = misspelt.to_lowercase();
    let likeness =
        |name: &str| strsim::normalized_damerau_levenshtein(&misspelt, &name.to_lowercase());
    // A name of a very different length cannot be alike, and is not worth comparing.
    let near = names.iter().filter(|name| name.len().abs_diff(misspelt.len()) <= name.len() / 2);
    let scored = near.rev().map(|name| (likeness(name), name.as_str()));
    scored
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .filter(|best| best.0 >= LEAST_LIKENESS)
        .map(|best| best.1)
}
