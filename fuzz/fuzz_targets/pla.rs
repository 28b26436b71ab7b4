//! The PLA reader. The prefix keeps every input in that format.

#![no_main]

mod readers;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| readers::check(&[b".i ", bytes].concat()));
