//! Whole projects, as people write them today.

use super::path_from;
use crate::corpus::{assert_none, data, files, json, recorded_events};
use crate::observation::refutations;
use crate::settings::Setting;
use crate::shares::{mean, proved};
use std::fs;
use std::path::{Path, PathBuf};
use tritset::analysis::{Program, Strategy, analyze};

#[test]
#[ignore = "needs TRITSET_CORPUS and TRITSET_PROJECTS"]
fn the_runs_of_the_projects_are_covered_and_mostly_proved() {
    let (checkouts, setting) = (path_from("TRITSET_PROJECTS"), Setting::new(Strategy::TopDown));
    let (mut faults, mut shares) = (Vec::new(), Vec::new());
    for record in files(&data("projects"), "json") {
        let name = record.file_stem().unwrap().to_string_lossy();
        assert!(checkouts.join(&*name).is_dir(), "TRITSET_PROJECTS has no folder {name}");
        let driver = fs::read(record.with_extension("pl")).unwrap();
        let program = Program::from_bytes(checkouts.join(&*name).join("driver.pl"), &driver);
        let program = program.unwrap_or_else(|error| panic!("{error}"));
        let (report, observation) =
            (analyze(&program, &setting.options(["top"])).unwrap(), json(&record));
        let mut events = recorded_events(&observation);
        // A predicate that exists only by being asserted is not listed, so nothing is claimed of it.
        events.retain(|event| event.is_in(&report));
        faults.extend(
            refutations(&events, &report, &setting).iter().map(|fault| format!("{name}: {fault}")),
        );
        shares.push(proved(&report, &observation));
    }
    assert_none(faults);
    let shares = mean(&shares);
    assert!(shares.iter().all(|&share| share >= 0.65), "only {shares:?} is proved");
}

fn modules_under(folder: &Path, found: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            modules_under(&path, found);
        } else if path.extension().is_some_and(|extension| extension == "pl")
            && String::from_utf8_lossy(&fs::read(&path).unwrap())
                .lines()
                .any(|line| line.starts_with(":- module("))
        {
            found.push(path);
        }
    }
}

#[test]
#[ignore = "needs TRITSET_CIAO"]
fn at_least_95_percent_of_ciaos_library_is_read() {
    let mut modules = Vec::new();
    modules_under(&path_from("TRITSET_CIAO").join("core/library"), &mut modules);
    let refused: Vec<_> = modules.iter().filter(|module| Program::load(module).is_err()).collect();
    println!("read {} of {} modules", modules.len() - refused.len(), modules.len());
    assert!(modules.len() > 300 && refused.len() * 100 <= modules.len() * 5, "{refused:#?}");
}
