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
    /// A package or library that was not read rewrites the text: any clause may be rewritten, and
    /// any predicate may have more clauses.
    TermExpansion,
    /// An expansion or a directive adds clauses that the reader could not work out. The predicates
    /// of the program that it can name have a clause that stands for those, and
    /// [`Database::may_generate`](crate::Database::may_generate) tells of the others.
    GeneratedClauses,
    /// `goal_expansion` may apply to a closure: a goal of
    /// [`Database::expanded_goals`](crate::Database) may be replaced by any other.
    GoalExpansion,
    /// Systems differ on what the text means, and nothing says which is meant. Both are allowed for.
    Dialect,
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
