//! The terms of a running clause, as far as they are known.
//!
//! A state is a Prolog heap with one more sort of cell: an unknown term of certain [`Kinds`]. One
//! rule makes sharing information needless: **a variable that is marked unbound is inside no
//! unknown term**. Whatever could hide it in one first [forgets](State::forget) that it is unbound.
//! So binding an unknown term never changes another cell, and "unbound" is always certain.

use smallvec::{SmallVec, smallvec};
use tritset_prolog::{Atom, Term, TermId, Terms};

use super::kinds::Kinds;

/// How deep a term of the source is copied to the heap. What lies deeper is unknown.
const SOURCE_DEPTH: usize = 10;
/// A walk over more cells than this marks them, as terms that share parts can be exponential.
const UNMARKED_WALK: usize = 128;
/// The cells that a new state has room for beyond its own: those of a few goals.
const SPARE_CELLS: usize = 32;
/// The value of a variable that has not occurred yet.
const UNBORN: Address = Address::MAX;

/// A place on the heap.
pub(crate) type Address = u32;
pub(crate) type Addresses = SmallVec<[Address; 8]>;

/// Where an unbound variable comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Origin {
    /// Its number in the call pattern, if the caller handed it in.
    pub parameter: Option<u16>,
    /// A variable of the source that it has been and that looks like a slip, as a place in
    /// [`Code::suspects`](crate::check::code::Code).
    pub suspect: Option<u16>,
}

impl Origin {
    pub fn merge(self, other: Origin) -> Origin {
        Origin {
            parameter: self.parameter.or(other.parameter),
            suspect: self.suspect.or(other.suspect),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cell {
    Link(Address),
    Unbound(Origin),
    Unknown(Kinds),
    Atom(Atom),
    Integer(i32),
    /// The arguments are at `first` and after it.
    Compound {
        name: Atom,
        arity: u16,
        first: Address,
    },
}

impl Cell {
    pub fn kinds(self) -> Kinds {
        match self {
            Cell::Link(_) => Kinds::ANY,
            Cell::Unbound(_) => Kinds::UNBOUND,
            Cell::Unknown(kinds) => kinds,
            Cell::Atom(atom) => Kinds::of_atom(atom),
            Cell::Integer(_) => Kinds::INTEGER,
            Cell::Compound { name, .. } => Kinds::of_compound(name),
        }
    }
}

/// What is known at one place on some of the paths through a clause.
#[derive(Debug, Default)]
pub(crate) struct State {
    cells: Vec<Cell>,
    /// The term of each variable of the clause, and after those of each argument of the call.
    slots: Vec<Address>,
    /// An unknown term that has passed `var/1`, if no goal since can have bound it. It cannot be
    /// marked unbound, as it may be inside another unknown term.
    pub passed_var: Option<Address>,
}

/// A copy is made to be run on, so it has room to grow.
impl Clone for State {
    fn clone(&self) -> State {
        let mut cells = Vec::with_capacity(self.cells.len() + SPARE_CELLS);
        cells.extend_from_slice(&self.cells);
        State { cells, slots: self.slots.clone(), passed_var: self.passed_var }
    }
}

/// The clause whose terms are being put on the heap.
#[derive(Clone, Copy)]
pub(crate) struct Source<'p> {
    pub terms: &'p Terms,
    /// [`Origin::suspect`] for each variable; empty if the clause has none.
    pub suspects: &'p [Option<u16>],
}

impl Source<'_> {
    pub fn origin(self, variable: u32) -> Origin {
        Origin { parameter: None, suspect: self.suspects.get(variable as usize).copied().flatten() }
    }
}

impl State {
    /// Becomes a copy of `call` with `variables` unborn slots, followed by those of `call`.
    pub fn start_clause(&mut self, call: &State, variables: usize) {
        self.cells.clear();
        self.cells.reserve(call.cells.len() + SPARE_CELLS);
        self.cells.extend_from_slice(&call.cells);
        self.passed_var = None;
        self.slots.clear();
        self.slots.resize(variables, UNBORN);
        self.slots.extend_from_slice(&call.slots);
    }

    pub fn with_slots(count: usize) -> State {
        State {
            cells: Vec::with_capacity(SPARE_CELLS),
            slots: vec![UNBORN; count],
            passed_var: None,
        }
    }

    pub fn slot_count(&self) -> usize {
        self.slots.len()
    }

