//! What a run showed, and whether a report covers it.

use crate::settings::Setting;
use crate::shares::is_named;
use serde_json::Value;
use tritset::analysis::{Facts, Report, Strategy};
use tritset::{Budget, Pattern, Positions};

/// What some arguments were at one moment, or at any of several.
#[derive(Debug)]
pub struct Seen {
    /// The sets of positions that had a variable in common.
    pub groups: Vec<Positions>,
    pub bound: Positions,
    /// The positions that held a variable twice.
    pub repeating: Positions,
}

/// A call, and what it led to if it succeeded.
#[derive(Debug)]
pub struct Event {
    /// `name/arity`, or `module:name/arity`.
    pub predicate: String,
    pub call: Seen,
    pub success: Option<Seen>,
}

/// A JSON list of positions that count from 1.
pub fn positions(list: &Value) -> Positions {
    list.as_array().unwrap().iter().map(|place| place.as_u64().unwrap() as usize - 1).collect()
}

impl Seen {
    fn from_json(port: &Value) -> Option<Seen> {
        Some(Seen {
            groups: port.get("sharing")?.as_array()?.iter().map(positions).collect(),
            bound: positions(&port["not_free"]),
            repeating: positions(&port["not_linear"]),
        })
    }

    /// The same arguments, with the one at `position` now at `places[position]`.
    pub fn moved(&self, places: &[usize]) -> Seen {
        let moved =
            |positions: &Positions| positions.iter().map(|position| places[position]).collect();
        Seen {
            groups: self.groups.iter().map(moved).collect(),
            bound: moved(&self.bound),
            repeating: moved(&self.repeating),
        }
    }

    /// The first claim of `facts` that this refutes. Without `by_groups`, only pairs are claimed.
    pub fn refutes(&self, facts: Option<&Facts>, by_groups: bool) -> Option<String> {
        let Some(facts) = facts else {
            return Some("is said not to be reached".into());
        };
        let is_covered = |group: &&Positions| {
            group.iter().all(|first| group.iter().all(|second| facts.may_share(first, second)))
                && !group.intersects(facts.ground())
                && (!by_groups || denotes(facts, group))
        };
        match self.groups.iter().find(|group| !is_covered(group)) {
            Some(group) => Some(format!("lacks the group {:?}", from_one(group))),
            None => self.refutes_modes(facts, |_| true),
        }
    }

    fn refutes_modes(&self, facts: &Facts, is_claimed: impl Fn(&usize) -> bool) -> Option<String> {
        [("free", facts.free(), &self.bound), ("linear", facts.linear(), &self.repeating)]
            .into_iter()
            .find_map(|(mode, claimed, refuted)| {
                let position = claimed.intersection(refuted).iter().find(&is_claimed)?;
                Some(format!("calls argument {} {mode}", position + 1))
            })
    }

    /// As [`Seen::refutes`], for bottom-up `facts` once they are unified with `call`.
    fn refutes_after(&self, call: &Seen, facts: Option<&Facts>, by_groups: bool) -> Option<String> {
        let Some(facts) = facts else {
            return self.refutes(None, by_groups);
        };
        if let Some(group) =
            self.groups.iter().find(|group| !can_arise(group, call, facts, by_groups))
        {
            return Some(format!("with the call {call:?} lacks the group {:?}", from_one(group)));
        }
        // A mode survives where all that may share with its position came in as new variables.
        let is_new = |position| {
            !call.bound.contains(position)
                && call.groups.iter().all(|group| group.len() == 1 || !group.contains(position))
        };
        self.refutes_modes(facts, |&position| {
            (0..facts.width()).all(|other| !facts.may_share(position, other) || is_new(other))
        })
    }
}

fn from_one(group: &Positions) -> Vec<usize> {
    group.iter().map(|position| position + 1).collect()
}

fn denotes(facts: &Facts, group: &Positions) -> bool {
    let member = Pattern::from_ones(facts.width(), group).unwrap();
    facts.sharing().contains(&member, &mut Budget::default()).unwrap()
}

