//! Built-in predicates that take goals or clauses as arguments.

use tritset_prolog::{Atom, Term};

use super::control::NIL;
use super::{Argument, Compiler, Steps, act_on, solve};
use crate::builtins::Control;
use crate::code::{Action, Copies, CopyKind, Equation, Variable};

impl Compiler<'_> {
    pub(super) fn meta_call(
        &mut self,
        name: Atom,
        control: Control,
        arguments: &[Argument],
        steps: &mut Steps,
    ) {
        match (control, arguments) {
            (Control::Call, &[goal]) => self.goal(goal, steps),
            (Control::Call, [closure, more @ ..]) => self.closure(*closure, more, steps),
            (Control::Qualified, &[module, goal]) => {
                self.in_module(module, |this| this.goal(goal, steps))
            }
            (Control::Ignore, &[goal]) => self.perhaps(steps, |this, steps| this.goal(goal, steps)),
            (Control::Forall, _) => {
                let trial = self
                    .trial(|this, steps| arguments.iter().for_each(|&goal| this.goal(goal, steps)));
                steps.push(Action::Try(trial).into());
            }
            (Control::Catch, &[goal, catcher, recovery]) => {
                let normal = self.branch(|this, steps| this.goal(goal, steps));
                let caught = self.branch(|this, steps| {
                    act_on(Action::Unknown, this.variables([catcher]), steps);
                    this.goal(recovery, steps);
                });
                steps.push(Action::Or(vec![normal, caught]).into());
            }
            (Control::Cleanup(place), _) => self.cleanup(arguments, place, steps),
            (Control::Findall, &[template, goal, list, ref tail @ ..]) => {
                let copies = self.copies(template, Some(goal), CopyKind::List, steps);
                match *tail {
                    [tail] => self.holds(list, &[Argument::Variable(copies), tail], steps),
                    _ => self.unify(Argument::Variable(copies), list, steps),
                }
            }
            (Control::Aggregate, &[template, goal, _]) if !self.is_plain_aggregate(template) => {
                act_on(Action::Unknown, self.variables(arguments.iter().copied()), steps);
                self.perhaps(steps, |this, steps| this.goal(goal, steps));
            }
            (Control::Aggregate, &[template, goal, result]) => {
                let copies = self.copies(template, Some(goal), CopyKind::List, steps);
                steps.push(Action::Unknown([copies][..].into()).into());
                self.unify(Argument::Variable(copies), result, steps);
            }
            (Control::Bagof, &[template, goal, list]) => self.bagof(template, goal, list, steps),
            (Control::Phrase, &[body, from]) => self.phrase(body, from, NIL, steps),
            (Control::Phrase, &[body, from, to]) => self.phrase(body, from, to, steps),
            (Control::Maplist, [closure, lists @ ..]) => self.fold(*closure, lists, None, steps),
            (Control::Foldl, [closure, lists @ .., first, last]) => {
                self.fold(*closure, lists, Some([*first, *last]), steps)
            }
            (Control::Filter, [closure, lists @ ..]) => {
                self.filter(*closure, lists, self.name(name) == "exclude", steps)
            }
            (Control::Lambda, _) => self.lambda(arguments, steps),
            (Control::Assert, [clause, reference @ ..]) => {
                self.assert(*clause, steps);
                act_on(Action::Ground, self.variables(reference.iter().copied()), steps);
            }
            (Control::Univ, &[term, list]) => self.univ(term, list, steps),
            (Control::Format, _) => self.format(arguments, steps),
            (Control::PutAttribute, _) => {
                self.delay(self.variables(arguments.iter().copied()), steps, |this, steps| {
                    this.call_hooks(steps)
                });
            }
            _ => self.unknown_goal(arguments, steps),
        }
    }

    /// Whether `aggregate_all/3` only copies this template. With `max(X, Witness)` it binds variables.
    fn is_plain_aggregate(&self, template: Argument) -> bool {
        self.callable(template).is_some_and(|(name, parts)| {
            matches!(
                (self.name(name), parts.len()),
                ("count", 0 | 1) | ("sum" | "max" | "min" | "bag" | "set", 1)
            )
        })
    }

    /// The clean-up runs when the goal fails, raises, ends, or is cut by whoever at whatever time.
    fn cleanup(&mut self, arguments: &[Argument], place: usize, steps: &mut Steps) {
        let (goal, after) = (arguments[place], &arguments[place + 1..]);
        let (cleanup, variables) = (after[after.len() - 1], self.variables(after.iter().copied()));
        arguments[..place].iter().for_each(|&setup| self.goal(setup, steps));
        // Whatever the goal does to them, the variables stay within what this allows.
        act_on(Action::Unknown, variables.clone(), steps);
        self.later(steps, |this, steps| this.goal(cleanup, steps));
        self.goal(goal, steps);
        act_on(Action::Unknown, variables.clone(), steps);
        act_on(Action::Suspend, variables, steps);
        self.later(steps, |this, steps| this.goal(cleanup, steps));
    }

    /// A new variable that is bound to copies of `template`, one for each answer of `goal`.
    pub(super) fn copies(
        &mut self,
        template: Argument,
        goal: Option<Argument>,
        kind: CopyKind,
        steps: &mut Steps,
    ) -> Variable {
        let (copied, result) = (self.temporary(), self.temporary());
        let goal = self.trial(|this, steps| {
            goal.into_iter().for_each(|goal| this.goal(goal, steps));
            solve(Equation::new(this.terms, copied, template), steps);
        });
        steps.push(Action::Copy(Box::new(Copies { goal, template: copied, result, kind })).into());
        result
    }

    fn bagof(&mut self, template: Argument, goal: Argument, list: Argument, steps: &mut Steps) {
        // `^` also quantifies inside a conjunction in some systems, and then nothing is bound.
        let carets = match goal {
            Argument::Term(goal) => self.terms.subterms(goal).collect(),
            Argument::Variable(_) => Vec::new(),
        };
        let hidden = carets
            .into_iter()
            .filter_map(|term| Some(self.pair(self.argument(term), Atom::CARET)?[0]));
        let mut quantified = self.variables(hidden.chain([template]));
        let (mut inner, mut certain) = (goal, self.occurrences([template]));
        while let Some([variables, rest]) = self.pair(inner, Atom::CARET) {
            variables.collect_variables(self.terms, &mut certain);
            inner = rest;
        }
        let mut free = self.variables([inner]);
        free.retain(|variable| !certain.contains(variable));
        if self.callable(inner).is_none_or(|(name, _)| name == Atom::COLON) {
            // A goal that is built at run time may quantify any of its variables.
            quantified.extend_from_slice(&free);
        }
        let copies = self.copies(template, Some(inner), CopyKind::Bag { free, quantified }, steps);
        self.unify(Argument::Variable(copies), list, steps);
    }

    fn univ(&mut self, term: Argument, mut list: Argument, steps: &mut Steps) {
        let mut name = NIL;
        if let Some(parts) = self.pair(list, Atom::CONS) {
            [name, list] = parts;
        }
        self.effects_of("compound_name_arguments", &[term, name, list], steps);
    }

    /// `format/1,2,3`, whose directives `~p` and `~@` call hooks and goals.
    fn format(&mut self, arguments: &[Argument], steps: &mut Steps) {
        let (template, values) = match *arguments {
            [sink, template, values] => {
                self.sink(sink, steps);
                (template, values)
            }
            [template, values] => (template, values),
            _ => return,
        };
        let text = match self.resolved(template) {
            Argument::Term(term) => self.text(term),
            Argument::Variable(_) => None,
        };
        let calls_goals =
            |text: &str| text.split('~').skip(1).any(|directive| directive.starts_with('@'));
        let trial = self.trial(|this, steps| match text {
            Some(text) if calls_goals(&text) => this.unknown_goal(&[values], steps),
            Some(_) => this.call_hooks(steps),
            None => this.call_back(steps),
        });
        if !trial.steps.is_empty() {
            steps.push(Action::Try(trial).into());
        }
    }

    /// The text of an atom, a string, or a list of codes or characters.
    fn text(&self, term: tritset_prolog::TermId) -> Option<String> {
        if let Term::Atom(text) | Term::String(text) = self.terms.get(term) {
            return Some(self.name(text).into());
        }
        let (items, end) = self.terms.list(term);
        let character = |&item| match self.terms.get(item) {
            Term::Integer(code) => char::from_u32(u32::try_from(code).ok()?),
            Term::Atom(character) => self.name(character).chars().next(),
            _ => None,
        };
        items
            .iter()
            .map(character)
            .collect::<Option<_>>()
            .filter(|_| self.terms.atom(end) == Some(Atom::NIL))
    }

    /// Binds a term such as `atom(A)` or `codes(Codes, Tail)` to some output.
    pub(super) fn sink(&mut self, sink: Argument, steps: &mut Steps) {
        let has_no_tail = self.callable(sink).is_some_and(|(_, arguments)| arguments.len() == 1);
        act_on(
            if has_no_tail { Action::Ground } else { Action::Unknown },
            self.variables([sink]),
            steps,
        );
    }
}
