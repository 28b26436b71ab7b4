//! Which summary a call means.

use tritset_prolog::{Database, ModuleId};

use super::bundled::{find, has_library};
use super::control::{library_control, system_control};
use super::index::Row;
use super::{Control, Summaries, Summary};

/// Where a predicate is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin<'a> {
    System,
    /// In a library that SWI-Prolog loads when the predicate is first called.
    Autoloaded(&'a str),
    /// In a library that has to be imported.
    Library(&'a str),
    /// In another Prolog system.
    Dialect(&'a str),
    /// By programs, in this module, for SWI-Prolog to call.
    Hook(&'a str),
    /// Wherever the user's summaries say.
    Trusted,
}

/// A predicate that has a summary.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Definition<'a> {
    Bundled(Row),
    Trusted(&'a str, &'a Summary),
}

impl<'a> Definition<'a> {
    pub fn name(self) -> &'a str {
        match self {
            Definition::Bundled(row) => row.name(),
            Definition::Trusted(name, _) => name,
        }
    }

    pub fn arity(self) -> usize {
        match self {
            Definition::Bundled(row) => row.arity.into(),
            Definition::Trusted(_, summary) => summary.arity,
        }
    }

    pub fn origin(self) -> Origin<'a> {
        match self {
            Definition::Bundled(row) => row.origin(),
            Definition::Trusted(..) => Origin::Trusted,
        }
    }

    pub fn summary(self) -> &'a Summary {
        match self {
            Definition::Bundled(row) => row.summary(),
            Definition::Trusted(_, summary) => summary,
        }
    }
}

/// How a call of a predicate that the program does not define is compiled.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Builtin<'a> {
    Control(Control),
    Summary(&'a Summary),
}

/// The predicates that a program can call without defining them.
#[derive(Clone, Copy)]
pub(crate) struct Library<'p> {
    database: &'p Database,
    trusted: &'p Summaries,
}

impl<'p> Library<'p> {
    pub fn new(database: &'p Database, trusted: &'p Summaries) -> Self {
        Library { database, trusted }
    }

    /// What `name/arity` means in `module`, or in some module, if the program does not define it.
    pub fn resolve(
        &self,
        module: Option<ModuleId>,
        name: &str,
        arity: usize,
    ) -> Option<Definition<'p>> {
        if let Some(trusted) = self.trusted.get(name, arity) {
            return Some(trusted);
        }
        let candidates = find(name, arity);
        let first = candidates.clone().next()?;
        if first.origin() == Origin::System {
            return Some(first);
        }
        let modules = &self.database.modules;
        let imported_by = |module: ModuleId| {
            candidates.clone().find(|candidate| match candidate.origin() {
                Origin::Autoloaded(library) | Origin::Library(library) => {
                    modules[module].libraries.iter().any(|imported| imported == library)
                }
                _ => false,
            })
        };
        let from = |wanted: fn(Origin) -> bool| candidates.clone().find(|one| wanted(one.origin()));
        if let Some(imported) = module.and_then(imported_by).or_else(|| imported_by(0)) {
            return Some(imported);
        }
        // Another module may export it again, or the goal may name the library's module.
        let found = from(|origin| matches!(origin, Origin::Autoloaded(_)))
            .or_else(|| (1..modules.len()).find_map(imported_by))
            .or_else(|| from(|origin| matches!(origin, Origin::Dialect(_) | Origin::Hook("user"))));
        // A name that programs seldom use is more likely to come from a library that is not known.
        let mut libraries = module.into_iter().flat_map(|module| &modules[module].libraries);
        found
            .filter(|found| found.summary().is_described() || libraries.all(|one| has_library(one)))
    }

    /// How to compile a call of `name/arity` in `module`. Without `with_libraries`, only the system's
    /// and the trusted predicates are known.
    pub fn builtin(
        &self,
        module: Option<ModuleId>,
        (name, arity): (&str, usize),
        with_libraries: impl FnOnce() -> bool,
    ) -> Option<Builtin<'p>> {
        if let Some(control) = system_control(name, arity) {
            return Some(Builtin::Control(control));
        }
        let found = self.resolve(module, name, arity);
        let by_summary = || found.map(|found| Builtin::Summary(found.summary()));
        match found.map(Definition::origin) {
            Some(Origin::System | Origin::Trusted | Origin::Dialect("iso")) => by_summary(),
            _ if with_libraries() => {
                library_control(name, arity).map(Builtin::Control).or_else(by_summary)
            }
            _ => None,
        }
    }
}

/// The built-in predicate `name/arity`.
pub(crate) fn system(name: &str, arity: usize) -> Option<Builtin<'static>> {
    system_control(name, arity).map(Builtin::Control).or_else(|| {
        let found = find(name, arity).next().filter(|found| found.origin() == Origin::System);
        Some(Builtin::Summary(found?.summary()))
    })
}

/// The arguments that some predicate `name/arity` calls as a goal, a closure or a grammar body.
pub(crate) fn goal_arguments(name: &str, arity: usize) -> Vec<usize> {
    let is_called = |&argument: &usize| {
        let mut ways = find(name, arity).filter_map(|found| found.summary().called(argument));
        ways.any(|way| way != super::Called::Within)
    };
    (0..arity).filter(is_called).collect()
}
