//! The traps of the corpus, which `TRITSET_CORPUS` names, and GNU Prolog's benchmarks.

use crate::observation::{Event, refutations};
use crate::settings::{EXACT_BASES, STRATEGIES, Setting, first_difference};
use crate::swi_prolog::{Run, observe};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::{env, fs};
use tritset::analysis::{Program, Widen, analyze};

/// Where Debian's `gprolog-doc` keeps GNU Prolog's benchmarks.
const GNU_BENCHMARKS: &str = "/usr/share/doc/gprolog-doc/examples/ExamplesPl";

pub fn data(folder: &str) -> PathBuf {
    Path::new(&env::var_os("TRITSET_CORPUS").expect("TRITSET_CORPUS is set"))
        .join("data")
        .join(folder)
}

pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries =
        fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|own| own == extension));
    files.sort();
    assert!(!files.is_empty(), "{} has no .{extension} file", folder.display());
    files
}

pub fn json(file: &Path) -> Value {
    serde_json::from_slice(&fs::read(file).unwrap()).unwrap()
}

pub fn recorded_events(observation: &Value) -> Vec<Event> {
    let predicates = observation["predicates"].as_object().unwrap();
    predicates.iter().filter_map(|(predicate, ports)| Event::from_json(predicate, ports)).collect()
}

/// How `events` refute the analyses of `file` in `settings`.
pub fn faults(file: &Path, entry: &str, events: &[Event], settings: &[Setting]) -> Vec<String> {
    assert!(!events.is_empty(), "{} did not run", file.display());
    let program = Program::load(file).unwrap_or_else(|error| panic!("{error}"));
    let faults_in = |setting: &Setting| {
        let faults = match analyze(&program, &setting.options([entry])) {
            Ok(report) => refutations(events, &report, setting),
            Err(error) => vec![error.to_string()],
        };
        faults.first().map(|fault| format!("{} {setting}: {fault}", file.display()))
    };
    settings.iter().filter_map(faults_in).collect()
}

#[track_caller]
pub fn assert_none(faults: impl IntoIterator<Item = String>) {
    let faults: Vec<_> = faults.into_iter().collect();
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}

/// Runs each of `files` from `goal`, and holds the default domain to what happened.
pub fn assert_sound_when_run(files: Vec<PathBuf>, entry: &str, goal: &str, calls: usize) {
    let runs: Vec<_> =
        files.into_iter().map(|file| Run { file, goals: vec![goal.into()], calls }).collect();
    let observed = runs.iter().zip(observe(&runs));
    assert_none(observed.flat_map(|(run, events)| {
        faults(&run.file, entry, &events, &STRATEGIES.map(Setting::new))
    }));
}

#[test]
#[ignore = "needs TRITSET_CORPUS"]
fn no_domain_falls_into_a_trap() {
    assert_none(files(&data("traps"), "pl").iter().flat_map(|trap| {
        faults(trap, "top", &recorded_events(&json(&trap.with_extension("json"))), &Setting::all())
    }));
}

fn gnu_benchmarks() -> Vec<PathBuf> {
    let mut files = files(Path::new(GNU_BENCHMARKS), "pl");
    files.retain(|file| fs::read_to_string(file).unwrap().contains("include(common)"));
    assert!(files.len() >= 19);
    files
}

#[test]
#[ignore = "needs swipl and gprolog-doc"]
fn runs_of_the_gnu_prolog_benchmarks_are_covered() {
    assert_sound_when_run(gnu_benchmarks(), "benchmark/1", "benchmark(true)", 1500);
}

#[test]
#[ignore = "needs gprolog-doc"]
fn exact_bases_agree_with_binary() {
    assert_exact_bases_agree(&gnu_benchmarks(), "benchmark/1");
}

pub fn assert_exact_bases_agree(files: &[PathBuf], entry: &str) {
    let (mut compared, mut differences) = (0, Vec::new());
    for file in files {
        let program = Program::load(file).unwrap();
        for (strategy, refinements) in
            STRATEGIES.into_iter().flat_map(|strategy| [(strategy, ""), (strategy, "+free+linear")])
        {
            let setting = |base| Setting { base, refinements, strategy, widen: Widen::Never };
            let Ok(binary) =
                analyze(&program, &setting("binary").options([entry]).with_budget(100_000_000))
            else {
                continue;
            };
            compared += 1;
            differences.extend(EXACT_BASES.map(setting).iter().filter_map(|setting| {
                let difference = match analyze(&program, &setting.options([entry])) {
                    Ok(report) => first_difference(&binary, &report)?,
                    Err(error) => error.to_string(),
                };
                Some(format!("{} {setting}: {difference}", file.display()))
            }));
        }
    }
    println!("binary finished {compared} analyses");
    assert!(compared >= 60);
    assert_none(differences);
}
