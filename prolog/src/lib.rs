//! Internal to tritset: a reader of Prolog programs.
//!
//! [`Project::load`] reads files, and the files that they load, into a [`Database`]: clauses with
//! their places, grouped into predicates and modules. Nothing is executed, so whatever only a run
//! could tell is recorded as a [`Gap`].
//!
//! Terms live in one flat [`Terms`] arena, and no code here recurses over a term's depth.

mod atom;
mod database;
mod dialect;
mod error;
mod gap;
mod load;
mod modes;
mod program;
mod project;
mod source;
mod syntax;
mod term;

pub use atom::{Atom, Atoms};
pub use database::{
    Callee, Clause, ClauseKind, Database, Declarations, Directive, DirectiveKind, FileId,
    Indicator, Location, Module, ModuleId, Origin, Predicate, PredicateId,
};
pub use dialect::{Dialect, UnknownDialect};
pub use error::{LoadError, SyntaxError};
pub use gap::{Gap, GapKind};
pub use modes::{ArgumentMode, Instantiation, ModeDeclaration, ModeSource};
pub use program::{Program, database};
pub use project::Project;
pub use syntax::{NESTING_LIMIT, Sentence, read_term};
pub use term::{Term, TermId, Terms, Variable};
