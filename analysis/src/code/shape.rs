//! The term structure of a goal, which is part of its call pattern.
//!
//! With it, `p([X|Xs])` meets the head `p([Y|Ys])` as `X = Y, Xs = Ys` and never meets `p([])`.

use std::cell::OnceCell;

use smallvec::SmallVec;
use tritset_prolog::{Atom, Term, Terms};

use super::{Argument, Clause, Code, Equation, GOAL, GROUND, ProcedureId, Variable, VariableSet};

/// One symbol of a shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// Any term. Hole `i` is the variable `GOAL + i`.
    Hole,
    Atom(Atom),
    Integer(i64),
    /// A name and an arity. The arguments follow.
    Functor(Atom, u32),
}

impl Node {
    /// The outermost symbol of `term`, if it is of a kind that shapes hold.
    pub fn of(term: Term<'_>) -> Option<Node> {
        match term {
            Term::Atom(atom) => Some(Node::Atom(atom)),
            Term::Integer(value) => Some(Node::Integer(value)),
            Term::Compound(name, arguments) => Some(Node::Functor(name, arguments.len() as u32)),
            _ => None,
        }
    }
}

/// A goal with holes for its variables and for the subterms that no head looks into.
#[derive(Debug)]
pub(crate) struct Shape {
    pub procedure: ProcedureId,
    pub holes: usize,
    /// The arguments in prefix order. None are stored if all are holes.
    nodes: Vec<Node>,
    rules: OnceCell<Vec<Rule>>,
}

/// A clause whose head may unify with a shape, and the equations that the unification comes to.
#[derive(Debug)]
pub(crate) struct Rule {
    pub clause: usize,
    pub equations: Vec<Equation>,
}

impl Shape {
    /// The most general goal.
    pub fn general(procedure: ProcedureId, arity: usize) -> Self {
        Shape { procedure, holes: arity, nodes: Vec::new(), rules: OnceCell::new() }
    }

    pub fn new(procedure: ProcedureId, nodes: Vec<Node>) -> Self {
        let holes = nodes.iter().filter(|&&node| node == Node::Hole).count();
        Shape { procedure, holes, nodes, rules: OnceCell::new() }
    }

    pub fn is_general(&self) -> bool {
        self.nodes.is_empty()
    }

    /// The equations that bind each variable `i` below `arity` to argument `i`.
    pub fn arguments(&self, arity: usize) -> Vec<Equation> {
        let mut cursor = Cursor { nodes: &self.nodes, hole: GOAL };
        (0..arity as Variable).map(|variable| cursor.bind(variable)).collect()
    }

    /// The clauses that apply, those that call nothing first.
    pub fn rules(&self, code: &Code, terms: &Terms) -> &[Rule] {
        self.rules.get_or_init(|| {
            let clauses = &code.procedures[self.procedure].clauses;
            let mut rules: Vec<Rule> = Vec::new();
            for calls in [false, true] {
                for (index, clause) in
                    clauses.iter().enumerate().filter(|(_, clause)| clause.calls == calls)
                {
                    let Some(equations) = self.unify(clause, terms) else { continue };
                    // A table of facts mostly says one thing over and over.
                    let repeats = |rule: &Rule| {
                        let earlier = &clauses[rule.clause];
                        earlier.body.is_empty()
                            && earlier.guard.is_none()
                            && rule.equations == equations
                    };
                    if !(clause.body.is_empty()
                        && clause.guard.is_none()
                        && rules.iter().rev().take(4).any(repeats))
                    {
                        rules.push(Rule { clause: index, equations });
                    }
                }
            }
            rules
        })
    }

    /// The equations between this goal and the head, or none if their symbols clash.
    fn unify(&self, clause: &Clause, terms: &Terms) -> Option<Vec<Equation>> {
        let mut cursor = Cursor { nodes: &self.nodes, hole: GOAL };
        let mut pending = SmallVec::<[Argument; 16]>::from_slice(&clause.head);
        pending.reverse();
        // Aliases go first: most of them only give a second name to a column.
        let (mut equations, mut others) = (Vec::new(), SmallVec::<[Equation; 4]>::new());
        while let Some(part) = pending.pop() {
            let equation = match (cursor.peek(), part) {
                (_, Argument::Variable(variable)) => cursor.bind(variable),
                (Node::Hole, _) => {
                    cursor.next();
                    Equation::new(terms, cursor.hole - 1, part)
                }
                // A string may be a list of codes in another system.
                (_, Argument::Term(term)) if matches!(terms.get(term), Term::String(_)) => {
                    cursor.bind(GROUND)
                }
                (node, Argument::Term(term)) => {
                    if Node::of(terms.get(term)) != Some(node) {
                        return None;
                    }
                    cursor.next();
                    let arguments =
                        terms.callable(term).map_or(&[][..], |(_, arguments)| arguments);
                    pending.extend(
                        arguments.iter().rev().map(|&argument| Argument::of(terms, argument)),
                    );
                    continue;
                }
            };
            equations.reserve_exact(if equations.is_empty() { self.holes } else { 0 });
            if equation.is_alias { equations.push(equation) } else { others.push(equation) }
        }
        let aliases = equations.len();
        equations.extend(others);
        clause.used.clone().note_equations(&mut equations);
        // A variable that occurs once takes any value and passes none on.
        let (mut met, mut index) = (VariableSet::default(), 0);
        equations.retain(|Equation { variable, last, .. }| {
            index += 1;
            index > aliases
                || *variable >= GOAL
                || !(met.insert(*variable) && last.contains(variable))
        });
        Some(equations)
    }
}

/// Reads a shape from left to right.
struct Cursor<'a> {
    nodes: &'a [Node],
    /// The variable of the next hole.
    hole: Variable,
}

impl Cursor<'_> {
    fn peek(&self) -> Node {
        self.nodes.first().copied().unwrap_or(Node::Hole)
    }

    fn next(&mut self) -> Node {
        let node = self.peek();
        self.nodes = self.nodes.get(1..).unwrap_or_default();
        self.hole += Variable::from(node == Node::Hole);
        node
    }

    /// Reads one term, and binds `variable` to it.
    fn bind(&mut self, variable: Variable) -> Equation {
        let (first, is_hole) = (self.hole, self.peek() == Node::Hole);
        let mut unread = 1;
        while unread > 0 {
            unread -= 1;
            if let Node::Functor(_, arity) = self.next() {
                unread += arity;
            }
        }
        if is_hole {
            Equation::alias(variable, first)
        } else {
            Equation::term(variable, (first..self.hole).collect())
        }
    }
}
