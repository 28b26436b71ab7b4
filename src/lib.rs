//! Compressed sets of bit strings, and set-sharing analysis of logic programs on top of them.
//!
//! A [`Set`] holds binary strings of one width. It stores them as strings over {0, 1, \*} in a
//! Patricia trie, or stores their complement where that is shorter, and it computes on that form
//! without ever listing the members.
//!
//! | Where | For |
//! | --- | --- |
//! | [`Set`], and this page | building, querying and combining sets |
//! | [`Trie`] | ternary strings stored just as they are given, with match and subsumption queries |
//! | [`map`] | ternary strings with values: which rule matches first |
//! | [`family`] | sets of sets of named things: supersets, subsets, minimal members |
//! | [`io`] | text, PLA, DIMACS, item lists, and `.trit` files that are queried in place |
//! | [`paper`] | the Ternary paper's algorithms, as published |
//! | [`sharing`] | abstract unification, in many sharing domains |
//! | `analysis`, `check` | analysing Prolog programs and finding their bugs; behind the default feature `analysis` |
//!
//! # A first set
//!
//! A [`Pattern`] such as `10*` stands for the binary strings that it matches, here `100` and `101`.
//! A set is built from patterns and keeps them as given until it is compressed. An operation that
//! may take long is given a [`Budget`] of its own.
//!
//! ```
//! use tritset::{Budget, CompressOptions, Set};
//!
//! let explicit: Set = "{1000, 1001, 1010, 1011, 0011}".parse()?;
//! let set = explicit.compress(&CompressOptions::default(), &mut Budget::default())?;
//!
//! assert_eq!(set.to_string(), "{10**, *011}");
//! assert_eq!(set.count(&mut Budget::default())?, 5);
//! assert!(set.equals(&explicit, &mut Budget::default())?);
//! # Ok::<(), tritset::Error>(())
//! ```
//!
//! Patterns also come from numbers, masks, prefixes and bit sets, and a set from a range:
//!
//! ```
//! use tritset::{Budget, Pattern, Set};
//!
//! let mut ports = Set::from_range(16, 1024..)?;
//! ports.insert(&Pattern::from_u64(16, 443)?, &mut Budget::default())?;
//! assert!(ports.contains_u64(443) && !ports.contains_u64(80));
//! # Ok::<(), tritset::Error>(())
//! ```
//!
//! # Asking about members
//!
//! | Question | Method |
//! | --- | --- |
//! | Is this binary string a member? | [`Set::contains_binary`], [`Set::contains_u64`] |
//! | Is *all* that a pattern stands for in the set? | [`Set::contains`] |
//! | Is *any* of it? | [`Set::meets`] |
//! | Which members, and how many? | [`Set::members_matching`], [`Set::count_matching`] |
//! | Many patterns, on all cores | [`Set::query_all`] |
//!
//! ```
//! use tritset::{Budget, Set};
//!
//! let mut set: Set = "{10**, *011}".parse()?;
//! set.remove(&"**00".parse()?, &mut Budget::default())?;
//!
//! assert!(set.contains(&"10*1".parse()?, &mut Budget::default())?);
//! assert!(!set.contains(&"**11".parse()?, &mut Budget::default())?);
//! assert!(set.meets(&"**11".parse()?, &mut Budget::default())?);
//!
//! let mut found = Vec::new();
//! for member in set.members_matching(&"**11".parse()?, &Budget::default())? {
//!     found.push(member?.to_string());
//! }
//! assert_eq!(found, ["0011", "1011"]);
//! # Ok::<(), tritset::Error>(())
//! ```
//!
//! A set chooses its own strings, and may choose those of its complement. So [`Set::matching`] and
//! its kin, which ask about *stored strings*, answer differently after any operation. Where the
//! strings themselves matter, keep them in a [`Trie`]:
//!
//! ```
//! use tritset::Trie;
//!
//! let rules: Trie = "{10**, 1**1, 0110}".parse()?;
//! assert_eq!(rules.subsuming(&"1001".parse()?)?.count(), 2);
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
//! let mut no_pair = Set::full(200)?;
//! for pair in 0..100 {
//!     let both = format!("{}11{}", "**".repeat(pair), "**".repeat(99 - pair));
//!     no_pair.remove(&both.parse()?, &mut Budget::default())?;
//! }
//! assert_eq!((no_pair.polarity(), no_pair.string_count()), (Polarity::Negative, 100));
//!
//! // 3¹⁰⁰
//! let members = no_pair.count(&mut Budget::default())?;
//! assert_eq!(members.to_string(), "515377520732011331036461129765621272702107522001");
//! assert_eq!(no_pair.project(&[0, 1, 2], &mut Budget::default())?.to_string(), "not {11*}");
//! # Ok::<(), tritset::Error>(())
//! ```
//!
//! # Budgets
//!
//! Some questions about such sets are NP-hard, and some answers are exponentially long. An operation
//! that can blow up takes a [`Budget`], which counts work and not seconds. When it is spent the
//! operation returns [`Error::Budget`] and its operands are as they were.
//!
//! Steps are never refunded. Give each operation a new budget, as these examples do, and pass one
//! on only to bound a whole job.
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
//! let mut state = Sharing::new(Adaptive, ["X", "Y", "Z", "W"], &mut Budget::default())?;
//! state.unify("X = f(Y, Z)", &mut Budget::default())?;
//!
//! assert!(state.may_share("X", "Z", &mut Budget::default())?);
//! assert!(!state.may_share("X", "W", &mut Budget::default())?);
//! assert_eq!(state.groups(&mut Budget::default())?.count(&mut Budget::default())?, 4);
//!
//! state.unify("X = nil", &mut Budget::default())?;
//! assert!(state.is_ground("Y", &mut Budget::default())?);
//! # Ok::<(), tritset::sharing::SharingError>(())
//! ```
//!
//! # Features
//!
//! | Feature | Default | Adds |
//! | --- | --- | --- |
//! | `analysis` | yes | the Prolog reader and the analyser |
//! | `bitvec` | no | patterns from and to the slices of that crate |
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

pub use tritset_set::map::Map;
pub use tritset_set::{Combination, CompressOptions, Count, Method, Polarity, Query, Set};
pub use tritset_trie::{Budget, Error, MAX_WIDTH, Pattern, Positions, Result, Trie, Trit};

/// The iterators that `for` loops use.
pub mod iter {
    pub use tritset_trie::{PositionsIter, Strings};
}
