//! The type that users hold.

use crate::{Database, LoadError};
use std::path::Path;

/// A Prolog program that was read without a syntax error.
#[derive(Clone, Debug)]
pub struct Program(Database);

impl Program {
    /// Reads the file at `path` and the files that it loads.
    ///
    /// # Errors
    /// If the file cannot be opened, or with every syntax error in the files.
    pub fn load(_path: impl AsRef<Path>) -> Result<Program, LoadError> {
        Err(LoadError::Syntax(Vec::new()))
    }

    /// Reads `text` as if it were the file `name`.
    ///
    /// # Errors
    /// With every syntax error in the text and the files that it loads.
    pub fn parse(_name: &str, _text: &str) -> Result<Program, LoadError> {
        Err(LoadError::Syntax(Vec::new()))
    }
}

/// The clauses of `program`. Not a method, as `Program` is public and `Database` is not.
pub fn database(program: &Program) -> &Database {
    &program.0
}
