//! Directives that load or include other files.

use super::modules::{Import, Selection};
use super::{Context, Loader, Outcome, Refusal, lists};
use crate::syntax::dialects;
use crate::syntax::operators::Operators;
use crate::{Atom, Dialect, GapKind, Location, ModuleId, SyntaxError, TermId};
use ahash::HashSet;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use tritset_text::{DecodeError, decode};

/// How long a chain of files that load or include each other may be.
const DEPTH_LIMIT: usize = 100;
/// How many times files may be read in all. A few files that include each other twice pass it.
const FILE_LIMIT: usize = 20_000;

/// Libraries whose purpose is to rewrite the clauses of the modules that import them.
const REWRITING_LIBRARIES: &str = "edcg func function_expansion macros tap";

/// The files that were read. Sets and maps hold them by their [`identity`].
#[derive(Default)]
pub(super) struct Files {
    pub paths: Vec<PathBuf>,
    pub sources: Vec<Arc<str>>,
    /// The files that are being read, outermost first.
    reading: Vec<PathBuf>,
    /// For each file that was loaded and the module that loaded it, the module that it went into.
    pub loaded: BTreeMap<(PathBuf, ModuleId), ModuleId>,
    /// The files that a directive loads or includes.
    pub named_by_others: BTreeSet<PathBuf>,
    /// The goals that load only files that were read, or libraries.
    pub followed_loads: HashSet<TermId>,
}

impl Files {
    pub fn is_reading(&self) -> bool {
        !self.reading.is_empty()
    }

    /// The module that holds `file`, if loading it into `module` has nothing left to read.
    pub fn holder(&self, file: &Path, module: ModuleId) -> Option<ModuleId> {
        let mut earlier =
            self.loaded.range((file.to_owned(), 0)..=(file.to_owned(), ModuleId::MAX));
        let found = earlier.find(|&(&(_, loader), &holder)| loader == module || holder != loader);
        found.map(|(_, &holder)| holder)
    }
}

/// What is done with the exports of a loaded module.
#[derive(Clone, Copy, Default)]
pub(super) struct Loading {
    pub imports: Option<TermId>,
    pub reexports: bool,
}

/// The same for all paths to one file.
pub(crate) fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

impl Loader {
    /// If `goal` loads files: which, and what it imports.
    pub(super) fn loading(&self, goal: TermId) -> Option<(TermId, Loading)> {
        let plain = Loading::default();
        Some(match self.terms.named(goal)? {
            ("[|]", [_, _]) => (goal, plain),
            (
                "consult" | "reconsult" | "compile" | "ensure_loaded" | "use_module" | "autoload"
                | "load_files" | "qcompile",
                &[files],
            ) => (files, plain),
            ("use_module" | "autoload", &[file, imports]) => {
                (file, Loading { imports: Some(imports), ..plain })
            }
            ("reexport", &[files]) => (files, Loading { reexports: true, ..plain }),
            ("reexport", &[file, imports]) => {
                (file, Loading { imports: Some(imports), reexports: true })
            }
            ("load_files", &[files, options]) => {
                let reexport =
                    self.option(options, "reexport").and_then(|value| self.terms.atom(value));
                (
                    files,
                    Loading {
                        imports: self.option(options, "imports"),
                        reexports: reexport == Some(Atom::TRUE),
                    },
                )
            }
            _ => return None,
        })
    }

    /// The `Value` of `name(Value)` among `options`.
    pub(super) fn option(&self, options: TermId, name: &str) -> Option<TermId> {
        self.items(options).into_iter().find_map(|option| match self.terms.named(option)? {
            (found, &[value]) if found == name => Some(value),
            _ => None,
        })
    }

    pub(super) fn include(&mut self, file: TermId, variables: &[Atom]) -> Outcome {
        let shown = self.show(file, variables);
        let Some(path) = self.find_file(file) else {
            if self.path_of(file).is_some() && !self.context.is_conditional {
                return Err(format!("cannot find the file {shown} to include").into());
            }
            self.import_library_operators(
                self.context.module,
                &self.library_of(file).unwrap_or_default(),
            );
            let message = format!("the included file {shown} was not read, and may add any clause");
            self.gap(GapKind::TermExpansion, message);
            return Ok(());
        };
        let included = identity(&path);
        if let Some(first) = self.files.reading.iter().position(|open| *open == included) {
            let cycle = self.files.reading[first..].iter().chain([&included]);
            let names: Vec<_> =
                cycle.map(|path| path.file_name().unwrap_or_default().to_string_lossy()).collect();
            return Err(format!("include cycle: {}", names.join(" includes ")).into());
        }
        self.files.named_by_others.insert(included);
        self.read_file(path)
    }

    fn read_file(&mut self, path: PathBuf) -> Outcome {
        let limit = |message| Err(Refusal { message, is_limit: true });
        if self.files.reading.len() >= DEPTH_LIMIT {
            return limit(format!("files are nested past the limit of {DEPTH_LIMIT} levels"));
        }
        if self.files.paths.len() >= FILE_LIMIT {
            return limit(format!("the program passes the limit of {FILE_LIMIT} files read"));
        }
        let bytes = std::fs::read(&path)
            .map_err(|cause| format!("cannot read {}: {cause}", path.display()))?;
        self.read_decoded(path, decode(&bytes).map(Arc::from));
        Ok(())
    }

