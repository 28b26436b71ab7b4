//! `library(plunit)`: the tests between `begin_tests` and `end_tests`.
//!
//! As in SWI-Prolog, a unit is a module that inherits from the one around it, a test's body is a
//! clause of `'unit body'/2`, and its options are a fact of `'unit test'/4`. Each test also gives a
//! directive that runs the body between the goals of its options.

use crate::load::{Loader, Outcome};
use crate::syntax::Sentence;
use crate::{Atom, DirectiveKind, ModuleId, Term, TermId};
use std::collections::BTreeSet;

#[derive(Default)]
pub(in crate::load) struct Tests {
    /// The units that are open: the module of each, and that around it.
    units: Vec<(ModuleId, ModuleId)>,
    /// The directives that run tests, by their places.
    runs: Vec<usize>,
}

impl Loader {
    pub(super) fn begin_tests(
        &mut self,
        unit: TermId,
        options: Option<TermId>,
        sentence: &Sentence,
    ) -> Outcome {
        let (unit, _) =
            self.terms.named(unit).ok_or("the name of a unit of tests must be an atom")?;
        let name = format!("plunit_{unit}");
        let name = self.terms.atoms.intern(&name);
        let (outer, module) = (self.context.module, self.module_named(name));
        let (base, operators) =
            (self.terms.apply(self.scopes[outer].name, &[]), self.scopes[outer].operators.clone());
        self.inherit(module, base);
        self.scopes[module].operators.import(&operators, |_| true);
        self.scopes[module].is_read = true;
        self.tests.units.push((module, outer));
        self.context.module = module;
        let goals =
            options.map(|options| self.option_values(options, &["condition", "setup", "cleanup"]));
        if let Some(goals) = goals.filter(|goals| !goals.is_empty()) {
            self.run_as_test(&goals, sentence);
        }
        Ok(())
    }

    pub(super) fn end_tests(&mut self) {
        if let Some((_, outer)) = self.tests.units.pop_if(|unit| unit.0 == self.context.module) {
            self.context.module = outer;
        }
    }

    /// Ends the units that the file in hand has left open.
    pub(in crate::load) fn close_units(&mut self) {
        while self.is_in_unit() {
            self.end_tests();
        }
    }

    fn is_in_unit(&self) -> bool {
        self.tests.units.last().is_some_and(|unit| unit.0 == self.context.module)
    }

    /// Loads `sentence` if it is a test, and says whether it is.
    pub(super) fn test(&mut self, sentence: &Sentence) -> bool {
        let Term::Compound(Atom::NECK, &[head, body]) = self.terms.get(sentence.term) else {
            return false;
        };
        let Some(("test", &[name] | &[name, _])) =
            self.terms.named(head).filter(|_| self.is_in_unit())
        else {
            return false;
        };
        let options =
            self.terms.callable(head).and_then(|(_, arguments)| arguments.get(1).copied());
        let options = options.unwrap_or_else(|| self.terms.apply(Atom::NIL, &[]));
        let (module, line) = (self.context.module, self.location.line);

        let in_body: BTreeSet<_> = self.terms.variables(body).collect();
        let shared: BTreeSet<_> =
            self.terms.variables(options).filter(|each| in_body.contains(each)).collect();
        let shared: Vec<TermId> =
            shared.into_iter().map(|each| self.terms.add(Term::Variable(each))).collect();
        let label = format!("{}@line {line}", self.terms.display(name, &sentence.variables));
        let arguments = [self.terms.build(&label, &[]), self.terms.build("vars", &shared)];
        let call = self.terms.build("unit body", &arguments);
        let call = self.terms.placed_as(call, head);

        let rule =
            Sentence { term: self.terms.apply(Atom::NECK, &[call, body]), ..sentence.clone() };
        let Ok((_, indicator, mut clause)) = self.translate(rule) else { return false };
        self.expand_goals(module, clause.body, &mut clause.variables);
        clause.test_options = Some(options);
        self.add_clause(module, indicator, clause);

        let described = [
            name,
            self.terms.add(Term::Integer(line as i64)),
            options,
            self.qualified(module, call),
        ];
        let description =
            Sentence { term: self.terms.build("unit test", &described), ..sentence.clone() };
        let mut running = sentence.clone();
        let asked = [(); 4].map(|()| running.fresh_variable(&mut self.terms));
        let mut goals =
            vec![self.terms.unknown(&asked[..1]), self.terms.build("unit test", &asked)];
        if self.option(options, "blocked").is_none() {
            goals.extend(self.goals_of_test(call, options, &mut running));
        }
        self.run_as_test(&goals, &running);
        self.add_generated(module, description).is_ok()
    }

    /// The body `call` of a test, between what its options run before and after it.
    fn goals_of_test(
        &mut self,
        call: TermId,
        options: TermId,
        sentence: &mut Sentence,
    ) -> Vec<TermId> {
        let mut checked = vec![call];
        for option in self.items(options) {
            match self.terms.named(option) {
                Some(("true", &[check])) => checked.push(check),
                Some(("=" | "==" | "=:=" | "=@=", [_, _])) => checked.push(option),
                Some(("fail" | "false", [])) => {
                    checked[0] = self.terms.apply(Atom::NOT, &checked[..1])
                }
                Some(("throws" | "error" | "fixme", [_, ..])) => {
                    let parts = [
                        checked[0],
                        sentence.fresh_variable(&mut self.terms),
                        self.terms.apply(Atom::TRUE, &[]),
                    ];
                    checked[0] = self.terms.build("catch", &parts);
                }
                _ => {}
            }
        }
        let checked = self.terms.chain(Atom::COMMA, &checked);
        let mut goals = self.option_values(options, &["forall", "condition", "setup"]);
        goals.push(self.terms.build("ignore", &[checked]));
        goals.extend(self.option_values(options, &["cleanup"]));
        goals
    }

    fn option_values(&self, options: TermId, names: &[&str]) -> Vec<TermId> {
        names.iter().filter_map(|name| self.option(options, name)).collect()
    }

    fn run_as_test(&mut self, goals: &[TermId], sentence: &Sentence) {
        let goal = self.terms.chain(Atom::COMMA, goals);
        self.tests.runs.push(self.directives.len());
        self.hand_on(DirectiveKind::Goal, self.context.module, goal, sentence);
    }

    /// If a clause may run the tests, they run whatever the entries are.
    pub(in crate::load) fn finish_tests(&mut self) {
        let Some(runner) =
            self.terms.atoms.find("run_tests").filter(|_| !self.tests.runs.is_empty())
        else {
            return;
        };
        let clauses = self.definitions.values().flat_map(|each| &each.predicate.clauses);
        let mut parts = clauses.flat_map(|clause| self.terms.subterms(clause.body));
        if parts.any(|part| self.terms.functor(part).is_some_and(|(name, _)| name == runner)) {
            self.tests
                .runs
                .iter()
                .for_each(|&run| self.directives[run].kind = DirectiveKind::Deferred);
        }
    }
}
