//! Depth-first search over clauses, on explicit stacks.

use super::bindings::{Bindings, Counted, Exhausted, Unified, Value};
use super::{Answer, Event, Loader, Unfolding, Wanted};
use crate::syntax::Sentence;
use crate::{Atom, ClauseKind, Indicator, ModuleId, TermId};
use ahash::HashSet;

/// After so many undecided goals, calls are left undecided too. Each of them doubles the paths.
const PREMISE_LIMIT: usize = 12;
/// How deep `\+` and `findall/3` may nest.
const NESTING_LIMIT: usize = 32;

/// What is left to do: a place in [`Machine::frames`], or nothing.
pub(super) type Next = Option<usize>;

#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub value: Value,
    pub module: ModuleId,
    /// How many choices a cut in it leaves.
    pub barrier: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Task {
    Prove(Goal),
    Cut(usize),
    /// Tries the goal with a predicate's clauses from this one on. The prelude has no module.
    Clauses(Goal, Option<ModuleId>, usize),
}

struct Choice {
    resume: Next,
    mark: usize,
    premise: usize,
    /// Whether a cut that may have been reached would have pruned it.
    is_doubtful: bool,
}

/// Whether a step succeeded, and then what is left to do.
pub(super) enum Progress {
    Failed,
    Then(Next),
}

pub(super) struct Machine<'l> {
    pub loader: &'l mut Loader,
    pub bindings: Bindings,
    frames: Vec<(Task, Next)>,
    choices: Vec<Choice>,
    pub premise: Vec<TermId>,
    pub found: Unfolding,
    /// The names in the events so far, whose predicates may have changed.
    mentioned: HashSet<Atom>,
    /// False if only the first call is unfolded.
    unfolds_calls: bool,
    has_called: bool,
    nesting: usize,
}

impl<'l> Machine<'l> {
    pub fn new(loader: &'l mut Loader, steps: usize, unfolds_calls: bool) -> Self {
        Machine {
            loader,
            bindings: Bindings::new(steps),
            frames: Vec::new(),
            choices: Vec::new(),
            premise: Vec::new(),
            found: Unfolding::default(),
            mentioned: HashSet::default(),
            unfolds_calls,
            has_called: false,
            nesting: 0,
        }
    }

    /// The unfolding, unless the steps ran out, and the steps that are left.
    pub fn run(
        mut self,
        module: ModuleId,
        goal: &Sentence,
        premise: &[TermId],
        template: TermId,
        wanted: Wanted,
    ) -> (Option<Unfolding>, usize) {
        // With a slot to spare, no clause has the base 0.
        self.bindings.allocate(goal.variables.len() + 1);
        premise.iter().for_each(|&goal| self.bindings.open(&self.loader.terms, goal));
        self.premise = premise.to_vec();
        let [goal, template] = [goal.term, template].map(|term| Value { term, base: 0 });
        let answers = self.solve(module, goal, template, wanted).ok();
        (answers.map(|answers| Unfolding { answers, ..self.found }), self.bindings.steps_left)
    }

    /// The answers of `goal`. It leaves no binding.
    pub fn solve(
        &mut self,
        module: ModuleId,
        goal: Value,
        template: Value,
        wanted: Wanted,
    ) -> Counted<Vec<Answer>> {
        self.nesting += 1;
        if self.nesting > NESTING_LIMIT {
            return Err(Exhausted);
        }
        let (floor, mark, known) = (self.choices.len(), self.bindings.mark(), self.premise.len());
        let mut answers = Vec::new();
        let mut progress = Progress::Then(
            self.then(Task::Prove(Goal { value: goal, module, barrier: floor }), None),
        );
        loop {
            self.bindings.spend(1)?;
            progress = match progress {
                Progress::Then(Some(frame)) => match self.frames[frame] {
                    (Task::Prove(goal), next) => self.prove(goal, next)?,
                    (Task::Clauses(goal, home, index), next) => {
                        self.try_clause(goal, home, index, next)?
                    }
                    (Task::Cut(barrier), next) => self.cut(barrier, next),
                },
                Progress::Then(None) => {
                    self.bindings.spend(self.premise.len())?;
                    answers.push(Answer {
                        term: self.snapshot(template)?,
                        premise: self.premise.clone(),
                    });
                    if wanted == Wanted::First {
                        self.cut(floor, None);
                    }
                    Progress::Failed
                }
                Progress::Failed if self.choices.len() == floor => break,
                Progress::Failed => self.backtrack(),
            };
        }
        self.bindings.undo(mark);
        self.premise.truncate(known);
        self.nesting -= 1;
        Ok(answers)
    }

