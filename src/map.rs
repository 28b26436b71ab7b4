//! Ternary strings with values, in an order of priority: rule tables, routing tables, decoders.
//!
//! A [`Map`] tells *which* string matched a key. It takes edits in place, finds the entries that
//! can never match first, and gives the [`Set`](crate::Set) of the keys that a value wins.
//!
//! ```
//! use tritset::{Budget, Map, Pattern};
//!
//! // An address of 8 bits, and then a port of 4.
//! let rule = |address, length, port: Pattern| {
//!     Pattern::concat([Pattern::from_prefix(8, address, length)?, port])
//! };
//! let mut firewall = Map::new(12)?;
//! for ports in Pattern::prefixes_of_range(4, 1..=6)? {
//!     firewall.push(&rule(0xA0, 4, ports)?, "allow")?;
//! }
//! firewall.push(&rule(0xA5, 8, "001*".parse()?)?, "log")?;
//! firewall.push(&Pattern::all_stars(12)?, "deny")?;
//!
//! assert_eq!(firewall.lookup(&Pattern::from_u64(12, 0xA53)?)?, Some(&"allow"));
//! assert_eq!(firewall.lookup(&Pattern::from_u64(12, 0xA57)?)?, Some(&"deny"));
//!
//! let budget = &mut Budget::default();
//! assert_eq!(firewall.shadowed(budget)?.next().unwrap().value(), &"log");
//! assert_eq!(firewall.set_of(&"allow", budget)?.count(budget)?, 16 * 6);
//! # Ok::<(), tritset::Error>(())
//! ```
//!
//! A [`MapDocument`] is a map as text or `.trit` holds it, and a [`MapFile`] answers from a `.trit`
//! file without loading it.

pub use tritset_formats::map::{MapDocument, MapFile, SetOrMap};
pub use tritset_set::map::{Entries, Entry, Map};
