//! `goal_expansion`, on the goals of a body.

use crate::load::Loader;
use crate::load::unfold::{Answer, Unfolding};
use crate::syntax::Sentence;
use crate::{Atom, GapKind, ModuleId, Term, TermId, Variable};
use std::collections::{BTreeMap, BTreeSet};

/// How often the result of an expansion is expanded again, before it is taken as unknown.
const ROUNDS: usize = 8;

impl Loader {
    /// Replaces each goal of `body` by what the hooks may make of it.
    pub(in crate::load) fn expand_goals(
        &mut self,
        module: ModuleId,
        body: TermId,
        variables: &mut Vec<Atom>,
    ) {
        let hooks = self.hook_modules("goal_expansion");
        if hooks.is_empty() || self.terms.atom(body) == Some(Atom::TRUE) {
            return;
        }
        // Each goal comes with those that it was made of, which are not expanded again.
        let mut pending = vec![(body, Vec::new())];
        let mut bindings = Vec::new();
        while let Some((goal, mut earlier)) = pending.pop() {
            if self.terms.callable(goal).is_none() {
                continue;
            }
            let is_repeated = earlier.iter().any(|&before| self.terms.are_equal(before, goal));
            let input = Sentence { term: self.terms.duplicate(goal), variables: variables.clone() };
            let (outputs, may_stay) = if is_repeated {
                (Vec::new(), true)
            } else {
                self.outputs(&hooks, &input, &mut bindings)
            };
            if may_stay {
                self.note_closures(module, &hooks, &input);
                let inner = match self.terms.get(goal) {
                    Term::Compound(Atom::COLON, &[_, inner]) => vec![inner],
                    _ => self.arguments(goal, true).collect(),
                };
                pending.extend(inner.into_iter().map(|inner| (inner, earlier.clone())));
            }
            if outputs.is_empty() {
                continue;
            }
            earlier.push(input.term);
            let mut branches = Vec::new();
            for output in outputs {
                let branch = self.replacement(&output, &input, variables, earlier.len() > ROUNDS);
                pending.extend((earlier.len() <= ROUNDS).then(|| (branch, earlier.clone())));
                branches.push(branch);
            }
            // The leading `true` keeps a branch `a -> b` from taking the next one for its "else".
            let yes = self.terms.apply(Atom::TRUE, &[]);
            branches.extend(may_stay.then_some(input.term));
            let branches: Vec<TermId> = branches
                .iter()
                .map(|&branch| self.terms.apply(Atom::COMMA, &[yes, branch]))
                .collect();
            let either = self.terms.chain(Atom::SEMICOLON, &branches);
            self.terms.replace(goal, either);
        }
        // What a hook binds while the clause is loaded is bound from the clause's start.
        for (equation, input) in bindings {
            let (yes, rest) = (self.terms.apply(Atom::TRUE, &[]), self.terms.duplicate(body));
            let equation = self.replacement(&equation, &input, variables, false);
            let perhaps = self.terms.apply(Atom::SEMICOLON, &[yes, equation]);
            let whole = self.terms.apply(Atom::COMMA, &[perhaps, rest]);
            self.terms.replace(body, whole);
        }
    }

    /// What the hooks may put in the place of `goal`, and whether it may also stay. Where they bind
    /// its variables, an equation that says so is added to `bindings`.
    fn outputs(
        &mut self,
        hooks: &[ModuleId],
        goal: &Sentence,
        bindings: &mut Vec<(Answer, Sentence)>,
    ) -> (Vec<Answer>, bool) {
        let mut outputs = Vec::new();
        let variables = BTreeSet::from_iter(self.terms.variables(goal.term));
        let variables: Vec<TermId> =
            variables.into_iter().map(|each| self.terms.add(Term::Variable(each))).collect();
        let watched = self.terms.apply(Atom::CURLY, &variables);
        for &module in hooks {
            let (Unfolding { mut answers, .. }, values) =
                self.offer("goal_expansion", module, goal, &[], watched);
            for (answer, values) in answers.iter().zip(values) {
                let in_premise = answer.premise.iter().flat_map(|&goal| self.terms.variables(goal));
                let mut open = BTreeSet::from_iter(in_premise);
                open.retain(|&open| self.terms.variables(values).any(|each| each == open));
                if !open.is_empty() {
                    let open: Vec<TermId> =
                        open.into_iter().map(|each| self.terms.add(Term::Variable(each))).collect();
                    bindings.push((
                        Answer { term: self.terms.unknown(&open), premise: Vec::new() },
                        goal.clone(),
                    ));
                }
                if !self.terms.are_equal(watched, values) {
                    let term = self.terms.apply(Atom::EQUALS, &[watched, values]);
                    bindings.push((Answer { term, ..answer.clone() }, goal.clone()));
                }
            }
            answers.retain(|answer| !self.terms.are_equal(answer.term, goal.term));
            let is_replaced = answers.iter().any(|answer| answer.premise.is_empty());
            outputs.extend(answers);
            if is_replaced {
                return (outputs, false);
            }
        }
        (outputs, true)
    }

