//! Tests of the analyser through its interface, in one binary so that the engines compile once.

mod builtins;
mod closures;
mod cuts;
mod database;
mod engines;
mod entries;
mod limits;
mod optimizations;
mod random;
mod report;
mod summaries;
mod types;
mod unknowns;
mod wide;

use tritset_analysis::{Facts, Options, Report, Strategy, analyze};
use tritset_prolog::Program;

fn parse(text: &str) -> Program {
    Program::parse("test.pl", text).unwrap_or_else(|error| panic!("{error}"))
}

fn run(text: &str, options: &Options) -> Report {
    analyze(&parse(text), options).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn from(entry: &str) -> Options {
    Options::new().with_entry(entry.parse().unwrap())
}

fn bottom_up() -> Options {
    Options::new().with_strategy(Strategy::BottomUp)
}

/// A letter for each argument (ground, free, linear or `?`), then each pair that may share.
fn brief(facts: Option<&Facts>) -> String {
    let Some(facts) = facts else { return "never".into() };
    let letters = [(facts.ground(), 'g'), (facts.free(), 'f'), (facts.linear(), 'l')];
    let letter = |position| {
        letters.iter().find(|(set, _)| set.contains(position)).map_or('?', |pair| pair.1)
    };
    let mut text: String = (0..facts.width()).map(letter).collect();
    for first in 0..facts.width() {
        for second in (first + 1..facts.width()).filter(|&second| facts.may_share(first, second)) {
            text += &format!(" {}{}", first + 1, second + 1);
        }
    }
    text
}

fn named<'a>(report: &'a Report, name: &str) -> &'a tritset_analysis::Predicate {
    report.predicates().iter().find(|predicate| predicate.name() == name).unwrap()
}

fn call(report: &Report, name: &str) -> String {
    brief(named(report, name).call())
}

fn success(report: &Report, name: &str) -> String {
    brief(named(report, name).success())
}

/// What is known of `A`, `B` and `C` after `body`, which starts with them unbound.
fn after(body: &str, more: &str) -> String {
    success(&run(&format!("t(A, B, C) :- {body}.\n{more}"), &from("t(free,free,free)")), "t")
}

/// Checks [`after`] for each body and its expected result, and shows all that differ.
fn check_bodies(cases: &[(&str, &str)], more: &str) {
    let found = cases.iter().map(|&(body, expected)| (body, expected, after(body, more)));
    let wrong: Vec<_> = found.filter(|(_, expected, found)| found != expected).collect();
    assert!(wrong.is_empty(), "body, expected, found: {wrong:#?}");
}

/// Checks how each program, entered at `top`, calls the predicates of a list such as `p gf, q never`.
fn check_calls(cases: &[(&str, &str)]) {
    for &(text, expected) in cases {
        let report = run(text, &from("top"));
        let names = expected.split(", ").filter_map(|one| one.split(' ').next());
        let found: Vec<String> =
            names.map(|name| format!("{name} {}", call(&report, name))).collect();
        assert_eq!(found.join(", "), expected, "{text}");
    }
}
