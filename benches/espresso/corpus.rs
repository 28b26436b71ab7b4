//! The input files, as listed in the table beside them.

use std::fs;
use std::path::Path;

use tritset::io::ReadOptions;
use tritset::{Budget, Set};

pub struct Case {
    pub name: String,
    pub set: Set,
    /// Whether Espresso is known to finish on it.
    pub tractable: bool,
}

/// The random sharing sets.
pub fn random(corpus: &Path) -> Vec<Case> {
    listed(&corpus.join("data/random"), "espresso.tsv", |_| ReadOptions::new())
}

/// One output of each circuit.
pub fn circuits(corpus: &Path) -> Vec<Case> {
    listed(&corpus.join("data/pla"), "expected.tsv", |row| {
        ReadOptions::new().with_pla_output(row[1])
    })
}

fn listed(folder: &Path, list: &str, options: impl Fn(&[&str]) -> ReadOptions) -> Vec<Case> {
    let path = folder.join(list);
    let list =
        fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let case = |line: &str| {
        let row: Vec<&str> = line.split('\t').collect();
        let document = options(&row).load(folder.join(row[0]), &mut Budget::default());
        let set = document.unwrap_or_else(|error| panic!("{error}")).into_set();
        Case { name: row[0].to_owned(), set, tractable: row.last() != Some(&"-") }
    };
    list.lines().skip(1).map(case).collect()
}
