//! Traces each argument that is neither ground nor free back to its nearest cause.
//!
//! The last run of each clause is walked once more, without the domain. Such an argument at a port
//! is a node of a graph, and gets an edge from whatever came into its variables before: another
//! port, or a step that binds them to anything. A search from the causes then gives each node the
//! nearest one. This explains a result and is no part of it, so the walk may be rough: it takes
//! the branches of a disjunction one after another.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use tritset_amgu::Domain;
use tritset_prolog::{Location, PredicateId};
use tritset_trie::Result;

use super::Port;
use crate::code::{Action, Code, Equation, GOAL, GROUND, Step, StoreId, Variable, goal_variables};
use crate::engine::{Operations, Run, Variant};
use crate::frame::Frame;

/// A warning this many steps before or after a step is taken to be about it.
const WARNING_DISTANCE: usize = 3;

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

/// The variables of a clause, in groups of those that have been unified with each other.
#[derive(Default)]
struct Groups {
    parents: BTreeMap<Variable, Variable>,
    /// What has come into each group, by its root.
    nodes: BTreeMap<Variable, Node>,
    ground: BTreeSet<Variable>,
    /// The variables of `ground` in the order in which they got there.
    grounded: Vec<Variable>,
}

impl Groups {
    fn root(&mut self, variable: Variable) -> Variable {
        let mut root = variable;
        while let Some(&parent) = self.parents.get(&root) {
            root = parent;
        }
        if root != variable {
            self.parents.insert(variable, root);
        }
        root
    }

    fn is_ground(&self, variable: Variable) -> bool {
        variable == GROUND || self.ground.contains(&variable)
    }

    fn make_ground(&mut self, variables: impl IntoIterator<Item = Variable>) {
        self.grounded.extend(variables.into_iter().filter(|&one| self.ground.insert(one)));
    }

    /// Forgets that the variables after the first `count` are ground.
    fn undo(&mut self, count: usize) {
        for variable in self.grounded.drain(count..) {
            self.ground.remove(&variable);
        }
    }
}

struct Walk<'a> {
    blame: &'a mut Blame,
    /// The shape of each variant, and its holes at call and at success.
    ports: &'a BTreeMap<u32, (usize, [Vec<State>; 2])>,
    run: &'a Run,
    /// The cause of an open term that nothing has come into.
    own: Option<Cause>,
    /// The cause of a step that binds to anything, if no warning is near.
    unknown: Key,
    groups: Groups,
}

