//! Equations in Prolog's syntax.

use std::iter::Peekable;
use std::str::CharIndices;

use super::term::Term;
use super::{Names, SharingError};

/// The deepest that terms may nest. The elements of a list do not nest.
const MAX_DEPTH: usize = 500;

/// An equation as it was read.
pub(super) struct Equation {
    pub(super) left: Term,
    pub(super) right: Term,
    /// How many `_` it has. They stand at the positions after the named variables.
    pub(super) anonymous: usize,
}

/// Reads `term = term`. A word among `names` is that variable, whatever it looks like.
pub(super) fn parse(text: &str, names: &Names) -> Result<Equation, SharingError> {
    let mut parser = Parser { text, rest: text.char_indices().peekable(), names, anonymous: 0 };
    let left = parser.term(0)?;
    parser.expect('=', "`=`")?;
    let right = parser.term(0)?;
    parser.eat('.');
    if parser.peek().is_some() {
        return Err(parser.expected("the end of the equation"));
    }
    Ok(Equation { left, right, anonymous: parser.anonymous })
}

struct Parser<'a> {
    text: &'a str,
    rest: Peekable<CharIndices<'a>>,
    names: &'a Names,
    anonymous: usize,
}

impl<'a> Parser<'a> {
    fn term(&mut self, depth: usize) -> Result<Term, SharingError> {
        if depth > MAX_DEPTH {
            return Err(self.expected("a term that nests at most 500 deep"));
        }
        if self.eat('[') {
            return self.list(depth);
        }
        let start = self.offset();
        let word = self.word()?;
        if self.rest.next_if(|(_, next)| *next == '(').is_some() {
            let arguments = self.arguments(depth)?;
            self.expect(')', "`,` or `)`")?;
            return Ok(Term::Compound(unquoted(word).to_owned(), arguments));
        }
        if let Some(position) = self.names.position(unquoted(word)) {
            return Ok(Term::Variable(position));
        }
        if word == "_" {
            self.anonymous += 1;
            return Ok(Term::Variable(self.names.len() + self.anonymous - 1));
        }
        if self.looks_like_a_variable(word) {
            return Err(SharingError::unknown_variable(
                word,
                Some(self.column(start)),
                &self.names.list,
            ));
        }
        Ok(Term::Compound(unquoted(word).to_owned(), Vec::new()))
    }

    /// Besides Prolog's variables, a word that differs from a name only in case or in its closing
    /// digits: taking `x13` for a constant beside `x1`…`x12` would silently ground its neighbours.
    fn looks_like_a_variable(&self, word: &str) -> bool {
        let stem = |word: &str| word.trim_end_matches(|c: char| c.is_ascii_digit()).to_lowercase();
        let numbered = |word: &str| word.ends_with(|c: char| c.is_ascii_digit());
        word.starts_with(|first: char| first == '_' || first.is_uppercase())
            || (word.starts_with(char::is_alphabetic)
                && numbered(word)
                && self.names.list.iter().any(|name| numbered(name) && stem(name) == stem(word)))
    }

    fn arguments(&mut self, depth: usize) -> Result<Vec<Term>, SharingError> {
        let mut arguments = vec![self.term(depth + 1)?];
        while self.eat(',') {
            arguments.push(self.term(depth + 1)?);
        }
        Ok(arguments)
    }

    fn list(&mut self, depth: usize) -> Result<Term, SharingError> {
        let nil = || Term::Compound("[]".to_owned(), Vec::new());
        if self.eat(']') {
            return Ok(nil());
        }
        let elements = self.arguments(depth)?;
        let tail = if self.eat('|') { self.term(depth + 1)? } else { nil() };
        self.expect(']', "`,`, `|` or `]`")?;
        Ok(Term::list(elements, tail))
    }

    /// A name, a number, or a quoted text with its quotes.
    fn word(&mut self) -> Result<&'a str, SharingError> {
        let start = self.offset();
        let rest = &self.text[start..];
        let in_word = |c: char| c.is_alphanumeric() || c == '_';
        let length = match rest.chars().next() {
            Some(quote @ ('\'' | '"')) => rest[1..].find(quote).map(|inside| inside + 2),
            Some(first)
                if first.is_ascii_digit()
                    || (first == '-' && rest[1..].starts_with(|c: char| c.is_ascii_digit())) =>
            {
                let end =
                    rest[1..].find(|c| !in_word(c) && c != '.').map_or(rest.len(), |end| end + 1);
                Some(rest[..end].trim_end_matches('.').len())
            }
            _ => {
                Some(rest.find(|c| !in_word(c)).unwrap_or(rest.len())).filter(|&length| length > 0)
            }
        };
        let length =
            length.ok_or_else(|| self.expected("a variable, a constant, `f(…)` or a list"))?;
        while self.rest.next_if(|(offset, _)| *offset < start + length).is_some() {}
        Ok(&rest[..length])
    }

    fn peek(&mut self) -> Option<char> {
        while self.rest.next_if(|(_, next)| next.is_whitespace()).is_some() {}
        self.rest.peek().map(|(_, next)| *next)
    }

    fn offset(&mut self) -> usize {
        self.peek();
        self.rest.peek().map_or(self.text.len(), |(offset, _)| *offset)
    }

    fn column(&self, offset: usize) -> usize {
        self.text[..offset].chars().count() + 1
    }

    fn eat(&mut self, symbol: char) -> bool {
        self.peek() == Some(symbol) && self.rest.next().is_some()
    }

    fn expect(&mut self, symbol: char, expected: &'static str) -> Result<(), SharingError> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(expected)) }
    }

    fn expected(&mut self, expected: &'static str) -> SharingError {
        let offset = self.offset();
        let found = self.peek().map_or("the end".to_owned(), |found| format!("{found:?}"));
        SharingError::Syntax { column: self.column(offset), expected, found }
    }
}

fn unquoted(word: &str) -> &str {
    word.strip_prefix('\'').and_then(|inside| inside.strip_suffix('\'')).unwrap_or(word)
}