    /// The goal of `output` over the variables of the clause. Those that an undecided goal brought
    /// in may be any term, and may hold those of `input`.
    fn replacement(
        &mut self,
        output: &Answer,
        input: &Sentence,
        variables: &mut Vec<Atom>,
        is_unknown: bool,
    ) -> TermId {
        let mut new = BTreeMap::new();
        let mut fresh = |slot: Variable| {
            *new.entry(slot).or_insert_with(|| {
                variables.push(Atom::ANONYMOUS);
                variables.len() as Variable - 1
            })
        };
        let known = input.variables.len() as Variable;
        let goal = match is_unknown {
            true => self.terms.add(Term::Variable(fresh(known))),
            false => self
                .terms
                .renamed(output.term, |slot| if slot < known { slot } else { fresh(slot) }),
        };
        let open = output
            .premise
            .iter()
            .flat_map(|&goal| self.terms.variables(goal))
            .chain(is_unknown.then_some(known));
        let open: Vec<Variable> = open.filter_map(|slot| new.get(&slot).copied()).collect();
        if open.is_empty() {
            return goal;
        }
        let mut parts: Vec<TermId> =
            open.into_iter().map(|variable| self.terms.add(Term::Variable(variable))).collect();
        parts.push(input.term);
        let unknown = self.terms.unknown(&parts);
        self.terms.apply(Atom::COMMA, &[unknown, goal])
    }

    /// A hook also applies to an argument that the callee is declared to call. The library's
    /// declarations are not known here, so any argument of a library predicate may be one.
    fn note_closures(&mut self, module: ModuleId, hooks: &[ModuleId], goal: &Sentence) {
        let Some(indicator) = self
            .terms
            .functor(goal.term)
            .filter(|&(name, _)| !matches!(name, Atom::EQUALS | Atom::COLON | Atom::UNKNOWN))
        else {
            return;
        };
        let own = self.home(module, indicator).map(|home| &self.definitions[&(home, indicator)]);
        if own.is_some_and(|own| own.predicate.declarations.meta.is_none()) {
            return;
        }
        let arguments = Vec::from_iter(self.arguments(goal.term, false));
        let closures = arguments.into_iter().flat_map(|argument| self.goals(module, argument));
        let names: Vec<_> =
            closures.filter_map(|(_, closure)| self.terms.functor(closure)).collect();
        for pattern in self.goal_patterns(hooks) {
            let is_named =
                names.iter().any(|&(name, arity)| name == pattern.0 && arity <= pattern.1);
            if is_named && self.expansions.expanded_goals.insert(pattern) {
                let message = format!(
                    "goal_expansion may rewrite {}/{} where it is passed as a closure",
                    self.terms.atoms.name(pattern.0),
                    pattern.1
                );
                self.gap(GapKind::GoalExpansion, message);
            }
        }
    }

    /// The name and arity of each goal that the head of a hook spells out.
    fn goal_patterns(&self, hooks: &[ModuleId]) -> Vec<(Atom, usize)> {
        let name = self.terms.atoms.find("goal_expansion");
        let keys = name
            .into_iter()
            .flat_map(|name| self.predicates_named(name))
            .filter(|(module, _)| hooks.contains(module));
        let clauses = keys.flat_map(|key| {
            self.definitions[&key]
                .predicate
                .clauses
                .iter()
                .chain(self.asserted_clauses(key.0, key.1))
        });
        let patterns =
            clauses.filter_map(|clause| self.terms.callable(clause.head)?.1.first().copied());
        patterns.filter_map(|pattern| self.terms.functor(self.goals(0, pattern)[0].1)).collect()
    }
}
