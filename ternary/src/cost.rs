//! What the operations on masks charge to a budget.
//!
//! The unit is one comparison of two strings, which [`charge`](crate::cover::charge) scales by their
//! width. The numbers are powers of two near the measured ratios. They need only be good enough to
//! pick between routes, and to make a budget mean about the same time everywhere.

/// Testing a string and handing it on.
pub const FILTER: usize = 2;
/// Writing a changed copy of a string, as for a cofactor.
pub const COPY: usize = 4;
/// A string's part in a split: being scanned for a position, and copied.
pub const SPLIT: usize = 8;
/// Putting a string into a hash table, or sorting a number into a list.
pub const HASH: usize = 16;
/// A small operation apart from its strings.
pub const CALL: usize = 8;
/// A node of a search apart from its strings, mostly in allocation.
pub const NODE: usize = 64;
/// Reading strings back from a truth table, in passes over it.
pub const READ_BACK: usize = 32;
