//! Compressed sets of bit strings, and set-sharing analysis of logic programs on top of them.
//!
//! A [`Set`] holds binary strings of one width. It stores them as strings over {0, 1, \*} in a
//! Patricia trie, or stores their complement where that is shorter, and it computes on that form
//! without ever listing the members.
//!
//! | Module | For |
//! | --- | --- |
//! | this page | building, querying and combining sets |
//! | [`io`] | text, PLA, DIMACS and memory-mapped `.trit` files |
//! | [`sharing`] | abstract unification, in nine sharing domains |
//! | `analysis` | analysing Prolog programs; behind the default feature of that name |
//!
//! # A first set
//!
//! A [`Pattern`] such as `10*` stands for the binary strings that it matches, here `100` and `101`.
//! A set is built from patterns and keeps them as given until it is compressed.
//!
//! ```
//! use tritset::{Budget, CompressOptions, Set};
//!
//! let budget = &mut Budget::default();
//! let listed = Set::from_strs(4, ["1000", "1001", "1010", "1011", "0011"])?;
//! let set = listed.compress(&CompressOptions::default(), budget)?;
//!
//! assert_eq!(set.to_string(), "{10**, *011}");
//! assert_eq!(set.count(budget)?, 5);
//! assert!(set.equals(&listed, budget)?);
//! # Ok::<(), tritset::Error>(())
//! ```
//!
//! # Asking and changing
//!
//! [`Set::contains`] asks whether all that a pattern stands for is in the set. Queries walk only the
//! branches of the trie that can hold an answer, and [`Set::query_all`] runs a batch on all cores.
//!
//! ```
//! # use tritset::{Budget, Set};
//! # let budget = &mut Budget::default();
//! let mut set = Set::from_strs(4, ["10**", "*011"])?;
//! assert!(set.contains(&"10*1".parse()?, budget)?);
//!
//! set.remove(&"**00".parse()?, budget)?;
//! set.insert(&"1111".parse()?, budget)?;
//!
//! let members: Vec<String> = set
//!     .members(budget)
//!     .map(|member| Ok(member?.to_string()))
//!     .collect::<tritset::Result<_>>()?;
//! assert_eq!(members, ["0011", "1001", "1010", "1011", "1111"]);
//! # Ok::<(), tritset::Error>(())
//! ```
//!
//! # Sets too large to list
//!
//! The strings of a set of [`Polarity::Negative`] cover what is *not* in it. Operations take either
//! polarity and give their result in the one that they find shorter, so a set is cheap whenever it or
//! its complement is. This one would need 2¹⁰⁰ positive strings:
//!
//! ```
//! use tritset::{Budget, Polarity, Set};
//!
//! let budget = &mut Budget::default();
//! let mut no_pair = Set::full(200)?;
//! for pair in 0..100 {
//!     let both = format!("{}11{}", "**".repeat(pair), "**".repeat(99 - pair));
//!     no_pair.remove(&both.parse()?, budget)?;
//! }
//! assert_eq!((no_pair.polarity(), no_pair.string_count()), (Polarity::Negative, 100));
//!
//! // 3¹⁰⁰
//! assert_eq!(no_pair.count(budget)?.to_string(), "515377520732011331036461129765621272702107522001");
//! assert_eq!(no_pair.project(&[0, 1, 2], budget)?.to_string(), "not {11*}");
//! # Ok::<(), tritset::Error>(())
//! ```
//!
//! # Budgets
//!
//! Some questions about such sets are NP-hard, and some answers are exponentially long. An operation
//! that can blow up takes a [`Budget`], which counts work and not seconds. When it is spent the
//! operation returns [`Error::Budget`] and its operands are as they were.
//!
//! ```
//! use tritset::{Budget, Error, Polarity, Set};
//!
//! let pairs = (0..65).map(|pair| format!("{}11{}", "**".repeat(pair), "**".repeat(64 - pair)));
//! let some_pair = Set::from_strs(130, pairs)?;
//!
//! // Its negative form has 2⁶⁵ strings. That is seen before any of them is built.
//! let refused = some_pair.to_polarity(Polarity::Negative, &mut Budget::default());
//! assert!(matches!(refused, Err(Error::Budget { .. })));
//! # Ok::<(), Error>(())
//! ```
//!
//! # Sharing
//!
//! In set-sharing analysis a position is a variable, and a member is a group of variables whose terms
//! may have a variable in common. [`sharing::Sharing`] names the variables and takes equations as
//! text:
//!
//! ```
//! use tritset::Budget;
//! use tritset::sharing::{Adaptive, Sharing};
//!
//! let budget = &mut Budget::default();
//! let mut state = Sharing::new(Adaptive, ["X", "Y", "Z", "W"], budget)?;
//! state.unify("X = f(Y, Z)", budget)?;
//!
//! assert!(state.may_share("X", "Z", budget)?);
//! assert!(!state.may_share("X", "W", budget)?);
//! assert_eq!(state.groups(budget)?.count(budget)?, 4);
//!
//! state.unify("X = nil", budget)?;
//! assert!(state.is_ground("Y", budget)?);
//! # Ok::<(), tritset::sharing::SharingError>(())
//! ```
//!
//! # Features
//!
//! | Feature | Default | Adds |
//! | --- | --- | --- |
//! | `analysis` | yes | the Prolog reader and the analyser |
//! | `serde` | no | `Serialize` and `Deserialize` for [`Set`] and [`Pattern`] |

#[cfg(feature = "analysis")]
pub mod analysis;
#[cfg(feature = "analysis")]
pub mod check;
pub mod family;
pub mod io;
pub mod map;
pub mod paper;
pub mod sharing;

pub use tritset_set::{CompressOptions, Count, Method, Polarity, Query, Set};
pub use tritset_trie::{Budget, Error, MAX_WIDTH, Pattern, Positions, Result, Trie, Trit};

/// The iterators that `for` loops use.
pub mod iter {
    pub use tritset_trie::{PositionsIter, Strings};
}
