//! The table for people, and JSON.

use serde_json::{Value, json};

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