    pub fn then(&mut self, task: Task, next: Next) -> Next {
        self.frames.push((task, next));
        Some(self.frames.len() - 1)
    }

    pub fn choices(&self) -> usize {
        self.choices.len()
    }

    pub fn or_else(&mut self, task: Task, next: Next) {
        let (resume, mark) = (self.then(task, next), self.bindings.mark());
        self.choices.push(Choice { resume, mark, premise: self.premise.len(), is_doubtful: false });
    }

    fn backtrack(&mut self) -> Progress {
        let Some(choice) = self.choices.pop() else { return Progress::Failed };
        self.bindings.undo(choice.mark);
        self.premise.truncate(choice.premise);
        if choice.is_doubtful {
            self.doubt();
        }
        Progress::Then(choice.resume)
    }

    /// Prunes the choices since which nothing was undecided.
    pub fn cut(&mut self, barrier: usize, next: Next) -> Progress {
        while self.choices.len() > barrier
            && self.choices[self.choices.len() - 1].premise == self.premise.len()
        {
            self.choices.pop();
        }
        self.choices.iter_mut().skip(barrier).for_each(|choice| choice.is_doubtful = true);
        Progress::Then(next)
    }

    /// Notes that a real run may not come this way.
    pub fn doubt(&mut self) {
        self.premise.push(self.loader.terms.apply(Atom::TRUE, &[]));
    }

    pub fn snapshot(&mut self, value: Value) -> Counted<TermId> {
        self.bindings.snapshot(&mut self.loader.terms, value)
    }

    pub fn build(&mut self, name: Atom, arguments: &[Value]) -> Value {
        self.bindings.build(&mut self.loader.terms, name, arguments)
    }

    pub fn parts(&self, value: Value) -> Option<(Atom, Vec<Value>)> {
        self.bindings.parts(&self.loader.terms, value)
    }

    pub fn has_open(&self, snapshot: TermId) -> bool {
        self.loader.terms.variables(snapshot).any(|variable| self.bindings.is_open(variable))
    }

    pub fn unify(&mut self, first: Value, second: Value, next: Next) -> Counted<Progress> {
        match self.bindings.unify(&mut self.loader.terms, first, second)? {
            Unified::Never => return Ok(Progress::Failed),
            Unified::Surely => {}
            Unified::If(equations) => self.premise.extend(equations),
        }
        Ok(Progress::Then(next))
    }

    /// Notes `goal` as an event, and returns it as it is now.
    pub fn note(&mut self, goal: Goal) -> Counted<TermId> {
        let (snapshot, written) =
            (self.snapshot(goal.value)?, self.bindings.follow(&self.loader.terms, goal.value));
        let terms = &self.loader.terms;
        self.mentioned.extend(
            terms.subterms(snapshot).skip(1).filter_map(|part| Some(terms.functor(part)?.0)),
        );
        self.found.events.push(Event {
            goal: snapshot,
            module: goal.module,
            is_certain: self.premise.is_empty(),
            is_open: self.has_open(snapshot),
            source: Some(written.term).filter(|_| written.base == 0),
        });
        Ok(snapshot)
    }

    pub fn leave_undecided(&mut self, goal: Goal, next: Next) -> Counted<Progress> {
        let snapshot = self.note(goal)?;
        self.bindings.open(&self.loader.terms, snapshot);
        self.premise.push(self.loader.qualified(goal.module, snapshot));
        Ok(Progress::Then(next))
    }

