//! Takes back what a fixpoint says of terms that may change behind the back of their clause.

use std::collections::BTreeMap;

use tritset_amgu::Domain;
use tritset_prolog::PredicateId;
use tritset_trie::Result;

use super::Facts;
use crate::code::{Code, Equation, Variable, Variables, goal_variables};
use crate::engine::{Fixpoint, Operations};
use crate::frame::{Frame, Stop};

/// Positions, each with the warning of an assignment that exposes it.
type Exposed = BTreeMap<usize, usize>;

/// The arguments of each predicate, and the variables of each point, that an assignment exposes.
#[derive(Default)]
pub(super) struct Doubts {
    arguments: BTreeMap<PredicateId, Exposed>,
    variables: BTreeMap<usize, Exposed>,
    /// The warning that only groundness is known, if that is so.
    only_groundness: Option<usize>,
}

/// What must not be believed at one port or point.
#[derive(Clone, Copy)]
pub(super) struct Doubt<'a> {
    exposed: Option<&'a Exposed>,
    knows_groundness_only: bool,
}

impl Doubts {
    pub fn new<D: Domain>(code: &Code, fixpoint: &Fixpoint<D>) -> Self {
        let mut doubts = Doubts { only_groundness: fixpoint.only_groundness, ..Doubts::default() };
        for exposure in code.exposures.iter().filter(|exposure| fixpoint.warnings[exposure.warning])
        {
            for &(predicate, argument) in &exposure.arguments {
                doubts.arguments.entry(predicate).or_default().insert(argument, exposure.warning);
            }
            for &(point, variable) in &exposure.variables {
                doubts.variables.entry(point).or_default().insert(variable, exposure.warning);
            }
        }
        doubts
    }

    pub fn of_predicate(&self, predicate: PredicateId) -> Doubt<'_> {
        let knows_groundness_only = self.only_groundness.is_some();
        Doubt { exposed: self.arguments.get(&predicate), knows_groundness_only }
    }

    /// The warning of what takes back facts about `argument`.
    pub fn cause(&self, predicate: PredicateId, argument: usize) -> Option<usize> {
        let exposed = self.arguments.get(&predicate).and_then(|exposed| exposed.get(&argument));
        exposed.copied().or(self.only_groundness)
    }

    pub fn of_point(&self, point: usize) -> Doubt<'_> {
        let knows_groundness_only = self.only_groundness.is_some();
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
        for &position in self.exposed.into_iter().flat_map(Exposed::keys) {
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
