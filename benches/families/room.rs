//! The bytes that wide sets take in a file and in memory.
//!
//! Each set is worked on by a child process, whose peak memory is then that work's alone.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use tritset::io::{Document, TritFile};
use tritset::{Budget, Pattern};
use tritset_benches::{Table, cpu_seconds, show_peak_memory, show_seconds};

use crate::workload::Shop;

/// The argument before the two paths that a child works on.
const CHILD: &str = "--measure-room";

pub fn table() -> Table {
    let folder = tempfile::tempdir().expect("a folder can be made");
    let mut inputs = Vec::new();
    for (title, count, items, skew) in [
        ("2,000 baskets of 20,000 items", 2000, 20_000, 0.0),
        ("80,000 baskets of 20,000 items", 80_000, 20_000, 0.0),
        ("The same by Zipf's law", 80_000, 20_000, 1.0),
    ] {
        let baskets = Shop::new(items, skew, 3).baskets(count, 9);
        let path = folder.path().join(format!("{}.items", inputs.len()));
        let lines: String = baskets.iter().map(|basket| basket.join(" ") + "\n").collect();
        fs::write(&path, lines).expect("the list can be written");
        inputs.push((title.to_owned(), path));
    }
    match env::var_os("TRITSET_CORPUS").map(PathBuf::from) {
        Some(corpus) => inputs.extend(
            ["automotive01.cnf", "automotive02.cnf"]
                .map(|name| (format!("`{name}`"), corpus.join("data/models").join(name))),
        ),
        None => eprintln!("TRITSET_CORPUS is not set, so the feature models are left out"),
    }

    let mut table = Table::new(["Set", "Source", "`.trit`", "Packed rows", "Time", "Peak memory"]);
    let trit = folder.path().join("set.trit");
    for (title, path) in inputs {
        let program = env::current_exe().expect("the benchmark has a path");
        let child = Command::new(program).arg(CHILD).args([&path, &trit]).output();
        let child = child.expect("the benchmark can be run");
        assert!(child.status.success(), "{}", String::from_utf8_lossy(&child.stderr));
        let file = TritFile::open(&trit).expect("the child has written it");
        let packed = file.string_count() * file.width().div_ceil(4) as u64;
        let size = |path| fs::metadata(path).expect("the file is there").len();
        let sizes =
            [size(&path), size(&trit), packed].map(|bytes| format!("{:.2} MB", bytes as f64 / 1e6));
        let measures = String::from_utf8_lossy(&child.stdout);
        table.row([title].into_iter().chain(sizes).chain(measures.lines().map(String::from)));
    }
    table
}

/// Does a child's work and prints its time and memory, if this process is one.
pub fn run_as_child() -> bool {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let [flag, source, trit] = &arguments[..] else { return false };
    if flag == CHILD {
        let (outcome, seconds) =
            cpu_seconds(|| convert_and_compare(source.as_ref(), trit.as_ref()));
        outcome.expect("the work fits the default budget");
        println!("{}\n{}", show_seconds(seconds), show_peak_memory().unwrap_or("unknown".into()));
    }
    flag == CHILD
}

/// Reads a set, writes it as `.trit`, reads that, queries both, and finds them equal.
fn convert_and_compare(source: &Path, trit: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let budget = &mut Budget::default();
    let first = Document::load(source)?;
    first.save(trit, budget)?;
    let second = Document::load(trit)?;
    let (a, b) = (first.set(), second.set());
    let first_is_one: Pattern = format!("1{}", "*".repeat(a.width() - 1)).parse()?;
    assert!(a.any_matches(&first_is_one)? && b.any_matches(&first_is_one)?);
    assert!(a.equals(b, budget)?);
    Ok(())
}
