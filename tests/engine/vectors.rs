//! The exact ternary domains against cases that were worked out by brute force elsewhere.

use serde_json::Value;
use tritset::Set;
use tritset::sharing::{Adaptive, Binding, Domain, Negative, Ternary};

use crate::model::{budget, members};

fn check(domain: impl Domain<State = Set>, case: &Value) {
    let budget = &mut budget();
    let width = case["width"].as_u64().unwrap() as usize;
    let list = |key: &str| case[key].as_array().unwrap().iter();
    let set = |key: &str, width| {
        Set::from_strs(width, list(key).map(|group| group.as_str().unwrap())).unwrap()
    };
    let positions = |key: &str| {
        list(key).map(|position| position.as_u64().unwrap() as usize - 1).collect::<Vec<_>>()
    };
    let (sh, goal) = (domain.import(&set("sh", width), budget).unwrap(), positions("goal"));
    let binding = Binding::term(case["x"].as_u64().unwrap() as usize - 1, positions("t"));
    let prime = domain.project(&set("prime", width), &goal, budget).unwrap();
    let results = [
        ("star", domain.up_closure(&sh, budget)),
        ("amgu", domain.amgu(&sh, &binding, budget)),
        ("project", domain.project(&sh, &goal, budget)),
        ("extend", domain.extend(&sh, &goal, &prime, budget)),
    ];
    for (key, result) in results {
        let result = result.unwrap();
        assert_eq!(members(&result), members(&set(key, result.width())), "{key} of {case}");
    }
}

#[test]
#[ignore = "reads the folder in TRITSET_CORPUS"]
fn every_vector_holds() {
    let corpus = std::env::var("TRITSET_CORPUS").expect("TRITSET_CORPUS names the corpus");
    let vectors = std::fs::read_to_string(format!("{corpus}/data/vectors.jsonl")).unwrap();
    assert!(vectors.lines().count() > 0);
    for line in vectors.lines() {
        let case = serde_json::from_str(line).unwrap();
        check(Ternary, &case);
        check(Negative, &case);
        check(Adaptive, &case);
    }
}
