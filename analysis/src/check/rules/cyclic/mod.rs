//! The check `cyclic`.

mod occurs;

use std::collections::BTreeMap;

pub(in crate::check) use occurs::clear;

use super::Rule;
use crate::check::Kind;
use crate::check::blame::{Harm, cause, is_certain};
use crate::check::code::{Code, SiteId};
use crate::check::draft::{Draft, Grade};
use crate::check::flow::{Event, Knot, Origin};
use crate::check::graph::Graph;

pub(super) const RULE: Rule = Rule {
    summary: "A unification, in a body or a head, binds a variable to a term that holds it.",
    harm: "Prolog leaves out the occurs check, so the result is a cyclic term, on which most predicates \
        loop. The sharing analysis clears the other unifications where it can: one needs no occurs check \
        if its two sides have no variable in common and one of them holds no variable twice. The summary \
        says how many are cleared.",
    grades: "\
- **Error:** the variable is unbound, and inside the other side, on every path.
- **Warning:** that is so on some path, or the variable may also be bound.
- **Doubtful:** no such path was found, but sharing and linearity do not clear the unification.
- **No finding:** the clause goes on to call `cyclic_term/1` or `acyclic_term/1`.",
    example: "\
push(Item, Stack) :- Stack = [Item|Stack].

main :- push(a, Stack), print(Stack).",
    mended: "\
push(Item, Stack, Pushed) :- Pushed = [Item|Stack].

main :- push(a, [], Stack), print(Stack).",
};

const HELP: &str =
    "use a new variable for the result, or unify_with_occurs_check/2 if this should fail";

pub(in crate::check) fn find(graph: &Graph, drafts: &mut Vec<Draft>) {
    let code = graph.code;
    let mut by_site: BTreeMap<SiteId, Vec<Harm>> = BTreeMap::new();
    for (variant, visits) in graph.visits().filter(|_| !has_occurs_check(code)) {
        for visit in visits {
            let Event::Ties(knot) = visit.event else { continue };
            let origin = match knot {
                Knot::Tied(origin) => origin,
                Knot::TiedOrFails => Origin::default(),
            };
            let is_certain =
                is_certain(visits, |event| matches!(event, Event::Ties(Knot::Tied(_))));
            by_site
                .entry(visit.site)
                .or_default()
                .push(Harm::new(variant, visit.site, origin, is_certain));
        }
    }
    for (site, harms) in by_site.into_iter().filter(|&(site, _)| !is_meant(code, site)) {
        if let Some(cause) = cause(graph, harms) {
            let verb = if cause.is_certain() { "builds" } else { "can build" };
            let message = format!(
                "{} {verb} a cyclic term: a variable is bound to a term that holds it",
                subject(code, site)
            );
            let grade = cause.grade(graph).max(Grade::Warning);
            drafts.push(
                cause.explain(
                    graph,
                    Draft::new(code, Kind::Cyclic, grade, site, message, HELP.into()),
                ),
            );
        }
    }
}

/// Whether the clause goes on to ask if a term is cyclic.
fn is_meant(code: &Code, site: SiteId) -> bool {
    let later = &code.sites[site..code.clause_at(site).sites.end];
    let mut names = later.iter().filter_map(|site| code.database.terms.named(site.goal));
    names.any(|(name, _)| matches!(name, "cyclic_term" | "acyclic_term"))
}

/// Whether the program has the system make the check.
fn has_occurs_check(code: &Code) -> bool {
    let is_on = |value| code.database.terms.named(value) == Some(("true", &[]));
    code.database
        .flags
        .iter()
        .any(|&(flag, value)| code.text(flag) == "occurs_check" && is_on(value))
}

fn subject(code: &Code, site: SiteId) -> &'static str {
    if code.clause_at(site).sites.start == site { "matching this head" } else { "this unification" }
}
