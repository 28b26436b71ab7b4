//! Runs CiaoPP, and reads its time and what it proved.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::claims::Claims;

pub struct CiaoPp {
    pub binary: PathBuf,
    pub patience: Duration,
}

pub enum Answer {
    /// The seconds of analysis that it reported, without loading and output.
    Finished(f64, Claims),
    OutOfTime,
    Failed,
}

impl CiaoPp {
    /// Analyses a copy of `file`, since CiaoPP writes beside its input.
    pub fn run(&self, file: &Path, domain: &str) -> std::io::Result<Answer> {
        let folder = tempfile::tempdir()?;
        let [copy, result, log] =
            ["program.pl", "result.pl", "log"].map(|name| folder.path().join(name));
        fs::copy(file, &copy)?;
        let mut child = Command::new(&self.binary)
            .arg("-o")
            .arg(&result)
            .arg("-A")
            .arg(&copy)
            .args([&format!("-fmodes={domain}"), "-ftypes=none"])
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(File::create(&log)?)
            .spawn()?;
        let started = Instant::now();
        while child.try_wait()?.is_none() {
            if started.elapsed() > self.patience {
                child.kill()?;
                child.wait()?;
                return Ok(Answer::OutOfTime);
            }
            std::thread::sleep(Duration::from_millis(10));
        }
        let finished = || {
            let log = fs::read_to_string(&log).ok().filter(|log| !log.contains("ERROR"))?;
            let milliseconds: f64 =
                log.split_once("{analyzed by plai in ")?.1.split(' ').next()?.parse().ok()?;
            Some(Answer::Finished(
                milliseconds / 1e3,
                Claims::read(&fs::read_to_string(&result).ok()?)?,
            ))
        };
        Ok(finished().unwrap_or(Answer::Failed))
    }
}
