//! DIMACS CNF. A formula is the negative set of its models: each clause is the string of the
//! assignments that falsify it, so the literal `3` is a 0 at the third position, and `-3` a 1.

mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;
