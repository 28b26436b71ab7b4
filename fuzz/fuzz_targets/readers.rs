//! What the targets for the text, PLA and DIMACS readers check.

use tritset::Budget;
use tritset::io::{Format, ReadOptions};

/// Little enough that every run is quick.
const STEPS: u64 = 200_000;

/// Any bytes are read, or refused with a message. What is read comes back from every format with
/// the same members, names and sharing flag, and without a warning.
pub fn check(bytes: &[u8]) {
    let budget = || Budget::new(STEPS);
    let document =
        match ReadOptions::new().with_pla_output_if_several("1").parse("f", bytes, &mut budget()) {
            Ok(document) => document,
            Err(error) => return assert!(error.to_string().starts_with("f:")),
        };
    let set = document.set();
    if set.width() > 300 {
        return;
    }
    document.write_dot(std::io::sink()).unwrap();
    for format in [Format::Text, Format::Pla, Format::Dimacs, Format::Trit] {
        let mut written = Vec::new();
        if let Err(error) = document.write(format, &mut written, &mut budget()) {
            assert!(error.is_limit() && written.is_empty(), "{error}");
            continue;
        }
        let back = ReadOptions::new().parse("back", &written, &mut Budget::default()).unwrap();
        assert!(back.warnings().is_empty());
        assert_eq!((back.names(), back.set().is_sharing()), (document.names(), set.is_sharing()));
        assert_ne!(back.set().equals(set, &mut budget()), Ok(false));
    }
}
