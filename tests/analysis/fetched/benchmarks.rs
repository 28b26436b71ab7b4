//! The classic benchmarks, and chat80.

use super::path_from;
use crate::corpus::{
    assert_exact_bases_agree, assert_none, assert_sound_when_run, data, faults, files, json,
    recorded_events,
};
use crate::settings::{STRATEGIES, Setting};
use crate::swi_prolog::{Run, observe};
use serde_json::Value;
use std::path::PathBuf;

/// Each benchmark that the corpus has a record of, with that record.
pub fn recorded_benchmarks() -> Vec<(PathBuf, Value)> {
    let folder = path_from("TRITSET_PROGRAMS");
    let record =
        |file: PathBuf| (folder.join(file.with_extension("pl").file_name().unwrap()), json(&file));
    files(&data("programs"), "json").into_iter().map(record).collect()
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
    assert_sound_when_run(files(&path_from("TRITSET_PROGRAMS"), "pl"), "top", "top", 1000);
}

#[test]
#[ignore = "needs TRITSET_PROGRAMS"]
fn exact_bases_agree_with_binary() {
    assert_exact_bases_agree(&files(&path_from("TRITSET_PROGRAMS"), "pl"), "top");
}

#[test]
#[ignore = "needs swipl and TRITSET_CHAT80"]
fn runs_of_chat80_are_covered() {
    let goal = "(chat80:findall(Q, ed(_, Q, _), Qs), member(Q, Qs), once(chat_process(Q, _)))";
    let run = [Run { file: path_from("TRITSET_CHAT80"), goals: vec![goal.into()], calls: 20_000 }];
    let mut events = observe(&run).remove(0);
    events.retain(|event| event.predicate != "chat80:ed/3");
    let entry = "chat_process(ground, free)";
    assert_none(faults(&run[0].file, entry, &events, &STRATEGIES.map(Setting::new)));
}
