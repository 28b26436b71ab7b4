//! A text as a series of sentences, each a term and a full stop.

use super::lexer::{Kind, Lexer, Token};
use super::operators::Operators;
use super::parser::parse;
use super::{Fault, dialects};
use crate::source::Source;
use crate::{Atom, SyntaxError, Term, TermId, Terms};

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

/// A value of the flags `double_quotes` and `back_quotes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextAs {
    String,
    Atom,
    Codes,
    Chars,
}

impl TextAs {
    /// The term for `text`. If it is a list, it ends in `tail`.
    pub fn build(self, text: Atom, tail: TermId, terms: &mut Terms) -> TermId {
        let character = match self {
            TextAs::String => return terms.add(Term::String(text)),
            TextAs::Atom => return terms.add(Term::Atom(text)),
            TextAs::Codes => |c, _: &mut Terms| Term::Integer(c as i64),
            TextAs::Chars => |c: char, terms: &mut Terms| {
                Term::Atom(terms.atoms.intern(c.encode_utf8(&mut [0; 4])))
            },
        };
        let text = terms.atoms.name(text).to_owned();
        text.chars().rev().fold(tail, |rest, c| {
            let item = character(c, terms);
            let item = terms.add(item);
            terms.add(Term::Compound(Atom::CONS, &[item, rest]))
        })
    }
}

/// What decides how the next sentence is read.
#[derive(Clone, Copy)]
pub(crate) struct Settings<'a> {
    /// The operators, innermost scope first. The last scope is [`dialects::FALLBACK`].
    pub scopes: &'a [&'a Operators],
    pub double_quotes: TextAs,
    pub back_quotes: TextAs,
    /// Whether `P(X)` stands for `call(P, X)`, as in Ciao.
    pub variable_functors: bool,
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

    /// The next sentence and its offset. After a fault, reading goes on with the next sentence.
    pub fn next(
        &mut self,
        settings: &Settings<'_>,
        terms: &mut Terms,
    ) -> Option<Result<(usize, Sentence), Fault>> {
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
    let settings = Settings {
        scopes: &[&standard, &fallback],
        double_quotes: TextAs::String,
        back_quotes: TextAs::Codes,
        variable_functors: false,
    };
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
