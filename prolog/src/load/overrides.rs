//! Definitions of the program in whose place the system may use its own.

use super::{Loader, lists};
use crate::{Atom, Dialect, GapKind, Indicator, ModuleId};

/// The predicates on lists that GNU Prolog has built in. It refuses a program's clauses for them.
const GNU_LISTS: &str = "append/3 delete/3 flatten/2 last/2 length/2 maplist/2 maplist/3 maplist/4 \
    max_list/2 member/2 memberchk/2 min_list/2 msort/2 nth/3 nth0/3 nth1/3 permutation/2 prefix/2 \
    reverse/2 select/3 sublist/2 subtract/3 suffix/2 sum_list/2";

impl Loader {
    /// Whether a goal may call a built-in or library predicate although `module` defines this one.
    pub(super) fn may_be_overridden(&self, module: ModuleId, (name, arity): Indicator) -> bool {
        // SWI-Prolog compiles these tests in line, and has autoloaded what a directive called.
        let is_inlined = arity == 1 && matches!(self.terms.atoms.name(name), "string" | "rational");
        is_inlined || self.effects.called_undefined.contains(&(module, (name, arity)))
    }

    /// Allows for GNU Prolog's predicate beside the program's own.
    ///
    /// Portable programs define the usual list predicates, with the usual meaning. So where the
    /// system is not known, only a definition without a rule is taken to mean something else.
    pub(super) fn note_gnu_overrides(&mut self) {
        let is_gnu = self.project.dialect == Some(Dialect::Gnu);
        let may_be_gnu = self.project.dialect.is_none()
            && self.context.dialect.is_none()
            && self.scopes.len() == 1;
        let mut overridden = Vec::new();
        for definition in self.definitions.values_mut().filter(|_| is_gnu || may_be_gnu) {
            let (predicate, terms) = (&definition.predicate, &self.terms);
            let is_facts = !predicate.declarations.dynamic
                && predicate
                    .clauses
                    .iter()
                    .all(|clause| terms.atom(clause.body) == Some(Atom::TRUE));
            if predicate.clauses.is_empty() || !(is_gnu || is_facts) {
                continue;
            }
            let name = format!("{}/{}", terms.atoms.name(predicate.name), predicate.arity);
            if lists(GNU_LISTS, &name) {
                definition.is_certain = false;
                overridden.push((name, predicate.location));
            }
        }
        for (name, location) in overridden {
            self.location = location;
            let message = format!(
                "GNU Prolog has {name} built in and refuses these clauses, so either may be called"
            );
            self.gap(GapKind::Dialect, message);
        }
    }
}
