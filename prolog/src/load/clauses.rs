//! Sentences that are clauses.

use super::{Loader, Outcome, dicts, grammar};
use crate::syntax::Sentence;
use crate::{
    Atom, Clause, ClauseKind, Declarations, FileId, GapKind, Indicator, ModuleId, Predicate, Term,
    TermId,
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
            let declarations = Declarations::default();
            let predicate =
                Predicate { module, name, arity, clauses: Vec::new(), declarations, location };
            Definition { predicate, since: None, is_certain: false, file }
        })
    }

    /// As [`Loader::definition`], and from now on the predicate exists.
    pub(super) fn define(&mut self, module: ModuleId, indicator: Indicator) -> &mut Definition {
        self.clock += 1;
        let (now, location, is_certain) = (self.clock, self.location, !self.context.is_conditional);
        let definition = self.definition(module, indicator);
        definition.is_certain |= is_certain;
        if definition.predicate.clauses.is_empty() {
            definition.since = Some(now);
            definition.predicate.location = location;
        }
        definition
    }

    pub(super) fn clause(&mut self, sentence: Sentence) -> Outcome {
        match self.translate(sentence) {
            Ok((module, indicator, clause)) => self.add_clause(module, indicator, clause),
            // What is no clause as it stands may be meant for an expansion.
            Err(refusal) if self.gaps.iter().any(|gap| gap.kind == GapKind::TermExpansion) => {
                self.gap(
                    GapKind::IgnoredClause,
                    format!("left to term expansion: {}", refusal.message),
                );
            }
            Err(refusal) => return Err(refusal),
        }
        Ok(())
    }

    /// Takes a fact or any kind of rule apart.
    fn translate(&mut self, mut sentence: Sentence) -> Outcome<(ModuleId, Indicator, Clause)> {
        let (body_module, rule) = self.unqualify(self.context.module, sentence.term);
        let (neck, head, mut body) = match self.terms.get(rule) {
            Term::Compound(Atom::SINGLE_SIDED_GRAMMAR_NECK, _) if self.imports_chr() => {
                (Atom::NECK, rule, self.terms.add(Term::Atom(Atom::TRUE)))
            }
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
                self.context.is_ciao,
            )?;
        }
        if let Some(guard) = extra {
            body = self.terms.add(Term::Compound(Atom::COMMA, &[guard, body]));
        }
        if dicts::has_access(&self.terms, rule) {
            (head, body) = self.expand_dicts(&mut sentence, head, body);
        }
        let (name, arguments) = self.terms.callable(head).expect("the head was checked");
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
        };
        Ok((module, (name, arguments.len()), clause))
    }

    /// With Constraint Handling Rules, `==>` is theirs and no grammar rule.
    fn imports_chr(&self) -> bool {
        self.scopes[self.context.module].libraries.iter().any(|library| library == "chr")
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

    fn add_clause(&mut self, module: ModuleId, indicator: Indicator, clause: Clause) {
        self.note_hook(clause.head);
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
