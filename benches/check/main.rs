//! Check.

fn main() {}
