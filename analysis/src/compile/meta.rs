//! Built-in predicates that take goals or clauses as arguments.

use tritset_prolog::Atom;

use super::control::NIL;
use super::loops::LoopKind;
use super::{Argument, Compiler, Steps, act_on, solve};
use crate::WarningKind;
use crate::builtins::Control;
use crate::code::{Action, Claim, Copies, CopyKind, Equation, Variable};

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
            (Control::Bagof, &[template, goal, list]) => self.bagof(template, goal, list, steps),
            (Control::Phrase, &[body, from]) => self.phrase(body, from, NIL, steps),
            (Control::Phrase, &[body, from, to]) => self.phrase(body, from, to, steps),
            (Control::Maplist, _) => self.call_loop(LoopKind::Map, arguments, steps),
            (Control::Foldl, _) => self.call_loop(LoopKind::Fold, arguments, steps),
            (Control::Filter, _) if self.name(name) == "exclude" => {
                self.call_loop(LoopKind::Exclude, arguments, steps)
            }
            (Control::Filter, _) => self.call_loop(LoopKind::Include, arguments, steps),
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
            (Control::Open, _) => {}
            (Control::Rewrite, &[clauses]) => self.add_auxiliary_clauses(clauses, steps),
            (Control::Rewrite, &[head, _, wrapped, body]) => self.wrap(head, wrapped, body, steps),
            _ => self.unknown_goal(arguments, steps),
        }
    }

    /// `compile_aux_clauses/1`, which asserts, even into a static predicate that it names.
    fn add_auxiliary_clauses(&mut self, clauses: Argument, steps: &mut Steps) {
        let (written, rest) = self.items(clauses);
        for clause in written {
            self.open_head(self.pair(clause, Atom::NECK).map_or(clause, |[head, _]| head));
            self.assert(clause, steps);
        }
        if let Some(rest) = rest {
            let clause = Argument::Variable(self.temporary());
            let trial = self.trial(|this, steps| {
                if this.has_flow() {
                    let list = this.class_of(rest);
                    let items = this.flows.graph.items(list);
                    this.put_in(clause, items);
                }
                let others = Argument::Variable(this.temporary());
                this.holds(rest, &[clause, others], steps);
                this.assert(clause, steps);
            });
            steps.push(Action::Try(trial).into());
        }
    }

    /// `wrap_predicate/4` gives the predicate the rule `head :- body`, in which `wrapped` calls it.
    fn wrap(&mut self, head: Argument, wrapped: Argument, body: Argument, steps: &mut Steps) {
        if !self.open_head(head) {
            let message =
                "wrap_predicate/4 may change any clause: nothing is known of any predicate";
            self.code.rewritten_by = Some(self.warning(WarningKind::Expansion, message.into()));
        }
        self.equate(wrapped, head, steps);
        self.assert_rule(head, Some(body), steps);
    }

    /// Lets the predicate of `head` take asserted clauses, and tells whether it is known.
    fn open_head(&mut self, head: Argument) -> bool {
        let Some((name, arguments)) = self.view(self.unqualified(head).1) else { return false };
        self.predicates_named(name, Some(arguments.len())).into_iter().for_each(|id| self.open(id));
        true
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
            if goal.is_some() {
                this.link(Argument::Variable(copied), template);
                this.note(|| Claim::Equal(Argument::Variable(copied), template), steps);
            }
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
}
