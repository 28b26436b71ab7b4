//! The binary, end to end.

mod bad_input;
mod corpus;
mod help;
#[cfg(unix)]
mod limits;
mod names;
mod peers;
mod query;
#[cfg(unix)]
mod replacing;
mod sets;
mod support;
