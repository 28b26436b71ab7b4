//! The reader, from text to linked program.

mod errors;
mod loading;
mod round_trip;
mod support;
mod swi_prolog;
mod syntax;
