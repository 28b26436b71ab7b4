//! The predicates that a symbol of the flow graph may name.

use tritset_prolog::{Atom, Indicator};

use super::Compiler;
use crate::builtins::Origin;
use crate::flow::{Name, Symbol};

impl Compiler<'_> {
    /// The names and arities that `symbol` may stand for, where `added` arguments follow.
    pub(super) fn functors(&self, symbol: Symbol, added: usize) -> Vec<Indicator> {
        /// No built-in predicate has more arguments, but for `call/N` and `maplist/N`.
        const MAX_BUILTIN_ARITY: usize = 8;
        let atoms = &self.terms.atoms;
        let mut found: Vec<Indicator> = match (symbol.name, symbol.arity) {
            (Name::Is(name), Some(arity)) => return vec![(name, arity)],
            (Name::Is(name), None) => {
                let own = self.predicates_named(name, None).into_iter();
                let own = own.map(|id| self.database.predicates[id].arity);
                let asserted = self.survey.asserted.range((name, 0)..=(name, usize::MAX));
                let builtin = (0..=MAX_BUILTIN_ARITY)
                    .filter(|&arity| self.builtin_named(name, arity).is_some());
                let arities = own.chain(asserted.map(|head| head.1)).chain(builtin);
                arities.map(|arity| (name, arity)).collect()
            }
            (pattern, _) => {
                let own = self.database.predicates.iter().map(|found| (found.name, found.arity));
                let fixed =
                    [(Atom::EQUALS, 2), (Atom::COMMA, 2), (Atom::SEMICOLON, 2), (Atom::CUT, 0)];
                let all = own.chain(self.survey.asserted.iter().copied()).chain(fixed);
                all.filter(|&(name, _)| pattern.matches(name, atoms)).collect()
            }
        };
        found.retain_mut(|(_, arity)| {
            let own = arity.checked_sub(added);
            *arity = own.unwrap_or(0);
            own.is_some_and(|own| symbol.arity.is_none_or(|wanted| wanted == own))
        });
        found
    }

    /// Whether a goal `name/arity` can do other than raise an existence error.
    pub(super) fn is_callable(&self, name: Atom, arity: usize) -> bool {
        !self.meanings(name, arity).0.is_empty()
            || self.is_in_reach(name, arity)
            || self.dynamics.is_asserted((name, arity))
            || self.survey.asserted.contains(&(name, arity))
            || self.unknowns.has_unread_file
            || self.database.may_generate(name)
    }

    /// Whether `name/arity` is built in, or of a library that is loaded or loads itself. Data often
    /// has the name of some predicate in one of the others.
    fn is_in_reach(&self, name: Atom, arity: usize) -> bool {
        let is_imported = |library| {
            self.database.modules.iter().any(|one| one.libraries.iter().any(|own| own == library))
        };
        self.builtin_named(name, arity).is_some()
            && match self
                .library
                .resolve(self.scope.module, self.name(name), arity)
                .map(|found| found.origin())
            {
                Some(Origin::Library(library)) => is_imported(library),
                Some(Origin::Hook(_)) => false,
                Some(Origin::Dialect(dialect)) => {
                    dialect == "iso" || self.database.modules.len() == 1
                }
                _ => true,
            }
    }

    /// Whether `name/arity` is only that of an autoloaded predicate of which nothing else is known.
    pub(super) fn is_obscure(&self, name: Atom, arity: usize) -> bool {
        let found = self.library.resolve(self.scope.module, self.name(name), arity);
        self.meanings(name, arity).0.is_empty()
            && found.is_some_and(|found| {
                let is_closure = (0..arity).any(|index| found.summary().called(index).is_some());
                matches!(found.origin(), Origin::Autoloaded(_))
                    && !is_closure
                    && !found.summary().is_described()
            })
    }
}
