//! Families of sets of named things.
