//! How the analyser's time and memory grow when a program gets ten times as large in one way.
//!
//! Each run is a process of its own, so that its memory shows. It reads the program, analyses it
//! from `top` and writes the report as text.

mod shapes;

use std::process::Command;
use std::{env, fs};

use serde::{Deserialize, Serialize};
use tritset::analysis::{Options, Program, analyze};
use tritset_benches::{Table, cpu_seconds, peak_memory, publish, show_seconds};

use shapes::{SHAPES, Shape};

/// These hold the main file of a child process, and tell it to ask for points.
const FILE: &str = "TRITSET_BENCH_FILE";
const POINTS: &str = "TRITSET_BENCH_POINTS";

const GROWTH: usize = 10;
/// The fastest of this many runs counts.
const ROUNDS: usize = 5;

#[derive(Serialize, Deserialize)]
struct Measure {
    seconds: f64,
    /// The process's peak resident bytes, or 0 where the system does not tell.
    memory: u64,
    report_bytes: usize,
}

fn main() {
    if let Ok(file) = env::var(FILE) {
        return println!("{}", serde_json::to_string(&measure(&file)).expect("it is plain data"));
    }
    let mut table = Table::new(["Shape", "Size", "Time", "", "Memory", "", "Report"]);
    for shape in &SHAPES {
        let [small, large] = [shape.size, GROWTH * shape.size].map(|size| run(shape, size));
        let times = |small: f64, large: f64| format!("{:.1}×", large / small);
        table.row([
            shape.name.to_owned(),
            format!("{} → {}", shape.size, GROWTH * shape.size),
            format!("{} → {}", show_seconds(small.seconds), show_seconds(large.seconds)),
            times(small.seconds, large.seconds),
            format!("{:.1} → {:.1} MB", small.memory as f64 / 1e6, large.memory as f64 / 1e6),
            times(small.memory as f64, large.memory as f64),
            times(small.report_bytes as f64, large.report_bytes as f64),
        ]);
    }
    publish("analyser-growth", table);
}

fn run(shape: &Shape, size: usize) -> Measure {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let (file, text) = (folder.path().join("main.pl"), (shape.write)(size, folder.path()));
    text.and_then(|text| fs::write(&file, text)).expect("the program can be written");
    let mut child = Command::new(env::current_exe().expect("the benchmark can find itself"));
    child.env(FILE, &file).envs(shape.has_points.then_some((POINTS, "1")));
    let once = |_| -> Measure {
        let output = child.output().expect("the benchmark can run itself");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        serde_json::from_slice(&output.stdout).expect("the child writes its measure")
    };
    (0..ROUNDS).map(once).min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("there are rounds")
}

fn measure(file: &str) -> Measure {
    let options = Options::new().with_entry("top".parse().expect("it is an entry"));
    let options = if env::var_os(POINTS).is_some() { options.with_points() } else { options };
    let (text, seconds) = cpu_seconds(|| {
        let report = analyze(&Program::load(file).expect("it is Prolog"), &options);
        let report = report.expect("the analysis ends");
        assert!(report.is_exact(), "{file} was widened");
        report.to_string()
    });
    Measure { seconds, memory: peak_memory().unwrap_or(0), report_bytes: text.len() }
}
