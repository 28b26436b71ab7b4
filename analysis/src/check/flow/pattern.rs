//! Some terms of a state, cut to a bounded size and written in one canonical way.
//!
//! Patterns are the calls and the answers in the solver's table. Two of them can be joined into the
//! most specific one that covers both.

use smallvec::SmallVec;
use tritset_prolog::Atom;

use super::kinds::Kinds;
use super::state::{Address, Addresses, Cell, Origin, State};

/// How much of the terms a pattern keeps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Detail {
    /// The levels of functors that are kept above variables.
    pub open_depth: usize,
    /// The levels of functors and constants that are kept of ground terms.
    pub ground_depth: usize,
    /// The nodes below the arguments, past which compound terms are no longer spelt out.
    pub nodes: usize,
    pub rest: Rest,
}

/// What a pattern says of a term that it does not spell out, and that is no unbound variable.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Rest {
    Kinds,
    /// Whether it is bound, or ground.
    Mode,
    Nothing,
}

/// One cell of a term. Variables are numbered in the order in which they first occur.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Unbound(u16, Origin),
    /// An unknown term that may hold variables.
    Open(u16, Kinds),
    Ground(Kinds),
    Atom(Atom),
    Integer(i32),
    /// Followed by its arguments.
    Compound(Atom, u16),
}

impl Node {
    pub fn kinds(self) -> Kinds {
        match self {
            Node::Unbound(..) => Kinds::UNBOUND,
            Node::Open(_, kinds) | Node::Ground(kinds) => kinds,
            Node::Atom(atom) => Kinds::of_atom(atom),
            Node::Integer(_) => Kinds::INTEGER,
            Node::Compound(name, _) => Kinds::of_compound(name),
        }
    }

    /// This node with no more said of an unknown term than that it is bound or ground.
    fn mode(self) -> Node {
        match self {
            Node::Ground(_) => Node::Ground(Kinds::GROUND),
            Node::Open(number, kinds) if kinds.is_within(Kinds::BOUND) => {
                Node::Open(number, Kinds::BOUND)
            }
            other => other,
        }
    }

    pub fn variable(self) -> Option<u16> {
        match self {
            Node::Unbound(number, _) | Node::Open(number, _) => Some(number),
            _ => None,
        }
    }
}

/// A row of terms, each in prefix order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Pattern(pub(super) SmallVec<[Node; 8]>);

impl Pattern {
    /// `arity` terms of which nothing is known.
    pub fn general(arity: usize) -> Pattern {
        Pattern::of_kinds(std::iter::repeat_n(Kinds::ANY, arity))
    }

    /// A call with an argument of each of these kinds. The unbound ones occur nowhere else.
    pub fn of_kinds(arguments: impl Iterator<Item = Kinds>) -> Pattern {
        let mut variables = 0..;
        let nodes =
            arguments.map(|kinds| match (!kinds.is_ground()).then(|| variables.next()).flatten() {
                None => Node::Ground(kinds),
                Some(number) if kinds == Kinds::UNBOUND => {
                    Node::Unbound(number, Origin { parameter: Some(number), suspect: None })
                }
                Some(number) => Node::Open(number, kinds),
            });
        Pattern(nodes.collect())
    }

    pub fn of(state: &State, roots: &[Address], detail: Detail) -> Pattern {
        let mut writer = Writer {
            state,
            detail,
            nodes: SmallVec::with_capacity(roots.len()),
            variables: Addresses::new(),
            hidden: Addresses::new(),
        };
        roots.iter().for_each(|&root| writer.term(root, 0));
        let Writer { mut nodes, variables, hidden, .. } = writer;
        for node in nodes.iter_mut().filter(|_| !hidden.is_empty()) {
            if let Node::Unbound(number, _) = *node
                && hidden.contains(&variables[usize::from(number)])
            {
                *node = Node::Open(number, Kinds::ANY);
            }
        }
        Pattern(nodes)
    }

    /// The nodes of each term.
    pub fn terms(&self) -> impl Iterator<Item = &[Node]> {
        let mut rest = &self.0[..];
        std::iter::from_fn(move || (!rest.is_empty()).then(|| take_term(&mut rest)))
    }

    /// Replaces the origin of each unbound variable by what `change` makes of it and its number.
    pub fn change_origins(&mut self, mut change: impl FnMut(u16, Origin) -> Origin) {
        for node in &mut self.0 {
            if let Node::Unbound(number, origin) = node {
                *origin = change(*number, *origin);
            }
        }
    }

