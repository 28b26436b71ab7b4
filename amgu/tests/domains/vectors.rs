//! Cases that were worked out by brute force from the definitions.

use serde_json::Value;
use tritset_amgu::{Binary, Binding, Domain};

use crate::model::{Group, Groups, budget, groups_of, state_of};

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

/// Every result that an exact domain must reproduce.
fn check_exact<D: Domain>(domain: &D) {
    let budget = &mut budget();
    for vector in Vector::all() {
        let state = state_of(domain, vector.width(), &vector.groups("sh"));
        let goal = vector.variables("goal");
        let prime = state_of(domain, vector.width(), &vector.groups("prime"));
        let prime = domain.project(&prime, &goal, budget).unwrap();
        let results = [
            ("star", domain.up_closure(&state, budget)),
            ("amgu", domain.amgu(&state, &vector.binding(), budget)),
            ("project", domain.project(&state, &goal, budget)),
            ("extend", domain.extend(&state, &goal, &prime, budget)),
        ];
        for (key, result) in results {
            let found = groups_of(domain, &result.unwrap());
            assert_eq!(found, vector.groups(key), "{key} of {}", vector.0);
        }
    }
}

#[test]
#[ignore = "reads the corpus"]
fn binary_reproduces_the_vectors() {
    check_exact(&Binary);
}
