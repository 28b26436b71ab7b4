//! The built-in predicates that the interpreter runs itself, as a summary would say too little.

use crate::check::flow::Kinds;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    /// Succeeds once, and binds nothing.
    Output,
    /// Raises an exception or halts.
    Stop,
    Throw,
    /// `instantiation_error/1`.
    Complain,
    Unify,
    /// `unify_with_occurs_check/2`.
    UnifyFinite,
    NotUnifiable,
    Identical,
    NotIdentical,
    /// Succeeds just for terms of these kinds.
    Test(Kinds),
    /// Succeeds for some terms of these kinds, and for no others.
    Implies(Kinds),
    IsList,
    Evaluate,
    /// The template `sum(Expression)` of an aggregate, which is evaluated for each answer.
    Summand,
    Compare(Comparison),
    Functor,
    Arg,
    Univ,
    MustBe,
    /// `call/N`.
    Call,
    /// `phrase/2,3`.
    Phrase,
    Maplist,
    Foldl,
    /// `include/3`, `exclude/3` and `partition/4`.
    Filter,
    Member,
    Length,
    Append,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

impl Comparison {
    pub fn holds(self, left: i32, right: i32) -> bool {
        match self {
            Comparison::Less => left < right,
            Comparison::AtMost => left <= right,
            Comparison::Equal => left == right,
            Comparison::Unequal => left != right,
            Comparison::AtLeast => left >= right,
            Comparison::Greater => left > right,
        }
    }
}

impl Builtin {
    pub fn named(name: &str, arity: usize) -> Option<Builtin> {
        Some(match (arity, name) {
            (0, "true" | "otherwise" | "nl" | "$")
            | (1, "write" | "writeln" | "writeq" | "print") => Builtin::Output,
            (0, "halt" | "abort")
            | (1, "halt" | "uninstantiation_error" | "resource_error")
            | (1, "representation_error" | "syntax_error")
            | (2, "type_error" | "domain_error" | "existence_error")
            | (3, "existence_error" | "permission_error") => Builtin::Stop,
            (1, "throw") => Builtin::Throw,
            (1, "instantiation_error") => Builtin::Complain,
            (2, "=") => Builtin::Unify,
            (2, "unify_with_occurs_check") => Builtin::UnifyFinite,
            (2, "\\=") => Builtin::NotUnifiable,
            (2, "==") => Builtin::Identical,
            (2, "\\==") => Builtin::NotIdentical,
            (1, "var") => Builtin::Test(Kinds::UNBOUND),
            (1, "nonvar") => Builtin::Test(Kinds::BOUND),
            (1, "ground") => Builtin::Test(Kinds::GROUND),
            (1, "atom") => Builtin::Test(Kinds::ATOM),
            (1, "integer") => Builtin::Test(Kinds::INTEGER),
            (1, "number") => Builtin::Test(Kinds::NUMBER),
            (1, "atomic") => Builtin::Test(Kinds::ATOMIC),
            (1, "compound") => Builtin::Test(Kinds::COMPOUND),
            (1, "callable") => Builtin::Test(Kinds::ATOM.or(Kinds::COMPOUND)),
            (1, "float") => Builtin::Implies(Kinds::FRACTION),
            (1, "rational") => Builtin::Implies(Kinds::NUMBER),
            (1, "string") => Builtin::Implies(Kinds::BLOB),
            (1, "is_list") => Builtin::IsList,
            (2, "is") => Builtin::Evaluate,
            (2, "<") => Builtin::Compare(Comparison::Less),
            (2, "=<") => Builtin::Compare(Comparison::AtMost),
            (2, "=:=") => Builtin::Compare(Comparison::Equal),
            (2, "=\\=") => Builtin::Compare(Comparison::Unequal),
            (2, ">=") => Builtin::Compare(Comparison::AtLeast),
            (2, ">") => Builtin::Compare(Comparison::Greater),
            (3, "functor") => Builtin::Functor,
            (3, "arg") => Builtin::Arg,
            (2, "=..") => Builtin::Univ,
            (2, "must_be") => Builtin::MustBe,
            (1.., "call") => Builtin::Call,
            (2 | 3, "phrase") => Builtin::Phrase,
            (2..=7, "maplist") => Builtin::Maplist,
            (4..=7, "foldl") => Builtin::Foldl,
            (3, "include" | "exclude") | (4, "partition") => Builtin::Filter,
            (2, "member" | "memberchk") => Builtin::Member,
            (2, "length") => Builtin::Length,
            (3, "append") => Builtin::Append,
            _ => return None,
        })
    }

    /// How many arguments the built-in of this arity adds to the closure that is its first.
    pub fn closure_arguments(self, arity: usize) -> Option<usize> {
        match self {
            Builtin::Call | Builtin::Maplist | Builtin::Foldl => Some(arity - 1),
            Builtin::Filter => Some(1),
            _ => None,
        }
    }
}
