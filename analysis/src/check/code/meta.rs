//! Clause bodies to [`Goal`]s: goals that are arguments of other goals.

use tritset_prolog::{Atom, Term, TermId};

use super::lower::{Context, Lowering};
use super::{Builtin, Call, Goal, Role, Target};
use crate::builtins::Called;

impl Lowering<'_, '_> {
    /// The goal for a library predicate that is, in effect, a control construct.
    pub(super) fn meta_call(
        &mut self,
        term: TermId,
        target: Target,
        extra: usize,
        context: Context,
    ) -> Option<Goal> {
        if matches!(target, Target::Predicate(_)) {
            return None;
        }
        let (name, arguments) = self.terms.named(term)?;
        if let (">>", &[parameters, body, ..]) = (name, arguments) {
            return Some(self.lambda(term, parameters, body, extra, context));
        }
        let condition = context.with_role(Role::Condition);
        Some(match (name, arguments) {
            _ if extra > 0 => return None,
            ("not", &[inner]) => self.negation(inner, context),
            ("once" | "call" | "time" | "$", &[inner]) | ("with_mutex", &[_, inner])
                if self.terms.callable(inner).is_some() =>
            {
                arguments[..arguments.len() - 1].iter().for_each(|&other| self.mention(other));
                let inner = self.goal(inner, context);
                self.choice(inner, Goal::TRUE, Goal::Fail)
            }
            ("ignore", &[inner]) => {
                let inner = self.goal(inner, condition);
                self.choice(inner, Goal::TRUE, Goal::TRUE)
            }
            ("forall", &[generator, action]) => {
                let both = vec![self.goal(generator, condition), self.goal(action, condition)];
                Goal::And(vec![Goal::Aside(Box::new(Goal::And(both))), Goal::Doubt])
            }
            ("findall", &[template, goal, list]) => {
                let goal = Box::new(self.goal(goal, condition));
                self.mention(template);
                self.mention(list);
                Goal::Collect { template, goal, list }
            }
            ("bagof" | "setof" | "aggregate_all" | "aggregate", &[template, goal, result])
            | ("findall", &[template, goal, result, _]) => {
                let goal = self.called(goal, Called::Quantified, condition);
                self.mention(template);
                arguments[2..].iter().for_each(|&other| self.mention(other));
                let groups = !matches!(name, "aggregate_all" | "findall");
                let mut goals = vec![Goal::Aside(Box::new(goal)), Goal::Forget(result)];
                let others = if groups { &arguments[1..2] } else { &arguments[3..] };
                goals.extend(others.iter().map(|&other| Goal::Forget(other)));
                goals.push(Goal::Doubt);
                Goal::And(goals)
            }
            ("catch" | "catch_with_backtrace", &[goal, catcher, recovery]) => {
                let expects_error =
                    context.expects_error || self.looks_for_error(catcher, recovery);
                let mut guarded = context;
                guarded.expects_error = expects_error;
                let goal = self.goal(goal, guarded);
                self.mention(catcher);
                let recovery = self.goal(recovery, context);
                let recovery = Goal::And(vec![Goal::Forget(catcher), recovery]);
                Goal::Catch(Box::new([goal, recovery]), self.code.sites.len())
            }
            _ => return None,
        })
    }

    /// Whether a `catch/3` is there for the errors that the checks find: it names one, or it takes
    /// any error and goes on without a look at it.
    fn looks_for_error(&self, catcher: TermId, recovery: TermId) -> bool {
        let formal = match self.terms.named(catcher) {
            Some(("error", &[formal, _])) => formal,
            _ => catcher,
        };
        match self.terms.get(formal) {
            Term::Variable(error) => self.terms.variables(recovery).all(|other| other != error),
            _ => matches!(
                self.terms.named(formal),
                Some(("instantiation_error" | "existence_error", _))
            ),
        }
    }

    /// `Parameters>>Body`. What the parameters are bound to is not followed.
    fn lambda(
        &mut self,
        whole: TermId,
        parameters: TermId,
        body: TermId,
        extra: usize,
        context: Context,
    ) -> Goal {
        let arguments = self.terms.callable(whole).map_or(&[][..], |(_, arguments)| arguments);
        self.mention(parameters);
        arguments[2..].iter().for_each(|&argument| self.mention(argument));
        let list = match self.terms.get(parameters) {
            Term::Compound(Atom::SLASH, &[_, list]) => list,
            _ => parameters,
        };
        let left_over = (arguments.len() - 2 + extra).saturating_sub(self.terms.list(list).0.len());
        let body = self.called(body, Called::Goal(left_over), context.with_role(Role::Condition));
        let run = Goal::Aside(Box::new(Goal::And(vec![Goal::Forget(parameters), body])));
        Goal::And(vec![run, Goal::Forget(whole), Goal::Doubt])
    }

