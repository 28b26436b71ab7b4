//! The small programs of `faults/`, each of which stands for a kind of mistake that an analyser can
//! make. A `.json` is the record of a run under SWI-Prolog, so these tests need no Prolog.

use crate::corpus::{assert_none, files, json, recorded_events};
use crate::observation::refutations;
use crate::settings::{STRATEGIES, Setting};
use crate::shares::is_named;
use std::path::{Path, PathBuf};
use tritset::analysis::{Facts, Program, Report, Strategy, analyze};

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/analysis/faults").join(name)
}

fn report(file: &Path, setting: &Setting, entry: Option<&str>) -> Report {
    let program = Program::load(file).unwrap_or_else(|error| panic!("{error}"));
    analyze(&program, &setting.options(entry)).unwrap()
}

/// A port in the report's signs, such as `gf?`, or `-` if it is not reached.
fn signs(facts: Option<&Facts>) -> String {
    let Some(facts) = facts else { return "-".into() };
    let sign = |position| match (facts.ground().contains(position), facts.free().contains(position))
    {
        (true, _) => 'g',
        (_, true) => 'f',
        _ => '?',
    };
    (0..facts.width()).map(sign).collect()
}

/// Each row is a file, its entry or none, a predicate, and the signs of its call and its success.
/// `*` stands for any signs of a port that is reached.
fn assert_ports(rows: &[(&str, Option<&str>, &str, &str, &str)]) {
    assert_none(rows.iter().filter_map(|&(file, entry, key, call, success)| {
        let report = report(&path(file), &Setting::new(Strategy::TopDown), entry);
        let Some(predicate) = report.predicates().iter().find(|each| is_named(each, key)) else {
            return Some(format!("{file}: {key} is not in the report"));
        };
        let found = [signs(predicate.call()), signs(predicate.success())];
        let agrees =
            |(found, wanted): (&String, &str)| found == wanted || wanted == "*" && found != "-";
        (!found.iter().zip([call, success]).all(agrees))
            .then(|| format!("{file}: {key} is {found:?}, not {call:?} and {success:?}"))
    }));
}

const TOP: Option<&str> = Some("top");

#[test]
fn no_recorded_run_refutes_a_claim() {
    let records =
        ["unsound", "imprecise"].into_iter().flat_map(|folder| files(&path(folder), "json"));
    assert_none(records.flat_map(|record| {
        let (file, events) = (record.with_extension("pl"), recorded_events(&json(&record)));
        STRATEGIES.map(Setting::new).into_iter().filter_map(move |setting| {
            let faults = refutations(&events, &report(&file, &setting, TOP), &setting);
            faults.first().map(|fault| format!("{} {setting}: {fault}", file.display()))
        })
    }));
}

#[test]
fn what_gnu_prolog_makes_of_a_text_is_allowed_for() {
    assert_ports(&[
        ("unsound/gnu/back_quotes.pl", TOP, "top/0", "", ""),
        ("unsound/gnu/minus_space.pl", TOP, "top/0", "", ""),
        ("unsound/gnu/nested_comment.pl", TOP, "p/1", "f", "?"),
        ("unsound/gnu/own_last.pl", TOP, "q/2", "??", "??"),
    ]);
}

#[test]
fn what_the_system_calls_by_itself_is_an_entry() {
    assert_ports(&[
        ("unsound/default_entries/if_condition.pl", None, "feature/1", "?", "?"),
        ("unsound/default_entries/thread_message_hook.pl", None, "thread_message_hook/3", "*", "*"),
    ]);
}

#[test]
fn plain_facts_are_proved() {
    assert_ports(&[
        ("imprecise/closure_argument.pl", TOP, "inc/2", "gf", "gg"),
        ("imprecise/closure_argument.pl", TOP, "len/2", "gf", "gg"),
        ("imprecise/closure_dcg.pl", TOP, "word/3", "fgf", "ggg"),
        ("imprecise/closure_meta_predicate.pl", TOP, "len/2", "gf", "gg"),
        ("imprecise/clpfd_arithmetic.pl", TOP, "fact/2", "gf", "gg"),
        ("imprecise/dcg_basics.pl", TOP, "pair/3", "*", "ggg"),
        ("imprecise/dcg_basics.pl", TOP, "sum/2", "gf", "gg"),
        ("imprecise/dict_access.pl", TOP, "show/1", "g", "g"),
        ("imprecise/documented_modes.pl", None, "len/2", "gf", "gg"),
        ("imprecise/dynamic_ground.pl", TOP, "option_value/2", "*", "gg"),
        ("imprecise/dynamic_ground.pl", TOP, "double/2", "gf", "gg"),
        ("imprecise/entry_lost_to_export.pl", None, "go/1", "f", "*"),
        ("imprecise/library_gaps.pl", TOP, "s1/1", "g", "g"),
        ("imprecise/library_gaps.pl", TOP, "s2/1", "g", "g"),
        ("imprecise/library_gaps.pl", TOP, "s3/1", "g", "g"),
        ("imprecise/local_assignment.pl", TOP, "len/2", "gf", "gg"),
        ("imprecise/name_as_data.pl", TOP, "link/2", "gf", "gg"),
        ("imprecise/plunit_tests.pl", None, "len/2", "gf", "gg"),
        ("imprecise/record_directive.pl", TOP, "len/2", "gf", "gg"),
        ("imprecise/term_expansion.pl", TOP, "len/2", "gf", "gg"),
        ("imprecise/unreachable_assignment.pl", TOP, "inc/2", "gf", "gg"),
        ("imprecise/unreachable_assignment.pl", TOP, "len/2", "gf", "gg"),
        ("imprecise/word_count.pl", Some("run(ground,free)"), "run/2", "gf", "gg"),
        ("imprecise/word_count.pl", Some("run(ground,free)"), "pad/2", "gf", "gg"),
    ]);
}

#[test]
fn what_other_systems_load_is_read() {
    assert_ports(&[
        ("unread/ciao_nested/main.pl", TOP, "part:one/1", "f", "g"),
        ("unread/list_of_clauses.pl", TOP, "q1/1", "?", "?"),
        ("unread/nil_as_operator.pl", TOP, "k/1", "g", "g"),
        ("unread/pack/prolog/demo.pl", TOP, "helper:len/2", "gf", "gg"),
        ("unread/read_pushback_variable.pl", TOP, "peek/3", "fgf", "ggg"),
        ("unread/read_quasi_quotation.pl", TOP, "len/2", "gf", "gg"),
        ("unread/read_scryer_attribute.pl", TOP, "top/0", "", ""),
        ("unread/search_path/main.pl", TOP, "helper:len/2", "gf", "gg"),
    ]);
}
