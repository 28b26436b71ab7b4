//! The names of a state's variables.

use std::collections::HashMap;

use ahash::RandomState;

use super::SharingError;

/// Distinct names, each with its position.
#[derive(Clone, Debug)]
pub(super) struct Names {
    pub(super) list: Vec<String>,
    positions: HashMap<String, usize, RandomState>,
}

impl Names {
    pub(super) fn new(
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, SharingError> {
        let list: Vec<String> = names.into_iter().map(Into::into).collect();
        let mut positions =
            HashMap::with_capacity_and_hasher(list.len(), tritset_ternary::hasher());
        for (position, name) in list.iter().enumerate() {
            if positions.insert(name.clone(), position).is_some() {
                return Err(SharingError::RepeatedVariable { name: name.clone() });
            }
        }
        Ok(Names { list, positions })
    }

    /// Gives each position a second name, unless that is taken.
    pub(super) fn add_others(&mut self, names: impl IntoIterator<Item = String>) {
        for (position, name) in (0..self.len()).zip(names) {
            self.positions.entry(name).or_insert(position);
        }
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    pub(super) fn position(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }
}