    /// `call`, after a look at each goal that is written in its arguments. When and how often they
    /// are run is not known, so their variables are taken to be bound to anything by then.
    pub(super) fn with_called_arguments(&mut self, call: Call, context: Context) -> Goal {
        let arguments = self.code.arguments_at(call.site);
        let mut goals = Vec::new();
        for (place, &argument) in arguments.iter().enumerate() {
            let called = self.how_called(call.target, place, arguments.len() + call.extra);
            if let Some(called) = called.filter(|_| self.terms.callable(argument).is_some()) {
                let is_counted = self.occurrences.pause();
                let inner = self.called(argument, called, context.with_role(Role::Refutation));
                self.occurrences.resume(is_counted);
                // A plain closure is followed when the call is run.
                if !matches!(call.target, Target::External(_)) && is_one_call(&inner) {
                    continue;
                }
                // The variables of a lambda's body are its own, unless the clause has bound them.
                let is_lambda = matches!(self.terms.named(argument), Some((">>", _)));
                let forget = if is_lambda { Goal::TRUE } else { Goal::Forget(argument) };
                goals.push(Goal::Aside(Box::new(Goal::And(vec![forget, inner]))));
            }
        }
        if goals.is_empty() {
            return Goal::Call(call);
        }
        let is_counted = self.occurrences.pause();
        self.mention(self.code.sites[call.site].goal);
        self.occurrences.resume(is_counted);
        goals.push(Goal::Call(call));
        Goal::And(goals)
    }

    fn how_called(&self, target: Target, place: usize, arity: usize) -> Option<Called> {
        match target {
            Target::Builtin(Builtin::Phrase) if place == 0 => Some(Called::Grammar),
            Target::Builtin(builtin) if place == 0 => {
                builtin.closure_arguments(arity).map(Called::Goal)
            }
            Target::External(id) => self.resolver.externals[id].arguments[place].called,
            Target::Predicate(id) => {
                let specifiers = self.code.database.predicates[id].declarations.meta.as_ref()?;
                match self.terms.get(*specifiers.get(place)?) {
                    Term::Integer(extra @ 0..=9) => Some(Called::Goal(extra as usize)),
                    Term::Atom(Atom::DOUBLE_SLASH) => Some(Called::Grammar),
                    Term::Atom(Atom::CARET) => Some(Called::Quantified),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn called(&mut self, mut term: TermId, called: Called, context: Context) -> Goal {
        match called {
            Called::Goal(0) => self.goal(term, context),
            Called::Goal(extra) => self.closure(term, extra, context),
            Called::Quantified => {
                while let Term::Compound(Atom::CARET, &[variables, inner]) = self.terms.get(term) {
                    self.mention(variables);
                    term = inner;
                }
                self.goal(term, context)
            }
            Called::Grammar => self.grammar_body(term, context),
            Called::Within => Goal::TRUE,
        }
    }

    /// Each non-terminal and `{Goal}` of a grammar body, on its own.
    fn grammar_body(&mut self, body: TermId, context: Context) -> Goal {
        let (mut goals, mut pending) = (Vec::new(), vec![body]);
        while let Some(part) = pending.pop() {
            let goal = match self.terms.callable(part) {
                Some((
                    Atom::COMMA | Atom::SEMICOLON | Atom::BAR | Atom::ARROW | Atom::SOFT_ARROW,
                    parts @ [_, _],
                ))
                | Some((Atom::NOT, parts @ [_])) => {
                    pending.extend(parts.iter().rev());
                    continue;
                }
                None | Some((Atom::CONS | Atom::NIL | Atom::CUT, _)) => continue,
                Some((Atom::CURLY, &[goal])) => self.goal(goal, context),
                Some((Atom::CURLY | Atom::COLON, _)) => continue,
                Some(_) => self.closure(part, 2, context),
            };
            goals.push(Goal::Aside(Box::new(goal)));
        }
        Goal::And(goals)
    }
}

fn is_one_call(goal: &Goal) -> bool {
    match goal {
        Goal::And(goals) => matches!(&goals[..], [only] if is_one_call(only)),
        Goal::Aside(inner) => is_one_call(inner),
        _ => matches!(goal, Goal::Call(_)),
    }
}
