//! The analyser against real runs: whatever it claims must hold of each.

#![cfg(feature = "analysis")]

mod corpus;
mod faults;
mod fetched;
mod generator;
mod observation;
mod pitfalls;
mod random;
mod settings;
mod shares;
mod swi_prolog;
