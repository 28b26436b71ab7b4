//! The DIMACS reader. The prefix keeps every input in that format.

#![no_main]

mod readers;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| readers::check(&[b"p cnf ", bytes].concat()));
