//! Families of sets of named things: baskets, configurations, sharing groups.
//!
//! A [`Family`] is a set whose positions have names. Its members are lists of those names, and are
//! chosen by name:
//!
//! ```
//! use tritset::Budget;
//! use tritset::family::Family;
//!
//! let baskets = Family::from_members([
//!     vec!["bread", "milk"],
//!     vec!["bread", "eggs", "tea"],
//!     vec!["milk"],
//! ])?;
//! let budget = &mut Budget::default();
//! assert_eq!(baskets.with(["milk"])?.count(budget)?, 2);
//! assert_eq!(baskets.within(["milk", "tea"])?.to_lists(budget)?, [["milk"]]);
//! # Ok::<(), tritset::family::Error>(())
//! ```
//!
//! A [`Document`](crate::io::Document) takes a family to and from any format, item lists among them.

pub use tritset_set::family::{Error, Family, Member, Result};
