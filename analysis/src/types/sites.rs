//! The compound terms that clauses build, and the operations on values that look into them.
//!
//! All terms that are built at one site share one value for each field. A field may hold its own
//! site, so lists and trees of any size take finite room.

use smallvec::SmallVec;
use tritset_prolog::{Atom, Term, TermId, Terms};

use super::agenda::{Agenda, Readers};
use super::value::{Member, SiteId, Value};
use super::{Table, VariantId};
use crate::code::{Field, Link, Variable};

/// What is known of the outermost symbol of some terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Functor {
    Unknown,
    Number,
    /// A string, which another system may read as a list or an atom.
    Text,
    /// An arity.
    Unnamed(usize),
    /// A name, and an arity unless it may be any.
    Named(Atom, Option<usize>),
}

impl Functor {
    pub fn new(name: Atom, arity: usize) -> Functor {
        Functor::Named(name, Some(arity).filter(|_| name != Atom::DICT))
    }

    pub fn may_be(self, other: Functor) -> bool {
        match (self, other) {
            (Functor::Unknown, _) | (_, Functor::Unknown) => true,
            (Functor::Text, other) | (other, Functor::Text) => {
                matches!(
                    other,
                    Functor::Text
                        | Functor::Named(Atom::CONS, _)
                        | Functor::Named(_, Some(0))
                        | Functor::Unnamed(0 | 2)
                ) || matches!(other, Functor::Named(name, None) if name != Atom::DICT)
            }
            (Functor::Named(one, _), Functor::Named(other, None))
            | (Functor::Named(one, None), Functor::Named(other, _)) => one == other,
            (Functor::Unnamed(wanted), Functor::Named(_, arity))
            | (Functor::Named(_, arity), Functor::Unnamed(wanted)) => {
                arity.is_none_or(|arity| arity == wanted)
            }
            (Functor::Unnamed(0), Functor::Number) | (Functor::Number, Functor::Unnamed(0)) => true,
            _ => self == other,
        }
    }
}

/// What in a clause stands for a term that is built.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Builder {
    Term(TermId),
    Variable(Variable),
    /// The so-manieth term that a claim describes.
    Described(usize),
}

/// Where a run is. One term has a site at each place, since it may be more instantiated later.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub variant: VariantId,
    /// The last note that was met.
    pub note: u32,
    pub is_after: bool,
}

pub(super) type Fields<T> = SmallVec<[(Field, T); 2]>;

struct Site {
    functor: Functor,
    fields: Fields<Value>,
    readers: Readers,
}

pub(super) struct Sites<'p> {
    pub terms: &'p Terms,
    all: Vec<Site>,
    by_place: Table<(Place, Builder, Functor), SiteId>,
}

/// The arguments of a term of the source, each with its field.
pub(super) fn fields_of(terms: &Terms, term: TermId) -> impl Iterator<Item = (Field, TermId)> {
    let (name, arguments) = terms.callable(term).unwrap_or((Atom::NIL, &[]));
    // A dict is its tag, and then each key followed by its value.
    let field = move |index: usize| match (name, index) {
        (Atom::DICT, 0) => Some(Field::Tag),
        (Atom::DICT, _) if index.is_multiple_of(2) => {
            Some(terms.atom(arguments[index - 1]).map_or(Field::Value, Field::Key))
        }
        (Atom::DICT, _) => {
            matches!(terms.get(arguments[index]), Term::Variable(_)).then_some(Field::Any)
        }
        _ => Some(Field::Index(index)),
    };
    (0..arguments.len()).filter_map(move |index| Some((field(index)?, arguments[index])))
}

fn may_be_same(stored: Field, wanted: Field) -> bool {
    match (stored, wanted) {
        (Field::Any, _) | (_, Field::Any) => true,
        (Field::Value, Field::Key(_)) | (Field::Key(_), Field::Value) => true,
        // The order of a dict's arguments is the system's.
        (Field::Tag | Field::Key(_) | Field::Value, Field::Index(_)) => true,
        _ => stored == wanted,
    }
}

impl<'p> Sites<'p> {
    pub fn new(terms: &'p Terms) -> Self {
        Sites { terms, all: Vec::new(), by_place: Table::default() }
    }

    pub fn functor(&self, member: Member) -> Functor {
        match member {
            Member::Any | Member::Ground => Functor::Unknown,
            Member::Text => Functor::Text,
            Member::Number => Functor::Number,
            Member::Atom(name) => Functor::new(name, 0),
            Member::Written(term) => (self.terms.callable(term))
                .map_or(Functor::Unknown, |(name, arguments)| Functor::new(name, arguments.len())),
            Member::Built { site, .. } => self.all[site as usize].functor,
        }
    }

