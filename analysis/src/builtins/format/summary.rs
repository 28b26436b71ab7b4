//! What a predicate does to its arguments.

use std::sync::Arc;

/// An argument of the goal, counted from 0, or past those a variable of the summary. Such a variable
/// is new in each call, and stands for any number of distinct new variables.
pub(crate) type Operand = usize;

/// All that is known of a predicate whose clauses are not read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Summary {
    pub arity: usize,
    /// How many operands there are, the arguments included.
    pub operands: usize,
    pub effects: Vec<Effect>,
    /// The first of these whose patterns the goal shows takes the place of this summary.
    pub cases: Vec<Summary>,
    /// What a goal must show, if this is a case.
    pub patterns: Vec<Pattern>,
    /// Whether the effects have an [`Effect::Repeats`].
    pub is_recursive: bool,
    pub(super) needs: Vec<Need>,
    pub(super) called: Vec<(Operand, Called)>,
    pub(super) is_unknown: bool,
    /// The number of goals, those of the summaries that it calls included.
    pub(super) size: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum Effect {
    /// The operands are ground afterwards.
    Ground(Vec<Operand>),
    /// The operands may be bound to anything, and to each other.
    Any(Vec<Operand>),
    Equal(Operand, Operand),
    /// The operand is unified with a term that holds each of the others once, and no other variable.
    Holds(Operand, Vec<Operand>),
    /// As [`Effect::Holds`], of an operand that is bound already, and new variables.
    Splits(Operand, Vec<Operand>),
    /// The second operand is unified with a copy of the first.
    Copies(Operand, Operand),
    /// The last operand is unified with a list of copies of the first, one for each answer.
    Collects(Operand, Vec<Effect>, Operand),

    IsGround(Vec<Operand>),
    IsNonGround(Operand),
    IsFree(Operand),
    IsBound(Operand),
    Identical(Operand, Operand),
    /// The operand is known to be no unbound variable, for the effect before this one.
    BecameBound(Operand),
    /// What follows depends on how far the operand is instantiated.
    Inspects(Operand),
    Fails,
    Either(Vec<Vec<Effect>>),
    /// The bindings are undone, and the goal goes on whether or not they succeed.
    Undone(Vec<Effect>),
    /// They may happen at any later time.
    Later(Vec<Effect>),

    /// The first operand is called, with the others added.
    Calls(Operand, Vec<Operand>),
    /// A grammar body is run from one list to its rest.
    Parses(Operand, Operand, Operand),
    /// Any goal that the operand holds or names may be called, in any way.
    CallsWithin(Operand),
    /// This call may be made any number of times, or kept for another predicate to make.
    Callback(Box<Effect>),
    CallsHook(Box<Hook>),
    /// Any hook may be called, in any way.
    CallsAnyHook,
    /// Terms are printed, which calls `portray/1` and its kin.
    Prints,
    /// The effects of another summary, on these arguments.
    Like(Arc<Summary>, Vec<Operand>),
    /// The effects of this summary again, on these arguments.
    Repeats(Vec<Operand>),

    /// The operand is a stream, or a term such as `atom(A)` that takes the output.
    Sink(Operand),
    /// The operands may carry constraints or delayed goals from here on.
    Constrains(Vec<Operand>),
    /// As [`Effect::Constrains`], by code that is not known to do so.
    MayConstrain(Vec<Operand>),
    /// The operand is unified with a term from a store that keeps its variables.
    Fetches(Operand),
    /// The second operand becomes an item of the first, a container that has variables of its own.
    Puts(Operand, Operand),
    /// The second operand is made of items of the first, and so is ground if all items are.
    Takes(Operand, Operand),
    /// The first operand is changed in place so as to hold the second, until backtracking.
    Assigns(Operand, Operand),
    /// As [`Effect::Assigns`], and backtracking does not undo it.
    AssignsForGood(Operand, Operand),
}

/// The operand is written as a term of this name, whose arguments are the `parts`.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub operand: Operand,
    /// None if any name will do.
    pub name: Option<String>,
    pub parts: Vec<Operand>,
}

