//! What is known of the predicates that a program calls and does not define.
//!
//! Each has a [`Summary`], written in the `format` of the files under `library/`. Those files are
//! `bundled` with an index, so only the summaries that a program uses are ever parsed. Users add
//! their own as `trusted` files, and `lookup` tells which one a call means. A few predicates are
//! also [`Control`] constructs, which the compiler follows by itself.

mod bundled;
mod control;
mod derive;
mod format;
mod index;
mod lookup;
#[cfg(test)]
mod runs;
mod trusted;

pub(crate) use bundled::{all, find, has_library, is_hook};
pub(crate) use control::{Control, is_protected};
pub use derive::summarize;
pub(crate) use format::{Called, Degree, Effect, Hook, Need, Operand, Summary};
pub(crate) use lookup::{Builtin, Definition, Library, Origin, goal_arguments, system};
pub use trusted::{Summaries, SummaryError};
