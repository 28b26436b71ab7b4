//! The check `fails`.
//!
//! Failure is how Prolog chooses, so a goal that fails for the calls that happen to be seen is no
//! finding. The check starts from goals that fail *however* their clause is called, and goes down
//! from each to the first cause.

use std::collections::{BTreeMap, BTreeSet};

use tritset_prolog::{Atom, GapKind, PredicateId, Term, TermId, Terms};

use super::Rule;
use crate::check::Kind;
use crate::check::code::{Code, Reference, Role, SiteId, Target, distance};
use crate::check::draft::{Draft, Grade, Spot};
use crate::check::flow::{Event, Outcome, Pattern, Solver, VariantId, Visit};
use crate::check::graph::Graph;
use crate::check::place::goal_text;
use crate::check::roots::Root;

pub(super) const RULE: Rule = Rule {
    summary: "No clause matches a goal, or it can never succeed from where it is called.",
    harm: "The rest of its clause is dead, and the program says `false` far from the cause. The usual \
        causes are a misspelt constant, a clause under the wrong name or arity, and a missing base case. \
        Only the first cause is reported, not each caller that fails with it.",
    grades: "\
- **Error:** the goal fails however its clause is called, or a chain of calls from such a goal leads \
to it, and no later clause takes over.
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

/// The calls below a failing goal that are searched for its cause.
const DEEPEST_CAUSE: usize = 30;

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
        let mut search = Search {
            graph,
            doomed,
            reported: &reported,
            path: Vec::new(),
            searched: BTreeSet::new(),
        };
        let Some(cause) = search.cause(variant, site).filter(|_| !reported.contains(&site)) else {
            continue;
        };
        reported.insert(cause.site);
        let mut draft = cause.draft(graph, grade(code, site));
        draft.trace = graph.trace_to_site(site);
        draft.trace.extend(cause.calls);
        drafts.push(draft);
    }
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

/// The finding for a call whose text alone shows that no head matches it.
fn unmatched(graph: &Graph, reference: &Reference, callee: PredicateId) -> Option<Draft> {
    let (code, terms) = (graph.code, &graph.code.database.terms);
    let (_, arguments) = terms.callable(reference.term)?;
    let (site, predicate) = (&code.sites[reference.site], &code.database.predicates[callee]);
    if site.role == Role::Refutation
        || site.expects_error
        || !code.is_closed[callee]
        || predicate.declarations.meta.is_some()
        || code.clauses_of(callee).iter().any(|clause| may_match(terms, arguments, clause.head))
    {
        return None;
    }
    let goal = goal_text(code, site.clause, reference.term);
    let message = format!("no clause of {} matches {goal}", code.label(callee));
    let help = "add a clause for these arguments, or mend them".into();
    let mut draft =
        Draft::new(code, Kind::Fails, grade(code, reference.site), reference.site, message, help);
    draft.trace = graph.trace_to_site(reference.site);
    match near_clause(code, arguments, callee) {
        Some((spot, help)) => {
            draft.notes.push((spot, "this clause may be the one that was meant".into()));
            draft.help = help;
        }
        None if site.role == Role::Condition => draft.grade = Grade::Doubtful,
        None => {}
    }
    Some(draft)
}

/// A clause that would match but for a slip: in its name, if nothing calls it, or in one constant.
fn near_clause(code: &Code, arguments: &[TermId], callee: PredicateId) -> Option<(Spot, String)> {
    let (terms, predicates) = (&code.database.terms, &code.database.predicates);
    let spot = |id: usize| Spot::Term(id, code.sites[code.clauses[id].sites.start].goal);
    let are_near = |one: Atom, other: Atom| {
        let (one, other) = (code.text(one), code.text(other));
        distance(one, other) <= one.len().min(other.len()) / 4
    };
    let is_called =
        |id| code.references.iter().any(|reference| reference.target == Target::Predicate(id));
    for (id, other) in predicates.iter().enumerate() {
        if id != callee && are_near(other.name, predicates[callee].name) && !is_called(id) {
            let mut clauses = code.procedures[id].clone();
            if let Some(clause) =
                clauses.find(|&clause| may_match(terms, arguments, code.clauses[clause].head))
            {
                let (stray, callee) = (code.label(id), code.label(callee));
                return Some((
                    spot(clause),
                    format!("nothing calls {stray}; if it is part of {callee}, mend its head"),
                ));
            }
        }
    }
    code.procedures[callee].clone().find_map(|clause| {
        let mut pairs = arguments.iter().zip(code.clauses[clause].head);
        let mut clashes =
            pairs.by_ref().filter(|&(&one, &other)| !may_match(terms, &[one], &[other]));
        let ((&one, &other), None) = (clashes.next()?, clashes.next()) else { return None };
        let ((one, these), (other, those)) = (terms.callable(one)?, terms.callable(other)?);
        let is_slip = are_near(one, other) && (one != other) != (these.len() != those.len());
        let [one, other] = [(one, these), (other, those)].map(|(name, parts)| match parts.len() {
            0 => code.text(name).into(),
            arity => code.indicator(name, arity),
        });
        is_slip.then(|| {
            (
                spot(clause),
                format!("the goal has {one} where that clause has {other}; make them agree"),
            )
        })
    })
}

/// False only if the two rows of terms have different functors or constants at one place.
fn may_match(terms: &Terms, these: &[TermId], those: &[TermId]) -> bool {
    let mut pending: smallvec::SmallVec<[_; 8]> = smallvec::smallvec![(these, those)];
    while let Some((these, those)) = pending.pop() {
        for (&this, &that) in these.iter().zip(those) {
            match (terms.get(this), terms.get(that)) {
                (Term::Variable(_) | Term::String(_) | Term::Compound(Atom::DICT, _), _)
                | (_, Term::Variable(_) | Term::String(_)) => {}
                (Term::Compound(name, these), Term::Compound(other, those))
                    if name == other && these.len() == those.len() =>
                {
                    pending.push((these, those));
                }
                (this, that) if this == that => {}
                _ => return false,
            }
        }
    }
    true
}

/// The goal to blame for a failure.
struct Cause {
    site: SiteId,
    reason: Reason,
    /// The calls from the doomed goal down to the clause of this one.
    calls: Vec<SiteId>,
}

#[derive(Clone, Copy)]
enum Reason {
    Builtin,
    NoClauseAccepts(PredicateId),
    NoAnswerFits(PredicateId),
    NoBaseCase(PredicateId),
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
            // A goal without variables, such as `1 = 0`, is a way to write `fail`.
            code.database.terms.variables(code.sites[site].goal).next()?;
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
    fn draft(&self, graph: &Graph, mut grade: Grade) -> Draft {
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
                if !code.clauses_of(callee).iter().any(|clause| clause.head.iter().any(is_value)) {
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
            crate::check::blame::point_at_suspect(graph, suspect, &mut draft);
        }
        draft
    }
}
