use serde_json::{Value, json};
use tritset_analysis::check::{Kind, Options};

use crate::{check_with, marked};

const SHOP: &str = "main :- total(_, Sum), print(Sum).\ntotal(Price, Sum) :- Sum is 2 * Price.\n";

#[test]
fn json_has_the_documented_fields() {
    let document: Value =
        serde_json::from_str(&check_with(SHOP, &Options::new()).to_json()).unwrap();
    let expected = json!({
        "kind": "instantiation", "severity": "error", "file": "t.pl", "line": 2, "column": 22,
        "predicate": "total/2", "message": "Price is unbound where is/2 needs its value",
        "trace": [{"file": "t.pl", "line": 1, "goal": "total(_, Sum)"}],
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&document["findings"][0][key], value, "{key}");
    }
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    let found = check_with("a :- 'x\x1b[2J'(1), b('\x1b[2J').\nb(c).", &Options::new());
    assert_eq!(found.findings().len(), 2);
    assert!(!(found.to_string() + &found.to_lines()).contains('\x1b'));
}

#[test]
fn comments_silence_a_line_a_clause_or_a_file() {
    marked(
        "a :- nope.  % tritset: allow undefined
         b :- nope,                              % error undefined
              % tritset: allow fails, undefined: it comes with the plug-in
              nope.
         % tritset: allow(undefined)
         % More about c/0.
         c :- nope,
              nope.
         % tritset: allow fails
         d :- nope.                              % error undefined",
    );
    let found = check_with("a :- nope.\n% tritset: allow-file\u{A0}undefined\n", &Options::new());
    assert_eq!((found.findings().len(), found.silenced()), (0, 1));
}

#[test]
fn options_leave_out_kinds_and_predicates() {
    let source = "a :- nope.\nb :- _ > 0.";
    let kinds = |options| {
        Vec::from_iter(check_with(source, &options).findings().iter().map(|it| it.kind()))
    };
    assert_eq!(kinds(Options::new().with_allowed(Kind::Undefined)), [Kind::Instantiation]);
    assert_eq!(kinds(Options::new().with_only("a/0")), [Kind::Undefined]);
}
