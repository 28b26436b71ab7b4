//! The check `instantiation`.

use std::collections::BTreeMap;

use super::Rule;
use crate::check::Kind;
use crate::check::blame::{Harm, cause, is_certain};
use crate::check::code::SiteId;
use crate::check::draft::Draft;
use crate::check::flow::{Event, Shortfall};
use crate::check::graph::Graph;
use crate::check::place::goal_text;

pub(super) const RULE: Rule = Rule {
    summary: "A built-in or library predicate gets an unbound variable, or a term that holds one, \
        where it needs a value.",
    harm: "The call raises an error. The usual causes are a misspelt variable, two arguments in the \
        wrong order, and a branch that forgets to bind a result.",
    grades: "\
- **Error:** the variable is unbound on every path to the goal, through each call of the trace.
- **Warning:** it is unbound on some path, and a variable that occurs only once in its clause or \
branch is the cause, or no condition stands between that path and the goal. Or it is unbound only for \
some values of its clause's arguments. Or it is an argument that a declared mode lets the caller leave unbound.
- **Doubtful:** it is unbound on some path, with no such sign. Or the path is one that the \
author seems to rule out: an earlier clause tests the variable with `var/1`, or the caller writes `_` \
and the callee has a way round the goal.
- **No finding:** the goal, or a call that hands the variable down, is in a test that expects an \
error, or in a `catch/3` that names the error or discards it.",
    example: "\
total([], 0).
total([Price|Prices], Sum) :-
    total(Prices, Rest),
    Sum is Prise + Rest.",
    mended: "\
total([], 0).
total([Price|Prices], Sum) :-
    total(Prices, Rest),
    Sum is Price + Rest.",
};

pub(in crate::check) fn find(graph: &Graph, drafts: &mut Vec<Draft>) {
    let mut by_site: BTreeMap<SiteId, (Vec<Harm>, Vec<Shortfall>)> = BTreeMap::new();
    for (variant, visits) in graph.visits() {
        for visit in visits {
            if let Event::Lacks(shortfall) = visit.event
                && !graph.code.sites[visit.site].expects_error
            {
                let is_certain = is_certain(visits, |event| matches!(event, Event::Lacks(_)));
                let (harms, shortfalls) = by_site.entry(visit.site).or_default();
                harms.push(Harm::new(variant, visit.site, shortfall.origin, is_certain));
                shortfalls.push(shortfall);
            }
        }
    }
    for (site, (harms, shortfalls)) in by_site {
        if let Some(cause) = cause(graph, harms) {
            drafts.push(draft(graph, site, shortfalls[cause.first], &cause));
        }
    }
}

fn draft(graph: &Graph, site: SiteId, shortfall: Shortfall, cause: &Harm) -> Draft {
    let code = graph.code;
    let builtin = code.indicator(shortfall.builtin.0, shortfall.builtin.1);
    let name =
        shortfall.variable.map(|variable| code.text(code.clause_at(site).names[variable as usize]));
    let subject = name.filter(|&name| name != "_").unwrap_or("an argument");
    let state = match (shortfall.is_inside && name.is_some(), cause.is_certain()) {
        (false, true) => "is unbound",
        (false, false) => "can be unbound",
        (true, true) => "holds an unbound variable",
        (true, false) => "can hold an unbound variable",
    };
    let help = match cause.outermost_call() {
        _ if name == Some("_") && code.is_non_terminal(code.sites[site].goal) => format!(
            "in a grammar rule this calls {builtin} with the two lists; define the non-terminal, or put a plain goal in {{ }}"
        ),
        Some(call) => {
            let goal = goal_text(code, code.sites[call].clause, code.sites[call].goal);
            format!(
                "check the order of the arguments in these calls, or bind the variable before {goal}"
            )
        }
        None if subject == "an argument" => "give it a value in place of _".into(),
        None if shortfall.is_inside => format!("bind all of {subject} on every path to this goal"),
        None => format!("bind {subject} on every path to this goal"),
    };
    let message = format!("{subject} {state} where {builtin} needs its value");
    cause.explain(
        graph,
        Draft::new(code, Kind::Instantiation, cause.grade(graph), site, message, help),
    )
}
