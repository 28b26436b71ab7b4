//! The log has the shape that SARIF 2.1.0 asks for, and says what the findings say.

use serde_json::{Value, json};
use tritset_analysis::check::{Options, check};
use tritset_prolog::Program;

/// One finding of each kind, with traces, notes, and text that SARIF reads as markup.
const FAULTS: &str = "main :- total(_, Sum), print(Sum).
total(Price, Sum) :- Sum is 2 * Price.
a :- nope.
b :- colour([gren], {x}).
colour(red, 1).
c(X) :- X = f(X).
%! wrap(++Term, -Box) is det.
wrap(T, box(T)).
d :- wrap(f(_), _).
";

fn log(file: &str, source: &str) -> Value {
    let found = check(&Program::parse(file, source).unwrap(), &Options::new()).unwrap();
    serde_json::from_str(&found.to_sarif()).unwrap()
}

/// The properties that the standard requires of the object under `key`, and others that it allows.
fn properties(key: &str) -> (&'static [&'static str], &'static [&'static str]) {
    match key {
        "log" => (&["version", "runs"], &["$schema"]),
        "runs" => (&["tool", "results"], &["columnKind"]),
        "tool" => (&["driver"], &[]),
        "driver" => (&["name"], &["version", "rules"]),
        "rules" => (&["id"], &["shortDescription", "help"]),
        "shortDescription" | "help" | "message" => (&["text"], &["markdown"]),
        "results" => (
            &["message"],
            &["ruleId", "ruleIndex", "level", "locations", "relatedLocations", "codeFlows"],
        ),
        "codeFlows" => (&["threadFlows"], &[]),
        "threadFlows" => (&["locations"], &[]),
        "steps" => (&["location"], &["nestingLevel"]),
        "locations" | "relatedLocations" | "location" => {
            (&["physicalLocation"], &["logicalLocations", "message"])
        }
        "logicalLocations" => (&[], &["fullyQualifiedName", "kind"]),
        "physicalLocation" => (&["artifactLocation"], &["region"]),
        "artifactLocation" => (&["uri"], &[]),
        "region" => (&["startLine"], &["startColumn", "endColumn"]),
        other => panic!("SARIF has no object under {other}"),
    }
}

fn assert_shape(key: &str, value: &Value) {
    match value {
        Value::Object(object) => {
            let (required, allowed) = properties(key);
            assert!(required.iter().all(|&name| object.contains_key(name)), "{key}: {value}");
            for (name, inner) in object {
                assert!(required.contains(&&**name) || allowed.contains(&&**name), "{key}.{name}");
                assert_shape(if key == "threadFlows" { "steps" } else { name }, inner);
            }
        }
        Value::Array(items) => {
            assert!(key == "results" || !items.is_empty(), "{key} is empty");
            items.iter().for_each(|item| assert_shape(key, item));
        }
        _ => match key {
            "startLine" | "startColumn" | "endColumn" => assert!(value.as_u64() >= Some(1)),
            "ruleIndex" | "nestingLevel" => assert!(value.is_u64(), "{key}"),
            "level" => assert!(value == "error" || value == "warning"),
            _ => assert!(value.is_string(), "{key}"),
        },
    }
}

#[test]
fn a_log_has_the_standard_s_objects_and_no_others() {
    for (source, count) in [(FAULTS, 5), ("main.", 0)] {
        let log = log("t.pl", source);
        assert_shape("log", &log);
        assert_eq!(log["version"], "2.1.0");
        let results = log["runs"][0]["results"].as_array().unwrap();
        assert_eq!(results.len(), count);
        for result in results {
            let index = result["ruleIndex"].as_u64().unwrap() as usize;
            assert_eq!(log["runs"][0]["tool"]["driver"]["rules"][index]["id"], result["ruleId"]);
        }
    }
}

#[test]
fn a_result_has_its_region_its_flow_and_plain_text() {
    let log = log("my dir/shöp.pl", FAULTS);
    let results = &log["runs"][0]["results"];
    assert_eq!(
        results[0]["locations"][0]["physicalLocation"],
        json!({
            "artifactLocation": {"uri": "my%20dir/sh%C3%B6p.pl"},
            "region": {"startLine": 2, "startColumn": 22, "endColumn": 38},
        })
    );
    let steps = results[0]["codeFlows"][0]["threadFlows"][0]["locations"].as_array().unwrap();
    assert_eq!(steps[0]["location"]["message"]["text"], "total(_, Sum)");
    assert_eq!(steps.len(), 2);
    let message = results[2]["message"]["text"].as_str().unwrap();
    assert!(message.contains(r"colour(\[gren\], {{x}})"), "{message}");
}
