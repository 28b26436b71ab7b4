//! Partial evaluation of the goals that run while a program is loaded.
//!
//! A hook or a directive often computes what it does from constants in the text. To learn what, its
//! goal is replaced by the bodies of its clauses, and so on, deciding only unification and the
//! built-ins that take terms apart. Nothing has an effect: a goal that asserts, loads or prints is
//! noted as an [`Event`].
//!
//! Any other goal is *undecided*. It is taken to succeed, its variables become *open*, and it joins
//! the *premise* of whatever answer follows. A cut after an undecided goal may not be reached, so it
//! prunes nothing. The answers therefore cover the real ones, and where the premise is empty they
//! are exact.

mod bindings;
mod builtins;
mod control;
mod machine;

use super::Loader;
use crate::syntax::Sentence;
use crate::{Atom, Clause, Indicator, ModuleId, TermId, Variable};
use ahash::HashMap;
use machine::Machine;

/// The steps that one goal may take. Past them, it is tried again with its calls undecided.
const STEPS_FOR_A_GOAL: usize = 100_000;
/// A goal that runs out of steps is seldom the only one, so each halves them, up to this often.
const HALVINGS: usize = 5;
/// The steps that all goals of a program may take before that holds for every goal.
const STEPS_FOR_A_PROGRAM: usize = 3_000_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    First,
    All,
}

/// One way in which a goal may succeed. Its terms have their variables in common.
#[derive(Clone)]
pub(super) struct Answer {
    /// The instance of the template.
    pub term: TermId,
    /// The undecided goals on the way. It is empty if the answer is certain.
    pub premise: Vec<TermId>,
}

/// A goal that was met and not unfolded.
pub(super) struct Event {
    pub goal: TermId,
    pub module: ModuleId,
    /// Whether it surely runs.
    pub is_certain: bool,
    /// Whether an undecided goal may have bound one of its variables.
    pub is_open: bool,
    /// The part of the unfolded goal that it is an instance of, unless it comes from a clause.
    pub source: Option<TermId>,
}

/// All that a goal may do. The goal's variables keep their numbers.
#[derive(Default)]
pub(super) struct Unfolding {
    pub answers: Vec<Answer>,
    pub events: Vec<Event>,
    /// For the open variable that is the list of a `findall/3`: what its items may be.
    pub collections: HashMap<Variable, Vec<Answer>>,
}

/// What lasts from one unfolding to the next.
#[derive(Default)]
pub(super) struct Shared {
    steps_spent: usize,
    /// How many goals have run out of steps.
    failures: usize,
    /// The clauses of `prelude.pl`, once they are needed.
    prelude: HashMap<Indicator, Vec<Clause>>,
}

impl Loader {
    /// Unfolds `goal`, after the undecided goals `premise`, for the instances of `template`.
    pub(super) fn unfold(
        &mut self,
        module: ModuleId,
        goal: &Sentence,
        premise: &[TermId],
        template: TermId,
        wanted: Wanted,
    ) -> Unfolding {
        let size = self.terms.subterms(goal.term).count();
        // Copying the goal a few times is allowed for, however large it is.
        let copying = 16 * size + 1024;
        let steps = STEPS_FOR_A_GOAL >> self.unfolder.failures.min(HALVINGS);
        let is_affordable = self.unfolder.steps_spent < STEPS_FOR_A_PROGRAM;
        let attempts = [is_affordable.then_some((steps + copying, true)), Some((copying, false))];
        for (steps, unfolds_calls) in attempts.into_iter().flatten() {
            let machine = Machine::new(self, steps, unfolds_calls);
            let (unfolding, steps_left) = machine.run(module, goal, premise, template, wanted);
            self.unfolder.steps_spent += (steps - steps_left).saturating_sub(copying);
            if let Some(unfolding) = unfolding {
                return unfolding;
            }
            self.unfolder.failures += usize::from(unfolds_calls);
        }
        let undecided = self.qualified(module, goal.term);
        Unfolding {
            answers: vec![Answer { term: template, premise: [premise, &[undecided]].concat() }],
            events: vec![Event {
                goal: goal.term,
                module,
                is_certain: false,
                is_open: true,
                source: None,
            }],
            ..Unfolding::default()
        }
    }

    /// `term` and `premise` with their variables numbered from 0. Those that `names` has keep them.
    pub(super) fn compacted(
        &mut self,
        term: TermId,
        premise: &[TermId],
        names: &[Atom],
    ) -> (Sentence, Vec<TermId>) {
        let all = premise.iter().chain([&term]);
        let mut used: Vec<Variable> = all.flat_map(|&part| self.terms.variables(part)).collect();
        used.sort_unstable();
        used.dedup();
        let number = |variable| used.partition_point(|&each| each < variable) as Variable;
        let name =
            |&variable: &Variable| names.get(variable as usize).copied().unwrap_or(Atom::ANONYMOUS);
        let sentence = Sentence {
            term: self.terms.renamed(term, number),
            variables: used.iter().map(name).collect(),
        };
        (sentence, premise.iter().map(|&goal| self.terms.renamed(goal, number)).collect())
    }

    /// The clauses that stand for the library predicate `indicator`, if there are any.
    fn prelude(&mut self, indicator: Indicator) -> Option<&[Clause]> {
        if self.unfolder.prelude.is_empty() {
            for sentence in self.sentences_of(include_str!("prelude.pl"))? {
                if let Ok((_, indicator, clause)) = self.translate(sentence) {
                    self.unfolder
                        .prelude
                        .entry(indicator)
                        .or_default()
                        .push(Clause { conditional: false, ..clause });
                }
            }
        }
        self.unfolder.prelude.get(&indicator).map(Vec::as_slice)
    }
}
