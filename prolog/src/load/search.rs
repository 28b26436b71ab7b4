//! From `library(lists)` or `app(db/users)` to a file.
//!
//! An alias stands for the folders of the project's search paths, and for those that the program's
//! own `file_search_path/2` and `library_directory/1` give by now.

use super::unfold::Wanted;
use super::{Loader, USER};
use crate::syntax::Sentence;
use crate::{Atom, Term, TermId};
use std::path::{Component, Path, PathBuf};

/// How many aliases may be defined by each other in a chain.
const ALIAS_DEPTH: usize = 4;

/// `a/b/../c` as `a/c`, unless `b` is a link.
fn shortened(path: PathBuf) -> PathBuf {
    let mut short = PathBuf::new();
    for part in path.components() {
        if part == Component::ParentDir && short.file_name().is_some() && !short.is_symlink() {
            short.pop();
        } else {
            short.push(part);
        }
    }
    short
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

    /// The file that `term` names.
    pub(super) fn find_file(&mut self, term: TermId) -> Option<PathBuf> {
        let places = self.places(term, ALIAS_DEPTH);
        let files = places.iter().flat_map(|place| {
            // Ciao's `library(lists)` may also be `lists/lists.pl`.
            let inner =
                place.file_name().filter(|_| self.context.is_ciao()).map(|name| place.join(name));
            [Some(place.clone()), inner].into_iter().flatten()
        });
        let with_extensions = |file: PathBuf| {
            [".pl", ".prolog", ".pro", ""].map(|extension| {
                let mut file = file.clone().into_os_string();
                file.push(extension);
                PathBuf::from(file)
            })
        };
        files.flat_map(with_extensions).find(|path| path.is_file()).map(shortened)
    }

    /// Each path that `term` may stand for, whether it exists or not.
    pub(super) fn places(&mut self, term: TermId, depth: usize) -> Vec<PathBuf> {
        let (folders, name) = match self.terms.get(term) {
            Term::Compound(Atom::DOT, &[name]) => (self.working_folders(), name),
            Term::Compound(alias, &[name]) if depth > 0 => {
                (self.folders_of(alias, depth - 1), name)
            }
            _ => (self.working_folders(), term),
        };
        let Some(name) = self.path_of(name) else { return Vec::new() };
        folders.iter().map(|folder| folder.join(name.strip_prefix("./").unwrap_or(&name))).collect()
    }

    /// A relative path starts beside the file in hand, or else where the program is started, which
    /// is taken to be beside the first file.
    fn working_folders(&self) -> Vec<PathBuf> {
        let folder = |file: usize| self.files.paths[file].parent().map(Path::to_owned);
        let mut folders: Vec<_> = [self.location.file, 0].into_iter().filter_map(folder).collect();
        folders.dedup();
        folders
    }

    fn folders_of(&mut self, alias: Atom, depth: usize) -> Vec<PathBuf> {
        let name = self.terms.atoms.name(alias);
        let given = self.project.search_paths.iter().filter(|(given, _)| given == name);
        let mut folders: Vec<PathBuf> = given.map(|(_, folder)| folder.clone()).collect();
        let is_library = name == "library";
        let mut declared = self.declared_folders("file_search_path", Some(alias));
        if is_library {
            declared.extend(self.declared_folders("library_directory", None));
        }
        for folder in declared {
            folders.extend(self.places(folder, depth));
        }
        folders
    }

    /// Each `Folder` of `user:hook(alias, Folder)`, or of `user:hook(Folder)` without an alias.
    fn declared_folders(&mut self, hook: &str, alias: Option<Atom>) -> Vec<TermId> {
        let arity = 1 + usize::from(alias.is_some());
        let Some(hook) =
            self.terms.atoms.find(hook).filter(|&hook| self.has_hook(USER, (hook, arity)))
        else {
            return Vec::new();
        };
        let folder = self.terms.add(Term::Variable(0));
        let arguments = Vec::from_iter(
            alias.map(|alias| self.terms.apply(alias, &[])).into_iter().chain([folder]),
        );
        let goal =
            Sentence { term: self.terms.apply(hook, &arguments), variables: vec![Atom::ANONYMOUS] };
        let unfolding = self.unfold(USER, &goal, &[], folder, Wanted::All);
        unfolding.answers.iter().map(|answer| answer.term).collect()
    }

    /// Puts the `prolog/` of the pack in `folder` on the library path, or that of each pack in it.
    pub(super) fn attach_packs(&mut self, folder: TermId) {
        for folder in self.places(folder, ALIAS_DEPTH) {
            let inner = folder.read_dir().into_iter().flatten().flatten();
            let mut packs: Vec<PathBuf> = inner.map(|entry| entry.path()).chain([folder]).collect();
            packs.sort();
            let libraries =
                packs.iter().map(|pack| pack.join("prolog")).filter(|path| path.is_dir());
            self.project.search_paths.extend(libraries.map(|path| ("library".to_owned(), path)));
        }
    }
}
