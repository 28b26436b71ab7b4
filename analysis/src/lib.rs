//! Internal to tritset: sharing analysis of Prolog programs.
//!
//! `compile` brings the clauses into the normal form of `code`, with the help of the summaries in
//! `builtins`, and of `types` and the graph in `flow` where a goal is a variable. An `engine` runs
//! that code over a `frame` for each clause until nothing changes, and `report` sums up what it found
//! for each predicate. None of them knows any one domain.

mod analyze;
mod builtins;
pub mod check;
mod code;
mod compile;
mod engine;
mod entry;
mod error;
mod flow;
mod frame;
mod operations;
mod options;
mod report;
mod statistics;
mod types;

pub use analyze::{analyze, analyze_in};
pub use builtins::{Summaries, SummaryError, summarize};
pub use entry::{Entry, Mode};
pub use error::Error;
pub use options::{Optimization, Options, Progress, Strategy, Widen};
pub use report::{Facts, Loss, Point, Predicate, Reason, Report, Totals, Warning, WarningKind};
pub use statistics::Statistics;
