//! Clause bodies to [`Goal`]s: the goals, closures, lambdas and grammar bodies that a call is given.

use tritset_prolog::{Atom, Term, TermId};

use super::lower::{Context, Lowering};
use super::{Builtin, Call, Goal, Lambda, LambdaId, Role, Target, Timing};
use crate::builtins::Called;

impl Lowering<'_, '_> {
    /// `Parameters>>Body`, to be called with `count` arguments.
    fn lambda(
        &mut self,
        parameters: TermId,
        body: TermId,
        count: usize,
        context: Context,
    ) -> Lambda {
        self.mention(parameters);
        let (list, is_copied) = match self.terms.get(parameters) {
            Term::Compound(Atom::SLASH, &[_, list]) => (list, false),
            other => (parameters, matches!(other, Term::Compound(Atom::CONS, _))),
        };
        let (parameters, _) = self.terms.list(list);
        let called = Called::Goal(count.saturating_sub(parameters.len()));
        let body = self.called(body, called, context.with_role(Role::Condition));
        Lambda { parameters, body, is_copied }
    }

    /// A lambda whose arguments are not known.
    pub(super) fn lambda_goal(
        &mut self,
        whole: TermId,
        extra: usize,
        context: Context,
    ) -> Option<Goal> {
        let (">>", &[parameters, body, ref arguments @ ..]) = self.terms.named(whole)? else {
            return None;
        };
        arguments.iter().for_each(|&argument| self.mention(argument));
        let Lambda { body, .. } = self.lambda(parameters, body, arguments.len() + extra, context);
        let run = Goal::Aside(Box::new(Goal::And(vec![Goal::Forget(parameters), body])));
        Some(Goal::And(vec![run, Goal::Forget(whole), Goal::Doubt]))
    }

    /// The lambda that `call` has for its closure, if the interpreter runs `call` itself.
    fn closure_lambda(&mut self, call: &Call, context: Context) -> Option<LambdaId> {
        let (Target::Builtin(builtin), arguments) =
            (call.target, self.code.arguments_at(call.site))
        else {
            return None;
        };
        let count = builtin.closure_arguments(arguments.len() + call.extra)?;
        let (name, &[parameters, body]) = self.terms.callable(*arguments.first()?)? else {
            return None;
        };
        if self.terms.atoms.name(name) != ">>"
            || matches!(self.resolver.target(call.module, name, 2 + count), Target::Predicate(_))
        {
            return None;
        }
        let is_counted = self.occurrences.pause();
        let lambda = self.lambda(parameters, body, count, context.with_role(Role::Refutation));
        self.occurrences.resume(is_counted);
        self.code.lambdas.push(lambda);
        Some(self.code.lambdas.len() - 1)
    }

    /// `call`, after a look at each goal that is written in its arguments. If it is not known when
    /// one is run, its variables are taken to be bound to anything by then.
    pub(super) fn with_called_arguments(&mut self, mut call: Call, context: Context) -> Goal {
        call.lambda = self.closure_lambda(&call, context);
        let (arguments, target) = (self.code.arguments_at(call.site), call.target);
        let (mut goals, lambdas) = (Vec::new(), usize::from(call.lambda.is_some()));
        for (place, &argument) in arguments.iter().enumerate().skip(lambdas) {
            let called = self.how_called(target, place, arguments.len() + call.extra);
            let Some(called) = called.filter(|_| self.terms.callable(argument).is_some()) else {
                continue;
            };
            let is_counted = self.occurrences.pause();
            let timing = match target {
                Target::External(id) => self.resolver.externals[id].arguments[place].timing,
                _ => Timing::Unknown,
            };
            if let (Target::External(id), Timing::InPlace) = (target, timing) {
                goals.push(self.once(argument, context));
                call.target = Target::Wrapper(id);
            } else {
                let inner = self.called(argument, called, context.with_role(Role::Refutation));
                // The variables of a lambda's body are its own, unless the clause has bound them.
                let is_lambda = matches!(self.terms.named(argument), Some((">>", _)));
                let is_as_now = is_lambda || timing == Timing::Aside;
                let forget = if is_as_now { Goal::TRUE } else { Goal::Forget(argument) };
                // A plain closure is followed when the call is run.
                if matches!(target, Target::External(_)) || !is_one_call(&inner) {
                    goals.push(Goal::Aside(Box::new(Goal::And(vec![forget, inner]))));
                }
            }
            self.occurrences.resume(is_counted);
        }
        if goals.is_empty() {
            return Goal::Call(call);
        }
        self.recall(self.code.sites[call.site].goal);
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

    pub(super) fn called(&mut self, mut term: TermId, called: Called, context: Context) -> Goal {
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
