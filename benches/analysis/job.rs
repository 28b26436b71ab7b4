//! One analysis in a process of its own, so that its memory shows and its first run is cold.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, ops};

use cpu_time::ProcessTime;
use serde::{Deserialize, Serialize};
use tritset::analysis::{Entry, Mode, Options, Program, Report, analyze};
use tritset_benches::{peak_memory, show_seconds};

/// Holds the job of a child process.
const JOB: &str = "TRITSET_BENCH_JOB";
/// An analysis is repeated until this much time has passed.
const REPEAT_FOR: Duration = Duration::from_millis(8);

pub const DEFAULT_DOMAIN: &str = "set+free+linear";

#[derive(Clone, Serialize, Deserialize)]
pub enum Entries {
    /// `top` if the program defines it, or else [`Entries::Own`].
    Top,
    /// The program's directives and exports.
    Own,
    /// Every predicate, with nothing known of any argument.
    Every,
    Given(Vec<String>),
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Job {
    pub file: PathBuf,
    pub entries: Entries,
    pub domain: String,
    pub strategy: String,
    pub widen: String,
    /// None for the default.
    pub budget: Option<u64>,
    /// Whether to gather [`Sizes`], in a run of its own.
    pub sizes: bool,
}

/// The papers' measures of precision, summed over all ports.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Precision {
    pub independent: usize,
    pub ground: usize,
    pub free: usize,
    pub linear: usize,
}

impl ops::Add for Precision {
    type Output = Precision;

    fn add(self, other: Precision) -> Precision {
        Precision {
            independent: self.independent + other.independent,
            ground: self.ground + other.ground,
            free: self.free + other.free,
            linear: self.linear + other.linear,
        }
    }
}

impl Precision {
    pub const HEADINGS: [&str; 4] = ["Independent pairs", "Ground", "Free", "Linear"];

