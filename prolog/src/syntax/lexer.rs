//! Characters to tokens.

use super::Fault;
use crate::{Atom, Atoms, Term};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Name(Atom),
    QuotedName(Atom),
    Variable(Atom),
    Number(Term<'static>),
    DoubleQuoted(Atom),
    BackQuoted(Atom),
    /// One of `( ) [ ] { } , |`.
    Punctuation(char),
    FullStop,
    EndOfText,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

pub(super) fn is_symbol(c: char) -> bool {
    if c.is_ascii() {
        "+-*/\\^<>=~:.?@#&$".contains(c)
    } else {
        !(is_word(c) || is_layout(c) || c.is_control())
    }
}

pub(super) fn is_word(c: char) -> bool {
    unicode_ident::is_xid_continue(c)
}

pub(super) fn starts_variable(c: char) -> bool {
    c == '_' || c.is_uppercase()
}

/// Joined files leave byte-order marks in the middle of a text.
fn is_layout(c: char) -> bool {
    c.is_whitespace() || c == '\u{FEFF}'
}

pub(super) struct Lexer<'t> {
    pub text: &'t str,
    pub at: usize,
    /// Comments nest in SWI-Prolog and not in ISO. A text in which they do not balance is ISO.
    comments_nest: bool,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut lexer = Lexer { text, at: 0, comments_nest: true };
        if text.starts_with("#!") {
            lexer.take_while(|c| c != '\n');
        }
        lexer
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.at += c.len_utf8())
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let length = rest.find(|c| !keep(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// The next token. A fault leaves the lexer past the faulty token.
    pub fn token(&mut self, atoms: &mut Atoms) -> Result<Token, Fault> {
        self.skip_layout()?;
        let start = self.at;
        let kind = match self.peek() {
            None => Kind::EndOfText,
            Some('0'..='9') => Kind::Number(self.number(atoms)?),
            Some('\'') => Kind::QuotedName(atoms.intern(&self.quoted('\'')?)),
            Some('"') => Kind::DoubleQuoted(atoms.intern(&self.quoted('"')?)),
            Some('`') => Kind::BackQuoted(atoms.intern(&self.quoted('`')?)),
            Some('{') if self.eat("{|") => return Err(self.skip_quasi_quotation(start)),
            Some(c) if is_word(c) => match atoms.intern(self.take_while(is_word)) {
                name if starts_variable(c) => Kind::Variable(name),
                name => Kind::Name(name),
            },
            Some(c) if is_symbol(c) => match self.take_while(is_symbol) {
                "." if self.peek().is_none_or(|c| is_layout(c) || c == '%') => Kind::FullStop,
                symbols if symbols.starts_with("./*") => {
                    self.at = start + 1;
                    Kind::FullStop
                }
                symbols => Kind::Name(atoms.intern(symbols)),
            },
            Some(c) => {
                self.bump();
                match c {
                    '!' => Kind::Name(Atom::CUT),
                    ';' => Kind::Name(Atom::SEMICOLON),
                    '(' | ')' | '[' | ']' | '{' | '}' | ',' | '|' => Kind::Punctuation(c),
                    _ => {
                        let message =
                            format!("control character U+{:04X} outside quotes", c as u32);
                        return Err(Fault::new(start, message));
                    }
                }
            }
        };
        Ok(Token { kind, start, end: self.at })
    }

    fn skip_layout(&mut self) -> Result<(), Fault> {
        loop {
            self.take_while(is_layout);
            if self.eat("%") {
                self.take_while(|c| c != '\n');
            } else if self.eat("/*") {
                self.skip_comment()?;
            } else {
                return Ok(());
            }
        }
    }

    fn skip_comment(&mut self) -> Result<(), Fault> {
        let nested = self.comments_nest.then(|| nested_comment_length(self.rest())).flatten();
        self.comments_nest = nested.is_some();
        let Some(length) = nested.or_else(|| Some(self.rest().find("*/")? + 2)) else {
            let fault = Fault::new(self.at - 2, "this comment is never closed by `*/`");
            self.at = self.text.len();
            return Err(fault);
        };
        self.at += length;
        Ok(())
    }

    fn skip_quasi_quotation(&mut self, start: usize) -> Fault {
        self.at = self.rest().find("|}").map_or(self.text.len(), |end| self.at + end + 2);
        Fault::new(start, "a quasi quotation `{|…||…|}` cannot be read without running its parser")
    }
}

/// The length up to and including the `*/` that balances a `/*` just before `text`.
fn nested_comment_length(text: &str) -> Option<usize> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 1_usize);
    while depth > 0 {
        match bytes.get(at..at + 2)? {
            b"/*" => (at, depth) = (at + 1, depth + 1),
            b"*/" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}
