//! The analyser against real runs: whatever it claims must hold of each.

#![cfg(feature = "analysis")]

mod corpus;
mod generator;
mod observation;
mod pitfalls;
mod precision;
mod random;
mod settings;
mod swi_prolog;
