//! `tritset analyze`, end to end.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const APPEND: &str = "app([], Ys, Ys).\napp([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).\n";

/// The exit status, standard output and standard error of analysing `program`.
fn analyze(program: &str, options: &[&str]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tritset"));
    command.args(["analyze", "-"]).args(options);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // Bad usage is refused before anything is read, which closes the pipe.
    let _ = child.stdin.take().unwrap().write_all(program.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn report(options: &[&str]) -> Value {
    let (status, output, messages) = analyze(APPEND, &[options, &["--format", "json"]].concat());
    assert_eq!((status, &messages[..]), (0, ""));
    serde_json::from_str(&output).unwrap()
}

#[test]
fn entries_add_up() {
    let report =
        report(&["--entry", "app(ground,ground,free)", "--entry", "app(free,free,ground)"]);
    assert_eq!(report["predicates"][0]["variants"], 2);
    assert_eq!(report["predicates"][0]["success"]["ground"], json!([1, 2, 3]));
}

#[test]
fn each_option_reaches_the_analysis() {
    let other = report(&["--domain", "shfr", "--strategy", "bottom-up", "--widen", "none"]);
    assert_eq!((&other["domain"], &other["strategy"]), (&json!("set+free"), &json!("bottom-up")));
    assert!(other["predicates"][0]["call"].is_null() && other["exact"] == true);
    let widened =
        report(&["--entry", "app(free,free,free)", "--widen", "panic", "--widen-at", "1"]);
    assert_eq!(widened["exact"], false);
    assert_eq!(report(&["--points"])["predicates"][0]["points"][1]["goal"], "app(Xs, Ys, Zs)");
}

#[test]
fn the_table_is_the_same_on_every_run() {
    let (status, table, _) = analyze(APPEND, &["--entry", "app(ground,any,free)"]);
    assert!(status == 0 && table.contains("app/3") && table.contains("(g,?,f)"), "{table}");
    assert_eq!(analyze(APPEND, &["--entry", "app(ground,any,free)"]).1, table);
}

#[test]
fn a_fault_gets_its_status_and_a_message_that_names_the_cause() {
    let cases: [(&str, &[&str], i32, &str); 6] = [
        ("p(.\n", &[], 2, "p(."),
        (APPEND, &["--entry", "app"], 2, "which has app/3"),
        (APPEND, &["--entry", "app(in,in,out)"], 2, "in is not ground, free or any"),
        (APPEND, &["--domain", "sets"], 2, "sets"),
        (APPEND, &["--widen", "lots"], 2, "gentle"),
        (APPEND, &["--widen", "none", "--budget", "1000"], 3, "--widen auto"),
    ];
    for (program, options, expected, cause) in cases {
        let (status, output, messages) = analyze(program, options);
        assert!(
            status == expected && output.is_empty() && messages.contains(cause),
            "{options:?}: {messages}"
        );
    }
}

#[test]
fn only_and_why_narrow_the_report() {
    let program = "top :- fetch(X), show(X). show(_). other.";
    let (_, table, _) = analyze(program, &["--only", "other"]);
    assert!(table.contains("other/0 ") && !table.contains("show/1"), "{table}");
    let (_, why, _) = analyze(program, &["--why", "show/1", "--format", "json"]);
    let why: Value = serde_json::from_str(&why).unwrap();
    let reason = &why["predicates"][0]["reasons"][0];
    assert_eq!((&reason["port"], &reason["argument"]), (&json!("call"), &json!(1)));
    assert_eq!(reason["message"], why["losses"][0]["message"]);
    let (status, _, message) = analyze(program, &["--why", "show/2"]);
    assert!(status == 2 && message.contains("show/2"), "{message}");
}

#[test]
fn modes_print_as_comments_and_goals_as_parallel_runs() {
    let (_, comment, _) =
        analyze(APPEND, &["--entry", "app(ground,any,free)", "--format", "pldoc"]);
    assert!(comment.contains("%!  app(++Arg1, ?Ys, --Arg3)"), "{comment}");
    let (status, runs, _) = analyze("top :- p(_), q(_). p(1). q(2).", &["--parallel"]);
    assert!(status == 0 && runs.contains("p(_)") && runs.contains("q(_)"), "{runs}");
}

#[test]
fn a_search_path_and_a_file_of_summaries_tell_of_other_code() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    std::fs::write(path("shop.pl"), ":- module(shop, [price/1]). price(1).").unwrap();
    std::fs::write(path("shop.trust"), "price(out).\n").unwrap();
    let program = ":- use_module(library(shop)). top :- price(X), show(X). show(_).";
    let is_ground = |options: &[&str]| {
        let (status, table, message) =
            analyze(program, &[&["--entry", "top", "--only", "show"], options].concat());
        assert_eq!(status, 0, "{message}");
        table.contains("(g)")
    };
    assert!(!is_ground(&[]));
    assert!(is_ground(&["-p", &format!("library={}", path(""))]));
    assert!(is_ground(&["--trust", &path("shop.trust")]));
    assert_eq!(analyze(program, &["-p", "library"]).0, 2);
}
