//! Which goals may change a term in place.
//!
//! The interpreter keeps the structure of terms, which `setarg/3` and its kin falsify. So the
//! arguments of any goal that can lead to one are blurred before each goal of its clause: what
//! `nb_setarg/3` changes outlives backtracking. Goals are told by name alone, so that closures count.

use tritset_prolog::{Atom, Database, TermId, Terms};

/// The predicates that change an argument in place, or keep it where others can.
const ASSIGNING: &[&str] = &[
    "setarg",
    "nb_setarg",
    "nb_linkarg",
    "b_setval",
    "nb_linkval",
    "b_set_dict",
    "nb_set_dict",
    "nb_link_dict",
    "update_mutable",
];

/// For each atom, whether a predicate of that name may assign. Empty if none does.
pub(super) struct Mutators(Vec<bool>);

impl Mutators {
    pub fn of(database: &Database) -> Self {
        let terms = &database.terms;
        let mut pending: Vec<Atom> =
            ASSIGNING.iter().filter_map(|name| terms.atoms.find(name)).collect();
        if pending.is_empty() {
            return Mutators(Vec::new());
        }
        let mut users = vec![Vec::new(); terms.atoms.count()];
        for predicate in &database.predicates {
            for clause in &predicate.clauses {
                for name in names_in(terms, clause.body) {
                    if users[name.index()].last() != Some(&predicate.name) {
                        users[name.index()].push(predicate.name);
                    }
                }
            }
        }
        let mut assigns = vec![false; terms.atoms.count()];
        while let Some(name) = pending.pop() {
            if !std::mem::replace(&mut assigns[name.index()], true) {
                pending.append(&mut users[name.index()]);
            }
        }
        Mutators(assigns)
    }

    pub fn may_run_in(&self, terms: &Terms, goal: TermId) -> bool {
        !self.0.is_empty() && names_in(terms, goal).any(|name| self.0[name.index()])
    }
}

fn names_in(terms: &Terms, term: TermId) -> impl Iterator<Item = Atom> {
    terms.subterms(term).filter_map(|part| terms.callable(part)).map(|(name, _)| name)
}
