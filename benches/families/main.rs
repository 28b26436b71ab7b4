//! Families.

fn main() {}