    /// Puts the terms on the heap.
    pub fn load(&self, state: &mut State) -> Addresses {
        let (mut rest, mut variables) = (&self.0[..], Addresses::new());
        let mut roots = Addresses::new();
        while !rest.is_empty() {
            let root = state.reserve(1);
            load_term(&mut rest, root, &mut variables, state);
            roots.push(root);
        }
        roots
    }
}

/// Splits the nodes of one term off the front.
pub(super) fn take_term<'n>(nodes: &mut &'n [Node]) -> &'n [Node] {
    let (mut length, mut missing) = (0, 1);
    while missing > 0 {
        if let Node::Compound(_, arity) = nodes[length] {
            missing += usize::from(arity);
        }
        (length, missing) = (length + 1, missing - 1);
    }
    let (term, rest) = nodes.split_at(length);
    *nodes = rest;
    term
}

fn load_term(nodes: &mut &[Node], at: Address, variables: &mut Addresses, state: &mut State) {
    let node = nodes[0];
    *nodes = &nodes[1..];
    if let Some(number) = node.variable() {
        match variables.get(usize::from(number)) {
            Some(&earlier) => return state.set(at, Cell::Link(earlier)),
            None => variables.push(at),
        }
    }
    let cell = match node {
        Node::Unbound(_, origin) => Cell::Unbound(origin),
        Node::Open(_, kinds) | Node::Ground(kinds) => Cell::Unknown(kinds),
        Node::Atom(atom) => Cell::Atom(atom),
        Node::Integer(value) => Cell::Integer(value),
        Node::Compound(name, arity) => {
            let first = state.reserve(arity.into());
            (first..first + Address::from(arity))
                .for_each(|argument| load_term(nodes, argument, variables, state));
            Cell::Compound { name, arity, first }
        }
    };
    state.set(at, cell);
}

struct Writer<'s> {
    state: &'s State,
    /// With the nodes that are left.
    detail: Detail,
    nodes: SmallVec<[Node; 8]>,
    /// The cell of each numbered variable.
    variables: Addresses,
    /// The variables in the parts that were cut off.
    hidden: Addresses,
}

impl Writer<'_> {
    fn term(&mut self, address: Address, depth: usize) {
        let (address, cell) = self.state.follow(address);
        let keeps_ground = depth < self.detail.ground_depth;
        let node = match cell {
            Cell::Unbound(origin) => Node::Unbound(self.number(address), origin),
            Cell::Unknown(kinds) if !kinds.is_ground() => Node::Open(self.number(address), kinds),
            Cell::Atom(atom) if keeps_ground => Node::Atom(atom),
            Cell::Integer(value) if keeps_ground => Node::Integer(value),
            Cell::Compound { name, arity, first } => {
                let has_room = usize::from(arity) <= self.detail.nodes;
                let is_ground = !(keeps_ground && has_room) && self.state.is_ground(address);
                if has_room && !is_ground && (keeps_ground || depth < self.detail.open_depth) {
                    self.nodes.push(Node::Compound(name, arity));
                    self.detail.nodes -= usize::from(arity);
                    // A module before a goal takes no level, so that closures keep their names.
                    let is_qualified = name == Atom::COLON && depth == 0 && self.is_module(first);
                    let depth = depth + usize::from(!is_qualified);
                    return (first..first + Address::from(arity))
                        .for_each(|argument| self.term(argument, depth));
                }
                if is_ground {
                    Node::Ground(cell.kinds() & Kinds::GROUND)
                } else {
                    self.hidden.extend(self.state.open_parts(address));
                    Node::Open(self.number(address), cell.kinds())
                }
            }
            _ => Node::Ground(cell.kinds()),
        };
        let node = match (self.detail.rest, node) {
            (Rest::Mode, _) => node.mode(),
            (Rest::Nothing, Node::Open(number, _)) => Node::Open(number, Kinds::ANY),
            (Rest::Nothing, Node::Ground(_)) => Node::Open(self.unrelated(), Kinds::ANY),
            _ => node,
        };
        self.nodes.push(node);
    }

    /// Whether the pair at `first` is a module and a term that has no module of its own.
    fn is_module(&self, first: Address) -> bool {
        self.nodes.last() == Some(&Node::Compound(Atom::COLON, 2))
            && matches!(self.state.get(first), Cell::Atom(_))
            && !matches!(self.state.get(first + 1), Cell::Compound { name: Atom::COLON, .. })
    }

    /// The number of a term that occurs nowhere else.
    fn unrelated(&mut self) -> u16 {
        self.variables.push(Address::MAX);
        (self.variables.len() - 1) as u16
    }

    fn number(&mut self, address: Address) -> u16 {
        let known = self.variables.iter().position(|&variable| variable == address);
        known.unwrap_or_else(|| {
            self.variables.push(address);
            self.variables.len() - 1
        }) as u16
    }
}
