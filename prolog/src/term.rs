//! Terms in a flat arena, so that depth costs no stack to build, walk or drop.

use crate::{Atom, Atoms};

/// A term of a [`Terms`] arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(u32);

/// A variable, numbered from 0 within its clause or directive. Each `_` has its own number.
pub type Variable = u32;

/// The outermost layer of a term.
///
/// A list is made of [`Atom::CONS`] and [`Atom::NIL`], however it was written. The dict
/// `Tag{k: V}` is `'$dict'(Tag, k, V)`, with its keys in order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Term<'a> {
    /// A variable.
    Variable(Variable),
    /// An atom.
    Atom(Atom),
    /// An integer that fits 64 bits.
    Integer(i64),
    /// A larger integer or a fraction such as `1r3`, interned in its one canonical spelling.
    Rational(Atom),
    /// A floating-point number.
    Float(f64),
    /// A double-quoted text, interned, where no flag gives its form. It is a string in SWI-Prolog
    /// and a list of codes elsewhere, so it is ground and may unify with a list.
    String(Atom),
    /// A name and its arguments. SWI-Prolog's `f()` has none.
    Compound(Atom, &'a [TermId]),
}

#[derive(Clone, Copy, Debug)]
enum Node {
    Variable(Variable),
    Atom(Atom),
    Integer(i64),
    Rational(Atom),
    Float(f64),
    String(Atom),
    Compound { name: Atom, first: u32, arity: u32 },
}

/// An arena of terms, with the atoms that they use.
#[derive(Clone, Debug, Default)]
pub struct Terms {
    /// The names of atoms and functors.
    pub atoms: Atoms,
    nodes: Vec<Node>,
    arguments: Vec<TermId>,
}

impl Terms {
    /// The outermost layer of `term`.
    #[inline]
    pub fn get(&self, term: TermId) -> Term<'_> {
        match self.nodes[term.0 as usize] {
            Node::Variable(variable) => Term::Variable(variable),
            Node::Atom(atom) => Term::Atom(atom),
            Node::Integer(value) => Term::Integer(value),
            Node::Rational(digits) => Term::Rational(digits),
            Node::Float(value) => Term::Float(value),
            Node::String(text) => Term::String(text),
            Node::Compound { name, first, arity } => {
                Term::Compound(name, &self.arguments[first as usize..][..arity as usize])
            }
        }
    }

    /// Adds a term whose arguments are in the arena already.
    pub fn add(&mut self, term: Term<'_>) -> TermId {
        self.nodes.push(match term {
            Term::Variable(variable) => Node::Variable(variable),
            Term::Atom(atom) => Node::Atom(atom),
            Term::Integer(value) => Node::Integer(value),
            Term::Rational(digits) => Node::Rational(digits),
            Term::Float(value) => Node::Float(value),
            Term::String(text) => Node::String(text),
            Term::Compound(name, arguments) => {
                let first = self.arguments.len() as u32;
                self.arguments.extend_from_slice(arguments);
                Node::Compound { name, first, arity: arguments.len() as u32 }
            }
        });
        TermId(self.nodes.len() as u32 - 1)
    }

    /// Adds the list of `items` that ends in `tail`.
    pub fn add_list(&mut self, items: &[TermId], tail: TermId) -> TermId {
        items
            .iter()
            .rev()
            .fold(tail, |rest, &item| self.add(Term::Compound(Atom::CONS, &[item, rest])))
    }

    /// The name and arguments of an atom or a compound term.
    #[inline]
    pub fn callable(&self, term: TermId) -> Option<(Atom, &[TermId])> {
        match self.get(term) {
            Term::Atom(name) => Some((name, &[])),
            Term::Compound(name, arguments) => Some((name, arguments)),
            _ => None,
        }
    }

    /// As [`Terms::callable`], with the name as text.
    pub fn named(&self, term: TermId) -> Option<(&str, &[TermId])> {
        self.callable(term).map(|(name, arguments)| (self.atoms.name(name), arguments))
    }

    /// The atom that `term` is, if it is one.
    pub fn atom(&self, term: TermId) -> Option<Atom> {
        match self.get(term) {
            Term::Atom(atom) => Some(atom),
            _ => None,
        }
    }

    /// The items of a list and what follows them: `[]` if the list is proper.
    pub fn list(&self, mut term: TermId) -> (Vec<TermId>, TermId) {
        let mut items = Vec::new();
        while let Term::Compound(Atom::CONS, &[item, rest]) = self.get(term) {
            items.push(item);
            term = rest;
        }
        (items, term)
    }

    /// `term` and all its subterms, each before its arguments, from left to right.
    pub fn subterms(&self, term: TermId) -> impl Iterator<Item = TermId> {
        let mut first = Some(term);
        let mut pending = Vec::new();
        std::iter::from_fn(move || {
            let term = first.take().or_else(|| pending.pop())?;
            if let Term::Compound(_, [leftmost, others @ ..]) = self.get(term) {
                first = Some(*leftmost);
                pending.extend(others.iter().rev());
            }
            Some(term)
        })
    }

    /// Each occurrence of a variable in `term`, from left to right.
    pub fn variables(&self, term: TermId) -> impl Iterator<Item = Variable> {
        self.subterms(term).filter_map(|subterm| match self.get(subterm) {
            Term::Variable(variable) => Some(variable),
            _ => None,
        })
    }
}
