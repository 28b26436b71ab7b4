//! One clause, walked for the edges that it adds to the graph.

use std::collections::{BTreeMap, BTreeSet};

use super::{Blame, Cause, Key, Node, Port, State};
use crate::code::{Action, Equation, GROUND, Step, Variable};
use crate::engine::Run;

/// A warning this many steps before or after a step is taken to be about it.
const WARNING_DISTANCE: usize = 3;

/// The variables of a clause, in groups of those that have been unified with each other.
#[derive(Default)]
pub(super) struct Groups {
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

pub(super) struct Walk<'a> {
    pub blame: &'a mut Blame,
    /// The shape of each variant, and its holes at call and at success.
    pub ports: &'a BTreeMap<u32, (usize, [Vec<State>; 2])>,
    pub run: &'a Run,
    /// The cause of an open term that nothing has come into.
    pub own: Option<Cause>,
    /// The cause of a step that binds to anything, if no warning is near.
    pub unknown: Key,
    pub groups: Groups,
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

    pub fn unify(&mut self, equation: &Equation) {
        let is_ground = |&variable: &Variable| self.groups.is_ground(variable);
        match is_ground(&equation.variable) || equation.term.iter().all(is_ground) {
            true => self.groups.make_ground(equation.variables()),
            false => self.mix(equation.variables(), None),
        }
    }

    pub fn receive(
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

    pub fn send(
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

    pub fn steps(&mut self, steps: &[Step]) {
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
