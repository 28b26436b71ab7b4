//! Runs programs under SWI-Prolog, by way of `observer.pl`.

use crate::observation::Event;
use serde_json::Value;
use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::Command;
use tempfile::TempDir;

/// A program, the goals to run, and how many calls each may make.
pub struct Run {
    pub file: PathBuf,
    pub goals: Vec<String>,
    pub calls: usize,
}

/// The events of each run. A run that brings SWI-Prolog down has none.
pub fn observe(runs: &[Run]) -> Vec<Vec<Event>> {
    let mut observed = Vec::new();
    while observed.len() < runs.len() {
        let mut requests = tempfile::tempfile().unwrap();
        for Run { file, goals, calls } in &runs[observed.len()..] {
            writeln!(requests, "run('{}', [{}], {calls}).", file.display(), goals.join(", "))
                .unwrap();
        }
        requests.rewind().unwrap();
        let output = Command::new("swipl")
            .args([
                "--stack-limit=64m",
                concat!(env!("CARGO_MANIFEST_DIR"), "/tests/analysis/observer.pl"),
            ])
            .stdin(requests)
            .output()
            .expect("swipl is installed");
        observed.extend(String::from_utf8_lossy(&output.stdout).lines().map(events));
        observed.extend((observed.len() < runs.len()).then(Vec::new));
    }
    observed
}

fn events(line: &str) -> Vec<Event> {
    let events: Vec<Value> =
        serde_json::from_str(line).unwrap_or_else(|error| panic!("{error} in {line}"));
    events
        .iter()
        .filter_map(|event| Event::from_json(event["predicate"].as_str()?, event))
        .collect()
}

/// Programs in files, each in a folder of its own.
pub struct Scratch {
    folder: TempDir,
    count: usize,
}

impl Scratch {
    pub fn new() -> Scratch {
        Scratch { folder: tempfile::tempdir().unwrap(), count: 0 }
    }

    /// Writes `text` to a new file, and what follows a line `% part.pl` to that file beside it. As
    /// programs share a process, `this_module` gets a new name too.
    pub fn write(&mut self, text: &str) -> PathBuf {
        self.count += 1;
        let name = format!("case{}", self.count);
        let file = self.folder.path().join(&name).join("main.pl");
        std::fs::create_dir(file.parent().unwrap()).unwrap();
        let text = text.replace("this_module", &name);
        let (main, part) = text.split_once("% part.pl\n").unwrap_or((&text, ""));
        std::fs::write(&file, main).unwrap();
        if !part.is_empty() {
            std::fs::write(file.with_file_name("part.pl"), part).unwrap();
        }
        file
    }
}
