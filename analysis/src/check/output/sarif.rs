//! Findings as SARIF 2.1.0, which code hosts and editors read.

use std::fmt::Write;

use serde_json::{Value, json};

use super::pretty;
use crate::check::finding::Place;
use crate::check::{Finding, Findings, Kind, rules};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

impl Findings {
    /// The findings as a SARIF 2.1.0 log with one run. A trace is a code flow.
    pub fn to_sarif(&self) -> String {
        pretty(&json!({
            "$schema": SCHEMA,
            "version": "2.1.0",
            "runs": [{
                "tool": {"driver": {
                    "name": "tritset",
                    "version": env!("CARGO_PKG_VERSION"),
                    "rules": Vec::from_iter(Kind::ALL.iter().copied().map(rule)),
                }},
                "columnKind": "unicodeCodePoints",
                "results": Vec::from_iter(self.findings.iter().map(result)),
            }],
        }))
    }
}

fn rule(kind: Kind) -> Value {
    let rule = rules::of(kind);
    json!({
        "id": kind.to_string(),
        "shortDescription": {"text": rule.summary},
        "help": {"text": rule.harm, "markdown": kind.explanation()},
    })
}

fn result(finding: &Finding) -> Value {
    let mut own = location(&finding.place, None);
    own["logicalLocations"] =
        json!([{"fullyQualifiedName": finding.predicate, "kind": "function"}]);
    let mut result = json!({
        "ruleId": finding.kind.to_string(),
        "ruleIndex": finding.kind as usize,
        "level": finding.severity.to_string(),
        "message": message(&format!("{}. Help: {}.", finding.message, finding.help)),
        "locations": [own],
    });
    if !finding.notes.is_empty() {
        let notes = finding.notes.iter().map(|note| location(&note.place, Some(&note.message)));
        result["relatedLocations"] = notes.collect();
    }
    if !finding.trace.is_empty() {
        let calls = finding.trace.iter().map(|step| (&step.place, &step.goal));
        let steps = calls.chain([(&finding.place, &finding.message)]).enumerate().map(|(depth, (place, text))| {
            json!({"location": location(place, Some(text)), "nestingLevel": depth})
        });
        result["codeFlows"] = json!([{"threadFlows": [{"locations": Vec::from_iter(steps)}]}]);
    }
    result
}

fn location(place: &Place, text: Option<&str>) -> Value {
    let width = place.quotation[place.marked.clone()].chars().count();
    let mut location = json!({"physicalLocation": {
        "artifactLocation": {"uri": uri(&place.file)},
        "region": {"startLine": place.line, "startColumn": place.column, "endColumn": place.column + width},
    }});
    if let Some(text) = text {
        location["message"] = message(text);
    }
    location
}

/// In a SARIF message braces mark placeholders and brackets mark links, so both are escaped.
fn message(text: &str) -> Value {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '{' | '}' => escaped.push(character),
            '[' | ']' => escaped.push('\\'),
            _ => {}
        }
        escaped.push(character);
    }
    json!({"text": escaped})
}

/// A path as a URI reference, which is relative if the path is.
fn uri(path: &str) -> String {
    let is_absolute = std::path::Path::new(path).is_absolute();
    let path = path.replace(std::path::MAIN_SEPARATOR, "/");
    let mut uri = String::from(match is_absolute {
        true if path.starts_with('/') => "file://",
        true => "file:///",
        false => "",
    });
    for byte in path.trim_start_matches("./").bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) || (byte == b':' && is_absolute)
        {
            uri.push(byte.into());
        } else {
            let _ = write!(uri, "%{byte:02X}");
        }
    }
    uri
}
