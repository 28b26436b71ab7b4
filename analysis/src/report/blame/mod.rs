//! Traces each argument that is neither ground nor free back to its nearest cause.
//!
//! The last run of each clause is walked once more, without the domain. Such an argument at a port
//! is a node of a graph, and gets an edge from whatever came into its variables before: another
//! port, or a step that binds them to anything. A search from the causes then gives each node the
//! nearest one. This explains a result and is no part of it, so the walk may be rough: it takes
//! the branches of a disjunction one after another.

mod walk;

use std::collections::{BTreeMap, VecDeque};

use tritset_amgu::Domain;
use tritset_prolog::{Location, PredicateId};
use tritset_trie::Result;

use super::Port;
use crate::code::{Code, GOAL, StoreId, Variable, goal_variables};
use crate::engine::{Operations, Run, Variant};
use crate::frame::Frame;
use walk::{Groups, Walk};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cause {
    /// One of [`Code::warnings`].
    Warning(usize),
    /// An entry says nothing of its argument.
    Entry,
    /// The summary of a built-in predicate that this clause calls allows any term.
    Summary(Option<PredicateId>, Location),
    /// The clause leaves a variable in the term, or the domain cannot tell that it does not.
    Clause(Option<PredicateId>, Location),
}

/// An argument of a predicate at a port.
pub(super) type Place = (PredicateId, Port, usize);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Cause(Cause),
    /// A variant, and one of its holes.
    Hole(u32, Port, usize),
    Store(StoreId),
    /// Whatever made the call of a variant that stands for unseen code.
    Caller(u32),
}

type Node = usize;

/// What a pattern says of one hole.
#[derive(Clone, Copy, PartialEq)]
enum State {
    Ground,
    Free,
    Open,
}

#[derive(Default)]
pub(super) struct Blame {
    nodes: BTreeMap<Key, Node>,
    successors: Vec<Vec<Node>>,
    /// The arguments that each node of a hole is part of.
    places: BTreeMap<Node, Vec<Place>>,
    /// For each node that a cause reaches: that cause, and the node before.
    found: Vec<Option<(Cause, Node)>>,
    /// The first node of each argument that a cause reaches.
    nearest: BTreeMap<Place, Node>,
}

impl Blame {
    pub fn new<D: Domain>(
        code: &Code,
        variants: &[Variant<D>],
        runs: &[Run],
        ops: &mut Operations<D>,
    ) -> Result<Self> {
        let (mut blame, mut ports) = (Blame::default(), BTreeMap::new());
        for variant in variants.iter().filter(|_| !runs.is_empty()) {
            let holes = code.shapes[variant.shape].holes;
            let call = states(Some(&variant.call), holes, ops)?;
            let success = states(variant.success.as_ref(), holes, ops)?;
            blame.note_places(code, variant, [&call, &success]);
            ports.insert(variant.id, (variant.shape, [call, success]));
        }
        for run in runs {
            let Some((shape, [call, success])) = ports.get(&run.variant) else { continue };
            let id = code.shapes[*shape].procedure;
            let (procedure, clause) =
                (&code.procedures[id], &code.procedures[id].clauses[run.clause]);
            let own = clause.location.map(|location| Cause::Clause(procedure.owner, location));
            let unknown = match clause.location {
                _ if id == code.root && clause.location.is_none() => Key::Cause(Cause::Entry),
                Some(location) => Key::Cause(Cause::Summary(procedure.owner, location)),
                None => Key::Caller(run.variant),
            };
            let mut walk = Walk {
                blame: &mut blame,
                ports: &ports,
                run,
                own,
                unknown,
                groups: Groups::default(),
            };
            walk.receive(run.variant, Port::Call, call, goal_variables(call.len()));
            run.head.iter().for_each(|equation| walk.unify(equation));
            walk.steps(&clause.body);
            walk.send(run.variant, Port::Success, success, goal_variables(success.len()));
        }
        blame.search();
        Ok(blame)
    }

    /// The cause of `place`, and the places between that cause and it, the nearest first.
    pub fn trail(&self, place: Place) -> Option<(Cause, impl Iterator<Item = Place>)> {
        let node = *self.nearest.get(&place)?;
        let before = |&node: &Node| Some(self.found[node]?.1).filter(|&before| before != node);
        let nodes = std::iter::successors(before(&node), before);
        Some((
            self.found[node]?.0,
            nodes.filter_map(|node| self.places.get(&node)?.first().copied()),
        ))
    }

    fn node(&mut self, key: Key) -> Node {
        *self.nodes.entry(key).or_insert_with(|| {
            self.successors.push(Vec::new());
            self.successors.len() - 1
        })
    }

    fn note_places<D: Domain>(&mut self, code: &Code, variant: &Variant<D>, states: [&[State]; 2]) {
        let shape = &code.shapes[variant.shape];
        let procedure = &code.procedures[shape.procedure];
        let Some(predicate) = procedure.predicate else { return };
        let parameters = shape.arguments(procedure.arity);
        let arguments =
            if procedure.arguments.is_empty() { None } else { Some(&procedure.arguments) };
        for argument in 0..arguments.map_or(procedure.arity, Vec::len) {
            let own = [GOAL + argument as Variable];
            let leaves = arguments.map_or(&own[..], |arguments| &arguments[argument].term);
            let holes = leaves.iter().flat_map(|leaf| &parameters[(leaf - GOAL) as usize].term);
            for hole in holes.map(|hole| (hole - GOAL) as usize) {
                for (port, states) in [Port::Call, Port::Success].into_iter().zip(states) {
                    if states.get(hole) == Some(&State::Open) {
                        let node = self.node(Key::Hole(variant.id, port, hole));
                        self.places.entry(node).or_default().push((predicate, port, argument));
                    }
                }
            }
        }
    }

    /// Searches breadth first from what the analysis could not know, and then from the rest.
    fn search(&mut self) {
        self.found = vec![None; self.successors.len()];
        for is_own in [false, true] {
            let mut queue = VecDeque::new();
            for (&key, &node) in &self.nodes {
                if let Key::Cause(cause) = key
                    && matches!(cause, Cause::Clause(..)) == is_own
                {
                    self.found[node] = Some((cause, node));
                    queue.push_back((cause, node));
                }
            }
            while let Some((cause, node)) = queue.pop_front() {
                for &place in self.places.get(&node).into_iter().flatten() {
                    self.nearest.entry(place).or_insert(node);
                }
                for &next in &self.successors[node] {
                    if self.found[next].is_none() {
                        self.found[next] = Some((cause, node));
                        queue.push_back((cause, next));
                    }
                }
            }
        }
    }
}

fn states<D: Domain>(
    pattern: Option<&Frame<D>>,
    holes: usize,
    ops: &mut Operations<D>,
) -> Result<Vec<State>> {
    let Some(mut pattern) = pattern.cloned() else { return Ok(Vec::new()) };
    let state = |hole| {
        Ok(match pattern.is_ground(hole, ops)? {
            true => State::Ground,
            false if pattern.is_free(hole) => State::Free,
            false => State::Open,
        })
    };
    goal_variables(holes).map(state).collect()
}
