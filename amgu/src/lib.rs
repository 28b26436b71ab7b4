//! Sharing domains: one trait, the domains that implement it, and refinements over any of them.
//!
//! This crate is internal to `tritset`, which is the supported interface.

mod any;
mod binary;
mod binding;
mod clique;
mod derived;
mod domain;
mod downward;
mod exact;
mod explicit;
mod guard;
mod lazy;
mod modes;
mod named;
mod nonredundant;
mod pos;
mod refinement;
mod star;
mod widen;
mod widened;

pub use any::{AnyDomain, AnyState, NameError};
pub use binary::{Binary, BinaryState};
pub use binding::{Binding, Case};
pub use clique::{Clique, CliqueState};
pub use domain::Domain;
pub use downward::{Downward, DownwardState};
pub use exact::{Adaptive, Negative, Ternary};
pub use guard::Guard;
pub use lazy::{Backlog, Lazy, LazyState};
pub use modes::{Modes, ModesState};
pub use named::{Sharing, SharingError};
pub use nonredundant::{NonRedundant, NonRedundantState};
pub use pos::{Formula, Pos, PosState};
pub use star::{Star, StarPair, StarPairState, StarState};
pub use widen::Widening;
pub use widened::{Widened, WidenedState};
