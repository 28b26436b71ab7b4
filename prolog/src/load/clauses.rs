//! Sentences that are clauses.

use super::{Loader, Outcome, USER, dicts, grammar};
use crate::syntax::Sentence;
use crate::{
    Atom, Clause, ClauseKind, Declarations, FileId, Indicator, ModuleId, Predicate, Term, TermId,
};

/// A predicate while it is being loaded.
pub(super) struct Definition {
    pub predicate: Predicate,
    /// When it got its first clause, or failing that the declaration that makes it exist.
    pub since: Option<usize>,
    /// Whether it exists whichever way the undecided conditions go.
    pub is_certain: bool,
    /// The loaded file that its last clause came from.
    file: FileId,
}

impl Loader {
    pub(super) fn definition(
        &mut self,
        module: ModuleId,
        (name, arity): Indicator,
    ) -> &mut Definition {
        let (location, file) = (self.location, self.context.file);
        self.definitions.entry((module, (name, arity))).or_insert_with(|| {
            self.namesakes.entry(name).or_default().push((module, arity));
            let declarations = Declarations::default();
            let predicate =
                Predicate { module, name, arity, clauses: Vec::new(), declarations, location };
            Definition { predicate, since: None, is_certain: false, file }
        })
    }

    /// As [`Loader::definition`], and from now on the predicate exists.
    pub(super) fn define(&mut self, module: ModuleId, indicator: Indicator) -> &mut Definition {
        self.clock += 1;
        let (now, location) = (self.clock, self.location);
        let is_certain = !self.context.is_conditional && !self.may_be_overridden(module, indicator);
        let definition = self.definition(module, indicator);
        definition.is_certain |= is_certain;
        if definition.predicate.clauses.is_empty() {
            definition.since = Some(now);
            definition.predicate.location = location;
        }
        definition
    }

    /// The module whose predicate a goal in `module` calls if it runs now, where that is plain: its
    /// own, one that it imports directly, or one that it inherits.
    pub(super) fn home(&self, module: ModuleId, indicator: Indicator) -> Option<ModuleId> {
        let namesakes = self.namesakes.get(&indicator.0)?;
        let exists = |home| {
            self.definitions.get(&(home, indicator)).is_some_and(|found| found.since.is_some())
        };
        let seen_from = |module: ModuleId| {
            let others = namesakes.iter().map(|&(home, _)| home);
            let mut imported = others.filter(|&home| self.imports(module, home, indicator));
            Some(module).filter(|&own| exists(own)).or_else(|| imported.find(|&home| exists(home)))
        };
        let mut modules = [module]
            .into_iter()
            .chain(self.scopes[module].bases.iter().copied())
            .chain([USER])
            .chain(self.system());
        modules.find_map(seen_from)
    }

    /// Adds `sentence`, a clause. If an expansion made it, `premise` are the goals that bound its
    /// variables.
    pub(super) fn clause(&mut self, sentence: Sentence, premise: &[TermId]) -> Outcome {
        let Some(sentence) = self.offer_to_libraries(sentence) else { return Ok(()) };
        let (module, indicator, mut clause) = self.translate(sentence)?;
        self.expand_goals(clause.module, clause.body, &mut clause.variables);
        self.call_functions(&mut clause);
        self.add_premise(&mut clause, premise);
        self.add_clause(module, indicator, clause);
        Ok(())
    }

    /// Takes a fact or any kind of rule apart.
    pub(super) fn translate(
        &mut self,
        mut sentence: Sentence,
    ) -> Outcome<(ModuleId, Indicator, Clause)> {
        let (body_module, rule) = self.unqualify(self.context.module, sentence.term);
        let (neck, head, mut body) = match self.terms.get(rule) {
            Term::Compound(
                neck @ (Atom::NECK
                | Atom::GRAMMAR_NECK
                | Atom::SINGLE_SIDED_NECK
                | Atom::SINGLE_SIDED_GRAMMAR_NECK),
                &[head, body],
            ) => (neck, head, body),
            _ => (Atom::NECK, rule, self.terms.add(Term::Atom(Atom::TRUE))),
        };
        let (module, head) = self.unqualify(body_module, head);
        // After the comma stands the pushback of a grammar rule, or the guard of a `=>` rule.
        let (head, mut extra) = match self.terms.get(head) {
            Term::Compound(Atom::COMMA, &[head, extra]) if neck != Atom::NECK => {
                (head, Some(extra))
            }
            _ => (head, None),
        };
        let (module, mut head) = self.unqualify(module, head);
        (head, body) = self.define_dict_function(&mut sentence, head, body);
        self.check_head(head, &sentence)?;
        if matches!(neck, Atom::GRAMMAR_NECK | Atom::SINGLE_SIDED_GRAMMAR_NECK) {
            let mut pushback = extra.take();
            if let Some(guard) = pushback.take_if(|extra| {
                neck != Atom::GRAMMAR_NECK && !grammar::is_terminals(&self.terms, *extra)
            }) {
                body = self.terms.add(Term::Compound(Atom::COMMA, &[guard, body]));
            }
            (head, body) = grammar::translate(
                &mut self.terms,
                &mut sentence,
                head,
                pushback,
                body,
                self.context.is_ciao(),
            )?;
        }
        if let Some(guard) = extra {
            body = self.terms.add(Term::Compound(Atom::COMMA, &[guard, body]));
        }
        if dicts::needs_evaluation(&self.terms, rule) {
            (head, body) = self.expand_dicts(&mut sentence, head, body);
        }
        let indicator = self.terms.functor(head).expect("the head was checked");
        if matches!(neck, Atom::GRAMMAR_NECK | Atom::SINGLE_SIDED_GRAMMAR_NECK) {
            self.definition(module, indicator).predicate.declarations.is_nonterminal = true;
        }
        let clause = Clause {
            head,
            body,
            kind: match neck {
                Atom::NECK | Atom::GRAMMAR_NECK => ClauseKind::Unifying,
                _ => ClauseKind::SingleSided,
            },
            module: body_module,
            variables: sentence.variables,
            location: self.location,
            conditional: self.context.is_conditional,
            origin: self.context.origin,
            guard: extra,
            test_options: None,
        };
        Ok((module, indicator, clause))
    }

    fn check_head(&self, head: TermId, sentence: &Sentence) -> Outcome {
        let shown = || self.show(head, &sentence.variables);
        match self.terms.callable(head) {
            Some(
                (
                    Atom::COMMA | Atom::SEMICOLON | Atom::BAR | Atom::ARROW | Atom::SOFT_ARROW,
                    [_, _],
                )
                | (Atom::CUT, []),
            ) => {
                let hint = "does the clause before end in a full stop where a comma was meant?";
                Err(format!("{} is a control construct and cannot be a head; {hint}", shown())
                    .into())
            }
            None | Some((Atom::CONS | Atom::COLON | Atom::NECK | Atom::DICT_ACCESS, [_, _])) => {
                Err(format!("{} cannot be the head of a clause", shown()).into())
            }
            Some(_) => Ok(()),
        }
    }

    pub(super) fn add_clause(&mut self, module: ModuleId, indicator: Indicator, clause: Clause) {
        self.note_hook(indicator);
        let file = self.context.file;
        let definition = self.define(module, indicator);
        let predicate = &mut definition.predicate;
        // A second file replaces the clauses in some systems, and adds to them in others.
        if std::mem::replace(&mut definition.file, file) != file
            && !predicate.declarations.multifile
        {
            predicate.clauses.iter_mut().for_each(|earlier| earlier.conditional = true);
        }
        predicate.clauses.push(clause);
    }
}
