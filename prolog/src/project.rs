//! What to read: files, folders, search paths and a dialect.

mod folders;

use crate::load::{Loader, Root, identity};
use crate::{Dialect, LoadError, Program};
use std::path::{Path, PathBuf};

/// The files and folders of a program, and where its libraries are.
///
/// Where a `pack.pl` stands in the folder of a path or above it, that pack's `prolog/` is on the
/// library path without being asked for.
///
/// ```
/// use tritset::analysis::{Options, Project, analyze};
///
/// # let folder = tempfile::tempdir()?;
/// # let folder = folder.path();
/// std::fs::create_dir(folder.join("lib"))?;
/// std::fs::write(folder.join("lib/greet.pl"), ":- module(greet, [hello/1]). hello(world).")?;
/// std::fs::write(folder.join("main.pl"), ":- use_module(app(greet)). main :- hello(_).")?;
///
/// let project = Project::new().with_path(folder.join("main.pl"));
/// let program = project.with_search_path("app", folder.join("lib")).load()?;
/// let report = analyze(&program, &Options::new())?;
/// assert!(report.predicate("hello", 1).is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Project {
    paths: Vec<PathBuf>,
    pub(crate) search_paths: Vec<(String, PathBuf)>,
    pub(crate) dialect: Option<Dialect>,
    /// The search paths that hold no file that was asked for, once the files are known.
    pub(crate) library_folders: Vec<PathBuf>,
}

impl Project {
    /// A project without files.
    pub fn new() -> Project {
        Project::default()
    }

    /// Adds a file, or a folder. Paths are read in the order in which they were added.
    ///
    /// A folder stands for the Prolog files in it and below it. That of a pack stands for the files
    /// beside `pack.pl` and the modules under `prolog/`.
    #[must_use]
    pub fn with_path(mut self, path: impl Into<PathBuf>) -> Project {
        self.paths.push(path.into());
        self
    }

    /// Has `alias(File)` looked for in `folder`, as SWI-Prolog's option `-p alias=folder` does.
    /// With the alias `library`, a library is read from its source.
    #[must_use]
    pub fn with_search_path(
        mut self,
        alias: impl Into<String>,
        folder: impl Into<PathBuf>,
    ) -> Project {
        self.search_paths.push((alias.into(), folder.into()));
        self
    }

    /// Reads the files as `dialect` does, where systems differ.
    #[must_use]
    pub fn with_dialect(mut self, dialect: Dialect) -> Project {
        self.dialect = Some(dialect);
        self
    }

    /// Reads the paths, and the files that they load.
    ///
    /// # Errors
    /// If a path or the folder of a search path cannot be opened, if a folder has no Prolog file,
    /// or with every syntax error in the files.
    pub fn load(&self) -> Result<Program, LoadError> {
        self.load_after(None)
    }

    /// As [`Project::load`], after `bytes` are read as if they were the file `name`.
    ///
    /// # Errors
    /// As [`Project::load`], or if the bytes are not UTF-8, UTF-16 or Latin-1 text.
    pub fn load_bytes(&self, name: impl AsRef<Path>, bytes: &[u8]) -> Result<Program, LoadError> {
        self.load_after(Some(Root::named(name.as_ref(), bytes)))
    }

    pub(crate) fn load_after(&self, first: Option<Root>) -> Result<Program, LoadError> {
        for (_, folder) in &self.search_paths {
            folder.read_dir().map_err(|cause| LoadError::io(folder, cause))?;
        }
        let mut roots = Vec::from_iter(first);
        for path in &self.paths {
            if path.is_dir() {
                roots.extend(folders::roots(path)?);
            } else {
                roots.push(Root::named(path, &folders::read(path)?));
            }
        }
        let mut project = self.clone();
        let is_outside = |folder: &PathBuf| {
            roots.iter().all(|root| !identity(&root.path).starts_with(identity(folder)))
        };
        project.library_folders =
            self.search_paths.iter().map(|(_, folder)| folder.clone()).filter(is_outside).collect();
        for library in roots.iter().filter_map(|root| folders::library_of_pack(&root.path)) {
            let search_path = ("library".to_owned(), library);
            if !project.search_paths.contains(&search_path) {
                project.search_paths.push(search_path);
            }
        }
        Loader::run(&project, roots).map(Program)
    }
}
