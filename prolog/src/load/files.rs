//! Directives that name other files.

use super::modules::Import;
use super::{Context, Loader, Outcome, Refusal};
use crate::syntax::operators::Operators;
use crate::syntax::{TextAs, dialects};
use crate::{Atom, GapKind, ModuleId, Term, TermId};
use std::path::{Path, PathBuf};

/// How long a chain of files that load or include each other may be.
const DEPTH_LIMIT: usize = 100;
/// How many times files may be read in all. A few files that include each other twice pass it.
const FILE_LIMIT: usize = 20_000;

/// What is done with the exports of a loaded module.
#[derive(Clone, Copy, Default)]
pub(super) struct Loading {
    pub imports: Option<TermId>,
    pub reexports: bool,
}

/// The same for all paths to one file.
pub(super) fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

impl Loader {
    /// The path that an atom, a string or `a/b/c` spells.
    pub(super) fn path_of(&self, mut term: TermId) -> Option<String> {
        let text = |term| match self.terms.get(term) {
            Term::Atom(text) | Term::String(text) => Some(self.terms.atoms.name(text)),
            _ => None,
        };
        let mut parts = Vec::new();
        while let Term::Compound(Atom::SLASH, &[folder, last]) = self.terms.get(term) {
            parts.push(text(last)?);
            term = folder;
        }
        parts.push(text(term)?);
        parts.reverse();
        Some(parts.join("/"))
    }

    /// The name in `library(Name)`, or in Ciao's `engine(Name)`.
    pub(super) fn library_of(&self, term: TermId) -> Option<String> {
        match self.terms.named(term)? {
            ("library" | "engine", &[name]) => self.path_of(name),
            _ => None,
        }
    }

    /// The file that `term` names, beside the file in hand.
    pub(super) fn find_file(&self, term: TermId) -> Option<PathBuf> {
        let name = match self.terms.get(term) {
            Term::Compound(Atom::DOT, &[name]) => self.path_of(name)?,
            _ => self.path_of(term)?,
        };
        let folder = self.paths[self.location.file].parent()?;
        let name = name.strip_prefix("./").unwrap_or(&name);
        [".pl", ".prolog", ".pro", ""]
            .iter()
            .map(|extension| folder.join(format!("{name}{extension}")))
            .find(|path| path.is_file())
    }

    pub(super) fn include(&mut self, file: TermId, variables: &[Atom]) -> Outcome {
        let shown = self.show(file, variables);
        let Some(path) = self.find_file(file) else {
            if self.path_of(file).is_some() && !self.context.is_conditional {
                return Err(format!("cannot find the file {shown} to include").into());
            }
            self.gap(
                GapKind::TermExpansion,
                format!("the included file {shown} was not read, and may add any clause"),
            );
            return Ok(());
        };
        let included = identity(&path);
        if let Some(first) = self.reading.iter().position(|open| *open == included) {
            let cycle = self.reading[first..].iter().chain([&included]);
            let names: Vec<_> =
                cycle.map(|path| path.file_name().unwrap_or_default().to_string_lossy()).collect();
            return Err(format!("include cycle: {}", names.join(" includes ")).into());
        }
        self.read_file(path)
    }

    fn read_file(&mut self, path: PathBuf) -> Outcome {
        let limit = |message| Err(Refusal { message, is_limit: true });
        if self.reading.len() >= DEPTH_LIMIT {
            return limit(format!("files are nested past the limit of {DEPTH_LIMIT} levels"));
        }
        if self.paths.len() >= FILE_LIMIT {
            return limit(format!("the program passes the limit of {FILE_LIMIT} files read"));
        }
        let bytes = std::fs::read(&path)
            .map_err(|cause| format!("cannot read {}: {cause}", path.display()))?;
        let location = self.location;
        self.reading.push(identity(&path));
        self.paths.push(path);
        self.read_bytes(self.paths.len() - 1, &bytes);
        self.reading.pop();
        self.location = location;
        Ok(())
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
            if let Some(path) = self.find_file(file) {
                let from = self.load(module, path)?;
                if from != module {
                    let operators = self.scopes[from].exported_operators.clone();
                    self.import(module, Some(from), &operators, loading);
                }
                continue;
            }
            let library = self.library_of(file);
            let rows = dialects::library_operators(library.as_deref().unwrap_or_default());
            let operators = Operators::from_rows(rows, &mut self.terms.atoms);
            self.import(module, None, &operators, loading);
            match library {
                Some(library) => self.scopes[module].libraries.push(library),
                None => self.gap(
                    GapKind::UnreadFile,
                    format!(
                        "the file {} was not found, and is not read",
                        self.show(file, variables)
                    ),
                ),
            }
        }
        Ok(())
    }

    /// Loads `path` into `module` unless it is there already. Returns the module that holds it.
    fn load(&mut self, module: ModuleId, path: PathBuf) -> Outcome<ModuleId> {
        let file = identity(&path);
        let mut earlier = self.loaded.range((file.clone(), 0)..=(file.clone(), ModuleId::MAX));
        if let Some((_, &holder)) =
            earlier.find(|&(&(_, loader), &holder)| loader == module || holder != loader)
        {
            return Ok(holder);
        }
        self.loaded.insert((file, module), module);
        let outer = self.context;
        self.context = Context {
            file: self.paths.len(),
            module,
            // Systems differ on whether the flag is inherited, and a string stands for any form.
            double_quotes: TextAs::String,
            ..outer
        };
        let outcome = self.read_file(path);
        let holder = std::mem::replace(&mut self.context, outer).module;
        outcome.map(|()| holder)
    }

    /// Records that the file in hand is `module`, before a file that it loads can load it back.
    pub(super) fn note_module_of_file(&mut self, module: ModuleId) {
        let file = identity(&self.paths[self.context.file]);
        for (_, holder) in self.loaded.range_mut((file.clone(), 0)..=(file, ModuleId::MAX)) {
            *holder = module;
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
