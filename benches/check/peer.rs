//! SWI-Prolog: what a run does, and what its own checks say.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/check/peer.pl");
/// A run that its own time limit has not ended by then is killed.
const PATIENCE: Duration = Duration::from_secs(20);

#[derive(Default)]
pub struct Verdict {
    /// `succeeds`, `fails`, `instantiation`, `existence`, or `other`. Empty if the run was killed.
    pub outcome: String,
    /// The warnings and errors while loading.
    pub load: usize,
    /// Those of `check/0`.
    pub check: usize,
}

/// Loads and runs `file`, with `folder` as the working folder. Unless `always_checks`, `check/0` is
/// run only after an instantiation or existence error.
pub fn run(folder: &Path, file: &Path, always_checks: bool) -> Result<Verdict, String> {
    let result = folder.join("peer.txt");
    let _ = fs::remove_file(&result);
    let mut command = Command::new("swipl");
    command.args(["--stack-limit=64m", SCRIPT, "--"]).arg(file).arg(if always_checks {
        "always"
    } else {
        "raised"
    });
    command.current_dir(folder).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let mut child = command.spawn().map_err(|cause| format!("swipl: {cause}"))?;
    let started = Instant::now();
    while child.try_wait().map_err(|cause| cause.to_string())?.is_none() {
        if started.elapsed() > PATIENCE {
            let _ = child.kill();
        }
        std::thread::sleep(Duration::from_millis(5));
    }
    let mut verdict = Verdict::default();
    for line in fs::read_to_string(result).unwrap_or_default().lines() {
        match line.split_once(' ') {
            Some(("load", _)) => verdict.load += 1,
            Some(("check", _)) => verdict.check += 1,
            Some((_, outcome)) => verdict.outcome = outcome.into(),
            None => {}
        }
    }
    Ok(verdict)
}

/// The folder of SWI-Prolog's library.
pub fn library() -> Option<PathBuf> {
    let goal = "current_prolog_flag(home, Home), write(Home)";
    let output = Command::new("swipl").args(["-g", goal, "-t", "halt"]).output().ok()?;
    Some(Path::new(str::from_utf8(&output.stdout).ok()?).join("library"))
}