    pub fn slot(&self, slot: usize) -> Option<Address> {
        Some(self.slots[slot]).filter(|&address| address != UNBORN)
    }

    pub fn set_slot(&mut self, slot: usize, address: Address) {
        self.slots[slot] = address;
    }

    /// The terms of the last `arity` slots, which are the arguments of the call.
    pub fn arguments(&self, arity: usize) -> &[Address] {
        &self.slots[self.slots.len() - arity..]
    }

    pub fn has(&self, address: Address) -> bool {
        (address as usize) < self.cells.len()
    }

    pub fn push(&mut self, cell: Cell) -> Address {
        self.cells.push(cell);
        self.cells.len() as Address - 1
    }

    pub fn set(&mut self, address: Address, cell: Cell) {
        self.cells[address as usize] = cell;
    }

    /// The cell that `address` leads to, which is no link, and its place.
    #[inline]
    pub fn follow(&self, mut address: Address) -> (Address, Cell) {
        loop {
            match self.cells[address as usize] {
                Cell::Link(next) => address = next,
                cell => return (address, cell),
            }
        }
    }

    #[inline]
    pub fn get(&self, address: Address) -> Cell {
        self.follow(address).1
    }

    /// Adds `count` cells that are to be set, and returns the first.
    pub fn reserve(&mut self, count: usize) -> Address {
        let first = self.cells.len();
        (0..count).for_each(|_| self.cells.push(Cell::Unknown(Kinds::ANY)));
        first as Address
    }

    pub fn compound(&mut self, name: Atom, arguments: &[Address]) -> Address {
        let first = self.cells.len() as Address;
        self.cells.extend(arguments.iter().map(|&argument| Cell::Link(argument)));
        self.push(Cell::Compound { name, arity: arguments.len() as u16, first })
    }

    /// The list of `items` that ends in `tail`.
    pub fn list(&mut self, items: &[Address], tail: Address) -> Address {
        items.iter().rfold(tail, |rest, &item| self.compound(Atom::CONS, &[item, rest]))
    }

    /// The term of a variable of the clause, which is unbound at its first occurrence.
    pub fn variable(&mut self, variable: u32, source: Source) -> Address {
        self.slot(variable as usize).unwrap_or_else(|| {
            let address = self.push(Cell::Unbound(source.origin(variable)));
            self.set_slot(variable as usize, address);
            address
        })
    }

    /// Puts a term of the clause on the heap.
    pub fn build(&mut self, term: TermId, source: Source) -> Address {
        if let Term::Variable(variable) = source.terms.get(term) {
            return self.variable(variable, source);
        }
        let cell = self.cell_of(term, source, SOURCE_DEPTH);
        self.push(cell)
    }

    fn cell_of(&mut self, term: TermId, source: Source, depth: usize) -> Cell {
        match source.terms.get(term) {
            Term::Variable(variable) => Cell::Link(self.variable(variable, source)),
            Term::Atom(atom) => Cell::Atom(atom),
            Term::Integer(value) => {
                i32::try_from(value).map_or(Cell::Unknown(Kinds::INTEGER), Cell::Integer)
            }
            Term::Rational(_) => Cell::Unknown(Kinds::NUMBER),
            Term::Float(_) => Cell::Unknown(Kinds::FRACTION),
            Term::String(_) => Cell::Unknown(Kinds::TEXT),
            Term::Compound(name, arguments)
                if depth > 0 && name != Atom::DICT && arguments.len() <= usize::from(u16::MAX) =>
            {
                let first = self.reserve(arguments.len());
                for (address, &argument) in (first..).zip(arguments) {
                    let cell = self.cell_of(argument, source, depth - 1);
                    self.set(address, cell);
                }
                Cell::Compound { name, arity: arguments.len() as u16, first }
            }
            Term::Compound(..) => {
                let mut kinds = Kinds::GROUND_COMPOUND;
                for variable in source.terms.variables(term) {
                    let address = self.variable(variable, source);
                    self.forget(address);
                    kinds = Kinds::COMPOUND;
                }
                Cell::Unknown(kinds)
            }
        }
    }