    pub fn cells(self) -> [String; 4] {
        [self.independent, self.ground, self.free, self.linear].map(|count| count.to_string())
    }
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Sizes {
    /// The most that one state stored, and the most groups that one denoted.
    pub peak: usize,
    pub peak_groups: f64,
    pub states: u64,
    pub negative_states: u64,
    pub switches: u64,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Measure {
    /// The seconds of the first analysis in the process, as the command line would report them.
    pub cold: f64,
    /// The seconds of the fastest.
    pub warm: f64,
    /// The seconds of processor time from opening the file to holding the first report.
    pub whole: f64,
    /// The process's peak resident bytes by then, or 0 where the system does not tell.
    pub memory: u64,
    /// How many arguments the ports that are reached have.
    pub arguments: usize,
    /// Whether one cause has cost all that could be known of every predicate.
    pub is_collapsed: bool,
    pub precision: Precision,
    pub sizes: Sizes,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Failure {
    /// The first message of the reader.
    Unread(String),
    Limit,
    Crash,
}

pub type Outcome = Result<Measure, Failure>;

impl Job {
    /// Top-down from `top` in the default domain, exact or not at all.
    pub fn new(file: &Path) -> Job {
        Job {
            file: file.to_owned(),
            entries: Entries::Top,
            domain: DEFAULT_DOMAIN.into(),
            strategy: "top-down".into(),
            widen: "none".into(),
            budget: None,
            sizes: false,
        }
    }

    pub fn in_domain(&self, domain: &str) -> Job {
        Job { domain: domain.into(), ..self.clone() }
    }

    pub fn run(&self) -> Outcome {
        let job = serde_json::to_string(self).expect("a job is plain data");
        let program = env::current_exe().expect("the benchmark can find itself");
        let output =
            Command::new(program).env(JOB, job).output().expect("the benchmark can run itself");
        serde_json::from_slice(&output.stdout).unwrap_or_else(|_| {
            eprintln!("{}: {}", self.file.display(), String::from_utf8_lossy(&output.stderr));
            Err(Failure::Crash)
        })
    }

    /// The best times of `rounds` processes, as noise only ever adds time.
    pub fn best_of(&self, rounds: usize) -> Outcome {
        (1..rounds).try_fold(self.run()?, |best, _| Ok(best.faster(self.run()?)))
    }

    /// The report itself, from this process.
    pub fn report(&self) -> Option<Report> {
        let program = Program::load(&self.file).ok()?;
        analyze(&program, &self.options(&program)).ok()
    }

    fn options(&self, program: &Program) -> Options {
        let database = tritset_prolog::database(program);
        let name = |atom| database.terms.atoms.name(atom);
        let every = database.predicates.iter().map(|predicate| {
            Entry::new(name(predicate.name), vec![Mode::Any; predicate.arity])
                .in_module(name(database.modules[predicate.module].name))
        });
        let entries: Vec<Entry> = match &self.entries {
            Entries::Top => {
                every.filter(|entry| entry.name() == "top" && entry.modes().is_empty()).collect()
            }
            Entries::Own => Vec::new(),
            Entries::Every => every.collect(),
            Entries::Given(entries) => entries.iter().map(|entry| entry.parse().unwrap()).collect(),
        };
        let options = Options::new()
            .with_domain(self.domain.parse().unwrap())
            .with_strategy(self.strategy.parse().unwrap())
            .with_widen(self.widen.parse().unwrap());
        let options = self.budget.into_iter().fold(options, Options::with_budget);
        entries.into_iter().fold(options, Options::with_entry)
    }

    fn measure(&self) -> Outcome {
        let started = ProcessTime::now();
        let program = Program::load(&self.file).map_err(|error| match error {
            tritset::analysis::LoadError::Syntax(errors) => {
                Failure::Unread(errors[0].message().into())
            }
            other => Failure::Unread(other.to_string()),
        })?;
        let options = self.options(&program);
        let run = |options: &Options| {
            analyze(&program, options).map_err(|error| {
                assert!(error.is_limit(), "{error}");
                Failure::Limit
            })
        };
        let report = run(&options)?;
        let (whole, memory) = (started.elapsed(), peak_memory().unwrap_or(0));
        let (mut warm, mut spent) = (report.time(), report.time());
        while spent < REPEAT_FOR {
            let started = Instant::now();
            warm = warm.min(run(&options)?.time());
            spent += started.elapsed();
        }
        let totals = report.totals();
        Ok(Measure {
            cold: report.time().as_secs_f64(),
            warm: warm.as_secs_f64(),
            whole: whole.as_secs_f64(),
            memory,
            arguments: totals.arguments,
            is_collapsed: is_collapsed(&program, &report),
            precision: Precision {
                independent: totals.independent,
                ground: totals.ground,
                free: totals.free,
                linear: totals.linear,
            },
            sizes: if self.sizes {
                sizes(&run(&options.with_statistics())?)
            } else {
                Sizes::default()
            },
        })
    }
}

impl Measure {
    pub fn faster(self, other: Measure) -> Measure {
        Measure {
            cold: self.cold.min(other.cold),
            warm: self.warm.min(other.warm),
            whole: self.whole.min(other.whole),
            ..self
        }
    }
}

fn is_collapsed(program: &Program, report: &Report) -> bool {
    let mut gaps = tritset_prolog::database(program).gaps.iter();
    gaps.any(|gap| gap.kind == tritset_prolog::GapKind::TermExpansion)
        || report
            .warnings()
            .iter()
            .any(|warning| warning.message().contains("nothing is known of any"))
}

fn sizes(report: &Report) -> Sizes {
    let statistics = report.statistics();
    Sizes {
        peak: statistics.peak_size(),
        peak_groups: statistics.peak_groups() as f64,
        states: statistics.states(),
        negative_states: statistics.negative_states(),
        switches: statistics.polarity_switches(),
    }
}

/// Does the job that this process was started for, if it was started for one.
pub fn serve() -> bool {
    let Ok(job) = env::var(JOB) else { return false };
    let job: Job = serde_json::from_str(&job).expect("the parent wrote the job");
    println!("{}", serde_json::to_string(&job.measure()).expect("an outcome is plain data"));
    true
}

pub fn show_memory(bytes: u64) -> String {
    format!("{:.1} MB", bytes as f64 / 1e6)
}

/// The cold time, or why there is none.
pub fn show_time(outcome: &Outcome) -> String {
    match outcome {
        Ok(measure) => show_seconds(measure.cold),
        Err(Failure::Unread(_)) => "not read".into(),
        Err(Failure::Limit) => "over budget".into(),
        Err(Failure::Crash) => "crash".into(),
    }
}
