//! Clause bodies to [`Goal`]s: the library predicates that are control constructs in effect.

use tritset_prolog::{Atom, Term, TermId};

use super::lower::{Context, Lowering};
use super::{Builtin, Call, Goal, Role, Target, variables};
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
        terms.subterms(goal).filter(move |&part| match terms.get(part) {
            Term::Variable(variable) => bound.binary_search(&variable).is_err(),
            _ => false,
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
    pub(super) fn once(&mut self, goal: TermId, context: Context) -> Goal {
        let inner = self.goal(goal, context);
        self.choice(inner, Goal::TRUE, Goal::Fail)
    }

    /// Keeps the variables of `term` alive up to here, without counting them again.
    pub(super) fn recall(&mut self, term: TermId) {
        let is_counted = self.occurrences.pause();
        self.mention(term);
        self.occurrences.resume(is_counted);
    }
}
