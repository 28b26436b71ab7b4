//! Calls whose text alone shows that no head matches them.

use tritset_prolog::{Atom, PredicateId, Term, TermId, Terms};

use super::grade;
use crate::check::Kind;
use crate::check::code::{Code, Reference, Role, Target, distance};
use crate::check::draft::{Draft, Grade, Spot};
use crate::check::graph::Graph;
use crate::check::place::goal_text;

/// The finding for a call, if no head of `callee` matches it.
pub(super) fn unmatched(
    graph: &Graph,
    reference: &Reference,
    callee: PredicateId,
) -> Option<Draft> {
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
        if let (Term::String(text), Term::Atom(name)) | (Term::Atom(name), Term::String(text)) =
            (terms.get(one), terms.get(other))
        {
            let help = "a string is not the atom of the same text; write both alike";
            return (text == name).then(|| (spot(clause), help.into()));
        }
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
pub(super) fn may_match(terms: &Terms, these: &[TermId], those: &[TermId]) -> bool {
    let mut pending: smallvec::SmallVec<[_; 8]> = smallvec::smallvec![(these, those)];
    while let Some((these, those)) = pending.pop() {
        for (&this, &that) in these.iter().zip(those) {
            match (terms.get(this), terms.get(that)) {
                (Term::Variable(_) | Term::Compound(Atom::DICT, _), _) | (_, Term::Variable(_)) => {
                }
                // In some systems a double-quoted text is a list.
                (Term::String(_), Term::Atom(Atom::NIL) | Term::Compound(Atom::CONS, _))
                | (Term::Atom(Atom::NIL) | Term::Compound(Atom::CONS, _), Term::String(_)) => {}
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
