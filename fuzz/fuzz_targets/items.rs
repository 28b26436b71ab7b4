//! Any bytes as an item list. What is read is written and read again as the same family.

#![no_main]

use tritset::Budget;
use tritset::io::{Format, ReadOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let budget = || Budget::new(200_000);
    let document =
        match ReadOptions::new().with_format(Format::Items).parse("f", bytes, &mut budget()) {
            Ok(document) => document,
            Err(error) => return assert!(error.to_string().starts_with("f:")),
        };
    // The bytes may be a `.trit` file, whose members can be countless.
    if !document.is_item_list() {
        return;
    }
    let family = document.to_family();
    for format in [Format::Items, Format::Trit] {
        let mut written = Vec::new();
        document.write(format, &mut written, &mut budget()).unwrap();
        let back = ReadOptions::new().parse("back.items", &written, &mut budget()).unwrap();
        assert_eq!(back.to_family().to_lists(&mut budget()), family.to_lists(&mut budget()));
    }
});
