//! Characters to tokens.

use super::{Fault, Flags};
use crate::{Atom, Atoms, Dialect, Term};
use std::ops::Range;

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
    /// The `{|` that opens a quasi quotation.
    Quotation,
    /// The `||text|}` that closes it.
    QuotedText(Atom),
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
    /// The stretches that are comment only because comments nest.
    pub nested_comments: Vec<Range<usize>>,
    /// Where the quasi quotation starts whose text is still to come.
    quotation: Option<usize>,
    pub flags: Flags,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut lexer = Lexer {
            text,
            at: 0,
            comments_nest: true,
            nested_comments: Vec::new(),
            quotation: None,
            flags: Flags::default(),
        };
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
            Some('{') if self.eat("{|") => {
                self.quotation = Some(start);
                Kind::Quotation
            }
            Some('|') if self.quotation.is_some() && self.eat("||") => {
                Kind::QuotedText(atoms.intern(self.quotation_text()?))
            }
            Some(c) if is_word(c) => match atoms.intern(self.take_while(is_word)) {
                name if c == '_' || starts_variable(c) && !self.flags.var_prefix => {
                    Kind::Variable(name)
                }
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
        let may_nest = self.comments_nest && self.flags.rules == Dialect::Swi;
        let nested = may_nest.then(|| nested_comment_length(self.rest())).flatten();
        self.comments_nest = nested.is_some();
        let flat = self.rest().find("*/").map(|end| end + 2);
        if let (Some(flat), Some(nested)) = (flat, nested)
            && flat < nested
        {
            self.nested_comments.push(self.at + flat..self.at + nested);
        }
        let Some(length) = nested.or(flat) else {
            let fault = Fault::new(self.at - 2, "this comment is never closed by `*/`");
            self.at = self.text.len();
            return Err(fault);
        };
        self.at += length;
        Ok(())
    }

    fn quotation_text(&mut self) -> Result<&'t str, Fault> {
        let start = self.quotation.take().unwrap_or(self.at);
        let Some((text, _)) = self.rest().split_once("|}") else {
            self.at = self.text.len();
            return Err(Fault::new(start, "this quasi quotation is never closed by `|}`"));
        };
        self.at += text.len() + 2;
        Ok(text)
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
