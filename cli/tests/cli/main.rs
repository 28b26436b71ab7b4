//! The binary, end to end.

mod algebra;
mod bad_input;
mod check;
mod corpus;
mod families;
mod help;
mod libraries;
#[cfg(unix)]
mod limits;
mod maps;
mod names;
mod peers;
mod query;
#[cfg(unix)]
mod replacing;
mod sets;
mod support;
mod unify;
