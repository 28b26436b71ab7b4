//! Text to terms, and back.

pub(crate) mod dialects;
mod lexer;
mod number;
pub(crate) mod operators;
mod parser;
mod print;
mod quoted;
mod reader;
mod settings;

pub use parser::NESTING_LIMIT;
pub(crate) use reader::Reader;
pub use reader::{Sentence, read_term};
pub(crate) use settings::{Flags, Settings, TextAs, VariableFunctors};

/// A fault at a byte offset of the text in hand.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub at: usize,
    pub message: String,
    pub is_limit: bool,
}

impl Fault {
    pub fn new(at: usize, message: impl Into<String>) -> Fault {
        Fault { at, message: message.into(), is_limit: false }
    }
}
