//! Sharing domains: one trait, the domains that implement it, and refinements over any of them.
//!
//! This crate is internal to `tritset`, which is the supported interface.

mod any;
mod binary;
mod binding;
mod derived;
mod domain;
mod exact;
mod listed;
mod modes;
mod named;
mod widen;

pub use any::{AnyDomain, AnyState, NameError};
pub use binary::{Binary, BinaryState};
pub use binding::{Binding, Case};
pub use domain::Domain;
pub use exact::{Adaptive, Negative, Ternary};
pub use modes::{Modes, ModesState};
pub use named::{Sharing, SharingError};
pub use widen::Widening;