    pub(super) fn read_decoded(&mut self, path: PathBuf, text: Result<Arc<str>, DecodeError>) {
        let file = self.files.paths.len();
        let text = text.unwrap_or_else(|error| {
            self.errors.push(SyntaxError {
                path: path.display().to_string(),
                line: error.line,
                column: error.column,
                message: error.cause,
                is_limit: false,
                quotation: None,
            });
            "".into()
        });
        self.files.reading.push(identity(&path));
        self.files.paths.push(path);
        self.files.sources.push(text.clone());
        let outer = std::mem::replace(&mut self.location, Location { file, line: 1, column: 1 });
        let is_included = file != self.context.file;
        if !is_included {
            self.expand_mark("begin_of_file");
        }
        self.read_text(file, &text);
        if !is_included {
            self.expand_mark("end_of_file");
            self.close_units();
        }
        self.files.reading.pop();
        self.location = outer;
    }

    /// Loads each of `files` into `module`, or imports from it if it is a module.
    pub(super) fn load_all(
        &mut self,
        module: ModuleId,
        files: TermId,
        loading: Loading,
        variables: &[Atom],
    ) -> Outcome {
        let (module, files) = self.unqualify(module, files);
        for file in self.items(files) {
            let (module, file) = self.unqualify(module, file);
            let library = self.library_of(file);
            if library.is_some() && self.context.dialect.is_none() {
                self.assume_dialect(Dialect::Swi);
            }
            if let Some(path) = self.find_file(file) {
                let from = self.load(module, path)?;
                self.import_module(module, from, loading);
            } else if let Some(library) = library {
                self.import_library(module, library, loading);
            } else {
                self.import(module, None, &Operators::default(), loading);
                let file = self.show(file, variables);
                self.gap(
                    GapKind::UnreadFile,
                    format!("the file {file} was not found, and is not read"),
                );
            }
        }
        Ok(())
    }

    /// Loads `path` into `module` unless it is there already. Returns the module that holds it.
    fn load(&mut self, module: ModuleId, path: PathBuf) -> Outcome<ModuleId> {
        let file = identity(&path);
        self.files.named_by_others.insert(file.clone());
        if let Some(holder) = self.files.holder(&file, module) {
            return Ok(holder);
        }
        self.files.loaded.insert((file, module), module);
        let (outer, waiting) = (self.context, self.effects.initializations.len());
        let Context { is_conditional, is_deferred, dialect, emulated, .. } = outer;
        self.context = Context {
            is_conditional,
            is_deferred,
            emulated,
            ..Context::new(self.files.paths.len(), module, dialect)
        };
        let outcome = self.read_file(path);
        self.finish_file(waiting);
        let holder = std::mem::replace(&mut self.context, outer).module;
        outcome.map(|()| holder)
    }

    /// Records that the file in hand is `module`, before a file that it loads can load it back.
    pub(super) fn note_module_of_file(&mut self, module: ModuleId) {
        let file = identity(&self.files.paths[self.context.file]);
        for (_, holder) in self.files.loaded.range_mut((file.clone(), 0)..=(file, ModuleId::MAX)) {
            *holder = module;
        }
    }

    pub(super) fn import_module(&mut self, module: ModuleId, from: ModuleId, loading: Loading) {
        if from != module {
            let operators = self.scopes[from].exported_operators.clone();
            self.import(module, Some(from), &operators, loading);
            for library in self.scopes[from].reexported_libraries.clone() {
                self.note_library(module, library, loading.reexports);
            }
        }
    }

    fn import_library(&mut self, module: ModuleId, library: String, loading: Loading) {
        let rows = dialects::library_operators(&library);
        let operators = Operators::from_rows(rows, &mut self.terms.atoms);
        self.import(module, None, &operators, loading);
        if lists(REWRITING_LIBRARIES, &library) {
            let message = format!(
                "library({library}) rewrites clauses, and was not read; give its folder as a search path"
            );
            self.gap(GapKind::TermExpansion, message);
        }
        let last = self.scopes[module].imports.last();
        let is_whole = last.is_some_and(|import| matches!(import.selection, Selection::Except(_)));
        self.note_library(module, library, loading.reexports && is_whole);
    }

    fn note_library(&mut self, module: ModuleId, library: String, is_reexported: bool) {
        let scope = &mut self.scopes[module];
        if is_reexported && !scope.reexported_libraries.contains(&library) {
            scope.reexported_libraries.push(library.clone());
        }
        if !scope.libraries.contains(&library) {
            scope.libraries.push(library);
        }
    }

    fn import(
        &mut self,
        module: ModuleId,
        from: Option<ModuleId>,
        offered: &Operators,
        loading: Loading,
    ) {
        let (selection, operators) = self.selection(module, loading.imports, offered);
        let scope = &mut self.scopes[module];
        scope.operators.import(&operators, |_| true);
        scope.exported_operators.import(&operators, |_| loading.reexports);
        scope.imports.push(Import {
            from,
            selection,
            reexports: loading.reexports,
            is_conditional: self.context.is_conditional,
        });
    }
}
