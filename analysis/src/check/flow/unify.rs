//! Unification and comparison of terms that are only partly known.

use smallvec::{SmallVec, smallvec};
use tritset_prolog::{Atom, Term, TermId};

use super::kinds::Kinds;
use super::state::{Address, Cell, Origin, Source, State};

/// A comparison gives up after so many pairs of cells, as terms that share parts can be exponential.
const COMPARED_PAIRS: usize = 1000;

/// Whether something holds in the runs that a state stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Truth {
    Never,
    Sometimes,
    Always,
}

impl Truth {
    pub fn of(holds: bool) -> Truth {
        if holds { Truth::Always } else { Truth::Never }
    }

    pub fn negated(self) -> Truth {
        match self {
            Truth::Never => Truth::Always,
            Truth::Sometimes => Truth::Sometimes,
            Truth::Always => Truth::Never,
        }
    }
}

/// A term was unified with a compound term that holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Knot {
    /// It was an unbound variable, so the result is cyclic.
    Tied(Origin),
    /// It was unknown. The result is cyclic, or the unification fails.
    TiedOrFails,
}

/// One unification, of any number of pairs of terms.
pub(crate) struct Unifier<'s> {
    state: &'s mut State,
    pub succeeds: Truth,
    pub knot: Option<Knot>,
}

impl<'s> Unifier<'s> {
    pub fn new(state: &'s mut State) -> Self {
        Unifier { state, succeeds: Truth::Always, knot: None }
    }

    fn at_best(&mut self, truth: Truth) {
        self.succeeds = self.succeeds.min(truth);
    }

    /// Unifies a term of the clause with one on the heap, building as little as it can.
    pub fn source_term(&mut self, term: TermId, address: Address, source: Source) {
        let mut pending: SmallVec<[(TermId, Address); 8]> = smallvec![(term, address)];
        while let Some((term, address)) = pending.pop().filter(|_| self.succeeds != Truth::Never) {
            match (source.terms.get(term), self.state.follow(address)) {
                (Term::Variable(variable), (address, cell))
                    if self.state.slot(variable as usize).is_none() =>
                {
                    self.state.set_slot(variable as usize, address);
                    if let Cell::Unbound(origin) = cell {
                        let origin = source.origin(variable).merge(origin);
                        self.state.set(address, Cell::Unbound(origin));
                    }
                }
                (
                    Term::Compound(name, parts),
                    (_, Cell::Compound { name: other, arity, first }),
                ) if name != Atom::DICT => {
                    if name != other || parts.len() != usize::from(arity) {
                        return self.at_best(Truth::Never);
                    }
                    let addresses = first..first + Address::from(arity);
                    parts.iter().copied().zip(addresses).rev().for_each(|pair| pending.push(pair));
                }
                _ => {
                    let built = self.state.build(term, source);
                    self.terms(built, address);
                }
            }
        }
    }

    pub fn terms(&mut self, left: Address, right: Address) {
        let mut pending: SmallVec<[(Address, Address); 8]> = smallvec![(left, right)];
        let mut compared = 0;
        while let Some((left, right)) = pending.pop().filter(|_| self.succeeds != Truth::Never) {
            let ((left, this), (right, that)) = (self.state.follow(left), self.state.follow(right));
            compared += 1;
            match (this, that) {
                _ if left == right => {}
                (Cell::Unbound(one), Cell::Unbound(other)) => {
                    self.state.set(left, Cell::Link(right));
                    self.state.set(right, Cell::Unbound(one.merge(other)));
                }
                (Cell::Unbound(origin), _) => self.bind(left, right, Knot::Tied(origin)),
                (_, Cell::Unbound(origin)) => self.bind(right, left, Knot::Tied(origin)),
                (Cell::Unknown(kinds), _) => self.learn(left, kinds, right),
                (_, Cell::Unknown(kinds)) => self.learn(right, kinds, left),
                _ if compared > COMPARED_PAIRS => {
                    self.at_best(Truth::Sometimes);
                    self.state.forget(left);
                    self.state.forget(right);
                }
                (
                    Cell::Compound { name, arity, first },
                    Cell::Compound { name: other, arity: other_arity, first: second },
                ) if (name, arity) == (other, other_arity) => {
                    (0..arity.into()).rev().for_each(|at| pending.push((first + at, second + at)));
                }
                _ => self.at_best(Truth::of(this == that)),
            }
        }
    }

    fn unknown(&mut self, address: Address, kinds: Kinds) {
        match self.state.follow(address) {
            (address, Cell::Unbound(_)) => self.state.set(address, Cell::Unknown(kinds)),
            (address, Cell::Unknown(known)) => {
                self.at_best(if kinds.meets(known) { Truth::Sometimes } else { Truth::Never });
                self.state.set(address, Cell::Unknown(kinds & known));
            }
            (_, cell) if !kinds.meets(cell.kinds()) => self.at_best(Truth::Never),
            (address, cell) => {
                self.at_best(Truth::Sometimes);
                match cell {
                    Cell::Compound { .. } if kinds.is_ground() => self.state.make_ground(address),
                    Cell::Compound { .. } => self.state.forget(address),
                    _ => {}
                }
            }
        }
    }

