//! A text as a series of sentences, each a term and a full stop.

use super::lexer::{Kind, Lexer, Token};
use super::operators::Operators;
use super::parser::parse;
use super::{Fault, Flags, Settings, dialects};
use crate::source::Source;
use crate::{Atom, SyntaxError, Term, TermId, Terms};
use std::ops::Range;

/// A term that was read, and its variables.
#[derive(Clone, Debug)]
pub struct Sentence {
    /// The term.
    pub term: TermId,
    /// The name of each variable.
    pub variables: Vec<Atom>,
}

impl Sentence {
    pub(crate) fn fresh_variable(&mut self, terms: &mut Terms) -> TermId {
        self.variables.push(Atom::ANONYMOUS);
        terms.add(Term::Variable(self.variables.len() as u32 - 1))
    }
}

/// Reading resumes inside a stray quote this often at most, as each time rereads text.
const STRAY_QUOTES: usize = 100;

pub(crate) struct Reader<'t> {
    lexer: Lexer<'t>,
    tokens: Vec<Token>,
    stray_quotes: usize,
}

impl<'t> Reader<'t> {
    pub fn new(text: &'t str) -> Self {
        Reader { lexer: Lexer::new(text), tokens: Vec::new(), stray_quotes: 0 }
    }

    /// Reads the part `range` of `text`. Offsets count from the start of `text`.
    pub fn within(text: &'t str, range: Range<usize>) -> Self {
        let mut reader = Reader::new(&text[..range.end]);
        reader.lexer.at = range.start;
        reader
    }

    /// The bytes of the sentence that was read last.
    pub fn last_sentence(&self) -> Range<usize> {
        self.tokens[0].start..self.tokens[self.tokens.len() - 1].end
    }

    /// Whether the sentence that was read last has one of `operators`.
    pub fn mentions(&self, operators: &Operators) -> bool {
        let is_one = |token: &Token| matches!(token.kind, Kind::Name(name) | Kind::QuotedName(name) if operators.has(name));
        !operators.is_empty() && self.tokens.iter().any(is_one)
    }

    /// Whether ISO may read the last sentence otherwise: it has `- 1` where an operand is due, or a
    /// quoted atom that goes on in the next line.
    pub fn may_differ_in_iso(&self) -> bool {
        self.tokens.windows(3).any(|three| match [three[0].kind, three[1].kind, three[2].kind] {
            [Kind::Variable(_) | Kind::Number(_) | Kind::Punctuation(')' | ']'), ..] => false,
            [_, Kind::Name(Atom::MINUS), Kind::Number(_)] => three[1].end < three[2].start,
            [_, Kind::QuotedName(_), _] => {
                self.lexer.text[three[1].start..three[1].end].contains("\\\n")
            }
            _ => false,
        })
    }

    /// The stretches passed since the last call that are comment only because comments nest.
    pub fn take_nested_comments(&mut self) -> Vec<Range<usize>> {
        std::mem::take(&mut self.lexer.nested_comments)
    }

    /// The next sentence and its offset. After a fault, reading goes on with the next sentence.
    pub fn next(
        &mut self,
        settings: &Settings<'_>,
        terms: &mut Terms,
    ) -> Option<Result<(usize, Sentence), Fault>> {
        self.lexer.flags = settings.flags;
        let read = match self.tokenize(terms) {
            Ok(()) if self.tokens[0].kind == Kind::EndOfText => return None,
            Ok(()) => self.parse(settings, terms),
            Err(fault) => Err(fault),
        };
        Some(match read {
            Ok(sentence) => Ok((self.tokens[0].start, sentence)),
            Err(fault) => Err(self.recover(fault)),
        })
    }

    /// Takes the tokens up to the next full stop, and returns the first fault among them.
    fn tokenize(&mut self, terms: &mut Terms) -> Result<(), Fault> {
        self.tokens.clear();
        let mut outcome = Ok(());
        loop {
            match self.lexer.token(&mut terms.atoms) {
                Ok(token) => {
                    self.tokens.push(token);
                    if matches!(token.kind, Kind::FullStop | Kind::EndOfText) {
                        return outcome;
                    }
                }
                Err(fault) => outcome = outcome.and(Err(fault)),
            }
        }
    }

    /// Parses without the fallback operators, then with. The attempt that gets further counts.
    fn parse(&self, settings: &Settings<'_>, terms: &mut Terms) -> Result<Sentence, Fault> {
        let declared =
            Settings { scopes: &settings.scopes[..settings.scopes.len() - 1], ..*settings };
        parse(self.lexer.text, &self.tokens, &declared, terms).or_else(|first| {
            parse(self.lexer.text, &self.tokens, settings, terms)
                .map_err(|second| if second.at > first.at { second } else { first })
        })
    }

    /// A quote that is left open swallows the clauses after it. If one may be the cause of `fault`,
    /// it takes the blame, and reading resumes after the next line that ends in a full stop.
    fn recover(&mut self, fault: Fault) -> Fault {
        let text = self.lexer.text;
        let is_quote = |at: usize| text[at..].starts_with(['\'', '"', '`']);
        let runs_over = |token: &&Token| {
            let first_line = text[token.start..token.end].split_once('\n');
            is_quote(token.start)
                && first_line
                    .is_some_and(|(line, _)| !line.ends_with('\\') && !line.ends_with("\\c"))
        };
        let before = self.tokens.iter().take_while(|token| token.start <= fault.at);
        let fault = match before.filter(runs_over).map(|token| token.start).next() {
            Some(start) => Fault::new(
                start,
                "this quote is not closed on its line, and what follows cannot be read",
            ),
            None if fault.message == super::quoted::NEVER_CLOSED => fault,
            None => return fault,
        };
        self.stray_quotes += 1;
        if self.stray_quotes <= STRAY_QUOTES {
            self.lexer.at = fault.at;
            for line in text[fault.at..].split_inclusive('\n') {
                self.lexer.at += line.len();
                if line.trim_end().ends_with('.') {
                    break;
                }
            }
        }
        fault
    }
}

/// Reads `text` as one term under the standard operators. The full stop may be left out.
///
/// # Errors
/// If the text is not exactly one term.
pub fn read_term(terms: &mut Terms, text: &str) -> Result<Sentence, SyntaxError> {
    let [standard, fallback] = [dialects::STANDARD, dialects::FALLBACK]
        .map(|rows| Operators::from_rows(rows, &mut terms.atoms));
    let settings = Settings { scopes: &[&standard, &fallback], flags: Flags::default() };
    let mut reader = Reader::new(text);
    let mut read = || {
        reader.tokenize(terms)?;
        reader.tokens.last_mut().expect("there is always a last token").kind = Kind::FullStop;
        let sentence = reader.parse(&settings, terms)?;
        match reader.lexer.token(&mut terms.atoms)? {
            Token { kind: Kind::EndOfText, .. } => Ok(sentence),
            extra => Err(Fault::new(extra.start, "expected one term, found more")),
        }
    };
    read().map_err(|fault| Source::new("term", text).error(fault))
}
