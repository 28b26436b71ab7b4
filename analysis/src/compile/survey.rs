//! What can be read off the text of the whole program before any of it is compiled.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use tritset_prolog::{Atom, Database, Indicator, PredicateId, Term, TermId, Terms};

use super::Table;

/// An argument of the terms of some name, whatever their arity: a closure lacks the last ones.
type Place = (Atom, usize);

/// The arguments that are called or asserted, beside those that the summaries tell of. One that is
/// missing is followed by the flow graph alone.
const CALLED: [(&str, usize); 2] = [
    (
        ", ; | -> *-> \\+ {} call apply phrase maplist foldl assert asserta assertz retract strip_module",
        0,
    ),
    (", ; | -> *-> ^ >>", 1),
];

#[derive(Default)]
pub(super) struct Survey {
    by_name: OnceCell<Table<Atom, Vec<PredicateId>>>,
    /// The places whose terms may be called. Empty until it is asked for.
    called: BTreeSet<Place>,
    /// The heads that are written in `assertz/1` and its kin.
    pub asserted: BTreeSet<Indicator>,
    /// The names that are written in a goal `dynamic/1` or `abolish/1`.
    pub made_dynamic: BTreeSet<Atom>,
    /// Whether such a goal has a variable.
    pub makes_any_dynamic: bool,
    /// The global variables that the program sets.
    pub globals: BTreeSet<Atom>,
    /// Whether some goal on a global variable does not spell out its name.
    pub has_unnamed_global: bool,
    /// Whether some goal reads records other than by a key that it spells out.
    pub reads_any_record: bool,
}

impl Survey {
    pub fn new(database: &Database) -> Self {
        let (mut survey, terms) = (Survey::default(), &database.terms);
        let names =
            "assert asserta assertz retractall dynamic abolish recorda recordz b_setval nb_setval";
        if names.split(' ').all(|name| terms.atoms.find(name).is_none()) {
            return survey;
        }
        let clauses = database.predicates.iter().flat_map(|predicate| &predicate.clauses);
        let clauses = clauses.flat_map(|clause| [clause.head, clause.body]);
        for text in clauses.chain(database.directives.iter().map(|directive| directive.goal)) {
            for (name, arguments) in terms.subterms(text).filter_map(|term| terms.named(term)) {
                survey.note(terms, name, arguments);
            }
        }
        survey
    }

    fn note(&mut self, terms: &Terms, name: &str, arguments: &[TermId]) {
        let names = |term| terms.subterms(term).filter_map(|part| Some(terms.callable(part)?.0));
        match (name, arguments) {
            ("assert" | "asserta" | "assertz" | "retractall", &[clause, ..]) => {
                self.asserted.extend(head_of(terms, clause));
            }
            ("recorded", &[key, _]) if terms.atom(key).is_some() => {}
            ("recorded" | "instance", _) => self.reads_any_record = true,
            ("dynamic" | "abolish", &[which, ..]) => {
                self.made_dynamic.extend(names(which));
                self.makes_any_dynamic |= terms.variables(which).next().is_some();
            }
            (
                "b_setval" | "nb_setval" | "nb_linkval" | "b_getval" | "nb_getval" | "nb_current",
                _,
            ) => match arguments.first().and_then(|&key| terms.atom(key)) {
                Some(key) if name.ends_with("setval") => drop(self.globals.insert(key)),
                Some(_) if name.ends_with("getval") => {}
                _ => self.has_unnamed_global = true,
            },
            _ => {}
        }
    }

    /// The predicates of every module that have this name.
    pub fn predicates_named(&self, database: &Database, name: Atom) -> &[PredicateId] {
        let by_name = self.by_name.get_or_init(|| {
            let mut by_name: Table<Atom, Vec<PredicateId>> = Table::default();
            for (id, predicate) in database.predicates.iter().enumerate() {
                by_name.entry(predicate.name).or_default().push(id);
            }
            by_name
        });
        by_name.get(&name).map_or(&[], |found| found)
    }

    /// Whether argument `index` of a predicate `name` may hold a goal that it calls.
    pub fn is_called(&self, name: Atom, index: usize) -> bool {
        self.called.contains(&(name, index))
    }

    /// A place in a head is called if a variable in it is handed to a place that is.
    pub fn find_called_arguments(&mut self, database: &Database) {
        if !self.called.is_empty() {
            return;
        }
        let terms = &database.terms;
        let mut pending = Vec::new();
        for (names, index) in CALLED {
            pending
                .extend(names.split(' ').filter_map(|name| Some((terms.atoms.find(name)?, index))));
        }
        let mut goals = BTreeSet::new();
        let mut feeders: Table<Place, Vec<Place>> = Table::default();
        for predicate in &database.predicates {
            for clause in &predicate.clauses {
                let mut in_head: Table<u32, Vec<Place>> = Table::default();
                let head = terms.callable(clause.head).map_or(&[][..], |(_, arguments)| arguments);
                for (index, &argument) in head.iter().enumerate() {
                    for variable in terms.variables(argument) {
                        in_head.entry(variable).or_default().push((predicate.name, index));
                    }
                }
                for (place, arity, variable) in handed_variables(terms, clause.body) {
                    let Some(places) = in_head.get(&variable) else { continue };
                    goals.insert((place.0, arity));
                    feeders.entry(place).or_default().extend(places);
                }
            }
        }
        for (name, arity) in goals {
            let called = crate::builtins::goal_arguments(terms.atoms.name(name), arity);
            pending.extend(called.into_iter().map(|index| (name, index)));
        }
        while let Some(place) = pending.pop() {
            if self.called.insert(place) {
                pending.extend(feeders.remove(&place).unwrap_or_default());
            }
        }
    }
}

/// Each variable of `body` that is an argument, or the name in a term that `=..` builds, with its
/// place and the arity there. A module or a list around the variable does not count.
fn handed_variables(terms: &Terms, body: TermId) -> Vec<(Place, usize, u32)> {
    const GOAL: (Place, usize) = ((Atom::CALL, 0), 1);
    let (mut found, mut pending) = (Vec::new(), vec![(GOAL, body)]);
    while let Some((place, term)) = pending.pop() {
        match terms.get(term) {
            Term::Variable(variable) => found.push((place.0, place.1, variable)),
            Term::Compound(Atom::COLON | Atom::CONS, parts) => {
                pending.extend(parts.iter().map(|&part| (place, part)));
            }
            Term::Compound(name, parts) => {
                if let ("=..", &[_, list]) = (terms.atoms.name(name), parts)
                    && let Term::Compound(Atom::CONS, &[functor, _]) = terms.get(list)
                {
                    pending.push((GOAL, functor));
                }
                pending.extend(
                    parts
                        .iter()
                        .enumerate()
                        .map(|(index, &part)| (((name, index), parts.len()), part)),
                );
            }
            _ => {}
        }
    }
    found
}

/// The predicate that `clause` is for, if that is written out.
fn head_of(terms: &Terms, mut clause: TermId) -> Option<Indicator> {
    loop {
        match terms.callable(clause)? {
            (Atom::COLON, &[_, inner])
            | (Atom::NECK | Atom::SINGLE_SIDED_NECK | Atom::COMMA, &[inner, _]) => clause = inner,
            (name, arguments) => return Some((name, arguments.len())),
        }
    }
}
