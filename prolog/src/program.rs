//! The type that users hold.

use crate::load::Root;
use crate::{Database, LoadError, Project};
use std::path::Path;

/// A Prolog program that was read without a syntax error. No part of it is ever run.
#[derive(Clone, Debug)]
pub struct Program(pub(crate) Database);

impl Program {
    /// Reads the file or folder at `path` and the files that it loads. A [`Project`] takes several
    /// paths, search paths and a dialect.
    ///
    /// # Errors
    /// If the path cannot be opened, or with every syntax error in the files.
    pub fn load(path: impl AsRef<Path>) -> Result<Program, LoadError> {
        Project::new().with_path(path.as_ref()).load()
    }

    /// Reads UTF-8, UTF-16 or Latin-1 `bytes` as if they were the file `name`.
    ///
    /// # Errors
    /// If the bytes are not text, or with every syntax error in them and the files that they load.
    pub fn from_bytes(name: impl AsRef<Path>, bytes: &[u8]) -> Result<Program, LoadError> {
        Project::new().load_bytes(name, bytes)
    }

    /// Reads `text` as if it were the file `name`, beside which the files that it loads are found.
    ///
    /// ```
    /// use tritset::analysis::Program;
    ///
    /// assert!(Program::parse("fine.pl", "p(X) :- q(X).").is_ok());
    /// let error = Program::parse("slip.pl", "p(X Y).").unwrap_err();
    /// assert!(error.to_string().starts_with("slip.pl:1:5: expected an operator"));
    /// ```
    ///
    /// # Errors
    /// With every syntax error in the text and the files that it loads.
    pub fn parse(name: &str, text: &str) -> Result<Program, LoadError> {
        Project::new().load_after(Some(Root::of_text(Path::new(name), text)))
    }
}

/// The clauses of `program`. Not a method, as `Program` is public and `Database` is not.
pub fn database(program: &Program) -> &Database {
    &program.0
}
