//! After the last file: what each name means in each module.

use super::modules::{Import, Scope, Selection};
use super::{Loader, USER};
use crate::{Callee, Database, Indicator, Module, ModuleId, PredicateId};
use std::collections::{BTreeMap, BTreeSet};

/// What a name may stand for.
#[derive(Clone, Default, PartialEq)]
struct Meaning {
    predicates: BTreeSet<PredicateId>,
    /// It may stand for something that was not read.
    may_be_external: bool,
    /// It stands for something whichever way the undecided conditions go.
    is_certain: bool,
}

impl Meaning {
    fn join(&mut self, other: &Meaning) {
        self.predicates.extend(&other.predicates);
        self.may_be_external |= other.may_be_external;
        self.is_certain |= other.is_certain;
    }

    fn callee(&self) -> Callee {
        match Vec::from_iter(self.predicates.iter().copied()) {
            none if none.is_empty() => Callee::External,
            one if one.len() == 1 && self.is_certain && !self.may_be_external => {
                Callee::Defined(one[0])
            }
            candidates => Callee::Uncertain(candidates),
        }
    }
}

type Names = BTreeMap<Indicator, Meaning>;

impl Loader {
    pub(super) fn link(mut self) -> Database {
        let mut definitions: Vec<_> =
            self.definitions.into_values().filter(|each| each.since.is_some()).collect();
        definitions.sort_by_key(|definition| definition.since);
        let mut own = vec![Names::new(); self.scopes.len()];
        for (id, definition) in definitions.iter().enumerate() {
            let predicate = &definition.predicate;
            let indicator = (predicate.name, predicate.arity);
            let meaning = Meaning {
                predicates: [id].into(),
                may_be_external: false,
                is_certain: definition.is_certain,
            };
            own[predicate.module].insert(indicator, meaning);
            if self.scopes[predicate.module].exports_all {
                self.scopes[predicate.module].exports.push(indicator);
            }
        }
        let visible = follow_imports(&mut self.scopes, &own);
        let imports = self.scopes.iter().flat_map(|scope| &scope.imports);
        let renamed = imports
            .filter(|import| import.from.is_none())
            .flat_map(|import| taken(import, &self.scopes))
            .filter_map(|(original, local)| (original != local).then_some(local))
            .collect();
        let modules = self
            .scopes
            .into_iter()
            .enumerate()
            .map(|(id, scope)| module(id, scope, &visible))
            .collect();
        Database {
            terms: self.terms,
            files: self.paths.iter().map(|path| path.display().to_string()).collect(),
            modules,
            main_module: self.context.module,
            predicates: definitions.into_iter().map(|definition| definition.predicate).collect(),
            renamed,
            directives: self.directives,
            gaps: self.gaps,
            flags: self.flags,
        }
    }
}

/// The names of each module, own and imported. Modules may import each other, hence the fixpoint.
fn follow_imports(scopes: &mut [Scope], own: &[Names]) -> Vec<Names> {
    let mut visible = own.to_vec();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for id in (0..scopes.len()).rev() {
            let mut names = visible[id].clone();
            let mut reexported = Vec::new();
            for import in &scopes[id].imports {
                for (original, local) in taken(import, scopes) {
                    reexported.extend(import.reexports.then_some(local));
                    // A module's own predicate overrides what it imports without naming it.
                    let is_named = matches!(import.selection, Selection::Only(_));
                    if is_named || !own[id].get(&local).is_some_and(|meaning| meaning.is_certain) {
                        names.entry(local).or_default().join(&imported(import, original, &visible));
                    }
                }
            }
            let mut known: BTreeSet<_> = scopes[id].exports.iter().copied().collect();
            reexported.retain(|&indicator| known.insert(indicator));
            changed |= names != visible[id] || !reexported.is_empty();
            scopes[id].exports.extend(reexported);
            visible[id] = names;
        }
    }
    visible
}

/// Each predicate that `import` takes, by its name there and its name here.
fn taken(import: &Import, scopes: &[Scope]) -> Vec<(Indicator, Indicator)> {
    match &import.selection {
        Selection::Only(listed) => listed
            .iter()
            .map(|&((name, arity), new)| ((name, arity), (new.unwrap_or(name), arity)))
            .collect(),
        Selection::Except(listed) => {
            let exports = import.from.iter().flat_map(|&from| &scopes[from].exports);
            let kept =
                exports.filter(|&&export| listed.iter().all(|&(left_out, _)| left_out != export));
            let renamed =
                listed.iter().filter_map(|&(original, new)| Some((original, (new?, original.1))));
            kept.map(|&export| (export, export)).chain(renamed).collect()
        }
    }
}

fn imported(import: &Import, original: Indicator, visible: &[Names]) -> Meaning {
    let mut meaning = match import.from {
        Some(from) => visible[from].get(&original).cloned().unwrap_or_default(),
        None => Meaning { predicates: BTreeSet::new(), may_be_external: true, is_certain: true },
    };
    meaning.is_certain &= !import.is_conditional;
    meaning
}

/// The finished module. A name that may mean nothing in it falls back on `user`.
fn module(id: ModuleId, scope: Scope, visible: &[Names]) -> Module {
    let mut names = visible[id].clone();
    let takes_a_library_whole =
        |import: &Import| import.from.is_none() && matches!(import.selection, Selection::Except(_));
    let may_hide_user = !scope.is_read || scope.imports.iter().any(takes_a_library_whole);
    for (indicator, inherited) in visible[USER].iter().filter(|_| id != USER) {
        if may_hide_user || names.contains_key(indicator) {
            let meaning = names.entry(*indicator).or_default();
            if !meaning.is_certain {
                meaning.join(inherited);
                meaning.may_be_external |= may_hide_user;
            }
        }
    }
    Module {
        name: scope.name,
        exports: scope.exports,
        libraries: scope.libraries,
        visible: names.iter().map(|(&indicator, meaning)| (indicator, meaning.callee())).collect(),
    }
}
