//! The goals in a body, and the code and the names that a goal can reach.

use super::Loader;
use crate::{Atom, Indicator, ModuleId, Term, TermId};
use ahash::HashSet;

/// Whether the argument `place` of a built-in goal is a goal itself.
pub(super) fn is_goal_argument(name: &str, arity: usize, place: usize) -> bool {
    matches!(
        (name, arity, place),
        ("," | ";" | "|" | "->" | "*->" | "forall" | "call_cleanup", 2, _)
            | ("\\+" | "not" | "call" | "once" | "ignore" | "time", 1, _)
            | ("findall" | "aggregate_all", 3 | 4, 1)
            | ("catch" | "catch_with_backtrace", 3, 0 | 2)
            | ("setup_call_cleanup", 3, _)
    )
}

/// What has been reached so far. A name that is used as data reaches all its predicates, since it
/// may become a goal.
#[derive(Default)]
pub(super) struct Reach {
    pub predicates: HashSet<(ModuleId, Indicator)>,
    /// The names that occur other than as the name of a goal or a head.
    pub data: HashSet<Atom>,
}

impl Loader {
    /// The goals of `body` with their modules, each before the goals in its arguments.
    pub(super) fn goals(&self, module: ModuleId, body: TermId) -> Vec<(ModuleId, TermId)> {
        let (mut goals, mut pending) = (Vec::new(), vec![(module, body)]);
        while let Some((module, goal)) = pending.pop() {
            if let Term::Compound(Atom::COLON, &[prefix, inner]) = self.terms.get(goal) {
                let named = self.terms.atom(prefix).and_then(|name| self.module_ids.get(&name));
                pending.push((named.copied().unwrap_or(module), inner));
                continue;
            }
            goals.push((module, goal));
            pending.extend(self.arguments(goal, true).rev().map(|inner| (module, inner)));
        }
        goals
    }

    /// Those arguments of `goal` that are goals, or those that are not.
    pub(super) fn arguments(
        &self,
        goal: TermId,
        are_goals: bool,
    ) -> impl DoubleEndedIterator<Item = TermId> {
        let (name, arguments) = self.terms.named(goal).unwrap_or_default();
        let is_wanted =
            move |&place: &usize| is_goal_argument(name, arguments.len(), place) == are_goals;
        (0..arguments.len()).filter(is_wanted).map(|place| arguments[place])
    }

    /// Adds what `goal` reaches to `reach`, and returns the goals on the way that were new to it.
    /// Stops early once `reach` holds `limit` predicates.
    pub(super) fn explore(
        &self,
        reach: &mut Reach,
        module: ModuleId,
        goal: TermId,
        limit: usize,
    ) -> Vec<(ModuleId, TermId)> {
        let (mut reached, mut pending) = (Vec::new(), vec![(module, None, goal)]);
        while let Some((module, head, body)) =
            pending.pop().filter(|_| reach.predicates.len() < limit)
        {
            let goals = self.goals(module, body);
            let mut called = Vec::new();
            for &(module, goal) in &goals {
                let Some(indicator @ (name, arity)) = self.terms.functor(goal) else { continue };
                match self.home(module, indicator) {
                    Some(home) => called.push((home, indicator)),
                    None => {
                        called.extend(self.predicates_named(name).filter(|each| each.1.1 == arity))
                    }
                }
            }
            let holders = head.into_iter().chain(goals.iter().map(|&(_, goal)| goal));
            let data = holders.flat_map(|holder| self.arguments(holder, false));
            for part in data.flat_map(|argument| self.terms.subterms(argument)) {
                if let Term::Atom(name) | Term::String(name) | Term::Compound(name, _) =
                    self.terms.get(part)
                    && reach.data.insert(name)
                {
                    called.extend(self.predicates_named(name));
                }
            }
            for key in called.into_iter().filter(|&key| reach.predicates.insert(key)) {
                let clauses = &self.definitions[&key].predicate.clauses;
                pending.extend(
                    clauses.iter().map(|clause| (clause.module, Some(clause.head), clause.body)),
                );
            }
            reached.extend(goals);
        }
        reached
    }

    pub(super) fn predicates_named(
        &self,
        name: Atom,
    ) -> impl Iterator<Item = (ModuleId, Indicator)> {
        let namesakes = self.namesakes.get(&name).into_iter().flatten();
        namesakes.map(move |&(module, arity)| (module, (name, arity)))
    }
}
