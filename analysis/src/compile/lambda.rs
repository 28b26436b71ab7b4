//! The lambda expressions of `library(yall)`, as procedures.

use tritset_prolog::Atom;

use super::{Argument, Arguments, Compiler, Steps, act_on};
use crate::code::{Action, CopyKind, Variable, Variables};

impl Compiler<'_> {
    /// `>>(Free/Parameters, Goal, Values…)`, where `Free/` may be absent.
    pub(super) fn lambda(&mut self, arguments: &[Argument], steps: &mut Steps) {
        let (lambda, values) = arguments.split_at(2);
        let (free, parameters) = match self.pair(lambda[0], Atom::SLASH) {
            Some([free, parameters]) => (self.variables([free]), parameters),
            None => (Variables::new(), lambda[0]),
        };
        let parameters = match parameters {
            Argument::Term(list) => Some(self.terms.list(list)),
            Argument::Variable(_) => None,
        };
        let Some((parameters, _)) =
            parameters.filter(|&(_, end)| self.terms.atom(end) == Some(Atom::NIL))
        else {
            return self.unknown_goal(arguments, steps);
        };

        // A variable that occurs in the lambda alone is new in each call. Any other is shared or
        // copied, or if it is not declared free and the lambda is compiled away, new as well.
        let inside = self.occurrences(lambda.iter().copied());
        let everywhere = self.occurrences(self.scope.source.iter().flatten().copied());
        let count = |all: &Variables, variable: Variable| {
            all.iter().filter(|&&other| other == variable).count()
        };
        let mut outer = self.variables(lambda.iter().copied());
        outer.retain(|&mut variable| {
            self.scope.is_data
                || free.contains(&variable)
                || count(&inside, variable) != count(&everywhere, variable)
        });
        let mut head: Arguments = outer.iter().copied().map(Argument::Variable).collect();
        let mut call = Arguments::new();
        for &variable in &head {
            let is_declared = free.iter().any(|&free| Argument::Variable(free) == variable);
            call.push(Argument::Variable(match is_declared || self.scope.is_data {
                true => self.copies(variable, None, CopyKind::Single, steps),
                false => self.temporary(),
            }));
        }
        act_on(Action::Unknown, self.variables(head.iter().chain(&call).copied()), steps);
        call.extend_from_slice(values);

        let procedure = self.add_procedure(call.len(), self.owner());
        self.call(procedure, &call, steps);
        self.within(procedure, |this| {
            let (values, mut body) = (this.temporaries(values.len()), Steps::new());
            for (&parameter, &value) in parameters.iter().zip(&values) {
                this.unify(this.argument(parameter), value, &mut body);
            }
            this.closure(lambda[1], values.get(parameters.len()..).unwrap_or_default(), &mut body);
            head.extend(values);
            this.add_clause(head[..].into(), body);
        });
    }
}
