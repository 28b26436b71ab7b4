//! Programs from elsewhere, and what SWI-Prolog and CiaoPP say of them.
//!
//! `TRITSET_CORPUS` names the folder with `data/traps` and `data/programs`,
//! `TRITSET_PROGRAMS` the folder `programs` of `SWI-Prolog/bench`, and `TRITSET_CHAT80` the
//! file `chat80.pl` of `JanWielemaker/chat80`.

use crate::observation::{Event, refutations};
use crate::settings::{EXACT_BASES, STRATEGIES, Setting, first_difference};
use crate::swi_prolog::{Run, observe};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::{env, fs};
use tritset::analysis::{Program, Widen, analyze};

/// Where Debian's `gprolog-doc` keeps GNU Prolog's benchmarks.
const GNU_BENCHMARKS: &str = "/usr/share/doc/gprolog-doc/examples/ExamplesPl";

fn data(folder: &str) -> PathBuf {
    Path::new(&env::var_os("TRITSET_CORPUS").expect("TRITSET_CORPUS is set"))
        .join("data")
        .join(folder)
}

fn fetched(variable: &str) -> Option<PathBuf> {
    let path = env::var_os(variable).map(PathBuf::from);
    if path.is_none() {
        eprintln!("skipped, as {variable} is not set");
    }
    path
}

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries =
        fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|own| own == extension));
    files.sort();
    assert!(!files.is_empty(), "{} has no .{extension} file", folder.display());
    files
}

fn json(file: &Path) -> Value {
    serde_json::from_slice(&fs::read(file).unwrap()).unwrap()
}

fn recorded_events(observation: &Value) -> Vec<Event> {
    let predicates = observation["predicates"].as_object().unwrap();
    predicates.iter().filter_map(|(predicate, ports)| Event::from_json(predicate, ports)).collect()
}

/// Each benchmark that the corpus has a record of, with that record.
pub fn recorded_benchmarks() -> Vec<(PathBuf, Value)> {
    let Some(folder) = fetched("TRITSET_PROGRAMS") else { return Vec::new() };
    let record =
        |file: PathBuf| (folder.join(file.with_extension("pl").file_name().unwrap()), json(&file));
    files(&data("programs"), "json").into_iter().map(record).collect()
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
fn assert_sound_when_run(files: Vec<PathBuf>, entry: &str, goal: &str, calls: usize) {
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

#[test]
#[ignore = "needs TRITSET_CORPUS and TRITSET_PROGRAMS"]
fn the_recorded_runs_of_the_benchmarks_are_covered() {
    assert_none(recorded_benchmarks().iter().flat_map(|(file, record)| {
        faults(file, "top", &recorded_events(&record["observed"]), &STRATEGIES.map(Setting::new))
    }));
}

#[test]
#[ignore = "needs swipl and TRITSET_PROGRAMS"]
fn new_runs_of_the_benchmarks_are_covered() {
    if let Some(folder) = fetched("TRITSET_PROGRAMS") {
        assert_sound_when_run(files(&folder, "pl"), "top", "top", 1000);
    }
}

#[test]
#[ignore = "needs swipl and TRITSET_CHAT80"]
fn runs_of_chat80_are_covered() {
    if let Some(file) = fetched("TRITSET_CHAT80") {
        let goal = "(chat80:findall(Q, ed(_, Q, _), Qs), member(Q, Qs), once(chat_process(Q, _)))";
        let run = [Run { file, goals: vec![goal.into()], calls: 20_000 }];
        let mut events = observe(&run).remove(0);
        events.retain(|event| event.predicate != "ed/3");
        assert_none(faults(
            &run[0].file,
            "chat_process(ground, free)",
            &events,
            &STRATEGIES.map(Setting::new),
        ));
    }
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
    let benchmarks = fetched("TRITSET_PROGRAMS").map_or(Vec::new(), |folder| files(&folder, "pl"));
    let gnu = gnu_benchmarks().into_iter().map(|file| (file, "benchmark/1"));
    let (mut compared, mut differences) = (0, Vec::new());
    for (file, entry) in gnu.chain(benchmarks.into_iter().map(|file| (file, "top"))) {
        let program = Program::load(&file).unwrap();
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