/// A call of a predicate of the program by a fixed name, if the program defines it.
#[derive(Clone, Debug)]
pub(crate) struct Hook {
    /// None if it is looked up in the module of some caller.
    pub module: Option<String>,
    pub name: String,
    pub arguments: Vec<Operand>,
}

/// How an argument is called, as `meta_predicate/1` would declare it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Called {
    /// `0` to `9`: with so many more arguments.
    Goal(usize),
    /// `//`.
    Grammar,
    /// `^`: a goal, perhaps behind `Variable^`.
    Quantified,
    /// `:`: it may hold or name goals.
    Within,
}

/// How far a term is instantiated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Degree {
    Bound,
    /// A list without an open tail.
    List,
    Ground,
}

/// A condition on the arguments, without which a call raises an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Need {
    /// It is met if all the arguments of one alternative are instantiated that far.
    pub alternatives: Vec<Vec<(usize, Degree)>>,
}

impl Summary {
    /// Whether more is known than that the predicate exists and which arguments it calls.
    pub fn is_described(&self) -> bool {
        !self.is_unknown
    }

    /// How the predicate calls this argument, if it does.
    pub fn called(&self, argument: usize) -> Option<Called> {
        self.called.iter().find(|called| called.0 == argument).map(|called| called.1)
    }

    /// The conditions that a call must all meet.
    pub fn needs(&self) -> &[Need] {
        &self.needs
    }

    /// How far this argument is sure to be instantiated on success.
    pub fn leaves(&self, argument: usize) -> Option<Degree> {
        leaves(&self.effects, argument)
    }

    /// Whether the predicate binds no variable through this argument.
    pub fn keeps(&self, argument: usize) -> bool {
        !self.effects.iter().any(|effect| effect.may_bind(argument))
    }
}

fn leaves(effects: &[Effect], operand: Operand) -> Option<Degree> {
    let by_one = |effect: &Effect| match effect {
        Effect::Ground(all) | Effect::IsGround(all) if all.contains(&operand) => {
            Some(Degree::Ground)
        }
        Effect::IsBound(one)
        | Effect::BecameBound(one)
        | Effect::Splits(one, _)
        | Effect::Collects(_, _, one)
            if *one == operand =>
        {
            Some(Degree::Bound)
        }
        Effect::Either(branches) => branches.iter().map(|branch| leaves(branch, operand)).min()?,
        Effect::Like(other, arguments) => {
            other.leaves(arguments.iter().position(|&argument| argument == operand)?)
        }
        _ => None,
    };
    effects.iter().filter_map(by_one).max()
}

impl Effect {
    fn may_bind(&self, operand: Operand) -> bool {
        use Effect::*;
        let within = |effects: &[Effect]| effects.iter().any(|effect| effect.may_bind(operand));
        match self {
            Ground(all) | Any(all) | Repeats(all) | Constrains(all) | MayConstrain(all) => {
                all.contains(&operand)
            }
            Holds(one, more) | Splits(one, more) | Calls(one, more) => {
                *one == operand || more.contains(&operand)
            }
            Equal(one, other) | Assigns(one, other) | AssignsForGood(one, other) => {
                [*one, *other].contains(&operand)
            }
            Takes(_, one)
            | Copies(_, one)
            | Collects(_, _, one)
            | CallsWithin(one)
            | Sink(one)
            | Fetches(one) => *one == operand,
            Parses(body, from, to) => [*body, *from, *to].contains(&operand),
            Either(branches) => branches.iter().any(|branch| within(branch)),
            Later(effects) => within(effects),
            Callback(call) => call.may_bind(operand),
            CallsHook(hook) => hook.arguments.contains(&operand),
            Like(other, arguments) => {
                (0..other.arity).any(|place| arguments[place] == operand && !other.keeps(place))
            }
            IsGround(_) | IsNonGround(_) | IsFree(_) | IsBound(_) | Identical(..)
            | BecameBound(_) | Inspects(_) | Fails | Undone(_) | CallsAnyHook | Puts(..)
            | Prints => false,
        }
    }
}
