//! The table for people, and JSON.

use serde_json::{Value, json};
use tritset_analysis::{Error, Options};

use crate::{bottom_up, from, run};

const PROGRAM: &str = "\
top :- app([1], _, _), 'odd\\n\"one'(_).
app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).
'odd\\n\"one'(X) :- mystery(X), fail.
unused.
";

#[test]
fn the_table_lists_modes_sharing_and_what_is_amiss() {
    let expected = "\
predicate        place      call     may share  success  may share
top/0            test.pl:1  ()       -          never
app/3            test.pl:2  (g,f,f)  -          (g,f,l)  {2,3}
'odd\\n\\\"one'/1   test.pl:4  (f)      -          never
";
    let text = run(PROGRAM, &from("top")).to_string();
    let cells = |text: &str| text.split_whitespace().map(String::from).collect::<Vec<_>>();
    assert_eq!(cells(text.split("\n\n").next().unwrap()), cells(expected));
    let rest: Vec<&str> = text.split("\n\n").nth(2).unwrap().lines().collect();
    assert_eq!(
        rest,
        [
            "Unreachable: unused/0",
            "Never succeed: top/0, 'odd\\n\\\"one'/1",
            "Warning: test.pl:4: mystery/1 is unknown: it may alias all its arguments",
            "5 of 6 argument pairs are independent; of 7 arguments, 2 are ground, 4 free and 7 linear.",
            "set+free+linear, top-down: exact, nothing was widened.",
        ]
    );
}

#[test]
fn json_has_every_predicate_and_counts_from_one() {
    let report: Value = serde_json::from_str(&run(PROGRAM, &from("top")).to_json()).unwrap();
    assert_eq!(
        (&report["domain"], &report["strategy"]),
        (&json!("set+free+linear"), &json!("top-down"))
    );
    assert!(report["exact"] == true && report["analysis_ms"].is_f64());
    let app = &report["predicates"][1];
    assert_eq!(
        (&app["file"], &app["line"], &app["variants"]),
        (&json!("test.pl"), &json!(2), &json!(1))
    );
    let success = json!({"sharing": ["011"], "ground": [1], "free": [2], "linear": [1, 2, 3], "independent": [[1, 2], [1, 3]]});
    assert_eq!(app["success"], success);
    assert_eq!(report["predicates"][2]["name"], "odd\n\"one");
    assert!(report["predicates"][3]["call"].is_null());
    assert_eq!(report["warnings"].as_array().unwrap().len(), 1);
}

#[test]
fn bottom_up_has_no_call_port() {
    let report = run(PROGRAM, &bottom_up());
    assert!(report.predicates().iter().all(|predicate| predicate.call().is_none()));
    assert!(!report.to_string().contains("Unreachable"));
}

const LOSSY: &str = "\
top :- fetch(A), pass(A), other(B), seen(B), open(f(_)).
pass(A) :- deep(A).
deep(_).
seen(_).
open(_).
known(1, 2, 3, 4, 5, 6).
:- initialization(top).
:- initialization(known(_, _, _, _, _, _)).
";

#[test]
fn losses_come_costliest_first_with_their_place() {
    let report = run(LOSSY, &Options::new());
    let losses: Vec<_> = (report.losses().iter())
        .map(|loss| (loss.arguments(), &loss.message()[..7], loss.place()))
        .collect();
    assert_eq!(
        losses,
        [(4, "fetch/1", Some(("test.pl", 1))), (2, "other/1", Some(("test.pl", 1)))]
    );
    let text = report.to_string();
    assert!(
        text.contains("--trust") && text.ends_with("but some arguments were lost.\n"),
        "{text}"
    );
}

#[test]
fn a_collapsed_result_is_not_exact() {
    let report = run("top :- read(G), G. p(_, _). q(_).", &from("top"));
    assert!(!report.is_exact() && !report.to_string().contains("exact"), "{report}");
    assert_eq!(report.losses()[0].arguments(), 6);
    assert!(report.losses()[0].message().contains("read/1 in top/0"), "{report}");
}

#[test]
fn a_reason_leads_back_to_the_cause() {
    let report = run(LOSSY, &from("top").with_reasons());
    let reason = |name| report.predicate(name, 1).unwrap().reasons()[0].to_string();
    let lines: Vec<String> = reason("deep").lines().take(3).map(String::from).collect();
    let expected = [
        "argument 1 at call",
        "  from argument 1 of pass/1 at call, test.pl:2",
        "  because test.pl:1: fetch/1 is unknown: it may alias all its arguments",
    ];
    assert_eq!(lines, expected);
    assert!(reason("open").contains("test.pl:1: top/0 may leave a variable in it"));
}

#[test]
fn names_select_predicates_modules_and_files() {
    let report = run("p. p(_). q(_, _). m:p(_).", &Options::new());
    let count = |name: &str| report.clone().only(&[name]).map(|only| only.predicates().len());
    let counts = ["p", "p/1", "m:p/1", "q//0", "m", "test.pl"].map(count);
    assert_eq!(counts, [3, 2, 1, 1, 1, 4].map(Ok));
    assert!(matches!(count("p/2"), Err(Error::NothingSelected { .. })));
}

#[test]
fn pldoc_comments_read_back_as_the_modes_that_they_came_from() {
    let rules =
        "word(Upper, [C|Cs]) --> [C], { atom(Upper) }, word(Upper, Cs). word(_, []) --> [].";
    let comment = run(rules, &from("word(ground, free, ground, free)")).to_pldoc();
    let expected = "% test.pl:1\n%!  word(++Upper, --Arg2)//\n%\n%   On success, Arg2 is ground.\n";
    assert_eq!(comment, expected);
    let again =
        run(&format!(":- module(m, [word//2]).\n\n{}{rules}", &comment[12..]), &Options::new());
    assert!(again.predicates()[0].call().unwrap().ground().contains(0));
}
