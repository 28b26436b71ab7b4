//! A file's text, sentence by sentence.
//!
//! Where the text has two readings, because systems differ or because an `op/3` may not have been
//! loaded, both are kept, each as a sentence that may be absent.

use super::conditions::{Conditional, Truth};
use super::{Loader, Outcome, Refusal, USER};
use crate::source::Source;
use crate::syntax::{Fault, Flags, Reader, Sentence, Settings};
use crate::{Atom, Dialect, FileId, GapKind, Location, Term};
use std::ops::Range;

/// Which of a text's readings is wanted.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    Usual,
    /// By ISO's rules, where SWI-Prolog's differ.
    Iso,
    /// With the operators that conditional declarations have displaced.
    Displaced,
}

type Read = Result<(usize, Sentence), Fault>;

impl Loader {
    pub(super) fn read_text(&mut self, file: FileId, text: &str) {
        let path = self.files.paths[file].display().to_string();
        let mut source = Source::new(&path, text);
        let mut reader = Reader::new(text);
        let mut conditional = Conditional::default();
        let mut modules = vec![(0, self.context.module)];
        while let Some(read) = self.next_sentence(&mut reader, Reading::Usual) {
            let mut readings = self.other_readings(text, &reader, &read);
            let is_ambiguous = read.is_ok() && !readings.is_empty();
            match read {
                Ok((_, sentence))
                    if self.terms.named(sentence.term) == Some(("end_of_file", &[])) =>
                {
                    break;
                }
                Ok(usual) => readings.insert(0, usual),
                // A branch that is not taken may be in another system's syntax.
                Err(_) if conditional.truth() == Truth::False || !readings.is_empty() => {}
                Err(fault) => self.errors.push(source.error(fault)),
            }
            self.read_nested_comments(file, text, &mut reader, &mut source);
            for (at, sentence) in readings {
                let (line, column) = source.place(at);
                self.location = Location { file, line, column };
                let is_certain = !is_ambiguous && conditional.truth() != Truth::Unknown;
                let outcome = self.with_certainty(is_certain, |this| {
                    this.sentence(sentence, at, &mut conditional)
                });
                if let Err(Refusal { message, is_limit }) = outcome {
                    self.errors.push(source.error(Fault { at, message, is_limit }));
                }
                if modules[modules.len() - 1].1 != self.context.module {
                    modules.push((at, self.context.module));
                }
            }
        }
        self.read_nested_comments(file, text, &mut reader, &mut source);
        self.read_pldoc(file, text, &modules);
        for at in conditional.unclosed() {
            self.errors.push(source.error(Fault::new(at, "this `:- if` has no `:- endif`")));
        }
    }

    fn next_sentence(&mut self, reader: &mut Reader<'_>, reading: Reading) -> Option<Read> {
        let (own, user) = (&self.scopes[self.context.module], &self.scopes[USER]);
        let (standard, fallback) = (&self.standard_operators, &self.fallback_operators);
        let usual = [&own.operators, &user.operators, standard, fallback];
        let displaced = [
            &own.displaced_operators,
            &own.operators,
            &user.displaced_operators,
            &user.operators,
            standard,
            fallback,
        ];
        let flags = self.context.flags;
        let settings = Settings {
            scopes: if reading == Reading::Displaced { &displaced } else { &usual },
            flags: if reading == Reading::Iso {
                Flags { rules: Dialect::Gnu, ..flags }
            } else {
                flags
            },
        };
        reader.next(&settings, &mut self.terms)
    }

    /// The readings of the last sentence of `reader` that differ from `usual`.
    fn other_readings(
        &mut self,
        text: &str,
        reader: &Reader<'_>,
        usual: &Read,
    ) -> Vec<(usize, Sentence)> {
        let has_displaced =
            |module: usize| reader.mentions(&self.scopes[module].displaced_operators);
        let wanted = [
            (self.context.dialect.is_none() && usual.is_ok() && reader.may_differ_in_iso())
                .then_some(Reading::Iso),
            (has_displaced(self.context.module) || has_displaced(USER))
                .then_some(Reading::Displaced),
        ];
        let mut readings = Vec::new();
        for reading in wanted.into_iter().flatten() {
            let mut reader = Reader::within(text, reader.last_sentence());
            if let Some(Ok(other)) = self.next_sentence(&mut reader, reading)
                && !usual
                    .as_ref()
                    .is_ok_and(|usual| self.terms.are_equal(usual.1.term, other.1.term))
            {
                readings.push(other);
            }
        }
        readings
    }

    /// What is comment only because comments nest is code in ISO. If it reads as clauses, and the
    /// file may be for either system, they may be loaded.
    fn read_nested_comments(
        &mut self,
        file: FileId,
        text: &str,
        reader: &mut Reader<'_>,
        source: &mut Source<'_>,
    ) {
        for stretch in reader.take_nested_comments() {
            let sentences =
                self.sentences_in_iso(text, stretch).filter(|_| self.context.dialect.is_none());
            for (at, sentence) in sentences.unwrap_or_default() {
                let (line, column) = source.place(at);
                self.location = Location { file, line, column };
                if self.with_certainty(false, |this| this.expand(sentence)).is_ok() {
                    let message = "this is part of a nested comment in SWI-Prolog and code in ISO Prolog, so it may be loaded or not";
                    self.gap(GapKind::Dialect, message.to_owned());
                }
            }
        }
    }

    fn sentences_in_iso(
        &mut self,
        text: &str,
        stretch: Range<usize>,
    ) -> Option<Vec<(usize, Sentence)>> {
        let mut reader = Reader::within(text, stretch);
        std::iter::from_fn(|| self.next_sentence(&mut reader, Reading::Iso).map(Result::ok))
            .collect()
    }

    fn sentence(
        &mut self,
        sentence: Sentence,
        at: usize,
        conditional: &mut Conditional,
    ) -> Outcome {
        if let Term::Compound(Atom::NECK | Atom::QUERY, &[goal]) = self.terms.get(sentence.term)
            && self.branch(goal, &sentence, at, conditional)?
        {
            return Ok(());
        }
        if conditional.truth() == Truth::False { Ok(()) } else { self.expand(sentence) }
    }
}
