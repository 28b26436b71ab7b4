//! One goal: control constructs, meta-calls, and the choice of what else it is.

use super::Wanted;
use super::bindings::{Counted, Value};
use super::machine::{Goal, Machine, Next, Progress, Task};
use crate::Atom;
use crate::load::effects::is_request;
use crate::load::lists;

/// Goals that succeed and bind nothing, and that matter to nobody here.
const SILENT: &str =
    "debug/3 must_be/2 nl/0 print_message/2 style_check/1 write/1 writeln/1 writeq/1";

impl Machine<'_> {
    pub(super) fn prove(&mut self, goal: Goal, next: Next) -> Counted<Progress> {
        let Some((name, arguments)) = self.parts(goal.value) else {
            return self.leave_undecided(goal, next);
        };
        let part = |value| Task::Prove(Goal { value, ..goal });
        match (name, &arguments[..]) {
            (Atom::TRUE, []) => Ok(Progress::Then(next)),
            (Atom::FAIL | Atom::FALSE, []) => Ok(Progress::Failed),
            (Atom::CUT, []) => Ok(self.cut(goal.barrier, next)),
            (Atom::EQUALS, &[first, second]) => self.unify(first, second, next),
            (Atom::COMMA, &[first, second]) => {
                let next = self.then(part(second), next);
                Ok(Progress::Then(self.then(part(first), next)))
            }
            (Atom::SEMICOLON | Atom::BAR, &[first, second]) => {
                let barrier = self.choices();
                let inner = self.parts(first);
                if let Some((Atom::SOFT_ARROW, _)) = inner {
                    return self.leave_undecided(goal, next);
                }
                self.or_else(part(second), next);
                Ok(match inner {
                    Some((Atom::ARROW, parts)) if parts.len() == 2 => {
                        self.if_then(goal, barrier, [parts[0], parts[1]], next)
                    }
                    _ => Progress::Then(self.then(part(first), next)),
                })
            }
            (Atom::ARROW, &[condition, then]) => {
                Ok(self.if_then(goal, self.choices(), [condition, then], next))
            }
            (Atom::NOT, &[inner]) => self.negate(goal, inner, next),
            (Atom::COLON, &[module, inner]) => match self.parts(module) {
                Some((module, none)) if none.is_empty() => {
                    let module = self.loader.module_named(module);
                    Ok(Progress::Then(
                        self.then(Task::Prove(Goal { value: inner, module, ..goal }), next),
                    ))
                }
                _ => self.leave_undecided(goal, next),
            },
            (Atom::CALL, [closure, extra @ ..]) => self.apply(goal, *closure, extra, next),
            _ => self.predicate(goal, name, arguments, next),
        }
    }

    fn if_then(
        &mut self,
        goal: Goal,
        barrier: usize,
        [condition, then]: [Value; 2],
        next: Next,
    ) -> Progress {
        let next = self.then(Task::Prove(Goal { value: then, ..goal }), next);
        let next = self.then(Task::Cut(barrier), next);
        let condition = Goal { value: condition, barrier: self.choices(), ..goal };
        Progress::Then(self.then(Task::Prove(condition), next))
    }

    fn negate(&mut self, goal: Goal, inner: Value, next: Next) -> Counted<Progress> {
        let nothing = self.build(Atom::NIL, &[]);
        let answers = self.solve(goal.module, inner, nothing, Wanted::First)?;
        if answers.iter().any(|answer| answer.premise.len() == self.premise.len()) {
            return Ok(Progress::Failed);
        }
        if !answers.is_empty() {
            self.doubt();
        }
        Ok(Progress::Then(next))
    }

    /// Calls `closure` with `extra` arguments.
    fn apply(
        &mut self,
        goal: Goal,
        closure: Value,
        extra: &[Value],
        next: Next,
    ) -> Counted<Progress> {
        let value = match self.parts(closure) {
            None => return self.leave_undecided(goal, next),
            Some(_) if extra.is_empty() => closure,
            Some((Atom::COLON, parts)) if parts.len() == 2 => {
                let inner = self.build(Atom::CALL, &[&parts[1..], extra].concat());
                self.build(Atom::COLON, &[parts[0], inner])
            }
            Some((name, arguments)) => self.build(name, &[&arguments, extra].concat()),
        };
        Ok(Progress::Then(
            self.then(Task::Prove(Goal { value, barrier: self.choices(), ..goal }), next),
        ))
    }

    fn predicate(
        &mut self,
        goal: Goal,
        name: Atom,
        arguments: Vec<Value>,
        next: Next,
    ) -> Counted<Progress> {
        let indicator = (name, arguments.len());
        if let Some(home) = self
            .loader
            .hook_home(goal.module, indicator)
            .or_else(|| self.loader.home(goal.module, indicator))
        {
            return self.call(goal, Some(home), (name, arguments), next);
        }
        // A namesake that was not found may be imported in a way that is not followed here.
        let has_namesake = self.loader.predicates_named(name).any(|(home, each)| {
            each == indicator && self.loader.scopes[home].exports.contains(&each)
        });
        if has_namesake {
            return self.leave_undecided(goal, next);
        }
        let text = self.loader.terms.atoms.name(name).to_owned();
        match (text.as_str(), &arguments[..]) {
            ("findall", &[template, inner, list]) => {
                self.find_all(goal, [template, inner, list], next)
            }
            ("catch", &[inner, ball, recovery]) => {
                let unknown = self.build(Atom::UNKNOWN, &[ball]);
                let recovery = self.build(Atom::COMMA, &[unknown, recovery]);
                self.or_else(
                    Task::Prove(Goal { value: recovery, barrier: self.choices(), ..goal }),
                    next,
                );
                self.apply(goal, inner, &[], next)
            }
            ("phrase", [body, list, rest @ ..])
                if rest.len() < 2 && self.is_non_terminal(goal, *body) =>
            {
                let rest = rest.first().copied().unwrap_or_else(|| self.build(Atom::NIL, &[]));
                self.apply(goal, *body, &[*list, rest], next)
            }
            _ if is_request(&text, arguments.len()) => {
                self.note(goal).map(|_| Progress::Then(next))
            }
            _ if lists(SILENT, &format!("{text}/{}", arguments.len())) => Ok(Progress::Then(next)),
            _ => match self.builtin(goal, &text, &arguments, next)? {
                Some(progress) => Ok(progress),
                None if self.loader.prelude(indicator).is_some() => {
                    self.call(goal, None, (name, arguments), next)
                }
                None => self.leave_undecided(goal, next),
            },
        }
    }

    fn is_non_terminal(&self, goal: Goal, body: Value) -> bool {
        self.parts(body).is_some_and(|(name, arguments)| {
            self.loader.home(goal.module, (name, arguments.len() + 2)).is_some()
        })
    }

    fn find_all(
        &mut self,
        goal: Goal,
        [template, inner, list]: [Value; 3],
        next: Next,
    ) -> Counted<Progress> {
        let answers = self.solve(goal.module, inner, template, Wanted::All)?;
        if answers
            .iter()
            .all(|answer| answer.premise.len() == self.premise.len() && !self.has_open(answer.term))
        {
            let terms = &mut self.loader.terms;
            let items: Vec<Value> =
                answers.iter().map(|answer| self.bindings.copy(terms, answer.term)).collect();
            let found = self.bindings.list(terms, &items);
            return self.unify(found, list, next);
        }
        let found = self.bindings.fresh(&mut self.loader.terms);
        let name = self.loader.terms.atoms.intern("findall");
        let value = self.build(name, &[template, inner, found]);
        self.found.collections.insert(found.base, answers);
        self.leave_undecided(Goal { value, ..goal }, next)?;
        self.unify(found, list, next)
    }
}
