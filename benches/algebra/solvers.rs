//! Counting beside Ganak, and listing and batches of questions beside MiniSat.

use std::env;
use std::ffi::OsStr;
use std::process::Command;

use tritset::{Budget, Pattern, Query, Set, Trit};
use tritset_benches::{Table, geometric_mean, publish, show_seconds};

use crate::{corpus, timed};

/// So many members of each model are listed, and so many are drawn.
const LISTED: usize = 2000;
const DRAWN: usize = 100;

/// What the program that `variable` names prints, or `None` if the variable is unset.
fn outside(variable: &str, arguments: &[&OsStr]) -> Option<String> {
    let output = Command::new(env::var_os(variable)?).args(arguments).output();
    let output = output.unwrap_or_else(|error| panic!("{variable}: {error}"));
    Some(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// The last word of the line that has `label`.
fn field<'a>(output: &'a str, label: &str) -> Option<&'a str> {
    output.lines().find(|line| line.contains(label))?.split_whitespace().last()
}

/// The times of the peer and ours. The peer's answer must be ours, and the ratio is noted.
fn cell(peer: Option<(&str, f64)>, answer: &str, ours: f64, speed_ups: &mut Vec<f64>) -> String {
    let Some((expected, seconds)) = peer else { return format!("–, {}", show_seconds(ours)) };
    assert_eq!(answer, expected, "the peer disagrees");
    speed_ups.push(seconds / ours);
    format!("{}, {}", show_seconds(seconds), show_seconds(ours))
}

fn summary(work: &str, speed_ups: &[f64]) -> String {
    if speed_ups.is_empty() {
        return format!("{work}: no peer was run.");
    }
    let least = speed_ups.iter().copied().fold(f64::INFINITY, f64::min);
    let (mean, models) = (geometric_mean(speed_ups), speed_ups.len());
    format!(
        "{work}: over {models} models the speed-up is {mean:.1} in geometric mean, and {least:.1} at least."
    )
}

pub fn counting(section: &str) {
    let drawn = format!("Count and {DRAWN} samples");
    let mut table =
        Table::new(["Model", "Variables", "Clauses", "Digits", "Count", "Million steps", &drawn]);
    let mut speed_ups = Vec::new();
    for (name, path, set) in corpus::models() {
        let ((count, steps), ours) = timed(|| {
            let mut budget = Budget::default();
            (set.count(&mut budget).unwrap().to_string(), budget.spent())
        });
        let output = outside("TRITSET_GANAK", &[path.as_os_str()]).unwrap_or_default();
        let seconds = field(&output, "Total time").and_then(|seconds| seconds.parse().ok());
        let times = cell(field(&output, "c s exact").zip(seconds), &count, ours, &mut speed_ups);
        let draw = || {
            set.samples(1, &mut Budget::default())
                .unwrap()
                .take(DRAWN)
                .collect::<Result<Vec<_>, _>>()
        };
        let (members, drawing) = timed(draw);
        assert!(members.unwrap().iter().all(|member| set.contains_binary(member).unwrap()));
        let sizes = [set.width(), set.string_count(), count.len()].map(|size| size.to_string());
        let steps = format!("{:.1}", steps as f64 / 1e6);
        table.row([name].into_iter().chain(sizes).chain([times, steps, show_seconds(drawing)]));
    }
    publish(section, format!("{table}\n{}", summary("Counting", &speed_ups)));
}

pub fn solving(section: &str) {
    let listed = format!("Up to {LISTED} members");
    let mut table = Table::new(["Model", &listed, "Dead features", "Finding them"]);
    let (mut listing, mut asking, limit) = (Vec::new(), Vec::new(), LISTED.to_string());
    for (name, path, set) in corpus::models() {
        let race =
            |arguments: &[&OsStr], (answer, ours): (usize, f64), speed_ups: &mut Vec<f64>| {
                let output = outside("TRITSET_MINISAT", arguments);
                let peer = output.as_deref().map(|output| {
                    let (answer, seconds) =
                        output.trim().split_once(' ').expect("an answer and seconds");
                    (answer, seconds.parse().expect("seconds"))
                });
                cell(peer, &answer.to_string(), ours, speed_ups)
            };
        let members =
            timed(|| set.members(&Budget::default()).take(LISTED).filter(Result::is_ok).count());
        let members =
            race(&["list".as_ref(), path.as_ref(), limit.as_ref()], members, &mut listing);
        let questions = each_feature(&set);
        let dead = timed(|| {
            let answers = set.query_all(Query::Meets, &questions, &Budget::default()).unwrap();
            answers.into_iter().filter(|is_alive| !is_alive).count()
        });
        let times = race(&["dead".as_ref(), path.as_ref()], dead, &mut asking);
        table.row([name, members, dead.0.to_string(), times]);
    }
    let summaries = [summary("Listing", &listing), summary("Dead features", &asking)].join(" ");
    publish(section, format!("{table}\n{summaries}"));
}

/// For each position, the pattern with 1 there.
fn each_feature(set: &Set) -> Vec<Pattern> {
    let trits =
        |one| (0..set.width()).map(move |at| if at == one { Trit::One } else { Trit::Star });
    (0..set.width()).map(|one| Pattern::from_trits(trits(one)).unwrap()).collect()
}
