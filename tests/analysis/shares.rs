//! How much of what a recorded run showed a report proves.
//!
//! Of the argument positions that were ground at every call of the run, the share proved is the part
//! that the report calls ground; likewise at success, and for the pairs that never shared at either
//! port. A predicate that the report lacks counts as nothing proved.

use serde_json::Value;
use tritset::analysis::{Predicate, Report};

/// The shares proved, from 0 to 1: ground at call, ground at success, and independent pairs.
pub type Shares = [f64; 3];

/// Whether `key`, which is `name/arity` or `module:name/arity`, may name `predicate`.
pub fn is_named(predicate: &Predicate, key: &str) -> bool {
    let named = key.rsplit_once('/').filter(|(_, arity)| arity.parse() == Ok(predicate.arity()));
    let module = named.and_then(|(name, _)| name.strip_suffix(predicate.name()));
    module.is_some_and(|module| {
        module.is_empty() || module.strip_suffix(':') == Some(predicate.module())
    })
}

/// The shares of `observation`, as the observers write one, that `report` proves.
pub fn proved(report: &Report, observation: &Value) -> Shares {
    let (mut held, mut shown) = ([0_u32; 3], [0_u32; 3]);
    for (key, ports) in
        observation["predicates"].as_object().expect("an observation has predicates")
    {
        let arity: usize = key
            .rsplit_once('/')
            .and_then(|(_, arity)| arity.parse().ok())
            .expect("a key ends in an arity");
        let namesakes = report.predicates().iter().filter(|each| is_named(each, key));
        let predicate = namesakes.min_by_key(|each| each.module() != "user");
        let claims = [predicate.and_then(Predicate::call), predicate.and_then(Predicate::success)];
        for (kind, (port, facts)) in ["call", "success"].into_iter().zip(claims).enumerate() {
            let Some(groups) = ports[port]["sharing"].as_array() else { continue };
            let has = |group: &Value, position: usize| {
                group.as_array().is_some_and(|group| group.contains(&(position + 1).into()))
            };
            let never_shared =
                |first, second| !groups.iter().any(|group| has(group, first) && has(group, second));
            for (first, second) in
                (0..arity).flat_map(|second| (0..=second).map(move |first| (first, second)))
            {
                let (kind, is_proved) = match first == second {
                    true => (kind, facts.is_some_and(|facts| facts.ground().contains(first))),
                    false => (2, facts.is_some_and(|facts| !facts.may_share(first, second))),
                };
                if never_shared(first, second) {
                    held[kind] += 1;
                    shown[kind] += u32::from(is_proved);
                }
            }
        }
    }
    [0, 1, 2].map(|kind| {
        if held[kind] == 0 { 1.0 } else { f64::from(shown[kind]) / f64::from(held[kind]) }
    })
}

pub fn mean(runs: &[Shares]) -> Shares {
    [0, 1, 2].map(|kind| runs.iter().map(|shares| shares[kind]).sum::<f64>() / runs.len() as f64)
}