/// Whether unifying `facts` with `call` can give `group`: the groups of `facts` within it cover it,
/// and together with those of `call` they hold it together.
fn can_arise(group: &Positions, call: &Seen, facts: &Facts, by_groups: bool) -> bool {
    let mut parts: Vec<Positions> = if by_groups {
        let strings = facts.sharing().strings().filter(|string| string.ones().is_subset(group));
        strings.map(|string| group.difference(&string.zeros())).collect()
    } else {
        group
            .iter()
            .map(|first| group.iter().filter(|&second| facts.may_share(first, second)).collect())
            .collect()
    };
    let is_covered = group.iter().all(|position| parts.iter().any(|part| part.contains(position)));
    parts.extend(call.groups.iter().filter(|part| part.is_subset(group)).cloned());
    let mut joined: Positions = group.iter().take(1).collect();
    while let Some(part) =
        parts.iter().find(|part| part.intersects(&joined) && !part.is_subset(&joined))
    {
        joined = joined.union(part);
    }
    is_covered && joined == *group
}

impl Event {
    /// From an object with `call` and `success`. None if there was no call.
    pub fn from_json(predicate: &str, ports: &Value) -> Option<Event> {
        Some(Event {
            predicate: predicate.into(),
            call: Seen::from_json(&ports["call"])?,
            success: Seen::from_json(&ports["success"]),
        })
    }

    pub fn is_in(&self, report: &Report) -> bool {
        report.predicates().iter().any(|predicate| is_named(predicate, &self.predicate))
    }

    /// The predicate's name, without its module.
    pub fn name(&self) -> &str {
        self.predicate.rsplit(':').next().and_then(|key| key.split('/').next()).unwrap_or_default()
    }

    /// How this event refutes `report`, if it does. One of the predicates of its name must cover it.
    pub fn refutes(&self, report: &Report, setting: &Setting) -> Option<String> {
        let by_groups = setting.keeps_groups();
        let namesakes = report.predicates().iter().filter(|each| is_named(each, &self.predicate));
        let faults = namesakes.map(|predicate| {
            let (call, success) = (predicate.call(), predicate.success());
            let at_call = self
                .call
                .refutes(call, by_groups)
                .filter(|_| setting.strategy == Strategy::TopDown);
            at_call.map(|fault| format!("the call of {} {fault}", self.predicate)).or_else(|| {
                let fault = match setting.strategy {
                    Strategy::TopDown => self.success.as_ref()?.refutes(success, by_groups),
                    _ => self.success.as_ref()?.refutes_after(&self.call, success, by_groups),
                };
                Some(format!("the success of {} {}", self.predicate, fault?))
            })
        });
        faults.min().unwrap_or_else(|| Some(format!("{} is not in the report", self.predicate)))
    }
}

/// Each way in which `events` refute `report`.
pub fn refutations(events: &[Event], report: &Report, setting: &Setting) -> Vec<String> {
    let mut faults: Vec<_> =
        events.iter().filter_map(|event| event.refutes(report, setting)).collect();
    faults.sort();
    faults.dedup();
    faults
}

#[test]
fn each_kind_of_false_claim_is_caught() {
    use tritset::analysis::{Program, analyze};
    let program =
        Program::parse("test.pl", "top :- p(_, _, _, _).\np(a, _, X, f(X)).\nq :- fail.").unwrap();
    let refuted = |strategy, predicate, groups: Value, bound: &[usize], repeating: &[usize]| {
        let setting = Setting::new(strategy);
        let call = serde_json::json!({"sharing": [], "not_free": [], "not_linear": []});
        let success =
            serde_json::json!({"sharing": groups, "not_free": bound, "not_linear": repeating});
        let event =
            Event::from_json(predicate, &serde_json::json!({"call": call, "success": success}));
        event
            .unwrap()
            .refutes(&analyze(&program, &setting.options(["top"])).unwrap(), &setting)
            .is_some()
    };
    for strategy in crate::settings::STRATEGIES {
        let groups = |text: &str| text.parse::<Value>().unwrap();
        assert!(!refuted(strategy, "p/4", groups("[[2], [3, 4]]"), &[1, 4], &[]));
        for wrong in ["[[1]]", "[[3]]", "[[2, 3, 4]]"] {
            assert!(refuted(strategy, "p/4", groups(wrong), &[], &[]), "{wrong}");
        }
        assert!(refuted(strategy, "p/4", groups("[]"), &[2], &[]));
        assert!(refuted(strategy, "p/4", groups("[]"), &[], &[4]));
        assert!(refuted(strategy, "q/0", groups("[]"), &[], &[]));
    }
}