    /// Adds the terms with these `fields` to a site. Its `onward` arguments may be such terms again.
    pub fn build(
        &mut self,
        key: (Place, Builder, Functor),
        mut fields: Fields<Value>,
        onward: &[usize],
        agenda: &mut Agenda,
    ) -> Member {
        let site = *self.by_place.entry(key).or_insert_with(|| {
            self.all.push(Site { functor: key.2, fields: Fields::new(), readers: Readers::new() });
            self.all.len() as SiteId - 1
        });
        let is_ground = fields.iter().all(|field| field.1.is_ground());
        let member = Member::Built { site, is_ground };
        fields.extend(onward.iter().map(|&index| (Field::Index(index), member.into())));
        let site = &mut self.all[site as usize];
        for (place, (field, value)) in fields.into_iter().enumerate() {
            agenda.spend(value.len());
            // As a rule the fields come in the order in which they are kept.
            let known = (site.fields.get(place).filter(|known| known.0 == field).map(|_| place))
                .or_else(|| site.fields.iter().position(|known| known.0 == field));
            let has_grown = match known {
                Some(known) => site.fields[known].1.absorb(&value),
                None => {
                    site.fields.push((field, value));
                    true
                }
            };
            if has_grown {
                agenda.wake(&mut site.readers);
            }
        }
        member
    }

    /// The terms of `value` that may have this `functor`.
    pub fn having(&self, value: &Value, functor: Functor) -> Value {
        value.members().filter(|&member| self.functor(member).may_be(functor)).collect()
    }

    /// What the terms of `value` have in the field `wanted`.
    pub fn part(&mut self, value: &Value, wanted: Field, agenda: &mut Agenda) -> Value {
        let mut found = SmallVec::<[Member; 8]>::new();
        for member in value.members() {
            let is_dict = matches!(self.functor(member), Functor::Named(Atom::DICT, _));
            if is_dict && matches!(wanted, Field::Index(_) | Field::Any) {
                // It may be a key.
                found.push(Member::Ground);
            }
            match member {
                Member::Any => return Member::Any.into(),
                Member::Ground | Member::Text => found.push(Member::Ground),
                Member::Number | Member::Atom(_) => {}
                Member::Written(term) => {
                    let parts =
                        fields_of(self.terms, term).filter(|one| may_be_same(one.0, wanted));
                    found.extend(parts.map(|(_, part)| Member::constant(self.terms, part)));
                }
                Member::Built { site, is_ground } => {
                    let site = &mut self.all[site as usize];
                    agenda.note_reader(&mut site.readers);
                    let fields = site.fields.iter().filter(|one| may_be_same(one.0, wanted));
                    let parts = fields.flat_map(|field| field.1.members());
                    found.extend(parts.map(|part| if is_ground { part.grounded() } else { part }));
                }
            }
        }
        agenda.spend(value.len() + found.len());
        found.into_iter().collect()
    }

    /// The terms of `value`, and all that `link` leads to from them.
    fn follow(&mut self, value: &Value, link: Link, agenda: &mut Agenda) -> Value {
        let (mut found, mut latest) = (value.clone(), value.clone());
        while !latest.is_empty() {
            let nodes = self.having(&latest, Functor::new(link.name, link.arity));
            let mut next = Value::default();
            for &index in link.onward {
                next.absorb(&self.part(&nodes, Field::Index(index), agenda));
            }
            latest = next.members().filter(|&member| !found.has(member)).collect();
            if !found.absorb(&latest) {
                break;
            }
        }
        found
    }

    /// Those of them that may lead further.
    pub fn nodes(&mut self, value: &Value, link: Link, agenda: &mut Agenda) -> Value {
        let all = self.follow(value, link, agenda);
        self.having(&all, Functor::new(link.name, link.arity))
    }

    /// The terms that `link` leads to from `value`, and that lead no further.
    pub fn ends(&mut self, value: &Value, link: Link, agenda: &mut Agenda) -> Value {
        let (node, all) = (Functor::new(link.name, link.arity), self.follow(value, link, agenda));
        all.members().filter(|&member| self.functor(member) != node).collect()
    }

    /// A value with all terms that are in both. Where two members overlap, either will do: it keeps
    /// `own` unless `other` may know more.
    pub fn meet(&self, own: &Value, other: &Value, agenda: &mut Agenda) -> Value {
        if other.is_any() || own == other {
            return own.clone();
        }
        agenda.spend(own.len() + other.len());
        let mut found = SmallVec::<[Member; 8]>::new();
        for member in own.members() {
            let functor = self.functor(member);
            let mut alike = other.members().filter(|&other| self.functor(other).may_be(functor));
            match member {
                Member::Any => return other.clone(),
                Member::Ground => found.extend(alike.map(Member::grounded)),
                _ if other.has(member) => found.push(member),
                _ if member.is_ground() => found.extend(alike.next().map(|_| member)),
                _ => found.extend(alike.map(|other| match other {
                    Member::Ground => member.grounded(),
                    other => other,
                })),
            }
        }
        found.into_iter().collect()
    }
}
