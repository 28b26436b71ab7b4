//! Takes back what a fixpoint says of terms that may change behind the back of their clause.

use std::collections::{BTreeMap, BTreeSet};

use tritset_amgu::Domain;
use tritset_prolog::PredicateId;
use tritset_trie::Result;

use super::Facts;
use crate::code::{Code, Equation, Variable, Variables, goal_variables};
use crate::engine::{Fixpoint, Operations};
use crate::frame::{Frame, Stop};

/// The arguments of each predicate, and the variables of each point, that an assignment exposes.
#[derive(Default)]
pub(super) struct Doubts {
    arguments: BTreeMap<PredicateId, BTreeSet<usize>>,
    variables: BTreeMap<usize, BTreeSet<usize>>,
    knows_groundness_only: bool,
}

/// What must not be believed at one port or point.
#[derive(Clone, Copy)]
pub(super) struct Doubt<'a> {
    exposed: Option<&'a BTreeSet<usize>>,
    knows_groundness_only: bool,
}

impl Doubts {
    pub fn new<D: Domain>(code: &Code, fixpoint: &Fixpoint<D>) -> Self {
        let knows_groundness_only = fixpoint.knows_groundness_only;
        let mut doubts = Doubts { knows_groundness_only, ..Doubts::default() };
        for exposure in code.exposures.iter().filter(|exposure| fixpoint.warnings[exposure.warning])
        {
            for &(predicate, argument) in &exposure.arguments {
                doubts.arguments.entry(predicate).or_default().insert(argument);
            }
            for &(point, variable) in &exposure.variables {
                doubts.variables.entry(point).or_default().insert(variable);
            }
        }
        doubts
    }

    pub fn of_predicate(&self, predicate: PredicateId) -> Doubt<'_> {
        let knows_groundness_only = self.knows_groundness_only;
        Doubt { exposed: self.arguments.get(&predicate), knows_groundness_only }
    }

    pub fn of_point(&self, point: usize) -> Doubt<'_> {
        let knows_groundness_only = self.knows_groundness_only;
        Doubt { exposed: self.variables.get(&point), knows_groundness_only }
    }
}

impl Doubt<'_> {
    /// What is certain of `variables` in `frame`.
    pub fn facts<D: Domain>(
        self,
        frame: &Frame<D>,
        variables: &[Variable],
        ops: &mut Operations<D>,
    ) -> Result<Facts> {
        if self.exposed.is_none() && !self.knows_groundness_only {
            return Facts::of_variables(frame, variables, ops);
        }
        let width = variables.len();
        let mut pattern = frame.clone().pattern(variables.iter().copied(), ops)?;
        if self.knows_groundness_only {
            pattern.coarsen(ops)?;
        }
        // An exposed term is what it was believed to be, with any of the new parts put into it.
        let mut terms = Variables::from_iter(goal_variables(width));
        let (mut parts, mut equations) = (Variables::new(), Vec::new());
        for &position in self.exposed.into_iter().flatten() {
            let (changed, part) = (position as Variable, (width + position) as Variable);
            let believed = std::mem::replace(&mut terms[position], changed);
            equations.push(Equation::term(changed, [believed, part][..].into()));
            parts.push(part);
        }
        pattern.bind_unknown(&parts, ops)?;
        if let Err(Stop::Error(error)) = pattern.unify(&equations, ops) {
            return Err(error);
        }
        Facts::of_pattern(&pattern.pattern(terms, ops)?, width, ops)
    }
}
