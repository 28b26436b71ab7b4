//! Any bytes as a set file: decoding, telling the format, and the text reader.

#![no_main]

mod readers;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| readers::check(bytes));
