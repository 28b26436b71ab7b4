//! Internal to tritset: the text, PLA, DIMACS, .trit and DOT formats.

pub mod decode;
pub mod trit;
