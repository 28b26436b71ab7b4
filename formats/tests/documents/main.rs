//! Reading and writing sets as text, PLA, DIMACS, item lists, sparse `.trit` and DOT.

mod comments;
mod dimacs;
mod dot;
mod items;
mod maps;
mod pla;
mod round_trip;
mod saved;
mod sparse;
mod support;
mod text;
