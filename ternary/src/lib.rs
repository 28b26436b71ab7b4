//! Internal to tritset: positive ternary sets, truth tables and the minimiser.

pub mod paper;
