//! What the built-in and library predicates do to their arguments.
//!
//! Most are described by one letter for each argument:
//!
//! | Letter | The argument |
//! | --- | --- |
//! | `.` | is left as it is |
//! | `+` | must be ground, or there is no success |
//! | `g` | is ground afterwards |
//! | `n` | is unified with some term of new variables |
//! | `?` | may be bound to anything, sharing with the other `?` arguments |
//! | `o` | is unified with a term made of parts of the `?` arguments |
//! | `s` | is as `?`, and may carry a constraint or a delayed goal from then on |
//! | `w` | is left as it is, but may be shown to hooks such as `portray/1`, or hold a goal for output |
//! | `>` | is a stream, or a term such as `atom(A)` that takes the output |
//! | `0` | is called as a goal |
//! | `t` | is called as a goal, and its bindings are undone |
//! | `d` | is as `s`, and is called as a goal at some later time |
//! | `1` to `9` | is as `?`, and is called any number of times with that many more arguments |
//!
//! The others are described by [`Effect`]s, or are [`Control`] constructs.

mod library;
mod system;

pub(crate) use library::library;
pub(crate) use system::{hook_of, is_protected, system};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Builtin {
    /// One letter for each argument.
    Modes(&'static str),
    Effects(&'static [Effect]),
    Control(Control),
}

/// An argument of the goal (`A` to `E`), or a new variable (`X`, `Y`) that stands for any number of
/// distinct new variables.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Operand {
    A,
    B,
    C,
    D,
    E,
    X,
    Y,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Effect {
    /// The operands are ground afterwards.
    Ground(&'static [Operand]),
    /// The operands must be ground.
    IsGround(&'static [Operand]),
    IsFree(Operand),
    IsBound(Operand),
    Equal(Operand, Operand),
    Identical(Operand, Operand),
    /// The operand is unified with a term that holds each of the others once, and no other variable.
    Holds(Operand, &'static [Operand]),
    /// As [`Effect::Holds`], of an operand that must be bound already, and new variables.
    Splits(Operand, &'static [Operand]),
    /// What follows depends on how far the operand is instantiated.
    Reads(Operand),
    /// The second operand is unified with a copy of the first.
    Copies(Operand, Operand),
    Either(&'static [Effect], &'static [Effect]),
    /// The operand is unified with a term from a store that keeps its variables.
    Fetches(Operand),
    /// The operands are changed or linked in place, until backtracking.
    Mutates(&'static [Operand]),
    /// The operands are changed or linked in place, for good.
    MutatesForGood(&'static [Operand]),
    Fails,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Control {
    /// `,`, and `->` or `*->` without an else.
    And,
    Or,
    Not,
    /// `call/N`.
    Call,
    /// `Module:Goal`.
    Qualified,
    Ignore,
    Forall,
    Catch,
    /// `setup_call_cleanup/3` and its kin: the goal is at this place, and the clean-up is last.
    Cleanup(usize),
    Findall,
    Bagof,
    /// `aggregate_all/3`.
    Aggregate,
    Phrase,
    Maplist,
    Foldl,
    /// `include/3`, `exclude/3` and `partition/4`.
    Filter,
    /// `Parameters>>Goal`.
    Lambda,
    Assert,
    /// `=..`.
    Univ,
    /// `format/1,2,3`.
    Format,
    /// `put_attr/3`.
    PutAttribute,
    /// `main/0` of `library(main)`, which calls the program's `main/1`.
    Main,
    MustBe,
    /// `option/3` and `select_option/4`, whose default binds the option's first argument alone.
    OptionOrDefault,
    /// Makes static predicates dynamic.
    Open,
    /// Changes or adds to the clauses of static predicates.
    Rewrite,
}

/// The modes of the predicate of `arity`, among the `forms` that a name has.
fn modes(arity: usize, forms: &[&'static str]) -> Option<Builtin> {
    forms.iter().find(|form| form.len() == arity).map(|form| Builtin::Modes(form))
}
