//! The algorithms of the Ternary paper, as published, on a [`Trie`](crate::Trie).
//!
//! The paper is *Two Efficient Representations for Set-Sharing Analysis in Logic Programs*, by
//! Trias, Navas, Ackley, Forrest and Hermenegildo. Use this module to reproduce it or to build on
//! it. [`Set::compress`](crate::Set::compress) gives fewer strings, and sooner.
//!
//! | In the paper | Here |
//! | --- | --- |
//! | Figure 1 | [`convert`], [`pattern_generate`], [`managed_growth`] |
//! | Figure 2 | [`neg_convert`], [`neg_convert_missing`], [`delete`], [`insert`] |
//! | Negative intersection, union and projection | [`neg_intersection`], [`neg_union`], [`neg_project`] |
//!
//! Strings are taken in the caller's order, on which the size of a result depends. `k` is the
//! number of specified positions that a string keeps at least, from 1 to the width. A trie has no
//! polarity: it is the caller who knows which side its strings cover.
//!
//! ```
//! use tritset::{Budget, Polarity, Set, Trie, paper};
//!
//! let bsh: Trie = "{1000, 1100, 1110}".parse()?;
//! let tsh = paper::convert(4, &bsh, 1, &mut Budget::default())?;
//! let tnsh = paper::neg_convert(4, &bsh, 1, &mut Budget::default())?;
//! assert_eq!(tnsh.to_string(), "{0***, *01*, ***1}");
//!
//! let positive = Set::from_trie(tsh, Polarity::Positive);
//! let negative = Set::from_trie(tnsh, Polarity::Negative);
//! assert!(positive.equals(&negative, &mut Budget::default())?);
//! # Ok::<(), tritset::Error>(())
//! ```
//!
//! # Errors
//! [`Error::WidthMismatch`](crate::Error::WidthMismatch) for a string of another width,
//! [`Error::KOutOfRange`](crate::Error::KOutOfRange), or [`Error::Budget`](crate::Error::Budget).
//! A trie that is changed in place is then as it was.

pub use tritset_set::paper::{
    convert, delete, insert, managed_growth, neg_convert, neg_convert_missing, neg_intersection,
    neg_project, neg_union, pattern_generate, universe,
};