    /// The first value that `visit` gives for a part of the term at `root`, from left to right.
    #[inline]
    pub fn find<T>(
        &self,
        root: Address,
        mut visit: impl FnMut(Address, Cell) -> Option<T>,
    ) -> Option<T> {
        let (root, cell) = self.follow(root);
        if !matches!(cell, Cell::Compound { .. }) {
            return visit(root, cell);
        }
        let mut pending: SmallVec<[Address; 16]> = smallvec![root];
        let (mut walked, mut is_seen) = (0, Vec::new());
        while let Some(address) = pending.pop() {
            let (address, cell) = self.follow(address);
            walked += 1;
            if walked > UNMARKED_WALK {
                is_seen.resize(self.cells.len(), false);
                if std::mem::replace(&mut is_seen[address as usize], true) {
                    continue;
                }
            }
            if let Some(found) = visit(address, cell) {
                return Some(found);
            }
            if let Cell::Compound { arity, first, .. } = cell {
                (first..first + Address::from(arity)).rev().for_each(|part| pending.push(part));
            }
        }
        None
    }

    /// The first variable in a term that is surely unbound.
    pub fn unbound_in(&self, root: Address) -> Option<Address> {
        self.find(root, |address, cell| matches!(cell, Cell::Unbound(_)).then_some(address))
    }

    pub fn is_ground(&self, root: Address) -> bool {
        self.find(root, |_, cell| is_open(cell).then_some(())).is_none()
    }

    /// The variables in a term, and its unknown parts that may hold some.
    pub fn open_parts(&self, root: Address) -> Addresses {
        let mut parts = Addresses::new();
        self.find(root, |address, cell| {
            if is_open(cell) {
                parts.push(address);
            }
            None::<()>
        });
        parts
    }

    /// From here on, the variables of a term may be bound to anything.
    pub fn forget(&mut self, root: Address) {
        match self.follow(root) {
            (root, Cell::Unbound(_)) => return self.set(root, Cell::Unknown(Kinds::ANY)),
            (_, Cell::Compound { .. }) => {}
            _ => return,
        }
        for address in self.open_parts(root) {
            if let Cell::Unbound(_) = self.get(address) {
                self.set(address, Cell::Unknown(Kinds::ANY));
            }
        }
    }

    /// From here on, a term is ground.
    pub fn make_ground(&mut self, root: Address) {
        for address in self.open_parts(root) {
            let kinds = match self.get(address) {
                Cell::Unknown(kinds) => kinds & Kinds::GROUND,
                _ => Kinds::GROUND,
            };
            self.set(address, Cell::Unknown(kinds));
        }
    }

    /// From here on, the arguments of a term may be replaced in place, as by `setarg/3`.
    pub fn blur(&mut self, root: Address) {
        let (root, cell) = self.follow(root);
        match cell {
            Cell::Unknown(kinds) if kinds.meets(Kinds::COMPOUND) => {
                self.set(root, Cell::Unknown(kinds.or(Kinds::COMPOUND)));
            }
            Cell::Compound { name, arity, first } => {
                let is_blank = |at: Address| self.cells[at as usize] == Cell::Unknown(Kinds::ANY);
                if (first..first + Address::from(arity)).all(is_blank) {
                    return;
                }
                let mut parts = Addresses::new();
                self.find(root, |address, _| {
                    parts.push(address);
                    None::<()>
                });
                for &part in &parts[1..] {
                    match self.get(part) {
                        Cell::Unbound(_) => self.set(part, Cell::Unknown(Kinds::ANY)),
                        cell if cell.kinds().meets(Kinds::COMPOUND) => {
                            self.set(part, Cell::Unknown(cell.kinds().or(Kinds::COMPOUND)));
                        }
                        _ => {}
                    }
                }
                let first = self.reserve(arity.into());
                self.set(root, Cell::Compound { name, arity, first });
            }
            _ => {}
        }
    }

    /// The items in the known cells of a list, and what follows them.
    pub fn items(&self, mut list: Address) -> (Addresses, Address) {
        let mut items = Addresses::new();
        while let Cell::Compound { name: Atom::CONS, arity: 2, first } = self.get(list) {
            items.push(first);
            list = first + 1;
        }
        (items, list)
    }

    /// What follows the known cells of a list.
    pub fn list_end(&self, mut list: Address) -> (Address, Cell) {
        while let Cell::Compound { name: Atom::CONS, arity: 2, first } = self.get(list) {
            list = first + 1;
        }
        self.follow(list)
    }
}

fn is_open(cell: Cell) -> bool {
    match cell {
        Cell::Unbound(_) => true,
        Cell::Unknown(kinds) => !kinds.is_ground(),
        _ => false,
    }
}
