//! `goal_expansion`, on the goals of a body.
//!
//! A goal is replaced in place by a disjunction of what the hooks may make of it, and of itself if
//! it may stay. The new goals are expanded in turn.

use crate::load::unfold::{Answer, Unfolding};
use crate::load::{Loader, USER};
use crate::syntax::Sentence;
use crate::{Atom, GapKind, ModuleId, Term, TermId, Variable};
use std::collections::{BTreeMap, BTreeSet};

/// How many subterms may be made of one goal of the text, besides [`GROWTH`] for each of its own.
/// Hooks can multiply goals at each round, so one that is expanded past that becomes unknown.
const ROOM: usize = 500;
const GROWTH: usize = 16;

/// Past this many things that hooks may make of a goal, it is taken to become any.
const OUTPUTS_LIMIT: usize = 4;

/// A goal that is still to be offered to the hooks.
struct Pending {
    goal: TermId,
    module: ModuleId,
    /// The goals that it was made of, which are not expanded again.
    ancestors: Vec<TermId>,
    /// Whether the system may pass it over.
    is_optional: bool,
}

/// What the hooks may make of a goal.
#[derive(Default)]
struct Outputs {
    goals: Vec<Answer>,
    /// Whether the goal is surely replaced.
    is_replaced: bool,
    /// Goals that bind its variables as the hooks may, while the clause is loaded.
    bindings: Vec<Answer>,
}

impl Loader {
    /// Replaces each goal of `body` by what the hooks may make of it.
    pub(in crate::load) fn expand_goals(
        &mut self,
        module: ModuleId,
        body: TermId,
        variables: &mut Vec<Atom>,
    ) {
        if !self.expansions.has_hooks || self.terms.atom(body) == Some(Atom::TRUE) {
            return;
        }
        let mut pending =
            vec![Pending { goal: body, module, ancestors: Vec::new(), is_optional: false }];
        let (mut bindings, mut room) = (Vec::new(), None);
        while let Some(Pending { goal, module, mut ancestors, is_optional }) = pending.pop() {
            let hooks = self.hook_modules("goal_expansion", module);
            let is_repeated = ancestors.iter().any(|&earlier| self.terms.are_equal(earlier, goal));
            let input = Sentence { term: self.terms.duplicate(goal), variables: variables.clone() };
            let is_offered = !is_repeated
                && !hooks.is_empty()
                && self.terms.callable(goal).is_some_and(|(name, _)| name != Atom::UNKNOWN);
            let mut outputs =
                if is_offered { self.outputs(&hooks, &input) } else { Outputs::default() };
            outputs.is_replaced &= !is_optional;
            for binding in &outputs.bindings {
                bindings.push(self.replacement(binding, &input, variables));
            }
            if !outputs.is_replaced {
                self.note_closures(module, &hooks, &input);
                let is_optional = is_optional || self.may_hide_its_goals(module, goal);
                // `Module:Goal` is expanded by the hooks of that module, if it is known by now.
                let (module, inner) = match self.terms.get(goal) {
                    Term::Compound(Atom::COLON, &[prefix, inner]) => {
                        match self.terms.atom(prefix) {
                            Some(name) => {
                                (self.module_ids.get(&name).copied().unwrap_or(USER), vec![inner])
                            }
                            None => (module, Vec::new()),
                        }
                    }
                    // SWI-Prolog calls `a | b` as a disjunction, but expands nothing within it.
                    Term::Compound(Atom::BAR, _) => (module, Vec::new()),
                    _ => (module, self.arguments(goal, true).collect()),
                };
                pending.extend(inner.into_iter().map(|goal| Pending {
                    goal,
                    module,
                    ancestors: ancestors.clone(),
                    is_optional,
                }));
            }
            if outputs.goals.is_empty() {
                continue;
            }
            let size = |term| self.terms.subterms(term).count();
            if ancestors.is_empty() {
                room = Some(ROOM + GROWTH * size(goal));
            }
            room = outputs
                .goals
                .iter()
                .fold(room, |room, output| room?.checked_sub(size(output.term)));
            ancestors.push(input.term);
            let mut branches = Vec::new();
            if room.is_none() {
                let unknown = self.terms.add(Term::Variable(input.variables.len() as Variable));
                branches.push(self.replacement(
                    &Answer { term: unknown, premise: vec![unknown] },
                    &input,
                    variables,
                ));
            } else {
                for output in &outputs.goals {
                    let branch = self.replacement(output, &input, variables);
                    // Only the hook's own goal is offered again, without what was put before it.
                    let goal = match self.terms.get(branch) {
                        Term::Compound(Atom::COMMA, &[first, own])
                            if self.terms.functor(first) == Some((Atom::UNKNOWN, 1)) =>
                        {
                            own
                        }
                        _ => branch,
                    };
                    pending.push(Pending {
                        goal,
                        module,
                        ancestors: ancestors.clone(),
                        is_optional,
                    });
                    branches.push(branch);
                }
            }
            branches.extend((!outputs.is_replaced).then_some(input.term));
            self.replace_by_any(goal, &branches);
        }
        // What a hook binds while the clause is loaded is bound from the clause's start.
        for binding in bindings {
            let (yes, rest) = (self.terms.apply(Atom::TRUE, &[]), self.terms.duplicate(body));
            let perhaps = self.terms.apply(Atom::SEMICOLON, &[yes, binding]);
            let whole = self.terms.apply(Atom::COMMA, &[perhaps, rest]);
            self.terms.replace(body, whole);
        }
    }

