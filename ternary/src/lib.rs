//! Positive ternary sets: a list of strings stands for the union of what they match.
//!
//! This crate is internal to `tritset`, which is the supported interface.

pub mod cover;
pub mod edit;
pub mod minimise;
pub mod paper;
pub mod sharing;
pub mod table;

/// The hasher of every table here. Its keys are fixed, so that runs repeat exactly.
pub fn hasher() -> ahash::RandomState {
    ahash::RandomState::with_seeds(1, 2, 3, 4)
}

/// An empty hash set on [`hasher`].
pub fn hash_set<T>(capacity: usize) -> ahash::AHashSet<T> {
    ahash::AHashSet::with_capacity_and_hasher(capacity, hasher())
}
