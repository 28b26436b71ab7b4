//! Goes down from a goal that always fails to the goal that is to blame.

use std::collections::BTreeSet;

use tritset_prolog::{PredicateId, Term, TermId};

use super::{Doomed, all_fail, suspect_in};
use crate::check::Kind;
use crate::check::blame::point_at_suspect;
use crate::check::code::{Role, SiteId};
use crate::check::draft::{Draft, Grade};
use crate::check::flow::{Event, Outcome, VariantId};
use crate::check::graph::Graph;
use crate::check::place::goal_text;

/// The calls below a failing goal that are searched for its cause.
const DEEPEST_CAUSE: usize = 30;

/// The goal to blame for a failure.
pub(super) struct Cause {
    pub site: SiteId,
    reason: Reason,
    /// The calls from the doomed goal down to the clause of this one.
    pub calls: Vec<SiteId>,
}

#[derive(Clone, Copy)]
enum Reason {
    Builtin,
    NoClauseAccepts(PredicateId),
    NoAnswerFits(PredicateId),
    NoBaseCase(PredicateId),
}

/// The first cause of the failure of the goal at `site`. None if it is on purpose, or is among the
/// `doomed` or `reported` goals.
pub(super) fn first(
    graph: &Graph,
    doomed: &Doomed,
    reported: &BTreeSet<SiteId>,
    variant: VariantId,
    site: SiteId,
) -> Option<Cause> {
    Search { graph, doomed, reported, path: Vec::new(), searched: BTreeSet::new() }
        .cause(variant, site)
}

struct Search<'a, 's, 'p> {
    graph: &'a Graph<'s, 'p>,
    doomed: &'a Doomed,
    reported: &'a BTreeSet<SiteId>,
    /// The goals that are being searched, outermost first.
    path: Vec<(VariantId, SiteId)>,
    searched: BTreeSet<VariantId>,
}

impl Search<'_, '_, '_> {
    /// Why the goal at `site` fails in `variant`. None if that is on purpose, or is reported elsewhere.
    fn cause(&mut self, variant: VariantId, site: SiteId) -> Option<Cause> {
        let (code, variants) = (self.graph.code, self.graph.variants);
        let calls: Vec<SiteId> = self.path.iter().map(|&(_, site)| site).collect();
        let here = |reason| Some(Cause { site, reason, calls });
        if code.sites[site].expects_error {
            return None;
        }
        let Event::Calls(edge) = variants[variant].visits_of(site)[0].event else {
            // A goal on constants alone, such as `1 = 0`, is a way to write `fail`.
            let is_constant = |&argument: &TermId| {
                !matches!(code.database.terms.get(argument), Term::Variable(_) | Term::Compound(..))
            };
            if code.arguments_at(site).iter().all(is_constant) {
                return None;
            }
            return here(Reason::Builtin);
        };
        let callee = &variants[edge.callee];
        if !callee.answers.is_empty() {
            return here(Reason::NoAnswerFits(callee.procedure));
        }
        if callee.fails_on_purpose
            || callee.visits.iter().any(|visit| visit.outcome == Outcome::Stops)
        {
            return None;
        }
        if self.path.len() > DEEPEST_CAUSE || !self.searched.insert(edge.callee) {
            return here(Reason::NoBaseCase(callee.procedure));
        }
        let failing: Vec<SiteId> =
            callee.sites().filter(|visits| all_fail(visits)).map(|visits| visits[0].site).collect();
        self.path.push((variant, site));
        let mut causes = Vec::new();
        for inner in failing {
            let is_on_path = self.path.iter().any(|&(_, outer)| outer == inner);
            let is_elsewhere =
                self.reported.contains(&inner) || (self.doomed.contains_key(&inner) && !is_on_path);
            causes.push(if is_elsewhere { None } else { self.cause(edge.callee, inner) });
        }
        self.path.pop();
        let mut causes: Vec<Cause> = causes.into_iter().collect::<Option<_>>()?;
        let is_recursion = |cause: &Cause| matches!(cause.reason, Reason::NoBaseCase(_));
        if !causes.is_empty() && causes.iter().all(is_recursion) {
            return here(Reason::NoBaseCase(callee.procedure));
        }
        causes.retain(|cause| !is_recursion(cause));
        match &causes[..] {
            [only] if code.sites[only.site].role == Role::Step => causes.pop(),
            _ => here(Reason::NoClauseAccepts(callee.procedure)),
        }
    }
}

impl Cause {
    pub fn draft(&self, graph: &Graph, mut grade: Grade) -> Draft {
        let (code, site) = (graph.code, &graph.code.sites[self.site]);
        let goal = goal_text(code, site.clause, site.goal);
        let (why, help) = match self.reason {
            Reason::Builtin => (
                "what is bound before it rules that out".into(),
                "mend the goal, or what binds its variables",
            ),
            Reason::NoClauseAccepts(callee) => (
                format!("no clause of {} accepts its arguments", code.label(callee)),
                "add a clause for these arguments, or check their order",
            ),
            Reason::NoAnswerFits(callee) => (
                format!("no answer of {} fits its arguments", code.label(callee)),
                "check the arguments against the results of the clauses",
            ),
            Reason::NoBaseCase(callee) => {
                // A loop without arguments to take apart may be meant to end by failing.
                let is_value = |&argument: &TermId| {
                    !matches!(code.database.terms.get(argument), Term::Variable(_))
                };
                if !code.database.predicates[callee].declarations.is_nonterminal
                    && !code.clauses_of(callee).iter().any(|it| it.head.iter().any(is_value))
                {
                    grade = Grade::Doubtful;
                }
                (
                    format!("no clause ends the recursion of {}", code.label(callee)),
                    "add a base case, or mend the name, arity or arguments of the one that was meant",
                )
            }
        };
        let message = format!("{goal} can never succeed: {why}");
        let mut draft = Draft::new(code, Kind::Fails, grade, self.site, message, help.into());
        if let Some(suspect) = suspect_in(code, self.site) {
            point_at_suspect(graph, suspect, &mut draft);
        }
        draft
    }
}
