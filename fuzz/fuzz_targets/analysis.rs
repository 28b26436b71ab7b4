//! Whatever is read as Prolog can be analysed and checked. The text after a form feed is given as
//! summaries to trust, and is read or refused with a message.

#![no_main]

use tritset_analysis::{Options, Strategy, Summaries, analyze, check};
use tritset_prolog::Program;

/// Small enough that widening is reached too.
const BUDGET: u64 = 1_000_000;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (source, summaries) = text.split_once('\x0c').unwrap_or((text, ""));
    let options = match Summaries::parse("summaries", summaries) {
        Ok(summaries) => Options::new().with_trust(summaries).with_budget(BUDGET),
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    // The empty name has no folder, so no directive can reach another file.
    let Ok(program) = Program::from_bytes("", source.as_bytes()) else { return };
    for strategy in [Strategy::TopDown, Strategy::BottomUp] {
        let report = analyze(&program, &options.clone().with_strategy(strategy));
        assert!(!report.expect("`auto` gives a result within any budget").to_string().is_empty());
    }
    check::check(&program, &check::Options::new()).expect("a program without entries is checked");
});
