//! The format of summary files, which `docs/libraries.md` describes.
//!
//! The `lexer` and `syntax` read the text as a small subset of Prolog, `file` sorts its sentences
//! into headings and entries, and `lower` turns the clauses of an entry into a [`Summary`]. The
//! build script uses these modules too, so they depend on nothing else.

mod file;
mod lexer;
mod lower;
mod summary;
mod syntax;

pub(crate) use file::{Entry, Heading, Item, items};
pub(crate) use lower::lower;
pub(crate) use summary::{Called, Degree, Effect, Hook, Need, Operand, Summary};

/// What is wrong with a text, and at which byte.
#[derive(Debug)]
pub(crate) struct Fault {
    pub offset: usize,
    pub message: String,
}

impl Fault {
    /// The line and the column of the fault in `text`, both from 1.
    pub fn place(&self, text: &str) -> (usize, usize) {
        let before = &text[..self.offset];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        (before.matches('\n').count() + 1, before[line_start..].chars().count() + 1)
    }
}

pub(crate) type Result<T> = std::result::Result<T, Fault>;

fn fault<T>(offset: usize, message: impl Into<String>) -> Result<T> {
    Err(Fault { offset, message: message.into() })
}
