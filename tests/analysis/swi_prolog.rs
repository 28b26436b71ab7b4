//! Runs programs under SWI-Prolog, by way of `observer.pl`.

use crate::observation::Event;
use serde_json::Value;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use tempfile::TempDir;

/// A program, the goals to run, and how many calls each may make.
pub struct Run {
    pub file: PathBuf,
    pub goals: Vec<String>,
    pub calls: usize,
}

/// How many programs one process runs. Their modules stay in it, and slow down the later ones.
const RUNS_PER_PROCESS: usize = 250;

/// The events of each run.
pub fn observe(runs: &[Run]) -> Vec<Vec<Event>> {
    let mut observer = Observer::default();
    runs.iter().map(|run| observer.observe(run)).collect()
}

/// SWI-Prolog, started when it is needed.
#[derive(Default)]
pub struct Observer {
    process: Option<Child>,
    runs: usize,
}

impl Observer {
    /// The events of `run`. One that brings SWI-Prolog down has none.
    pub fn observe(&mut self, Run { file, goals, calls }: &Run) -> Vec<Event> {
        let process = self.process.get_or_insert_with(|| {
            let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/analysis/observer.pl");
            let mut command = Command::new("swipl");
            command
                .args(["--stack-limit=64m", script])
                .stdin(Stdio::piped())
                .stdout(Stdio::piped());
            command.stderr(Stdio::null()).spawn().expect("swipl is installed")
        });
        let request = format!("run('{}', [{}], {calls}).\n", file.display(), goals.join(", "));
        process.stdin.as_mut().unwrap().write_all(request.as_bytes()).unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        self.runs += 1;
        let has_answered = line.ends_with('\n');
        if !has_answered || self.runs == RUNS_PER_PROCESS {
            *self = Observer::default();
        }
        if has_answered { events(&line) } else { Vec::new() }
    }
}

impl Drop for Observer {
    fn drop(&mut self) {
        if let Some(mut process) = self.process.take() {
            process.kill().and_then(|()| process.wait()).expect("the process is ours");
        }
    }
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
