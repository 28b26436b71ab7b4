//! Reading and writing sets as text, PLA, DIMACS and DOT.

mod comments;
mod dimacs;
mod dot;
mod pla;
mod round_trip;
mod saved;
mod support;
mod text;
