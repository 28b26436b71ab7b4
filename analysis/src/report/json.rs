//! The report as JSON, one line for each port. Arguments count from 1.

use std::fmt::Display;

use serde_json::Value;
use tritset_trie::Positions;

use super::{Facts, Point, Predicate, Report};

impl Report {
    /// The report as JSON, as `tritset analyze --format json` prints it. Arguments count from 1.
    pub fn to_json(&self) -> String {
        let predicates: Vec<String> = self.predicates.iter().map(predicate).collect();
        let warnings: Vec<String> =
            self.warnings.iter().map(|warning| format!("\n    {}", string(warning))).collect();
        format!(
            "{{\n  \"domain\": {}, \"strategy\": {}, \"exact\": {}, \"analysis_ms\": {:.3},\n  \"predicates\": [{}],\n  \
             \"warnings\": [{}{}]\n}}\n",
            string(&self.domain),
            string(self.strategy),
            self.is_exact,
            self.time.as_secs_f64() * 1000.0,
            predicates.join(", "),
            warnings.join(","),
            if warnings.is_empty() { "" } else { "\n  " },
        )
    }
}

fn predicate(predicate: &Predicate) -> String {
    let module = match predicate.module() {
        "user" => String::new(),
        module => format!(", \"module\": {}", string(module)),
    };
    format!(
        "{{\n    \"name\": {}, \"arity\": {}{module}, \"file\": {}, \"line\": {}, \"variants\": {},\n    \
         \"call\":    {},\n    \"success\": {}{}\n  }}",
        string(&predicate.name),
        predicate.arity,
        string(&predicate.file),
        predicate.line,
        predicate.variants,
        port(predicate.call()),
        port(predicate.success()),
        points(predicate.points()),
    )
}

fn points(points: &[Point]) -> String {
    let point = |point: &Point| {
        format!(
            "\n      {{\"clause\": {}, \"line\": {}, \"goal\": {}, \"variables\": {}, \"state\": {}}}",
            point.clause() + 1,
            point.line(),
            point.goal().map_or("null".into(), string),
            array(point.variables().iter().map(string)),
            port(point.facts()),
        )
    };
    match points {
        [] => String::new(),
        _ => format!(
            ",\n    \"points\": [{}\n    ]",
            points.iter().map(point).collect::<Vec<_>>().join(",")
        ),
    }
}

fn port(facts: Option<&Facts>) -> String {
    let Some(facts) = facts else { return "null".into() };
    let mut sharing: Vec<String> = facts.sharing().strings().map(string).collect();
    sharing.retain(|string| string.contains(['1', '*']));
    sharing.sort_unstable_by(|first, second| second.cmp(first));
    let arguments = |positions: &Positions| array(positions.iter().map(|position| position + 1));
    format!(
        "{{\"sharing\": {}, \"ground\": {}, \"free\": {}, \"linear\": {}, \"independent\": {}}}",
        array(sharing),
        arguments(facts.ground()),
        arguments(facts.free()),
        arguments(facts.linear()),
        array(facts.independent_pairs().map(|(first, second)| array([first + 1, second + 1]))),
    )
}

fn string(text: impl Display) -> String {
    Value::String(text.to_string()).to_string()
}

fn array(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join(", "))
}
