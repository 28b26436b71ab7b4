//! Espresso as an outside program, with its default options.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tritset::{Budget, Pattern, Polarity, Positions, Set};
use tritset_trie::CubeTrie;

pub struct Espresso {
    binary: PathBuf,
}

impl Espresso {
    pub fn new(binary: PathBuf) -> Self {
        Espresso { binary }
    }

    /// The rows that Espresso prints for a PLA file with one output.
    pub fn run(&self, pla: &str) -> String {
        let started =
            Command::new(&self.binary).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child =
            started.unwrap_or_else(|error| panic!("{}: {error}", self.binary.display()));
        // Espresso reads all of its input before it writes, so neither pipe can block the other.
        let mut input = child.stdin.take().expect("piped");
        input.write_all(pla.as_bytes()).expect("Espresso reads its input");
        drop(input);
        let output = child.wait_with_output().expect("Espresso ends");
        assert!(output.status.success(), "Espresso failed: {}", output.status);
        String::from_utf8(output.stdout).expect("a PLA file is text")
    }

    /// The strings that Espresso needs for a positive `set` in `polarity`, checked to spell it.
    pub fn strings(&self, set: &Set, polarity: Polarity) -> usize {
        let output = self.run(&pla(set, polarity));
        let rows = output.lines().filter(|line| line.starts_with(['0', '1', '-']));
        let patterns =
            rows.map(|row| row[..set.width()].parse().expect("a row starts with a string"));
        let result = Set::from_patterns(set.width(), polarity, patterns).expect("one width");
        let result = if set.is_sharing() { result.into_sharing() } else { result };
        assert_eq!(
            result.equals(set, &mut Budget::default()),
            Ok(true),
            "Espresso changed the set"
        );
        result.string_count()
    }

    /// The fewer strings of the two polarities, and which has them.
    pub fn better_side(&self, set: &Set) -> (usize, Polarity) {
        let [positive, negative] =
            [Polarity::Positive, Polarity::Negative].map(|side| (self.strings(set, side), side));
        std::cmp::min_by_key(positive, negative, |(strings, _)| *strings)
    }
}

/// A PLA file of a positive set's strings in the order that they came in, or of the members of its
/// complement. The all-zero string of a sharing set is a don't-care.
pub fn pla(set: &Set, polarity: Polarity) -> String {
    let width = set.width();
    let strings: Vec<Pattern> = match polarity {
        Polarity::Positive => CubeTrie::of(set.trie())
            .cubes::<Positions>()
            .iter()
            .map(|cube| cube.to_pattern(width))
            .collect(),
        Polarity::Negative => set
            .complement()
            .members(&Budget::default())
            .map(|member| member.expect("few"))
            .collect(),
    };
    let rows: String =
        strings.iter().map(|string| format!("{string} 1\n").replace('*', "-")).collect();
    let zero = if set.is_sharing() { format!("{} -\n", "0".repeat(width)) } else { String::new() };
    format!(".i {width}\n.o 1\n{rows}{zero}.e\n")
}
