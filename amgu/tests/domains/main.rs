//! The laws, theorems and worked examples of every domain.

mod concrete;
mod errors;
mod examples;
mod laws;
mod lazy;
mod model;
mod pos;
mod soundness;
mod steps;
mod theorems;
mod vectors;
mod widenings;
