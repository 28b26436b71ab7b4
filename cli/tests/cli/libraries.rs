//! `summarize`, and its output as the input of `--trust`.

use crate::support::Scratch;

const LIBRARY: &str = ":- module(stack, [push/3]).\npush(Item, Stack, [Item|Stack]).\n";
const USER: &str = "top(Stack) :- push(1, [], Stack).\n";

#[test]
fn derived_summaries_are_trusted() {
    let scratch = Scratch::with(&[("stack.pl", LIBRARY), ("user.pl", USER)]);
    scratch.run("summarize stack.pl -o stack.trust").ok();
    assert!(scratch.read("stack.trust").contains("push(A, B, {A, B}).\n"));

    let ground = |trust: &str| {
        let report =
            scratch.run(&format!("analyze user.pl --entry top(free) --format json {trust}")).ok();
        let report: serde_json::Value = serde_json::from_str(&report).unwrap();
        report["predicates"][0]["success"]["ground"].to_string()
    };
    assert_eq!([ground(""), ground("--trust stack.trust")], ["[]", "[1]"]);
}

#[test]
fn bad_input_is_named() {
    let files =
        [("user.pl", USER), ("empty.pl", ":- module(m, []).\n"), ("bad.trust", "\npush(in, +).\n")];
    let scratch = Scratch::with(&files);
    scratch
        .run("analyze user.pl --trust bad.trust")
        .fails(2, &["bad.trust:2:10", "`+` is no mode"]);
    scratch.run("analyze user.pl --trust absent.trust").fails(2, &["cannot read absent.trust"]);
    scratch.run("summarize empty.pl").fails(2, &["empty.pl", "nothing to summarise"]);
}
