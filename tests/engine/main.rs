//! The set engine and the exact domains against a naive model.

mod covers;
mod exhaustive;
mod laws;
mod model;
mod named;
mod paper;
mod sharing;
mod tables;
mod vectors;
mod wide;
