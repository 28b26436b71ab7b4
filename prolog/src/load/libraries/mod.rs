//! SWI-Prolog's libraries that work by expansion, done as they do it.

mod arithmetic;
mod chr;
mod plunit;
mod record;

pub(super) use plunit::Tests;

use super::declarations::Declaration;
use super::expansion::StandIn;
use super::{Loader, Outcome};
use crate::syntax::{Flags, Reader, Sentence, Settings};
use crate::{Atom, ModuleId, Origin, TermId};

impl Loader {
    /// Acts on the directive `name(arguments…)` if it is a library's, and says whether it is.
    pub(super) fn library_directive(
        &mut self,
        module: ModuleId,
        name: &str,
        arguments: &[TermId],
        sentence: &Sentence,
    ) -> Outcome<bool> {
        match (name, arguments) {
            ("record", &[records]) => self.items(records).into_iter().try_for_each(|record| {
                self.record_accessors(module, record, &sentence.variables)
            })?,
            ("persistent", &[heads]) => {
                self.items(heads).into_iter().try_for_each(|head| self.persistent(module, head))?
            }
            ("begin_tests", &[unit] | &[unit, _]) => {
                self.begin_tests(unit, arguments.get(1).copied(), sentence)?
            }
            ("arithmetic_function", &[function]) => self.declare_function(module, function)?,
            ("html_meta", &[heads]) => self.html_meta(module, heads, sentence)?,
            ("end_tests", [_]) => self.end_tests(),
            ("chr_constraint" | "constraints", &[constraints]) => {
                self.stand_in_for_each(module, constraints, StandIn::Rule)
            }
            // A goal succeeds by unifying with one of its ancestors, which it can reach at any depth.
            ("coinductive", &[predicates]) => {
                self.stand_in_for_each(module, predicates, StandIn::Answer)
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The clause to load for `sentence`, unless a library has taken it.
    pub(super) fn offer_to_libraries(&mut self, sentence: Sentence) -> Option<Sentence> {
        (!self.chr_rule(&sentence) && !self.test(&sentence)).then_some(sentence)
    }

    fn stand_in_for_each(&mut self, module: ModuleId, predicates: TermId, stand_in: StandIn) {
        for item in self.items(predicates) {
            let (module, item) = self.unqualify(module, item);
            if let Some((module, indicator, _)) = self.subject(Declaration::Meta, module, item) {
                self.define(module, indicator);
                self.stand_in_later(module, indicator, stand_in);
            }
        }
    }

    /// `library(http/html_write)`: as `meta_predicate`, where `html` marks a module-sensitive argument.
    fn html_meta(&mut self, module: ModuleId, heads: TermId, sentence: &Sentence) -> Outcome {
        let colon = self.terms.apply(Atom::COLON, &[]);
        for part in Vec::from_iter(self.terms.subterms(heads)) {
            if self.terms.named(part) == Some(("html", &[])) {
                self.terms.replace(part, colon);
            }
        }
        self.declare(Declaration::Meta, module, heads, &sentence.variables)
    }

    /// `library(persistency)`: a dynamic predicate, whose clauses also come from a file.
    fn persistent(&mut self, module: ModuleId, head: TermId) -> Outcome {
        let (module, head) = self.unqualify(module, head);
        let (name, arity) =
            self.terms.functor(head).ok_or("expected a head such as `user(name:atom)`")?;
        self.define(module, (name, arity)).predicate.declarations.dynamic = true;
        self.stand_in_later(module, (name, arity), StandIn::Answer);
        let name = self.terms.atoms.name(name).to_owned();
        let arguments: Vec<String> = (0..arity).map(|place| format!("A{place}")).collect();
        let mut text = String::new();
        for action in ["assert", "asserta", "retract", "retractall"] {
            let (head, fact) = (
                self.spelt(&format!("{action}_{name}"), &arguments),
                self.spelt(&name, &arguments),
            );
            text += &format!("{head} :- {action}({fact}).\n");
        }
        self.generate(module, &text)
    }

    /// The text of `name(arguments…)`.
    fn spelt(&mut self, name: &str, arguments: &[String]) -> String {
        let name = self.terms.build(name, &[]);
        let name = self.terms.display(name, &[]);
        if arguments.is_empty() {
            name.to_string()
        } else {
            format!("{name}({})", arguments.join(", "))
        }
    }

    /// Adds the clauses of `text` to `module`.
    fn generate(&mut self, module: ModuleId, text: &str) -> Outcome {
        let sentences =
            self.sentences_of(text).ok_or("no clauses can be made of this declaration")?;
        for sentence in sentences {
            self.add_generated(module, sentence)?;
        }
        Ok(())
    }

    fn add_generated(&mut self, module: ModuleId, sentence: Sentence) -> Outcome {
        let (module, indicator, clause) =
            self.with_origin(Origin::Generated, |this| this.translate_in(module, sentence))?;
        self.add_clause(module, indicator, clause);
        Ok(())
    }

    /// The sentences of a text of the reader's own making. They have no spans.
    pub(super) fn sentences_of(&mut self, text: &str) -> Option<Vec<Sentence>> {
        let settings = Settings {
            scopes: &[&self.standard_operators, &self.fallback_operators],
            flags: Flags::default(),
        };
        let (mut reader, mut sentences) = (Reader::new(text), Vec::new());
        while let Some(read) = reader.next(&settings, &mut self.terms) {
            let (_, sentence) = read.ok()?;
            Vec::from_iter(self.terms.subterms(sentence.term))
                .into_iter()
                .for_each(|part| self.terms.set_span(part, 0..0));
            sentences.push(sentence);
        }
        Some(sentences)
    }
}
