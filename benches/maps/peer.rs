//! A classifier in another process, which times itself.
//!
//! The program gets a folder with three files: `rules`, as ClassBench wrote them; `strings`, with a
//! ternary string and the number of its rule on each line; and `keys`, with a binary string on
//! each. It builds its classifier and prints a line with the processor's seconds that took, the
//! bytes that it holds and, if a part of those is enough for lookups, the bytes of that part. On a
//! second line it prints the first rule for each key, counted from 0, or -1. Then, for each line
//! `FIRST COUNT` of its input, it looks up those keys and prints the processor's seconds.

use std::io::{BufRead, BufReader, Write};
use std::ops::Range;
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::{env, fs};

use tempfile::TempDir;

use crate::rules::WIDTH;
use crate::workload::Workload;

pub struct Peer {
    child: Child,
    out: BufReader<ChildStdout>,
    pub build_seconds: f64,
    pub bytes: f64,
    pub lookup_bytes: f64,
    pub answers: Vec<Option<u32>>,
}

/// The folder that peers read.
pub fn folder_with(table: &Workload, keys: &[u128]) -> TempDir {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let strings = table.lines.iter().map(|line| format!("{} {}\n", line.pattern(), line.rule));
    let keys = keys.iter().map(|key| format!("{key:0WIDTH$b}\n"));
    for (name, text) in
        [("rules", table.text.clone()), ("strings", strings.collect()), ("keys", keys.collect())]
    {
        fs::write(folder.path().join(name), text).expect("the folder is writable");
    }
    folder
}

impl Peer {
    /// The program that `variable` names, if it is set, once it has built its classifier.
    pub fn start(variable: &str, folder: &Path) -> Option<Peer> {
        let mut command = Command::new(env::var_os(variable)?);
        let child = command.arg(folder).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = child.unwrap_or_else(|error| panic!("{variable}: {error}"));
        let mut out = BufReader::new(child.stdout.take().expect("the output is piped"));
        let (built, answers) = (numbers(&mut out), numbers(&mut out));
        let answers =
            answers.into_iter().map(|rule| (rule >= 0.0).then_some(rule as u32)).collect();
        let (build_seconds, bytes, lookup_bytes) = (built[0], built[1], built[built.len() - 1]);
        Some(Peer { child, out, build_seconds, bytes, lookup_bytes, answers })
    }

    /// The seconds for each of these keys.
    pub fn seconds_each(&mut self, keys: Range<usize>) -> f64 {
        let input = self.child.stdin.as_mut().expect("the input is piped");
        writeln!(input, "{} {}", keys.start, keys.len()).expect("the peer is running");
        numbers(&mut self.out)[0] / keys.len() as f64
    }
}

impl Drop for Peer {
    /// Waiting closes its input, at which it ends.
    fn drop(&mut self) {
        let _ = self.child.wait();
    }
}

fn numbers(out: &mut impl BufRead) -> Vec<f64> {
    let line = out.lines().next().expect("the peer answers").expect("the peer prints text");
    line.split_whitespace().map(|word| word.parse().expect("the peer prints numbers")).collect()
}
