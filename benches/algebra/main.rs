//! Algebra.

fn main() {}
