//! Positive ternary sets: a list of strings stands for the union of what they match.
//!
//! This crate is internal to `tritset`, which is the supported interface.

pub mod cost;
pub mod cover;
pub mod diagram;
pub mod edit;
pub mod literals;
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

/// A uniformly random number below `bound`, which is not zero.
pub fn random_below(
    bound: &num_bigint::BigUint,
    random: &mut fastrand::Rng,
) -> num_bigint::BigUint {
    let digits = bound.bits().div_ceil(32);
    loop {
        let drawn = num_bigint::BigUint::new((0..digits).map(|_| random.u32(..)).collect());
        let drawn = drawn >> (32 * digits - bound.bits());
        if drawn < *bound {
            return drawn;
        }
    }
}