    fn learn(&mut self, unknown: Address, kinds: Kinds, term: Address) {
        self.unknown(term, kinds);
        if self.succeeds != Truth::Never {
            self.bind(unknown, term, Knot::TiedOrFails);
        }
    }

    /// The variables of a term that an unbound one is bound to stay unbound for the same cause.
    fn hand_down(&mut self, origin: Origin, term: Address) {
        if origin == Origin::default() {
            return;
        }
        for part in self.state.open_parts(term) {
            if let Cell::Unbound(own) = self.state.get(part) {
                self.state.set(part, Cell::Unbound(own.merge(origin)));
            }
        }
    }

    fn bind(&mut self, variable: Address, term: Address, knot: Knot) {
        if !matches!(self.state.get(term), Cell::Compound { .. }) {
            return self.state.set(variable, Cell::Link(term));
        }
        if self.state.find(term, |part, _| (part == variable).then_some(())).is_none() {
            if let Knot::Tied(origin) = knot {
                self.hand_down(origin, term);
            }
            return self.state.set(variable, Cell::Link(term));
        }
        // Bound already, it would have to be cyclic to match.
        if self.state.get(variable).kinds().meets(Kinds::UNBOUND) {
            self.knot = self.knot.or(Some(knot));
        }
        // The heap itself stays acyclic.
        self.state.forget(term);
        self.state.set(variable, Cell::Unknown(Kinds::COMPOUND));
    }
}

impl State {
    pub fn unify(&mut self, left: Address, right: Address) -> Truth {
        let mut unifier = Unifier::new(self);
        unifier.terms(left, right);
        unifier.succeeds
    }

    /// Unifies a term with an unknown one of these kinds.
    pub fn assume(&mut self, address: Address, kinds: Kinds) -> Truth {
        let mut unifier = Unifier::new(self);
        unifier.unknown(address, kinds);
        unifier.succeeds
    }

    /// Whether `left == right`.
    pub fn are_identical(&self, left: Address, right: Address) -> Truth {
        let mut pending: SmallVec<[(Address, Address); 8]> = smallvec![(left, right)];
        let mut truth = Truth::Always;
        for _ in 0..COMPARED_PAIRS {
            let Some((left, right)) = pending.pop() else { return truth };
            let ((left, this), (right, that)) = (self.follow(left), self.follow(right));
            match (this, that) {
                _ if left == right => {}
                (Cell::Unbound(_), _) | (_, Cell::Unbound(_)) => return Truth::Never,
                (Cell::Unknown(_), _) | (_, Cell::Unknown(_))
                    if this.kinds().meets(that.kinds()) =>
                {
                    truth = Truth::Sometimes;
                }
                (
                    Cell::Compound { name, arity, first },
                    Cell::Compound { name: other, arity: other_arity, first: second },
                ) if (name, arity) == (other, other_arity) => {
                    pending.extend((0..arity.into()).map(|at| (first + at, second + at)));
                }
                _ if this != that => return Truth::Never,
                _ => {}
            }
        }
        Truth::Sometimes
    }

    /// Whether a term is of the `tested` kinds. The state goes on as if it were.
    pub fn test_kinds(&mut self, address: Address, tested: Kinds) -> Truth {
        let (address, cell) = self.follow(address);
        if tested == Kinds::GROUND {
            return match self.unbound_in(address) {
                Some(_) => Truth::Never,
                None if self.is_ground(address) => Truth::Always,
                None => {
                    self.make_ground(address);
                    Truth::Sometimes
                }
            };
        }
        let kinds = cell.kinds();
        if kinds.is_within(tested) || !kinds.meets(tested) {
            return Truth::of(kinds.meets(tested));
        }
        // An unknown term that passes `var/1` may still be inside another one.
        if matches!(cell, Cell::Unknown(_)) && tested != Kinds::UNBOUND {
            self.set(address, Cell::Unknown(kinds & tested));
        }
        Truth::Sometimes
    }

    /// Goes on after a test of a term for the `tested` kinds has failed.
    pub fn rule_out(&mut self, address: Address, tested: Kinds) {
        if let (address, Cell::Unknown(kinds)) = self.follow(address) {
            let left = kinds.without(tested);
            if left != Kinds::NONE {
                self.set(address, Cell::Unknown(left));
            }
        }
    }

    /// Whether the term at `address` is an instance of `pattern`, as a `=>` rule asks of its head.
    /// It looks only for an unbound variable where the pattern has a value.
    pub fn may_be_instance(&self, address: Address, pattern: TermId, source: Source) -> bool {
        let mut pending: SmallVec<[(TermId, Address); 8]> = smallvec![(pattern, address)];
        while let Some((pattern, address)) = pending.pop() {
            match (source.terms.get(pattern), self.get(address)) {
                (Term::Variable(_), _) => {}
                (_, Cell::Unbound(_)) => return false,
                (Term::Compound(_, parts), Cell::Compound { arity, first, .. }) => {
                    pending.extend(parts.iter().copied().zip(first..first + Address::from(arity)));
                }
                _ => {}
            }
        }
        true
    }
}