    /// Only the goals of a declared meta-predicate are expanded. That of a library is declared once it
    /// has been loaded, and the program's own predicate of the same name need not be one.
    fn may_hide_its_goals(&self, module: ModuleId, goal: TermId) -> bool {
        self.terms.functor(goal).is_some_and(|indicator| {
            matches!(self.terms.atoms.name(indicator.0), "aggregate_all" | "time")
                || self.home(module, indicator).is_some()
        })
    }

    fn replace_by_any(&mut self, goal: TermId, branches: &[TermId]) {
        // The leading `true` keeps a branch `a -> b` from taking the next one for its "else".
        let yes = self.terms.apply(Atom::TRUE, &[]);
        let branches: Vec<TermId> =
            branches.iter().map(|&branch| self.terms.apply(Atom::COMMA, &[yes, branch])).collect();
        let either = self.terms.chain(Atom::SEMICOLON, &branches);
        self.terms.replace(goal, either);
    }

    fn outputs(&mut self, hooks: &[ModuleId], goal: &Sentence) -> Outputs {
        let mut outputs = Outputs::default();
        let watched = self.tuple(self.terms.variables(goal.term).collect());
        for &module in hooks {
            let (Unfolding { answers, .. }, values) =
                self.offer("goal_expansion", module, goal, &[], watched);
            for (answer, values) in answers.into_iter().zip(values) {
                let mut open: BTreeSet<_> =
                    answer.premise.iter().flat_map(|&goal| self.terms.variables(goal)).collect();
                open = &open & &self.terms.variables(values).collect();
                if !open.is_empty() {
                    let open = self.tuple(open);
                    outputs
                        .bindings
                        .push(Answer { term: self.terms.unknown(&[open]), premise: Vec::new() });
                }
                if !self.terms.are_equal(watched, values) {
                    let term = self.terms.apply(Atom::EQUALS, &[watched, values]);
                    outputs.bindings.push(Answer { term, ..answer.clone() });
                }
                if !self.terms.are_equal(answer.term, goal.term) {
                    outputs.is_replaced |= answer.premise.is_empty();
                    outputs.goals.push(answer);
                }
            }
            if outputs.is_replaced {
                break;
            }
        }
        if outputs.goals.len().max(outputs.bindings.len()) > OUTPUTS_LIMIT {
            let unknown = self.terms.add(Term::Variable(goal.variables.len() as Variable));
            outputs.goals = vec![Answer { term: unknown, premise: vec![unknown] }];
            outputs.bindings.truncate(1);
            outputs
                .bindings
                .fill(Answer { term: self.terms.unknown(&[watched]), premise: Vec::new() });
        }
        outputs
    }

    fn tuple(&mut self, variables: BTreeSet<Variable>) -> TermId {
        let variables: Vec<TermId> =
            variables.into_iter().map(|each| self.terms.add(Term::Variable(each))).collect();
        self.terms.apply(Atom::CURLY, &variables)
    }

    /// The goal of `output` over the variables of the clause. Those that an undecided goal brought
    /// in may be any term, and may hold those of `input`.
    fn replacement(
        &mut self,
        output: &Answer,
        input: &Sentence,
        variables: &mut Vec<Atom>,
    ) -> TermId {
        let (known, mut new) = (input.variables.len() as Variable, BTreeMap::new());
        let mut fresh = |slot: Variable| {
            *new.entry(slot).or_insert_with(|| {
                variables.push(Atom::ANONYMOUS);
                variables.len() as Variable - 1
            })
        };
        let goal =
            self.terms.renamed(output.term, |slot| if slot < known { slot } else { fresh(slot) });
        let open = output.premise.iter().flat_map(|&goal| self.terms.variables(goal));
        let open: BTreeSet<Variable> = open.filter_map(|slot| new.get(&slot).copied()).collect();
        if open.is_empty() {
            return goal;
        }
        // A copy, since the goals within `input` may still be replaced.
        let parts = [self.tuple(open), self.terms.renamed(input.term, |variable| variable)];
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
        patterns.filter_map(|pattern| self.terms.functor(self.goals(USER, pattern)[0].1)).collect()
    }
}
