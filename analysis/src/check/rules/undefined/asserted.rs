//! Predicates that exist only once a clause of theirs has been asserted.

use std::cell::OnceCell;

use ahash::{HashMap, HashSet};
use tritset_prolog::{Atom, Indicator, Term, TermId};

use crate::check::Kind;
use crate::check::code::{Code, ProcedureId, Reference, SiteId, Target};
use crate::check::draft::{Draft, Grade, Spot};
use crate::check::graph::Graph;
use crate::check::roots::RootSource;

/// The goals that make a predicate exist.
pub(super) struct Assertions {
    sites: HashMap<Indicator, Vec<SiteId>>,
    /// Whether one of them gets its clause from a variable.
    has_open: bool,
    /// The functors that the program has in terms other than goals.
    data: OnceCell<HashSet<Indicator>>,
}

/// What comes first in a run.
enum First {
    /// The calls that lead to a call of the predicate, and that call.
    Call(Vec<SiteId>),
    Assertion,
    Neither,
}

impl Assertions {
    pub fn of(code: &Code) -> Self {
        let terms = &code.database.terms;
        let mut found =
            Assertions { sites: HashMap::default(), has_open: false, data: OnceCell::new() };
        for reference in
            code.references.iter().filter(|it| !matches!(it.target, Target::Predicate(_)))
        {
            let name = code.text(reference.name);
            if !matches!(
                name,
                "assert" | "asserta" | "assertz" | "retractall" | "dynamic" | "thread_local"
            ) {
                continue;
            }
            let mut pending = Vec::from_iter(code.arguments_at(reference.site).first().copied());
            found.has_open |= pending.is_empty();
            while let Some(term) = pending.pop() {
                let indicator = match terms.callable(term) {
                    Some((Atom::NECK, &[inner, _]) | (Atom::COLON, &[_, inner])) => {
                        pending.push(inner);
                        continue;
                    }
                    Some((Atom::COMMA | Atom::CONS, parts @ [_, _])) => {
                        pending.extend(parts);
                        continue;
                    }
                    Some((Atom::SLASH, &[name, arity])) => {
                        match (terms.atom(name), terms.get(arity)) {
                            (Some(name), Term::Integer(arity)) => {
                                usize::try_from(arity).ok().map(|arity| (name, arity))
                            }
                            _ => None,
                        }
                    }
                    other => other.map(|(name, arguments)| (name, arguments.len())),
                };
                match indicator {
                    Some(indicator) => {
                        found.sites.entry(indicator).or_default().push(reference.site)
                    }
                    None => found.has_open = true,
                }
            }
        }
        found
    }

    pub fn has(&self, indicator: Indicator) -> bool {
        self.sites.contains_key(&indicator)
    }

    /// Whether a goal such as `assertz(Clause)` may be given a clause of this predicate: the program
    /// has its head, or its name alone, as data.
    pub fn may_build(&self, code: &Code, (name, arity): Indicator) -> bool {
        self.has_open && [arity, 0].iter().any(|&arity| self.is_data(code, (name, arity)))
    }

    /// Whether the program has this functor in a term other than a goal.
    pub fn is_data(&self, code: &Code, functor: Indicator) -> bool {
        let terms = &code.database.terms;
        let gather = || {
            let goals: HashSet<TermId> = code.sites.iter().map(|site| site.goal).collect();
            let arguments = (0..code.sites.len()).flat_map(|site| code.arguments_at(site));
            let parts = arguments
                .flat_map(|&argument| terms.subterms(argument))
                .filter(|part| !goals.contains(part));
            parts
                .filter_map(|part| terms.callable(part))
                .map(|(name, parts)| (name, parts.len()))
                .collect()
        };
        self.data.get_or_init(gather).contains(&functor)
    }

    /// The finding for an asserted predicate, if an entry comes to one of its `calls` before it comes
    /// to any goal that may assert it.
    pub fn called_first(
        &self,
        graph: &Graph,
        indicator: Indicator,
        calls: &[(SiteId, TermId)],
    ) -> Option<Draft> {
        let (code, assertions) = (graph.code, &self.sites[&indicator]);
        let mut walk = Walk { code, assertions, calls, is_seen: Vec::new() };
        let (mut first_call, mut others_assert) = (None, self.may_build(code, indicator));
        for (root, _) in &graph.roots {
            let is_entry = root.source != RootSource::Leftover;
            match walk.from(root.procedure) {
                First::Assertion
                    if code.directive(root.procedure).is_some() && first_call.is_none() =>
                {
                    return None;
                }
                First::Assertion => others_assert = true,
                First::Call(trace) if is_entry && first_call.is_none() => first_call = Some(trace),
                First::Call(_) | First::Neither => {}
            }
        }
        let mut trace = first_call?;
        let (site, label) = (trace.pop()?, code.indicator(indicator.0, indicator.1));
        let grade = if others_assert { Grade::Warning } else { Grade::Error };
        let message =
            format!("{label} is not declared dynamic, and can be called before it is asserted");
        let namesake = code
            .database
            .predicates
            .iter()
            .find(|it| it.name == indicator.0 && it.declarations.dynamic);
        let help = match namesake {
            Some(other) => format!(
                "add :- dynamic {label}. The one that is declared is {}",
                code.indicator(other.name, other.arity)
            ),
            None => format!("add :- dynamic {label}."),
        };
        let mut draft =
            Draft { trace, ..Draft::new(code, Kind::Undefined, grade, site, message, help) };
        let asserted = &code.sites[assertions[0]];
        draft
            .notes
            .push((Spot::Term(asserted.clause, asserted.goal), "it exists only after this".into()));
        Some(draft)
    }
}

/// A walk through the calls of a program in the order of their text.
struct Walk<'a, 'p> {
    code: &'a Code<'p>,
    assertions: &'a [SiteId],
    calls: &'a [(SiteId, TermId)],
    is_seen: Vec<bool>,
}

impl<'a> Walk<'a, '_> {
    fn references(&self, procedure: ProcedureId) -> std::slice::Iter<'a, Reference> {
        let code = self.code;
        let before = |procedure| {
            code.references.partition_point(|it| code.clause_at(it.site).procedure < procedure)
        };
        code.references[before(procedure)..before(procedure + 1)].iter()
    }

    fn from(&mut self, root: ProcedureId) -> First {
        self.is_seen.clear();
        self.is_seen.resize(self.code.procedures.len(), false);
        let (mut stack, mut trace) = (vec![self.references(root)], Vec::new());
        while let Some(references) = stack.last_mut() {
            let Some(reference) = references.next() else {
                stack.pop();
                trace.pop();
                continue;
            };
            if self.assertions.contains(&reference.site) {
                return First::Assertion;
            }
            if self.calls.iter().any(|&(site, _)| site == reference.site) {
                trace.push(reference.site);
                return First::Call(trace);
            }
            if let Target::Predicate(callee) = reference.target
                && !std::mem::replace(&mut self.is_seen[callee], true)
            {
                trace.push(reference.site);
                stack.push(self.references(callee));
            }
        }
        First::Neither
    }
}
