//! The check `fails`.
//!
//! Failure is how Prolog chooses, so a goal that fails for the calls that happen to be seen is no
//! finding. The check starts from goals that fail *however* their clause is called, and goes down
//! from each to the first cause.

mod cause;
mod miscounted;
mod unmatched;

use std::collections::{BTreeMap, BTreeSet};

use tritset_prolog::GapKind;

use super::Rule;
use crate::check::code::{Code, Role, SiteId, Target};
use crate::check::draft::{Draft, Grade};
use crate::check::flow::{Event, Outcome, Pattern, Solver, VariantId, Visit};
use crate::check::graph::Graph;
use crate::check::roots::Root;
use miscounted::miscounted;
use unmatched::{may_match, unmatched};

pub(super) const RULE: Rule = Rule {
    summary: "No clause matches a goal, or it can never succeed from where it is called.",
    harm: "The rest of its clause is dead, and the program says `false` far from the cause. The usual \
        causes are a misspelt constant, a clause under the wrong name or arity, and a missing base case. \
        Only the first cause is reported, not each caller that fails with it.",
    grades: "\
- **Error:** the goal fails however its clause is called, or a chain of calls from such a goal leads \
to it, and no later clause takes over. Or it is `format/1,2,3` with more or fewer arguments than its \
text takes.
- **Warning:** a later clause takes over. Or the goal is a condition, and a near name suggests a slip.
- **Doubtful:** any other condition that no clause matches, such as a switch that is off.
- **No finding:** the goal is under `\\+` or in a test that expects failure, or it ends in `fail` on \
purpose, as a failure-driven loop does.",
    example: "\
colour(red, 0xff0000).
colour(green, 0x00ff00).

main :- colour(gren, Code), print(Code).",
    mended: "\
colour(red, 0xff0000).
colour(green, 0x00ff00).

main :- colour(green, Code), print(Code).",
};

/// The goals that fail however their clause is called, each with the variant that shows it.
pub(in crate::check) type Doomed = BTreeMap<SiteId, VariantId>;

fn all_fail(visits: &[Visit]) -> bool {
    !visits.is_empty() && visits.iter().all(|visit| visit.outcome == Outcome::Fails)
}

/// Runs the most general call of each procedure that has a goal that has always failed so far.
pub(in crate::check) fn solve_candidates(
    solver: &mut Solver,
    roots: &[(Root, VariantId)],
) -> Doomed {
    let code = solver.code;
    let mut always_fails = vec![None; code.sites.len()];
    for (_, visits) in Graph::new(solver, roots.to_vec()).visits() {
        let known = &mut always_fails[visits[0].site];
        *known = Some(known.unwrap_or(true) && all_fail(visits));
    }
    let mut doomed = Doomed::new();
    for site in (0..code.sites.len()).filter(|&site| always_fails[site] == Some(true)) {
        let (role, clause) = (code.sites[site].role, code.clause_at(site));
        // Elsewhere a failure is most likely a choice, which is not worth a further variant.
        let is_telling = grade(code, site) == Grade::Error
            || suspect_in(code, site).is_some()
            || (role == Role::Step && solver.has_general(clause.procedure));
        if role != Role::Refutation && is_telling {
            let general = solver.solve(clause.procedure, Pattern::general(clause.head.len()));
            if all_fail(solver.variants[general].visits_of(site)) {
                doomed.insert(site, general);
            }
        }
    }
    doomed
}

/// A variable of the goal that looks like a slip.
fn suspect_in(code: &Code, site: SiteId) -> Option<u16> {
    let suspects = &code.clause_at(site).suspects;
    let mut variables = code.database.terms.variables(code.sites[site].goal);
    variables.find_map(|variable| *suspects.get(variable as usize)?)
}

pub(in crate::check) fn find(graph: &Graph, doomed: &Doomed, drafts: &mut Vec<Draft>) {
    let code = graph.code;
    if code.database.gaps.iter().any(|gap| gap.kind == GapKind::TermExpansion) {
        return;
    }
    drafts.extend(code.references.iter().filter_map(|reference| miscounted(graph, reference)));
    let mut reported = BTreeSet::new();
    for reference in &code.references {
        if let Target::Predicate(callee) = reference.target
            && let Some(draft) = unmatched(graph, reference, callee)
        {
            reported.insert(reference.site);
            drafts.push(draft);
        }
    }
    for (&site, &variant) in doomed {
        if follows_error(graph, variant, site) {
            continue;
        }
        let cause = cause::first(graph, doomed, &reported, variant, site);
        let Some(cause) = cause.filter(|_| !reported.contains(&site)) else { continue };
        reported.insert(cause.site);
        let mut draft = cause.draft(graph, grade(code, site));
        draft.trace = graph.trace_to_site(site);
        draft.trace.extend(cause.calls);
        drafts.push(draft);
    }
}

/// Whether an earlier goal of the clause can raise an instantiation error. That takes answers away,
/// and is the first cause.
fn follows_error(graph: &Graph, variant: VariantId, site: SiteId) -> bool {
    let earlier = graph.code.clause_at(site).sites.start..=site;
    let own = graph.variants[variant].visits.iter().filter(|visit| earlier.contains(&visit.site));
    let (mut pending, mut seen) = (Vec::from_iter(own), BTreeSet::new());
    while let Some(visit) = pending.pop() {
        match visit.event {
            Event::Lacks(_) => return true,
            Event::Calls(edge) if seen.insert(edge.callee) => {
                pending.extend(&graph.variants[edge.callee].visits);
            }
            _ => {}
        }
    }
    false
}

/// How bad it is that the goal at `site` always fails.
fn grade(code: &Code, site: SiteId) -> Grade {
    let (id, clause) = (code.sites[site].clause, code.clause_at(site));
    let terms = &code.database.terms;
    let mut later = code.clauses[id + 1..code.procedures[clause.procedure].end].iter();
    let is_taken_over =
        clause.committed.is_none() && later.any(|other| may_match(terms, clause.head, other.head));
    if code.sites[site].role == Role::Step && !is_taken_over {
        Grade::Error
    } else {
        Grade::Warning
    }
}
