//! `library(arithmetic)`: once `twice/1` is declared a function, `X is twice(A) + 1` becomes
//! `twice(A, V), X is V + 1`.

use crate::load::{Loader, Outcome, lists};
use crate::syntax::Sentence;
use crate::{Atom, Clause, ModuleId, Term, TermId};

impl Loader {
    pub(super) fn declare_function(&mut self, module: ModuleId, function: TermId) -> Outcome {
        let (_, function) = self.unqualify(module, function);
        let function = self.indicator(function).ok_or("expected a function such as `name/2`")?;
        self.functions.insert(function);
        Ok(())
    }

    /// Puts a call in front of each evaluation in `clause`, for each function that it uses.
    pub(in crate::load) fn call_functions(&mut self, clause: &mut Clause) {
        if self.functions.is_empty() {
            return;
        }
        let mut sentence =
            Sentence { term: clause.body, variables: std::mem::take(&mut clause.variables) };
        for (_, goal) in self.goals(clause.module, clause.body) {
            let expressions = match self.terms.named(goal) {
                Some(("is", [_, right])) => vec![*right],
                Some((relation, both @ [_, _])) if lists("=:= =\\= < > =< >=", relation) => {
                    both.to_vec()
                }
                _ => continue,
            };
            let is_declared = |&part: &TermId| {
                self.terms.functor(part).is_some_and(|each| self.functions.contains(&each))
            };
            let parts = expressions.iter().flat_map(|&expression| self.terms.subterms(expression));
            let uses: Vec<TermId> = parts.filter(is_declared).collect();
            let mut goals = Vec::new();
            // Backwards, an inner use is a variable by the time that the one around it is called.
            for &function in uses.iter().rev() {
                self.call_function(function, &mut sentence, &mut goals);
            }
            if !goals.is_empty() {
                goals.push(self.terms.duplicate(goal));
                let goals = self.terms.chain(Atom::COMMA, &goals);
                self.terms.replace(goal, goals);
            }
        }
        clause.variables = sentence.variables;
    }

    /// Replaces `function` by a variable, and adds the goals that compute it.
    fn call_function(
        &mut self,
        function: TermId,
        sentence: &mut Sentence,
        goals: &mut Vec<TermId>,
    ) {
        let Some((name, arguments)) = self.terms.callable(function) else { return };
        let mut arguments = arguments.to_vec();
        for argument in &mut arguments {
            if matches!(self.terms.get(*argument), Term::Compound(..)) {
                let value = sentence.fresh_variable(&mut self.terms);
                goals.push(self.terms.build("is", &[value, std::mem::replace(argument, value)]));
            }
        }
        let result = sentence.fresh_variable(&mut self.terms);
        arguments.push(result);
        let call = self.terms.apply(name, &arguments);
        goals.push(self.terms.placed_as(call, function));
        self.terms.replace(function, result);
    }
}
