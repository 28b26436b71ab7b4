//! Which unifications need no occurs check.
//!
//! Two terms that have no variable in common, and of which one is linear, cannot unify into a cyclic
//! term (Søndergaard, 1986). The text often shows that, as for a head without a repeated variable.
//! For the rest the sharing analysis is asked.

use ahash::HashMap;
use tritset_prolog::{ClauseKind, Origin, Program, Term, TermId, Terms};

use super::{HELP, subject};
use crate::check::code::{
    Builtin, Clause, Code, Role, SiteId, Target, repeated_variables, variables,
};
use crate::check::draft::{Draft, Grade};
use crate::check::finding::Unifications;
use crate::check::{Kind, Options};
use crate::{Error, Facts, Strategy, analyze};

/// Counts the unifications that are cleared, and drafts a doubtful finding for each of the others.
pub(in crate::check) fn clear(
    program: &Program,
    code: &Code,
    options: &Options,
    drafts: &mut Vec<Draft>,
) -> Result<Unifications, Error> {
    let terms = &code.database.terms;
    let (total, mut open) = left_open_by_text(code);
    if !open.is_empty() {
        let is_goal = |&&site: &&SiteId| code.clause_at(site).sites.start != site;
        let goals = open.iter().filter(is_goal).map(|&site| code.sites[site].goal);
        let mut analysis = options.analysis.clone().with_strategy(Strategy::TopDown).with_points();
        analysis.points_at = Some(goals.map(|goal| (goal, variables(terms, [goal]))).collect());
        let report = analyze(program, &analysis)?;
        let mut cleared = HashMap::default();
        for point in report.predicates().iter().flat_map(|predicate| predicate.points()) {
            if let Some(goal) = point.goal_term {
                *cleared.entry(goal).or_insert(true) &=
                    point.facts().is_none_or(|facts| is_safe_goal(terms, goal, facts));
            }
        }
        open.retain(|&site| {
            let clause = code.clause_at(site);
            match report.predicates()[clause.procedure].call() {
                None => false,
                Some(call) if clause.sites.start == site => !is_safe_head(terms, clause, call),
                Some(_) => cleared.get(&code.sites[site].goal) != Some(&true),
            }
        });
    }
    let found: Vec<TermId> =
        drafts.iter().filter(|it| it.kind == Kind::Cyclic).map(|it| it.term).collect();
    open.retain(|&site| !found.contains(&code.sites[site].goal));
    for &site in open.iter().filter(|_| options.shows_doubtful) {
        let message = format!(
            "{} may build a cyclic term: sharing and linearity do not clear it",
            subject(code, site)
        );
        drafts.push(Draft::new(code, Kind::Cyclic, Grade::Doubtful, site, message, HELP.into()));
    }
    Ok(Unifications { total, need_no_occurs_check: total.saturating_sub(open.len() + found.len()) })
}

/// How many unifications the clauses have, and the sites of those that their text does not clear.
fn left_open_by_text(code: &Code) -> (usize, Vec<SiteId>) {
    let terms = &code.database.terms;
    let (mut total, mut open) = (0, Vec::new());
    let mut goals =
        code.references.iter().filter(|it| it.target == Target::Builtin(Builtin::Unify)).peekable();
    for clause in &code.clauses {
        let own: Vec<SiteId> =
            std::iter::from_fn(|| goals.next_if(|goal| goal.site < clause.sites.end))
                .map(|goal| goal.site)
                .collect();
        let Some(source) = clause.source.filter(|source| source.origin != Origin::Generated) else {
            continue;
        };
        total += own.len() + usize::from(!clause.head.is_empty());
        if source.kind == ClauseKind::Unifying
            && repeated_variables(terms, source.head).next().is_some()
        {
            open.push(clause.sites.start);
        }
        if own.is_empty() {
            continue;
        }
        // For each variable, how often it has occurred so far.
        let mut counts = vec![0; clause.names.len()];
        let by_goal: HashMap<TermId, SiteId> =
            own.iter().map(|&site| (code.sites[site].goal, site)).collect();
        for part in terms.subterms(source.head).chain(terms.subterms(source.body)) {
            if let Term::Variable(variable) = terms.get(part) {
                counts[variable as usize] += 1;
            } else if let Some(&site) = by_goal.get(&part) {
                let repeated: Vec<u32> = repeated_variables(terms, part).collect();
                let is_new =
                    |variable: u32| counts[variable as usize] == 0 && !repeated.contains(&variable);
                // A goal that is handed to another predicate may run after later ones.
                let runs_here = code.sites[site].role != Role::Refutation;
                let is_fresh = |&side: &TermId| {
                    terms.variables(side).all(|variable| runs_here && is_new(variable))
                };
                if !code.arguments_at(site).iter().any(is_fresh) {
                    open.push(site);
                }
            }
        }
    }
    (total, open)
}

/// Whether the terms at these positions, taken together, hold no variable twice.
fn is_linear(facts: &Facts, positions: &[usize]) -> bool {
    positions.iter().enumerate().all(|(at, &one)| {
        facts.linear().contains(one)
            && positions[..at].iter().all(|&other| !facts.may_share(one, other))
    })
}

/// A head shares nothing with its call, so it is enough that the arguments are linear which meet
/// its repeated variables. Those that a ground argument binds do not count.
fn is_safe_head(terms: &Terms, clause: &Clause, call: &Facts) -> bool {
    let mut counts = vec![0_usize; clause.names.len()];
    clause
        .head
        .iter()
        .flat_map(|&argument| terms.variables(argument))
        .for_each(|variable| counts[variable as usize] += 1);
    for place in call.ground().iter() {
        terms.variables(clause.head[place]).for_each(|variable| counts[variable as usize] = 0);
    }
    let has_repeated = |&place: &usize| {
        terms.variables(clause.head[place]).any(|variable| counts[variable as usize] > 1)
    };
    is_linear(call, &Vec::from_iter((0..clause.head.len()).filter(has_repeated)))
}

fn is_safe_goal(terms: &Terms, goal: TermId, facts: &Facts) -> bool {
    let Term::Compound(_, &[left, right]) = terms.get(goal) else { return false };
    let all = variables(terms, [goal]);
    let [these, those] = [left, right].map(|side| {
        let positions =
            terms.variables(side).filter_map(|variable| all.binary_search(&variable).ok());
        Vec::from_iter(positions.filter(|&position| !facts.ground().contains(position)))
    });
    let is_unbound = |side, positions: &[usize]| {
        matches!(terms.get(side), Term::Variable(_))
            && positions.iter().all(|&it| facts.free().contains(it))
    };
    let are_apart =
        these.iter().all(|&one| those.iter().all(|&other| !facts.may_share(one, other)));
    (are_apart && (is_linear(facts, &these) || is_linear(facts, &those)))
        || (is_unbound(left, &these) && is_unbound(right, &those))
}
