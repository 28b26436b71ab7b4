//! Terms in a flat arena, so that depth costs no stack to build, walk or drop.

use crate::{Atom, Atoms};
use std::ops::Range;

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
    /// The bytes that each node was read from. Empty for one that was not read.
    spans: Vec<Range<u32>>,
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
        self.spans.push(0..0);
        TermId(self.nodes.len() as u32 - 1)
    }

    /// The bytes that `term` was read from, in the text of the file of its clause. A goal keeps them
    /// when a grammar rule or a dict is translated. None for a term that stands in no text.
    pub fn span(&self, term: TermId) -> Option<Range<usize>> {
        let span = &self.spans[term.0 as usize];
        (!span.is_empty()).then_some(span.start as usize..span.end as usize)
    }

    pub(crate) fn set_span(&mut self, term: TermId, span: Range<usize>) {
        self.spans[term.0 as usize] = span.start as u32..span.end as u32;
    }

    /// Gives `term` the span of `model`, and returns it.
    pub(crate) fn placed_as(&mut self, term: TermId, model: TermId) -> TermId {
        self.spans[term.0 as usize] = self.spans[model.0 as usize].clone();
        term
    }

    /// Adds a term that is equal to `term`, and stays so when `term` is replaced.
    pub(crate) fn duplicate(&mut self, term: TermId) -> TermId {
        self.nodes.push(self.nodes[term.0 as usize]);
        self.spans.push(self.spans[term.0 as usize].clone());
        TermId(self.nodes.len() as u32 - 1)
    }

    /// Makes `term` equal to `new` wherever it stands. `new` must not hold `term`.
    pub(crate) fn replace(&mut self, term: TermId, new: TermId) {
        self.nodes[term.0 as usize] = self.nodes[new.0 as usize];
    }

    /// Adds `name(arguments…)`, or the atom `name` if there are no arguments.
    pub(crate) fn apply(&mut self, name: Atom, arguments: &[TermId]) -> TermId {
        self.add(if arguments.is_empty() {
            Term::Atom(name)
        } else {
            Term::Compound(name, arguments)
        })
    }

    /// As [`Terms::apply`], with the name as text.
    pub(crate) fn build(&mut self, name: &str, arguments: &[TermId]) -> TermId {
        let name = self.atoms.intern(name);
        self.apply(name, arguments)
    }

    /// Adds `a, b, c` or `a ; b ; c`, as `operator` says. Without `goals` that is `true` or `fail`.
    pub(crate) fn chain(&mut self, operator: Atom, goals: &[TermId]) -> TermId {
        let joined =
            goals.iter().rev().copied().reduce(|rest, goal| self.apply(operator, &[goal, rest]));
        let unit = if operator == Atom::COMMA { Atom::TRUE } else { Atom::FAIL };
        joined.unwrap_or_else(|| self.apply(unit, &[]))
    }

    /// Adds the goal `'$unknown'(…)`, which may bind and alias the variables of `parts` in any way.
    pub(crate) fn unknown(&mut self, parts: &[TermId]) -> TermId {
        let nil = self.apply(Atom::NIL, &[]);
        let parts = self.add_list(parts, nil);
        self.apply(Atom::UNKNOWN, &[parts])
    }

    /// Adds a copy of `term` in which `rename` has given each variable its number.
    pub(crate) fn renamed(
        &mut self,
        term: TermId,
        mut rename: impl FnMut(Variable) -> Variable,
    ) -> TermId {
        let parts: Vec<TermId> = self.subterms(term).collect();
        // Backwards, the copies of a term's arguments lie on the stack, the first on top.
        let mut copies = Vec::new();
        for &part in parts.iter().rev() {
            let copy = match self.get(part) {
                Term::Variable(variable) => self.add(Term::Variable(rename(variable))),
                Term::Compound(name, arguments) => {
                    let first = copies.len() - arguments.len();
                    let arguments: Vec<TermId> = copies.drain(first..).rev().collect();
                    self.add(Term::Compound(name, &arguments))
                }
                _ => self.duplicate(part),
            };
            copies.push(self.placed_as(copy, part));
        }
        copies[0]
    }

    /// Whether the terms are the same, with the same variables.
    pub(crate) fn are_equal(&self, first: TermId, second: TermId) -> bool {
        self.subterms(first).zip(self.subterms(second)).all(|(first, second)| {
            match (self.get(first), self.get(second)) {
                (Term::Compound(..), Term::Compound(..)) => {
                    self.functor(first) == self.functor(second)
                }
                (Term::Float(first), Term::Float(second)) => first.to_bits() == second.to_bits(),
                (first, second) => first == second,
            }
        })
    }

    /// The name and arity of an atom or a compound term.
    pub(crate) fn functor(&self, term: TermId) -> Option<(Atom, usize)> {
        self.callable(term).map(|(name, arguments)| (name, arguments.len()))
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
