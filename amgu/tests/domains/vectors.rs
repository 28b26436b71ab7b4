//! Cases that were worked out by brute force from the definitions.

use serde_json::Value;
use tritset_amgu::{Binding, Clique, Domain, NonRedundant};

use crate::model::*;

struct Vector(Value);

impl Vector {
    fn all() -> Vec<Vector> {
        let corpus = std::env::var("TRITSET_CORPUS").expect("TRITSET_CORPUS names the corpus");
        let text = std::fs::read_to_string(format!("{corpus}/data/vectors.jsonl")).unwrap();
        let vectors: Vec<_> = text.lines().map(|line| Vector(line.parse().unwrap())).collect();
        assert!(!vectors.is_empty());
        vectors
    }

    fn width(&self) -> usize {
        self.0["width"].as_u64().unwrap() as usize
    }

    fn groups(&self, key: &str) -> Groups {
        let group = |string: &Value| -> Group {
            string.as_str().unwrap().match_indices('1').map(|(at, _)| 1 << at).sum()
        };
        self.0[key].as_array().unwrap().iter().map(group).collect()
    }

    fn variables(&self, key: &str) -> Vec<usize> {
        self.0[key].as_array().unwrap().iter().map(|v| v.as_u64().unwrap() as usize - 1).collect()
    }

    fn binding(&self) -> Binding {
        Binding::term(self.0["x"].as_u64().unwrap() as usize - 1, self.variables("t"))
    }
}

/// Asserts that `agrees` of what `base` gives and what is expected, for each operation.
fn check(base: &str, agrees: impl Fn(&Groups, &Groups) -> bool) {
    let (domain, budget) = (&named(base), &mut budget());
    for vector in Vector::all() {
        let state = state_of(domain, vector.width(), &vector.groups("sh"));
        let goal = vector.variables("goal");
        let prime = state_of(domain, goal.len(), &project(&vector.groups("prime"), &goal));
        let results = [
            ("star", domain.up_closure(&state, budget)),
            ("amgu", domain.amgu(&state, &vector.binding(), budget)),
            ("project", domain.project(&state, &goal, budget)),
            ("extend", domain.extend(&state, &goal, &prime, budget)),
        ];
        for (key, result) in results {
            let found = groups_of(domain, &result.unwrap());
            assert!(agrees(&found, &vector.groups(key)), "{base}: {key} of {}", vector.0);
        }
    }
}

#[test]
#[ignore = "needs TRITSET_CORPUS"]
fn exact_domains_reproduce_the_vectors() {
    EXACT.iter().for_each(|base| check(base, |found, expected| found == expected));
}

#[test]
#[ignore = "needs TRITSET_CORPUS"]
fn other_domains_cover_the_vectors() {
    for base in ["clique", "downward"] {
        check(base, Groups::is_superset);
    }
    for base in ["nonredundant", "widening"] {
        check(base, |found, expected| is_within_rho(expected, found));
    }
}

#[test]
#[ignore = "needs TRITSET_CORPUS"]
fn nonredundant_stores_the_reduced_groups() {
    for vector in Vector::all() {
        let state = state_of(&NonRedundant, vector.width(), &vector.groups("sh"));
        assert_eq!(groups_of(&NonRedundant, &state), vector.groups("reduced"), "{}", vector.0);
    }
}

#[test]
#[ignore = "needs TRITSET_CORPUS"]
fn clique_reproduces_the_amgu_of_its_paper() {
    for vector in Vector::all() {
        let state =
            pair_of(&Clique, vector.width(), &vector.groups("cliques"), &vector.groups("sh"));
        let after = Clique.amgu(&state, &vector.binding(), &mut budget()).unwrap();
        assert_eq!(groups_of(&Clique, &after), vector.groups("clique_amgu"), "{}", vector.0);
    }
}
