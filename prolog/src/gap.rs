//! What a reader that runs nothing cannot know.

use crate::Location;

/// A place where the loaded program may differ from the clauses that were read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gap {
    /// How it may differ.
    pub kind: GapKind,
    /// The cause, as a sentence for the user, without the place.
    pub message: String,
    /// The directive or clause that causes it.
    pub location: Location,
}

/// How the loaded program may differ from the clauses that were read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GapKind {
    /// `term_expansion` may match a sentence, or a package or directive generates clauses: any clause may
    /// be rewritten, and any predicate may have more clauses.
    TermExpansion,
    /// `goal_expansion` may apply: a goal that matches the first argument of one of its clauses
    /// may be replaced by any other.
    GoalExpansion,
    /// Both branches of an `:- if` were kept. [`Clause::conditional`](crate::Clause) and
    /// [`Callee::Uncertain`](crate::Callee) account for it.
    UndecidedCondition,
    /// A file that the program loads was not found, or is named by a variable or a search path.
    /// It may define any predicate that is undefined here, and call any.
    UnreadFile,
    /// A directive may run a goal that changes an operator or the meaning of quotes, and the reader
    /// has gone on as if it did not.
    SyntaxChange,
    /// A clause that no Prolog would accept as it stands, such as a number, was left out.
    IgnoredClause,
}
