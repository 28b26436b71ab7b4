//! Clause bodies to [`Goal`]s: goals that are arguments of other goals.

use tritset_prolog::{Atom, Term, TermId};

use super::lower::{Context, Lowering};
use super::{Builtin, Call, Goal, Lambda, LambdaId, Role, Target, Timing, variables};
use crate::builtins::Called;

impl<'p> Lowering<'_, 'p> {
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
        if name == ">>" {
            return self.lambda_goal(term, extra, context);
        }
        let condition = context.with_role(Role::Condition);
        Some(match (name, arguments) {
            _ if extra > 0 => return None,
            ("not", &[inner]) => self.negation(inner, context),
            ("once" | "call" | "time" | "$", &[inner]) | ("with_mutex", &[_, inner])
                if self.terms.callable(inner).is_some() =>
            {
                arguments[..arguments.len() - 1].iter().for_each(|&other| self.mention(other));
                self.once(inner, context)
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
                let mut answer = vec![self.called(goal, Called::Quantified, condition)];
                self.mention(template);
                if name.starts_with("aggregate") {
                    answer.extend(self.summand(template, condition));
                }
                arguments[2..].iter().for_each(|&other| self.mention(other));
                let mut goals =
                    vec![Goal::Aside(Box::new(Goal::And(answer))), Goal::Forget(result)];
                goals.extend(arguments[3..].iter().map(|&tail| Goal::Forget(tail)));
                if !matches!(name, "aggregate_all" | "findall") {
                    goals.extend(self.free_variables(template, goal).map(Goal::Forget));
                }
                goals.push(Goal::Doubt);
                Goal::And(goals)
            }
            ("call_cleanup", &[goal, cleanup]) => self.cleanup(None, goal, cleanup, context),
            ("setup_call_cleanup", &[setup, goal, cleanup]) => {
                self.cleanup(Some(setup), goal, cleanup, context)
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

    /// The evaluation of the template `sum(Expression)`.
    fn summand(&mut self, template: TermId, context: Context) -> Option<Goal> {
        let ("sum", [_]) = self.terms.named(template)? else { return None };
        let (site, target) =
            (self.silent_site(template, context), Target::Builtin(Builtin::Summand));
        Some(Goal::Call(Call { site, module: context.module, target, extra: 0, lambda: None }))
    }

    /// The occurrences of the variables that `bagof/3` binds in its goal: those that are neither in
    /// the template nor quantified.
    fn free_variables(
        &self,
        template: TermId,
        mut goal: TermId,
    ) -> impl Iterator<Item = TermId> + use<'p> {
        let (terms, mut bound) = (self.terms, vec![template]);
        while let Term::Compound(Atom::CARET, &[quantified, inner]) = terms.get(goal) {
            bound.push(quantified);
            goal = inner;
        }
        let bound = variables(terms, bound);
        terms.subterms(goal).filter(move |&part| {
            matches!(terms.get(part), Term::Variable(variable) if bound.binary_search(&variable).is_err())
        })
    }

    /// `setup_call_cleanup/3`. The clean-up may run with or without the bindings of the goal.
    fn cleanup(
        &mut self,
        setup: Option<TermId>,
        goal: TermId,
        cleanup: TermId,
        context: Context,
    ) -> Goal {
        let mut goals = Vec::from_iter(setup.map(|setup| self.once(setup, context)));
        let run = self.once(goal, context);
        let last = self.goal(cleanup, context.with_role(Role::Refutation));
        // It is looked at first, since it runs even if the goal has no answer.
        goals.push(Goal::Aside(Box::new(Goal::And(vec![Goal::Forget(goal), last]))));
        goals.extend([run, Goal::Forget(cleanup)]);
        self.recall(goal);
        self.recall(cleanup);
        Goal::And(goals)
    }

    /// A goal whose cuts are its own.
    fn once(&mut self, goal: TermId, context: Context) -> Goal {
        let inner = self.goal(goal, context);
        self.choice(inner, Goal::TRUE, Goal::Fail)
    }

    /// Keeps the variables of `term` alive up to here, without counting them again.
    fn recall(&mut self, term: TermId) {
        let is_counted = self.occurrences.pause();
        self.mention(term);
        self.occurrences.resume(is_counted);
    }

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
    fn lambda_goal(&mut self, whole: TermId, extra: usize, context: Context) -> Option<Goal> {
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
