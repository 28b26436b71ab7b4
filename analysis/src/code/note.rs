//! What a clause says about the structure of its terms, for the [type analysis](crate::types).
//!
//! The other steps tell only which variables a term has. A note follows the steps that it is about
//! and makes a claim that is true whenever a run gets past them. A note that is left out costs
//! precision, and a false one soundness. The engines never see a note.

use smallvec::SmallVec;
use tritset_prolog::Atom;

use super::{Argument, ProcedureId, Variables};

#[derive(Clone, Debug)]
pub(crate) struct Note {
    /// No other note of the program has this number.
    pub id: u32,
    pub claim: Claim,
    /// The variables that the claim may show to be ground.
    pub variables: Variables,
}

#[derive(Clone, Debug)]
pub(crate) enum Claim {
    /// The head has been unified.
    Entered,
    /// A test has been passed.
    Passed,
    Equal(Argument, Argument),
    /// The term has this name and these arguments.
    Composed(Argument, Atom, SmallVec<[Argument; 4]>),
    Within(Argument, Type),
    /// The assignment of this number may put the second term into the first.
    Assigned(usize, Argument, Argument),
    /// The procedure has succeeded on these arguments.
    Called(ProcedureId, SmallVec<[Argument; 4]>),
}

/// A place in a compound term or a dict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    /// An argument, counted from 0.
    Index(usize),
    Tag,
    Key(Atom),
    /// The value of some key.
    Value,
    Any,
}

/// The nodes of a recursive structure: their name and arity, and the arguments that lead on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub name: Atom,
    pub arity: usize,
    pub onward: &'static [usize],
}

impl Link {
    pub const LIST: Link = Link { name: Atom::CONS, arity: 2, onward: &[1] };
    pub const MODULE: Link = Link { name: Atom::COLON, arity: 2, onward: &[1] };
}

/// A set of terms, told from the terms of the clause.
#[derive(Clone, Debug)]
pub(crate) enum Type {
    Of(Argument),
    Atom(Atom),
    Number,
    Ground,
    Either(Vec<Type>),
    /// Every term, unless there is none of these.
    AnyIf(Box<Type>),
    /// Those that have this name, and this arity if one is given.
    Having(Box<Type>, Atom, Option<usize>),
    Part(Box<Type>, Field),
    /// The nodes that the links lead to from these terms, themselves included.
    Nodes(Box<Type>, Link),
    /// The other terms that the links lead to.
    Ends(Box<Type>, Link),
    /// The names of these terms.
    Name(Box<Type>),
    /// The terms with one of these names and with these fields. The `onward` arguments may also be
    /// such a term again.
    Term {
        names: Box<Type>,
        arity: Option<usize>,
        fields: Vec<(Field, Type)>,
        onward: &'static [usize],
    },
}

impl Type {
    pub fn or(self, other: Type) -> Type {
        Type::Either(vec![self, other])
    }

    pub fn part(self, field: Field) -> Type {
        Type::Part(Box::new(self), field)
    }

    /// Those that are `name/arity`.
    pub fn having(self, name: Atom, arity: usize) -> Type {
        Type::Having(Box::new(self), name, Some(arity))
    }

    pub fn name(self) -> Type {
        Type::Name(Box::new(self))
    }

    /// Argument `index` of those that are `name/arity`.
    pub fn argument(self, name: Atom, arity: usize, index: usize) -> Type {
        self.having(name, arity).part(Field::Index(index))
    }

    /// Those that are dicts.
    pub fn dicts(self) -> Type {
        Type::Having(Box::new(self), Atom::DICT, None)
    }

    /// The values of a key of these dicts, for which lists of pairs may stand in.
    pub fn entry(self, key: Field) -> Type {
        self.clone().dicts().part(key).or(self.items().part(Field::Any))
    }

    pub fn nodes(self, link: Link) -> Type {
        Type::Nodes(Box::new(self), link)
    }

    pub fn ends(self, link: Link) -> Type {
        Type::Ends(Box::new(self), link)
    }

    /// The items of these lists.
    pub fn items(self) -> Type {
        self.nodes(Link::LIST).part(Field::Index(0))
    }

    /// The lists of such items.
    pub fn list(self) -> Type {
        self.list_onto(Type::Atom(Atom::NIL))
    }

    /// Any number of such items, followed by `end`.
    pub fn list_onto(self, end: Type) -> Type {
        end.clone().or(Type::linked(Link::LIST, [self, end]))
    }

    /// The nodes with these `arguments`, or with further nodes where they lead on.
    pub fn linked(link: Link, arguments: impl IntoIterator<Item = Type>) -> Type {
        let fields = (0..).map(Field::Index).zip(arguments).collect();
        let (names, arity) = (Box::new(Type::Atom(link.name)), Some(link.arity));
        Type::Term { names, arity, fields, onward: link.onward }
    }

    pub fn compound<const ARITY: usize>(name: Atom, arguments: [Type; ARITY]) -> Type {
        Type::linked(Link { name, arity: ARITY, onward: &[] }, arguments)
    }

    /// The terms that these names and `fields` make.
    pub fn applied(self, arity: Option<usize>, fields: Vec<(Field, Type)>) -> Type {
        Type::Term { names: Box::new(self), arity, fields, onward: &[] }
    }
}
