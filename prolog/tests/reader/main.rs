//! The reader, from text to linked program.

mod dialects;
mod errors;
mod expansion;
mod libraries;
mod loading;
mod modes;
mod projects;
mod round_trip;
mod spans;
mod support;
mod swi_prolog;
mod syntax;
