//! Variables and their values, by structure sharing: a term of the arena is never copied to be used,
//! but paired with the place where its variables start.

use crate::{Atom, Term, TermId, Terms, Variable};

/// The steps that an unfolding may take are spent.
pub(super) struct Exhausted;

pub(super) type Counted<T> = Result<T, Exhausted>;

/// A term whose variable `n` is the slot `base + n`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Value {
    pub term: TermId,
    pub base: Variable,
}

#[derive(Clone, Copy)]
enum Slot {
    Unbound,
    /// An undecided goal has had the variable, and may have bound it to anything.
    Open,
    Bound(Value),
}

/// How two terms were made equal.
pub(super) enum Unified {
    Never,
    Surely,
    /// Only if these equations hold, which the text does not decide.
    If(Vec<TermId>),
}

/// Slots are never reused, so that a slot's number names one variable in all that an unfolding gives.
pub(super) struct Bindings {
    slots: Vec<Slot>,
    trail: Vec<(Variable, Slot)>,
    pub steps_left: usize,
}

impl Bindings {
    pub fn new(steps: usize) -> Bindings {
        Bindings { slots: Vec::new(), trail: Vec::new(), steps_left: steps }
    }

    pub fn spend(&mut self, steps: usize) -> Counted<()> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(Exhausted)?;
        Ok(())
    }

    /// Adds `count` unbound slots, and returns the first.
    pub fn allocate(&mut self, count: usize) -> Variable {
        self.slots.resize(self.slots.len() + count, Slot::Unbound);
        (self.slots.len() - count) as Variable
    }

    pub fn fresh(&mut self, terms: &mut Terms) -> Value {
        Value { term: terms.add(Term::Variable(0)), base: self.allocate(1) }
    }

    /// `name(arguments…)`.
    pub fn build(&mut self, terms: &mut Terms, name: Atom, arguments: &[Value]) -> Value {
        let base = self.slots.len() as Variable;
        self.slots.extend(arguments.iter().map(|&argument| Slot::Bound(argument)));
        let places: Vec<_> = (0..arguments.len())
            .map(|place| terms.add(Term::Variable(place as Variable)))
            .collect();
        Value { term: terms.apply(name, &places), base }
    }

    pub fn list(&mut self, terms: &mut Terms, items: &[Value]) -> Value {
        let nil = self.build(terms, Atom::NIL, &[]);
        items.iter().rev().fold(nil, |rest, &item| self.build(terms, Atom::CONS, &[item, rest]))
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for (variable, earlier) in self.trail.drain(mark..).rev() {
            self.slots[variable as usize] = earlier;
        }
    }

    fn set(&mut self, variable: Variable, slot: Slot) {
        self.trail.push((variable, std::mem::replace(&mut self.slots[variable as usize], slot)));
    }

    /// `value`, or what it is bound to.
    pub fn follow(&self, terms: &Terms, mut value: Value) -> Value {
        while let Term::Variable(variable) = terms.get(value.term)
            && let Slot::Bound(bound) = self.slots[(value.base + variable) as usize]
        {
            value = bound;
        }
        value
    }

    /// The slot of `value`, if it is a variable that is not bound.
    pub fn variable(&self, terms: &Terms, value: Value) -> Option<Variable> {
        let value = self.follow(terms, value);
        match terms.get(value.term) {
            Term::Variable(variable) => Some(value.base + variable),
            _ => None,
        }
    }

    /// The name and the arguments of an atom or a compound term.
    pub fn parts(&self, terms: &Terms, value: Value) -> Option<(Atom, Vec<Value>)> {
        let Value { term, base } = self.follow(terms, value);
        let (name, arguments) = terms.callable(term)?;
        Some((
            name,
            arguments.iter().map(|&term| self.follow(terms, Value { term, base })).collect(),
        ))
    }

    pub fn is_open(&self, variable: Variable) -> bool {
        matches!(self.slots[variable as usize], Slot::Open)
    }

    /// Makes the variables of `snapshot` open.
    pub fn open(&mut self, terms: &Terms, snapshot: TermId) {
        terms.variables(snapshot).for_each(|variable| self.set(variable, Slot::Open));
    }

    /// `value` as it is now, as a new term whose variables are numbered by their slots. Parts of the
    /// unfolded goal, whose base is 0, keep their spans.
    pub fn snapshot(&mut self, terms: &mut Terms, value: Value) -> Counted<TermId> {
        let (mut parts, mut pending) = (Vec::new(), vec![value]);
        while let Some(part) = pending.pop() {
            self.spend(1)?;
            let part = self.follow(terms, part);
            if let Term::Compound(_, arguments) = terms.get(part.term) {
                pending.extend(arguments.iter().rev().map(|&term| Value { term, ..part }));
            }
            parts.push(part);
        }
        let mut copies = Vec::new();
        for &Value { term, base } in parts.iter().rev() {
            let copy = match terms.get(term) {
                Term::Variable(variable) => terms.add(Term::Variable(base + variable)),
                Term::Compound(name, arguments) => {
                    let first = copies.len() - arguments.len();
                    let arguments: Vec<TermId> = copies.drain(first..).rev().collect();
                    terms.add(Term::Compound(name, &arguments))
                }
                _ => terms.duplicate(term),
            };
            terms.set_span(copy, terms.span(term).filter(|_| base == 0).unwrap_or_default());
            copies.push(copy);
        }
        Ok(copies[0])
    }

    /// `snapshot` with new variables.
    pub fn copy(&mut self, terms: &mut Terms, snapshot: TermId) -> Value {
        let mut variables: Vec<Variable> = terms.variables(snapshot).collect();
        variables.sort_unstable();
        variables.dedup();
        let term = terms.renamed(snapshot, |variable| {
            variables.partition_point(|&each| each < variable) as Variable
        });
        Value { term, base: self.allocate(variables.len()) }
    }

    fn undecided_equation(&mut self, terms: &mut Terms, sides: [Value; 2]) -> Counted<TermId> {
        let equation = self.build(terms, Atom::EQUALS, &sides);
        let equation = self.snapshot(terms, equation)?;
        self.open(terms, equation);
        Ok(equation)
    }

    pub fn unify(&mut self, terms: &mut Terms, first: Value, second: Value) -> Counted<Unified> {
        let (mut equations, mut pending) = (Vec::new(), vec![(first, second)]);
        while let Some((first, second)) = pending.pop() {
            self.spend(1)?;
            let sides = [first, second].map(|side| self.follow(terms, side));
            let variables = sides.map(|side| self.variable(terms, side));
            if variables[0].is_some() && variables[0] == variables[1] {
                continue;
            }
            // An unbound variable is bound before an open one, and a younger before an older.
            let rank =
                |side: usize| variables[side].map(|variable| (!self.is_open(variable), variable));
            let side = usize::from(rank(1) > rank(0));
            if let Some(variable) = variables[side] {
                if self.is_open(variable) {
                    equations.push(self.undecided_equation(terms, sides)?);
                }
                self.set(variable, Slot::Bound(sides[1 - side]));
                continue;
            }
            let [first, second] = sides;
            match (terms.get(first.term), terms.get(second.term)) {
                (Term::Compound(name, these), Term::Compound(other, those))
                    if name == other && these.len() == those.len() =>
                {
                    let pair = |(&this, &that)| {
                        (Value { term: this, ..first }, Value { term: that, ..second })
                    };
                    pending.extend(these.iter().zip(those).map(pair));
                }
                // Whether double quotes give a string or a list is not known.
                (Term::String(_), Term::Compound(Atom::CONS, _) | Term::Atom(Atom::NIL))
                | (Term::Compound(Atom::CONS, _) | Term::Atom(Atom::NIL), Term::String(_)) => {
                    equations.push(self.undecided_equation(terms, sides)?);
                }
                (this, that) if this == that => {}
                _ => return Ok(Unified::Never),
            }
        }
        Ok(if equations.is_empty() { Unified::Surely } else { Unified::If(equations) })
    }
}
