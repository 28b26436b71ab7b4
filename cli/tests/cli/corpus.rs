//! The Berkeley and MCNC circuits.

use std::fs;

use crate::support::{Scratch, corpus};

/// One line of `expected.tsv`.
pub struct Circuit {
    pub file: String,
    pub output: String,
    width: u64,
    rows: u64,
    members: String,
}

/// Each circuit, with a folder that holds it as `source.pla`.
pub fn circuits() -> Vec<(Circuit, Scratch)> {
    let folder = corpus().join("pla");
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let circuit = |line: &str| {
        let fields: Vec<String> = line.split('\t').map(str::to_owned).collect();
        let [file, output, width, rows, members, _] = fields.try_into().unwrap();
        let scratch = Scratch::with(&[]);
        fs::copy(folder.join(&file), scratch.path("source.pla")).unwrap();
        (
            Circuit {
                file,
                output,
                width: width.parse().unwrap(),
                rows: rows.parse().unwrap(),
                members,
            },
            scratch,
        )
    };
    let circuits: Vec<_> = table.lines().skip(1).map(circuit).collect();
    let files = fs::read_dir(&folder)
        .unwrap()
        .filter(|entry| entry.as_ref().unwrap().path().extension().is_some_and(|e| e == "pla"));
    assert_eq!(circuits.len(), files.count());
    circuits
}

#[test]
#[ignore = "needs TRITSET_CORPUS"]
fn every_circuit_is_read_without_a_warning_and_compresses_to_an_equal_set() {
    for (Circuit { file, output, width, rows, members }, scratch) in circuits() {
        let source = format!("source.pla --pla-output {output}");
        let stats = scratch.stats(&source);
        assert!(stats["width"] == width && stats["members"] == members, "{file}: {stats}");
        // A repeated row counts once.
        assert!(stats["strings"].as_u64().is_some_and(|strings| strings <= rows), "{file}");
        assert_eq!(scratch.run("verify source.pla").err, "", "{file}");
        scratch.run(&format!("compress {source} -o small.trit")).ok();
        assert_eq!(
            scratch.run(&format!("equal {source} small.trit --by-position")).ok(),
            "",
            "{file}"
        );
        assert_eq!(scratch.stats("small.trit")["members"], members, "{file}");
    }
}
