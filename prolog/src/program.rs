//! The type that users hold.

use crate::load::Loader;
use crate::{Database, LoadError};
use std::path::Path;
use tritset_text::normalize;

/// A Prolog program that was read without a syntax error. No part of it is ever run.
#[derive(Clone, Debug)]
pub struct Program(Database);

impl Program {
    /// Reads the file at `path` and the files that it loads.
    ///
    /// # Errors
    /// If the file cannot be opened, or with every syntax error in the files.
    pub fn load(path: impl AsRef<Path>) -> Result<Program, LoadError> {
        let path = path.as_ref();
        let bytes = std::fs::read(path)
            .map_err(|source| LoadError::Io { path: path.display().to_string(), source })?;
        Program::from_bytes(path, &bytes)
    }

    /// Reads UTF-8, UTF-16 or Latin-1 `bytes` as if they were the file `name`.
    ///
    /// # Errors
    /// If the bytes are not text, or with every syntax error in them and the files that they load.
    pub fn from_bytes(name: impl AsRef<Path>, bytes: &[u8]) -> Result<Program, LoadError> {
        Loader::run(name.as_ref(), |loader, file| loader.read_bytes(file, bytes)).map(Program)
    }

    /// Reads `text` as if it were the file `name`, beside which the files that it loads are found.
    ///
    /// # Errors
    /// With every syntax error in the text and the files that it loads.
    pub fn parse(name: &str, text: &str) -> Result<Program, LoadError> {
        let text = normalize(text.into());
        Loader::run(Path::new(name), |loader, file| loader.read_text(file, &text)).map(Program)
    }
}

/// The clauses of `program`. Not a method, as `Program` is public and `Database` is not.
pub fn database(program: &Program) -> &Database {
    &program.0
}
