//! The files that were asked for, and what is done once they are all read.

use super::files::{Loading, identity};
use super::{Context, Loader, USER};
use crate::{Database, LoadError, Project};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use tritset_text::{DecodeError, decode, normalize};

/// A file that was asked for.
pub(crate) struct Root {
    pub path: PathBuf,
    text: Result<Arc<str>, DecodeError>,
    /// Whether it was asked for by name, and not as part of a folder.
    is_named: bool,
}

impl Root {
    pub fn named(path: &Path, bytes: &[u8]) -> Root {
        Root { path: path.to_owned(), text: decode(bytes).map(Arc::from), is_named: true }
    }

    pub fn found(path: &Path, bytes: &[u8]) -> Root {
        Root { is_named: false, ..Root::named(path, bytes) }
    }

    pub fn of_text(path: &Path, text: &str) -> Root {
        Root { path: path.to_owned(), text: Ok(normalize(text.into()).into()), is_named: true }
    }

    /// Whether a line of it starts a module.
    pub fn is_module(&self) -> bool {
        let starts_module = |line: &str| {
            line.trim_start()
                .strip_prefix(":-")
                .is_some_and(|goal| goal.trim_start().starts_with("module("))
        };
        self.text.as_ref().is_ok_and(|text| text.lines().any(starts_module))
    }
}

impl Loader {
    /// Loads `roots`, and the files that they load.
    pub fn run(project: &Project, mut roots: Vec<Root>) -> Result<Database, LoadError> {
        let mut loader = Loader::after(project, &roots);
        // A file of a folder that another one loads or includes belongs there: it may need that
        // file's operators, and go into its module. Only a first reading tells which those are.
        let is_part = |root: &Root| {
            !root.is_named && loader.files.named_by_others.contains(&identity(&root.path))
        };
        if roots.iter().any(|root| is_part(root) && !(root.is_module() && loader.errors.is_empty()))
        {
            roots.sort_by_cached_key(is_part);
            loader = Loader::after(project, &roots);
        }
        if !loader.errors.is_empty() {
            return Err(LoadError::Syntax(loader.errors));
        }
        loader.follow_clauses();
        loader.call_dict_functions();
        loader.finish_tests();
        loader.note_gnu_overrides();
        loader.add_stand_ins();
        Ok(loader.link())
    }

    fn after(project: &Project, roots: &[Root]) -> Loader {
        let mut loader = Loader::new(project);
        roots.iter().for_each(|root| loader.load_root(root));
        loader
    }

    fn load_root(&mut self, root: &Root) {
        let file = identity(&root.path);
        let module = match self.files.holder(&file, USER) {
            Some(module) => module,
            None if !root.is_named && self.files.named_by_others.contains(&file) => return,
            None => {
                self.context = Context::new(self.files.paths.len(), USER, self.project.dialect);
                self.files.loaded.insert((file, USER), USER);
                self.read_decoded(root.path.clone(), root.text.clone());
                self.finish_file(0);
                self.context.module
            }
        };
        if !self.root_modules.contains(&module) {
            self.root_modules.push(module);
        }
        // As `swipl FILE` does. Nobody loads all the modules of a folder into one.
        if root.is_named {
            self.import_module(USER, module, Loading::default());
        }
    }
}
