//! Maps.

fn main() {}
