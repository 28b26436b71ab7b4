//! After the last file: what each name means in each module.
//!
//! A module's table holds its own and its imported names. Those that it inherits stay in the tables
//! of its ancestors, so that many modules cost no more than their sum.

use super::modules::{Import, Scope, Selection};
use super::{Loader, USER};
use crate::database::Visible;
use crate::{Callee, Database, Indicator, Module, ModuleId, PredicateId};
use std::collections::{BTreeMap, BTreeSet};

/// The directives and goals that bring predicates written in another language.
const FOREIGN: [&str; 5] = [
    "use_foreign_library",
    "load_foreign_library",
    "load_foreign_resource",
    "use_foreign_source",
    "impl_defined",
];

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
        let system = self.system();
        let has_foreign_code = FOREIGN.iter().any(|name| self.terms.atoms.find(name).is_some());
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
        let modules =
            (0..self.scopes.len()).map(|id| module(id, &self.scopes, system, &visible)).collect();
        Database {
            terms: self.terms,
            files: self.files.paths.iter().map(|path| path.display().to_string()).collect(),
            sources: self.files.sources,
            modules,
            main_module: self.root_modules.first().copied().unwrap_or(USER),
            root_modules: self.root_modules,
            has_foreign_code,
            library_folders: self.project.library_folders,
            module_ids: self.module_ids,
            followed_loads: self.files.followed_loads,
            expanded_goals: self.expansions.expanded_goals.into_iter().collect(),
            generated_names: self.expansions.generated_names,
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

/// Whether `scope` may have names that were not read.
fn has_unread_names(scope: &Scope, scopes: &[Scope]) -> bool {
    let brings_a_library = |import: &Import| {
        matches!(import.selection, Selection::Except(_))
            && import.from.is_none_or(|from| !scopes[from].reexported_libraries.is_empty())
    };
    !scope.is_read || scope.imports.iter().any(brings_a_library)
}

/// The modules that `id` inherits from: its bases and theirs, then `user` and `system`.
fn ancestors(id: ModuleId, scopes: &[Scope], system: Option<ModuleId>) -> Vec<ModuleId> {
    let (mut found, mut pending) = (Vec::new(), Vec::from_iter(system));
    pending.extend([USER, id]);
    while let Some(next) = pending.pop() {
        if !found.contains(&next) {
            found.push(next);
            pending.extend(scopes[next].bases.iter().rev());
        }
    }
    found.split_off(1)
}

/// The finished module. A name that may mean nothing in it falls back on its ancestors.
fn module(id: ModuleId, scopes: &[Scope], system: Option<ModuleId>, visible: &[Names]) -> Module {
    let scope = &scopes[id];
    let ancestors = ancestors(id, scopes, system);
    let has_unread_names = has_unread_names(scope, scopes);
    // With several bases, the order in which they are searched is not followed.
    let is_ordered = scope.bases.len() < 2;
    let mut names = visible[id].clone();
    for &base in scope.bases.iter().filter(|_| !is_ordered) {
        visible[base].keys().for_each(|&indicator| _ = names.entry(indicator).or_default());
    }
    let complete = |(indicator, mut meaning): (Indicator, Meaning)| {
        let inherited = ancestors.iter().filter_map(|&ancestor| visible[ancestor].get(&indicator));
        if !meaning.is_certain {
            inherited.for_each(|inherited| meaning.join(inherited));
            meaning.may_be_external |= has_unread_names || visible[id].contains_key(&indicator);
        }
        let here = meaning.callee();
        meaning.may_be_external = true;
        (indicator, Visible { here, if_hidden: meaning.callee() })
    };
    Module {
        name: scope.name,
        exports: scope.exports.clone(),
        libraries: scope.libraries.clone(),
        visible: names.into_iter().map(complete).collect(),
        ancestors,
        has_unread_names,
    }
}
