//! Drives one of the library's structures, picked by the first byte, beside a naive model of it.

#![no_main]

mod algebra;
mod maps;
mod members;
mod operand;
mod paper;
mod sparse;
mod trie;

const DRIVERS: &[fn(&[u8])] =
    &[members::drive, trie::drive, paper::drive, maps::drive, algebra::drive, sparse::drive];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((&choice, rest)) = input.split_first() {
        DRIVERS[usize::from(choice) % DRIVERS.len()](rest);
    }
});