    /// Calls a predicate of the program in `home`, or one of the prelude.
    pub fn call(
        &mut self,
        mut goal: Goal,
        home: Option<ModuleId>,
        (name, mut arguments): (Atom, Vec<Value>),
        next: Next,
    ) -> Counted<Progress> {
        let indicator = (name, arguments.len());
        let is_open = |&argument: &Value| {
            self.bindings
                .variable(&self.loader.terms, argument)
                .is_some_and(|slot| self.bindings.is_open(slot))
        };
        let is_first = !std::mem::replace(&mut self.has_called, true);
        // Clauses that take an unknown term apart would be tried without end.
        let is_guessing =
            arguments.iter().any(is_open) && self.loader.clause_at(home, indicator, 1).is_some();
        let is_hook = self.loader.is_hook(indicator);
        let is_affordable =
            self.unfolds_calls && self.premise.len() < PREMISE_LIMIT && !is_guessing;
        if !(is_first || is_hook || is_affordable) {
            return self.leave_undecided(goal, next);
        }
        if let Some(definition) =
            home.and_then(|home| self.loader.definitions.get(&(home, indicator)))
        {
            let declared = &definition.predicate.declarations;
            let may_have_changed = declared.dynamic
                && (self.mentioned.contains(&name) || self.loader.effects.may_have_changed(name));
            let is_irregular = declared.transparent || declared.block || declared.table.is_some();
            let specifiers = declared.meta.clone().unwrap_or_default();
            if is_irregular || may_have_changed && !is_hook {
                return self.leave_undecided(goal, next);
            }
            for (argument, specifier) in arguments.iter_mut().zip(specifiers) {
                let is_plain = matches!(self.loader.terms.named(specifier), Some((sign, [])) if !matches!(sign, ":" | "^" | "//"));
                if !is_plain && !matches!(self.parts(*argument), Some((Atom::COLON, _))) {
                    let module = self.build(self.loader.scopes[goal.module].name, &[]);
                    *argument = self.build(Atom::COLON, &[module, *argument]);
                }
            }
            goal.value = self.build(name, &arguments);
        }
        goal.barrier = self.choices.len();
        self.try_clause(goal, home, 0, next)
    }

    fn try_clause(
        &mut self,
        goal: Goal,
        home: Option<ModuleId>,
        index: usize,
        next: Next,
    ) -> Counted<Progress> {
        let called = self.bindings.follow(&self.loader.terms, goal.value);
        let Some(indicator) = self.loader.terms.functor(called.term) else {
            return Ok(Progress::Failed);
        };
        let Some(clause) = self.loader.clause_at(home, indicator, index) else {
            return Ok(Progress::Failed);
        };
        let (head, body, variables) = (clause.head, clause.body, clause.variables.len());
        let module = if home.is_some() { clause.module } else { goal.module };
        // A `=>` rule matches fewer calls than it unifies with, and commits.
        let is_certain = !clause.conditional && clause.kind == ClauseKind::Unifying;
        let is_certain = is_certain
            && !(self.loader.is_hook(indicator) && self.loader.may_be_retracted(indicator));
        if self.loader.clause_at(home, indicator, index + 1).is_some() {
            self.or_else(Task::Clauses(goal, home, index + 1), next);
        }
        if !is_certain {
            self.doubt();
            self.cut(goal.barrier, None);
        }
        let base = self.bindings.allocate(variables);
        let next = self.then(
            Task::Prove(Goal { value: Value { term: body, base }, module, barrier: goal.barrier }),
            next,
        );
        self.unify(goal.value, Value { term: head, base }, next)
    }
}

impl Loader {
    /// A clause of a predicate of `home`, those asserted while loading first, or of the prelude.
    fn clause_at(
        &self,
        home: Option<ModuleId>,
        indicator: Indicator,
        index: usize,
    ) -> Option<&crate::Clause> {
        let Some(home) = home else { return self.unfolder.prelude.get(&indicator)?.get(index) };
        let asserted = self.asserted_clauses(home, indicator);
        let written = || {
            self.definitions.get(&(home, indicator))?.predicate.clauses.get(index - asserted.len())
        };
        asserted.get(index).or_else(written)
    }
}
