//! The `tritset` binary.

fn main() {}