impl Walk<'_> {
    /// Makes one group of `variables`, into which `source` comes.
    fn mix(&mut self, variables: impl IntoIterator<Item = Variable>, source: Option<Key>) {
        let mut sources = Vec::from_iter(source.map(|key| self.blame.node(key)));
        let mut first = None;
        for variable in variables {
            if self.groups.is_ground(variable) {
                continue;
            }
            let root = self.groups.root(variable);
            sources.extend(self.groups.nodes.remove(&root));
            if *first.get_or_insert(root) != root {
                self.groups.parents.extend(first.map(|first| (root, first)));
            }
        }
        if sources.len() > 1 {
            let joined = self.blame.successors.len();
            self.blame.successors.push(Vec::new());
            sources.drain(..).for_each(|source| self.blame.successors[source].push(joined));
            sources.push(joined);
        }
        self.groups.nodes.extend(first.zip(sources.pop()));
    }

    fn unify(&mut self, equation: &Equation) {
        let is_ground = |&variable: &Variable| self.groups.is_ground(variable);
        match is_ground(&equation.variable) || equation.term.iter().all(is_ground) {
            true => self.groups.make_ground(equation.variables()),
            false => self.mix(equation.variables(), None),
        }
    }

    fn receive(
        &mut self,
        variant: u32,
        port: Port,
        states: &[State],
        holes: impl Iterator<Item = Variable>,
    ) {
        for (index, (state, hole)) in states.iter().zip(holes).enumerate() {
            match state {
                State::Ground => self.groups.make_ground([hole]),
                State::Free => {}
                State::Open => self.mix([hole], Some(Key::Hole(variant, port, index))),
            }
        }
    }

    fn send(
        &mut self,
        variant: u32,
        port: Port,
        states: &[State],
        holes: impl Iterator<Item = Variable>,
    ) {
        for (index, (_, hole)) in
            states.iter().zip(holes).enumerate().filter(|(_, pair)| *pair.0 == State::Open)
        {
            self.flow(hole, Key::Hole(variant, port, index));
        }
    }

    fn flow(&mut self, variable: Variable, to: Key) {
        if self.groups.is_ground(variable) {
            return;
        }
        let root = self.groups.root(variable);
        let source = self.groups.nodes.get(&root).copied();
        if let Some(source) = source.or_else(|| Some(self.blame.node(Key::Cause(self.own?)))) {
            let to = self.blame.node(to);
            self.blame.successors[source].push(to);
        }
    }

    fn steps(&mut self, steps: &[Step]) {
        for (index, step) in steps.iter().enumerate() {
            let before = steps[index.saturating_sub(WARNING_DISTANCE)..index].iter().rev();
            let warning =
                before.chain(steps[index..].iter().take(WARNING_DISTANCE)).find_map(|step| {
                    match step.action {
                        Action::Warn(warning) => Some(Key::Cause(Cause::Warning(warning))),
                        _ => None,
                    }
                });
            self.step(&step.action, warning.unwrap_or(self.unknown));
        }
    }

    /// Walks `steps`, after which what they made ground need not be so.
    fn aside(&mut self, steps: &[Step]) {
        let count = self.groups.grounded.len();
        self.steps(steps);
        self.groups.undo(count);
    }

    fn step(&mut self, action: &Action, unknown: Key) {
        match action {
            Action::Unify(equations) => equations.iter().for_each(|equation| self.unify(equation)),
            Action::Identical(equation) | Action::Split(equation) => self.unify(equation),
            Action::Ground(variables) | Action::IsGround(variables) => {
                self.groups.make_ground(variables.iter().copied())
            }
            Action::Unknown(variables) => self.mix(variables.iter().copied(), Some(unknown)),
            Action::Recall { variables, warning, .. } => {
                self.mix(variables.iter().copied(), Some(Key::Cause(Cause::Warning(*warning))))
            }
            Action::Store(store, variables) => {
                variables.iter().for_each(|&one| self.flow(one, Key::Store(*store)))
            }
            Action::Load(store, variables) => {
                self.mix(variables.iter().copied(), Some(Key::Store(*store)))
            }
            Action::Rename(renaming) => {
                let pairs = renaming.originals.iter().zip(&renaming.copies);
                pairs.for_each(|(&original, &copy)| self.unify(&Equation::alias(copy, original)));
            }
            Action::Or(branches) => branches.iter().for_each(|branch| self.aside(&branch.steps)),
            Action::Try(trial) | Action::Delay { goal: trial, .. } => self.aside(&trial.steps),
            Action::Copy(copies) => {
                self.aside(&copies.goal.steps);
                self.mix([copies.template, copies.result], None);
            }
            Action::Call(call) => {
                let callee = self.run.callees.iter().find(|callee| callee.0 == call.id);
                let Some((&variant, (_, [before, after]))) =
                    callee.and_then(|callee| self.ports.get_key_value(&callee.1))
                else {
                    return;
                };
                if call.holes.is_empty() {
                    let [cause, caller] =
                        [unknown, Key::Caller(variant)].map(|key| self.blame.node(key));
                    self.blame.successors[cause].push(caller);
                }
                self.send(variant, Port::Call, before, call.holes.iter().copied());
                self.receive(variant, Port::Success, after, call.holes.iter().copied());
            }
            _ => {}
        }
    }
}
