//! Findings as text, as JSON and as SARIF.

mod json;
mod sarif;
mod text;

pub(super) use json::pretty;
pub(super) use text::{counted, printable};
