//! Internal to tritset: a reader of Prolog programs.
//!
//! [`Program::load`] reads a file, and the files that it loads, into a [`Database`]: clauses with
//! their places, grouped into predicates and modules. Nothing is executed, so whatever only a run
//! could tell is recorded as a [`Gap`].
//!
//! Terms live in one flat [`Terms`] arena, and no code here recurses over a term's depth.

mod atom;
mod database;
mod error;
mod gap;
mod load;
mod program;
mod source;
mod syntax;
mod term;

pub use atom::{Atom, Atoms};
pub use database::{
    Callee, Clause, ClauseKind, Database, Declarations, Directive, DirectiveKind, FileId,
    Indicator, Location, Module, ModuleId, Predicate, PredicateId,
};
pub use error::{LoadError, SyntaxError};
pub use gap::{Gap, GapKind};
pub use program::{Program, database};
pub use syntax::{NESTING_LIMIT, Sentence, read_term};
pub use term::{Term, TermId, Terms, Variable};
